/* What to tell the user of a name that does not stand for what its place needs. */
#pragma once

#include "core/logic/names.h"

/* Appends and lends an error, with a suggestion if there is one, for a name that has been looked
 * up. variables has the names of those that are bound there. The caller gives it its place. */
OrrProblem *orr_name_error_report(const OrrName *name, const OrrScope *scope,
                                  const GPtrArray *variables, GPtrArray *problems);
