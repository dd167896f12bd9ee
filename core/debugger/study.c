#include "core/debugger/study.h"

/* An evaluation that takes more work than this has far more steps than a timeline keeps. */
#define MAX_RECORDING_WORK 50000000

typedef enum {
    PURPOSE_WINDOW,
    PURPOSE_FIGURE,
    PURPOSE_LESSON,
} Purpose;

static guint get_max_listed(const OrrStudy *self)
{
    return self->whole ? ORR_MAX_STEPPED_STATES : ORR_MAX_SAMPLED_STATES;
}

static void find_spheres(OrrStudy *self, OrrChecker *checker)
{
    const OrrEvidence *outermost = self->evidence;
    g_autoptr(OrrSearch) search = NULL;
    OrrStateId origin;
    OrrRule rule;

    while (outermost->formula->op == ORR_OP_AT && outermost->because->len > 0)
        outermost = outermost->because->pdata[0];
    if (!orr_rule_init(&rule, outermost->formula, self->topic->semantics))
        return;
    origin = g_array_index(outermost->path, OrrStateId, 0);
    search = orr_checker_search(checker, outermost->formula, origin, get_max_listed(self));
    if (search)
        self->spheres = orr_scene_new_for_search(ORR_SCENE_SEARCH, search);
}

static void record(OrrStudy *self, OrrGraph *graph, GPtrArray *problems)
{
    OrrBudget *budget = orr_graph_get_budget(graph);
    OrrStateId origin;
    g_autoptr(OrrChecker) checker =
        orr_topic_dup_checker(self->topic, graph, ORR_ENGINE_EXPLICIT, &origin, problems);

    if (!checker)
        return;
    orr_budget_begin_slice(budget, ORR_MAX_STEPPED_STATES, MAX_RECORDING_WORK);
    self->timeline =
        orr_timeline_record(checker, self->topic->node, origin, ORR_TIMELINE_MAX_BYTES);
    orr_budget_end_slice(budget);
}

/* The parts come in the order of their worth, since a stop leaves out the rest. */
static void investigate(OrrStudy *self, OrrGraph *graph, GPtrArray *problems, int *early_verdict,
                        Purpose purpose)
{
    const OrrTopic *topic = self->topic;
    g_autoptr(OrrChecker) checker =
        orr_topic_dup_checker(topic, graph, ORR_ENGINE_AUTO, &self->origin, problems);

    if (!checker)
        return;
    self->verdict = orr_checker_evaluate(checker, topic->node, self->origin);
    self->n_explored = orr_checker_get_explored(checker);
    if (self->verdict == ORR_VERDICT_UNKNOWN)
        return;
    if (early_verdict)
        g_atomic_int_set(early_verdict, self->verdict);
    self->evidence = orr_evidence_new(checker, topic->node, self->origin, get_max_listed(self));
    if (!self->evidence)
        return;
    self->trace = orr_trace_new_for_evidence(checker, self->evidence, NULL);
    self->story = orr_story_new(self->evidence, graph, topic->semantics, ORR_PRINT_SYMBOLS);
    find_spheres(self, checker);
    if (purpose == PURPOSE_LESSON || (purpose == PURPOSE_WINDOW && self->whole))
        record(self, graph, problems);
    if (topic->node == topic->query->root && (purpose == PURPOSE_WINDOW || self->whole))
        self->caveats = orr_caveats_new(graph, topic->query, topic->semantics, ORR_ENGINE_AUTO,
                                        self->origin, self->verdict == ORR_VERDICT_TRUE);
}

static OrrStudy *study_new(const OrrTopic *topic, OrrBudget *budget, int *early_verdict,
                           Purpose purpose)
{
    OrrStudy *self = g_new0(OrrStudy, 1);
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(OrrGraph) graph = orr_topic_dup_graph(topic, budget, &self->whole);

    self->topic = orr_topic_copy(topic);
    self->verdict = ORR_VERDICT_UNKNOWN;
    investigate(self, graph, problems, early_verdict, purpose);
    if (!self->caveats)
        self->caveats = g_ptr_array_new();
    if (!self->evidence)
        self->failure = orr_topic_dup_failure(problems, budget);
    if (self->verdict == ORR_VERDICT_UNKNOWN)
        self->graph = orr_graph_new(topic->system, NULL);
    else
        self->graph = orr_graph_copy(graph, NULL);
    if (self->timeline)
        self->recorded = g_steal_pointer(&graph);
    return self;
}

OrrStudy *orr_study_new(const OrrTopic *topic, OrrBudget *budget, int *early_verdict)
{
    return study_new(topic, budget, early_verdict, PURPOSE_WINDOW);
}

OrrStudy *orr_study_new_for_export(const OrrTopic *topic, OrrBudget *budget, gboolean with_timeline)
{
    return study_new(topic, budget, NULL, with_timeline ? PURPOSE_LESSON : PURPOSE_FIGURE);
}

void orr_study_free(OrrStudy *self)
{
    g_clear_pointer(&self->timeline, orr_timeline_free);
    g_clear_pointer(&self->spheres, orr_scene_free);
    g_clear_pointer(&self->story, g_ptr_array_unref);
    g_clear_pointer(&self->trace, orr_trace_unref);
    g_clear_pointer(&self->evidence, orr_evidence_free);
    g_clear_pointer(&self->recorded, orr_graph_free);
    g_ptr_array_unref(self->caveats);
    orr_graph_free(self->graph);
    orr_topic_free(self->topic);
    g_free(self->failure);
    g_free(self);
}

char *orr_study_dup_notes(const OrrStudy *self, const char *separator)
{
    GString *text = g_string_new(NULL);

    for (guint i = 0; i < self->caveats->len; i++)
        g_string_append_printf(text, "%s%s", i > 0 ? separator : "",
                               ((const OrrCaveat *)self->caveats->pdata[i])->text);
    return g_string_free(text, FALSE);
}
