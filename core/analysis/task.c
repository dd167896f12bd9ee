#include "core/analysis/task.h"

#include "core/analysis/audit.h"
#include "core/analysis/demonstration.h"
#include "core/analysis/fingerprint.h"
#include "core/explain/assumptions.h"

#include <glib/gi18n.h>

/* A proviso that is found within so many seconds comes with its verdict, so that no plain tick
 * flashes up before it. */
#define PROMPT_PROVISO_TIMEOUT 0.1

OrrAnalysisTask *orr_analysis_task_new(OrrAnalysisTaskKind kind, const OrrDocument *document)
{
    OrrAnalysisTask *self = g_new0(OrrAnalysisTask, 1);

    self->kind = kind;
    self->document = orr_document_copy(document);
    self->problems = orr_problems_new();
    return self;
}

void orr_analysis_task_free(OrrAnalysisTask *self)
{
    orr_document_free(self->document);
    g_free(self->fingerprint);
    g_clear_pointer(&self->scope, orr_scope_unref);
    g_clear_pointer(&self->system, orr_system_unref);
    g_clear_pointer(&self->problems, g_ptr_array_unref);
    g_clear_pointer(&self->census, orr_census_free);
    g_clear_pointer(&self->demonstrations, g_ptr_array_unref);
    g_clear_pointer(&self->result, orr_result_free);
    g_clear_pointer(&self->proviso, orr_proviso_free);
    g_free(self);
}

static void compile(OrrAnalysisTask *self, OrrBudget *budget)
{
    self->system = orr_system_new(self->document, budget, self->problems);
    self->scope = self->system ? orr_scope_ref(self->system->scope) : orr_scope_new(self->document);
    if (orr_budget_get_stop(budget) != ORR_STOP_NONE) {
        g_autofree char *message = orr_budget_dup_stop_message(budget);

        orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_LIMIT, "%s", message);
    }
    orr_scope_check_sets(self->scope, self->problems);
}

static void take_census(OrrAnalysisTask *self, OrrBudget *budget)
{
    g_autoptr(OrrGraph) graph = orr_graph_new(self->system, budget);
    /* Their warnings are listed from the demonstrations, which another try replaces. */
    g_autoptr(GPtrArray) warnings = orr_problems_new();

    self->demonstrations = orr_audit_assignments(graph, ORR_ENGINE_AUTO, warnings);
    self->census = orr_census_take(graph, ORR_ENGINE_AUTO, TRUE);
    orr_audit_coverage(self->system, self->census, self->problems);
    orr_assumptions_check(graph, ORR_ENGINE_AUTO, self->problems);
}

static OrrVerdict evaluate(OrrAnalysisTask *self, const OrrProperty *property, OrrBudget *budget)
{
    g_autoptr(OrrQuery) query = orr_query_new_within(self->scope, property->text,
                                                     property->semantics, NULL, self->problems);

    if (!query || !self->system)
        return ORR_VERDICT_UNKNOWN;

    g_autofree char *earlier = self->fingerprint;
    self->fingerprint = orr_fingerprint_dup(self->system, query, property->semantics);
    if (earlier && g_strcmp0(earlier, self->fingerprint) == 0)
        return self->holds ? ORR_VERDICT_TRUE : ORR_VERDICT_FALSE;

    g_autoptr(OrrGraph) graph = orr_graph_new(self->system, budget);
    g_autoptr(OrrChecker) checker =
        orr_checker_new(graph, query, property->semantics, ORR_ENGINE_AUTO);

    if (!orr_checker_prepare(checker, self->problems))
        return ORR_VERDICT_UNKNOWN;
    return orr_checker_evaluate(checker, query->root, ORR_INITIAL_STATE);
}

static OrrProviso *find_proviso(const OrrAnalysisTask *self, gboolean holds, OrrBudget *budget)
{
    const OrrProperty *property = orr_document_find(self->document, self->property).element;
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(OrrQuery) query =
        orr_query_new_within(self->scope, property->text, property->semantics, NULL, problems);

    return orr_proviso_new(self->system, query, property->semantics, holds, ORR_ENGINE_AUTO,
                           budget);
}

static OrrProviso *find_prompt_proviso(const OrrAnalysisTask *self, gboolean holds,
                                       const OrrBudget *budget, GCancellable *cancellable)
{
    OrrLimits limits = {orr_budget_get_max_states(budget), orr_budget_get_bytes_left(budget),
                        PROMPT_PROVISO_TIMEOUT};
    g_autoptr(OrrBudget) own = orr_budget_new(&limits, cancellable);
    g_autoptr(OrrProviso) proviso = find_proviso(self, holds, own);

    return proviso->finished ? g_steal_pointer(&proviso) : NULL;
}

static void check_property(OrrAnalysisTask *self, OrrBudget *budget, GCancellable *cancellable)
{
    const OrrProperty *property = orr_document_find(self->document, self->property).element;
    OrrVerdict verdict = evaluate(self, property, budget);
    const OrrProblem *error = orr_problems_find_error(self->problems);
    OrrResult *result = g_new0(OrrResult, 1);

    if (error) {
        result->kind = ORR_RESULT_INVALID;
        result->reason = g_strdup(error->message);
    } else if (verdict == ORR_VERDICT_UNKNOWN) {
        result->kind = ORR_RESULT_UNKNOWN;
        result->reason = self->system ? orr_budget_dup_stop_message(budget)
                                      : g_strdup(_("The automata have errors."));
    } else {
        result->kind = verdict == ORR_VERDICT_TRUE ? ORR_RESULT_TRUE : ORR_RESULT_FALSE;
        result->proviso =
            find_prompt_proviso(self, verdict == ORR_VERDICT_TRUE, budget, cancellable);
    }
    orr_problems_locate(self->problems, 0, property->id, 0);
    result->problems = g_steal_pointer(&self->problems);
    self->result = result;
}

void orr_analysis_task_answer(gpointer question, OrrBudget *budget, GCancellable *cancellable)
{
    OrrAnalysisTask *self = question;

    switch (self->kind) {
    case ORR_ANALYSIS_TASK_SYSTEM:
        compile(self, budget);
        break;
    case ORR_ANALYSIS_TASK_CENSUS:
        take_census(self, budget);
        break;
    case ORR_ANALYSIS_TASK_PROPERTY:
        check_property(self, budget, cancellable);
        break;
    case ORR_ANALYSIS_TASK_PROVISO:
        self->proviso = find_proviso(self, self->holds, budget);
        break;
    }
    self->stop = orr_budget_get_stop(budget);
}
