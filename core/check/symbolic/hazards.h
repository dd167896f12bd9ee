/* Finds assignments that can go wrong, by sets. */
#pragma once

#include "core/check/symbolic/spheres.h"
#include "core/check/writers.h"

/* Appends a shortest path to a state that bears out a suspicion of some OrrWriters, if there is
 * one. After a slice has stopped it, it goes on where it was. */
void orr_space_find_hazard(OrrSpace *self, OrrSpheres *spheres, const GArray *writers,
                           GArray *path);
