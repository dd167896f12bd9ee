#include "core/diagram/nudge.h"

#include "core/edit/arrange.h"

#define EAR_STEP 15.0

void orr_arc_figure_nudge(const OrrArcFigure *self, OrrDocument *document, OrrPoint direction)
{
    OrrPoint left = orr_point_left(orr_point_direction(self->curve.start, self->curve.end));
    double toward = direction.x * left.x + direction.y * left.y;
    double turn = copysign(EAR_STEP, direction.x + direction.y);

    if (self->from == self->to)
        orr_edit_set_bend(document, self->id, fmod(self->bend + 360 + turn, 360));
    else if (fabs(toward) >= 0.1)
        orr_edit_set_bend(document, self->id, self->bend + copysign(ORR_GRID, toward));
}

/* An ear is pinned where it is, or it might later turn and leave its label on the wrong side. */
void orr_arc_figure_move_label(const OrrArcFigure *self, OrrDocument *document, OrrPoint offset)
{
    OrrPoint centre = orr_point_add(orr_rect_centre(self->label), offset);

    if (self->from == self->to)
        orr_edit_set_bend(document, self->id, self->bend);
    orr_edit_set_label_offset(document, self->id, orr_point_subtract(centre, self->middle));
}
