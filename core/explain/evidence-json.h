/* States and evidence in the JSON of docs/cli.md. */
#pragma once

#include "core/check/trace.h"
#include "core/explain/json.h"

/* Each global state is written as the list of its local states' names. */
void orr_json_add_states(OrrJson *self, const char *key, const OrrGraph *graph,
                         const GArray *states);

/* The checker is the one that found the evidence. */
void orr_json_add_evidence(OrrJson *self, const char *key, const OrrChecker *checker,
                           const OrrEvidence *evidence);

/* A NULL trace is written as null. */
void orr_json_add_trace(OrrJson *self, const char *key, const OrrTrace *trace);
