/* The passes that make a system of a document, in their order. Private to this folder. */
#pragma once

#include "core/system/system.h"

/* The resolved texts of one arc. */
typedef struct {
    const OrrFormula *guard;
    const GArray *assignments;
} OrrArcTexts;

/* Appends the errors in names and structure, and the warnings of undeclared inputs. Fills in the
 * assumptions' formulas, and gives the OrrArcTexts of every arc of every automaton in turn. That is
 * whole unless there is an error or the budget stops. */
GArray *orr_system_read_document(OrrSystem *self, OrrBudget *budget, GPtrArray *problems);

/* Fills in the variables and the picks. Gives, by the id of each signal, local state or comparison
 * that a guard or an assumption reads, its condition. */
OrrCondition *orr_system_make_atoms(OrrSystem *self);

/* Fills in the conditions, the moves and the ears that are not drawn, for two of which each state
 * has room after its drawn arcs. Returns FALSE on a stop. */
gboolean orr_system_compile_guards(OrrSystem *self, OrrBudget *budget);

/* Appends a warning for each implied ear that can be needed, and each ear that has a timer. */
void orr_system_warn_of_ears(OrrSystem *self, GPtrArray *problems);
