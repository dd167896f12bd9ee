#include "core/check/explicit/fairness.h"

#include "core/check/explicit/route.h"
#include "core/check/lasso.h"

enum {
    INSIDE = 1 << 0, /* the subgraph at hand */
    FAIR = 1 << 1,
    UNFAIR = 1 << 2,
};

void orr_fair_cycles_init(OrrFairCycles *self, OrrTerrain terrain)
{
    OrrBudget *budget = orr_graph_get_budget(terrain.graph);

    *self = (OrrFairCycles){terrain, ORR_VECTOR(guint8, budget)};
    orr_scc_init(&self->components, budget);
    self->n_eventualities = terrain.pairs ? orr_pairs_count_eventualities(terrain.pairs) : 0;
    self->n_marks = self->n_eventualities + orr_graph_get_system(terrain.graph)->n_assumptions;
    self->fulfils = g_new0(OrrCondition, self->n_eventualities + 1);
}

void orr_fair_cycles_clear(OrrFairCycles *self)
{
    orr_vector_clear(&self->flags);
    orr_scc_clear(&self->components);
    g_clear_pointer(&self->fulfils, g_free);
}

static gboolean has_stopped(const OrrFairCycles *self)
{
    return orr_budget_get_stop(self->flags.budget) != ORR_STOP_NONE;
}

static guint8 get_flags(const OrrFairCycles *self, OrrStateId node)
{
    return node < self->flags.length ? orr_vector_at(&self->flags, guint8, node) : 0;
}

static gboolean raise_flag(OrrFairCycles *self, const OrrStateId *nodes, gsize n_nodes, guint8 flag)
{
    if (!orr_vector_extend(&self->flags, orr_terrain_get_size(&self->terrain)))
        return FALSE;
    for (gsize i = 0; i < n_nodes; i++)
        orr_vector_at(&self->flags, guint8, nodes[i]) |= flag;
    return TRUE;
}

static void leave_subgraph(OrrFairCycles *self, const OrrStateId *nodes, gsize n_nodes)
{
    for (gsize i = 0; i < n_nodes; i++)
        orr_vector_at(&self->flags, guint8, nodes[i]) &= ~INSIDE;
}

static void turn_to(const OrrFairCycles *self, OrrStateId node)
{
    if (self->terrain.pairs)
        orr_pairs_turn_to(self->terrain.pairs, node);
}

static OrrCondition describe(const OrrFairCycles *self, OrrStateId successor)
{
    return self->terrain.pairs ? orr_pairs_describe(self->terrain.pairs, successor, self->fulfils)
                               : ORR_ALWAYS;
}

/* Whether an arc meets a mark with some inputs, given what the mark asks of them if it is an
 * assumption. Which inputs the arc needs is slow to find, and often does not matter. */
static gboolean arc_meets(const OrrFairCycles *self, OrrStateId from, OrrStateId to, guint mark,
                          OrrCondition assumed)
{
    const OrrTerrain *terrain = &self->terrain;
    OrrConditions *store = orr_graph_get_conditions(terrain->graph);

    if (!store)
        return FALSE;
    OrrCondition allowed = describe(self, to);
    OrrCondition meeting = mark < self->n_eventualities
                               ? self->fulfils[mark]
                               : orr_conditions_and(store, allowed, assumed);
    if (meeting == ORR_NEVER || meeting == allowed)
        return meeting != ORR_NEVER;
    OrrCondition step = orr_graph_find_condition(
        terrain->graph, orr_terrain_get_state(terrain, from), orr_terrain_get_state(terrain, to));
    return orr_budget_spend(self->flags.budget, orr_graph_get_system(terrain->graph)->n_automata) &&
           orr_conditions_and(store, meeting, step) != ORR_NEVER;
}

/* Where an arc out of a node leads that stays inside and meets a mark; or ORR_NO_STATE. */
static OrrStateId find_meeting_arc(const OrrFairCycles *self, OrrStateId node, guint mark)
{
    const OrrTerrain *terrain = &self->terrain;
    OrrCondition assumed = ORR_ALWAYS;
    guint n = 0;
    const OrrStateId *successors = orr_terrain_get_successors(terrain, node, &n);

    if (!successors)
        return ORR_NO_STATE;
    turn_to(self, node);
    if (mark >= self->n_eventualities)
        assumed = orr_graph_restrict(terrain->graph,
                                     orr_graph_get_system(terrain->graph)
                                         ->assumptions[mark - self->n_eventualities]
                                         .condition,
                                     orr_terrain_get_state(terrain, node));
    for (guint i = 0; i < n && assumed != ORR_NEVER; i++) {
        if ((get_flags(self, successors[i]) & INSIDE) &&
            arc_meets(self, node, successors[i], mark, assumed))
            return successors[i];
    }
    return ORR_NO_STATE;
}

gboolean orr_fair_cycles_test(OrrFairCycles *self, const OrrStateId *nodes, gsize n_nodes)
{
    gboolean met = TRUE;

    if (self->n_marks == 0)
        return TRUE;
    if (!raise_flag(self, nodes, n_nodes, INSIDE))
        return FALSE;
    for (guint mark = 0; met && mark < self->n_marks; mark++) {
        met = FALSE;
        for (gsize i = 0; !met && i < n_nodes && !has_stopped(self); i++)
            met = find_meeting_arc(self, nodes[i], mark) != ORR_NO_STATE;
    }
    leave_subgraph(self, nodes, n_nodes);
    return met && !has_stopped(self);
}

static OrrMeeting meet_undecided(gpointer data, OrrStateId node)
{
    guint8 flags = get_flags(data, node);
    return flags & FAIR ? ORR_MEETING_HALT : flags & UNFAIR ? ORR_MEETING_PASS : ORR_MEETING_ENTER;
}

static gboolean rule_out(gpointer data, const OrrStateId *nodes, gsize n_nodes, gboolean cyclic)
{
    return !(cyclic && orr_fair_cycles_test(data, nodes, n_nodes)) && !has_stopped(data) &&
           raise_flag(data, nodes, n_nodes, UNFAIR);
}

gboolean orr_fair_cycles_start_in(OrrFairCycles *self, OrrStateId node)
{
    static const OrrSccVisitor visitor = {meet_undecided, rule_out};
    const OrrVector *open = &self->components.open;

    if (self->n_marks == 0 && !self->terrain.pairs)
        return TRUE;
    return !orr_scc_walk(&self->components, &self->terrain, node, &visitor, self) &&
           !has_stopped(self) && raise_flag(self, open->data, open->length, FAIR);
}

typedef struct {
    OrrFairCycles *cycles;
    OrrMeeting (*meet)(gpointer data, OrrStateId node);
    gpointer data;
    OrrVector subgraph;
    OrrLasso lasso;
    OrrStateId entry;
} Tour;

static OrrMeeting meet_on_tour(gpointer data, OrrStateId node)
{
    const Tour *self = data;
    return self->meet(self->data, node);
}

/* The subgraph in which a walk begins is the last that it finishes. */
static gboolean keep_subgraph(gpointer data, const OrrStateId *nodes, gsize n_nodes,
                              gboolean cyclic)
{
    Tour *self = data;

    self->subgraph.length = 0;
    return orr_vector_append(&self->subgraph, nodes, n_nodes);
}

static gboolean follow(Tour *self, OrrStateId from, const OrrStateId *nodes, guint n_nodes)
{
    const OrrFairCycles *cycles = self->cycles;

    for (guint i = 0; i < n_nodes; from = nodes[i++]) {
        turn_to(cycles, from);
        if (!orr_lasso_add_step(&self->lasso, orr_terrain_get_state(&cycles->terrain, from),
                                orr_terrain_get_state(&cycles->terrain, nodes[i]),
                                describe(cycles, nodes[i]), cycles->fulfils))
            return FALSE;
    }
    return TRUE;
}

static OrrStateId find_useful_arc(const Tour *self, OrrStateId node)
{
    OrrStateId to = ORR_NO_STATE;

    for (guint mark = 0; to == ORR_NO_STATE && mark < self->lasso.n_marks; mark++) {
        if (!self->lasso.met[mark])
            to = find_meeting_arc(self->cycles, node, mark);
    }
    return to;
}

/* The goal is the nearest node where one more mark can be met, and at last the entry. */
static OrrGround get_ground(gconstpointer data, OrrStateId node)
{
    const Tour *self = data;

    if (!(get_flags(self->cycles, node) & INSIDE))
        return ORR_GROUND_CLOSED;
    gboolean goal = self->lasso.n_unmet == 0
                        ? node == self->entry
                        : find_useful_arc(self, node) != ORR_NO_STATE || has_stopped(self->cycles);
    return goal ? ORR_GROUND_GOAL : ORR_GROUND_OPEN;
}

static gboolean go_round(Tour *self)
{
    g_autoptr(GArray) leg = g_array_new(FALSE, FALSE, sizeof(OrrStateId));

    orr_lasso_begin_loop(&self->lasso);
    for (OrrStateId at = self->entry; at != self->entry || !orr_lasso_is_satisfied(&self->lasso);) {
        OrrStateId to = find_useful_arc(self, at);
        g_array_set_size(leg, 0);
        if (to != ORR_NO_STATE)
            g_array_append_val(leg, to);
        else if (!orr_route_find(&self->cycles->terrain, at, get_ground, self, leg))
            return FALSE;
        if (!follow(self, at, (const OrrStateId *)leg->data, leg->len))
            return FALSE;
        at = g_array_index(leg, OrrStateId, leg->len - 1);
    }
    orr_lasso_finish(&self->lasso);
    return TRUE;
}

gboolean orr_fair_cycles_trace(OrrFairCycles *self, const GArray *path,
                               OrrMeeting (*meet)(gpointer data, OrrStateId node), gpointer data,
                               OrrSearch *record)
{
    static const OrrSccVisitor visitor = {meet_on_tour, keep_subgraph};
    const OrrStateId *nodes = (const OrrStateId *)path->data;
    Tour tour = {self, meet, data, ORR_VECTOR(OrrStateId, self->flags.budget),
                 .entry = nodes[path->len - 1]};

    orr_lasso_init(&tour.lasso, self->terrain.graph, self->n_eventualities, record);
    gboolean traced =
        orr_scc_walk(&self->components, &self->terrain, tour.entry, &visitor, &tour) &&
        raise_flag(self, tour.subgraph.data, tour.subgraph.length, INSIDE);
    if (traced) {
        traced = follow(&tour, nodes[0], nodes + 1, path->len - 1) && go_round(&tour);
        leave_subgraph(self, tour.subgraph.data, tour.subgraph.length);
    }
    orr_vector_clear(&tour.subgraph);
    orr_lasso_clear(&tour.lasso);
    return traced;
}
