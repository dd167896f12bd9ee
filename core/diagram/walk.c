#include "core/diagram/walk.h"

#include "core/base/text.h"
#include "core/paint/shapes.h"

#define STATE_STEP ((OrrSize){180, 140})
#define FRAME_GAP 80.0

/* Around a new state, for its arcs. */
#define ELBOW_ROOM 44.0

/* States that are added one by one fill a shape so much wider than high. */
#define ASPECT 1.7

/* How much further a new state goes rather than lie in the way. */
#define DETOUR 200.0

enum {
    MAX_RINGS = 12
};

static const OrrStateFigure *get_state(const OrrFrame *frame, guint index)
{
    return &g_array_index(frame->states, OrrStateFigure, index);
}

static const OrrArcFigure *get_arc(const OrrFrame *frame, guint index)
{
    return &g_array_index(frame->arcs, OrrArcFigure, index);
}

static OrrId find_neighbour(const OrrDiagram *self, OrrPoint from, OrrPoint direction)
{
    OrrId best = ORR_NO_ID;
    double best_cost = INFINITY;

    for (guint i = 0; i < orr_diagram_get_n_frames(self); i++) {
        const OrrFrame *frame = orr_diagram_get_frame(self, i);

        for (guint j = 0; j < frame->states->len; j++) {
            OrrPoint step = orr_point_subtract(orr_rect_centre(get_state(frame, j)->pill), from);
            double ahead = step.x * direction.x + step.y * direction.y;
            double cost = ahead + 2 * fabs(step.x * direction.y - step.y * direction.x);

            if (ahead > 1 && cost < best_cost) {
                best = get_state(frame, j)->id;
                best_cost = cost;
            }
        }
    }
    return best;
}

OrrId orr_diagram_find_toward(const OrrDiagram *self, OrrId from, OrrPoint direction)
{
    OrrHit hit = orr_diagram_find(self, from);
    const OrrFrame *frame = hit.frame;

    if (hit.state || hit.arc || hit.note)
        return find_neighbour(self, hit.arc ? hit.arc->middle : orr_rect_centre(hit.bounds),
                              direction);
    if (!frame && orr_diagram_get_n_frames(self) > 0)
        frame = orr_diagram_get_frame(self, 0);
    return frame && frame->states->len > 0 ? get_state(frame, 0)->id : ORR_NO_ID;
}

static void tour_notes(GArray *ids, const GArray *notes)
{
    for (guint i = 0; i < notes->len; i++)
        g_array_append_val(ids, g_array_index(notes, OrrNoteFigure, i).id);
}

static int compare_sources(gconstpointer a, gconstpointer b)
{
    const OrrArcFigure *first = a, *second = b;

    return (first->from > second->from) - (first->from < second->from);
}

static void tour_frame(GArray *ids, const OrrFrame *frame)
{
    g_autoptr(GArray) arcs = g_array_new(FALSE, FALSE, sizeof(OrrArcFigure));
    guint next = 0;

    g_array_append_vals(arcs, frame->arcs->data, frame->arcs->len);
    g_array_sort(arcs, compare_sources);
    g_array_append_val(ids, frame->id);
    for (guint i = 0; i < frame->states->len; i++) {
        g_array_append_val(ids, get_state(frame, i)->id);
        for (; next < arcs->len && g_array_index(arcs, OrrArcFigure, next).from == i; next++)
            if (g_array_index(arcs, OrrArcFigure, next).id != ORR_NO_ID)
                g_array_append_val(ids, g_array_index(arcs, OrrArcFigure, next).id);
    }
    tour_notes(ids, frame->notes);
}

OrrId orr_diagram_find_next(const OrrDiagram *self, OrrId from, gboolean forward)
{
    g_autoptr(GArray) ids = g_array_new(FALSE, FALSE, sizeof(OrrId));

    for (guint i = 0; i < orr_diagram_get_n_frames(self); i++)
        tour_frame(ids, orr_diagram_get_frame(self, i));
    tour_notes(ids, orr_diagram_get_notes(self));
    if (ids->len == 0)
        return ORR_NO_ID;

    guint next = forward ? 0 : ids->len - 1;
    for (guint i = 0; i < ids->len; i++)
        if (g_array_index(ids, OrrId, i) == from)
            next = (i + (forward ? 1 : ids->len - 1)) % ids->len;
    return g_array_index(ids, OrrId, next);
}

static OrrRect get_new_pill(OrrPoint place)
{
    return orr_rect_around(place, (OrrSize){ORR_PILL_MIN_WIDTH, ORR_PILL_HEIGHT});
}

static gboolean has_room_within(const OrrFrame *frame, OrrPoint place)
{
    OrrRect box = orr_rect_grow(get_new_pill(place), ELBOW_ROOM);

    for (guint i = 0; i < frame->states->len; i++)
        if (orr_rect_overlaps(box, get_state(frame, i)->pill))
            return FALSE;
    for (guint i = 0; i < frame->notes->len; i++)
        if (orr_rect_overlaps(box, g_array_index(frame->notes, OrrNoteFigure, i).box))
            return FALSE;
    return TRUE;
}

static gboolean is_on_neighbour(const OrrDiagram *self, const OrrFrame *frame, OrrPoint place)
{
    OrrRect box = orr_rect_grow(get_new_pill(place), ELBOW_ROOM);

    for (guint i = 0; i < orr_diagram_get_n_frames(self); i++) {
        const OrrFrame *other = orr_diagram_get_frame(self, i);

        if (other != frame && orr_rect_overlaps(box, other->tight))
            return TRUE;
    }
    return FALSE;
}

static gboolean has_room(const OrrDiagram *self, const OrrFrame *frame, OrrPoint place)
{
    return has_room_within(frame, place) && !is_on_neighbour(self, frame, place);
}

/* A place is dear if it stretches the automaton, lies far off or on an arc, or has a neighbour make
 * way. A third state in a row would also leave no straight way back to the first. */
static double price_place(const OrrDiagram *self, const OrrFrame *frame, OrrPoint near,
                          OrrPoint place)
{
    OrrRect extent = get_new_pill(place);
    double cost = orr_point_distance(near, place);

    for (guint i = 0; i < frame->states->len; i++)
        extent = orr_rect_union(extent, get_new_pill(orr_rect_centre(get_state(frame, i)->pill)));
    for (guint i = 0; i < frame->arcs->len; i++) {
        const OrrArcFigure *arc = get_arc(frame, i);

        if (arc->from != arc->to && orr_rect_overlaps(arc->bounds, get_new_pill(place)) &&
            orr_curve_distance(&arc->curve, place) < ELBOW_ROOM)
            cost += DETOUR;
    }
    return cost + 2 * fmax(extent.width / ASPECT, extent.height) +
           (is_on_neighbour(self, frame, place) ? DETOUR : 0);
}

OrrPoint orr_diagram_find_room_for_state(const OrrDiagram *self, const OrrFrame *frame,
                                         OrrPoint near)
{
    static const OrrPoint steps[] = {{1, 0}, {0, 1},  {-1, 0}, {0, -1},
                                     {1, 1}, {-1, 1}, {1, -1}, {-1, -1}};
    OrrPoint best = {frame->box.x + frame->box.width + ORR_PILL_MIN_WIDTH, near.y};
    double least = INFINITY;

    if (frame->states->len == 0)
        return orr_rect_centre(frame->box);
    for (int ring = 1; ring <= MAX_RINGS && isinf(least); ring++) {
        for (guint i = 0; i < G_N_ELEMENTS(steps); i++) {
            OrrPoint place = {near.x + ring * steps[i].x * STATE_STEP.width,
                              near.y + ring * steps[i].y * STATE_STEP.height};
            double cost =
                has_room_within(frame, place) ? price_place(self, frame, near, place) : INFINITY;

            if (cost < least - 1) {
                best = place;
                least = cost;
            }
        }
    }
    return best;
}

OrrPoint orr_diagram_find_room_on_arc(const OrrDiagram *self, const OrrFrame *frame,
                                      const OrrArcFigure *arc)
{
    OrrPoint left = orr_point_left(orr_curve_direction(&arc->curve, 0.5));
    OrrPoint out = orr_point_subtract(arc->middle, orr_rect_centre(frame->box));
    double outward = copysign(ORR_PILL_HEIGHT / 2, left.x * out.x + left.y * out.y);

    for (int step = 0; step <= MAX_RINGS; step++) {
        OrrPoint outer = orr_point_along(arc->middle, left, step * outward);
        OrrPoint inner = orr_point_along(arc->middle, left, -step * outward);

        if (has_room(self, frame, outer))
            return outer;
        if (has_room(self, frame, inner))
            return inner;
    }
    return orr_diagram_find_room_for_state(self, frame, arc->middle);
}

OrrPoint orr_diagram_find_room_for_frame(const OrrDiagram *self, OrrSize size)
{
    OrrRect bounds = orr_diagram_get_bounds(self);
    OrrPoint corner = {bounds.x, bounds.y};

    if (orr_rect_is_none(bounds))
        corner = (OrrPoint){FRAME_GAP / 2, FRAME_GAP};
    else if (bounds.width < bounds.height)
        corner.x += bounds.width + FRAME_GAP;
    else
        corner.y += bounds.height + FRAME_GAP;
    return (OrrPoint){corner.x + size.width / 2, corner.y + size.height / 2};
}

typedef enum {
    RANK_WHOLE,
    RANK_START,
    RANK_WITHIN,
    RANK_MENTION, /* not in the name */
    N_RANKS,
} Rank;

typedef struct {
    char *wanted;
    GArray *found[N_RANKS];
} Search;

static Rank rank_name(const Search *search, const char *name)
{
    g_autofree char *folded = g_utf8_casefold(name, -1);
    const char *place = strstr(folded, search->wanted);

    if (place != folded)
        return place ? RANK_WITHIN : N_RANKS;
    return g_str_equal(folded, search->wanted) ? RANK_WHOLE : RANK_START;
}

static void consider(Search *search, OrrId id, const char *name, const char *mention)
{
    Rank rank = rank_name(search, name);

    if (rank == N_RANKS && rank_name(search, mention) < N_RANKS)
        rank = RANK_MENTION;
    if (rank < N_RANKS && id != ORR_NO_ID)
        g_array_append_val(search->found[rank], id);
}

static void search_notes(Search *search, const GArray *notes)
{
    for (guint i = 0; i < notes->len; i++)
        consider(search, g_array_index(notes, OrrNoteFigure, i).id, "",
                 g_array_index(notes, OrrNoteFigure, i).text);
}

static void search_frame(Search *search, const OrrFrame *frame)
{
    gboolean dotted = strchr(search->wanted, '.') != NULL;

    consider(search, frame->id, frame->name, "");
    for (guint i = 0; i < frame->states->len; i++) {
        const OrrStateFigure *state = get_state(frame, i);
        g_autofree char *full = dotted ? g_strjoin(".", frame->name, state->name, NULL) : NULL;

        consider(search, state->id, full ? full : state->name, state->signals);
    }
    for (guint i = 0; i < frame->arcs->len; i++)
        consider(search, get_arc(frame, i)->id, "", get_arc(frame, i)->text);
    search_notes(search, frame->notes);
}

GArray *orr_diagram_search(const OrrDiagram *self, const char *text)
{
    g_autofree char *clean = g_strstrip(orr_text_dup_clean(text));
    g_autofree char *wanted = g_utf8_casefold(clean, -1);
    GArray *ids = g_array_new(FALSE, FALSE, sizeof(OrrId));
    Search search = {wanted};

    if (!*wanted)
        return ids;
    for (Rank rank = 0; rank < N_RANKS; rank++)
        search.found[rank] = g_array_new(FALSE, FALSE, sizeof(OrrId));
    for (guint i = 0; i < orr_diagram_get_n_frames(self); i++)
        search_frame(&search, orr_diagram_get_frame(self, i));
    search_notes(&search, orr_diagram_get_notes(self));
    for (Rank rank = 0; rank < N_RANKS; rank++) {
        g_array_append_vals(ids, search.found[rank]->data, search.found[rank]->len);
        g_array_unref(search.found[rank]);
    }
    return ids;
}

static char *dup_signal_at(OrrFont font, const char *text, OrrRect box, double width,
                           OrrPoint point)
{
    const char *start, *end;
    g_autofree char *word = NULL;
    int index;

    if (!pango_layout_xy_to_index(orr_font_get_layout(font, text, width),
                                  pango_units_from_double(point.x - box.x),
                                  pango_units_from_double(point.y - box.y), &index, NULL))
        return NULL;
    start = end = text + index;
    while (orr_text_is_name_char(g_utf8_get_char(end)))
        end = g_utf8_next_char(end);
    while (start > text && orr_text_is_name_char(g_utf8_get_char(g_utf8_prev_char(start))))
        start = g_utf8_prev_char(start);
    word = g_strndup(start, end - start);
    return orr_text_is_signal_name(word) ? g_steal_pointer(&word) : NULL;
}

char *orr_hit_dup_signal(const OrrHit *self, OrrPoint point)
{
    if (self->arc && orr_rect_contains(self->arc->label, point))
        return dup_signal_at(ORR_FONT_GUARD, self->arc->text,
                             orr_arc_figure_get_text_box(self->arc), ORR_LABEL_WIDTH, point);
    if (self->state) {
        const char *signals = self->state->signals;
        OrrPoint centre = orr_rect_centre(self->state->pill);
        OrrSize size = orr_font_measure(ORR_FONT_SIGNALS, signals);

        return dup_signal_at(ORR_FONT_SIGNALS, signals,
                             (OrrRect){centre.x - size.width / 2, centre.y + 3}, 0, point);
    }
    return NULL;
}
