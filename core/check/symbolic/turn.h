/* Whose turn it is to use BuDDy. Turns are given in the order in which they are asked for. */
#pragma once

#include "core/base/budget.h"

/* Waits for the turn, which this thread must not have. Returns FALSE if the budget stops first. */
gboolean orr_turn_take(OrrBudget *budget);
void orr_turn_give(void);

/* Whether the turn has lasted a while and another thread waits. Cheap enough to ask often. */
gboolean orr_turn_is_overdue(void);
