/* Everything is placed in turn, at the cheapest of a few candidates: arcs, ears with their labels,
 * the arcs' labels, and last the implied ears, which come and go without disturbing the rest. A
 * label that finds no place off the ears goes before them in a second try. */
#include "core/diagram/arrange.h"

#include "core/paint/obstacles.h"
#include "core/paint/shapes.h"

#define LABEL_GAP 4.0
#define LEAST_CLEARANCE 8.0

/* Between the middles of arcs that join the same two states. */
#define LANE_WIDTH 36.0

/* A label plainly belongs to its arc if every other is so much further from it. */
#define PLAIN_LEAD 8.0

/* A candidate must be better by this much, so that rounding never decides. */
#define NOTICEABLE 0.01

enum {
    /* With more arcs than this, labels no longer keep off lines and arcs try fewer detours. */
    MAX_CAREFUL_ARCS = 600,
    /* With more than this, a label may lie nearer to another arc than to its own. */
    MAX_COMPARED_ARCS = 120,
    N_CURVE_SAMPLES = 24,
    N_EAR_ANGLES = 24,
    N_LABEL_RINGS = 40,
};

typedef struct {
    OrrFrame *frame;
    const GPtrArray *drawn;
    OrrObstacles *obstacles;
    OrrPoint centre; /* of the states */
    gboolean careful;
    const gboolean *early; /* for each arc, whether its label goes before the ears; or NULL */
} Arranger;

static OrrArcFigure *get_arc(const Arranger *self, guint index)
{
    return &g_array_index(self->frame->arcs, OrrArcFigure, index);
}

static const OrrArc *get_drawn(const Arranger *self, guint index)
{
    static const OrrArc implied = {0};

    return self->drawn->pdata[index] ? self->drawn->pdata[index] : &implied;
}

static OrrRect get_pill(const Arranger *self, guint state)
{
    return g_array_index(self->frame->states, OrrStateFigure, state).pill;
}

static OrrSize get_label_size(const OrrArcFigure *arc)
{
    return (OrrSize){arc->label.width, arc->label.height};
}

/* Beside a slanting line it is a corner that lies at the point, so that a long label does not slide
 * along the line. */
static OrrRect place_beside(OrrPoint point, OrrPoint direction, OrrSize size, double gap)
{
    OrrPoint lean = {CLAMP(3 * direction.x, -1, 1) * size.width / 2,
                     CLAMP(3 * direction.y, -1, 1) * size.height / 2};
    double rest =
        orr_size_find_extent(size, direction) - lean.x * direction.x - lean.y * direction.y;

    return orr_rect_around(orr_point_along(orr_point_add(point, lean), direction, gap + rest),
                           size);
}

/* Covering a state or a text is worse than any number of lines. */
static double price_label(const Arranger *self, OrrRect label, gboolean *covers)
{
    OrrOverlap overlap = orr_obstacles_measure(self->obstacles, orr_rect_grow(label, 0.5));
    double covered = overlap.area[ORR_OBSTACLE_STATE] + overlap.area[ORR_OBSTACLE_TEXT];

    if (covers)
        *covers = covered > 0;
    return (covered > 0 ? 2000 + covered : 0) + 2 * overlap.area[ORR_OBSTACLE_LINE];
}

/* 1 if the left of a line faces away from the middle of the automaton, and otherwise -1. */
static double find_outer_side(const Arranger *self, OrrPoint from, OrrPoint to)
{
    OrrPoint left = orr_point_left(orr_point_direction(from, to));
    OrrPoint out = orr_point_subtract(orr_point_mix(from, to, 0.5), self->centre);
    double outward = left.x * out.x + left.y * out.y;

    if (fabs(outward) > 1)
        return outward > 0 ? 1 : -1;
    return left.y - left.x / 100 < 0 ? 1 : -1;
}

static void set_curve(Arranger *self, OrrArcFigure *arc, OrrCurve curve)
{
    arc->curve = curve;
    arc->bounds = orr_rect_grow(orr_curve_bounds(&curve), 6);
    if ((self->careful && !arc->minor) || arc->from == arc->to)
        orr_obstacles_add_line(self->obstacles, &curve);
}

/* Arcs */

/* The arcs between the same two states, whichever way they run. */
typedef struct {
    const guint *arcs;
    guint n_arcs;
    double lane_width;
    GArray *lanes; /* those taken, as bends of an arc from the lower state to the higher */
} Bundle;

static double get_sense(const OrrArcFigure *arc)
{
    return arc->from < arc->to ? 1 : -1;
}

static void bend_arc(Arranger *self, Bundle *bundle, OrrArcFigure *arc, double bend)
{
    OrrRect from = get_pill(self, arc->from), to = get_pill(self, arc->to);
    OrrCurve whole = orr_curve_bent(orr_rect_centre(from), orr_rect_centre(to), bend);
    double lane = bend * get_sense(arc);

    arc->bend = bend;
    arc->middle = orr_curve_at(&whole, 0.5);
    set_curve(self, arc, orr_pill_trim(&whole, from, to));
    g_array_append_val(bundle->lanes, lane);
}

static gboolean is_lane_taken(const Bundle *bundle, double lane)
{
    for (guint i = bundle->lanes->len; i-- > 0;)
        if (fabs(g_array_index(bundle->lanes, double, i) - lane) < LANE_WIDTH * 0.7)
            return TRUE;
    return FALSE;
}

/* The bend nearest to the wanted one that keeps clear of other states and of its bundle. */
static double choose_bend(const Arranger *self, const Bundle *bundle, const OrrArcFigure *arc,
                          double wanted)
{
    static const double detours[] = {0,   12,  24,  36,  48,  60,  72,  84,  100,
                                     120, 140, 165, 190, 220, 250, 290, 330, 380};
    OrrRect from = get_pill(self, arc->from), to = get_pill(self, arc->to);
    OrrPoint start = orr_rect_centre(from), end = orr_rect_centre(to);
    double side = wanted != 0 ? copysign(1, wanted) : find_outer_side(self, start, end);
    guint n_tries = self->careful && !arc->minor ? 2 * G_N_ELEMENTS(detours) : 12;
    double best = wanted, best_cost = INFINITY;

    for (guint i = 1; i < n_tries && best_cost > detours[i / 2]; i++) {
        double bend = wanted + detours[i / 2] * (i % 2 ? -side : side);
        OrrCurve curve = orr_curve_bent(start, end, bend);
        double clearance = orr_obstacles_measure_clearance(self->obstacles, &curve, from, to);
        double cost = detours[i / 2];

        /* An arc that must bend at all had better give the state a wide berth. */
        if (clearance < LEAST_CLEARANCE)
            cost += 400 + 10 * (LEAST_CLEARANCE - clearance);
        else if (bend != wanted)
            cost += 3 * (ORR_AMPLE_CLEARANCE - clearance);
        if (self->careful && is_lane_taken(bundle, bend * get_sense(arc)))
            cost += 5000;
        if (cost < best_cost - NOTICEABLE) {
            best = bend;
            best_cost = cost;
        }
    }
    return best;
}

/* Two arcs have their labels on the outside; between more there must be room for them. */
static double measure_lane(const Arranger *self, const guint *arcs, guint n_arcs)
{
    double width = LANE_WIDTH;

    for (guint i = 0; n_arcs > 2 && i < n_arcs; i++) {
        const OrrArcFigure *arc = get_arc(self, arcs[i]);
        OrrPoint along = orr_point_direction(orr_rect_centre(get_pill(self, arc->from)),
                                             orr_rect_centre(get_pill(self, arc->to)));

        width = fmax(width, 2 * orr_size_find_extent(get_label_size(arc), orr_point_left(along)) +
                                4 * LABEL_GAP);
    }
    return width;
}

static void shape_bundle(Arranger *self, Bundle *bundle)
{
    guint n_free = 0;
    double lane;

    for (guint i = 0; i < bundle->n_arcs; i++) {
        const OrrArc *drawn = get_drawn(self, bundle->arcs[i]);

        if (drawn->shaped)
            bend_arc(self, bundle, get_arc(self, bundle->arcs[i]), drawn->bend);
        else
            n_free++;
    }
    /* An arc shaped by hand keeps its lane, so that bending one does not straighten another. */
    lane = (bundle->n_arcs - 1) * bundle->lane_width / 2;
    for (guint i = 0; n_free > 0 && i < bundle->n_arcs; i++) {
        OrrArcFigure *arc = get_arc(self, bundle->arcs[i]);
        double wanted = (lane - i * bundle->lane_width) * get_sense(arc);

        if (!get_drawn(self, bundle->arcs[i])->shaped)
            bend_arc(self, bundle, arc, choose_bend(self, bundle, arc, wanted));
    }
}

static guint64 get_pair(const OrrArcFigure *arc)
{
    return (guint64)MIN(arc->from, arc->to) << 32 | MAX(arc->from, arc->to);
}

static int compare_arcs(gconstpointer a, gconstpointer b, gpointer self)
{
    const OrrArcFigure *first = get_arc(self, *(const guint *)a);
    const OrrArcFigure *second = get_arc(self, *(const guint *)b);

    if (get_pair(first) != get_pair(second))
        return get_pair(first) < get_pair(second) ? -1 : 1;
    return (first->from > second->from) - (first->from < second->from);
}

static void shape_arcs(Arranger *self)
{
    g_autoptr(GArray) order = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(GArray) lanes = g_array_new(FALSE, FALSE, sizeof(double));

    for (guint i = 0; i < self->frame->arcs->len; i++)
        if (get_arc(self, i)->from != get_arc(self, i)->to)
            g_array_append_val(order, i);
    g_array_sort_with_data(order, compare_arcs, self);
    for (guint first = 0, n; first < order->len; first += n) {
        const guint *arcs = &g_array_index(order, guint, first);

        for (n = 1; first + n < order->len; n++)
            if (get_pair(get_arc(self, arcs[n])) != get_pair(get_arc(self, arcs[0])))
                break;
        g_array_set_size(lanes, 0);
        shape_bundle(self, &(Bundle){arcs, n, measure_lane(self, arcs, n), lanes});
    }
}

/* Labels */

typedef struct {
    OrrRect box;
    double cost;
    gboolean covers;
} Spot;

static double measure_gap(OrrRect label, const OrrCurve *curve)
{
    double nearest = INFINITY;

    for (int i = 0; i <= N_CURVE_SAMPLES; i++) {
        OrrPoint point = orr_curve_at(curve, (double)i / N_CURVE_SAMPLES);
        OrrPoint edge = {CLAMP(point.x, label.x, label.x + label.width),
                         CLAMP(point.y, label.y, label.y + label.height)};

        nearest = fmin(nearest, orr_point_distance(point, edge));
    }
    return nearest;
}

/* A label could be taken for another arc's if it is nearer to that one. */
static double price_doubt(const Arranger *self, const OrrArcFigure *arc, const OrrCurve *curve,
                          OrrRect label)
{
    if (self->frame->arcs->len > MAX_COMPARED_ARCS)
        return 0;

    double gap = measure_gap(label, curve), lead = PLAIN_LEAD;
    OrrRect near = orr_rect_grow(label, gap + PLAIN_LEAD);
    for (guint i = 0; i < self->frame->arcs->len; i++) {
        const OrrArcFigure *other = get_arc(self, i);

        if (other != arc && !orr_rect_is_none(other->bounds) &&
            orr_rect_overlaps(near, other->bounds))
            lead = fmin(lead, measure_gap(label, &other->curve) - gap);
    }
    return (lead < 0 ? 800 : 0) + 5 * (PLAIN_LEAD - lead);
}

static void try_spot(const Arranger *self, Spot *best, const OrrArcFigure *arc, OrrRect box,
                     double dislike)
{
    Spot spot = {box, dislike};

    if (dislike >= best->cost)
        return;
    spot.cost += price_label(self, box, &spot.covers);
    if (spot.cost < best->cost)
        spot.cost += price_doubt(self, arc, &arc->curve, box);
    if (spot.cost < best->cost - NOTICEABLE)
        *best = spot;
}

static void try_along_arc(const Arranger *self, Spot *best, const OrrArcFigure *arc)
{
    static const double from_middle[] = {0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.12, 0.88};
    /* A minor arc may be long, and is read from its state. */
    static const double from_start[] = {0.2, 0.28, 0.14, 0.36, 0.44, 0.52, 0.08, 0.62, 0.74};
    gboolean ear = arc->from == arc->to;
    const double *places = arc->minor && !ear ? from_start : from_middle;
    double outer = ear              ? 1
                   : arc->bend != 0 ? copysign(1, arc->bend)
                                    : find_outer_side(self, arc->curve.start, arc->curve.end);

    for (guint i = 0; i < G_N_ELEMENTS(from_middle) && best->cost > 3 * i; i++) {
        OrrPoint point = orr_curve_at(&arc->curve, places[i]);
        OrrPoint left = orr_point_left(orr_curve_direction(&arc->curve, places[i]));
        OrrPoint out = orr_point_along((OrrPoint){0}, left, outer);
        OrrPoint in = orr_point_along((OrrPoint){0}, left, -outer);
        OrrSize size = get_label_size(arc);

        try_spot(self, best, arc, place_beside(point, out, size, LABEL_GAP), 3 * i);
        if (!ear)
            try_spot(self, best, arc, place_beside(point, in, size, LABEL_GAP), 3 * i + 8);
    }
}

/* The last resort: ever further from the arc, until the label covers nothing. */
static void try_around_arc(const Arranger *self, Spot *best, const OrrArcFigure *arc)
{
    int n_rings = self->careful ? N_LABEL_RINGS : 2;

    for (int ring = 1; best->covers && ring <= n_rings; ring++) {
        for (int i = 0; i < 12; i++) {
            OrrPoint out = orr_point_at_angle(i * G_PI / 6 - G_PI / 2);

            try_spot(self, best, arc,
                     place_beside(arc->middle, out, get_label_size(arc), ring * 10), ring * 20);
        }
    }
}

static void place_label(Arranger *self, guint index)
{
    OrrArcFigure *arc = get_arc(self, index);
    const OrrArc *drawn = get_drawn(self, index);
    Spot best = {orr_rect_around(arc->middle, get_label_size(arc)), INFINITY};

    if (drawn->label_moved) {
        best.box =
            orr_rect_around(orr_point_add(arc->middle, drawn->label_offset), get_label_size(arc));
    } else {
        try_along_arc(self, &best, arc);
        try_around_arc(self, &best, arc);
    }
    arc->label = best.box;
    orr_obstacles_add(self->obstacles, ORR_OBSTACLE_TEXT, orr_rect_grow(arc->label, 1.5));
}

/* Ears */

static double price_ear(const Arranger *self, const OrrArcFigure *ear, double angle)
{
    OrrPoint out = orr_point_at_angle(angle);
    OrrPoint foot = orr_pill_rim(get_pill(self, ear->from), out);
    OrrRect loop = orr_rect_around(orr_point_along(foot, out, ORR_EAR_REACH * 0.7),
                                   (OrrSize){ORR_EAR_REACH + 10, ORR_EAR_REACH + 10});
    OrrRect label = place_beside(orr_point_along(foot, out, ORR_EAR_REACH), out,
                                 get_label_size(ear), LABEL_GAP);
    OrrOverlap overlap = orr_obstacles_measure(self->obstacles, loop);
    OrrRect tip = orr_rect_around(orr_point_along(foot, out, ORR_EAR_REACH), (OrrSize){14, 14});
    OrrCurve curve = orr_pill_ear(get_pill(self, ear->from), angle, ORR_EAR_REACH);

    return 6 * overlap.area[ORR_OBSTACLE_LINE] + 3 * overlap.area[ORR_OBSTACLE_TEXT] +
           20 * orr_obstacles_measure(self->obstacles, tip).area[ORR_OBSTACLE_STATE] +
           fmin(price_label(self, label, NULL) + price_doubt(self, ear, &curve, label), 300);
}

/* Straight up or down looks best, and of those the one that points out of the automaton. */
static double choose_ear_angle(const Arranger *self, const OrrArcFigure *ear)
{
    gboolean low = orr_rect_centre(get_pill(self, ear->from)).y > self->centre.y + 1;
    double best = 0, best_cost = INFINITY;

    for (int i = 0; i < N_EAR_ANGLES; i++) {
        double degrees = fmod((low ? 90 : 270) + i * 360.0 / N_EAR_ANGLES, 360);
        double cost = i == 0 ? 0 : i == N_EAR_ANGLES / 2 ? 5 : fmod(degrees, 45) == 0 ? 20 : 30;

        if (cost >= best_cost)
            continue;
        cost += price_ear(self, ear, degrees * G_PI / 180);
        if (cost < best_cost - NOTICEABLE) {
            best = degrees;
            best_cost = cost;
        }
    }
    return best;
}

static void place_ear(Arranger *self, guint index)
{
    OrrArcFigure *ear = get_arc(self, index);
    const OrrArc *drawn = get_drawn(self, index);

    ear->bend = drawn->shaped ? drawn->bend : choose_ear_angle(self, ear);
    set_curve(self, ear,
              orr_pill_ear(get_pill(self, ear->from), ear->bend * G_PI / 180, ORR_EAR_REACH));
    ear->middle = orr_curve_at(&ear->curve, 0.5);
    place_label(self, index);
}

static void add_fixed_obstacles(Arranger *self)
{
    const OrrFrame *frame = self->frame;

    for (guint i = 0; i < frame->states->len; i++) {
        const OrrStateFigure *state = &g_array_index(frame->states, OrrStateFigure, i);
        OrrPoint centre = orr_rect_centre(state->pill);

        self->centre = orr_point_along(self->centre, centre, 1.0 / frame->states->len);
        orr_obstacles_add(self->obstacles, ORR_OBSTACLE_STATE, state->pill);
        if (state->initial)
            orr_obstacles_add(self->obstacles, ORR_OBSTACLE_TEXT,
                              (OrrRect){state->pill.x - ORR_INITIAL_MARK_LENGTH, centre.y - 5,
                                        ORR_INITIAL_MARK_LENGTH, 10});
    }
    for (guint i = 0; i < frame->notes->len; i++)
        orr_obstacles_add(self->obstacles, ORR_OBSTACLE_TEXT,
                          g_array_index(frame->notes, OrrNoteFigure, i).box);
}

/* What the user has placed goes before what is free to make way for it. */
typedef enum {
    TURN_MOVED_LABEL,
    TURN_SHAPED_EAR,
    TURN_EARLY_LABEL,
    TURN_EAR,
    TURN_LABEL,
    TURN_MINOR_LABEL,
    TURN_IMPLIED_EAR,
    N_TURNS,
} Turn;

static Turn get_turn(const Arranger *self, guint index)
{
    const OrrArcFigure *arc = get_arc(self, index);
    const OrrArc *drawn = get_drawn(self, index);

    if (self->early && self->early[index])
        return TURN_EARLY_LABEL;
    if (arc->from != arc->to)
        return drawn->label_moved ? TURN_MOVED_LABEL : arc->minor ? TURN_MINOR_LABEL : TURN_LABEL;
    if (arc->id == ORR_NO_ID)
        return TURN_IMPLIED_EAR;
    return drawn->shaped ? TURN_SHAPED_EAR : TURN_EAR;
}

static void arrange(OrrFrame *frame, const GPtrArray *drawn, const gboolean *early)
{
    g_autoptr(OrrObstacles) obstacles = orr_obstacles_new(frame->states->len + frame->arcs->len);
    Arranger self = {frame, drawn, obstacles, .careful = frame->arcs->len <= MAX_CAREFUL_ARCS,
                     early};

    for (guint i = 0; i < frame->arcs->len; i++)
        get_arc(&self, i)->bounds = ORR_RECT_NONE;
    add_fixed_obstacles(&self);
    shape_arcs(&self);
    for (Turn turn = 0; turn < N_TURNS; turn++) {
        for (guint i = 0; i < frame->arcs->len; i++) {
            if (get_turn(&self, i) != turn)
                continue;
            if (get_arc(&self, i)->from == get_arc(&self, i)->to)
                place_ear(&self, i);
            else
                place_label(&self, i);
        }
    }
}

/* Counts the labels that were free to keep off the drawn ears but lie on one, and marks them. */
static guint find_labels_on_ears(OrrFrame *frame, const GPtrArray *drawn, gboolean *marks)
{
    const Arranger self = {frame, drawn};
    guint n_found = 0;

    for (guint i = 0; i < frame->arcs->len; i++) {
        if (get_turn(&self, i) != TURN_LABEL)
            continue;

        OrrRect label = get_arc(&self, i)->label;
        for (guint j = 0; j < frame->arcs->len; j++) {
            const OrrArcFigure *ear = get_arc(&self, j);

            if (ear->from == ear->to && ear->id != ORR_NO_ID &&
                orr_rect_overlaps(label, ear->bounds) && measure_gap(label, &ear->curve) < 1) {
                marks[i] = TRUE;
                n_found++;
                break;
            }
        }
    }
    return n_found;
}

void orr_frame_arrange(OrrFrame *frame, const GPtrArray *drawn)
{
    gboolean early[MAX_COMPARED_ARCS] = {FALSE};

    arrange(frame, drawn, NULL);
    if (frame->arcs->len > MAX_COMPARED_ARCS)
        return;

    guint n_on_ears = find_labels_on_ears(frame, drawn, early);
    if (n_on_ears == 0)
        return;
    arrange(frame, drawn, early);
    if (find_labels_on_ears(frame, drawn, early) >= n_on_ears)
        arrange(frame, drawn, NULL);
}
