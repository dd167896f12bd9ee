/* Recognising the inputs of a system after edits that may have renamed them. */
#pragma once

#include "core/logic/scope.h"

/* Gives for each signal the number that it had in the earlier scope, or ORR_NOT_FOUND. A declared
 * input is known by its declaration. Any other is known by its name, or failing that by standing in
 * a guard just where an input stood that is now gone. */
guint *orr_renaming_dup_origins(const OrrScope *scope, const OrrScope *earlier);
