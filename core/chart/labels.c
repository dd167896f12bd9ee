/* The labels of a chart's arcs: their font, and places where they touch nothing. dot leaves room
 * for a label, but may run another arc through that room, and the ends of arcs move afterwards. */
#include "core/chart/chart-private.h"

#include "core/chart/marks.h"
#include "core/paint/obstacles.h"

/* From a label to its arc, at the least and for each further try. */
#define LABEL_GAP 4.0
#define GAP_STEP 5.0

/* Two labels that lay closer would read as one. */
#define LABEL_BERTH 7.0

#define ARROWHEAD_SIZE 12.0

enum {
    N_PLACES = 24, /* along an arc */
    N_GAPS = 4,
};

OrrFont orr_chart_get_label_font(const OrrChart *self)
{
    return self->options.lettering == ORR_LETTERING_LARGE ? ORR_FONT_LARGE_GUARD : ORR_FONT_GUARD;
}

OrrRect orr_chart_get_label_box(const OrrChart *self, const OrrChartArc *arc)
{
    return orr_rect_around(arc->label_centre,
                           orr_font_measure(orr_chart_get_label_font(self), arc->label));
}

static OrrRect get_badge(OrrPoint centre)
{
    return orr_rect_around(centre, (OrrSize){2.5 * ORR_BADGE_RADIUS, 2 * ORR_BADGE_RADIUS});
}

static double measure_lines(const OrrObstacles *obstacles, OrrPoint badge)
{
    return orr_obstacles_measure(obstacles, get_badge(badge)).area[ORR_OBSTACLE_LINE];
}

/* Slides a state's first two badges to where they hide the least of its arcs. */
static void shift_badges(const OrrObstacles *obstacles, OrrNode *node)
{
    double best_cost = INFINITY;

    for (guint i = 0; i * GAP_STEP < node->pill.width - 3 * ORR_BADGE_RADIUS; i++) {
        double shift = i * GAP_STEP;
        double cost = 2 * measure_lines(obstacles, orr_mark_find_place(node->pill, shift, 0)) +
                      measure_lines(obstacles, orr_mark_find_place(node->pill, shift, 1));

        if (cost < best_cost) {
            best_cost = cost;
            node->badge_shift = shift;
        }
    }
}

static void add_state(OrrObstacles *obstacles, const OrrNode *node)
{
    OrrRect pill = node->pill;

    orr_obstacles_add(obstacles, ORR_OBSTACLE_STATE, orr_rect_grow(pill, 2));
    orr_obstacles_add(obstacles, ORR_OBSTACLE_TEXT, get_badge(orr_tag_find_sphere_place(pill)));
    orr_obstacles_add(obstacles, ORR_OBSTACLE_LINE, get_badge(orr_mark_find_truth_place(pill)));
    orr_obstacles_add(obstacles, ORR_OBSTACLE_LINE,
                      get_badge(orr_mark_find_place(pill, node->badge_shift, 0)));
}

static void add_arc(OrrObstacles *obstacles, const OrrChartArc *arc)
{
    const OrrCurve *curves = (const OrrCurve *)arc->curves->data;
    const OrrCurve *last = &curves[arc->curves->len - 1];

    for (const OrrCurve *curve = curves; curve <= last; curve++) {
        /* The halves lie closer to their chords, by which lines are measured out. */
        OrrCurve halves[] = {orr_curve_part(curve, 0, 0.5), orr_curve_part(curve, 0.5, 1)};

        orr_obstacles_add_line(obstacles, &halves[0]);
        orr_obstacles_add_line(obstacles, &halves[1]);
    }
    orr_obstacles_add(obstacles, ORR_OBSTACLE_LINE,
                      orr_rect_around(orr_point_along(last->end, orr_curve_direction(last, 1),
                                                      -ARROWHEAD_SIZE / 2),
                                      (OrrSize){ARROWHEAD_SIZE, ARROWHEAD_SIZE}));
}

/* Covering a state or a text is worse than any number of lines. */
static double price(const OrrObstacles *obstacles, OrrRect label)
{
    OrrOverlap overlap = orr_obstacles_measure(obstacles, label);
    double covered = overlap.area[ORR_OBSTACLE_STATE] + overlap.area[ORR_OBSTACLE_TEXT];
    double crossed = overlap.area[ORR_OBSTACLE_LINE];

    return (covered > 0 ? 2000 + covered : 0) + (crossed > 0 ? 100 + 2 * crossed : 0);
}

/* Where a label lies already, it may also be too far from its arc to be taken for that one's. */
static double price_as_it_lies(const OrrObstacles *obstacles, const OrrChartArc *arc, OrrRect label)
{
    OrrRect near = orr_rect_grow(label, LABEL_GAP + (N_GAPS - 1) * GAP_STEP);

    for (guint i = 0; i < arc->curves->len * N_PLACES; i++)
        if (orr_rect_contains(near,
                              orr_curve_at(&g_array_index(arc->curves, OrrCurve, i / N_PLACES),
                                           (double)(i % N_PLACES) / N_PLACES)))
            return price(obstacles, label);
    return price(obstacles, label) + 90;
}

/* Beside the arc, as near to it and to its middle as a clear place can be found. */
static OrrPoint find_place(const OrrObstacles *obstacles, const OrrChartArc *arc, OrrRect label)
{
    OrrSize size = {label.width, label.height};
    OrrPoint best = arc->label_centre;
    double best_cost = price_as_it_lies(obstacles, arc, label);

    for (guint i = 1; i < N_PLACES; i++) {
        double way = (double)i / N_PLACES, t = way * arc->curves->len;
        const OrrCurve *curve = &g_array_index(arc->curves, OrrCurve, (guint)t);
        OrrPoint point = orr_curve_at(curve, t - floor(t));
        OrrPoint left = orr_point_left(orr_curve_direction(curve, t - floor(t)));
        double extent = orr_size_find_extent(size, left);

        for (guint j = 0; j < 2 * N_GAPS; j++) {
            guint n_steps = j / 2;
            double away = extent + LABEL_GAP + n_steps * GAP_STEP;
            OrrPoint centre = orr_point_along(point, left, j % 2 ? -away : away);
            double cost = 40 * fabs(way - 0.5) + 12 * n_steps;

            if (cost < best_cost)
                cost += price(obstacles, orr_rect_around(centre, size));
            if (cost < best_cost) {
                best = centre;
                best_cost = cost;
            }
        }
    }
    return best;
}

static double price_line(const OrrObstacles *obstacles, const OrrCurve *line)
{
    double cost = 0;

    /* The tip is left out, as it lies at its state. */
    for (int i = 0; i < 4; i++)
        cost += price(obstacles, orr_rect_around(orr_curve_at(line, i * 0.17),
                                                 (OrrSize){ARROWHEAD_SIZE, ARROWHEAD_SIZE}));
    return cost;
}

/* To the west if no arc is in the way, and else on the side that is clearest. */
static void place_initial_mark(OrrChart *self, OrrObstacles *obstacles)
{
    static const double degrees[] = {180, 270, 90, 0, 225, 135, 315, 45, 200, 160, 245, 115};
    OrrRect pill = orr_chart_get_node(self, ORR_INITIAL_STATE)->pill;
    double best_cost = INFINITY;
    OrrCurve mark;

    for (guint i = 0; i < G_N_ELEMENTS(degrees); i++) {
        OrrPoint side = orr_point_at_angle(degrees[i] * G_PI / 180);

        mark = orr_pill_find_initial_mark(pill, side);
        double cost = price_line(obstacles, &mark);
        if (cost < best_cost) {
            best_cost = cost;
            self->initial_side = side;
        }
    }
    mark = orr_pill_find_initial_mark(pill, self->initial_side);
    orr_obstacles_add(obstacles, ORR_OBSTACLE_TEXT, orr_rect_grow(orr_curve_bounds(&mark), 5));
}

void orr_chart_clear_labels(OrrChart *self)
{
    g_autoptr(OrrObstacles) obstacles = orr_obstacles_new(self->nodes->len + self->arcs->len);
    g_autoptr(GPtrArray) crowded = g_ptr_array_new();

    for (guint i = 0; i < self->arcs->len; i++)
        add_arc(obstacles, self->arcs->pdata[i]);
    for (guint i = 0; i < self->shown->len; i++) {
        shift_badges(obstacles, orr_chart_get_node(self, orr_chart_get_shown(self, i)));
        add_state(obstacles, orr_chart_get_node(self, orr_chart_get_shown(self, i)));
    }
    if (orr_chart_get_node(self, ORR_INITIAL_STATE)->shown)
        place_initial_mark(self, obstacles);
    for (guint i = 0; i < self->arcs->len; i++) {
        OrrChartArc *arc = self->arcs->pdata[i];

        if (!arc->labelled || !*arc->label)
            continue;
        if (price_as_it_lies(obstacles, arc, orr_chart_get_label_box(self, arc)) > 0)
            g_ptr_array_add(crowded, arc);
        else
            orr_obstacles_add(obstacles, ORR_OBSTACLE_TEXT,
                              orr_rect_grow(orr_chart_get_label_box(self, arc), LABEL_BERTH));
    }
    for (guint i = 0; i < crowded->len; i++) {
        OrrChartArc *arc = crowded->pdata[i];

        arc->label_centre = find_place(obstacles, arc, orr_chart_get_label_box(self, arc));
        orr_obstacles_add(obstacles, ORR_OBSTACLE_TEXT,
                          orr_rect_grow(orr_chart_get_label_box(self, arc), LABEL_BERTH));
    }
}
