/* Formulas as they are written for NuSMV and UPPAAL, in textbooks and in LaTeX. They are only ever
 * translated once they have been refused, so nothing that parses can change its meaning. */
#pragma once

#include "core/logic/scope.h"

/* If a formula certainly means what some text of ours does, an error that offers that text takes
 * the place of the problems from index first on. */
void orr_habits_offer(const char *text, const OrrScope *scope, GPtrArray *problems, guint first);

/* Whether a text parses under qsctl and ctl, and not under ltl. */
gboolean orr_formula_is_meant_as_branching(const char *text);
