#include "ui/properties/property-list.h"

#include "core/edit/assume.h"
#include "core/edit/edit.h"
#include "core/explain/premise.h"
#include "ui/properties/property-editor.h"
#include "ui/properties/property-row.h"

#include <glib/gi18n.h>

struct _OrrPropertyList {
    GtkBox parent_instance;

    GtkBox *properties;
    GtkBox *assumptions;
    GtkBox *sets;
    GtkWidget *logic;
    GtkWidget *hint;
    GtkWidget *add;

    OrrSession *session;
    GHashTable *rows; /* by id */
    OrrId current;
    OrrPropertyEditor *editor; /* stands in for the edited row, or after the rows for a new one */
    OrrId edited;
};

G_DEFINE_FINAL_TYPE(OrrPropertyList, orr_property_list, GTK_TYPE_BOX)

static guint editing_signal;

static GtkWidget *get_row(OrrPropertyList *self, OrrId id)
{
    return g_hash_table_lookup(self->rows, GUINT_TO_POINTER(id));
}

static void remove_from_box(GtkWidget *widget)
{
    gtk_box_remove(GTK_BOX(gtk_widget_get_parent(widget)), widget);
}

static void drop_editor(OrrPropertyList *self)
{
    GtkWidget *editor = GTK_WIDGET(g_steal_pointer(&self->editor));

    self->edited = ORR_NO_ID;
    if (!editor)
        return;
    g_signal_handlers_disconnect_by_data(editor, self);
    remove_from_box(editor);
    g_signal_emit(self, editing_signal, 0, FALSE);
}

/* Moves the rows of these elements from old to the list's table, making those that are missing. */
static void arrange_rows(OrrPropertyList *self, GtkBox *box, const GPtrArray *elements,
                         GHashTable *old)
{
    GtkWidget *previous = NULL;

    for (guint i = 0; i < elements->len; i++) {
        OrrId id = ((const OrrElement *)g_ptr_array_index(elements, i))->id;
        GtkWidget *row = g_hash_table_lookup(old, GUINT_TO_POINTER(id));

        if (row && gtk_widget_get_parent(row) == GTK_WIDGET(box)) {
            g_hash_table_remove(old, GUINT_TO_POINTER(id));
            if (gtk_widget_get_prev_sibling(row) != previous)
                gtk_box_reorder_child_after(box, row, previous);
        } else {
            row = GTK_WIDGET(orr_property_row_new(id));
            gtk_box_insert_child_after(box, row, previous);
        }
        g_hash_table_insert(self->rows, GUINT_TO_POINTER(id), row);
        gtk_widget_set_visible(row, id != self->edited);
        if (id == self->current)
            gtk_widget_add_css_class(row, "current");
        else
            gtk_widget_remove_css_class(row, "current");
        previous = id == self->edited ? GTK_WIDGET(self->editor) : row;
    }
}

/* Gives the system's, and then each automaton's. */
static GPtrArray *list_assumptions(const OrrDocument *document)
{
    GPtrArray *all = g_ptr_array_new();

    g_ptr_array_extend(all, document->assumptions, NULL, NULL);
    for (guint i = 0; i < document->automata->len; i++)
        g_ptr_array_extend(all, ((const OrrAutomaton *)document->automata->pdata[i])->assumptions,
                           NULL, NULL);
    return all;
}

static void update(OrrPropertyList *self)
{
    const OrrDocument *document = orr_session_get_document(self->session);
    const OrrAnalysis *analysis = orr_session_get_analysis(self->session);
    g_autoptr(GHashTable) old = self->rows;
    g_autoptr(GPtrArray) assumptions = list_assumptions(document);

    self->rows = g_hash_table_new(NULL, NULL);
    arrange_rows(self, self->properties, document->properties, old);
    arrange_rows(self, self->assumptions, assumptions, old);
    arrange_rows(self, self->sets, document->sets, old);
    g_list_free_full(g_hash_table_get_values(old), (GDestroyNotify)remove_from_box);
    if (self->edited != ORR_NO_ID && !get_row(self, self->edited))
        drop_editor(self);

    for (guint i = 0; i < document->properties->len; i++) {
        const OrrProperty *property = g_ptr_array_index(document->properties, i);

        orr_property_row_show_property(ORR_PROPERTY_ROW(get_row(self, property->id)), property,
                                       analysis);
    }
    for (guint i = 0; i < document->sets->len; i++) {
        const OrrSet *set = g_ptr_array_index(document->sets, i);

        orr_property_row_show_set(ORR_PROPERTY_ROW(get_row(self, set->id)), set, analysis);
    }
    for (guint i = 0; i < assumptions->len; i++) {
        const OrrAssumption *assumption = g_ptr_array_index(assumptions, i);

        orr_property_row_show_assumption(
            ORR_PROPERTY_ROW(get_row(self, assumption->id)), assumption,
            orr_document_find(document, assumption->id).automaton, analysis);
    }
    gtk_widget_set_visible(self->logic, document->properties->len > 0);
    gtk_widget_set_visible(self->hint, !gtk_widget_get_first_child(GTK_WIDGET(self->properties)));
}

/* The focus goes where the keyboard can carry on from, before its widget is taken away. */
static void on_editor_finished(OrrPropertyList *self, OrrId id, gboolean deliberate)
{
    GtkWidget *row = get_row(self, id);

    if (row)
        gtk_widget_show(row);
    if (deliberate || gtk_widget_get_focus_child(GTK_WIDGET(self->editor)))
        gtk_widget_grab_focus(row ? row : self->add);
    drop_editor(self);
    update(self);
}

static void leave_editor(OrrPropertyList *self)
{
    if (self->editor)
        orr_property_editor_leave(self->editor);
}

static void open_editor(OrrPropertyList *self, OrrElementKind kind, OrrId id, const char *text,
                        OrrSemantics semantics)
{
    GtkBox *box = kind == ORR_ELEMENT_SET          ? self->sets
                  : kind == ORR_ELEMENT_ASSUMPTION ? self->assumptions
                                                   : self->properties;

    orr_session_flush(self->session);
    self->editor = orr_property_editor_new(self->session, kind, id, text, semantics);
    self->edited = id;
    g_signal_connect_swapped(self->editor, "finished", G_CALLBACK(on_editor_finished), self);
    gtk_box_insert_child_after(box, GTK_WIDGET(self->editor),
                               id == ORR_NO_ID ? gtk_widget_get_last_child(GTK_WIDGET(box))
                                               : get_row(self, id));
    gtk_widget_grab_focus(GTK_WIDGET(self->editor));
    g_signal_emit(self, editing_signal, 0, TRUE);
    update(self);
}

static OrrFound find(OrrPropertyList *self, OrrId id)
{
    return orr_document_find(orr_session_get_document(self->session), id);
}

void orr_property_list_edit(OrrPropertyList *self, OrrId id)
{
    if (get_row(self, id))
        open_editor(self, find(self, id).kind, id, NULL, ORR_SEMANTICS_QSCTL);
}

void orr_property_list_add(OrrPropertyList *self, const char *formula, OrrSemantics semantics)
{
    open_editor(self, ORR_ELEMENT_PROPERTY, ORR_NO_ID, formula, semantics);
}

void orr_property_list_set_current(OrrPropertyList *self, OrrId property)
{
    self->current = property;
    update(self);
}

GtkWidget *orr_property_list_get_current_row(OrrPropertyList *self)
{
    return self->editor ? NULL : get_row(self, self->current);
}

static void activate_add_property(GtkWidget *self, const char *action, GVariant *parameter)
{
    orr_property_list_add(ORR_PROPERTY_LIST(self), "", ORR_SEMANTICS_QSCTL);
}

static void activate_add_set(GtkWidget *self, const char *action, GVariant *parameter)
{
    open_editor(ORR_PROPERTY_LIST(self), ORR_ELEMENT_SET, ORR_NO_ID, "", ORR_SEMANTICS_QSCTL);
}

static void activate_add_assumption(GtkWidget *self, const char *action, GVariant *parameter)
{
    open_editor(ORR_PROPERTY_LIST(self), ORR_ELEMENT_ASSUMPTION, ORR_NO_ID, "", ORR_SEMANTICS_CTL);
}

static void activate_all(GtkWidget *widget, const char *action, GVariant *parameter)
{
    OrrSession *session = ORR_PROPERTY_LIST(widget)->session;

    orr_session_flush(session);
    orr_edit_set_all_semantics(orr_session_begin(session, _("Change Logic")),
                               g_str_equal(action, "list.all-ctl") ? ORR_SEMANTICS_CTL
                                                                   : ORR_SEMANTICS_QSCTL);
    orr_session_commit(session);
}

static void activate_show_run(GtkWidget *widget, const char *action, GVariant *id)
{
    OrrPropertyList *self = ORR_PROPERTY_LIST(widget);

    orr_session_flush(self->session);

    const OrrProperty *property = find(self, g_variant_get_uint32(id)).element;
    g_autofree char *formula = g_strstrip(g_strdup(property->text));

    orr_session_check_formula(self->session, formula, ORR_SEMANTICS_CTL, ORR_CHECK_EVIDENCE);
}

static void activate_assume(GtkWidget *widget, const char *action, GVariant *parameter)
{
    OrrPropertyList *self = ORR_PROPERTY_LIST(widget);
    OrrId id = g_variant_get_uint32(parameter);

    orr_session_flush(self->session);

    const OrrProviso *proviso =
        orr_analysis_get_result(orr_session_get_analysis(self->session), id)->proviso;
    if (!proviso || !proviso->premises)
        return;

    g_autoptr(GPtrArray) premises = g_ptr_array_ref(proviso->premises);
    g_autofree char *words = orr_premises_dup_words(premises);

    gtk_widget_grab_focus(get_row(self, id));
    orr_premises_declare(premises, orr_session_begin(self->session, _("Add Assumption")));
    orr_session_commit(self->session);
    /* Translators: %s is a clause such as "press keeps coming". */
    orr_session_toast(self->session, _("It is now assumed that %s."), words);
}

static void activate_edit(GtkWidget *self, const char *action, GVariant *id)
{
    orr_property_list_edit(ORR_PROPERTY_LIST(self), g_variant_get_uint32(id));
}

/* What cannot be checked opens for editing. */
static void activate_open(GtkWidget *widget, const char *action, GVariant *parameter)
{
    OrrPropertyList *self = ORR_PROPERTY_LIST(widget);
    OrrId id = g_variant_get_uint32(parameter);

    orr_session_flush(self->session);

    OrrResultKind kind = orr_analysis_get_result(orr_session_get_analysis(self->session), id)->kind;

    if (find(self, id).kind != ORR_ELEMENT_PROPERTY || kind == ORR_RESULT_INVALID)
        orr_property_list_edit(self, id);
    else
        orr_session_check_property(self->session, id,
                                   kind == ORR_RESULT_FALSE ? ORR_CHECK_EVIDENCE : ORR_CHECK_START);
}

static void activate_move(GtkWidget *widget, const char *action, GVariant *parameter)
{
    OrrPropertyList *self = ORR_PROPERTY_LIST(widget);
    OrrId id = g_variant_get_uint32(parameter);

    orr_session_flush(self->session);

    gboolean up = g_str_equal(action, "list.raise");
    guint index = find(self, id).index;

    if (up ? index == 0 : !gtk_widget_get_next_sibling(get_row(self, id)))
        return;
    orr_edit_reorder(orr_session_begin(self->session, _("Reorder")), id,
                     up ? index - 1 : index + 1);
    orr_session_commit(self->session);
}

static void activate_delete(GtkWidget *widget, const char *action, GVariant *parameter)
{
    OrrPropertyList *self = ORR_PROPERTY_LIST(widget);
    OrrId id = g_variant_get_uint32(parameter);
    g_autoptr(GError) error = NULL;

    if (id == self->edited)
        on_editor_finished(self, id, TRUE);
    orr_session_flush(self->session);

    GtkWidget *row = get_row(self, id);
    GtkWidget *next = gtk_widget_get_next_sibling(row);
    GtkWidget *neighbour = next ? next : gtk_widget_get_prev_sibling(row);

    if (!orr_edit_delete(orr_session_begin(self->session, _("Delete")), &id, 1, &error))
        orr_session_toast(self->session, "%s", error->message);
    else
        gtk_widget_grab_focus(neighbour ? neighbour : self->add);
    orr_session_commit(self->session);
}

static void orr_property_list_dispose(GObject *object)
{
    OrrPropertyList *self = ORR_PROPERTY_LIST(object);

    drop_editor(self);
    if (self->session)
        g_signal_handlers_disconnect_by_data(self->session, self);
    g_clear_object(&self->session);
    g_clear_pointer(&self->rows, g_hash_table_unref);
    G_OBJECT_CLASS(orr_property_list_parent_class)->dispose(object);
}

static void orr_property_list_class_init(OrrPropertyListClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = orr_property_list_dispose;
    gtk_widget_class_set_template_from_resource(
        widget_class, "/org/orrery/Orrery/ui/properties/property-list.ui");
    gtk_widget_class_bind_template_child(widget_class, OrrPropertyList, properties);
    gtk_widget_class_bind_template_child(widget_class, OrrPropertyList, assumptions);
    gtk_widget_class_bind_template_child(widget_class, OrrPropertyList, sets);
    gtk_widget_class_bind_template_child(widget_class, OrrPropertyList, logic);
    gtk_widget_class_bind_template_child(widget_class, OrrPropertyList, hint);
    gtk_widget_class_bind_template_child(widget_class, OrrPropertyList, add);
    gtk_widget_class_install_action(widget_class, "list.add-property", NULL, activate_add_property);
    gtk_widget_class_install_action(widget_class, "list.add-set", NULL, activate_add_set);
    gtk_widget_class_install_action(widget_class, "list.add-assumption", NULL,
                                    activate_add_assumption);
    gtk_widget_class_install_action(widget_class, "list.all-qsctl", NULL, activate_all);
    gtk_widget_class_install_action(widget_class, "list.all-ctl", NULL, activate_all);
    gtk_widget_class_install_action(widget_class, "list.show-run", "u", activate_show_run);
    gtk_widget_class_install_action(widget_class, "list.assume", "u", activate_assume);
    gtk_widget_class_install_action(widget_class, "list.open", "u", activate_open);
    gtk_widget_class_install_action(widget_class, "list.edit", "u", activate_edit);
    gtk_widget_class_install_action(widget_class, "list.raise", "u", activate_move);
    gtk_widget_class_install_action(widget_class, "list.lower", "u", activate_move);
    gtk_widget_class_install_action(widget_class, "list.delete", "u", activate_delete);
    editing_signal = g_signal_new("editing", ORR_TYPE_PROPERTY_LIST, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 1, G_TYPE_BOOLEAN);
}

static void orr_property_list_init(OrrPropertyList *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->rows = g_hash_table_new(NULL, NULL);
}

GtkWidget *orr_property_list_new(OrrSession *session)
{
    OrrPropertyList *self = g_object_new(ORR_TYPE_PROPERTY_LIST, NULL);

    self->session = g_object_ref(session);
    g_signal_connect_swapped(session, "changed", G_CALLBACK(update), self);
    g_signal_connect_swapped(session, "analysed", G_CALLBACK(update), self);
    g_signal_connect_swapped(session, "flush", G_CALLBACK(leave_editor), self);
    update(self);
    return GTK_WIDGET(self);
}
