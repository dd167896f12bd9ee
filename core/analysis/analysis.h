/* What the checks in the background have found out about a document. Read the fields directly.
 *
 * The parts arrive one by one: the system and problems, then the verdicts and the census. An edit
 * that changes no meaning, such as moving a state, leaves all of them standing. */
#pragma once

#include "core/check/census.h"
#include "core/explain/proviso.h"

typedef enum {
    ORR_RESULT_PENDING, /* not checked since it or the automata last changed */
    ORR_RESULT_TRUE,
    ORR_RESULT_FALSE,
    ORR_RESULT_UNKNOWN, /* a limit or the user stopped the check, or the automata have errors */
    ORR_RESULT_INVALID, /* the formula has an error */
} OrrResultKind;

typedef struct {
    OrrResultKind kind;
    char *reason;        /* for an unknown or invalid result, a translated sentence; else NULL */
    GPtrArray *problems; /* those of the formula, or NULL */
    /* Of a true or false result. It is NULL until it has been looked for, which may come later. */
    OrrProviso *proviso;
} OrrResult;

void orr_result_free(OrrResult *self);

typedef struct {
    /* Whether system, problems and census are still those of an earlier document. */
    gboolean stale;
    /* Whether more is to come. */
    gboolean running;
    /* NULL if the automata have errors. It stays the same object while the automata, inputs and
     * sets keep their meaning, so take positions and properties from the session's document. */
    OrrSystem *system;
    /* Of OrrProblem: those of the automata, inputs, sets and properties. Never NULL. */
    GPtrArray *problems;
    /* With coverage, which leaves out the "else" ears of states that are reached. NULL until it has
     * been taken, and if there is no system. */
    OrrCensus *census;
    /* Of OrrDemonstration: the problems that a run shows. It comes with the census, or is NULL. */
    GPtrArray *demonstrations;
    /* From a property's OrrId to its OrrResult. Never stale. */
    GHashTable *results;
} OrrAnalysis;

/* Never NULL: a property without a result is pending. */
const OrrResult *orr_analysis_get_result(const OrrAnalysis *self, OrrId property);
