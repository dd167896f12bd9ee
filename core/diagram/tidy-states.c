#include "core/diagram/tidy-states.h"

#include "core/diagram/crowd.h"
#include "core/diagram/lettering.h"
#include "core/diagram/tidy-loops.h"
#include "core/edit/arrange.h"
#include "core/layout/layers.h"
#include "core/paint/shapes.h"

#define PATIENCE 4.0 /* seconds */

/* What an ear adds to the height of its state, besides its label. */
#define EAR_ROOM 40.0

/* Sizes are rounded up to this, so that automata that differ only in names are laid out once. */
#define SIZE_STEP 20.0

enum {
    /* Beyond so many texts, only the longest is measured. */
    MAX_MEASURED = 2000,
};

struct OrrPlacer {
    GCancellable *cancellable;
    GHashTable *layouts; /* from the bytes of a request to its OrrLayout */
    GTimer *timer;
};

OrrPlacer *orr_placer_new(GCancellable *cancellable)
{
    OrrPlacer *self = g_new(OrrPlacer, 1);

    *self = (OrrPlacer){cancellable,
                        g_hash_table_new_full(g_bytes_hash, g_bytes_equal,
                                              (GDestroyNotify)g_bytes_unref,
                                              (GDestroyNotify)orr_layout_free),
                        g_timer_new()};
    return self;
}

void orr_placer_free(OrrPlacer *self)
{
    g_hash_table_unref(self->layouts);
    g_timer_destroy(self->timer);
    g_free(self);
}

static OrrSize round_up(OrrSize size)
{
    return (OrrSize){ceil(size.width / SIZE_STEP) * SIZE_STEP, size.height};
}

static OrrSize measure_state(const OrrState *state)
{
    g_autofree char *signals = g_strjoinv(" ", state->emits);

    return round_up(orr_pill_measure(state->name, signals, ORR_LETTERING_PLAIN));
}

static OrrSize measure_label(const OrrArc *arc, gboolean crowded)
{
    OrrArcFigure figure = {0};

    orr_arc_figure_letter(&figure, arc->guard, arc->assignments, crowded);
    g_free(figure.text);
    return round_up((OrrSize){figure.label.width, figure.label.height});
}

static gsize count_bytes(const OrrState *state)
{
    gsize n_bytes = 0;

    for (GStrv signal = state->emits; *signal; signal++)
        n_bytes += strlen(*signal) + 1;
    return MAX(n_bytes, strlen(state->name));
}

static void add_nodes(OrrLayout *layout, const GPtrArray *states)
{
    const OrrState *longest = states->pdata[0];

    for (guint i = 0; i < states->len; i++)
        if (count_bytes(states->pdata[i]) > count_bytes(longest))
            longest = states->pdata[i];

    OrrSize largest = measure_state(longest);
    for (guint i = 0; i < states->len; i++)
        orr_layout_add_node(layout,
                            states->len > MAX_MEASURED ? largest : measure_state(states->pdata[i]));
}

static void add_edges(OrrLayout *layout, const GPtrArray *states, const GPtrArray *arcs,
                      gboolean crowded)
{
    g_autoptr(GHashTable) nodes = g_hash_table_new(NULL, NULL);
    guint stride = arcs->len / MAX_MEASURED + 1;
    OrrSize label = {0, 0};

    for (guint i = 0; i < states->len; i++)
        g_hash_table_insert(nodes, GUINT_TO_POINTER(((OrrState *)states->pdata[i])->id),
                            GUINT_TO_POINTER(i + 1));
    for (guint i = 0; i < arcs->len; i++) {
        const OrrArc *arc = arcs->pdata[i];
        guint from = GPOINTER_TO_UINT(g_hash_table_lookup(nodes, GUINT_TO_POINTER(arc->from)));
        guint to = GPOINTER_TO_UINT(g_hash_table_lookup(nodes, GUINT_TO_POINTER(arc->to)));

        if (i % stride == 0)
            label = measure_label(arc, crowded);
        if (from == 0 || to == 0)
            continue;
        if (from != to) {
            orr_layout_add_edge(layout, from - 1, to - 1)->label_size = label;
            continue;
        }

        OrrSize *size = &orr_layout_get_node(layout, from - 1)->size;
        *size = (OrrSize){fmax(size->width, label.width),
                          fmax(size->height, ORR_PILL_HEIGHT + EAR_ROOM + label.height)};
    }
}

static double get_patience(const OrrPlacer *self)
{
    return PATIENCE - g_timer_elapsed(self->timer, NULL);
}

static const OrrLayout *lay_out(OrrPlacer *self, const GPtrArray *states, const GPtrArray *arcs,
                                gboolean crowded)
{
    g_autoptr(OrrLayout) layout = orr_layout_new(ORR_LAYOUT_ACROSS);

    add_nodes(layout, states);
    add_edges(layout, states, arcs, crowded);

    g_autoptr(GBytes) request = orr_layout_to_bytes(layout);
    if (!g_hash_table_contains(self->layouts, request)) {
        if (!(crowded && orr_layout_set_in_layers(layout)) &&
            !orr_layout_open_loops(layout, get_patience(self), self->cancellable))
            orr_layout_scatter(layout, get_patience(self), self->cancellable);
        g_hash_table_insert(self->layouts, g_bytes_ref(request), g_steal_pointer(&layout));
    }
    return g_hash_table_lookup(self->layouts, request);
}

OrrRect orr_placer_place_states(OrrPlacer *self, OrrAutomaton *automaton, GPtrArray *moved)
{
    OrrRect block = ORR_RECT_NONE;

    for (guint i = 0; i < automaton->states->len; i++) {
        OrrState *state = automaton->states->pdata[i];

        if (!state->placed)
            g_ptr_array_insert(moved, state->id == automaton->initial ? 0 : -1, state);
    }
    if (moved->len == 0)
        return block;

    const OrrLayout *layout =
        lay_out(self, moved, automaton->arcs, orr_automaton_is_crowded(automaton));
    for (guint i = 0; i < moved->len; i++) {
        const OrrLayoutNode *node = orr_layout_get_node(layout, i);
        OrrState *state = moved->pdata[i];

        state->position = orr_grid_snap(node->centre);
        state->placed = TRUE;
        block = orr_rect_union(block, orr_rect_around(state->position, node->size));
    }
    return block;
}
