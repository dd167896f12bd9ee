/* The problems of a system that only its reachability graph shows. */
#pragma once

#include "core/check/census.h"

/* Appends a warning for each local state that is never reached, and for each arc that is never
 * taken; only a note if that is because its state is never reached. The census must have been taken
 * with coverage. An "else" ear of a state that is reached is no fault, and leaves the census. */
void orr_audit_coverage(const OrrSystem *system, OrrCensus *census, GPtrArray *problems);

/* Appends an error for each unreachable global state that a property starts from, and a note for
 * each shape of formula that may mislead. Properties that do not resolve are passed over. */
void orr_audit_properties(OrrGraph *graph, OrrEngineKind engine, GPtrArray *problems);
