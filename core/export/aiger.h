/* A system as a circuit for the hardware checkers, with an output for each invariant. */
#pragma once

#include "core/system/system.h"

/* Has the contract of orr_export_model(). */
GBytes *orr_export_aiger(const OrrSystem *system, const OrrSemantics *semantics,
                         GPtrArray *problems);
