/* The part of a large graph that is on show. Nodes come and go with the scene, and each takes the
 * free place on its band that is nearest to its parent. Graphviz cannot serve here: it would move
 * every node whenever one is added. */
#include "core/chart/chart-private.h"

#include "core/paint/shapes.h"
#include "core/timeline/scene.h"

#define BAND_GAP 90.0
#define NODE_GAP 22.0

/* Marks that a whole sphere or set may carry, and which do not make a state worth showing. */
#define COMMON_MARKS                                                                               \
    (ORR_MARK_WAITING | ORR_MARK_FRESH | ORR_MARK_TRUE | ORR_MARK_FALSE | ORR_MARK_BLOCKED |       \
     ORR_MARK_REMEMBERED | ORR_MARK_TRAP | ORR_MARK_MEMBER | ORR_MARK_MISSED)

enum {
    MAX_NOTABLE = 1500, /* states on paths and the like */
    N_SAMPLES = 4,      /* of each sphere */
    MAX_SAMPLED_SPHERES = 50,
    N_OTHER_SAMPLES = ORR_MAX_SAMPLED_STATES, /* of a trap, a set or a painting */
    N_NEIGHBOURS = 3,                         /* of each state of the evidence */
    MAX_NEIGHBOURED = 24,                     /* the last so many */
    N_GROWN_BY_CLICK = 6,
    N_BANDS_IN_SIGHT = 4, /* even if no node is on them */
};

/* The essence of a scene */

typedef struct {
    guint n_notable;
    guint n_others;
    guint n_in_sphere[MAX_SAMPLED_SPHERES];
} Tally;

static gboolean is_worth_showing(const OrrSceneState *state, Tally *tally)
{
    if (state->marks & (ORR_MARK_CURRENT | ORR_MARK_HIT | ORR_MARK_CULPRIT | ORR_MARK_NO_RETURN))
        return TRUE;
    if (state->marks & ~COMMON_MARKS)
        return tally->n_notable++ < MAX_NOTABLE;
    if (state->sphere == ORR_NO_SPHERE)
        return tally->n_others++ < N_OTHER_SAMPLES;
    return state->sphere < MAX_SAMPLED_SPHERES && tally->n_in_sphere[state->sphere]++ < N_SAMPLES;
}

static void distil(OrrChart *self, const OrrScene *scene, gboolean on_rings)
{
    g_autoptr(GHashTable) kept = g_hash_table_new(NULL, NULL);
    Tally tally = {0};

    for (guint i = 0; i < scene->states->len; i++) {
        const OrrSceneState *state = &g_array_index(scene->states, OrrSceneState, i);

        if (!is_worth_showing(state, &tally))
            continue;

        guint node = orr_chart_find_node(self, state->state);
        if (node == ORR_NO_NODE)
            continue;
        g_hash_table_add(kept, GUINT_TO_POINTER(state->state));
        orr_scene_mark(self->essence, node, state->marks);
        if (on_rings && state->sphere != ORR_NO_SPHERE &&
            orr_chart_get_ring(self, node) == ORR_NO_SPHERE)
            orr_chart_set_ring(self, node, state->sphere);
    }
    for (guint i = 0; i < scene->arcs->len; i++) {
        OrrSceneArc arc = g_array_index(scene->arcs, OrrSceneArc, i);

        if (g_hash_table_contains(kept, GUINT_TO_POINTER(arc.to)) &&
            g_hash_table_contains(kept, GUINT_TO_POINTER(arc.from))) {
            arc.from = orr_chart_find_node(self, arc.from);
            arc.to = orr_chart_find_node(self, arc.to);
            orr_scene_add_arc(self->essence, arc);
        }
    }
}

/* Choosing */

typedef struct {
    OrrChart *chart;
    GArray *chosen; /* of OrrGraphArc: a node's parent, which may be ORR_NO_NODE, and the node */
    GHashTable *is_chosen;
} Choice;

static void choose(Choice *choice, guint parent, guint node)
{
    if (g_hash_table_add(choice->is_chosen, GUINT_TO_POINTER(node)))
        g_array_append_vals(choice->chosen, &(OrrGraphArc){parent, node}, 1);
}

static void choose_successors(Choice *choice, guint node, guint n_wanted)
{
    const GArray *successors = orr_chart_list_successors(choice->chart, node);

    for (guint i = 0; i < MIN(n_wanted, successors->len); i++)
        choose(choice, node, g_array_index(successors, guint, i));
}

static void choose_along_arcs(Choice *choice, const GArray *arcs, gboolean paths_only)
{
    for (guint i = 0; i < arcs->len; i++) {
        const OrrSceneArc *arc = &g_array_index(arcs, OrrSceneArc, i);

        if (!paths_only || arc->role == ORR_ARC_PATH) {
            choose(choice, ORR_NO_NODE, arc->from);
            choose(choice, arc->from, arc->to);
        }
    }
}

/* Paths come first, so that they run straight. */
static void choose_nodes(Choice *choice)
{
    OrrChart *chart = choice->chart;
    const OrrScene *essence = chart->essence;

    choose(choice, ORR_NO_NODE, chart->origin);
    choose_along_arcs(choice, essence->arcs, TRUE);
    guint n_on_path = choice->chosen->len;
    choose_along_arcs(choice, essence->arcs, FALSE);
    for (guint i = 0; i < essence->states->len; i++)
        choose(choice, ORR_NO_NODE, g_array_index(essence->states, OrrSceneState, i).state);

    if (essence->kind == ORR_SCENE_EVIDENCE)
        for (guint i = n_on_path - MIN(n_on_path, MAX_NEIGHBOURED); i < n_on_path; i++)
            choose_successors(choice, g_array_index(choice->chosen, OrrGraphArc, i).to,
                              N_NEIGHBOURS);
    for (guint i = 0; i < choice->chosen->len; i++) {
        guint node = g_array_index(choice->chosen, OrrGraphArc, i).to;

        if (orr_chart_get_node(chart, node)->n_grown > 0)
            choose_successors(choice, node, orr_chart_get_node(chart, node)->n_grown);
    }
}

/* Placing */

static double get_pitch(const OrrChart *self)
{
    return self->pill_size.width + BAND_GAP;
}

static gboolean is_free(const OrrChart *self, OrrRect pill)
{
    pill = orr_rect_grow(pill, NODE_GAP);
    for (guint i = self->shown->len; i-- > 0;)
        if (orr_rect_overlaps(pill, orr_chart_get_node(self, orr_chart_get_shown(self, i))->pill))
            return FALSE;
    return TRUE;
}

/* Looks to either side of the place on the node's band that lies straight out from beside. */
static gboolean find_place(const OrrChart *self, OrrNode *node, OrrPoint beside)
{
    gboolean rings = self->options.shape == ORR_SHAPE_RINGS;
    double distance = node->band * get_pitch(self), step = ORR_PILL_HEIGHT + NODE_GAP + 1;
    OrrSize size = {node->pill.width, node->pill.height};

    for (int i = 1; !rings || i * step < 2 * G_PI * distance; i++) {
        double aside = (i % 2 ? i - 1 : -i) * step / 2;
        OrrPoint centre = {distance, beside.y + aside};

        if (rings)
            centre = orr_point_along(
                (OrrPoint){0, 0}, orr_point_at_angle(atan2(beside.y, beside.x) + aside / distance),
                distance);
        node->pill = orr_rect_around(centre, size);
        if (is_free(self, node->pill))
            return TRUE;
    }
    return FALSE;
}

static void place(OrrChart *self, guint parent, guint index)
{
    const OrrNode *above = orr_chart_get_node(self, parent == ORR_NO_NODE ? self->origin : parent);
    OrrNode *node = orr_chart_get_node(self, index);
    int ring = orr_chart_get_ring(self, index);

    orr_chart_describe(self, index);
    node->terminal = orr_graph_is_terminal(self->graph, index);
    node->band = index == self->origin ? 0 : ring > 0 ? (guint)ring : above->band + 1;
    if (index == self->origin)
        node->pill =
            orr_rect_around((OrrPoint){0, 0}, (OrrSize){node->pill.width, node->pill.height});
    else
        while (!find_place(self, node, orr_rect_centre(above->pill)))
            node->band++;
    node->shown = TRUE;
    g_array_append_val(self->shown, index);
}

static void hide_unchosen(OrrChart *self, GHashTable *is_chosen)
{
    guint n_kept = 0;

    for (guint i = 0; i < self->shown->len; i++) {
        guint node = orr_chart_get_shown(self, i);

        if (g_hash_table_contains(is_chosen, GUINT_TO_POINTER(node)))
            g_array_index(self->shown, guint, n_kept++) = node;
        else
            orr_chart_get_node(self, node)->shown = FALSE;
    }
    g_array_set_size(self->shown, n_kept);
}

/* The bounds only ever grow, so that a view that is fitted to them stays calm. */
static void measure(OrrChart *self)
{
    self->any_terminal = FALSE;
    for (guint i = 0; i < self->shown->len; i++) {
        const OrrNode *node = orr_chart_get_node(self, orr_chart_get_shown(self, i));

        self->bounds = orr_rect_union(self->bounds, orr_rect_grow(node->pill, BAND_GAP));
        self->any_terminal |= node->terminal;
    }
    g_array_set_size(self->bands, self->band_counts->len);
    for (guint i = 0; i < self->bands->len; i++) {
        double distance = i * get_pitch(self);

        g_array_index(self->bands, OrrBand, i) = (OrrBand){distance, distance};
        if (i < N_BANDS_IN_SIGHT)
            self->bounds = orr_rect_union(
                self->bounds, orr_rect_around((OrrPoint){distance, 0}, (OrrSize){2 * BAND_GAP, 1}));
    }
}

static void refresh(OrrChart *self)
{
    g_autoptr(GArray) chosen = g_array_new(FALSE, FALSE, sizeof(OrrGraphArc));
    g_autoptr(GHashTable) is_chosen = g_hash_table_new(NULL, NULL);

    choose_nodes(&(Choice){self, chosen, is_chosen});
    hide_unchosen(self, is_chosen);
    g_hash_table_remove_all(self->routes);
    for (guint i = 0; i < chosen->len; i++) {
        OrrGraphArc link = g_array_index(chosen, OrrGraphArc, i);
        OrrNode *node = orr_chart_get_node(self, link.to);
        gboolean stays_joined = link.from == ORR_NO_NODE && node->shown &&
                                g_hash_table_contains(is_chosen, GUINT_TO_POINTER(node->parent));

        if (!stays_joined)
            node->parent = link.from;
        if (!node->shown)
            place(self, link.from, link.to);
    }
    measure(self);
}

void orr_chart_show_part(OrrChart *self, const OrrScene *scene)
{
    gboolean on_rings = scene && scene->sphere_sizes->len > 0 &&
                        orr_chart_find_node(self, scene->origin) == self->origin;
    const GArray *counts = on_rings ? scene->sphere_sizes : self->ring_counts;
    gboolean survey = scene && (scene->kind == ORR_SCENE_TRUTH || scene->kind == ORR_SCENE_SET);

    /* A survey knows nothing of spheres, nor of the states that were grown before it. */
    for (guint i = 0; survey && i < self->shown->len; i++)
        orr_chart_get_node(self, orr_chart_get_shown(self, i))->n_grown = 0;
    g_clear_pointer(&self->essence, orr_scene_free);
    self->essence = orr_scene_new(scene ? scene->kind : ORR_SCENE_EVIDENCE);
    if (scene)
        distil(self, scene, on_rings);
    g_array_set_size(self->band_counts, 0);
    g_array_append_vals(self->band_counts, counts->data, survey ? 0 : counts->len);
    refresh(self);
}

gboolean orr_chart_can_grow(const OrrChart *self, guint node)
{
    const GArray *successors = orr_chart_get_node(self, node)->successors;

    if (!self->partial || orr_chart_get_node(self, node)->terminal)
        return FALSE;
    for (guint i = 0; successors && i < successors->len; i++)
        if (!orr_chart_get_node(self, g_array_index(successors, guint, i))->shown)
            return TRUE;
    return !successors || orr_chart_get_node(self, node)->has_others;
}

OrrRect orr_chart_grow(OrrChart *self, guint node)
{
    const GArray *successors = orr_chart_list_successors(self, node);
    OrrRect box = orr_chart_get_node(self, node)->pill;
    guint n_taken = 0, n_before = self->shown->len;

    for (guint n_new = 0; n_taken < successors->len && n_new < N_GROWN_BY_CLICK; n_taken++)
        n_new += !orr_chart_get_node(self, g_array_index(successors, guint, n_taken))->shown;
    orr_chart_get_node(self, node)->n_grown = n_taken;
    refresh(self);
    for (guint i = n_before; i < self->shown->len; i++)
        box = orr_rect_union(box, orr_chart_get_node(self, orr_chart_get_shown(self, i))->pill);
    return box;
}
