/* Conditions as people read them: alternatives, each of which fixes some signals. */
#pragma once

#include "core/system/system.h"

typedef struct {
    guint signal;
    gboolean on;
} OrrLiteral;

/* Gives the OrrLiterals of a short alternative, in the order of the signals. The condition is one
 * of the store, which may be the system's own or a copy. It is not false, and reads at most one
 * variable for each signal, and no test. Of a group that matters it gives one input, which is on.
 */
GArray *orr_cubes_dup_one(const OrrSystem *system, OrrConditions *store, OrrCondition condition);

/* Gives for each signal whether it is picked, in a step that has these OrrLiterals. An input that
 * they leave open is off, but for the first of a group of which none is on. */
gboolean *orr_cubes_dup_picks(const OrrSystem *system, const GArray *literals);

/* Writes such a condition as a guard. One too long to read ends in an ellipsis. */
char *orr_cubes_dup_guard(const OrrSystem *system, OrrConditions *store, OrrCondition condition,
                          OrrPrintFlags flags);
