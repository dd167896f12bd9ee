/* The arcs of a chart that dot did not lay out. They keep clear of states and labels just as they
 * do in an automaton, and wind where no bow would get through. */
#include "core/chart/chart-private.h"

#include "core/diagram/arrange.h"
#include "core/paint/obstacles.h"

#define LEAST_CLEARANCE 5.0
#define PULL_STEP 24.0

enum {
    N_PULL_STEPS = 24, /* to either side */
    MAX_WINDING_ARCS = 24,
};

static OrrRect get_pill(const OrrChart *self, guint node)
{
    return orr_chart_get_node(self, node)->pill;
}

/* Pulls each end to a side of its own, as little as keeps the arc off the other states. The pulls
 * lie a part of the way along. Returns FALSE if no such curve gets through. */
static gboolean wind(const OrrObstacles *states, OrrRect from, OrrRect to, double part,
                     OrrCurve *arc)
{
    OrrPoint start = orr_rect_centre(from), end = orr_rect_centre(to);
    OrrPoint left = orr_point_left(orr_point_direction(start, end));
    double best_cost = INFINITY;

    for (int first = -N_PULL_STEPS; first <= N_PULL_STEPS; first++) {
        for (int second = -N_PULL_STEPS; second <= N_PULL_STEPS; second++) {
            OrrCurve curve = {
                start, orr_point_along(orr_point_mix(start, end, part), left, first * PULL_STEP),
                orr_point_along(orr_point_mix(end, start, part), left, second * PULL_STEP), end};

            if (hypot(first, second) < best_cost &&
                orr_obstacles_measure_clearance(states, &curve, from, to) >= LEAST_CLEARANCE) {
                *arc = orr_pill_trim(&curve, from, to);
                best_cost = hypot(first, second);
            }
        }
    }
    return best_cost < INFINITY;
}

static void wind_blocked_arcs(const OrrChart *self, GArray *figures)
{
    static const double parts[] = {1.0 / 3, 0, 0.6, -0.25};
    g_autoptr(OrrObstacles) states = orr_obstacles_new(self->shown->len);
    guint n_wound = 0;

    for (guint i = 0; i < self->shown->len; i++)
        orr_obstacles_add(states, ORR_OBSTACLE_STATE, get_pill(self, orr_chart_get_shown(self, i)));
    for (guint i = 0; i < figures->len && n_wound < MAX_WINDING_ARCS; i++) {
        OrrArcFigure *arc = &g_array_index(figures, OrrArcFigure, i);
        OrrRect from = get_pill(self, arc->from), to = get_pill(self, arc->to);

        if (arc->from == arc->to ||
            orr_obstacles_measure_clearance(states, &arc->curve, from, to) >= LEAST_CLEARANCE)
            continue;
        for (guint j = 0; j < G_N_ELEMENTS(parts); j++)
            if (wind(states, from, to, parts[j], &arc->curve))
                break;
        arc->label = orr_rect_around(orr_curve_at(&arc->curve, 0.5),
                                     (OrrSize){arc->label.width, arc->label.height});
        n_wound++;
    }
}

static void renumber_ends(GArray *figures, const guint *numbers)
{
    for (guint i = 0; i < figures->len; i++) {
        OrrArcFigure *arc = &g_array_index(figures, OrrArcFigure, i);

        arc->from = numbers[arc->from];
        arc->to = numbers[arc->to];
    }
}

void orr_chart_shape_bows(const OrrChart *self, GArray *figures)
{
    static OrrArc unshaped;
    g_autoptr(GArray) states = g_array_new(FALSE, FALSE, sizeof(OrrStateFigure));
    g_autoptr(GArray) notes = g_array_new(FALSE, FALSE, sizeof(OrrNoteFigure));
    g_autoptr(GPtrArray) drawn = g_ptr_array_new();
    g_autofree guint *places = g_new0(guint, self->nodes->len);

    for (guint i = 0; i < self->shown->len; i++) {
        guint node = orr_chart_get_shown(self, i);
        OrrStateFigure state = {.pill = get_pill(self, node), .initial = node == ORR_INITIAL_STATE};

        places[node] = i;
        g_array_append_val(states, state);
    }
    renumber_ends(figures, places);
    for (guint i = 0; i < figures->len; i++)
        g_ptr_array_add(drawn, &unshaped);
    orr_frame_arrange(&(OrrFrame){.states = states, .arcs = figures, .notes = notes}, drawn);
    renumber_ends(figures, (const guint *)self->shown->data);
    wind_blocked_arcs(self, figures);
}
