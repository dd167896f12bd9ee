#include "core/diagram/align.h"

#include "core/diagram/room.h"
#include "core/edit/arrange.h"

/* One thing that moves. Its lengths are along the axis, but for its line. */
typedef struct {
    OrrId id;
    gboolean is_state;
    double start;
    double length;
    double line;
} Piece;

static Piece piece_for(const OrrHit *hit, OrrAxis axis)
{
    gboolean whole = hit->part == ORR_PART_TITLE;
    OrrRect box = whole ? hit->frame->tight : hit->bounds;
    OrrPoint mark = hit->state ? orr_rect_centre(box)
                    : whole    ? hit->frame->corner
                               : (OrrPoint){box.x, box.y};

    if (axis == ORR_AXIS_ACROSS)
        return (Piece){hit->id, hit->state != NULL, box.x, box.width, mark.y};
    return (Piece){hit->id, hit->state != NULL, box.y, box.height, mark.x};
}

static double get_middle(const Piece *piece)
{
    return piece->start + piece->length / 2;
}

static int compare_pieces(gconstpointer a, gconstpointer b)
{
    return (get_middle(a) > get_middle(b)) - (get_middle(a) < get_middle(b));
}

/* In their order along the axis. */
static GArray *pieces_new(const OrrDiagram *diagram, const GArray *ids, OrrAxis axis)
{
    g_autoptr(GArray) hits = orr_diagram_find_all(diagram, ids);
    g_autoptr(GHashTable) whole = g_hash_table_new(NULL, NULL);
    GArray *pieces = g_array_new(FALSE, FALSE, sizeof(Piece));

    for (guint i = 0; i < hits->len; i++)
        if (g_array_index(hits, OrrHit, i).part == ORR_PART_TITLE)
            g_hash_table_add(whole, (gpointer)g_array_index(hits, OrrHit, i).frame);
    for (guint i = 0; i < hits->len; i++) {
        const OrrHit *hit = &g_array_index(hits, OrrHit, i);
        Piece piece = piece_for(hit, axis);

        if (hit->part == ORR_PART_TITLE || (!hit->arc && !g_hash_table_contains(whole, hit->frame)))
            g_array_append_val(pieces, piece);
    }
    g_array_sort(pieces, compare_pieces);
    return pieces;
}

static double snap(double length)
{
    return round(length / ORR_GRID) * ORR_GRID;
}

/* An automaton moves by whole steps of the grid, so that its states stay on it. */
static void move(OrrDocument *document, const Piece *piece, OrrAxis axis, double along,
                 double aside)
{
    OrrPoint offset = axis == ORR_AXIS_ACROSS ? (OrrPoint){along, aside} : (OrrPoint){aside, along};

    orr_edit_move(document, &piece->id, 1, piece->is_state ? offset : orr_grid_snap(offset));
}

void orr_diagram_align(const OrrDiagram *self, OrrDocument *document, const GArray *ids,
                       OrrAxis axis)
{
    g_autoptr(GArray) pieces = pieces_new(self, ids, axis);
    double line = 0, end = -INFINITY;

    for (guint i = 0; i < pieces->len; i++)
        line += g_array_index(pieces, Piece, i).line / pieces->len;
    for (guint i = 0; pieces->len > 1 && i < pieces->len; i++) {
        const Piece *piece = &g_array_index(pieces, Piece, i);
        double along = piece->start < end ? snap(end + ORR_FRAME_SPACING - piece->start) : 0;

        move(document, piece, axis, along, snap(line) - piece->line);
        end = piece->start + along + piece->length;
    }
}

void orr_diagram_distribute(const OrrDiagram *self, OrrDocument *document, const GArray *ids,
                            OrrAxis axis)
{
    g_autoptr(GArray) array = pieces_new(self, ids, axis);
    Piece *pieces = (Piece *)array->data;
    guint n = array->len;
    gboolean all_states = TRUE;
    double spare = 0;

    if (n < 3)
        return;
    for (guint i = 0; i < n; i++)
        all_states &= pieces[i].is_state;
    for (guint i = 0; all_states && i < n; i++) {
        pieces[i].start = get_middle(&pieces[i]);
        pieces[i].length = 0;
    }
    for (guint i = 1; i < n; i++)
        spare += pieces[i].start - pieces[i - 1].start - pieces[i - 1].length;

    double start = pieces[0].start;
    for (guint i = 1; i < n - 1; i++) {
        start += pieces[i - 1].length + spare / (n - 1);
        move(document, &pieces[i], axis, start - pieces[i].start, 0);
    }
}
