/* One run of a system, step by step, and the place in it that is being looked at. Its moments are
 * numbered from 0; each has a global state, and the inputs and the turn picked there. Going back
 * loses nothing until a different step is taken. */
#pragma once

#include "core/check/trace.h"
#include "core/simulate/steps.h"

typedef struct OrrRun OrrRun;

/* Starts in the initial state, with no input picked but the first of each group. Keeps a reference
 * to the system. */
OrrRun *orr_run_new(const OrrSystem *system);

/* Makes the run of a trace, in which a loop takes one more step. Stands at moment 0. */
OrrRun *orr_run_new_along(const OrrTrace *trace);

/* Repeats a run on an edited system, with the same inputs and turns even if renamed, for as long as
 * the automata can still go to the same local states. Variables follow the run where they can.
 * Automata that it did not have take their first option. */
OrrRun *orr_run_new_repeating(const OrrSystem *system, const OrrRun *earlier);

void orr_run_free(OrrRun *self);

const OrrSystem *orr_run_get_system(const OrrRun *self);

/* The number of the last moment, which is how many steps were taken. */
guint orr_run_get_end(const OrrRun *self);

/* The moment that the last one repeats, so that the run can go round for ever; or -1. */
int orr_run_get_loop(const OrrRun *self);

const guint *orr_run_get_slots(const OrrRun *self, guint moment);

/* The interleaved automaton that runs in the step from a moment, or ORR_NOT_FOUND. */
guint orr_run_get_turn(const OrrRun *self, guint moment);

/* For each signal, whether it is picked. */
const gboolean *orr_run_get_picked(const OrrRun *self, guint moment);

/* Whether a signal is emitted or picked. */
gboolean orr_run_is_active(const OrrRun *self, guint moment, guint signal);

guint orr_run_get_now(const OrrRun *self);

/* Goes to a moment, or as near as there is one, and sets the switches as they were there. */
void orr_run_go_to(OrrRun *self, gint64 moment);

/* The inputs for the next step, as for orr_run_get_picked() but with no turn. They stay set after a
 * new step. To switch an input of a group on switches the others off; it cannot be switched off. */
const gboolean *orr_run_get_switches(const OrrRun *self);
void orr_run_set_switch(OrrRun *self, guint input, gboolean on);

/* A step from the present moment, with the switches as they are. */
typedef struct {
    guint turn; /* as orr_run_get_turn() gives it */
    guint targets[];
} OrrStep;

/* Free with g_free(). */
OrrStep *orr_step_new(const OrrSteps *steps, guint turn, const guint *choices);

/* The turn that follows one, or with ORR_NOT_FOUND the first. After the last, and in a system that
 * has none, it is ORR_NOT_FOUND. */
guint orr_run_get_next_turn(const OrrRun *self, guint turn);

/* Gives the steps that are possible now in a turn, with the switches as they are. */
OrrSteps *orr_run_dup_steps(const OrrRun *self, guint turn);

/* Gives each different OrrStep, turn by turn; or NULL if one turn or all together have more. */
GPtrArray *orr_run_list_steps(const OrrRun *self, guint max_in_turn, guint max_in_all);

/* Gives the steps that were possible from a moment before the last, and the choices made there. */
OrrSteps *orr_run_dup_taken(const OrrRun *self, guint moment, guint **choices);

/* Takes a possible step. What followed is forgotten, unless it began with just this step. */
void orr_run_step(OrrRun *self, const OrrStep *step);

/* Takes a turn and a step by chance, and if asked sets the switches by chance first. The outcome
 * depends only on the seed, the moment, its state and any switches that count. */
void orr_run_step_randomly(OrrRun *self, guint32 seed, gboolean with_inputs);

/* Goes to the next moment, or round the loop. If the switches were changed, or there is no next
 * moment, takes a step by chance under them. */
void orr_run_go_forward(OrrRun *self, guint32 seed);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrRun, orr_run_free)
