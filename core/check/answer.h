/* What an engine answers with, and a checker hands on. */
#pragma once

#include "core/system/graph.h"

typedef enum {
    ORR_VERDICT_FALSE,
    ORR_VERDICT_TRUE,
    ORR_VERDICT_UNKNOWN,
} OrrVerdict;

typedef enum {
    ORR_ENGINE_AUTO,
    ORR_ENGINE_EXPLICIT,
    ORR_ENGINE_SYMBOLIC,
    ORR_ENGINE_SAT, /* ABC for what it takes, and otherwise as ORR_ENGINE_AUTO */
} OrrEngineKind;

/* A set of states that may be too large to list. */
typedef struct {
    double count;
    GArray *states; /* of OrrStateId: all of them, or as many as were asked for */
} OrrStates;

OrrStates *orr_states_new(void);
void orr_states_free(OrrStates *self);

/* How a search was made. ABC lists no spheres: each has only its state of the path. */
typedef enum {
    ORR_FINDING_SPHERES,
    ORR_FINDING_SAT,
    ORR_FINDING_SAT_ANY_PATH, /* and the path may not be a shortest one */
} OrrFinding;

/* One whole search of a temporal operator, which uses nothing remembered of that operator. */
typedef struct {
    gboolean holds;
    OrrFinding finding;
    /* Of OrrStates: every non-empty sphere, up to the one that ended the search. */
    GPtrArray *spheres;
    /* Of OrrStateId: a shortest path from the origin to a state that meets cond1, or a path into
     * and around a cycle; the origin alone if the search found neither. */
    GArray *path;
    gboolean hit; /* whether it found either */
    int loop;     /* for a cycle, the index in path that its last state steps back to; else -1 */
    /* Where the inputs matter, as they do to a fair loop and under ltl: for each state of path, a
     * gboolean for each signal, whether it is picked in the step from there. Otherwise empty. */
    GPtrArray *picks;
} OrrSearch;

OrrSearch *orr_search_new(void);
void orr_search_free(OrrSearch *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrStates, orr_states_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrSearch, orr_search_free)
