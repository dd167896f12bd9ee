/* Finds the figures of a diagram by place and by id. */
#include "core/diagram/frame.h"
#include "core/paint/shapes.h"

static OrrHit hit_frame(const OrrFrame *frame, OrrPart part)
{
    return (OrrHit){part, frame->id, frame->box, frame};
}

static OrrHit hit_state(const OrrFrame *frame, const OrrStateFigure *state, OrrPart part)
{
    return (OrrHit){part, state->id, state->pill, frame, state};
}

static OrrHit hit_arc(const OrrFrame *frame, const OrrArcFigure *arc, OrrPart part)
{
    OrrHit hit = {part, arc->id, orr_rect_union(arc->bounds, arc->label), frame, .arc = arc};

    if (arc->id == ORR_NO_ID) {
        hit.part = ORR_PART_IMPLIED_EAR;
        hit.id = g_array_index(frame->states, OrrStateFigure, arc->from).id;
    }
    return hit;
}

static OrrHit hit_note(const OrrFrame *frame, const OrrNoteFigure *note)
{
    return (OrrHit){ORR_PART_NOTE, note->id, note->box, frame, .note = note};
}

/* What lies on top is the lowest. Within a layer, the nearest wins. */
typedef enum {
    LAYER_STATE,
    LAYER_LABEL,
    LAYER_LINE,
    LAYER_NOTE,
    LAYER_TITLE,
    LAYER_FRAME,
    LAYER_PAPER,
} Layer;

typedef struct {
    OrrPoint point;
    double reach;
    OrrHit best;
    Layer layer;
    double distance;
} Probe;

static void offer(Probe *probe, OrrHit hit, Layer layer, double distance)
{
    if (layer < probe->layer || (layer == probe->layer && distance <= probe->distance)) {
        probe->best = hit;
        probe->layer = layer;
        probe->distance = distance;
    }
}

static void probe_states(Probe *probe, const OrrFrame *frame)
{
    for (guint i = 0; i < frame->states->len; i++) {
        const OrrStateFigure *state = &g_array_index(frame->states, OrrStateFigure, i);
        double distance = orr_pill_distance(state->pill, probe->point);

        /* However far out the view is, most of a state is its body. */
        if (distance < -fmin(probe->reach * 0.75, state->pill.height / 8))
            offer(probe, hit_state(frame, state, ORR_PART_STATE), LAYER_STATE, 0);
        else if (distance <= probe->reach)
            offer(probe, hit_state(frame, state, ORR_PART_RIM), LAYER_STATE, fabs(distance));
    }
}

static void probe_arcs(Probe *probe, const OrrFrame *frame)
{
    for (guint i = 0; i < frame->arcs->len; i++) {
        const OrrArcFigure *arc = &g_array_index(frame->arcs, OrrArcFigure, i);

        if (orr_rect_contains(orr_rect_grow(arc->label, 2), probe->point)) {
            offer(probe, hit_arc(frame, arc, ORR_PART_LABEL), LAYER_LABEL, 0);
        } else if (orr_rect_contains(orr_rect_grow(arc->bounds, probe->reach), probe->point)) {
            double distance = orr_curve_distance(&arc->curve, probe->point);

            /* The eye of an ear is part of it. */
            if (distance <= (arc->from == arc->to ? fmax(probe->reach, 14) : probe->reach))
                offer(probe, hit_arc(frame, arc, ORR_PART_ARC), LAYER_LINE, distance);
        }
    }
}

static void probe_notes(Probe *probe, const OrrFrame *frame, const GArray *notes)
{
    for (guint i = 0; i < notes->len; i++) {
        const OrrNoteFigure *note = &g_array_index(notes, OrrNoteFigure, i);

        if (orr_rect_contains(note->box, probe->point))
            offer(probe, hit_note(frame, note), LAYER_NOTE, 0);
    }
}

static void probe_frame(Probe *probe, const OrrFrame *frame)
{
    double title_foot = 2 * frame->title.y + frame->title.height - frame->box.y +
                        orr_frame_get_caption_box(frame).height;
    double area = frame->box.width * frame->box.height;

    if (!orr_rect_contains(orr_rect_grow(frame->box, probe->reach / 2), probe->point))
        return;
    if (probe->point.y < title_foot ||
        !orr_rect_contains(orr_rect_grow(frame->box, -probe->reach / 2), probe->point))
        offer(probe, hit_frame(frame, ORR_PART_TITLE), LAYER_TITLE, area);
    else
        offer(probe, hit_frame(frame, ORR_PART_FRAME), LAYER_FRAME, area);
    probe_states(probe, frame);
    probe_arcs(probe, frame);
    probe_notes(probe, frame, frame->notes);
}

OrrHit orr_diagram_hit(const OrrDiagram *self, OrrPoint point, double reach)
{
    Probe probe = {point, reach, {.bounds = ORR_RECT_NONE}, LAYER_PAPER};

    for (guint i = 0; i < orr_diagram_get_n_frames(self); i++)
        probe_frame(&probe, orr_diagram_get_frame(self, i));
    probe_notes(&probe, NULL, orr_diagram_get_notes(self));
    return probe.best;
}

/* Every figure begins with its id. */
static gconstpointer find_figure(const GArray *figures, gsize size, OrrId id)
{
    for (guint i = 0; i < figures->len; i++) {
        gconstpointer figure = figures->data + i * size;

        if (*(const OrrId *)figure == id)
            return figure;
    }
    return NULL;
}

OrrHit orr_diagram_find(const OrrDiagram *self, OrrId id)
{
    const OrrNoteFigure *note = find_figure(orr_diagram_get_notes(self), sizeof *note, id);

    if (note)
        return hit_note(NULL, note);
    for (guint i = 0; id != ORR_NO_ID && i < orr_diagram_get_n_frames(self); i++) {
        const OrrFrame *frame = orr_diagram_get_frame(self, i);
        const OrrStateFigure *state = find_figure(frame->states, sizeof *state, id);
        const OrrArcFigure *arc = find_figure(frame->arcs, sizeof *arc, id);

        note = find_figure(frame->notes, sizeof *note, id);
        if (frame->id == id)
            return hit_frame(frame, ORR_PART_TITLE);
        if (state)
            return hit_state(frame, state, ORR_PART_STATE);
        if (arc)
            return hit_arc(frame, arc, ORR_PART_ARC);
        if (note)
            return hit_note(frame, note);
    }
    return (OrrHit){.bounds = ORR_RECT_NONE};
}

/* Places maps an id to its place among the hits, from 1. */
static void fill_in(GArray *hits, GHashTable *places, OrrHit hit)
{
    guint place = GPOINTER_TO_UINT(g_hash_table_lookup(places, GUINT_TO_POINTER(hit.id)));

    if (place > 0 && hit.part != ORR_PART_IMPLIED_EAR)
        g_array_index(hits, OrrHit, place - 1) = hit;
}

static void fill_in_notes(GArray *hits, GHashTable *places, const OrrFrame *frame,
                          const GArray *notes)
{
    for (guint i = 0; i < notes->len; i++)
        fill_in(hits, places, hit_note(frame, &g_array_index(notes, OrrNoteFigure, i)));
}

GArray *orr_diagram_find_all(const OrrDiagram *self, const GArray *ids)
{
    g_autoptr(GHashTable) places = g_hash_table_new(NULL, NULL);
    GArray *hits = g_array_set_size(g_array_new(FALSE, TRUE, sizeof(OrrHit)), ids->len);

    for (guint i = 0; i < ids->len; i++)
        g_hash_table_insert(places, GUINT_TO_POINTER(g_array_index(ids, OrrId, i)),
                            GUINT_TO_POINTER(i + 1));
    for (guint i = 0; ids->len > 0 && i < orr_diagram_get_n_frames(self); i++) {
        const OrrFrame *frame = orr_diagram_get_frame(self, i);

        fill_in(hits, places, hit_frame(frame, ORR_PART_TITLE));
        for (guint j = 0; j < frame->states->len; j++)
            fill_in(
                hits, places,
                hit_state(frame, &g_array_index(frame->states, OrrStateFigure, j), ORR_PART_STATE));
        for (guint j = 0; j < frame->arcs->len; j++)
            fill_in(hits, places,
                    hit_arc(frame, &g_array_index(frame->arcs, OrrArcFigure, j), ORR_PART_ARC));
        fill_in_notes(hits, places, frame, frame->notes);
    }
    fill_in_notes(hits, places, NULL, orr_diagram_get_notes(self));
    for (guint i = hits->len; i-- > 0;)
        if (g_array_index(hits, OrrHit, i).part == ORR_PART_NONE)
            g_array_remove_index(hits, i);
    return hits;
}

OrrHit orr_diagram_find_buried(const OrrDiagram *self, OrrId dragged, OrrPoint from, OrrPoint to,
                               OrrPoint pointer)
{
    const double reach = ORR_PILL_HEIGHT / 3;
    Probe probe = {.best = {.bounds = ORR_RECT_NONE}, .layer = LAYER_PAPER};

    for (guint i = 0; i < orr_diagram_get_n_frames(self); i++) {
        const OrrFrame *frame = orr_diagram_get_frame(self, i);

        for (guint j = 0; j < frame->states->len; j++) {
            const OrrStateFigure *state = &g_array_index(frame->states, OrrStateFigure, j);
            double distance = fmin(orr_pill_distance(state->pill, to) - reach,
                                   orr_pill_distance(state->pill, pointer));

            if (distance < 0 && state->id != dragged &&
                orr_pill_distance(state->pill, from) > reach)
                offer(&probe, hit_state(frame, state, ORR_PART_STATE), LAYER_STATE, distance);
        }
    }
    return probe.best;
}

static void take_notes(GArray *ids, const GArray *notes, OrrRect band)
{
    for (guint i = 0; i < notes->len; i++) {
        const OrrNoteFigure *note = &g_array_index(notes, OrrNoteFigure, i);

        if (orr_rect_overlaps(band, note->box))
            g_array_append_val(ids, note->id);
    }
}

static void take_parts(GArray *ids, const OrrFrame *frame, OrrRect band)
{
    for (guint i = 0; i < frame->states->len; i++) {
        const OrrStateFigure *state = &g_array_index(frame->states, OrrStateFigure, i);

        if (orr_rect_overlaps(band, state->pill))
            g_array_append_val(ids, state->id);
    }
    for (guint i = 0; i < frame->arcs->len; i++) {
        const OrrArcFigure *arc = &g_array_index(frame->arcs, OrrArcFigure, i);

        if (arc->id != ORR_NO_ID && orr_rect_contains(band, arc->middle))
            g_array_append_val(ids, arc->id);
    }
    take_notes(ids, frame->notes, band);
}

GArray *orr_diagram_dup_within(const OrrDiagram *self, OrrRect band)
{
    GArray *ids = g_array_new(FALSE, FALSE, sizeof(OrrId));

    for (guint i = 0; i < orr_diagram_get_n_frames(self); i++) {
        const OrrFrame *frame = orr_diagram_get_frame(self, i);
        OrrRect box = frame->box;

        if (orr_rect_contains(band, (OrrPoint){box.x, box.y}) &&
            orr_rect_contains(band, (OrrPoint){box.x + box.width, box.y + box.height}))
            g_array_append_val(ids, frame->id);
        else if (orr_rect_overlaps(band, box))
            take_parts(ids, frame, band);
    }
    take_notes(ids, orr_diagram_get_notes(self), band);
    return ids;
}
