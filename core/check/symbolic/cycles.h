/* Fair cycles as sets. What these give is meaningless if the lease has halted. */
#pragma once

#include "core/check/symbolic/space.h"

/* The states of a set that have an endless path within it: from them, or leading to them. */
OrrBdd orr_space_trim(const OrrSpace *self, OrrDirection direction, OrrBdd set);

/* The same for a path that meets each of the space's marks again and again. Unless it is NULL,
 * bound holds a set that has all of the answer, and shrinks as the work goes on, so that little is
 * lost in a halt. */
OrrBdd orr_space_trim_fairly(const OrrSpace *self, OrrDirection direction, OrrBdd set,
                             OrrBdd *bound);

/* The states of a set with an arc into it that meets a mark. */
OrrBdd orr_space_select_meeting(const OrrSpace *self, OrrBdd set, guint mark);
