#include "ui/editor/actions/commands.h"

#include "core/diagram/walk.h"
#include "core/edit/edit.h"
#include "ui/editor/actions/duplicate-dialog.h"

#include <glib/gi18n.h>

static const OrrDiagram *get_diagram(const OrrEditor *editor)
{
    return orr_board_get_diagram(editor->board);
}

static OrrPoint get_point(GVariant *parameter)
{
    OrrPoint point;

    g_variant_get(parameter, "(dd)", &point.x, &point.y);
    return point;
}

static OrrId find_automaton_at(const OrrEditor *editor, OrrPoint point)
{
    const OrrFrame *frame = orr_board_hit(editor->board, point).frame;

    return frame ? frame->id : ORR_NO_ID;
}

/* A new automaton is named first, and then its first state. */
static void add_automaton(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    const OrrEditor *editor = data;
    OrrDocument *document = orr_editor_begin(editor, _("Add Automaton"));
    OrrPoint place = orr_diagram_find_room_for_frame(get_diagram(editor), ORR_ROOMY_SIZE);
    OrrId state = orr_edit_add_state(document, ORR_NO_ID, orr_grid_snap(place));

    orr_inline_entry_ask(editor->inline_entry, orr_document_find(document, state).automaton->id,
                         ORR_TEXT_NAME);
    orr_inline_entry_ask(editor->inline_entry, state, ORR_TEXT_NAME);
    orr_canvas_reveal(ORR_CANVAS(editor->board),
                      orr_diagram_find(get_diagram(editor), state).frame->box);
}

static void insert_state(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    const OrrEditor *editor = data;
    OrrDocument *document = orr_editor_begin(editor, _("Insert State"));
    OrrHit hit = orr_editor_get_chosen(editor);
    OrrPoint place = orr_diagram_find_room_on_arc(get_diagram(editor), hit.frame, hit.arc);
    OrrId state = orr_edit_insert_state(document, hit.id, orr_grid_snap(place));

    orr_inline_entry_ask(editor->inline_entry, state, ORR_TEXT_NAME);
}

static void add_state(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    const OrrEditor *editor = data;
    const OrrDiagram *diagram = get_diagram(editor);
    guint n_frames = orr_diagram_get_n_frames(diagram);
    const OrrFrame *frame = orr_editor_get_last(editor).frame;
    const OrrStateFigure *near = orr_editor_get_chosen(editor).state;

    if (n_frames == 0) {
        orr_editor_add_state(editor, ORR_NO_ID,
                             orr_diagram_find_room_for_frame(diagram, ORR_ROOMY_SIZE));
        return;
    }
    if (!frame)
        frame = orr_diagram_get_frame(diagram, n_frames - 1);
    if (!near && frame->states->len > 0)
        near = &g_array_index(frame->states, OrrStateFigure, frame->states->len - 1);
    orr_editor_add_state(editor, frame->id,
                         orr_diagram_find_room_for_state(
                             diagram, frame, orr_rect_centre(near ? near->pill : frame->box)));
}

static void add_state_at(GSimpleAction *action, GVariant *parameter, gpointer editor)
{
    OrrPoint point = get_point(parameter);

    orr_editor_add_state(editor, find_automaton_at(editor, point), point);
}

static void add_note(GSimpleAction *action, GVariant *parameter, gpointer editor)
{
    const OrrFrame *frame = orr_editor_get_last(editor).frame;
    OrrPoint place = orr_diagram_find_room_for_frame(get_diagram(editor), (OrrSize){0});

    if (frame)
        place = (OrrPoint){frame->title.x + ORR_GRID, frame->box.y + frame->box.height - ORR_GRID};
    orr_editor_add_note(editor, frame ? frame->id : ORR_NO_ID, place);
}

static void add_note_at(GSimpleAction *action, GVariant *parameter, gpointer editor)
{
    OrrPoint point = get_point(parameter);

    orr_editor_add_note(editor, find_automaton_at(editor, point), point);
}

/* With an arc selected, commands on a state mean the one that it leads to. So a chain of states is
 * drawn by one key after another. */
static OrrId get_state(const OrrEditor *editor)
{
    OrrHit hit = orr_editor_get_chosen(editor);

    if (hit.arc)
        return g_array_index(hit.frame->states, OrrStateFigure, hit.arc->to).id;
    return hit.state ? hit.id : ORR_NO_ID;
}

static void add_arc(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    const OrrEditor *editor = data;
    OrrId state = get_state(editor);

    orr_editor_begin(editor, orr_text_kind_get_step(ORR_TEXT_TARGET));
    orr_inline_entry_ask(editor->inline_entry, state, ORR_TEXT_TARGET);
}

static void add_ear(GSimpleAction *action, GVariant *parameter, gpointer editor)
{
    OrrId state = get_state(editor);

    orr_editor_add_arc(editor, state, state, "1");
}

static void edit(GSimpleAction *action, GVariant *parameter, gpointer editor)
{
    orr_editor_retype(editor, orr_editor_get_chosen(editor).id);
}

static void edit_signals(GSimpleAction *action, GVariant *parameter, gpointer editor)
{
    orr_editor_retype_signals(editor, get_state(editor));
}

static void make_initial(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    const OrrEditor *editor = data;
    OrrId state = orr_editor_get_chosen(editor).id;

    orr_edit_set_initial(orr_editor_begin(editor, _("Set Initial State")), state, TRUE);
    orr_board_commit(editor->board);
}

static void reverse(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    const OrrEditor *editor = data;
    OrrId id = orr_editor_get_chosen(editor).id;
    OrrDocument *document = orr_editor_begin(editor, _("Reverse Arc"));
    const OrrArc *arc = orr_document_find(document, id).element;

    orr_edit_reconnect(document, id, arc->to, arc->from);
    orr_board_commit(editor->board);
}

static void reset_shape(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    const OrrEditor *editor = data;
    OrrDocument *document = orr_editor_begin(editor, _("Reset Shape"));
    const GArray *selection = orr_session_get_selection(editor->session);

    for (guint i = 0; i < selection->len; i++)
        orr_edit_reset_shape(document, g_array_index(selection, OrrId, i));
    orr_board_commit(editor->board);
}

static void delete_selection(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    const OrrEditor *editor = data;
    OrrDocument *document = orr_editor_begin(editor, _("Delete"));
    const GArray *selection = orr_session_get_selection(editor->session);
    g_autoptr(GError) error = NULL;

    orr_edit_delete(document, (const OrrId *)selection->data, selection->len, &error);
    orr_editor_end(editor, error);
    gtk_widget_grab_focus(GTK_WIDGET(editor->board));
}

static void duplicate(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    const OrrEditor *editor = data;
    OrrHit hit = orr_editor_get_chosen(editor);

    if (hit.part == ORR_PART_TITLE)
        orr_duplicate_dialog_present(editor, hit.id);
    else
        orr_clipboard_duplicate(editor);
}

/* The order of the automata is the order of the names in a global state. */
static void reorder(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    const OrrEditor *editor = data;
    OrrId id = orr_editor_get_chosen(editor).id;
    OrrDocument *document = orr_editor_begin(editor, _("Reorder Automata"));
    int index = (int)orr_document_find(document, id).index + g_variant_get_int32(parameter);

    orr_edit_reorder(document, id, CLAMP(index, 0, (int)document->automata->len - 1));
    orr_board_commit(editor->board);
}

void orr_commands_add(GActionMap *actions, OrrEditor *editor)
{
    static const GActionEntry entries[] = {
        {"add-automaton", add_automaton},
        {"add-state", add_state},
        {"add-state-at", add_state_at, "(dd)"},
        {"insert-state", insert_state},
        {"add-note", add_note},
        {"add-note-at", add_note_at, "(dd)"},
        {"add-arc", add_arc},
        {"add-ear", add_ear},
        {"edit", edit},
        {"edit-signals", edit_signals},
        {"make-initial", make_initial},
        {"reverse", reverse},
        {"reset-shape", reset_shape},
        {"delete", delete_selection},
        {"duplicate", duplicate},
        {"reorder", reorder, "i"},
    };

    g_action_map_add_action_entries(actions, entries, G_N_ELEMENTS(entries), editor);
}

void orr_commands_update(GActionMap *actions, const OrrEditor *editor)
{
    const GArray *selection = orr_session_get_selection(editor->session);
    OrrHit hit = orr_editor_get_chosen(editor);
    gboolean any = selection->len > 0, has_state = hit.state || hit.arc;
    const struct {
        const char *name;
        gboolean enabled;
    } rules[] = {
        {"add-arc", has_state},
        {"add-ear", has_state},
        {"edit-signals", has_state},
        {"edit", hit.part != ORR_PART_NONE},
        {"make-initial", hit.state && !hit.state->initial},
        {"reverse", hit.arc && hit.arc->from != hit.arc->to},
        {"insert-state", hit.arc != NULL},
        {"reorder", hit.part == ORR_PART_TITLE},
        {"reset-shape", any},
        {"delete", any},
        {"duplicate", any},
        {"cut", any},
        {"copy", any},
        {"keep", any},
        {"nudge", any},
        {"nudge-label", hit.arc != NULL},
        {"tidy", orr_diagram_get_n_frames(get_diagram(editor)) > 0},
        {"tidy-all", orr_diagram_get_n_frames(get_diagram(editor)) > 0},
    };

    for (guint i = 0; i < G_N_ELEMENTS(rules); i++)
        g_simple_action_set_enabled(
            G_SIMPLE_ACTION(g_action_map_lookup_action(actions, rules[i].name)), rules[i].enabled);
}
