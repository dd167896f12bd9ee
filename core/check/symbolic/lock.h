/* Whose turn it is to use BuDDy. Turns are given in the order in which they are asked for. */
#pragma once

#include "core/base/budget.h"

/* Waits for the turn, which this thread must not have, on behalf of a job that has done so much
 * work. Returns FALSE if the budget stops first. */
gboolean orr_lock_take(OrrBudget *budget, guint64 work);
void orr_lock_give(void);

/* Whether the turn has lasted a while and another thread waits. This and the next are cheap. */
gboolean orr_lock_is_overdue(void);

/* Whether a job waits that has done so much less work that an operation should be broken off for
 * it. Two long jobs do that to each other ever more rarely, so both come to an end. */
gboolean orr_lock_is_claimed(guint64 work);
