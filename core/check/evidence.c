#include "core/check/evidence.h"

/* A claim about all successors or all bindings is illustrated by so many of them. */
#define MAX_EXAMPLES 3
/* Nesting can double the tree at each level. Past the first size claims get no more examples, and
 * past the second no more reasons. */
#define MAX_CLAIMS_WITH_EXAMPLES 64
#define MAX_CLAIMS 20000
/* So many of the nearest states are tried in search of a telling example. */
#define MAX_CANDIDATES 256

typedef struct {
    OrrChecker *checker;
    OrrGraph *graph;
    guint max_listed;
    guint n_claims;
} Builder;

static OrrEvidence *explain(Builder *self, const OrrFormula *node, OrrStateId state);

static gboolean has_stopped(const Builder *self)
{
    return orr_budget_get_stop(orr_graph_get_budget(self->graph)) != ORR_STOP_NONE;
}

/* This and the functions below return FALSE on a stop. */
static gboolean add_reason(Builder *self, OrrEvidence *claim, const OrrFormula *node,
                           OrrStateId state)
{
    if (self->n_claims >= MAX_CLAIMS) {
        claim->cut = TRUE;
        return TRUE;
    }
    OrrEvidence *reason = explain(self, node, state);
    if (reason)
        g_ptr_array_add(claim->because, reason);
    return reason != NULL;
}

static guint get_n_examples(const Builder *self)
{
    return self->n_claims < MAX_CLAIMS_WITH_EXAMPLES ? MAX_EXAMPLES : 1;
}

/* One operand is enough if it has the value that settles a chain; otherwise it takes them all. */
static gboolean explain_operands(Builder *self, OrrEvidence *claim, OrrStateId state)
{
    const OrrFormula *node = claim->formula;
    gboolean is_chain =
        node->op == ORR_OP_AND || node->op == ORR_OP_OR || node->op == ORR_OP_IMPLIES;

    for (guint i = 0; is_chain && claim->holds == (node->op != ORR_OP_AND); i++) {
        gboolean settling =
            node->op == ORR_OP_OR || (node->op == ORR_OP_IMPLIES && i + 1 == node->n_operands);
        OrrVerdict verdict = orr_checker_evaluate(self->checker, node->operands[i], state);
        if (verdict == ORR_VERDICT_UNKNOWN)
            return FALSE;
        if ((verdict == ORR_VERDICT_TRUE) == settling)
            return add_reason(self, claim, node->operands[i], state);
    }
    for (guint i = 0; i < node->n_operands; i++) {
        if (!add_reason(self, claim, node->operands[i], state))
            return FALSE;
    }
    return TRUE;
}

/* Adds the rule's clauses in a state, up to the first that applies, which it gives. */
static gboolean explain_clauses(Builder *self, OrrEvidence *claim, const OrrRule *rule,
                                OrrStateId state, const OrrClause **applied)
{
    for (guint i = 0; i < rule->n_clauses; i++) {
        const OrrClause *clause = &rule->clauses[i];
        OrrVerdict verdict = orr_checker_evaluate(self->checker, clause->formula, state);
        if (verdict == ORR_VERDICT_UNKNOWN || !add_reason(self, claim, clause->formula, state))
            return FALSE;
        if ((verdict == ORR_VERDICT_TRUE) == clause->value) {
            *applied = clause;
            break;
        }
    }
    return TRUE;
}

static gboolean is_fair(const Builder *self, const OrrRule *rule, OrrStateId state)
{
    return !rule->fair || orr_checker_starts_fair_run(self->checker, state) == ORR_VERDICT_TRUE;
}

/* The states where a next-state operator tested its operand, as far as the spheres list them. */
static gboolean explain_border(Builder *self, OrrEvidence *claim, const OrrRule *rule,
                               const OrrSearch *search)
{
    const OrrFormula *node = claim->formula;
    OrrStateId origin = orr_path_get_last(claim->path);
    guint n_examples = get_n_examples(self);

    for (guint k = 1; k < search->spheres->len; k++) {
        const OrrStates *sphere = search->spheres->pdata[k];
        for (guint i = 0; i < sphere->states->len && claim->because->len < n_examples; i++) {
            OrrStateId state = g_array_index(sphere->states, OrrStateId, i);
            gboolean counts = rule->reach == ORR_REACH_NEXT ||
                              orr_graph_get_local(self->graph, state, node->index) !=
                                  orr_graph_get_local(self->graph, origin, node->index);
            if (counts && is_fair(self, rule, state) &&
                !add_reason(self, claim, node->operands[0], state))
                return FALSE;
        }
        claim->cut |= claim->because->len == 0 && sphere->count > sphere->states->len;
    }
    /* The origin starts a fair run, so if no other successor does, it has an ear. */
    if (rule->reach == ORR_REACH_NEXT && claim->because->len == 0 && !claim->cut)
        return add_reason(self, claim, node->operands[0], origin);
    return TRUE;
}

/* Lends p if the node is "AG (p => q)", which is best illustrated where p is true. */
static const OrrFormula *get_antecedent(const Builder *self, const OrrFormula *node)
{
    if (node->op != ORR_OP_AG || node->operands[0]->op != ORR_OP_IMPLIES ||
        self->n_claims >= MAX_CLAIMS_WITH_EXAMPLES)
        return NULL;
    return node->operands[0]->operands[0];
}

/* Lends what a universal operator awaits, which is best illustrated where it has come; but not for
 * AF and A(U) under fairness, whose nested search shows the way there. */
static const OrrFormula *get_goal(const Builder *self, const OrrFormula *node, const OrrRule *rule)
{
    gboolean awaits = node->op == ORR_OP_AW || (rule->cycles && !rule->cond1res);

    if (!awaits || self->n_claims >= MAX_CLAIMS_WITH_EXAMPLES)
        return NULL;
    return node->operands[node->n_operands - 1];
}

/* Gives the nearest listed state in which a formula holds, or else the fallback. */
static OrrStateId find_example(Builder *self, const OrrRule *rule, const OrrSearch *search,
                               const OrrFormula *node, OrrStateId fallback)
{
    for (guint k = 0; k < search->spheres->len; k++) {
        const GArray *states = ((const OrrStates *)search->spheres->pdata[k])->states;
        for (guint i = 0; i < states->len; i++) {
            OrrStateId state = g_array_index(states, OrrStateId, i);
            if (orr_checker_evaluate(self->checker, node, state) == ORR_VERDICT_TRUE &&
                is_fair(self, rule, state))
                return state;
        }
    }
    return fallback;
}

static void take_search(const Builder *self, OrrEvidence *claim, const OrrSearch *search)
{
    g_assert(search->holds == claim->holds);
    g_array_unref(claim->path);
    claim->path = g_array_ref(search->path);
    g_ptr_array_unref(claim->picks);
    claim->picks = g_ptr_array_ref(search->picks);
    claim->loop = search->loop;
    claim->finding = search->finding;
    claim->reason = search->loop >= 0 ? ORR_REASON_LOOP : ORR_REASON_PATH;
    if (search->hit)
        return;
    claim->reason = ORR_REASON_EXHAUSTED;
    for (guint k = 0; k < search->spheres->len; k++)
        claim->covered += (search->finding == ORR_FINDING_SPHERES) *
                          ((const OrrStates *)search->spheres->pdata[k])->count;
    claim->covered = MIN(claim->covered, orr_checker_get_explored(self->checker));
}

static gboolean explain_runs(Builder *self, OrrEvidence *claim, OrrStateId origin)
{
    g_autoptr(OrrSearch) search = orr_checker_search(self->checker, claim->formula, origin, 0);

    if (search)
        take_search(self, claim, search);
    return search != NULL;
}

static gboolean explain_search(Builder *self, OrrEvidence *claim, const OrrRule *rule,
                               OrrStateId origin)
{
    static const guint n_listed[] = {[ORR_REACH_NEXT] = 1 + MAX_EXAMPLES, [ORR_REACH_MOVED] = 4096};
    const OrrFormula *antecedent = claim->holds ? get_antecedent(self, claim->formula) : NULL;
    const OrrFormula *goal = claim->holds ? get_goal(self, claim->formula, rule) : NULL;
    g_autoptr(OrrSearch) search =
        orr_checker_search(self->checker, claim->formula, origin,
                           antecedent || goal ? MAX_CANDIDATES : n_listed[rule->reach]);
    const OrrClause *applied = NULL;

    if (!search)
        return FALSE;
    take_search(self, claim, search);
    if (!search->hit) {
        if (rule->reach != ORR_REACH_FUTURE)
            return explain_border(self, claim, rule, search);
        if (antecedent)
            return add_reason(self, claim, claim->formula->operands[0],
                              find_example(self, rule, search, antecedent, origin));
        if (goal)
            return explain_clauses(self, claim, rule,
                                   find_example(self, rule, search, goal, origin), &applied);
    }

    if (!explain_clauses(self, claim, rule, orr_path_get_last(claim->path), &applied))
        return FALSE;
    if (!applied || applied->formula != claim->formula->inner)
        return TRUE;
    claim->approach = g_array_new(FALSE, FALSE, sizeof(OrrStateId));
    claim->ending = orr_checker_find_ending(self->checker, orr_path_get_last(claim->path),
                                            self->max_listed, claim->approach);
    return claim->ending != NULL;
}

static gboolean explain_binding(Builder *self, OrrEvidence *claim, OrrStateId value,
                                OrrStateId state)
{
    orr_checker_bind(self->checker, claim->formula->index, value);
    return add_reason(self, claim, claim->formula->operands[1], state);
}

static gboolean explain_quantifier(Builder *self, OrrEvidence *claim, OrrStateId state)
{
    const OrrFormula *node = claim->formula;

    if (claim->holds == (node->op == ORR_OP_EXISTS)) {
        claim->reason = ORR_REASON_BINDING;
        claim->witness = orr_checker_find_binding(self->checker, node, state);
        return claim->witness != ORR_NO_STATE &&
               explain_binding(self, claim, claim->witness, state);
    }

    g_autoptr(OrrStates) members =
        orr_checker_list_set(self->checker, node->operands[0], get_n_examples(self));
    if (!members)
        return FALSE;
    claim->reason = ORR_REASON_ALL_BINDINGS;
    claim->covered = members->count;
    for (guint i = 0; i < members->states->len; i++) {
        if (!explain_binding(self, claim, g_array_index(members->states, OrrStateId, i), state))
            return FALSE;
    }
    return TRUE;
}

static gboolean explain_membership(Builder *self, OrrEvidence *claim, OrrStateId state)
{
    const OrrFormula *set = claim->formula->operands[0];

    while (set->op == ORR_OP_NAMED)
        set = set->inner;
    return set->op != ORR_OP_WHERE || add_reason(self, claim, set->operands[0], state);
}

static gboolean add_reasons(Builder *self, OrrEvidence *claim, OrrStateId state)
{
    const OrrFormula *node = claim->formula;
    OrrRule rule;

    if (orr_checker_get_query(self->checker)->linear)
        return explain_runs(self, claim, state);
    if (orr_rule_init(&rule, node, orr_checker_get_semantics(self->checker))) {
        if (is_fair(self, &rule, state))
            return explain_search(self, claim, &rule, state);
        claim->reason = ORR_REASON_NO_FAIR_RUN;
        return TRUE;
    }
    if (orr_formula_is_quantifier(node))
        return explain_quantifier(self, claim, state);
    if (node->op == ORR_OP_IN)
        return explain_membership(self, claim, state);
    if (node->op == ORR_OP_DEFINED)
        return add_reason(self, claim, node->inner, state);
    if (node->n_operands == 0)
        return TRUE;

    claim->reason = ORR_REASON_OPERANDS;
    if (node->op != ORR_OP_AT)
        return explain_operands(self, claim, state);
    OrrStateId there = orr_checker_find_state(self->checker, node->operands[0]);
    return there != ORR_NO_STATE && add_reason(self, claim, node->operands[1], there);
}

static OrrEvidence *explain(Builder *self, const OrrFormula *node, OrrStateId state)
{
    OrrVerdict verdict = orr_checker_evaluate(self->checker, node, state);
    if (verdict == ORR_VERDICT_UNKNOWN)
        return NULL;

    g_autoptr(OrrEvidence) claim = g_new(OrrEvidence, 1);
    *claim = (OrrEvidence){
        .formula = node,
        .holds = verdict == ORR_VERDICT_TRUE,
        .reason = ORR_REASON_ATOM,
        .path = g_array_new(FALSE, FALSE, sizeof(OrrStateId)),
        .because = g_ptr_array_new_with_free_func((GDestroyNotify)orr_evidence_free),
        .bindings = g_array_new(FALSE, FALSE, sizeof(OrrBinding)),
        .loop = -1,
        .picks = g_ptr_array_new(),
        .witness = ORR_NO_STATE,
    };
    self->n_claims++;
    g_array_append_val(claim->path, state);
    for (guint i = 0; i < node->n_free; i++) {
        OrrBinding binding = {node->free[i], orr_checker_get_binding(self->checker, node->free[i])};
        g_array_append_val(claim->bindings, binding);
    }
    return add_reasons(self, claim, state) && !has_stopped(self) ? g_steal_pointer(&claim) : NULL;
}

OrrEvidence *orr_evidence_new(OrrChecker *checker, const OrrFormula *node, OrrStateId state,
                              guint max_listed)
{
    Builder builder = {checker, orr_checker_get_graph(checker), max_listed};
    return explain(&builder, node, state);
}

void orr_evidence_free(OrrEvidence *self)
{
    g_array_unref(self->path);
    g_ptr_array_unref(self->because);
    g_array_unref(self->bindings);
    g_ptr_array_unref(self->picks);
    g_clear_pointer(&self->ending, orr_states_free);
    g_clear_pointer(&self->approach, g_array_unref);
    g_free(self);
}

guint orr_evidence_find_meeting(const OrrEvidence *self, const OrrGraph *graph,
                                const OrrFairness *assumption)
{
    for (guint i = self->loop; i < self->picks->len; i++) {
        g_autofree guint *slots =
            orr_graph_dup_slots(graph, g_array_index(self->path, OrrStateId, i));
        if (orr_system_holds(orr_graph_get_system(graph), assumption->condition, slots,
                             self->picks->pdata[i]))
            return i;
    }
    g_assert_not_reached();
}

OrrSearch *orr_checker_search_outermost(OrrChecker *self, guint max_listed)
{
    const OrrFormula *node = orr_checker_get_query(self)->root;
    OrrStateId origin = ORR_INITIAL_STATE;
    OrrRule rule;

    for (; node->op == ORR_OP_AT; node = node->operands[1]) {
        origin = orr_checker_find_state(self, node->operands[0]);
        if (origin == ORR_NO_STATE)
            return NULL;
    }
    if (orr_checker_get_query(self)->linear ||
        orr_rule_init(&rule, node, orr_checker_get_semantics(self)))
        return orr_checker_search(self, node, origin, max_listed);

    OrrVerdict verdict = orr_checker_evaluate(self, node, origin);
    if (verdict == ORR_VERDICT_UNKNOWN)
        return NULL;
    OrrSearch *search = orr_search_new();
    OrrStates *sphere = orr_states_new();
    sphere->count = 1;
    g_array_append_vals(sphere->states, &origin, MIN(1, max_listed));
    g_ptr_array_add(search->spheres, sphere);
    g_array_append_val(search->path, origin);
    search->holds = verdict == ORR_VERDICT_TRUE;
    return search;
}
