#include "core/debugger/study.h"

#include "core/debugger/watching.h"
#include "core/explain/account/columns.h"
#include "core/explain/account/words.h"
#include "core/explain/formula-text.h"

/* An evaluation that takes more work than this has far more steps than a timeline keeps. */
#define MAX_RECORDING_WORK 50000000

typedef enum {
    PURPOSE_WINDOW,
    PURPOSE_FIGURE,
    PURPOSE_LESSON,
    PURPOSE_WATCHING,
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
    if (!self->topic->query->linear &&
        !orr_rule_init(&rule, outermost->formula, self->topic->semantics))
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
    if (self->timeline && self->topic->watched)
        orr_timeline_set_watched(self->timeline, self->topic->watched->node);
}

static OrrStudy *study_new(const OrrTopic *topic, OrrBudget *budget, int *early_verdict,
                           Purpose purpose);

static void watch(OrrStudy *self, OrrGraph *graph, Purpose purpose)
{
    OrrBudget *budget = orr_graph_get_budget(graph);

    orr_budget_begin_slice(budget, G_MAXUINT64, MAX_RECORDING_WORK);
    g_autoptr(OrrTopic) topic = orr_topic_dup_watching(self->topic, graph);
    if (orr_budget_end_slice(budget) || !topic)
        return;

    g_autoptr(OrrStudy) study = study_new(topic, budget, NULL, purpose);
    if (study->timeline && study->verdict == self->verdict) {
        self->timeline = study->timeline;
        self->watching = g_steal_pointer(&study);
    }
}

static void tell(OrrStudy *self, OrrChecker *checker)
{
    g_autoptr(GArray) stages = g_array_new(FALSE, FALSE, sizeof(OrrTraceStage));
    OrrTelling telling = {orr_checker_get_graph(checker), self->topic->semantics,
                          ORR_PRINT_SYMBOLS};

    self->trace = orr_trace_new_for_evidence(checker, self->evidence, stages);
    telling.account = self->account =
        orr_account_new(self->trace, self->evidence->holds, stages, telling.graph);
    self->full_story = orr_story_new(self->evidence, &telling);
    telling.brief = TRUE;
    self->story = orr_story_new(self->evidence, &telling);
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
    tell(self, checker);
    find_spheres(self, checker);
    gboolean steps = purpose == PURPOSE_LESSON || (purpose != PURPOSE_FIGURE && self->whole);
    if (steps && !topic->query->linear)
        record(self, graph, problems);
    else if (steps && self->whole)
        watch(self, graph, purpose == PURPOSE_LESSON ? purpose : PURPOSE_WATCHING);
    if (topic->node == topic->query->root && !topic->watched &&
        (purpose == PURPOSE_WINDOW || self->whole))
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
    if (self->timeline && !self->watching)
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
    if (self->watching)
        orr_study_free(self->watching);
    else
        g_clear_pointer(&self->timeline, orr_timeline_free);
    g_clear_pointer(&self->spheres, orr_scene_free);
    g_clear_pointer(&self->story, g_ptr_array_unref);
    g_clear_pointer(&self->full_story, g_ptr_array_unref);
    g_clear_pointer(&self->account, orr_account_free);
    g_clear_pointer(&self->trace, orr_trace_unref);
    g_clear_pointer(&self->evidence, orr_evidence_free);
    g_clear_pointer(&self->recorded, orr_graph_free);
    g_ptr_array_unref(self->caveats);
    orr_graph_free(self->graph);
    orr_topic_free(self->topic);
    g_free(self->failure);
    g_free(self);
}

static char *dup_answer(const OrrStudy *self)
{
    return orr_formula_text_dup_answer(self->graph, self->topic->node, self->origin,
                                       self->evidence->holds);
}

char *orr_study_dup_headline(const OrrStudy *self)
{
    return self->account ? orr_account_dup_headline(self->account) : dup_answer(self);
}

OrrStateId orr_study_get_state(const OrrStudy *self, guint step)
{
    return orr_graph_add(self->graph, orr_trace_get_slots(self->trace, step));
}

guint orr_study_find_step(const OrrStudy *self, OrrStateId state)
{
    for (guint step = 0; self->account && step < self->trace->n_steps; step++)
        if (orr_study_get_state(self, step) == state)
            return step;
    return ORR_NOT_FOUND;
}

char *orr_study_dup_text(const OrrStudy *self, gboolean full)
{
    const GPtrArray *story = full ? self->full_story : self->story;
    g_autofree char *answer = dup_answer(self);
    g_autofree char *notes = orr_study_dup_notes(self, "\n");
    GString *text = g_string_new(answer);

    if (self->account) {
        g_autofree char *summary = orr_account_dup_summary(self->account);
        g_autofree char *table = orr_account_dup_table(self->account, full);

        g_string_append_printf(text, "\n%s\n\n%s", summary, table);
    } else {
        g_string_append_c(text, '\n');
    }
    for (guint i = 0; i < story->len; i++) {
        const OrrSentence *sentence = story->pdata[i];

        g_string_append_printf(text, "\n%*s%s", 2 * (int)sentence->depth, "", sentence->text);
    }
    g_string_append_printf(text, *notes ? "\n\n%s\n" : "%s\n", notes);
    return g_string_free(text, FALSE);
}

char *orr_study_dup_notes(const OrrStudy *self, const char *separator)
{
    GString *text = g_string_new(NULL);

    for (guint i = 0; i < self->caveats->len; i++)
        g_string_append_printf(text, "%s%s", i > 0 ? separator : "",
                               ((const OrrCaveat *)self->caveats->pdata[i])->text);
    return g_string_free(text, FALSE);
}
