/* A run in words. All of it is translated plain text. */
#pragma once

#include "core/simulate/run.h"

/* What a step from the present moment would change, as "CLIENT → req, n = 2". */
char *orr_run_dup_step_summary(const OrrRun *self, const guint *targets);

/* What an automaton or a variable does in a step, as "goes to req (1 of 2)". */
char *orr_steps_dup_choice_text(const OrrSteps *steps, const guint *choices, guint slot,
                                guint n_choices);

/* How the present moment came about, what it emits, which timers run, and whether the run ends or
 * loops there. */
char *orr_run_dup_story(const OrrRun *self);

/* The last steps of the whole run, each on a line that begins with a newline and an indent. */
char *orr_run_dup_listing(const OrrRun *self, guint max_steps);

/* Every local state, variable and active signal of the present moment, one a line, for a screen
 * reader. */
char *orr_run_dup_reading(const OrrRun *self);

/* Gives what is to be written on the drawing at the present moment, by the ids of drawn elements:
 * on a state the copies that are in it or how long it has lasted, and on an automaton the values of
 * its variables. */
GHashTable *orr_run_dup_tags(const OrrRun *self);

/* Names the state that the run is in, without the ages of its automata. */
char *orr_run_dup_place(const OrrRun *self);
