/* Tries premises out, by declaring them in a copy of the document and checking again. */
#include "core/explain/premise.h"

#include "core/explain/assumptions.h"

#define MAX_PREMISES 4

typedef struct {
    const OrrDocument *drawn;
    const char *formula;
    gboolean holds;
    OrrEngineKind engine;
    OrrBudget *budget;
} Goal;

typedef enum {
    TRIAL_REFUSED, /* they would hide states, or the budget has stopped */
    TRIAL_TOO_WEAK,
    TRIAL_ENOUGH,
} Finding;

OrrTrace *orr_checker_dup_lasso(OrrChecker *checker, OrrStateId origin)
{
    g_autoptr(OrrEvidence) evidence =
        orr_evidence_new(checker, orr_checker_get_query(checker)->root, origin, 0);
    g_autoptr(OrrTrace) trace =
        evidence ? orr_trace_new_for_evidence(checker, evidence, NULL) : NULL;

    return trace && trace->loop >= 0 ? g_steal_pointer(&trace) : NULL;
}

/* If they are too weak, and lasso points to NULL, it gets the run that is still in the way. */
static Finding try_out(const Goal *goal, const GPtrArray *premises, OrrTrace **lasso)
{
    g_autoptr(OrrDocument) document = orr_document_copy(goal->drawn);
    g_autoptr(GPtrArray) problems = orr_problems_new();
    gboolean may_hide = FALSE;

    orr_premises_declare(premises, document);
    g_autoptr(OrrSystem) system = orr_system_new(document, goal->budget, problems);
    g_autoptr(OrrQuery) query =
        system ? orr_query_new(system->scope, goal->formula, problems) : NULL;
    if (!query)
        return TRIAL_REFUSED;

    g_autoptr(OrrGraph) graph = orr_graph_new(system, goal->budget);
    for (guint i = 0; i < premises->len; i++)
        may_hide |= ((const OrrPremise *)premises->pdata[i])->of_state;
    g_autofree char *hidden = may_hide ? orr_assumptions_dup_note(graph, goal->engine) : NULL;
    g_autoptr(OrrChecker) checker = orr_checker_new(graph, query, ORR_SEMANTICS_CTL, goal->engine);
    if (hidden || !orr_budget_poll(goal->budget) || !orr_checker_prepare(checker, problems))
        return TRIAL_REFUSED;

    OrrVerdict verdict = orr_checker_evaluate(checker, query->root, ORR_INITIAL_STATE);
    if (verdict == ORR_VERDICT_UNKNOWN)
        return TRIAL_REFUSED;
    if ((verdict == ORR_VERDICT_TRUE) == goal->holds)
        return TRIAL_ENOUGH;
    if (lasso && !*lasso)
        *lasso = orr_checker_dup_lasso(checker, ORR_INITIAL_STATE);
    return TRIAL_TOO_WEAK;
}

/* Adds a premise against the lasso: one that is enough, or else the first that can be taken. The
 * lasso is replaced by the next one, or by NULL. */
static gboolean extend(const Goal *goal, GPtrArray *chosen, OrrTrace **lasso)
{
    g_autoptr(GPtrArray) candidates = orr_premises_new_against(*lasso, goal->budget);
    OrrPremise *first = NULL;

    g_clear_pointer(lasso, orr_trace_unref);
    for (guint i = 0; i < candidates->len; i++) {
        orr_premises_add(chosen, candidates->pdata[i]);
        Finding finding = try_out(goal, chosen, first ? NULL : lasso);
        if (finding == TRIAL_ENOUGH)
            return TRUE;
        if (finding == TRIAL_TOO_WEAK && !first)
            first = candidates->pdata[i];
        g_ptr_array_remove_index(chosen, chosen->len - 1);
    }
    if (first)
        orr_premises_add(chosen, first);
    return FALSE;
}

/* The last one is needed, as the others were not enough without it. */
static void drop_needless(const Goal *goal, GPtrArray *chosen)
{
    for (guint i = chosen->len - 1; i-- > 0;) {
        g_autoptr(GPtrArray) rest = orr_premises_new();

        for (guint j = 0; j < chosen->len; j++)
            if (j != i)
                orr_premises_add(rest, chosen->pdata[j]);
        if (try_out(goal, rest, NULL) == TRIAL_ENOUGH)
            g_ptr_array_remove_index(chosen, i);
    }
}

GPtrArray *orr_premises_new_for_verdict(const OrrTrace *trace, const OrrQuery *query,
                                        gboolean holds, OrrEngineKind engine, OrrBudget *budget,
                                        gboolean *suffice)
{
    Goal goal = {orr_scope_get_drawn(trace->system->scope), query->text, holds, engine, budget};
    g_autoptr(OrrTrace) lasso = orr_trace_ref(trace);
    GPtrArray *chosen = orr_premises_new();

    *suffice = FALSE;
    while (!*suffice && lasso && chosen->len < MAX_PREMISES)
        *suffice = extend(&goal, chosen, &lasso);
    if (*suffice)
        drop_needless(&goal, chosen);
    else if (chosen->len > 1)
        g_ptr_array_set_size(chosen, 1);
    return chosen;
}
