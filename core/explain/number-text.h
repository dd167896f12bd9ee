/* Variables and ages in the user's own terms. */
#pragma once

#include "core/explain/instant.h"

/* Lends a variable's name: "floor", or "CABIN.floor" if another automaton has one so named. */
const char *orr_number_text_get_name(const OrrSystem *system, guint slot);

/* Gives the number that a slot's value stands for. */
char *orr_number_text_dup_value(const OrrSystem *system, guint slot, guint value);

/* Gives "floor = 2", or for an age "GATE has been in closing for 3 steps". */
char *orr_number_text_dup_clause(const OrrSystem *system, const guint *slots, guint slot);

/* The same for all the numbers that a comparison reads. */
char *orr_number_text_dup_clauses(const OrrSystem *system, const guint *slots,
                                  const OrrFormula *comparison);

/* Gives "floor = 2" for each variable that an arc changes, or NULL if it changes none. */
char *orr_number_text_dup_changes(const OrrInstant *instant, const OrrLocalArc *arc);

/* The same, and with what it was worked out from, as in "n = 2 from tmp = 1". That is told even if
 * nothing changes, since it may undo what another has done. */
char *orr_number_text_dup_assignments(const OrrInstant *instant, const OrrLocalArc *arc);

/* Gives "for 3 steps". */
char *orr_number_text_dup_duration(guint n_steps);
