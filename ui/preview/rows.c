#include "ui/preview/rows.h"

#include "core/edit/arrange.h"

#define GAP 24.0
/* People know their own layout, so a small gain is not worth another. */
#define WORTHWHILE 1.15
#define N_TRIES 24

static double find_zoom(OrrRect bounds, OrrSize room)
{
    return fmin(1, fmin(room.width / bounds.width, room.height / bounds.height));
}

/* Fills rows of at most a width, and returns their bounds. Moves the automata if there are any. */
static OrrRect pack(const OrrDiagram *diagram, double width, OrrDocument *moved)
{
    OrrRect bounds = {0};
    OrrPoint corner = {0, 0};

    for (guint i = 0; i < orr_diagram_get_n_frames(diagram); i++) {
        const OrrFrame *frame = orr_diagram_get_frame(diagram, i);
        OrrRect box = frame->box;
        if (corner.x > 0 && corner.x + box.width > width)
            corner = (OrrPoint){0, bounds.height + GAP};
        if (moved)
            orr_edit_move(moved, &frame->id, 1, (OrrPoint){corner.x - box.x, corner.y - box.y});
        bounds = orr_rect_union(bounds, (OrrRect){corner.x, corner.y, box.width, box.height});
        corner.x += box.width + GAP;
    }
    return bounds;
}

OrrDocument *orr_rows_new(const OrrDocument *document, const OrrDiagram *diagram, OrrSize room)
{
    if (orr_diagram_get_n_frames(diagram) < 2)
        return NULL;

    double best_zoom = find_zoom(orr_diagram_get_bounds(diagram), room) * WORTHWHILE;
    double best_width = 0, one_row = pack(diagram, INFINITY, NULL).width + 1;
    for (int i = N_TRIES; i > 0; i--) {
        double width = one_row * i * i / (N_TRIES * N_TRIES);
        double zoom = find_zoom(pack(diagram, width, NULL), room);
        if (zoom > best_zoom) {
            best_zoom = zoom;
            best_width = width;
        }
    }
    if (best_width == 0)
        return NULL;
    OrrDocument *packed = orr_document_copy(document);
    pack(diagram, best_width, packed);
    return packed;
}
