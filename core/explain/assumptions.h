/* What the assumptions of fairness leave of a system. */
#pragma once

#include "core/check/checker.h"

/* Appends a warning if the initial state starts no fair run. Returns whether it starts one. */
OrrVerdict orr_assumptions_check(OrrGraph *graph, OrrEngineKind engine, GPtrArray *problems);

/* Gives a note if some reachable state starts no fair run; otherwise, and on a stop, NULL. */
char *orr_assumptions_dup_note(OrrGraph *graph, OrrEngineKind engine);
