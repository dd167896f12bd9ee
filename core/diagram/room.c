#include "core/diagram/room.h"

#include "core/diagram/frame.h"
#include "core/edit/arrange.h"
#include "core/paint/font.h"

enum {
    /* About one line of a label. */
    MAX_FORESEEN_CHARS = 32,
};

/* Pushing */

typedef struct {
    OrrDocument *document;
    GArray *settled; /* of OrrPlot, each where it is to stay */
} Pusher;

static const OrrPlot *get_settled(const Pusher *self, guint index)
{
    return &g_array_index(self->settled, OrrPlot, index);
}

static gboolean newly_overlap(const OrrPlot *a, const OrrPlot *b)
{
    return orr_rect_overlaps(a->box, b->box) &&
           (orr_rect_is_none(a->former) || orr_rect_is_none(b->former) ||
            !orr_rect_overlaps(a->former, b->former));
}

/* How far a box must go along an axis to leave another behind by the gap. */
static double measure_clearing(OrrRect box, OrrRect other, OrrPoint way)
{
    OrrPoint ahead = orr_point_subtract(orr_rect_centre(other), orr_rect_centre(box));
    double span = way.x != 0 ? box.width + other.width : box.height + other.height;
    double distance = ahead.x * way.x + ahead.y * way.y + span / 2 + ORR_FRAME_SPACING;

    return ceil(distance / ORR_GRID) * ORR_GRID;
}

/* How far it must go to be clear of all that is settled, or else any distance from limit up. */
static double measure_escape(const Pusher *self, OrrRect box, OrrPoint way, double limit)
{
    double distance = 0, passed;

    do {
        passed = distance;
        for (guint i = 0; i < self->settled->len && distance < limit; i++) {
            OrrRect other = get_settled(self, i)->box;

            if (orr_rect_overlaps(
                    orr_rect_shift(box, orr_point_along((OrrPoint){0}, way, distance)), other))
                distance = measure_clearing(box, other, way);
        }
    } while (distance > passed);
    return distance;
}

static void push(Pusher *self, OrrPlot plot)
{
    static const OrrPoint ways[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    OrrPoint offset = {0};
    double least = INFINITY;

    for (guint i = 0; i < G_N_ELEMENTS(ways); i++) {
        double distance = measure_escape(self, plot.box, ways[i], least);

        if (distance < least) {
            offset = orr_point_along((OrrPoint){0}, ways[i], distance);
            least = distance;
        }
    }
    orr_edit_move(self->document, &plot.id, 1, offset);
    plot.box = orr_rect_shift(plot.box, offset);
    g_array_append_val(self->settled, plot);
}

static void settle_firm(Pusher *self, const OrrPlot *plot)
{
    for (guint i = 0; i < self->settled->len; i++) {
        if (newly_overlap(plot, get_settled(self, i))) {
            push(self, *plot);
            return;
        }
    }
    g_array_append_vals(self->settled, plot, 1);
}

void orr_document_push_aside(OrrDocument *document, const OrrPlot *plots, guint n_plots)
{
    g_autoptr(GArray) settled = g_array_new(FALSE, FALSE, sizeof(OrrPlot));
    g_autofree gboolean *pushed = g_new0(gboolean, n_plots);
    Pusher self = {document, settled};

    for (guint i = 0; i < n_plots; i++)
        if (plots[i].firm)
            settle_firm(&self, &plots[i]);
    for (guint next = 0; next < settled->len; next++) {
        for (guint i = 0; i < n_plots; i++) {
            if (!plots[i].firm && !pushed[i] &&
                newly_overlap(&plots[i], get_settled(&self, next))) {
                push(&self, plots[i]);
                pushed[i] = TRUE;
            }
        }
    }
}

/* The plots of an edit */

/* Looks from an index on, where an element mostly still is. */
static gconstpointer find_element(const GPtrArray *elements, OrrId id, guint index)
{
    for (guint n = 0; n < elements->len; n++) {
        const OrrElement *element = elements->pdata[(index + n) % elements->len];

        if (element->id == id)
            return element;
    }
    return NULL;
}

static void free_string(gpointer string)
{
    g_string_free(string, TRUE);
}

/* From the id of each state that has no arc that is sure to be enabled, to a GString with the sum
 * of its guards. */
static GHashTable *dup_unsure_states(const OrrAutomaton *automaton)
{
    GHashTable *sums = g_hash_table_new_full(NULL, NULL, NULL, free_string);

    for (guint i = 0; automaton && i < automaton->states->len; i++)
        g_hash_table_insert(sums,
                            GUINT_TO_POINTER(((const OrrState *)automaton->states->pdata[i])->id),
                            g_string_new(NULL));
    for (guint i = 0; automaton && i < automaton->arcs->len; i++) {
        const OrrArc *arc = automaton->arcs->pdata[i];
        GString *sum = g_hash_table_lookup(sums, GUINT_TO_POINTER(arc->from));

        if (orr_arc_is_sure(arc))
            g_hash_table_remove(sums, GUINT_TO_POINTER(arc->from));
        else if (sum)
            g_string_append_printf(sum, sum->len > 0 ? " + %s" : "%s", arc->guard);
    }
    return sums;
}

/* Gives a guard about as long as that of the implied ear, or NULL if there is none. Which ears are
 * implied is known only after the analysis, so an unsure state whose guards changed counts. */
static char *dup_foreseen_ear(const GString *sum, const GString *earlier_sum, const char *shown)
{
    if (!sum)
        return NULL;
    if (earlier_sum && g_string_equal(sum, earlier_sum))
        return g_strdup(shown);

    g_autofree char *rest = g_strdup_printf("!(%s)", sum->str);
    return orr_font_dup_shortened(sum->len > 0 ? rest : "1", MAX_FORESEEN_CHARS);
}

static OrrRect foresee_box(const OrrFrame *frame, const OrrAutomaton *automaton,
                           const OrrAutomaton *earlier, GHashTable *implied)
{
    g_autoptr(GHashTable) sums = dup_unsure_states(automaton);
    g_autoptr(GHashTable) earlier_sums = dup_unsure_states(earlier);
    g_autoptr(GHashTable) foreseen = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    gboolean as_shown = TRUE;

    for (guint i = 0; i < frame->states->len; i++) {
        gpointer id = GUINT_TO_POINTER(g_array_index(frame->states, OrrStateFigure, i).id);
        const char *shown = g_hash_table_lookup(implied, id);
        char *guard = dup_foreseen_ear(g_hash_table_lookup(sums, id),
                                       g_hash_table_lookup(earlier_sums, id), shown);

        as_shown &= g_strcmp0(guard, shown) == 0;
        g_hash_table_insert(foreseen, id, guard);
    }
    return as_shown ? frame->tight : orr_automaton_measure_box(automaton, foreseen);
}

OrrPlot orr_diagram_plot_automaton(const OrrDiagram *self, const OrrFrame *frame,
                                   const OrrAutomaton *automaton, const OrrAutomaton *earlier)
{
    GHashTable *implied = orr_diagram_get_implied_ears(self);
    OrrPlot plot = {frame->id, frame->tight, frame->tight, automaton != earlier};
    OrrPoint offset;

    if (!plot.firm)
        return plot;
    if (earlier && orr_automaton_find_offset(automaton, earlier, &offset)) {
        plot.former = orr_rect_shift(frame->tight, offset);
    } else {
        plot.box = foresee_box(frame, automaton, earlier, implied);
        plot.former = earlier ? orr_automaton_measure_box(earlier, implied) : ORR_RECT_NONE;
    }
    return plot;
}

/* A note that the edit has put somewhere stays there, even on a frame. */
static void plot_notes(GArray *plots, const GArray *figures, const OrrDocument *before)
{
    for (guint i = 0; i < figures->len; i++) {
        const OrrNoteFigure *figure = &g_array_index(figures, OrrNoteFigure, i);
        const OrrNote *earlier = find_element(before->notes, figure->id, i);
        OrrPlot plot = {figure->id, figure->box, figure->box};

        if (earlier && earlier->position.x == plot.box.x && earlier->position.y == plot.box.y)
            g_array_append_val(plots, plot);
    }
}

void orr_diagram_make_way(const OrrDiagram *self, OrrDocument *document, const OrrDocument *before)
{
    if (document->automata->len + document->notes->len < 2)
        return;

    g_autoptr(GArray) plots = g_array_new(FALSE, FALSE, sizeof(OrrPlot));
    for (guint i = 0; i < document->automata->len; i++) {
        const OrrFrame *frame = orr_diagram_get_frame(self, i);
        OrrPlot plot = orr_diagram_plot_automaton(self, frame, document->automata->pdata[i],
                                                  find_element(before->automata, frame->id, i));

        g_array_append_val(plots, plot);
    }
    plot_notes(plots, orr_diagram_get_notes(self), before);
    orr_document_push_aside(document, (const OrrPlot *)plots->data, plots->len);
}
