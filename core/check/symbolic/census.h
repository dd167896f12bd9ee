/* Counts the reachability graph as sets. */
#pragma once

#include "core/check/census.h"
#include "core/check/symbolic/space.h"

/* Like orr_explicit_take_census(). After a slice has stopped it, it goes on where it was. */
void orr_space_take_census(OrrSpace *self, GHashTable *used, OrrCensus *census);
