/* The debugger's work on workers: studies and surveys, and when each is begun or dropped. */
#include "core/explain/formula-text.h"
#include "ui/debugger/debugger-private.h"

#include <glib/gi18n.h>

#define PROGRESS_INTERVAL_MS 200

typedef OrrMembership *(*SurveyMaker)(const OrrTopic *topic, OrrBudget *budget);

/* A worker makes a survey if it has the means, and otherwise a study. */
typedef struct {
    OrrTopic *topic;
    SurveyMaker make_survey;
    OrrMembership *survey;
    OrrStudy *study;
    int verdict; /* an OrrVerdict; atomic */
} Task;

static void task_free(gpointer data)
{
    Task *task = data;

    g_clear_pointer(&task->survey, orr_membership_free);
    g_clear_pointer(&task->study, orr_study_free);
    orr_topic_free(task->topic);
    g_free(task);
}

static void work(gpointer data, OrrBudget *budget, GCancellable *cancellable)
{
    Task *task = data;

    if (task->make_survey)
        task->survey = task->make_survey(task->topic, budget);
    else
        task->study = orr_study_new(task->topic, budget, &task->verdict);
}

void orr_debugger_drop_job(OrrDebugger *self)
{
    g_clear_pointer(&self->job, orr_job_free);
    g_clear_handle_id(&self->progress_clock, g_source_remove);
}

static void show_study(OrrDebugger *self, OrrStudy *study)
{
    OrrPlayer *player = orr_player_new(study);

    orr_player_set_full(player, self->full);
    if (self->mode == ORR_CHECK_EVIDENCE)
        orr_player_set_track(player, ORR_TRACK_EVIDENCE);
    orr_debugger_replace(self, self->plain, player);
    orr_debugger_set_playing(self, self->mode == ORR_CHECK_PLAY && study->timeline && self->shown);
}

static void on_done(gpointer owner, gpointer data)
{
    OrrDebugger *self = owner;
    Task *task = data;
    g_autoptr(OrrStudy) study = g_steal_pointer(&task->study);

    self->survey = g_steal_pointer(&task->survey);
    orr_debugger_drop_job(self);
    if (study && study->story) {
        show_study(self, g_steal_pointer(&study));
        return;
    }
    if (study)
        self->failure = g_strdup(study->failure);
    if (study && study->verdict != ORR_VERDICT_UNKNOWN)
        self->answer = orr_formula_text_dup_answer(study->graph, study->topic->node, study->origin,
                                                   study->verdict == ORR_VERDICT_TRUE);
    orr_debugger_update(self);
}

static gboolean on_progress(gpointer data)
{
    orr_debugger_update(data);
    return G_SOURCE_CONTINUE;
}

/* Takes over the topic. */
static void start(OrrDebugger *self, OrrTopic *topic, SurveyMaker make_survey)
{
    Task *task = g_new0(Task, 1);

    orr_debugger_drop_job(self);
    task->topic = topic;
    task->make_survey = make_survey;
    task->verdict = ORR_VERDICT_UNKNOWN;
    self->early_verdict = &task->verdict;
    self->job = orr_job_start(NULL, work, task, task_free, on_done, self);
    self->progress_clock = g_timeout_add(PROGRESS_INTERVAL_MS, on_progress, self);
}

void orr_debugger_stop(OrrDebugger *self)
{
    orr_job_stop(self->job);
}

/* Forgets the evaluation, and takes over plain. */
static void unload(OrrDebugger *self, OrrGraph *plain)
{
    orr_debugger_drop_job(self);
    g_clear_pointer(&self->failure, g_free);
    g_clear_pointer(&self->answer, g_free);
    orr_debugger_replace(self, plain, NULL);
}

static void start_formula(OrrDebugger *self)
{
    const OrrSystem *system = orr_graph_get_system(self->plain);
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(OrrQuery) query =
        orr_query_new_within(system->scope, self->formula, self->semantics, NULL, problems);

    if (query)
        start(self, orr_topic_new(system, query, self->semantics), NULL);
    else
        self->failure = orr_topic_dup_failure(problems, NULL);
}

/* After an edit the user is put back at the evidence if they were there, and else at the start. */
static void ask_again(OrrDebugger *self)
{
    if (self->player) {
        gboolean chosen = self->player->track == ORR_TRACK_EVIDENCE;

        self->mode = chosen ? ORR_CHECK_EVIDENCE : ORR_CHECK_START;
    }
    self->due = TRUE;
}

static void follow_property(OrrDebugger *self)
{
    OrrFound found = orr_document_find(orr_session_get_document(self->session), self->property);
    const OrrProperty *property = found.kind == ORR_ELEMENT_PROPERTY ? found.element : NULL;

    if (property && g_strcmp0(property->text, self->formula) == 0 &&
        property->semantics == self->semantics)
        return;
    g_free(self->formula);
    self->formula = property ? g_strdup(property->text) : NULL;
    self->semantics = property ? property->semantics : ORR_SEMANTICS_QSCTL;
    self->property = property ? property->id : ORR_NO_ID;
    ask_again(self);
}

void orr_debugger_follow(OrrDebugger *self)
{
    const OrrAnalysis *analysis = orr_session_get_analysis(self->session);
    const OrrSystem *shown = self->plain ? orr_graph_get_system(self->plain) : NULL;

    if (analysis->stale) {
        orr_debugger_calm(self);
        if (self->job)
            ask_again(self);
        orr_debugger_drop_job(self);
    }
    if (!self->shown)
        return;
    if (!analysis->stale) {
        if (self->property != ORR_NO_ID)
            follow_property(self);
        if (analysis->system != shown && !self->due)
            ask_again(self);
    }
    if (!analysis->stale && self->due) {
        gboolean same = analysis->system == shown;

        self->due = FALSE;
        unload(self, same               ? self->plain
                     : analysis->system ? orr_graph_new(analysis->system, NULL)
                                        : NULL);
        if (self->plain && self->formula)
            start_formula(self);
    }
    orr_debugger_update(self);
}

void orr_debugger_ask(OrrDebugger *self, const OrrCheckRequest *request)
{
    char *formula = g_strdup(request->formula);

    g_free(self->formula);
    self->formula = formula;
    self->property = request->property;
    self->semantics = request->semantics;
    self->mode = request->mode;
    self->due = TRUE;
    orr_debugger_follow(self);
}

void orr_debugger_take_as_property(OrrDebugger *self, OrrId property)
{
    self->property = property;
    orr_debugger_follow(self);
}

void orr_debugger_restart(OrrDebugger *self)
{
    ask_again(self);
    orr_debugger_follow(self);
}

void orr_debugger_check_from(OrrDebugger *self, OrrStateId state, OrrCheckMode mode)
{
    OrrTopic *topic = orr_player_dup_topic_from(
        self->player, self->painted ? self->painted : self->player->study->topic->node, state);

    unload(self, self->plain);
    self->mode = mode;
    start(self, topic, NULL);
    orr_debugger_update(self);
}

static void start_survey(OrrDebugger *self, OrrTopic *topic, SurveyMaker make_survey)
{
    orr_debugger_calm(self);
    self->surveying = TRUE;
    self->painted = make_survey == orr_membership_new_for_truth ? topic->node : NULL;
    start(self, topic, make_survey);
    orr_debugger_update(self);
}

void orr_debugger_survey_truth(OrrDebugger *self, const OrrFormula *node)
{
    g_autoptr(OrrTopic) topic = orr_player_dup_topic(self->player, node);
    const char *unbound = orr_topic_find_unbound(topic);
    const GArray *shown = self->picture->scene->states;

    for (guint i = 0; i < MIN(shown->len, ORR_MAX_SAMPLED_STATES); i++)
        orr_topic_add_sample(topic, orr_debugger_get_graph(self),
                             g_array_index(shown, OrrSceneState, i).state);
    if (unbound)
        /* Translators: %s is a variable. */
        orr_session_toast(self->session, _("First step to where %s stands for a state"), unbound);
    else
        start_survey(self, g_steal_pointer(&topic), orr_membership_new_for_truth);
}

void orr_debugger_survey_set(OrrDebugger *self, OrrStateId state, OrrOp op)
{
    start_survey(self,
                 orr_topic_new_for_set(orr_debugger_get_graph(self), state, op, self->semantics),
                 orr_membership_new_for_set);
}
