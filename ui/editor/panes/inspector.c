#include "ui/editor/panes/inspector.h"

#include "core/diagram/words.h"
#include "core/edit/assume.h"
#include "core/edit/edit.h"
#include "core/edit/family.h"
#include "ui/editor/board/text-field.h"
#include "ui/editor/panes/element-rows.h"

#include <glib/gi18n.h>

/* From the top of the card down. */
static const OrrTextKind field_kinds[] = {ORR_TEXT_TITLE,      ORR_TEXT_NAME,  ORR_TEXT_INDEX,
                                          ORR_TEXT_FROM,       ORR_TEXT_TO,    ORR_TEXT_EMITS,
                                          ORR_TEXT_INITIAL_IF, ORR_TEXT_GUARD, ORR_TEXT_NOTE};

struct _OrrInspector {
    GtkBox parent_instance;
    const OrrEditor *editor;
    OrrId id; /* of what is shown, if that is one thing */
    gboolean updating;
    OrrTextField *fields[ORR_N_TEXT_KINDS];
    GtkLabel *heading;
    GtkBox *card;
    GtkWidget *initial_row;
    GtkSwitch *initial;
    GtkWidget *interleaved_row;
    GtkSwitch *interleaved;
    GtkWidget *gets_turns_row;
    GtkSwitch *gets_turns;
    GtkWidget *family_button;
    GtkWidget *separate_button;
    GtkWidget *from_row;
    GtkDropDown *from;
    GtkWidget *to_row;
    GtkDropDown *to;
    GStrv state_names; /* that the two offer */
    GtkLabel *findings;
    GtkWidget *arc_buttons;
    GtkWidget *automaton_buttons;
    GtkWidget *several_buttons;
    OrrRows *states;
    OrrRows *arcs;
    OrrRows *arcs_out;
    OrrRows *arcs_in;
    GtkWidget *tips;
};

G_DEFINE_FINAL_TYPE(OrrInspector, orr_inspector, GTK_TYPE_BOX)

static char *dup_heading(OrrElementKind kind, const OrrDocument *document, const GArray *selection)
{
    if (selection->len > 1)
        return orr_describe_selection(document, selection);
    switch (kind) {
    case ORR_ELEMENT_AUTOMATON:
        return g_strdup(
            orr_document_find(document, g_array_index(selection, OrrId, 0)).automaton->index
                ? _("Family")
                : _("Automaton"));
    case ORR_ELEMENT_STATE:
        return g_strdup(_("State"));
    case ORR_ELEMENT_ARC:
        return g_strdup(_("Arc"));
    case ORR_ELEMENT_NOTE:
        return g_strdup(_("Note"));
    default:
        return g_strdup(_("System"));
    }
}

static void show_field(OrrInspector *self, OrrTextKind kind, gboolean shown)
{
    OrrTextField *field = self->fields[kind];

    orr_text_field_show(field, &(OrrSubject){shown ? self->id : ORR_NO_ID});
    gtk_widget_set_visible(gtk_widget_get_parent(GTK_WIDGET(field)), shown);
}

/* An end that names no state is shown by the entry after the last state. */
static void show_end(GtkDropDown *picker, const OrrAutomaton *automaton, OrrId state)
{
    guint index = 0;

    while (index < automaton->states->len &&
           ((const OrrState *)automaton->states->pdata[index])->id != state)
        index++;
    gtk_drop_down_set_selected(picker, index);
}

static void show_ends(OrrInspector *self, const OrrAutomaton *automaton, const OrrArc *arc)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_auto(GStrv) names = NULL;

    for (guint i = 0; i < automaton->states->len; i++)
        g_strv_builder_add(builder, ((const OrrState *)automaton->states->pdata[i])->name);
    if (arc->from == ORR_NO_ID || arc->to == ORR_NO_ID)
        g_strv_builder_add(builder, _("No state"));
    names = g_strv_builder_end(builder);
    if (!self->state_names ||
        !g_strv_equal((const char *const *)names, (const char *const *)self->state_names)) {
        g_autoptr(GtkStringList) list = gtk_string_list_new((const char *const *)names);

        gtk_drop_down_set_model(self->from, G_LIST_MODEL(list));
        gtk_drop_down_set_model(self->to, G_LIST_MODEL(list));
        g_strfreev(self->state_names);
        self->state_names = g_steal_pointer(&names);
    }
    show_end(self->from, automaton, arc->from);
    show_end(self->to, automaton, arc->to);
}

static void show_family(OrrInspector *self, OrrFound found)
{
    const OrrAutomaton *automaton = found.automaton;
    const OrrState *state = found.kind == ORR_ELEMENT_STATE ? found.element : NULL;
    gboolean whole = automaton && found.kind == ORR_ELEMENT_AUTOMATON;
    gboolean family = automaton && (automaton->index || automaton->from || automaton->to);

    show_field(self, ORR_TEXT_INDEX, whole && family);
    show_field(self, ORR_TEXT_FROM, whole && family);
    show_field(self, ORR_TEXT_TO, whole && family);
    show_field(self, ORR_TEXT_INITIAL_IF, state && (family || state->initial_if));
    gtk_widget_set_visible(self->family_button, !family);
    gtk_widget_set_visible(self->separate_button, family);
    gtk_widget_set_visible(self->interleaved_row, whole);
    gtk_widget_set_visible(self->gets_turns_row, whole && automaton->interleaved);
    if (!whole)
        return;
    gtk_switch_set_active(self->interleaved, automaton->interleaved);
    gtk_switch_set_active(
        self->gets_turns,
        orr_automaton_gets_turns(automaton, orr_session_get_document(self->editor->session)));
}

static void show_card(OrrInspector *self, OrrFound found, gboolean system)
{
    gboolean state = found.kind == ORR_ELEMENT_STATE, arc = found.kind == ORR_ELEMENT_ARC;

    show_field(self, ORR_TEXT_TITLE, system);
    show_field(self, ORR_TEXT_NAME, state || found.kind == ORR_ELEMENT_AUTOMATON);
    show_field(self, ORR_TEXT_EMITS, state);
    show_field(self, ORR_TEXT_GUARD, arc);
    show_field(self, ORR_TEXT_NOTE, found.kind == ORR_ELEMENT_NOTE);
    show_family(self, found);
    gtk_widget_set_visible(self->initial_row, state);
    gtk_widget_set_visible(self->from_row, arc);
    gtk_widget_set_visible(self->to_row, arc);
    if (state && found.automaton)
        gtk_switch_set_active(self->initial, found.automaton->initial == self->id);
    if (arc && found.automaton)
        show_ends(self, found.automaton, found.element);
}

static void show_lists(OrrInspector *self)
{
    OrrFound found = orr_document_find(orr_session_get_document(self->editor->session), self->id);
    const OrrAutomaton *whole = found.kind == ORR_ELEMENT_AUTOMATON ? found.automaton : NULL;
    const OrrAutomaton *around = found.kind == ORR_ELEMENT_STATE ? found.automaton : NULL;

    orr_element_rows_list_states(self->states, whole);
    orr_element_rows_list_arcs_out(self->arcs, whole, ORR_NO_ID);
    orr_element_rows_list_arcs_out(self->arcs_out, around, self->id);
    orr_element_rows_list_arcs_in(self->arcs_in, around, self->id);
}

void orr_inspector_update(OrrInspector *self)
{
    OrrSession *session = self->editor->session;
    const GArray *selection = orr_session_get_selection(session);
    OrrId id = selection->len == 1 ? g_array_index(selection, OrrId, 0) : ORR_NO_ID;
    gboolean several = selection->len > 1, system;
    g_autofree char *heading = NULL;
    const char *findings;
    OrrFound found;

    /* Ending the typing changes the document, and so comes before reading it. */
    for (guint i = 0; id != self->id && i < G_N_ELEMENTS(field_kinds); i++)
        orr_text_field_end(self->fields[field_kinds[i]], ORR_TYPING_LEFT);
    found = orr_document_find(orr_session_get_document(session), id);
    system = !several && !found.automaton && found.kind != ORR_ELEMENT_NOTE;
    heading = dup_heading(found.kind, orr_session_get_document(session), selection);
    findings = orr_describe_coverage(orr_session_get_analysis(session), id);

    self->id = id;
    self->updating = TRUE;
    show_card(self, found, system);
    self->updating = FALSE;
    show_lists(self);
    gtk_label_set_text(self->heading, heading);
    gtk_label_set_text(self->findings, findings);
    gtk_widget_set_visible(GTK_WIDGET(self->findings), findings != NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->card), !several);
    gtk_widget_set_visible(self->arc_buttons, found.kind == ORR_ELEMENT_ARC);
    gtk_widget_set_visible(self->automaton_buttons, found.kind == ORR_ELEMENT_AUTOMATON);
    gtk_widget_set_visible(self->several_buttons, several);
    gtk_widget_set_visible(self->tips, system);
}

static void on_initial(OrrInspector *self)
{
    gboolean initial = gtk_switch_get_active(self->initial);

    if (self->updating)
        return;
    orr_edit_set_initial(orr_editor_begin(self->editor, _("Set Initial State")), self->id, initial);
    orr_board_commit(self->editor->board);
}

static void on_interleaved(OrrInspector *self)
{
    gboolean interleaved = gtk_switch_get_active(self->interleaved);

    if (self->updating)
        return;
    orr_edit_set_interleaved(orr_editor_begin(self->editor, _("Change Interleaving")), self->id,
                             interleaved);
    orr_board_commit(self->editor->board);
}

static void on_gets_turns(OrrInspector *self)
{
    gboolean gets_turns = gtk_switch_get_active(self->gets_turns);

    if (self->updating)
        return;
    orr_edit_set_gets_turns(orr_editor_begin(self->editor, _("Edit Assumption")), self->id,
                            gets_turns);
    orr_board_commit(self->editor->board);
}

static void on_end_picked(OrrInspector *self, GParamSpec *property, GtkDropDown *picker)
{
    guint index = gtk_drop_down_get_selected(picker);
    const OrrAutomaton *automaton;
    OrrDocument *document;

    if (self->updating || !gtk_widget_get_mapped(GTK_WIDGET(picker)))
        return;
    document = orr_editor_begin(self->editor, _("Reconnect Arc"));
    automaton = orr_document_find(document, self->id).automaton;
    if (automaton && index < automaton->states->len) {
        OrrId state = ((const OrrState *)automaton->states->pdata[index])->id;

        orr_edit_reconnect(document, self->id, picker == self->from ? state : ORR_NO_ID,
                           picker == self->to ? state : ORR_NO_ID);
    }
    orr_board_commit(self->editor->board);
}

static void on_field_ended(OrrTextField *field, OrrTypingEnd how, const OrrEditor *editor)
{
    orr_editor_end_typing(editor, how);
    if (how != ORR_TYPING_LEFT)
        gtk_widget_activate_action(GTK_WIDGET(field), "draw.focus", NULL);
}

static GtkWidget *field_row_new(OrrInspector *self, OrrTextKind kind)
{
    self->fields[kind] = orr_text_field_new(self->editor->session, kind);
    g_signal_connect(self->fields[kind], "ended", G_CALLBACK(on_field_ended),
                     (gpointer)self->editor);
    return orr_text_field_line_new(self->fields[kind]);
}

void orr_inspector_attach(OrrInspector *self, const OrrEditor *editor)
{
    OrrRows *const lists[] = {self->states, self->arcs, self->arcs_out, self->arcs_in};

    self->editor = editor;
    for (guint i = G_N_ELEMENTS(field_kinds); i-- > 0;)
        gtk_box_prepend(self->card, field_row_new(self, field_kinds[i]));
    for (guint i = 0; i < G_N_ELEMENTS(lists); i++) {
        orr_element_rows_attach(lists[i], editor);
        g_signal_connect_swapped(lists[i], "turned", G_CALLBACK(show_lists), self);
    }
}

static void orr_inspector_finalize(GObject *object)
{
    g_strfreev(ORR_INSPECTOR(object)->state_names);
    G_OBJECT_CLASS(orr_inspector_parent_class)->finalize(object);
}

static void orr_inspector_class_init(OrrInspectorClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = orr_inspector_finalize;
    g_type_ensure(ORR_TYPE_ROWS);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/orrery/Orrery/ui/editor/panes/inspector.ui");
    gtk_widget_class_bind_template_child(widget_class, OrrInspector, heading);
    gtk_widget_class_bind_template_child(widget_class, OrrInspector, card);
    gtk_widget_class_bind_template_child(widget_class, OrrInspector, initial_row);
    gtk_widget_class_bind_template_child(widget_class, OrrInspector, initial);
    gtk_widget_class_bind_template_child(widget_class, OrrInspector, interleaved_row);
    gtk_widget_class_bind_template_child(widget_class, OrrInspector, interleaved);
    gtk_widget_class_bind_template_child(widget_class, OrrInspector, gets_turns_row);
    gtk_widget_class_bind_template_child(widget_class, OrrInspector, gets_turns);
    gtk_widget_class_bind_template_child(widget_class, OrrInspector, family_button);
    gtk_widget_class_bind_template_child(widget_class, OrrInspector, separate_button);
    gtk_widget_class_bind_template_child(widget_class, OrrInspector, from_row);
    gtk_widget_class_bind_template_child(widget_class, OrrInspector, from);
    gtk_widget_class_bind_template_child(widget_class, OrrInspector, to_row);
    gtk_widget_class_bind_template_child(widget_class, OrrInspector, to);
    gtk_widget_class_bind_template_child(widget_class, OrrInspector, findings);
    gtk_widget_class_bind_template_child(widget_class, OrrInspector, arc_buttons);
    gtk_widget_class_bind_template_child(widget_class, OrrInspector, automaton_buttons);
    gtk_widget_class_bind_template_child(widget_class, OrrInspector, several_buttons);
    gtk_widget_class_bind_template_child(widget_class, OrrInspector, states);
    gtk_widget_class_bind_template_child(widget_class, OrrInspector, arcs);
    gtk_widget_class_bind_template_child(widget_class, OrrInspector, arcs_out);
    gtk_widget_class_bind_template_child(widget_class, OrrInspector, arcs_in);
    gtk_widget_class_bind_template_child(widget_class, OrrInspector, tips);
    gtk_widget_class_bind_template_callback(widget_class, on_initial);
    gtk_widget_class_bind_template_callback(widget_class, on_interleaved);
    gtk_widget_class_bind_template_callback(widget_class, on_gets_turns);
    gtk_widget_class_bind_template_callback(widget_class, on_end_picked);
}

static void orr_inspector_init(OrrInspector *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
