/* States, signals and conditions as diagrams. Sets of states are in the copy ORR_COPY_NOW.
 *
 * A code that no local state has acts as one that does. No step leads to such a code, so it is just
 * another unreachable state, and needs no constraint to keep it out. So is a number past its range.
 */
#pragma once

#include "core/check/symbolic/bdd.h"
#include "core/check/symbolic/levels.h"

/* The states in which an automaton is in a local state. */
OrrBdd orr_encode_local(const OrrLevels *levels, guint automaton, guint local);

/* That one slot's code is exactly this in a copy, and that below holds. */
OrrBdd orr_encode_code(const OrrLevels *levels, guint slot, guint value, guint copy, OrrBdd below);

/* Whichever of the cases, one for each local state, the automaton is in. Overwrites them. */
OrrBdd orr_encode_cases(const OrrLevels *levels, guint automaton, OrrBdd *cases);

OrrBdd orr_encode_state(const OrrLevels *levels, const guint *slots);
OrrBdd orr_encode_signal(const OrrLevels *levels, guint signal);

/* For an ORR_OP_LOCAL or an ORR_OP_COMPARE. */
OrrBdd orr_encode_test(const OrrLevels *levels, const OrrFormula *test);

/* That a slot has in ORR_COPY_NEXT what an assignment gives it, and that an age has grown. */
OrrBdd orr_encode_assignment(const OrrLevels *levels, const OrrAssignment *assignment);
OrrBdd orr_encode_ageing(const OrrLevels *levels, guint slot, guint max_age);

/* That ORR_COPY_NOW equals another copy: for one slot and where below holds, for those in a range
 * of the state_bits that are the system's, or for all the system's. */
OrrBdd orr_encode_same_local(const OrrLevels *levels, guint slot, guint copy, OrrBdd below);
OrrBdd orr_encode_same_bits(const OrrLevels *levels, guint first, guint end, guint copy);
OrrBdd orr_encode_same_state(const OrrLevels *levels, guint copy);

/* The variables of a copy, as orr_bdd_exists() takes them. */
OrrBdd orr_encode_variables(const OrrLevels *levels, guint copy);

/* Those of ORR_COPY_NOW that are a watcher's. */
OrrBdd orr_encode_promise_variables(const OrrLevels *levels);

/* Whether a formula is made of signals, local states, comparisons and Boolean operators alone. */
gboolean orr_formula_is_predicate(const OrrFormula *self);

/* The states within a set where such a formula holds. */
OrrBdd orr_encode_predicate(const OrrLevels *levels, const OrrFormula *predicate, OrrBdd within);

/* Turns the system's conditions into diagrams. These last until the caller's next sweep, which must
 * not come before the translator is freed. */
typedef struct OrrTranslator OrrTranslator;

/* Without inputs, a condition gives the states in which some inputs would make it true. */
OrrTranslator *orr_translator_new(const OrrLevels *levels, gboolean with_inputs);
void orr_translator_free(OrrTranslator *self);

OrrBdd orr_translator_translate(OrrTranslator *self, OrrCondition condition);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrTranslator, orr_translator_free)
