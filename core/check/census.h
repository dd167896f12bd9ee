/* Facts about the whole reachability graph, which need no formula. */
#pragma once

#include "core/check/checker.h"

typedef struct {
    gboolean complete; /* if not, a stop came first and the counts are those so far */
    double states;
    double arcs; /* ears left out */
    double ears;
    double terminal;
    /* If asked for and complete: the OrrIds of the local states that are never reached, and of the
     * drawn arcs that are never taken, in the document's order. Otherwise empty. */
    GArray *never_reached;
    GArray *never_taken;
} OrrCensus;

OrrCensus *orr_census_take(OrrGraph *graph, OrrEngineKind engine, gboolean with_coverage);
void orr_census_free(OrrCensus *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrCensus, orr_census_free)
