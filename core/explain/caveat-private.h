/* What the finders of each kind of caveat share. */
#pragma once

#include "core/explain/caveat.h"

/* The arguments of orr_caveats_new(), and its result so far. */
typedef struct {
    OrrGraph *graph;
    const OrrQuery *query;
    OrrSemantics semantics;
    OrrEngineKind engine;
    OrrStateId origin;
    gboolean holds;
    GPtrArray *caveats;
} OrrInquiry;

GPtrArray *orr_caveats_new_empty(void);

/* Takes the text, and lends the caveat. */
OrrCaveat *orr_caveats_add(GPtrArray *caveats, OrrCaveatKind kind, const OrrFormula *node,
                           char *text);

void orr_caveats_find_shapes(GPtrArray *caveats, const OrrQuery *query);
void orr_inquiry_find_vacuity(const OrrInquiry *self);

/* Returns the verdict under the other of qsctl and ctl; under ltl, its own. */
OrrVerdict orr_inquiry_find_fairness(const OrrInquiry *self);
