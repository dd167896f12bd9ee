/* The steps that are possible from one global state once the inputs and the turn are picked. Each
 * automaton then chooses on its own, so the steps are a product of short lists and need never be
 * listed. Read the fields directly.
 *
 * One step is an array of choices, one for each slot: which of its moves an automaton takes, and
 * which of the values assigned to it a variable gets. All zeroes is the first step. */
#pragma once

#include "core/system/system.h"

/* What one automaton can do; at least one thing. */
typedef struct {
    guint n_moves;
    const OrrMove **moves;
} OrrAlternatives;

typedef struct {
    OrrSystem *system;
    guint *slots;
    gboolean *picked;
    OrrAlternatives *options; /* for each automaton */
    double count; /* of the ways for the automata to choose; infinite past what a double holds */
} OrrSteps;

/* Picked says for each signal whether the outside world picks it. Keeps a reference to the system.
 */
OrrSteps *orr_steps_new(const OrrSystem *system, const guint *slots, const gboolean *picked);
void orr_steps_free(OrrSteps *self);

/* One assignment of a step. */
typedef struct {
    guint automaton;
    guint slot;
    guint value;   /* as the slot holds it */
    gint64 wanted; /* the value of the sum, which may be past the range */
    gboolean overflows;
    gboolean contested; /* another assignment gives the variable another value */
} OrrWrite;

/* Gives the OrrWrites of the chosen moves, by slot and then by value. */
GArray *orr_steps_dup_writes(const OrrSteps *self, const guint *choices);

/* Gives for each slot how many choices it has, once the automata have made theirs. */
guint *orr_steps_count_choices(const OrrSteps *self, const guint *choices);

/* Goes on to the next step, the last slot varying fastest. Returns FALSE after the last. */
gboolean orr_steps_advance(const OrrSteps *self, guint *choices);

/* Fills in the global state after a step. */
void orr_steps_apply(const OrrSteps *self, const guint *choices, guint *targets);

/* Gives the choices of a step to the local states of wanted, whose numbers come as near to it as a
 * short search finds; or NULL if there is none. A slot of wanted may be ORR_NOT_FOUND for any. Of
 * steps that come as near, it prefers one in which a bound is hit or a variable is contested. */
guint *orr_steps_find(const OrrSteps *self, const guint *wanted);

/* The choice that stands for a move, or ORR_NOT_FOUND if the automaton cannot make it. */
guint orr_steps_find_move(const OrrSteps *self, guint automaton, const OrrMove *move);

/* Sets read[signal] for each input that bears on the steps from a global state. Returns FALSE if
 * the state is terminal, so that no inputs would let anything change. Read may be NULL. */
gboolean orr_steps_survey(const OrrSystem *system, const guint *slots, gboolean *read);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrSteps, orr_steps_free)
