/* The commands that select and move by keyboard. */
#include "ui/editor/commands.h"

#include "core/drawing/automata-walk.h"

#include <glib/gi18n.h>

#define EAR_STEP 15.0
#define PAN_STEP 80.0

static OrrPoint get_step(GVariant *parameter)
{
    int x, y;

    g_variant_get(parameter, "(ii)", &x, &y);
    return (OrrPoint){x, y};
}

static void tour(const OrrEditor *editor, int step)
{
    g_autoptr(GArray) ids = orr_diagram_dup_tour(orr_board_get_diagram(editor->board));
    OrrId chosen = orr_editor_get_chosen(editor).id;
    guint next = step > 0 ? 0 : ids->len - 1;

    for (guint i = 0; i < ids->len; i++)
        if (g_array_index(ids, OrrId, i) == chosen)
            next = (i + ids->len + step) % ids->len;
    if (ids->len > 0)
        orr_editor_show(editor, g_array_index(ids, OrrId, next));
}

static void select_next(GSimpleAction *action, GVariant *parameter, gpointer editor)
{
    tour(editor, g_variant_get_int32(parameter));
}

/* From an automaton or from nothing, any direction leads to a first state. */
static OrrId find_toward(const OrrEditor *editor, OrrPoint direction)
{
    const OrrDiagram *diagram = orr_board_get_diagram(editor->board);
    OrrHit hit = orr_editor_get_chosen(editor);
    const OrrFrame *frame = orr_editor_get_frame(editor);

    if (hit.state || hit.arc || hit.note)
        return orr_diagram_find_neighbour(
            diagram, hit.arc ? hit.arc->middle : orr_rect_centre(hit.bounds), direction);
    if (!frame && orr_diagram_get_n_frames(diagram) > 0)
        frame = orr_diagram_get_frame(diagram, 0);
    if (!frame || frame->states->len == 0)
        return ORR_NO_ID;
    return g_array_index(frame->states, OrrStateFigure, 0).id;
}

static void select_toward(GSimpleAction *action, GVariant *parameter, gpointer editor)
{
    OrrId id = find_toward(editor, get_step(parameter));

    if (id != ORR_NO_ID)
        orr_editor_show(editor, id);
}

static void select_automaton(GSimpleAction *action, GVariant *parameter, gpointer editor)
{
    const OrrFrame *frame = orr_editor_get_frame(editor);

    if (frame)
        orr_editor_show(editor, frame->id);
}

static void select_all(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    const OrrEditor *editor = data;
    const OrrDiagram *diagram = orr_board_get_diagram(editor->board);
    g_autoptr(GArray) ids =
        orr_diagram_dup_within(diagram, orr_rect_grow(orr_diagram_get_bounds(diagram), 1));

    orr_session_select(editor->session, (const OrrId *)ids->data, ids->len);
}

static void select_none(GSimpleAction *action, GVariant *parameter, gpointer editor)
{
    orr_editor_select(editor, ORR_NO_ID);
}

/* The bend that takes an arc's middle a step that way. An ear turns clockwise for right and down.
 */
static double find_nudged_bend(const OrrArcFigure *arc, OrrPoint step)
{
    OrrPoint left = orr_point_left(orr_point_direction(arc->curve.start, arc->curve.end));
    double toward = step.x * left.x + step.y * left.y;

    if (arc->from == arc->to)
        return fmod(arc->bend + 360 + copysign(EAR_STEP, step.x + step.y), 360);
    return arc->bend + (fabs(toward) < 0.1 ? 0 : copysign(ORR_GRID, toward));
}

static void nudge(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    const OrrEditor *editor = data;
    OrrPoint step = get_step(parameter);
    OrrDocument *document = orr_editor_begin(editor, _("Move"));
    const GArray *selection = orr_session_get_selection(editor->session);
    OrrHit hit = orr_editor_get_chosen(editor);

    if (!hit.arc)
        orr_edit_move(document, (const OrrId *)selection->data, selection->len,
                      (OrrPoint){step.x * ORR_GRID, step.y * ORR_GRID});
    else if (find_nudged_bend(hit.arc, step) != hit.arc->bend)
        orr_edit_set_bend(document, hit.id, find_nudged_bend(hit.arc, step));
    orr_session_commit(editor->session);
    if (hit.state)
        orr_editor_reveal(editor, orr_session_get_selection(editor->session));
}

static void pan(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    orr_canvas_pan(ORR_CANVAS(((const OrrEditor *)data)->board),
                   orr_point_along((OrrPoint){0}, get_step(parameter), -PAN_STEP));
}

static void focus(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    gtk_widget_grab_focus(GTK_WIDGET(((const OrrEditor *)data)->board));
}

void orr_walking_commands_add(GActionMap *actions, OrrEditor *editor)
{
    static const GActionEntry entries[] = {
        {"select-next", select_next, "i"},
        {"select-toward", select_toward, "(ii)"},
        {"select-automaton", select_automaton},
        {"select-all", select_all},
        {"select-none", select_none},
        {"nudge", nudge, "(ii)"},
        {"pan", pan, "(ii)"},
        {"focus", focus},
    };

    g_action_map_add_action_entries(actions, entries, G_N_ELEMENTS(entries), editor);
}
