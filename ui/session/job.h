/* One piece of work on a thread of its own, which its owner can drop at any time. */
#pragma once

#include "core/base/budget.h"

typedef struct OrrJob OrrJob;

/* Runs on the worker thread. It touches only data, and leaves its results there. */
typedef void (*OrrJobWork)(gpointer data, OrrBudget *budget, GCancellable *cancellable);

/* Runs on the main thread once the work has returned. It may free the job. */
typedef void (*OrrJobDone)(gpointer owner, gpointer data);

/* Takes over data, which is freed on the main thread after the work and any call of done. With no
 * limits, those of the user's preferences apply, without a timeout. */
OrrJob *orr_job_start(const OrrLimits *limits, OrrJobWork work, gpointer data,
                      GDestroyNotify free_data, OrrJobDone done, gpointer owner);

/* Asks the work to stop. Done is still called. */
void orr_job_stop(OrrJob *self);

/* The progress of the job's budget. */
double orr_job_get_progress(const OrrJob *self);

/* Stops the work without waiting for it. Done is not called after this. */
void orr_job_free(OrrJob *self);
