/* Recognising the inputs, automata and variables of a system after edits that may have renamed
 * them. */
#pragma once

#include "core/logic/scope.h"

/* Gives for each signal the number that it had in the earlier scope, or ORR_NOT_FOUND. A declared
 * input is known by its declaration. Any other is known by its name, or failing that by standing in
 * a guard just where an input stood that is now gone. */
guint *orr_renaming_dup_origins(const OrrScope *scope, const OrrScope *earlier);

/* Likewise for each slot. A copy is known by its family and its index, and the first stands for the
 * automaton that the family was made of or has become. An age has no origin. */
guint *orr_renaming_dup_slot_origins(const OrrScope *scope, const OrrScope *earlier);
