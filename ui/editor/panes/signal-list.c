#include "ui/editor/panes/signal-list.h"

#include "core/edit/edit.h"
#include "core/edit/wiring.h"
#include "ui/editor/board/text-field.h"
#include "ui/editor/panes/rows.h"

#include <glib/gi18n.h>

enum {
    MAX_SHOWN = 10
};

struct _OrrSignalList {
    GtkBox parent_instance;
    const OrrEditor *editor;
    OrrRows *rows;
    GtkPopover *popover;
    GtkBox *form;
    GtkLabel *caption;
    GtkCheckButton *declared;
    GtkWidget *delete_button;
    OrrTextField *name_field;
    OrrTextField *input_field;
    OrrTextField *group_field; /* shown for a declared input */
    char *signal;              /* that the popover is for, by the name that it has now; or NULL */
};

G_DEFINE_FINAL_TYPE(OrrSignalList, orr_signal_list, GTK_TYPE_BOX)

static char *join_names(GHashTable *names, const char *first, const GArray *automata)
{
    GString *text = g_string_new(first);

    for (guint i = 0; i < automata->len; i++) {
        gpointer id = GUINT_TO_POINTER(g_array_index(automata, OrrId, i));

        g_string_append(text, text->len ? ", " : "");
        g_string_append(text, g_hash_table_lookup(names, id));
    }
    return g_string_free(text, FALSE);
}

static void add_wire(OrrSignalList *self, GHashTable *names, const OrrWire *wire)
{
    /* Translators: stands for the outside world in "input → SERVER". */
    const char *outside = wire->declaration != ORR_NO_ID ? _("input") : wire->input ? "?" : "";
    g_autofree char *from = join_names(names, outside, wire->emitters);
    g_autofree char *to = join_names(names, "", wire->readers);
    g_autofree char *route = g_strchomp(g_strdup_printf("%s → %s", from, to));
    /* Translators: a signal, who emits it, and who reads it. */
    g_autofree char *spoken =
        *to ? g_strdup_printf(_("Signal %s, from %s to %s"), wire->written, from, to)
            : g_strdup_printf(_("Signal %s, from %s, never read"), wire->written, from);

    orr_rows_add(self->rows, &(OrrRow){wire->declaration, wire->written, route, spoken, TRUE});
}

void orr_signal_list_update(OrrSignalList *self)
{
    const OrrDocument *document = orr_session_get_document(self->editor->session);
    g_autoptr(GPtrArray) wiring = orr_wiring_new(document);
    g_autoptr(GHashTable) names = g_hash_table_new(NULL, NULL);

    for (guint i = 0; i < document->automata->len; i++) {
        const OrrAutomaton *automaton = document->automata->pdata[i];

        g_hash_table_insert(names, GUINT_TO_POINTER(automaton->id), automaton->name);
    }
    orr_rows_begin(self->rows);
    for (guint i = 0; i < wiring->len; i++)
        if (!orr_rows_skip(self->rows))
            add_wire(self, names, wiring->pdata[i]);
    orr_rows_end(self->rows);
}

static void set_signal(OrrSignalList *self, const char *signal)
{
    g_free(self->signal);
    self->signal = signal ? g_strndup(signal, strcspn(signal, "[")) : NULL;
}

static void show_group(OrrSignalList *self)
{
    orr_text_field_show(self->group_field, &(OrrSubject){.signal = self->signal});
    gtk_widget_set_visible(gtk_widget_get_parent(GTK_WIDGET(self->group_field)),
                           gtk_check_button_get_active(self->declared));
}

/* With no row, the popover is for a new input. */
static void show_popover(OrrSignalList *self, const OrrRow *row)
{
    OrrTextKind kind = row ? ORR_TEXT_SIGNAL : ORR_TEXT_NEW_INPUT;
    graphene_rect_t box = GRAPHENE_RECT_INIT(0, 0, gtk_widget_get_width(GTK_WIDGET(self)), 28);

    if (row && !gtk_widget_compute_bounds(row->widget, GTK_WIDGET(self), &box))
        return;
    set_signal(self, NULL);
    gtk_check_button_set_active(self->declared, row && row->id != ORR_NO_ID);
    set_signal(self, row ? row->title : NULL);
    show_group(self);
    gtk_label_set_text(self->caption, orr_text_kind_get_label(kind));
    gtk_widget_set_visible(GTK_WIDGET(self->input_field), !row);
    gtk_widget_set_visible(GTK_WIDGET(self->name_field), row != NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->declared), row != NULL);
    gtk_widget_set_visible(self->delete_button, row != NULL);
    gtk_popover_set_pointing_to(self->popover, &(GdkRectangle){box.origin.x, box.origin.y,
                                                               box.size.width, box.size.height});
    orr_editor_begin(self->editor, orr_text_kind_get_step(kind));
    gtk_popover_popup(self->popover);
    orr_text_field_edit(row ? self->name_field : self->input_field,
                        &(OrrSubject){.signal = self->signal});
}

static void on_field_ended(OrrSignalList *self, OrrTypingEnd how, OrrTextField *field)
{
    g_autofree char *name = g_strstrip(orr_text_field_dup_text(field));

    if (field == self->name_field && self->signal && how != ORR_TYPING_CANCELLED &&
        orr_text_field_is_accepted(field))
        set_signal(self, name);
    orr_editor_end_typing(self->editor, how);
    orr_text_field_show(field, &(OrrSubject){.signal = self->signal});
    show_group(self);
    if (how != ORR_TYPING_LEFT || field == self->input_field)
        gtk_popover_popdown(self->popover);
}

static void on_closed(OrrSignalList *self)
{
    orr_text_field_end(self->name_field, ORR_TYPING_LEFT);
    orr_text_field_end(self->input_field, ORR_TYPING_LEFT);
    orr_text_field_end(self->group_field, ORR_TYPING_LEFT);
    orr_board_light_signal(self->editor->board, NULL);
}

static void on_declared(OrrSignalList *self)
{
    gboolean declared = gtk_check_button_get_active(self->declared);
    g_autoptr(GError) error = NULL;
    OrrDocument *document;

    if (!self->signal)
        return;
    document = orr_editor_begin(self->editor, declared ? _("Declare Input") : _("Remove Input"));
    orr_edit_set_input(document, self->signal, declared, &error);
    orr_editor_end(self->editor, error);
    show_group(self);
}

static void delete_signal(OrrSignalList *self)
{
    OrrDocument *document = orr_editor_begin(self->editor, _("Delete Signal"));
    g_autoptr(GError) error = NULL;

    orr_edit_delete_signal(document, self->signal, &error);
    orr_editor_end(self->editor, error);
    gtk_popover_popdown(self->popover);
}

static void on_chosen(OrrSignalList *self, const OrrRow *row, OrrRowUse use)
{
    if (use == ORR_ROW_DELETE) {
        set_signal(self, row->title);
        delete_signal(self);
    } else {
        show_popover(self, row);
    }
}

static void on_pointed(OrrSignalList *self, const OrrRow *row)
{
    if (row || !gtk_widget_get_visible(GTK_WIDGET(self->popover)))
        orr_board_light_signal(self->editor->board, row ? row->title : NULL);
}

static void add_input_action(GtkWidget *widget, const char *name, GVariant *parameter)
{
    show_popover(ORR_SIGNAL_LIST(widget), NULL);
}

static void delete_action(GtkWidget *widget, const char *name, GVariant *parameter)
{
    if (ORR_SIGNAL_LIST(widget)->signal)
        delete_signal(ORR_SIGNAL_LIST(widget));
}

static OrrTextField *add_field(OrrSignalList *self, OrrTextKind kind)
{
    OrrTextField *field = orr_text_field_new(self->editor->session, kind);

    gtk_widget_add_css_class(GTK_WIDGET(field), "monospace");
    if (kind == ORR_TEXT_GROUP)
        gtk_box_insert_child_after(self->form, orr_text_field_line_new(field),
                                   GTK_WIDGET(self->declared));
    else
        gtk_box_insert_child_after(self->form, GTK_WIDGET(field), GTK_WIDGET(self->caption));
    g_signal_connect_swapped(field, "ended", G_CALLBACK(on_field_ended), self);
    return field;
}

void orr_signal_list_attach(OrrSignalList *self, const OrrEditor *editor)
{
    self->editor = editor;
    self->name_field = add_field(self, ORR_TEXT_SIGNAL);
    self->input_field = add_field(self, ORR_TEXT_NEW_INPUT);
    self->group_field = add_field(self, ORR_TEXT_GROUP);
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->group_field),
                                _("Of the inputs in a group, exactly one is on in each step"));
}

/* The board may be gone before the rows and the popover have had their last word. */
static void orr_signal_list_dispose(GObject *object)
{
    OrrSignalList *self = ORR_SIGNAL_LIST(object);

    if (self->editor) {
        g_signal_handlers_disconnect_by_data(self->rows, self);
        g_signal_handlers_disconnect_by_data(self->popover, self);
        self->editor = NULL;
    }
    g_clear_pointer(&self->signal, g_free);
    G_OBJECT_CLASS(orr_signal_list_parent_class)->dispose(object);
}

static void orr_signal_list_class_init(OrrSignalListClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = orr_signal_list_dispose;
    g_type_ensure(ORR_TYPE_ROWS);
    gtk_widget_class_set_template_from_resource(
        widget_class, "/org/orrery/Orrery/ui/editor/panes/signal-list.ui");
    gtk_widget_class_bind_template_child(widget_class, OrrSignalList, rows);
    gtk_widget_class_bind_template_child(widget_class, OrrSignalList, popover);
    gtk_widget_class_bind_template_child(widget_class, OrrSignalList, form);
    gtk_widget_class_bind_template_child(widget_class, OrrSignalList, caption);
    gtk_widget_class_bind_template_child(widget_class, OrrSignalList, declared);
    gtk_widget_class_bind_template_child(widget_class, OrrSignalList, delete_button);
    gtk_widget_class_bind_template_callback(widget_class, on_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_pointed);
    gtk_widget_class_bind_template_callback(widget_class, orr_signal_list_update);
    gtk_widget_class_bind_template_callback(widget_class, on_closed);
    gtk_widget_class_bind_template_callback(widget_class, on_declared);
    gtk_widget_class_install_action(widget_class, "signals.add-input", NULL, add_input_action);
    gtk_widget_class_install_action(widget_class, "signals.delete", NULL, delete_action);
}

static void orr_signal_list_init(OrrSignalList *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    orr_rows_set_max_shown(self->rows, MAX_SHOWN);
}
