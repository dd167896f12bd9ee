/* Draws an arc from a state's rim, or takes one end of an arc to another state. */
#include "ui/editor/tools/tool.h"

#include "core/edit/edit.h"
#include "core/paint/shapes.h"

#include <glib/gi18n.h>

/* A drop this near a state means that state, since a new one would not fit there. */
#define CAPTURE 34.0

/* The nearest state of the frame that a point is on or close to, or NULL. */
static const OrrStateFigure *find_target(const OrrFrame *frame, OrrPoint point)
{
    const OrrStateFigure *best = NULL;
    double best_distance = CAPTURE;

    for (guint i = 0; i < frame->states->len; i++) {
        const OrrStateFigure *state = &g_array_index(frame->states, OrrStateFigure, i);
        double distance = orr_pill_distance(state->pill, point);

        if (distance < best_distance) {
            best = state;
            best_distance = distance;
        }
    }
    return best;
}

static gboolean is_on_foreign_state(const OrrDrag *drag, const OrrFrame *frame, OrrPoint point)
{
    OrrHit hit = orr_board_hit(drag->editor->board, point);

    return hit.state && hit.frame != frame;
}

static OrrSnap snap_new_state(const OrrDrag *drag, OrrPoint point)
{
    if (orr_drag_is_free(drag))
        return (OrrSnap){point};
    return orr_snap_find(drag->base, NULL, 0, point, orr_drag_get_reach(drag));
}

static OrrCurve join(OrrRect from, OrrRect to)
{
    OrrCurve line = orr_curve_bent(orr_rect_centre(from), orr_rect_centre(to), 0);

    return orr_pill_trim(&line, from, to);
}

/* An arrow between a fixed state and the state at the pointer, or else the pointer itself. */
static OrrOverlay sketch_arrow(const OrrStateFigure *fixed, const OrrStateFigure *target,
                               OrrPoint point, gboolean backward)
{
    g_assert(fixed);

    OrrRect loose = target ? target->pill : orr_rect_around(point, (OrrSize){0});
    OrrOverlay sketch = {.has_arrow = TRUE, .has_target = target != NULL, .target = loose};

    if (target == fixed)
        sketch.arrow = orr_pill_ear(fixed->pill, -G_PI / 2, ORR_EAR_REACH);
    else
        sketch.arrow = backward ? join(loose, fixed->pill) : join(fixed->pill, loose);
    return sketch;
}

void orr_drag_sketch_arc(const OrrDrag *self, OrrId target)
{
    OrrHit from = orr_drag_get_figure(self);
    OrrHit to = orr_diagram_find(orr_board_get_diagram(self->editor->board), target);
    OrrOverlay sketch = sketch_arrow(from.state, to.state, self->start, FALSE);

    sketch.has_target = to.frame == from.frame;
    orr_board_set_sketch(self->editor->board, &sketch);
}

void orr_drag_add_arc(const OrrDrag *self, OrrId target)
{
    const OrrFrame *frame = orr_drag_get_figure(self).frame;

    if (orr_diagram_find(orr_board_get_diagram(self->editor->board), target).frame == frame)
        orr_editor_add_arc(self->editor, self->id, target, "1");
    else
        orr_editor_refuse_foreign_state(self->editor);
}

static void update_connect(OrrDrag *drag, OrrPoint point)
{
    OrrHit source = orr_drag_get_figure(drag);
    const OrrStateFigure *target = find_target(source.frame, point);
    OrrOverlay sketch = sketch_arrow(source.state, target, point, FALSE);

    if (!target && !is_on_foreign_state(drag, source.frame, point)) {
        sketch.snap = snap_new_state(drag, point);
        sketch.has_target = sketch.target_is_new = TRUE;
        sketch.target =
            orr_rect_around(sketch.snap.position, orr_pill_measure("", NULL, ORR_LETTERING_PLAIN));
        sketch.arrow = join(source.bounds, sketch.target);
    }
    orr_board_set_sketch(drag->editor->board, &sketch);
}

static void add_arc_to_new_state(OrrDrag *drag, OrrId automaton, OrrPoint position)
{
    OrrDocument *document = orr_editor_begin(drag->editor, _("Add Arc"));
    OrrId state = orr_edit_add_state(document, automaton, position);

    orr_inline_entry_ask(drag->editor->inline_entry, orr_edit_add_arc(document, drag->id, state),
                         ORR_TEXT_GUARD);
    orr_inline_entry_ask(drag->editor->inline_entry, state, ORR_TEXT_NAME);
}

static void end_connect(OrrDrag *drag, OrrPoint point)
{
    const OrrFrame *frame = orr_drag_get_figure(drag).frame;
    const OrrStateFigure *target = find_target(frame, point);

    if (target)
        orr_editor_add_arc(drag->editor, drag->id, target->id, "1");
    else if (is_on_foreign_state(drag, frame, point))
        orr_editor_refuse_foreign_state(drag->editor);
    else
        add_arc_to_new_state(drag, frame->id, snap_new_state(drag, point).position);
}

const OrrTool orr_connect_tool = {"crosshair", .update = update_connect, .end = end_connect};

static void update_reconnect(OrrDrag *drag, OrrPoint point)
{
    OrrHit hit = orr_drag_get_figure(drag);
    gboolean backward = drag->handle == ORR_HANDLE_START;
    const OrrStateFigure *fixed =
        &g_array_index(hit.frame->states, OrrStateFigure, backward ? hit.arc->to : hit.arc->from);
    OrrOverlay sketch = sketch_arrow(fixed, find_target(hit.frame, point), point, backward);

    orr_board_set_sketch(drag->editor->board, &sketch);
}

static void end_reconnect(OrrDrag *drag, OrrPoint point)
{
    const OrrFrame *frame = orr_drag_get_figure(drag).frame;
    const OrrStateFigure *target = find_target(frame, point);

    if (target) {
        OrrId from = drag->handle == ORR_HANDLE_START ? target->id : ORR_NO_ID;
        OrrId to = drag->handle == ORR_HANDLE_END ? target->id : ORR_NO_ID;

        orr_edit_reconnect(orr_session_begin(drag->editor->session, _("Reconnect Arc")), drag->id,
                           from, to);
    } else if (is_on_foreign_state(drag, frame, point)) {
        orr_editor_refuse_foreign_state(drag->editor);
    }
}

const OrrTool orr_reconnect_tool = {"crosshair", .update = update_reconnect, .end = end_reconnect};
