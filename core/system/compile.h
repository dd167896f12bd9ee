/* The passes that make a system of a document, in their order. Private to this folder. */
#pragma once

#include "core/system/system.h"

/* Appends the errors in names and structure, and the warnings of undeclared inputs. Fills in the
 * system's table of guards, from their text to their tree, unless the budget stops. */
void orr_system_read_document(OrrSystem *self, OrrBudget *budget, GPtrArray *problems);

/* Fills in the variables, the conditions, the moves and the implied ears, for which each state has
 * room after its drawn arcs. Returns FALSE on a stop. */
gboolean orr_system_compile_guards(OrrSystem *self, OrrBudget *budget);

/* Appends a warning for each implied ear that can be needed. */
void orr_system_warn_of_incomplete(OrrSystem *self, GPtrArray *problems);
