#include "core/explain/assumptions.h"

#include "core/explain/phrase.h"

#include <glib/gi18n.h>

static const char *word_no_run(void)
{
    return _("No run of the system meets all the assumptions of fairness. So every ltl formula is "
             "true, and under ctl every A formula is true and every E formula false.");
}

/* Asks about the states that start no fair run. */
static OrrQuery *query_new(const OrrGraph *graph)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();
    return orr_query_new(orr_graph_get_system(graph)->scope, "exists s in GS; s: AF 0", problems);
}

OrrVerdict orr_assumptions_check(OrrGraph *graph, OrrEngineKind engine, GPtrArray *problems)
{
    const OrrSystem *system = orr_graph_get_system(graph);

    if (system->n_assumptions == 0)
        return ORR_VERDICT_TRUE;

    g_autoptr(OrrQuery) query = query_new(graph);
    g_autoptr(OrrChecker) checker = orr_checker_new(graph, query, ORR_SEMANTICS_CTL, engine);
    OrrVerdict fair = orr_checker_starts_fair_run(checker, ORR_INITIAL_STATE);
    if (fair == ORR_VERDICT_FALSE) {
        const OrrElement *first =
            orr_document_find(orr_scope_get_drawn(system->scope), system->assumptions[0].id)
                .element;
        orr_problems_add(problems, ORR_SEVERITY_WARNING, ORR_PROBLEM_NO_FAIR_RUN, "%s",
                         word_no_run());
        orr_problems_locate(problems, problems->len - 1, first->id, first->source.line);
    }
    return fair;
}

char *orr_assumptions_dup_note(OrrGraph *graph, OrrEngineKind engine)
{
    if (orr_graph_get_system(graph)->n_assumptions == 0)
        return NULL;

    g_autoptr(OrrQuery) query = query_new(graph);
    g_autoptr(OrrChecker) checker = orr_checker_new(graph, query, ORR_SEMANTICS_CTL, engine);
    if (orr_checker_starts_fair_run(checker, ORR_INITIAL_STATE) == ORR_VERDICT_FALSE)
        return g_strdup(word_no_run());

    OrrStateId unfair = orr_checker_find_binding(checker, query->root, ORR_INITIAL_STATE);
    if (unfair == ORR_NO_STATE)
        return NULL;
    g_autofree char *name = orr_phrase_dup_state(graph, unfair);
    return orr_phrase_fill(_("The system can reach {state}, from which no run meets all the "
                             "assumptions. Every A formula holds in such a state, and the runs "
                             "through it do not count."),
                           "state", name, NULL);
}
