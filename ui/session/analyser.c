#include "ui/session/analyser.h"

#include "core/analysis/demonstration.h"
#include "core/analysis/task.h"
#include "ui/session/job.h"
#include "ui/session/settings.h"

#include <glib/gi18n.h>

/* Each question first gets this many seconds, so that a hard one does not hold up the easy ones. */
#define FIRST_TRY_TIMEOUT 0.5

#define PROVISO_TIMEOUT 10.0

/* Stands for the census among the ids of properties. */
#define CENSUS ORR_NO_ID

/* The last verdict that a property had, which stands if its fingerprint does. */
typedef struct {
    char *fingerprint;
    gboolean holds;
} Earlier;

struct OrrAnalyser {
    OrrAnalysis analysis;
    OrrAnalyserNotify notify;
    gpointer data;
    gboolean unpublished;

    OrrDocument *document; /* has the meaning of the latest one, though maybe not its look */
    OrrScope *scope;
    GPtrArray *system_problems;
    GHashTable *hard;    /* the ids of the questions whose first try ran out of time */
    GHashTable *earlier; /* by the id of a property */
    OrrJob *job;
};

static gboolean is_hard(const OrrAnalyser *self, OrrId id)
{
    return g_hash_table_contains(self->hard, GUINT_TO_POINTER(id));
}

static gboolean is_pending(const OrrAnalyser *self, OrrId property)
{
    return orr_analysis_get_result(&self->analysis, property)->kind == ORR_RESULT_PENDING;
}

static gboolean needs_census(const OrrAnalyser *self)
{
    return !self->analysis.stale && self->analysis.system && !self->analysis.census;
}

/* Finds an unanswered question about the system, among the hard ones or among the others. Verdicts
 * come before counts. */
static gboolean find_open(const OrrAnalyser *self, gboolean hard, OrrId *id)
{
    const GPtrArray *properties = self->document->properties;

    for (guint i = 0; i < properties->len; i++) {
        *id = ((const OrrProperty *)g_ptr_array_index(properties, i))->id;
        if (is_pending(self, *id) && is_hard(self, *id) == hard)
            return TRUE;
    }
    *id = CENSUS;
    return needs_census(self) && is_hard(self, CENSUS) == hard;
}

static gboolean find_next(const OrrAnalyser *self, OrrId *id)
{
    return find_open(self, FALSE, id) || find_open(self, TRUE, id);
}

static OrrResult *get_result(const OrrAnalyser *self, OrrId property)
{
    return g_hash_table_lookup(self->analysis.results, GUINT_TO_POINTER(property));
}

/* Finds a verdict that still lacks its proviso. */
static gboolean find_bare(const OrrAnalyser *self, OrrId *id)
{
    const GPtrArray *properties = self->document->properties;

    for (guint i = 0; i < properties->len; i++) {
        *id = ((const OrrProperty *)g_ptr_array_index(properties, i))->id;

        const OrrResult *result = orr_analysis_get_result(&self->analysis, *id);
        if ((result->kind == ORR_RESULT_TRUE || result->kind == ORR_RESULT_FALSE) &&
            !result->proviso)
            return TRUE;
    }
    return FALSE;
}

static void gather_problems(OrrAnalyser *self)
{
    GPtrArray *problems = self->analysis.problems;
    const GPtrArray *shown = self->analysis.demonstrations;

    g_ptr_array_set_size(problems, 0);
    for (guint i = 0; i < self->system_problems->len; i++)
        g_ptr_array_add(problems, orr_problem_copy(g_ptr_array_index(self->system_problems, i)));
    for (guint i = 0; shown && i < shown->len; i++)
        g_ptr_array_add(problems,
                        orr_problem_copy(((const OrrDemonstration *)shown->pdata[i])->problem));
    for (guint i = 0; i < self->document->properties->len; i++) {
        const OrrProperty *property = g_ptr_array_index(self->document->properties, i);
        const OrrResult *result = orr_analysis_get_result(&self->analysis, property->id);

        /* What is wrong with a set is listed once, and not for each property that uses it. */
        for (guint j = 0; result->problems && j < result->problems->len; j++) {
            const OrrProblem *problem = g_ptr_array_index(result->problems, j);

            if (problem->subject == property->id || problem->kind == ORR_PROBLEM_UNREACHABLE)
                g_ptr_array_add(problems, orr_problem_copy(problem));
        }
    }
}

void orr_analyser_publish(OrrAnalyser *self)
{
    OrrId next;

    if (!self->unpublished)
        return;
    self->unpublished = FALSE;
    self->analysis.running =
        self->analysis.stale || find_next(self, &next) || find_bare(self, &next);
    gather_problems(self);
    self->notify(self->data);
}

static void drop_system(OrrAnalyser *self)
{
    g_clear_pointer(&self->analysis.system, orr_system_unref);
    g_clear_pointer(&self->analysis.census, orr_census_free);
    g_clear_pointer(&self->analysis.demonstrations, g_ptr_array_unref);
    g_clear_pointer(&self->scope, orr_scope_unref);
    g_ptr_array_set_size(self->system_problems, 0);
}

static void free_earlier(gpointer data)
{
    g_free(((Earlier *)data)->fingerprint);
    g_free(data);
}

static void keep_verdict(OrrAnalyser *self, OrrAnalysisTask *question)
{
    OrrResultKind kind = question->result->kind;

    if (kind != ORR_RESULT_TRUE && kind != ORR_RESULT_FALSE)
        return;
    Earlier earlier = {g_steal_pointer(&question->fingerprint), kind == ORR_RESULT_TRUE};
    g_hash_table_insert(self->earlier, GUINT_TO_POINTER(question->property),
                        g_memdup2(&earlier, sizeof earlier));
}

static void take_answer(OrrAnalyser *self, OrrAnalysisTask *question)
{
    switch (question->kind) {
    case ORR_ANALYSIS_TASK_SYSTEM:
        drop_system(self);
        self->analysis.stale = FALSE;
        self->analysis.system = g_steal_pointer(&question->system);
        self->scope = g_steal_pointer(&question->scope);
        g_ptr_array_extend_and_steal(self->system_problems, g_steal_pointer(&question->problems));
        break;
    case ORR_ANALYSIS_TASK_CENSUS:
        self->analysis.census = g_steal_pointer(&question->census);
        g_clear_pointer(&self->analysis.demonstrations, g_ptr_array_unref);
        self->analysis.demonstrations = g_steal_pointer(&question->demonstrations);
        g_ptr_array_extend_and_steal(self->system_problems, g_steal_pointer(&question->problems));
        break;
    case ORR_ANALYSIS_TASK_PROPERTY:
        keep_verdict(self, question);
        g_hash_table_insert(self->analysis.results, GUINT_TO_POINTER(question->property),
                            g_steal_pointer(&question->result));
        break;
    case ORR_ANALYSIS_TASK_PROVISO:
        get_result(self, question->property)->proviso = g_steal_pointer(&question->proviso);
        break;
    }
    self->unpublished = TRUE;
}

static void on_answered(gpointer owner, gpointer data)
{
    OrrAnalyser *self = owner;
    OrrAnalysisTask *question = data;

    if (question->kind != ORR_ANALYSIS_TASK_SYSTEM && question->kind != ORR_ANALYSIS_TASK_PROVISO &&
        question->stop == ORR_STOP_TIME && !is_hard(self, question->property))
        g_hash_table_add(self->hard, GUINT_TO_POINTER(question->property));
    else
        take_answer(self, question);
    g_clear_pointer(&self->job, orr_job_free);
    orr_analyser_resume(self);
}

static OrrAnalysisTask *question_new(const OrrAnalyser *self, OrrAnalysisTaskKind kind, OrrId id)
{
    OrrAnalysisTask *question = orr_analysis_task_new(kind, self->document);
    const Earlier *earlier = g_hash_table_lookup(self->earlier, GUINT_TO_POINTER(id));

    if (earlier) {
        question->fingerprint = g_strdup(earlier->fingerprint);
        question->holds = earlier->holds;
    }
    question->property = id;
    question->scope = orr_scope_ref(self->scope);
    question->system = self->analysis.system ? orr_system_ref(self->analysis.system) : NULL;
    return question;
}

/* Provisos come after the easy questions, and before the hard ones, which may never end. */
static void ask_next(OrrAnalyser *self)
{
    OrrLimits limits = orr_settings_get_limits();
    OrrAnalysisTask *question;
    OrrId id;

    if (self->analysis.stale) {
        question = orr_analysis_task_new(ORR_ANALYSIS_TASK_SYSTEM, self->document);
    } else if (!find_open(self, FALSE, &id) && find_bare(self, &id)) {
        question = question_new(self, ORR_ANALYSIS_TASK_PROVISO, id);
        question->holds = get_result(self, id)->kind == ORR_RESULT_TRUE;
        limits.timeout = PROVISO_TIMEOUT;
    } else if (find_next(self, &id)) {
        question = question_new(
            self, id == CENSUS ? ORR_ANALYSIS_TASK_CENSUS : ORR_ANALYSIS_TASK_PROPERTY, id);
        if (!is_hard(self, id))
            limits.timeout = FIRST_TRY_TIMEOUT;
    } else {
        return;
    }
    self->job = orr_job_start(&limits, orr_analysis_task_answer, question,
                              (GDestroyNotify)orr_analysis_task_free, on_answered, self);
}

void orr_analyser_resume(OrrAnalyser *self)
{
    if (!self->job)
        ask_next(self);
    orr_analyser_publish(self);
}

/* The question being asked was about the document before this one. */
static void turn_to(OrrAnalyser *self, const OrrDocument *document)
{
    g_clear_pointer(&self->job, orr_job_free);
    g_clear_pointer(&self->document, orr_document_free);
    self->document = orr_document_copy(document);
    self->unpublished = TRUE;
}

static void withdraw_all(OrrAnalyser *self)
{
    self->analysis.stale = TRUE;
    g_hash_table_remove_all(self->analysis.results);
    g_hash_table_remove_all(self->hard);
}

static void withdraw_result(OrrAnalyser *self, OrrId property)
{
    g_hash_table_remove(self->analysis.results, GUINT_TO_POINTER(property));
    g_hash_table_remove(self->hard, GUINT_TO_POINTER(property));
}

/* Returns whether any property was added, changed or removed. */
static gboolean withdraw_changed_results(OrrAnalyser *self, const GPtrArray *properties)
{
    const GPtrArray *known = self->document->properties;
    g_autoptr(GHashTable) by_id = g_hash_table_new(NULL, NULL);
    gboolean changed = known->len != properties->len;

    orr_elements_index_by_id(properties, by_id);
    for (guint i = 0; i < known->len; i++) {
        const OrrProperty *before = g_ptr_array_index(known, i);
        const OrrProperty *after = g_hash_table_lookup(by_id, GUINT_TO_POINTER(before->id));

        if (!after || !orr_property_same_question(before, after)) {
            withdraw_result(self, before->id);
            changed = TRUE;
        }
    }
    return changed;
}

void orr_analyser_follow(OrrAnalyser *self, const OrrDocument *document)
{
    if (!orr_document_same_system(self->document, document))
        withdraw_all(self);
    else if (!withdraw_changed_results(self, document->properties))
        return;
    turn_to(self, document);
}

void orr_analyser_reset(OrrAnalyser *self, const OrrDocument *document)
{
    withdraw_all(self);
    drop_system(self);
    turn_to(self, document);
}

void orr_analyser_stop(OrrAnalyser *self)
{
    OrrId id;

    /* Without a system the views would have nothing to go on, and making one is brief. */
    if (self->analysis.stale || !self->job)
        return;
    if (needs_census(self)) {
        self->analysis.census = g_new0(OrrCensus, 1);
        self->analysis.census->never_reached = g_array_new(FALSE, FALSE, sizeof(OrrId));
        self->analysis.census->never_taken = g_array_new(FALSE, FALSE, sizeof(OrrId));
        self->analysis.census->states = orr_job_get_progress(self->job);
    }
    while (find_bare(self, &id))
        get_result(self, id)->proviso =
            g_memdup2(&(OrrProviso){.other = ORR_VERDICT_UNKNOWN}, sizeof(OrrProviso));
    while (find_next(self, &id)) {
        OrrResult *result = g_new(OrrResult, 1);

        *result = (OrrResult){ORR_RESULT_UNKNOWN, g_strdup(_("The check was stopped."))};
        g_hash_table_insert(self->analysis.results, GUINT_TO_POINTER(id), result);
    }
    g_clear_pointer(&self->job, orr_job_free);
    self->unpublished = TRUE;
    orr_analyser_publish(self);
}

static gboolean is_unknown(gpointer id, gpointer result, gpointer unused)
{
    return ((const OrrResult *)result)->kind == ORR_RESULT_UNKNOWN;
}

void orr_analyser_retry(OrrAnalyser *self)
{
    if (!self->analysis.system)
        withdraw_all(self);
    if (self->analysis.census && !self->analysis.census->complete)
        g_clear_pointer(&self->analysis.census, orr_census_free);
    g_hash_table_foreach_remove(self->analysis.results, is_unknown, NULL);
    g_clear_pointer(&self->job, orr_job_free);
    self->unpublished = TRUE;
    orr_analyser_resume(self);
}

const OrrAnalysis *orr_analyser_get_analysis(const OrrAnalyser *self)
{
    return &self->analysis;
}

double orr_analyser_get_progress(const OrrAnalyser *self)
{
    return self->job ? orr_job_get_progress(self->job) : 0;
}

OrrAnalyser *orr_analyser_new(OrrAnalyserNotify notify, gpointer data)
{
    OrrAnalyser *self = g_new0(OrrAnalyser, 1);

    self->notify = notify;
    self->data = data;
    self->document = orr_document_new();
    self->scope = orr_scope_new(self->document);
    self->system_problems = orr_problems_new();
    self->earlier = g_hash_table_new_full(NULL, NULL, NULL, free_earlier);
    self->hard = g_hash_table_new(NULL, NULL);
    self->analysis.problems = orr_problems_new();
    self->analysis.results =
        g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)orr_result_free);
    return self;
}

void orr_analyser_free(OrrAnalyser *self)
{
    g_clear_pointer(&self->job, orr_job_free);
    drop_system(self);
    orr_document_free(self->document);
    g_ptr_array_unref(self->system_problems);
    g_hash_table_unref(self->hard);
    g_hash_table_unref(self->earlier);
    g_ptr_array_unref(self->analysis.problems);
    g_hash_table_unref(self->analysis.results);
    g_free(self);
}
