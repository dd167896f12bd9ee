/* Holds what an engine says against the naive checker. Each function fails the test on a fault. */
#pragma once

#include "core/check/trace.h"
#include "tests/support/naive.h"

/* The naive graph's number for a state of the product's graph. */
guint replay_find_state(const NaiveGraph *naive, const OrrGraph *graph, OrrStateId state);

/* Every claim is true, every path follows arcs under the inputs given for it and is a shortest one
 * that decides the matter, loops close, and ending subgraphs are whole. */
void replay_evidence(NaiveChecker *naive, OrrGraph *graph, const OrrEvidence *evidence);

/* The trace is a run from the initial state under its picks, and if asked its loop meets every
 * assumption. Gives its NaiveSteps, each with the state that it is in. */
GArray *replay_trace(const NaiveGraph *naive, const OrrTrace *trace, gboolean fair);
