/* Watches over long work: shows its progress on a terminal, and stops it on Ctrl-C or at a limit.
 */
#pragma once

#include "core/base/budget.h"
#include "core/explain/json.h"

/* The time limit counts from the first, and holds for all the work until the second. */
void orr_watch_start(const OrrLimits *limits);
void orr_watch_finish(void);

/* Cancelled by Ctrl-C, and once the time is up. */
GCancellable *orr_watch_get_cancellable(void);

/* The user's limits, with the time that is left. */
OrrLimits orr_watch_get_limits(void);

/* Makes a budget for the next piece of work, whose progress is shown from now on. */
OrrBudget *orr_watch_budget_new(void);

/* The same for work that can be done without. It gets a time in keeping with the time so far. */
OrrBudget *orr_watch_side_budget_new(void);

/* The same for what nobody asked for. It gets as long as some work took, or a moment. */
OrrBudget *orr_watch_brief_budget_new(double seconds);

/* Says on standard error why the work stopped, and which option would let it go on. */
void orr_watch_print_stop(const OrrBudget *budget);

/* Adds "stopped" with the reason, if there was a stop. */
void orr_watch_add_stop(OrrJson *json, OrrStop stop);
