#include "ui/editor/panes/declaration-form.h"

#include "core/edit/declare.h"
#include "core/edit/edit.h"

#include <glib/gi18n.h>

#define KIND(name) (1u << ORR_ELEMENT_##name)

/* From the top down, with the kinds that have each. */
static const struct {
    OrrTextKind text;
    guint kinds;
} lines[] = {
    {ORR_TEXT_NAME, KIND(CONSTANT) | KIND(VARIABLE) | KIND(DEFINITION)},
    {ORR_TEXT_GROUP_NAME, KIND(INPUT)},
    {ORR_TEXT_VALUE, KIND(CONSTANT)},
    {ORR_TEXT_FROM, KIND(VARIABLE)},
    {ORR_TEXT_TO, KIND(VARIABLE)},
    {ORR_TEXT_INITIAL_VALUE, KIND(VARIABLE)},
    {ORR_TEXT_CONDITION, KIND(DEFINITION)},
};

#define N_LINES G_N_ELEMENTS(lines)

struct _OrrDeclarationForm {
    GtkPopover parent_instance;
    const OrrEditor *editor;
    OrrId id;
    OrrElementKind kind;
    OrrFormRoute route;
    gboolean filling;
    OrrTextField *fields[N_LINES];
    GtkLabel *heading;
    GtkBox *lines;
    GtkWidget *owner_line;
    GtkDropDown *owner; /* the whole system, and then each automaton */
};

G_DEFINE_FINAL_TYPE(OrrDeclarationForm, orr_declaration_form, GTK_TYPE_POPOVER)

static const char *get_heading(OrrElementKind kind)
{
    switch (kind) {
    case ORR_ELEMENT_CONSTANT:
        return _("Constant");
    case ORR_ELEMENT_VARIABLE:
        return _("Variable");
    case ORR_ELEMENT_DEFINITION:
        return _("Definition");
    default:
        return _("Group");
    }
}

static gboolean has_line(OrrDeclarationForm *self, guint line)
{
    return (lines[line].kinds >> self->kind) & 1;
}

static void show_owner(OrrDeclarationForm *self, gboolean afresh)
{
    const OrrDocument *document = orr_session_get_document(self->editor->session);
    g_autoptr(GtkStringList) names = gtk_string_list_new((const char *[]){_("All automata"), NULL});
    guint index;

    for (guint i = 0; afresh && i < document->automata->len; i++)
        gtk_string_list_append(names, ((const OrrAutomaton *)document->automata->pdata[i])->name);
    self->filling = TRUE;
    if (afresh)
        gtk_drop_down_set_model(self->owner, G_LIST_MODEL(names));
    gtk_drop_down_set_selected(
        self->owner, g_ptr_array_find(document->automata,
                                      orr_document_find(document, self->id).automaton, &index)
                         ? index + 1
                         : 0);
    self->filling = FALSE;
}

static void show_fields(OrrDeclarationForm *self)
{
    for (guint i = 0; i < N_LINES; i++) {
        orr_text_field_show(self->fields[i],
                            &(OrrSubject){has_line(self, i) ? self->id : ORR_NO_ID});
        gtk_widget_set_visible(gtk_widget_get_parent(GTK_WIDGET(self->fields[i])),
                               has_line(self, i));
    }
}

/* Starts the typing in the first field from that line on, or closes the form if there is none. */
static void go_on(OrrDeclarationForm *self, guint line)
{
    while (line < N_LINES && !has_line(self, line))
        line++;
    if (line == N_LINES)
        gtk_popover_popdown(GTK_POPOVER(self));
    else
        orr_text_field_edit(self->fields[line], &(OrrSubject){self->id});
}

void orr_declaration_form_open(OrrDeclarationForm *self, OrrId id, OrrFormRoute route)
{
    if (route != ORR_FORM_ALL)
        orr_session_flush(self->editor->session);
    self->id = id;
    self->kind = orr_document_find(orr_session_get_document(self->editor->session), id).kind;
    self->route = route;
    gtk_label_set_text(self->heading, get_heading(self->kind));
    gtk_widget_set_visible(self->owner_line, self->kind == ORR_ELEMENT_VARIABLE);
    show_owner(self, TRUE);
    show_fields(self);
    gtk_popover_popup(GTK_POPOVER(self));
    go_on(self, route == ORR_FORM_AFTER_NAME);
}

static void on_field_ended(OrrDeclarationForm *self, OrrTypingEnd how, OrrTextField *field)
{
    guint line = 0;

    while (self->fields[line] != field)
        line++;
    orr_editor_end_typing(self->editor, how);
    if (how != ORR_TYPING_LEFT)
        go_on(self,
              how == ORR_TYPING_ENTERED && self->route != ORR_FORM_NAME_ONLY ? line + 1 : N_LINES);
}

static void on_closed(OrrDeclarationForm *self)
{
    for (guint i = 0; i < N_LINES; i++)
        orr_text_field_end(self->fields[i], ORR_TYPING_LEFT);
}

static void on_owner_picked(OrrDeclarationForm *self)
{
    guint index = gtk_drop_down_get_selected(self->owner);
    g_autoptr(GError) error = NULL;

    if (self->filling || !gtk_widget_get_mapped(GTK_WIDGET(self->owner)))
        return;
    OrrDocument *document = orr_editor_begin(self->editor, _("Move Variable"));
    const OrrAutomaton *owner =
        index > 0 && index <= document->automata->len ? document->automata->pdata[index - 1] : NULL;

    orr_edit_set_owner(document, self->id, owner ? owner->id : ORR_NO_ID, &error);
    orr_editor_end(self->editor, error);
    show_owner(self, FALSE);
    show_fields(self);
}

void orr_declaration_form_delete(OrrDeclarationForm *self, OrrId id)
{
    OrrDocument *document = orr_editor_begin(self->editor, _("Delete"));
    g_autoptr(GError) error = NULL;

    if (orr_document_find(document, id).kind == ORR_ELEMENT_INPUT)
        orr_text_kind_write(ORR_TEXT_GROUP_NAME, document, &(OrrSubject){id}, "", &error);
    else
        orr_edit_delete(document, &id, 1, &error);
    orr_editor_end(self->editor, error);
    gtk_popover_popdown(GTK_POPOVER(self));
}

static void on_delete(OrrDeclarationForm *self)
{
    orr_declaration_form_delete(self, self->id);
}

void orr_declaration_form_attach(OrrDeclarationForm *self, const OrrEditor *editor)
{
    self->editor = editor;
    for (guint i = 0; i < N_LINES; i++) {
        self->fields[i] = orr_text_field_new(editor->session, lines[i].text);
        gtk_widget_add_css_class(GTK_WIDGET(self->fields[i]), "monospace");
        gtk_box_append(self->lines, orr_text_field_line_new(self->fields[i]));
        g_signal_connect_swapped(self->fields[i], "ended", G_CALLBACK(on_field_ended), self);
    }
}

static void orr_declaration_form_dispose(GObject *object)
{
    OrrDeclarationForm *self = ORR_DECLARATION_FORM(object);

    if (self->editor) {
        g_signal_handlers_disconnect_by_func(self, on_closed, NULL);
        g_signal_handlers_disconnect_by_data(self->owner, self);
        for (guint i = 0; i < N_LINES; i++)
            g_signal_handlers_disconnect_by_data(self->fields[i], self);
    }
    self->editor = NULL;
    G_OBJECT_CLASS(orr_declaration_form_parent_class)->dispose(object);
}

static void orr_declaration_form_class_init(OrrDeclarationFormClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = orr_declaration_form_dispose;
    gtk_widget_class_set_template_from_resource(
        widget_class, "/org/orrery/Orrery/ui/editor/panes/declaration-form.ui");
    gtk_widget_class_bind_template_child(widget_class, OrrDeclarationForm, heading);
    gtk_widget_class_bind_template_child(widget_class, OrrDeclarationForm, lines);
    gtk_widget_class_bind_template_child(widget_class, OrrDeclarationForm, owner_line);
    gtk_widget_class_bind_template_child(widget_class, OrrDeclarationForm, owner);
    gtk_widget_class_bind_template_callback(widget_class, on_owner_picked);
    gtk_widget_class_bind_template_callback(widget_class, on_delete);
}

static void orr_declaration_form_init(OrrDeclarationForm *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    g_signal_connect(self, "closed", G_CALLBACK(on_closed), NULL);
}
