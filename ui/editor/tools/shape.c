/* Bends an arc, turns an ear, or moves a label. */
#include "ui/editor/tools/tool.h"

#include "core/diagram/nudge.h"
#include "ui/editor/board/gesture.h"

#include <glib/gi18n.h>

#define ANGLE_STEP 15.0

static OrrPoint get_centre(const OrrFrame *frame, guint state)
{
    return orr_rect_centre(g_array_index(frame->states, OrrStateFigure, state).pill);
}

static void begin_bend(OrrDrag *drag)
{
    const OrrArcFigure *arc = orr_drag_get_figure(drag).arc;

    drag->arc = *arc;
    orr_session_begin(drag->editor->session, arc->from == arc->to ? _("Turn Ear") : _("Bend Arc"));
}

static double find_angle(const OrrDrag *drag, OrrPoint centre, OrrPoint point)
{
    double degrees = atan2(point.y - centre.y, point.x - centre.x) * 180 / G_PI + 360;

    return fmod(orr_drag_is_free(drag) ? degrees : ANGLE_STEP * round(degrees / ANGLE_STEP), 360);
}

static double find_bend(const OrrDrag *drag, OrrPoint along, OrrPoint point)
{
    OrrPoint left = orr_point_left(along), moved = orr_point_subtract(point, drag->start);
    double bend = drag->arc.bend + moved.x * left.x + moved.y * left.y;

    return !orr_drag_is_free(drag) && fabs(bend) < orr_drag_get_reach(drag) ? 0 : bend;
}

/* An arc that is brought back to where it was stays as it was, shaped by hand or not. */
static void update_bend(OrrDrag *drag, OrrPoint point)
{
    OrrHit hit = orr_drag_get_figure(drag);
    OrrPoint from = get_centre(hit.frame, hit.arc->from), to = get_centre(hit.frame, hit.arc->to);
    double bend = hit.arc->from == hit.arc->to
                      ? find_angle(drag, from, point)
                      : find_bend(drag, orr_point_direction(from, to), point);
    OrrDocument *document = orr_gesture_reset(drag->editor->session, drag->base);

    if (fabs(bend - drag->arc.bend) >= 1)
        orr_edit_set_bend(document, drag->id, bend);
    orr_session_changed(drag->editor->session);
}

const OrrTool orr_bend_tool = {"grabbing", begin_bend, update_bend};

static void begin_label(OrrDrag *drag)
{
    drag->arc = *orr_drag_get_figure(drag).arc;
    orr_session_begin(drag->editor->session, _("Move Label"));
}

static void update_label(OrrDrag *drag, OrrPoint point)
{
    OrrDocument *document = orr_gesture_reset(drag->editor->session, drag->base);

    if (orr_point_distance(point, drag->start) >= 1)
        orr_arc_figure_move_label(&drag->arc, document, orr_point_subtract(point, drag->start));
    orr_session_changed(drag->editor->session);
}

const OrrTool orr_label_tool = {"grabbing", begin_label, update_label};
