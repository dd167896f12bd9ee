#include "core/check/census.h"

#include "core/check/engine.h"

OrrCensus *orr_census_take(OrrGraph *graph, OrrEngineKind engine, gboolean with_coverage)
{
    OrrCensus *self = g_new0(OrrCensus, 1);

    self->never_reached = g_array_new(FALSE, FALSE, sizeof(OrrId));
    self->never_taken = g_array_new(FALSE, FALSE, sizeof(OrrId));
    orr_explicit_take_census(graph, with_coverage, self);
    return self;
}

void orr_census_free(OrrCensus *self)
{
    g_array_unref(self->never_reached);
    g_array_unref(self->never_taken);
    g_free(self);
}
