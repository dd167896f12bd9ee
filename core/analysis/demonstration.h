/* Warnings of assignments that go wrong, each with a run that shows it. */
#pragma once

#include "core/check/trace.h"

typedef struct {
    OrrProblem *problem; /* a copy of the warning */
    OrrTrace *trace;     /* as short as can be; it happens in the last step */
} OrrDemonstration;

/* Appends a warning for each arc that can take a variable past its range, and for each that can
 * assign one a value while another arc assigns it another. Of parallel arcs that assign the same,
 * one stands for all. Gives their OrrDemonstrations. */
GPtrArray *orr_audit_assignments(OrrGraph *graph, OrrEngineKind engine, GPtrArray *problems);

/* Lends the run that shows a problem, or NULL. The array may be NULL. */
const OrrTrace *orr_demonstrations_find(const GPtrArray *demonstrations, const OrrProblem *problem);
