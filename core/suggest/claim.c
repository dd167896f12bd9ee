#include "core/suggest/claim.h"

#include "core/explain/caveat.h"

OrrQuery *orr_claim_dup_query(const OrrClaim *self, const OrrSystem *system)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();
    return orr_query_new_within(system->scope, self->text, self->semantics, NULL, problems);
}

static OrrChecker *checker_new(const OrrClaim *self, const OrrQuery *query, OrrBench bench)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(OrrChecker) checker =
        query ? orr_checker_new(bench.graph, query, self->semantics, bench.engine) : NULL;

    return checker && orr_checker_prepare(checker, problems) ? g_steal_pointer(&checker) : NULL;
}

gboolean orr_claim_is_met(const OrrClaim *self, OrrBench bench)
{
    g_autoptr(OrrQuery) query = orr_claim_dup_query(self, orr_graph_get_system(bench.graph));
    g_autoptr(OrrChecker) checker = checker_new(self, query, bench);

    return checker && orr_checker_evaluate(checker, query->root, ORR_INITIAL_STATE) ==
                          (self->holds ? ORR_VERDICT_TRUE : ORR_VERDICT_FALSE);
}

OrrTrace *orr_claim_dup_run(const OrrClaim *self, OrrBench bench)
{
    g_autoptr(OrrQuery) query = orr_claim_dup_query(self, orr_graph_get_system(bench.graph));
    g_autoptr(OrrChecker) checker = checker_new(self, query, bench);
    g_autoptr(OrrEvidence) evidence =
        checker ? orr_evidence_new(checker, query->root, ORR_INITIAL_STATE, 0) : NULL;

    return evidence ? orr_trace_new_for_evidence(checker, evidence, NULL) : NULL;
}

guint *orr_claim_dup_witness(const OrrClaim *self, OrrBench bench)
{
    g_autoptr(OrrQuery) query = orr_claim_dup_query(self, orr_graph_get_system(bench.graph));

    if (query && orr_formula_is_quantifier(query->root)) {
        g_autoptr(OrrChecker) checker = checker_new(self, query, bench);
        OrrStateId state = checker
                               ? orr_checker_find_binding(checker, query->root, ORR_INITIAL_STATE)
                               : ORR_NO_STATE;
        return state == ORR_NO_STATE ? NULL : orr_graph_dup_slots(bench.graph, state);
    }
    g_autoptr(OrrTrace) run = orr_claim_dup_run(self, bench);
    return run ? g_memdup2(orr_trace_get_slots(run, run->n_steps - 1),
                           run->system->n_slots * sizeof(guint))
               : NULL;
}

static gboolean is_condition(const OrrFormula *node)
{
    if (!orr_formula_is(node, ORR_KIND_CONNECTIVE))
        return orr_formula_is(node, ORR_KIND_ATOM) && node->op != ORR_OP_TERMINAL &&
               node->op != ORR_OP_IN;
    for (guint i = 0; i < node->n_operands; i++)
        if (!is_condition(node->operands[i]))
            return FALSE;
    return TRUE;
}

/* Whether a branching formula only says what every run does, one run at a time. */
static gboolean is_of_each_run(const OrrFormula *node, OrrSemantics semantics)
{
    if (node->op == ORR_OP_AF)
        return semantics == ORR_SEMANTICS_CTL && is_condition(node->operands[0]);
    if (node->op != ORR_OP_AG && node->op != ORR_OP_AND && node->op != ORR_OP_IMPLIES)
        return is_condition(node);
    for (guint i = 0; i < node->n_operands; i++) {
        gboolean antecedent = node->op == ORR_OP_IMPLIES && i + 1 < node->n_operands;
        if (antecedent ? !is_condition(node->operands[i])
                       : !is_of_each_run(node->operands[i], semantics))
            return FALSE;
    }
    return TRUE;
}

static gboolean has_op(const OrrQuery *query, OrrOp op)
{
    for (guint i = 0; i < query->n_nodes; i++)
        if (query->nodes[i]->op == op)
            return TRUE;
    return FALSE;
}

gboolean orr_claim_is_refuted_by_runs(const OrrClaim *self, const OrrSystem *system)
{
    g_autoptr(OrrQuery) query = orr_claim_dup_query(self, system);

    if (!query || !self->holds)
        return FALSE;
    if (query->linear)
        return !has_op(query, ORR_OP_TERMINAL);
    /* Under declared fairness a run that ends counts only if it can go on fairly. */
    return is_of_each_run(query->root, self->semantics) &&
           (self->semantics == ORR_SEMANTICS_QSCTL || system->n_assumptions == 0);
}

/* Counts the implications whose antecedent no fair run ever meets. */
static guint count_idle_implications(const OrrQuery *query, OrrBench bench)
{
    guint n = 0;

    for (guint i = 0; i < query->n_nodes; i++) {
        if (query->nodes[i]->op != ORR_OP_IMPLIES)
            continue;
        g_autofree char *antecedent =
            orr_formula_print(query->nodes[i]->operands[0], ORR_PRINT_PLAIN);
        g_autofree char *never = g_strdup_printf("G !(%s)", antecedent);
        n += orr_claim_is_met(&(OrrClaim){never, ORR_SEMANTICS_LTL, TRUE}, bench);
    }
    return n;
}

guint orr_claim_count_vacuous(const OrrClaim *self, OrrBench bench)
{
    g_autoptr(OrrQuery) query = orr_claim_dup_query(self, orr_graph_get_system(bench.graph));
    guint n = 0;

    if (!query || query->linear)
        return query ? count_idle_implications(query, bench) : 0;
    g_autoptr(GPtrArray) caveats =
        orr_caveats_new_for_vacuity(bench.graph, query, self->semantics, bench.engine, self->holds);
    for (guint i = 0; i < caveats->len; i++)
        n += ((const OrrCaveat *)caveats->pdata[i])->kind == ORR_CAVEAT_VACUOUS;
    return n;
}

static OrrSystem *compile_without_assumptions(const OrrSystem *system, OrrBudget *budget)
{
    g_autoptr(OrrDocument) document = orr_document_copy(orr_scope_get_drawn(system->scope));
    g_autoptr(GPtrArray) problems = orr_problems_new();

    for (guint i = 0; i < system->n_assumptions; i++)
        orr_document_remove(document, system->assumptions[i].id);
    return orr_system_new(document, budget, problems);
}

gboolean orr_claim_needs_fairness(const OrrClaim *self, OrrBench bench)
{
    const OrrSystem *system = orr_graph_get_system(bench.graph);
    OrrBudget *budget = orr_graph_get_budget(bench.graph);
    g_autoptr(OrrQuery) query = orr_claim_dup_query(self, system);
    OrrClaim opposite = {self->text, query->linear ? ORR_SEMANTICS_LTL : ORR_SEMANTICS_CTL,
                         !self->holds};
    gboolean fair = self->semantics == ORR_SEMANTICS_QSCTL
                        ? has_op(query, ORR_OP_AF) || has_op(query, ORR_OP_AU) ||
                              has_op(query, ORR_OP_EG) || has_op(query, ORR_OP_EW)
                        : system->n_assumptions > 0;

    if (!fair || system->n_assumptions == 0)
        return fair && orr_claim_is_met(&opposite, bench);
    g_autoptr(OrrSystem) unfair = compile_without_assumptions(system, budget);
    g_autoptr(OrrGraph) graph = unfair ? orr_graph_new(unfair, budget) : NULL;
    return graph && orr_claim_is_met(&opposite, (OrrBench){graph, bench.engine});
}
