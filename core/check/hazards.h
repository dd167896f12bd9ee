/* Assignments that can really go wrong: past a variable's range, or against another in one step. */
#pragma once

#include "core/check/trace.h"
#include "core/check/writers.h"

typedef struct {
    OrrHazardKind kind;
    OrrWriter writer;
    OrrWriter rival;  /* in a conflict; else its move is NULL */
    OrrId arc;        /* of the writer's move, the drawn one that is taken */
    OrrTrace *way;    /* a shortest run to a state where it can happen */
    gboolean *picked; /* there, for it to happen */
} OrrHazard;

/* Gives at most one OrrHazard of each kind for each drawn move and variable. On a stop they are
 * those found so far. There is no search if the ranges and the turns rule them all out. */
GPtrArray *orr_hazards_find(OrrGraph *graph, OrrEngineKind engine);
