#include "core/chart/chart-private.h"

#include <glib/gi18n.h>

/* The room that a chart is usually seen in. */
#define USUAL_WIDTH 900.0
#define USUAL_HEIGHT 500.0

static void node_clear(gpointer data)
{
    OrrNode *node = data;

    g_free(node->name);
    g_free(node->detail);
    g_clear_pointer(&node->successors, g_array_unref);
}

void orr_chart_add_nodes(OrrChart *self)
{
    const OrrNode blank = {.parent = ORR_NO_NODE, .sphere = ORR_NO_SPHERE};

    while (self->nodes->len < orr_graph_get_n_states(self->graph))
        g_array_append_val(self->nodes, blank);
}

int orr_chart_get_ring(const OrrChart *self, guint node)
{
    return node < self->ring_of->len ? g_array_index(self->ring_of, int, node) - 1 : ORR_NO_SPHERE;
}

void orr_chart_set_ring(OrrChart *self, guint node, guint sphere)
{
    if (node >= self->ring_of->len)
        g_array_set_size(self->ring_of, node + 1);
    g_array_index(self->ring_of, guint, node) = sphere + 1;
}

guint orr_chart_find_node(OrrChart *self, OrrStateId state)
{
    if (state == ORR_NO_STATE)
        return ORR_NO_NODE;
    if (state >= self->source_nodes->len)
        g_array_set_size(self->source_nodes, state + 1);

    guint *known = &g_array_index(self->source_nodes, guint, state);
    if (*known == 0) {
        *known = (self->merged ? orr_chart_merge(self, self->source, state)
                               : orr_graph_add_from(self->graph, self->source, state)) +
                 1;
        orr_chart_add_nodes(self);
    }
    return *known - 1;
}

guint orr_chart_peek_node(const OrrChart *self, OrrStateId state)
{
    if (state == ORR_NO_STATE)
        return ORR_NO_NODE;
    if (self->merged)
        return orr_chart_peek_merged(self, self->source, state);

    g_autofree guint *locals = g_new(guint, orr_graph_get_system(self->graph)->n_slots);
    orr_graph_get_slots(self->source, state, locals);
    return orr_graph_find(self->graph, locals);
}

OrrStateId orr_chart_find_state(OrrChart *self, guint node)
{
    return node == ORR_NO_NODE ? ORR_NO_STATE : orr_graph_add_from(self->source, self->graph, node);
}

static gboolean has_spheres(const OrrScene *rings)
{
    return rings && rings->origin != ORR_NO_STATE && rings->sphere_sizes->len > 0;
}

static void note_rings(OrrChart *self, const OrrScene *rings)
{
    self->follows_search = TRUE;
    self->origin = orr_chart_find_node(self, rings->origin);
    g_array_append_vals(self->ring_counts, rings->sphere_sizes->data, rings->sphere_sizes->len);
    for (guint i = 0; i < MIN(rings->states->len, self->options.max_states); i++) {
        const OrrSceneState *state = &g_array_index(rings->states, OrrSceneState, i);

        if (state->sphere != ORR_NO_SPHERE)
            orr_chart_set_ring(self, orr_chart_find_node(self, state->state), state->sphere);
    }
}

OrrChart *orr_chart_new(OrrGraph *source, const OrrScene *rings, const OrrChartOptions *options)
{
    g_autoptr(OrrBudget) budget = orr_budget_new(NULL, NULL);
    OrrChart *self = g_new(OrrChart, 1);

    *self = (OrrChart){
        .options = *options,
        .graph = orr_graph_new(orr_graph_get_system(source), budget),
        .initial_side = {-1, 0},
        .nodes = g_array_new(FALSE, FALSE, sizeof(OrrNode)),
        .shown = g_array_new(FALSE, FALSE, sizeof(guint)),
        .arcs = g_ptr_array_new(),
        .bands = g_array_new(FALSE, FALSE, sizeof(OrrBand)),
        .band_counts = g_array_new(FALSE, FALSE, sizeof(double)),
        .bounds = ORR_RECT_NONE,
        .scene = {.current = ORR_NO_NODE, .arcs = g_array_new(FALSE, FALSE, sizeof(OrrSceneArc))},
        .source = source,
        .source_nodes = g_array_new(FALSE, TRUE, sizeof(guint)),
        .ring_of = g_array_new(FALSE, TRUE, sizeof(guint)),
        .ring_counts = g_array_new(FALSE, TRUE, sizeof(double)),
        .routes = orr_chart_routes_new(),
    };
    g_array_set_clear_func(self->nodes, node_clear);
    if (self->options.max_states == 0)
        self->options.max_states = ORR_CHART_MAX_STATES;
    if (self->options.view.width <= 0 || self->options.view.height <= 0)
        self->options.view = (OrrSize){USUAL_WIDTH, USUAL_HEIGHT};
    orr_chart_add_nodes(self);
    if (options->kept) {
        self->options.kept =
            g_memdup2(options->kept, orr_graph_get_system(source)->n_slots * sizeof(gboolean));
        self->options.ears = FALSE;
        self->merged =
            g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
        orr_chart_merge(self, source, ORR_INITIAL_STATE);
    }
    if (options->shape == ORR_SHAPE_PATH)
        orr_chart_note_path(self, rings);
    else if (has_spheres(rings) && !self->merged)
        note_rings(self, rings);
    return self;
}

void orr_chart_free(OrrChart *self)
{
    g_clear_pointer(&self->essence, orr_scene_free);
    g_clear_pointer(&self->merged, g_hash_table_unref);
    g_free((gpointer)self->options.kept);
    g_hash_table_unref(self->routes);
    g_array_unref(self->ring_counts);
    g_array_unref(self->ring_of);
    g_array_unref(self->source_nodes);
    g_array_unref(self->scene.arcs);
    g_free(self->scene.subject);
    g_array_unref(self->band_counts);
    g_array_unref(self->bands);
    g_ptr_array_unref(self->arcs);
    g_array_unref(self->shown);
    g_array_unref(self->nodes);
    orr_graph_free(self->graph);
    g_free(self);
}

void orr_chart_set_source(OrrChart *self, OrrGraph *source)
{
    g_assert(orr_graph_get_system(source) == orr_graph_get_system(self->graph));
    self->source = source;
    g_array_set_size(self->source_nodes, 0);
}

gboolean orr_chart_has_rings(OrrChart *self, const OrrScene *rings)
{
    if (self->merged || (!self->partial && self->options.shape != ORR_SHAPE_RINGS))
        return TRUE;
    if (!has_spheres(rings))
        return !self->follows_search;
    if (self->partial || orr_chart_find_node(self, rings->origin) != self->origin)
        return FALSE;
    for (guint i = 0; i < rings->states->len; i++) {
        const OrrSceneState *state = &g_array_index(rings->states, OrrSceneState, i);
        guint node = orr_chart_find_node(self, state->state);

        if (state->sphere != ORR_NO_SPHERE &&
            orr_chart_get_node(self, node)->band != (guint)state->sphere)
            return FALSE;
    }
    return TRUE;
}

/* Like orr_chart_find_node(), but only for nodes on show, and so adds nothing. */
static guint find_shown(OrrChart *self, OrrStateId state, GHashTable *part)
{
    if (self->merged || self->options.shape == ORR_SHAPE_PATH) {
        guint node = orr_chart_peek_node(self, state);

        return node != ORR_NO_NODE && orr_chart_get_node(self, node)->shown ? node : ORR_NO_NODE;
    }
    if (!part)
        return orr_chart_find_node(self, state);
    return GPOINTER_TO_UINT(g_hash_table_lookup(part, GUINT_TO_POINTER(state))) - 1;
}

/* Maps the source's states to the nodes on show, plus one. A scene may list far more. */
static GHashTable *index_part(OrrChart *self)
{
    GHashTable *part = g_hash_table_new(NULL, NULL);
    g_autofree guint *locals = g_new(guint, orr_graph_get_system(self->graph)->n_slots);

    for (guint i = 0; i < self->shown->len; i++) {
        guint node = orr_chart_get_shown(self, i);
        OrrStateId state;

        orr_graph_get_slots(self->graph, node, locals);
        state = orr_graph_find(self->source, locals);
        if (state != ORR_NO_STATE)
            g_hash_table_insert(part, GUINT_TO_POINTER(state), GUINT_TO_POINTER(node + 1));
    }
    return part;
}

/* A node of a projection has the first sphere of its states, and all their marks. */
static void add_look(OrrNode *node, const OrrSceneState *state, gboolean with_sphere)
{
    if (with_sphere && state->sphere != ORR_NO_SPHERE &&
        (node->sphere == ORR_NO_SPHERE || state->sphere < node->sphere))
        node->sphere = state->sphere;
    node->marks |= state->marks;
}

static void drop_disputed_truth(OrrChart *self)
{
    const OrrMarks both = ORR_MARK_TRUE | ORR_MARK_FALSE;

    for (guint i = 0; i < self->shown->len; i++) {
        OrrNode *node = orr_chart_get_node(self, orr_chart_get_shown(self, i));

        if ((node->marks & both) == both)
            node->marks &= ~both;
    }
}

/* The arc is between nodes. */
static gboolean draws(const OrrChart *self, const OrrSceneArc *arc)
{
    if (arc->from == ORR_NO_NODE || arc->to == ORR_NO_NODE)
        return FALSE;
    if (self->options.shape == ORR_SHAPE_PATH)
        return g_hash_table_contains(self->routes, &(OrrChartArc){arc->from, arc->to});
    return !self->merged || arc->from != arc->to || arc->role == ORR_ARC_TRAP;
}

static void copy_looks(OrrChart *self, const OrrScene *scene)
{
    g_autoptr(GHashTable) part = self->partial ? index_part(self) : NULL;

    for (guint i = 0; i < scene->states->len; i++) {
        const OrrSceneState *state = &g_array_index(scene->states, OrrSceneState, i);
        guint node = find_shown(self, state->state, part);

        if (node != ORR_NO_NODE)
            add_look(orr_chart_get_node(self, node), state, self->options.shape != ORR_SHAPE_PATH);
    }
    if (self->merged)
        drop_disputed_truth(self);
    for (guint i = 0; i < scene->arcs->len; i++) {
        OrrSceneArc arc = g_array_index(scene->arcs, OrrSceneArc, i);

        arc.from = find_shown(self, arc.from, part);
        arc.to = find_shown(self, arc.to, part);
        if (draws(self, &arc))
            g_array_append_val(self->scene.arcs, arc);
    }
    self->scene = (OrrChartScene){
        scene->kind,
        scene->marks,
        g_strdup(scene->subject),
        scene->sphere_sizes->len,
        find_shown(self, scene->current, part),
        self->scene.arcs,
    };
}

void orr_chart_set_scene(OrrChart *self, const OrrScene *scene)
{
    for (guint i = 0; i < self->shown->len; i++) {
        OrrNode *node = orr_chart_get_node(self, orr_chart_get_shown(self, i));

        node->sphere = ORR_NO_SPHERE;
        node->marks = 0;
    }
    g_free(self->scene.subject);
    self->scene =
        (OrrChartScene){.current = ORR_NO_NODE, .arcs = g_array_set_size(self->scene.arcs, 0)};
    if (self->partial)
        orr_chart_show_part(self, scene);
    if (scene)
        copy_looks(self, scene);
}

static char *dup_omission(const OrrChart *self)
{
    if (self->options.shape == ORR_SHAPE_PATH && self->cut)
        return g_strdup(_("The evidence has more states or arcs than are drawn here."));
    if (self->partial && self->bands->len > 1 && self->shown->len > 1)
        return g_strdup_printf(
            ngettext("Partial view: %u state. One without a number may lie off its sphere.",
                     "Partial view: %u states. Those without a number may lie off their sphere.",
                     self->shown->len),
            self->shown->len);
    if (self->partial)
        return g_strdup_printf(ngettext("Partial view: %u state of a graph too large to draw.",
                                        "Partial view: %u states of a graph too large to draw.",
                                        self->shown->len),
                               self->shown->len);
    if (self->sparse)
        return g_strdup_printf(ngettext("%u state, with only the first arc into it.",
                                        "All %u states, with only the first arc into each.",
                                        self->shown->len),
                               self->shown->len);
    return NULL;
}

char *orr_chart_dup_notice(const OrrChart *self)
{
    g_autofree char *omission = dup_omission(self);
    g_autofree char *projection = self->merged ? orr_chart_dup_projection_notice(self) : NULL;

    return projection ? g_strjoin(" ", projection, omission, NULL) : g_steal_pointer(&omission);
}
