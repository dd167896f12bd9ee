/* The steps that are possible now. A few are listed, and a click takes one. Where there are more,
 * each automaton that has a choice gets a row, and one button takes the step that they make up.
 *
 * Signals:
 *   candidate-changed ()   the step that is pointed at, focused or being made up */
#pragma once

#include "ui/simulator/simulator.h"

#include <gtk/gtk.h>

#define ORR_TYPE_STEP_LIST (orr_step_list_get_type())
G_DECLARE_FINAL_TYPE(OrrStepList, orr_step_list, ORR, STEP_LIST, GtkBox)

/* The simulator must outlast the list. */
void orr_step_list_follow(OrrStepList *self, OrrSimulator *simulator);

/* Gives the local states after the candidate step, or NULL if there is none. */
guint *orr_step_list_dup_candidate(OrrStepList *self);

/* Does what a click on a row does, if there is such a row. */
void orr_step_list_activate(OrrStepList *self, guint index);

/* Takes the candidate, or else the first step, as changed so that an automaton goes to target,
 * which must be one of its options. */
void orr_step_list_take_with(OrrStepList *self, guint automaton, guint target);
