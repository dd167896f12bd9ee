/* BuDDy's one table of nodes, made to live within a budget. Left alone, BuDDy grows without bound,
 * cannot be interrupted, and ends the process on an error. The caller must have the turn. */
#pragma once

#include "core/base/budget.h"

/* Who pays for an operation. */
typedef struct {
    OrrBudget *budget;
    guint64 work;  /* done so far */
    guint64 limit; /* operations are abandoned once work is here */
    guint64 bytes; /* charged to the budget for the table's growth */
} OrrMeter;

static inline gboolean orr_meter_is_spent(const OrrMeter *self)
{
    return self->work >= self->limit || orr_budget_get_stop(self->budget) != ORR_STOP_NONE;
}

/* Starts BuDDy if need be, and gives it at least so many variables. Returns FALSE on a stop. */
gboolean orr_buddy_reserve(OrrMeter *meter, guint n_variables);

/* Frees the table, and with it every diagram. */
void orr_buddy_end(void);

typedef int (*OrrBuddyOperation)(int a, int b, int c);

#define ORR_BUDDY_YIELDED (-1)

/* Gives the operation's result, without a reference, or 0 if the meter is spent before its end.
 * If another job claims the turn it gives ORR_BUDDY_YIELDED, and is to be run again later. */
int orr_buddy_run(OrrMeter *meter, OrrBuddyOperation operation, int a, int b, int c);
