/* dot aims every arc at the centre of its state, so that arcs from one side meet the rim at nearly
 * one point and their heads hide each other. Here they are slid apart along the rim, and out from
 * under the number of the sphere. */
#include "core/chart/chart-private.h"

#include "core/chart/marks.h"
#include "core/paint/shapes.h"

#define MIN_GAP 14.0
#define BADGE_GAP 7.0 /* more */

enum {
    N_ROUNDS = 12
};

typedef struct {
    OrrPoint *point;
    OrrPoint *pull; /* moves with it, so that the arc keeps its direction; NULL if it is fixed */
    gboolean is_badge;
    double angle; /* seen from the centre of the pill */
} End;

static void add_end(GArray *ends, OrrRect pill, End end)
{
    OrrPoint away = orr_point_subtract(*end.point, orr_rect_centre(pill));

    end.angle = atan2(away.y, away.x);
    g_array_append_val(ends, end);
}

static int compare_angles(gconstpointer a, gconstpointer b)
{
    double first = ((const End *)a)->angle, second = ((const End *)b)->angle;

    return (first > second) - (first < second);
}

static GArray *dup_ends(const OrrChart *self, guint node, OrrPoint *badge)
{
    GArray *ends = g_array_new(FALSE, FALSE, sizeof(End));
    OrrRect pill = orr_chart_get_node(self, node)->pill;

    add_end(ends, pill, (End){badge, NULL, TRUE});
    for (guint i = 0; i < self->arcs->len; i++) {
        const OrrChartArc *arc = self->arcs->pdata[i];
        OrrCurve *first = (OrrCurve *)arc->curves->data, *last = first + arc->curves->len - 1;
        gboolean is_ear = arc->from == arc->to;

        if (arc->from == node)
            add_end(ends, pill, (End){&first->start, is_ear ? NULL : &first->pull_start});
        if (arc->to == node)
            add_end(ends, pill, (End){&last->end, is_ear ? NULL : &last->pull_end});
    }
    g_array_sort(ends, compare_angles);
    return ends;
}

/* Clockwise if the distance is positive. */
static void slide(End *end, OrrRect pill, double distance)
{
    OrrPoint centre = orr_rect_centre(pill);
    OrrRect rim = orr_rect_grow(pill, orr_pill_distance(pill, *end->point));

    if (!end->pull)
        return;
    end->angle += distance / orr_point_distance(centre, *end->point);

    OrrPoint place = orr_pill_rim(rim, orr_point_at_angle(end->angle));
    *end->pull = orr_point_along(*end->pull, orr_point_subtract(place, *end->point), 0.7);
    *end->point = place;
}

void orr_chart_part_ends(OrrChart *self)
{
    for (guint node = 0; node < self->nodes->len; node++) {
        OrrRect pill = orr_chart_get_node(self, node)->pill;
        OrrPoint badge = orr_tag_find_sphere_place(pill);
        g_autoptr(GArray) ends = dup_ends(self, node, &badge);
        /* Where there are many, they share the side that they come from. */
        double gap = fmin(MIN_GAP, (pill.width + pill.height) / (ends->len + 1));

        for (guint i = 0; ends->len > 1 && i < N_ROUNDS * ends->len; i++) {
            End *end = &g_array_index(ends, End, i % ends->len);
            End *next = &g_array_index(ends, End, (i + 1) % ends->len);
            double lack = gap + (end->is_badge || next->is_badge ? BADGE_GAP : 0) -
                          orr_point_distance(*end->point, *next->point);

            if (lack > 0) {
                slide(end, pill, -lack / 3);
                slide(next, pill, lack / 3);
            }
        }
    }
}
