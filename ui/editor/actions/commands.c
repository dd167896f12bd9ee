#include "ui/editor/actions/commands.h"

#include "core/diagram/align.h"
#include "core/diagram/walk.h"
#include "core/edit/edit.h"
#include "core/edit/family.h"
#include "ui/editor/actions/duplicate-dialog.h"
#include "ui/editor/actions/family-dialog.h"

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

static void ask_each(const OrrEditor *editor, const GArray *ids, OrrTextKind kind)
{
    for (guint i = 0; i < ids->len; i++)
        orr_inline_entry_ask(editor->inline_entry, g_array_index(ids, OrrId, i), kind);
}

static void insert_state(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    const OrrEditor *editor = data;
    OrrDocument *document = orr_editor_begin(editor, _("Insert State"));
    g_autoptr(GArray) ids = orr_editor_dup_selected(editor, ORR_PART_ARC);

    for (guint i = 0; i < ids->len; i++) {
        OrrId *id = &g_array_index(ids, OrrId, i);
        OrrHit hit = orr_diagram_find(get_diagram(editor), *id);
        OrrPoint place = orr_diagram_find_room_on_arc(get_diagram(editor), hit.frame, hit.arc);

        *id = orr_edit_insert_state(document, *id, orr_grid_snap(place));
        orr_session_changed(editor->session);
    }
    ask_each(editor, ids, ORR_TEXT_NAME);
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

/* With only arcs selected, commands on states mean the one that the last leads to. So a chain of
 * states is drawn by one key after another. */
static GArray *dup_states(const OrrEditor *editor)
{
    GArray *ids = orr_editor_dup_selected(editor, ORR_PART_STATE);
    OrrHit last = orr_editor_get_last(editor);

    if (ids->len == 0 && last.arc)
        g_array_append_val(ids, g_array_index(last.frame->states, OrrStateFigure, last.arc->to).id);
    return ids;
}

/* Gives the new arcs, or NULL unless all the states are of one automaton. */
static GArray *join_in_turn(OrrDocument *document, const GArray *states)
{
    g_autoptr(GArray) arcs = g_array_new(FALSE, FALSE, sizeof(OrrId));

    for (guint i = 1; i < states->len; i++) {
        OrrId arc = orr_edit_add_arc(document, g_array_index(states, OrrId, i - 1),
                                     g_array_index(states, OrrId, i));

        if (arc == ORR_NO_ID)
            return NULL;
        g_array_append_val(arcs, arc);
    }
    return g_steal_pointer(&arcs);
}

/* Several states are joined in the order in which they were selected. */
static void add_arc(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    const OrrEditor *editor = data;
    g_autoptr(GArray) states = dup_states(editor);
    g_autoptr(GArray) arcs =
        join_in_turn(orr_editor_begin(editor, orr_text_kind_get_step(ORR_TEXT_TARGET)), states);

    if (!arcs) {
        orr_session_cancel(editor->session);
        orr_editor_refuse_foreign_state(editor);
    } else if (arcs->len > 0) {
        ask_each(editor, arcs, ORR_TEXT_GUARD);
    } else {
        ask_each(editor, states, ORR_TEXT_TARGET);
    }
}

static void add_ear(GSimpleAction *action, GVariant *parameter, gpointer editor)
{
    g_autoptr(GArray) ids = dup_states(editor);
    OrrDocument *document = orr_editor_begin(editor, _("Add Ear"));

    for (guint i = 0; i < ids->len; i++) {
        OrrId *id = &g_array_index(ids, OrrId, i);

        *id = orr_edit_add_arc(document, *id, *id);
    }
    ask_each(editor, ids, ORR_TEXT_GUARD);
}

static void edit(GSimpleAction *action, GVariant *parameter, gpointer editor)
{
    orr_editor_retype_selection(editor);
}

static void edit_signals(GSimpleAction *action, GVariant *parameter, gpointer editor)
{
    g_autoptr(GArray) states = dup_states(editor);

    orr_editor_begin(editor, orr_text_kind_get_step(ORR_TEXT_EMITS));
    ask_each(editor, states, ORR_TEXT_EMITS);
}

static void make_initial(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    const OrrEditor *editor = data;
    OrrDocument *document = orr_editor_begin(editor, _("Set Initial State"));
    g_autoptr(GArray) states = orr_editor_dup_selected(editor, ORR_PART_STATE);
    g_autoptr(GHashTable) automata = g_hash_table_new(NULL, NULL);

    for (guint i = 0; i < states->len; i++) {
        OrrId state = g_array_index(states, OrrId, i);
        OrrId automaton = orr_document_find(document, state).automaton->id;

        if (!g_hash_table_add(automata, GUINT_TO_POINTER(automaton))) {
            orr_session_cancel(editor->session);
            orr_session_toast(editor->session, "%s",
                              _("An automaton has one initial state. Select only one of each."));
            return;
        }
        orr_edit_set_initial(document, state, TRUE);
    }
    orr_board_commit(editor->board);
}

static void reverse(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    const OrrEditor *editor = data;
    OrrDocument *document = orr_editor_begin(editor, _("Reverse Arc"));
    g_autoptr(GArray) arcs = orr_editor_dup_selected(editor, ORR_PART_ARC);

    for (guint i = 0; i < arcs->len; i++) {
        const OrrArc *arc = orr_document_find(document, g_array_index(arcs, OrrId, i)).element;

        orr_edit_reconnect(document, arc->id, arc->to, arc->from);
    }
    orr_board_commit(editor->board);
}

static OrrAxis get_axis(GVariant *parameter)
{
    return g_str_equal(g_variant_get_string(parameter, NULL), "down") ? ORR_AXIS_DOWN
                                                                      : ORR_AXIS_ACROSS;
}

static void align(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    const OrrEditor *editor = data;
    OrrDocument *document = orr_editor_begin(editor, _("Align"));

    orr_diagram_align(get_diagram(editor), document, orr_session_get_selection(editor->session),
                      get_axis(parameter));
    orr_board_commit(editor->board);
}

static void distribute(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    const OrrEditor *editor = data;
    OrrDocument *document = orr_editor_begin(editor, _("Distribute"));

    orr_diagram_distribute(get_diagram(editor), document,
                           orr_session_get_selection(editor->session), get_axis(parameter));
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

static void make_family(GSimpleAction *action, GVariant *parameter, gpointer editor)
{
    orr_family_dialog_present(editor, orr_editor_get_chosen(editor).id);
}

static void separate(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    const OrrEditor *editor = data;
    OrrId family = orr_editor_get_chosen(editor).id;
    g_autoptr(GError) error = NULL;
    g_autoptr(GArray) ids = orr_edit_separate_family(
        orr_editor_begin(editor, _("Separate the Copies")), family, &error);

    if (orr_editor_end(editor, error))
        orr_session_reveal(editor->session, (const OrrId *)ids->data, ids->len);
}

/* The order of the automata is the order of the names in a global state. Each selected one changes
 * places with the neighbour ahead of it, unless that is selected too. */
static void reorder(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    const OrrEditor *editor = data;
    OrrDocument *document = orr_editor_begin(editor, _("Reorder Automata"));
    gboolean up = g_variant_get_int32(parameter) < 0;

    for (guint i = 1, n = document->automata->len; i < n; i++) {
        guint from = up ? i : n - 1 - i, to = up ? from - 1 : from + 1;
        OrrId moved = ((const OrrAutomaton *)document->automata->pdata[from])->id;
        OrrId passed = ((const OrrAutomaton *)document->automata->pdata[to])->id;

        if (orr_session_is_selected(editor->session, moved) &&
            !orr_session_is_selected(editor->session, passed))
            orr_edit_reorder(document, moved, to);
    }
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
        {"align", align, "s"},
        {"distribute", distribute, "s"},
        {"reset-shape", reset_shape},
        {"delete", delete_selection},
        {"duplicate", duplicate},
        {"make-family", make_family},
        {"separate", separate},
        {"reorder", reorder, "i"},
    };

    g_action_map_add_action_entries(actions, entries, G_N_ELEMENTS(entries), editor);
}

/* How many of each kind are selected. */
typedef struct {
    guint states, later_states; /* the latter are not initial */
    guint arcs, crossings;      /* the latter are no ears */
    guint automata;
    guint all;
} Tally;

static Tally tally_selection(const OrrEditor *editor)
{
    g_autoptr(GArray) hits = orr_editor_dup_figures(editor);
    Tally tally = {.all = hits->len};

    for (guint i = 0; i < hits->len; i++) {
        const OrrHit *hit = &g_array_index(hits, OrrHit, i);

        tally.states += hit->state != NULL;
        tally.later_states += hit->state && !hit->state->initial;
        tally.arcs += hit->arc != NULL;
        tally.crossings += hit->arc && hit->arc->from != hit->arc->to;
        tally.automata += hit->part == ORR_PART_TITLE;
    }
    return tally;
}

void orr_commands_update(GActionMap *actions, const OrrEditor *editor)
{
    Tally selected = tally_selection(editor);
    gboolean any = orr_session_get_selection(editor->session)->len > 0;
    gboolean has_state = selected.states > 0 || orr_editor_get_last(editor).arc;
    OrrHit chosen = orr_editor_get_chosen(editor);
    const OrrAutomaton *automaton =
        chosen.part == ORR_PART_TITLE
            ? orr_document_find(orr_session_get_document(editor->session), chosen.id).automaton
            : NULL;
    const struct {
        const char *name;
        gboolean enabled;
    } rules[] = {
        {"add-arc", has_state},
        {"add-ear", has_state},
        {"edit-signals", has_state},
        {"edit", selected.all > 0},
        {"make-initial", selected.later_states > 0},
        {"reverse", selected.crossings > 0},
        {"insert-state", selected.arcs > 0},
        {"make-family", automaton && !automaton->index},
        {"separate", automaton && automaton->index},
        {"reorder", selected.automata > 0},
        {"align", selected.all - selected.arcs > 1},
        {"distribute", selected.all - selected.arcs > 2},
        {"reset-shape", any},
        {"delete", any},
        {"duplicate", any},
        {"cut", any},
        {"copy", any},
        {"keep", any},
        {"nudge", any},
        {"nudge-label", selected.arcs > 0},
        {"tidy", orr_diagram_get_n_frames(get_diagram(editor)) > 0},
        {"tidy-all", orr_diagram_get_n_frames(get_diagram(editor)) > 0},
    };

    for (guint i = 0; i < G_N_ELEMENTS(rules); i++)
        g_simple_action_set_enabled(
            G_SIMPLE_ACTION(g_action_map_lookup_action(actions, rules[i].name)), rules[i].enabled);
}
