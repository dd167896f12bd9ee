#include "tests/core/explain/case.h"

#include "tests/support/fixtures.h"

Case case_check(const OrrSystem *system, const char *formula, OrrSemantics semantics,
                const OrrLimits *limits)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(OrrBudget) budget = orr_budget_new(limits, NULL);
    Case self = {orr_graph_new(system, budget), fixture_query(system, formula)};
    self.checker = orr_checker_new(self.graph, self.query, semantics, ORR_ENGINE_EXPLICIT);
    g_assert_true(orr_checker_prepare(self.checker, problems));
    self.evidence = orr_evidence_new(self.checker, self.query->root, ORR_INITIAL_STATE, G_MAXINT);
    g_assert_nonnull(self.evidence);
    return self;
}

void case_clear(Case *self)
{
    orr_evidence_free(self->evidence);
    orr_checker_free(self->checker);
    orr_query_unref(self->query);
    orr_graph_free(self->graph);
}
