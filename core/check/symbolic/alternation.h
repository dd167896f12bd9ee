/* Sets can be worked out backward over all codes, with no need to know which are reachable. That is
 * often far quicker than exploring first, and sometimes far slower, so the two take turns:
 *
 *     for (OrrAlternation alternation = {space}; orr_alternation_goes_on(&alternation);)
 *         answer = orr_solver_solve(...);
 *
 * The body is halted and run again, with more allowance, until it ends or the budget stops it. In
 * between the space is explored further; once that is done, the body has a smaller universe. */
#pragma once

#include "core/check/symbolic/space.h"

typedef struct {
    OrrSpace *space;
    guint64 allowance; /* of the body's trial, or 0 before the first */
    guint64 trial;
    guint mark;
} OrrAlternation;

gboolean orr_alternation_goes_on(OrrAlternation *self);
