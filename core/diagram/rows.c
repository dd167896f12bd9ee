#include "core/diagram/rows.h"

#include "core/edit/arrange.h"

#define GAP 24.0
#define N_TRIES 24

double orr_rows_find_zoom(OrrRect area, OrrSize room)
{
    return fmin(1, fmin(room.width / area.width, room.height / area.height));
}

/* Fills rows of at most a width, and returns their bounds. Moves the automata of a document, if one
 * is given. */
static OrrRect pack(const OrrDiagram *diagram, double width, OrrDocument *moved)
{
    OrrRect bounds = {0};
    OrrPoint corner = {0, 0};

    for (guint i = 0; i < orr_diagram_get_n_frames(diagram); i++) {
        const OrrFrame *frame = orr_diagram_get_frame(diagram, i);
        OrrRect box = frame->tight;
        if (corner.x > 0 && corner.x + box.width > width)
            corner = (OrrPoint){0, bounds.height + GAP};
        if (moved)
            orr_edit_move(moved, &frame->id, 1, (OrrPoint){corner.x - box.x, corner.y - box.y});
        bounds = orr_rect_union(bounds, (OrrRect){corner.x, corner.y, box.width, box.height});
        corner.x += box.width + GAP;
    }
    return bounds;
}

void orr_rows_arrange(OrrDocument *document, const OrrDiagram *diagram, OrrSize room)
{
    double one_row = pack(diagram, INFINITY, NULL).width + 1;
    double best_width = one_row, best_zoom = 0;

    for (int i = N_TRIES; i > 0; i--) {
        double width = one_row * i * i / (N_TRIES * N_TRIES);
        double zoom = orr_rows_find_zoom(pack(diagram, width, NULL), room);
        if (zoom > best_zoom) {
            best_zoom = zoom;
            best_width = width;
        }
    }
    pack(diagram, best_width, document);
}
