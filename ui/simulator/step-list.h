/* The steps that are possible now. A few are listed, and a click takes one. Where there are more,
 * the turn and each automaton or variable that has a choice get a row, and one button takes the
 * step that they make up.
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

/* Gives the candidate step, or NULL if there is none. */
OrrStep *orr_step_list_dup_candidate(OrrStepList *self);

/* Does what a click on a row does, if there is such a row. */
void orr_step_list_activate(OrrStepList *self, guint index);

/* Takes a step along a drawn arc or to a drawn state, if one is possible. */
void orr_step_list_take_through(OrrStepList *self, OrrId id);
