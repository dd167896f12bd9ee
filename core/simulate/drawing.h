/* Between the steps of a run and what is drawn, where all copies of a family share one drawing. */
#pragma once

#include "core/simulate/run.h"

/* Gives the OrrIds of the drawn arcs that a step takes. For an ear that is only implied it gives
 * the id of its state, in implied. */
GArray *orr_steps_dup_arcs(const OrrSteps *steps, const guint *choices, GArray *implied);

/* Gives a step from the present moment along a drawn arc or to a drawn state, or NULL. In all else
 * it keeps to a candidate, which may be NULL. Of a family's copies it prefers the one whose turn
 * the candidate is, and then the first that changes its state. */
OrrStep *orr_run_find_step_through(const OrrRun *self, OrrId id, const OrrStep *candidate);
