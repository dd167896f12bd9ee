#include "ui/debugger/suggester.h"

#include "ui/session/job.h"
#include "ui/session/settings.h"

#define NEWS_MILLISECONDS 120

/* The job's data. The first three do not change, so that both threads may read them. */
typedef struct {
    OrrDocument *document;
    char *formula;
    OrrRepairTask task;

    GMutex lock;
    OrrFindings *latest; /* NULL once the main thread has taken it */
    double fraction;
} Work;

struct OrrSuggester {
    OrrJob *job;
    Work *work;
    guint timer; /* 0 once the work has ended */
    OrrFindings *findings;
    double fraction;
    OrrSuggesterNews news;
    gpointer owner;
};

static void work_free(gpointer data)
{
    Work *work = data;

    orr_document_free(work->document);
    g_free(work->formula);
    g_clear_pointer(&work->latest, orr_findings_free);
    g_mutex_clear(&work->lock);
    g_free(work);
}

static void publish(const OrrFindings *findings, double fraction, gpointer data)
{
    Work *work = data;
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&work->lock);

    g_clear_pointer(&work->latest, orr_findings_free);
    work->latest = orr_findings_copy(findings);
    work->fraction = fraction;
}

static void search(gpointer data, OrrBudget *budget, GCancellable *cancellable)
{
    OrrRepairTask task = ((const Work *)data)->task;

    task.cancellable = cancellable;
    g_autoptr(OrrFindings) findings = orr_suggest(&task, publish, data);
    publish(findings, 1, data);
}

static gboolean collect(gpointer data)
{
    OrrSuggester *self = data;

    g_mutex_lock(&self->work->lock);
    if (self->work->latest) {
        orr_findings_free(self->findings);
        self->findings = g_steal_pointer(&self->work->latest);
        self->fraction = self->work->fraction;
    }
    g_mutex_unlock(&self->work->lock);
    self->news(self->owner);
    return G_SOURCE_CONTINUE;
}

static void on_done(gpointer owner, gpointer data)
{
    OrrSuggester *self = owner;

    g_clear_handle_id(&self->timer, g_source_remove);
    collect(self);
}

OrrSuggester *orr_suggester_start(const OrrDocument *document, const OrrCheckRequest *request,
                                  gboolean wanted, OrrSuggesterNews news, gpointer owner)
{
    OrrSuggester *self = g_new(OrrSuggester, 1);
    Work *work = g_new0(Work, 1);

    work->document = orr_document_copy(document);
    work->formula = g_strdup(request->formula);
    work->task = (OrrRepairTask){
        work->document,
        {work->formula, request->semantics, wanted,
         orr_document_find(work->document, request->property).element},
        .limits.max_bytes = orr_settings_get_limits().max_bytes,
    };
    g_mutex_init(&work->lock);
    *self = (OrrSuggester){.work = work, .findings = orr_findings_new(), .news = news, owner};
    self->timer = g_timeout_add(NEWS_MILLISECONDS, collect, self);
    self->job = orr_job_start(NULL, search, work, work_free, on_done, self);
    return self;
}

void orr_suggester_stop(OrrSuggester *self)
{
    orr_job_stop(self->job);
}

void orr_suggester_free(OrrSuggester *self)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    orr_job_free(self->job);
    orr_findings_free(self->findings);
    g_free(self);
}

gboolean orr_suggester_is_running(const OrrSuggester *self)
{
    return self->timer != 0;
}

const OrrFindings *orr_suggester_get_findings(const OrrSuggester *self)
{
    return self->findings;
}

double orr_suggester_get_fraction(const OrrSuggester *self)
{
    return self->fraction;
}

static gboolean asks_the_same(const GPtrArray *properties, const GPtrArray *others)
{
    for (guint i = 0; properties->len == others->len && i < properties->len; i++) {
        const OrrProperty *property = properties->pdata[i], *other = others->pdata[i];
        if (property->id != other->id || property->expect != other->expect ||
            !orr_property_same_question(property, other))
            return FALSE;
    }
    return properties->len == others->len;
}

gboolean orr_suggester_fits(const OrrSuggester *self, const OrrDocument *document,
                            const OrrCheckRequest *request)
{
    const OrrClaim *goal = &self->work->task.goal;

    return g_strcmp0(request->formula, goal->text) == 0 && request->semantics == goal->semantics &&
           request->property == (goal->property ? goal->property->id : ORR_NO_ID) &&
           orr_document_same_system(document, self->work->document) &&
           asks_the_same(document->properties, self->work->document->properties);
}
