#include "core/chart/hit.h"

#include "core/paint/shapes.h"

/* Arcs of a large chart cannot be told apart when the pointer reaches further than this. */
#define MAX_REACH_FOR_ARCS 40.0

/* How much more a step to the side counts than one ahead. */
#define SIDEWAYS_COST 2.5

/* How far from the pointer the ends of arcs are looked for, in reaches. */
#define SURROUNDINGS 120

typedef struct {
    OrrPoint point;
    double distance;
    OrrPick pick;
} Nearest;

static void try_arc(OrrChart *self, Nearest *nearest, guint from, guint to)
{
    const OrrChartArc *arc = orr_chart_get_arc(self, from, to);
    double distance = INFINITY;

    if (orr_rect_contains(orr_rect_grow(arc->bounds, nearest->distance), nearest->point))
        for (guint i = 0; i < arc->curves->len; i++)
            distance = fmin(distance, orr_curve_distance(&g_array_index(arc->curves, OrrCurve, i),
                                                         nearest->point));
    if (arc->labelled && orr_rect_contains(orr_chart_get_label_box(self, arc), nearest->point))
        distance = 0;
    if (distance < nearest->distance)
        *nearest = (Nearest){nearest->point, distance, {from, to}};
}

/* Shaping an arc measures its states, so those that pass far from the point are spared. */
static gboolean may_pass(const OrrChart *self, OrrPoint point, guint from, guint to)
{
    OrrPoint start = orr_rect_centre(orr_chart_get_node(self, from)->pill);
    OrrPoint end = orr_rect_centre(orr_chart_get_node(self, to)->pill);
    double length = orr_point_distance(start, end);
    double detour = orr_point_distance(start, point) + orr_point_distance(point, end) - length;

    return !self->sparse || detour < 3 * ORR_PILL_HEIGHT + length * 0.03;
}

static void try_arcs(OrrChart *self, Nearest *nearest, guint focus)
{
    OrrRect around = orr_rect_grow(orr_rect_between(nearest->point, nearest->point),
                                   nearest->distance * SURROUNDINGS);
    g_autoptr(GArray) arcs = orr_chart_dup_arcs_within(self, around, focus);

    for (guint i = 0; i < self->scene.arcs->len; i++) {
        const OrrSceneArc *arc = &g_array_index(self->scene.arcs, OrrSceneArc, i);

        if (arc->role >= ORR_ARC_TRAP || !self->sparse)
            g_array_append_vals(arcs, &(OrrGraphArc){arc->from, arc->to}, 1);
    }
    for (guint i = 0; i < arcs->len; i++) {
        OrrGraphArc arc = g_array_index(arcs, OrrGraphArc, i);

        if (may_pass(self, nearest->point, arc.from, arc.to))
            try_arc(self, nearest, arc.from, arc.to);
    }
}

OrrPick orr_chart_pick(OrrChart *self, OrrPoint point, double reach, OrrPick picked)
{
    Nearest nearest = {point, reach, ORR_PICK_NONE};

    for (guint i = 0; i < self->shown->len; i++) {
        guint node = orr_chart_get_shown(self, i);
        double distance = orr_pill_distance(orr_chart_get_node(self, node)->pill, point);

        if (distance < nearest.distance)
            nearest = (Nearest){point, distance, {node, ORR_NO_NODE}};
    }
    if (nearest.pick.node == ORR_NO_NODE && (!self->sparse || reach < MAX_REACH_FOR_ARCS))
        try_arcs(self, &nearest, picked.node);
    return nearest.pick;
}

guint orr_chart_find_neighbour(const OrrChart *self, guint node, OrrPoint direction)
{
    OrrPoint here = orr_rect_centre(orr_chart_get_node(self, node)->pill);
    double best_cost = INFINITY;
    guint best = node;

    for (guint i = 0; i < self->shown->len; i++) {
        guint other = orr_chart_get_shown(self, i);
        OrrPoint away =
            orr_point_subtract(orr_rect_centre(orr_chart_get_node(self, other)->pill), here);
        double ahead = away.x * direction.x + away.y * direction.y;
        double cost = ahead + SIDEWAYS_COST * fabs(away.x * direction.y - away.y * direction.x);

        if (ahead > 1 && cost < best_cost) {
            best = other;
            best_cost = cost;
        }
    }
    return best;
}

OrrPick orr_chart_pick_next_arc(OrrChart *self, OrrPick picked, gboolean forward)
{
    g_autoptr(GArray) targets = orr_chart_dup_successors(self, picked.node);
    guint place = 0;

    g_array_append_vals(targets, &(guint){ORR_NO_NODE}, 1);
    while (place < targets->len - 1 && g_array_index(targets, guint, place) != picked.target)
        place++;
    place = (place + (forward ? 1 : targets->len - 1)) % targets->len;
    return (OrrPick){picked.node, g_array_index(targets, guint, place)};
}

gboolean orr_chart_shows(const OrrChart *self, OrrPick pick)
{
    return pick.node != ORR_NO_NODE && orr_chart_get_node(self, pick.node)->shown &&
           (pick.target == ORR_NO_NODE || orr_chart_get_node(self, pick.target)->shown);
}
