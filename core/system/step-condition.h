/* Which inputs let one global state follow another. Private to this folder. */
#pragma once

#include "core/system/system.h"

typedef struct {
    const OrrSystem *system;
    OrrConditions *store; /* a copy of the system's */
    const guint *from;
    const guint *to;
} OrrStepEnds;

/* Works out what a condition of the system asks of the inputs in a state. */
OrrCondition orr_system_restrict(const OrrSystem *self, OrrConditions *store,
                                 OrrCondition condition, const guint *slots);

/* Whether an arc or a move leaves the automaton and its own numbers as the step does. */
gboolean orr_step_fits(const OrrStepEnds *self, guint automaton, guint target,
                       const GArray *assignments);

/* Gives the condition on the inputs. Unless arc is NULL, the automaton must take it. */
OrrCondition orr_step_find_condition(const OrrStepEnds *self, guint automaton,
                                     const OrrLocalArc *arc);
