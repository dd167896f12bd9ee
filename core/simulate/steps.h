/* The steps that are possible from one global state once the inputs are picked. Each automaton then
 * chooses on its own, so the steps are a product of short lists and need never be listed. Read the
 * fields directly. */
#pragma once

#include "core/system/system.h"

/* The local states that one automaton can go to; at least one. */
typedef struct {
    guint n_targets;
    guint *targets;
} OrrAlternatives;

typedef struct {
    guint n_automata;
    OrrAlternatives *options;
    double count; /* infinite past what a double holds */
} OrrSteps;

/* Picked says for each signal whether the outside world picks it. */
OrrSteps *orr_steps_new(const OrrSystem *system, const guint *locals, const gboolean *picked);
void orr_steps_free(OrrSteps *self);

/* Fills in the local states after one of the steps. The last automaton varies fastest. */
void orr_steps_get(const OrrSteps *self, guint index, guint *targets);
gboolean orr_steps_contain(const OrrSteps *self, const guint *targets);

/* Sets read[signal] for each input that bears on the steps from a global state. Returns FALSE if
 * the state is terminal, so that no inputs would let anything move. Read may be NULL. */
gboolean orr_steps_survey(const OrrSystem *system, const guint *locals, gboolean *read);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrSteps, orr_steps_free)
