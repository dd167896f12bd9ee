/* Moves the selection. What was pressed comes to rest in line with other states, or on the grid.
 * One state that is taken onto another goes back to its place, and an arc joins the two. */
#include "ui/editor/board/gesture.h"
#include "ui/editor/tools/tool.h"

#include <glib/gi18n.h>

/* An automaton is held by its first state, so that states on the grid stay on it. */
static void begin(OrrDrag *drag)
{
    OrrHit hit = orr_drag_get_figure(drag);

    if (hit.note)
        drag->anchor = (OrrPoint){hit.bounds.x, hit.bounds.y};
    else if (!hit.state && hit.frame->states->len > 0)
        drag->anchor = orr_rect_centre(g_array_index(hit.frame->states, OrrStateFigure, 0).pill);
    else
        drag->anchor = orr_rect_centre(hit.bounds);
    orr_session_begin(drag->editor->session, _("Move"));
}

static OrrId find_target(const OrrDrag *drag, OrrPoint wanted, OrrPoint point)
{
    if (drag->selection->len > 1 || !orr_drag_get_figure(drag).state)
        return ORR_NO_ID;
    return orr_diagram_find_buried(orr_board_get_diagram(drag->editor->board), drag->id,
                                   drag->anchor, wanted, point)
        .id;
}

static void update(OrrDrag *drag, OrrPoint point)
{
    OrrSession *session = drag->editor->session;
    const OrrId *ids = (const OrrId *)drag->selection->data;
    guint n_ids = drag->selection->len;
    OrrPoint wanted = orr_point_add(drag->anchor, orr_point_subtract(point, drag->start));
    OrrOverlay sketch = {.snap = {wanted}};

    drag->target = find_target(drag, wanted, point);
    if (drag->target != ORR_NO_ID) {
        orr_gesture_reset(session, drag->base);
        orr_session_changed(session);
        orr_drag_sketch_arc(drag, drag->target);
        return;
    }
    if (!orr_drag_is_free(drag))
        sketch.snap = orr_snap_find(drag->base, ids, n_ids, wanted, orr_drag_get_reach(drag));
    orr_edit_move(orr_gesture_reset(session, drag->base), ids, n_ids,
                  orr_point_subtract(sketch.snap.position, drag->anchor));
    orr_session_changed(session);
    orr_board_set_sketch(drag->editor->board, &sketch);
}

static void end(OrrDrag *drag, OrrPoint point)
{
    if (drag->target != ORR_NO_ID)
        orr_drag_add_arc(drag, drag->target);
}

const OrrTool orr_move_tool = {"move", begin, update, end};
