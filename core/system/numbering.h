/* Numbers the states of a small system breadth first, whatever search has met them. */
#pragma once

#include "core/system/system.h"

/* Gives ORR_NOT_FOUND unless the state is reachable, and the whole graph is so small that it is
 * made in a few milliseconds. The first call makes it. */
guint orr_system_find_number(const OrrSystem *self, const guint *slots);
