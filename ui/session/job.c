#include "ui/session/job.h"

#include "ui/session/settings.h"

/* Shared by its owner and by the task that runs it. */
struct OrrJob {
    OrrJobWork work;
    gpointer data;
    GDestroyNotify free_data;
    OrrJobDone done; /* NULL once the owner has let go */
    gpointer owner;
    GCancellable *cancellable;
    OrrBudget *budget;
};

static void job_clear(gpointer data)
{
    OrrJob *self = data;

    if (self->free_data)
        self->free_data(self->data);
    orr_budget_unref(self->budget);
    g_object_unref(self->cancellable);
}

static void run(GTask *task, gpointer source, gpointer data, GCancellable *unused)
{
    OrrJob *self = data;

    self->work(self->data, self->budget, self->cancellable);
    g_task_return_boolean(task, TRUE);
}

static void on_returned(GObject *source, GAsyncResult *result, gpointer data)
{
    OrrJob *self = data;

    if (self->done)
        self->done(self->owner, self->data);
    g_rc_box_release_full(self, job_clear);
}

OrrJob *orr_job_start(const OrrLimits *limits, OrrJobWork work, gpointer data,
                      GDestroyNotify free_data, OrrJobDone done, gpointer owner)
{
    OrrLimits preferred = {.max_bytes = orr_settings_get_limits().max_bytes};
    OrrJob *self = g_rc_box_new(OrrJob);

    *self = (OrrJob){work, data, free_data, done, owner, g_cancellable_new()};
    self->budget = orr_budget_new(limits ? limits : &preferred, self->cancellable);

    g_autoptr(GTask) task = g_task_new(NULL, NULL, on_returned, g_rc_box_acquire(self));
    g_task_set_task_data(task, self, NULL);
    g_task_run_in_thread(task, run);
    return self;
}

void orr_job_stop(OrrJob *self)
{
    g_cancellable_cancel(self->cancellable);
}

double orr_job_get_progress(const OrrJob *self)
{
    return orr_budget_get_progress(self->budget);
}

void orr_job_free(OrrJob *self)
{
    self->done = NULL;
    orr_job_stop(self);
    g_rc_box_release_full(self, job_clear);
}
