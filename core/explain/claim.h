/* One node of evidence, in one sentence. */
#pragma once

#include "core/check/evidence.h"

/* Says what the node claims and why. The graph and semantics are those that it was found under. */
char *orr_evidence_dup_claim(const OrrEvidence *self, const OrrGraph *graph, OrrSemantics semantics,
                             OrrPrintFlags flags);
