#include "core/check/explicit/pairs.h"

#define FIRST_SLOTS 256
#define UNASKED G_MAXUINT32

typedef struct {
    OrrPair pair;
    gsize start; /* of its list in arcs, plus one; 0 until that is made */
} Node;

/* What something comes to in one state. */
typedef struct {
    guint64 turn;
    OrrCondition condition;
} Reading;

struct OrrPairs {
    OrrGraph *graph;
    OrrBudget *budget;
    const OrrFormula *node;
    OrrWatcher *watcher;
    gboolean reads_terminal;
    OrrVector nodes;
    OrrVector slots; /* a hash table of their numbers, plus one */
    OrrVector arcs;  /* each list of successors is its length, and then the pairs */
    OrrVector steps; /* the conditions of the graph's arcs out of the pair that is being expanded */

    /* The pair that was last turned to. */
    OrrPair at;
    guint64 turn;
    gboolean terminal;
    OrrConditions *store;
    Reading *formulas; /* by id */
    OrrVector labels;  /* a Reading for each of the watcher's conditions */
};

OrrPairs *orr_pairs_new(OrrGraph *graph, const OrrQuery *query, const OrrFormula *node)
{
    OrrBudget *budget = orr_graph_get_budget(graph);
    OrrWatcher *watcher = orr_watcher_new(node, budget);

    if (!watcher)
        return NULL;
    OrrPairs *self = g_new(OrrPairs, 1);
    *self = (OrrPairs){
        graph,
        budget,
        node,
        watcher,
        .nodes = ORR_VECTOR(Node, budget),
        .slots = ORR_VECTOR(guint32, budget),
        .arcs = ORR_VECTOR(OrrStateId, budget),
        .steps = ORR_VECTOR(OrrCondition, budget),
        .formulas = g_new0(Reading, query->n_nodes),
        .labels = ORR_VECTOR(Reading, budget),
    };
    for (guint id = 0; id < query->n_nodes; id++)
        self->reads_terminal |= query->nodes[id]->op == ORR_OP_TERMINAL;
    return self;
}

void orr_pairs_free(OrrPairs *self)
{
    orr_watcher_free(self->watcher);
    orr_vector_clear(&self->nodes);
    orr_vector_clear(&self->slots);
    orr_vector_clear(&self->arcs);
    orr_vector_clear(&self->steps);
    orr_vector_clear(&self->labels);
    g_free(self->formulas);
    g_free(self);
}

const OrrFormula *orr_pairs_get_node(const OrrPairs *self)
{
    return self->node;
}

guint orr_pairs_count_eventualities(const OrrPairs *self)
{
    return orr_watcher_get_tableau(self->watcher)->eventualities->len;
}

guint orr_pairs_get_size(const OrrPairs *self)
{
    return self->nodes.length;
}

OrrPair orr_pairs_get(const OrrPairs *self, OrrStateId pair)
{
    return orr_vector_at(&self->nodes, Node, pair).pair;
}

static guint32 *find_slot(const OrrPairs *self, OrrPair pair)
{
    guint64 hash = ((guint64)pair.watching << 32 | pair.state) * 0x9E3779B97F4A7C15u;

    for (gsize i = (hash ^ hash >> 32) * 0xD6E8FEB86659FD93u >> 32;; i++) {
        guint32 *slot = &orr_vector_at(&self->slots, guint32, i & (self->slots.length - 1));
        if (*slot == 0 ||
            memcmp(&orr_vector_at(&self->nodes, Node, *slot - 1).pair, &pair, sizeof pair) == 0)
            return slot;
    }
}

static gboolean grow_slots(OrrPairs *self)
{
    g_auto(OrrVector) slots = ORR_VECTOR(guint32, self->budget);

    if (self->nodes.length >= G_MAXINT32)
        orr_budget_stop(self->budget, ORR_STOP_MEMORY);
    if (self->nodes.length >= G_MAXINT32 ||
        !orr_vector_extend(&slots, MAX(FIRST_SLOTS, 2 * self->slots.length)))
        return FALSE;
    orr_vector_swap(&self->slots, &slots);
    for (guint i = 0; i < self->nodes.length; i++)
        *find_slot(self, orr_pairs_get(self, i)) = i + 1;
    return TRUE;
}

static OrrStateId add(OrrPairs *self, OrrPair pair)
{
    if (2 * self->nodes.length >= self->slots.length && !grow_slots(self))
        return ORR_NO_STATE;
    guint32 *slot = find_slot(self, pair);
    if (*slot == 0 && orr_vector_push(&self->nodes, Node, (Node){pair}))
        *slot = self->nodes.length;
    return *slot - 1;
}

OrrStateId orr_pairs_add_origin(OrrPairs *self, OrrStateId state)
{
    return add(self, (OrrPair){state, orr_watcher_get_initial(self->watcher)});
}

void orr_pairs_turn_to(OrrPairs *self, OrrStateId pair)
{
    self->at = orr_pairs_get(self, pair);
    self->turn++;
    self->terminal = self->reads_terminal && orr_graph_is_terminal(self->graph, self->at.state);
    self->store = orr_graph_get_conditions(self->graph);
}

static OrrCondition choose(OrrConditions *store, OrrCondition test, OrrCondition on,
                           OrrCondition off)
{
    OrrCondition otherwise = orr_conditions_and(store, orr_conditions_not(store, test), off);
    return orr_conditions_or(store, orr_conditions_and(store, test, on), otherwise);
}

static OrrCondition read_formula(OrrPairs *self, const OrrFormula *node);

static OrrCondition read_chain(OrrPairs *self, const OrrFormula *chain)
{
    OrrCondition neutral =
        chain->op == ORR_OP_AND || chain->op == ORR_OP_IFF ? ORR_ALWAYS : ORR_NEVER;
    OrrCondition all = neutral;

    for (guint i = 0;
         i < chain->n_operands && (all == neutral || all > ORR_ALWAYS || chain->op == ORR_OP_IFF);
         i++) {
        OrrCondition part = read_formula(self, chain->operands[i]);
        if (chain->op == ORR_OP_IMPLIES && i + 1 < chain->n_operands)
            part = orr_conditions_not(self->store, part);
        if (chain->op == ORR_OP_IFF)
            all = choose(self->store, part, all, orr_conditions_not(self->store, all));
        else
            all = (neutral == ORR_ALWAYS ? orr_conditions_and : orr_conditions_or)(self->store, all,
                                                                                   part);
    }
    return all;
}

static OrrCondition read_afresh(OrrPairs *self, const OrrFormula *node)
{
    switch (node->op) {
    case ORR_OP_TRUE:
        return ORR_ALWAYS;
    case ORR_OP_FALSE:
        return ORR_NEVER;
    case ORR_OP_TERMINAL:
        return self->terminal ? ORR_ALWAYS : ORR_NEVER;
    case ORR_OP_SIGNAL:
        return orr_graph_emits(self->graph, self->at.state, node->index)
                   ? ORR_ALWAYS
                   : orr_graph_get_system(self->graph)->picks[node->index];
    case ORR_OP_LOCAL:
    case ORR_OP_COMPARE:
        return orr_graph_test(self->graph, self->at.state, node) ? ORR_ALWAYS : ORR_NEVER;
    case ORR_OP_DEFINED:
        return read_formula(self, node->inner);
    case ORR_OP_NOT:
        return orr_conditions_not(self->store, read_formula(self, node->operands[0]));
    default:
        return read_chain(self, node);
    }
}

/* This and the next give the inputs under which something holds in the state turned to. */
static OrrCondition read_formula(OrrPairs *self, const OrrFormula *node)
{
    Reading *reading = &self->formulas[node->id];

    if (reading->turn != self->turn && orr_budget_spend(self->budget, 1))
        *reading = (Reading){self->turn, read_afresh(self, node)};
    return reading->turn == self->turn ? reading->condition : ORR_NEVER;
}

static OrrCondition read_label(OrrPairs *self, OrrCondition label)
{
    if (label <= ORR_ALWAYS)
        return label;
    if (!self->store ||
        (label >= self->labels.length && !orr_vector_extend(&self->labels, label + (gsize)64)))
        return ORR_NEVER;
    if (orr_vector_at(&self->labels, Reading, label).turn == self->turn)
        return orr_vector_at(&self->labels, Reading, label).condition;

    OrrDecision decision = orr_conditions_get(orr_watcher_get_conditions(self->watcher), label);
    OrrCondition test = read_formula(
        self, orr_watcher_get_tableau(self->watcher)->propositions->pdata[decision.variable]);
    OrrCondition on = test != ORR_NEVER ? read_label(self, decision.on) : ORR_NEVER;
    OrrCondition off = test != ORR_ALWAYS ? read_label(self, decision.off) : ORR_NEVER;
    OrrCondition inputs = choose(self->store, test, on, off);
    orr_vector_at(&self->labels, Reading, label) = (Reading){self->turn, inputs};
    return inputs;
}

OrrCondition orr_pairs_describe(OrrPairs *self, OrrStateId successor, OrrCondition *fulfils)
{
    const OrrVector *arcs = orr_watcher_get_arcs(self->watcher, self->at.watching);
    gsize i = 0;

    while (orr_watcher_arc_at(arcs, i)->target != orr_pairs_get(self, successor).watching)
        i++;
    orr_budget_spend(self->budget, 1 + i / 8);
    for (guint e = 0; e < orr_pairs_count_eventualities(self); e++)
        fulfils[e] = read_label(self, orr_watcher_arc_at(arcs, i)->fulfils[e]);
    return read_label(self, orr_watcher_arc_at(arcs, i)->condition);
}

/* Appends the pairs that the graph's arcs make with one arc of the watcher. */
static gboolean list_with(OrrPairs *self, const OrrWatcherArc *arc, const OrrStateId *states,
                          guint n_states)
{
    OrrCondition allowed = read_label(self, arc->condition);

    for (guint i = 0; allowed != ORR_NEVER && i < n_states; i++) {
        OrrCondition *step = &orr_vector_at(&self->steps, OrrCondition, i);
        if (allowed != ORR_ALWAYS && *step == UNASKED) {
            *step = orr_graph_find_condition(self->graph, self->at.state, states[i]);
            orr_budget_spend(self->budget, orr_graph_get_system(self->graph)->n_automata);
        }
        if (allowed != ORR_ALWAYS && orr_conditions_and(self->store, allowed, *step) == ORR_NEVER)
            continue;
        OrrStateId pair = add(self, (OrrPair){states[i], arc->target});
        if (pair == ORR_NO_STATE || !orr_vector_push(&self->arcs, OrrStateId, pair))
            return FALSE;
    }
    return orr_budget_spend(self->budget, 1 + n_states);
}

static gboolean make_list(OrrPairs *self, OrrStateId pair)
{
    OrrPair at = orr_pairs_get(self, pair);
    const OrrVector *arcs = orr_watcher_get_arcs(self->watcher, at.watching);
    gboolean follows = FALSE;
    guint n = 0;

    if (!arcs || !orr_vector_push(&self->arcs, OrrStateId, 0))
        return FALSE;
    /* Where the watcher cannot follow, no state need be made. */
    orr_pairs_turn_to(self, pair);
    for (gsize i = 0; i < arcs->length && !follows; i++)
        follows = read_label(self, orr_watcher_arc_at(arcs, i)->condition) != ORR_NEVER;
    if (!follows)
        return orr_budget_spend(self->budget, 1);

    const OrrStateId *states =
        orr_graph_get_successors(self->graph, at.state, ORR_SEMANTICS_CTL, &n);
    if (!states || !orr_vector_reserve(&self->steps, n))
        return FALSE;
    memset(self->steps.data, 0xFF, n * sizeof(OrrCondition));
    orr_pairs_turn_to(self, pair);
    for (gsize i = 0; i < arcs->length; i++) {
        if (!self->store || !list_with(self, orr_watcher_arc_at(arcs, i), states, n))
            return FALSE;
    }
    return TRUE;
}

const OrrStateId *orr_pairs_get_successors(OrrPairs *self, OrrStateId pair, guint *n_successors)
{
    gsize start = self->arcs.length;

    if (orr_vector_at(&self->nodes, Node, pair).start == 0) {
        if (!make_list(self, pair)) {
            self->arcs.length = start;
            return NULL;
        }
        orr_vector_at(&self->arcs, OrrStateId, start) = self->arcs.length - start - 1;
        orr_vector_at(&self->nodes, Node, pair).start = start + 1;
    }
    const OrrStateId *list =
        &orr_vector_at(&self->arcs, OrrStateId, orr_vector_at(&self->nodes, Node, pair).start - 1);
    *n_successors = list[0];
    return orr_budget_spend(self->budget, 1 + list[0]) ? list + 1 : NULL;
}
