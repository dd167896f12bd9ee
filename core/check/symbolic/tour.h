/* The way into a fair cycle and round it, with the inputs. */
#pragma once

#include "core/check/answer.h"
#include "core/check/symbolic/spheres.h"

/* Writes it into a record, for a search that a cycle has ended. */
void orr_spheres_trace_fairly(const OrrSpheres *self, OrrSpace *space, OrrSearch *record);
