/* What an engine does for a checker. Each function has the contract of its namesake in checker.h.
 * After a slice has stopped it, an engine can be asked again. */
#pragma once

#include "core/check/census.h"

typedef struct OrrEngine OrrEngine;

typedef struct {
    OrrVerdict (*evaluate)(OrrEngine *self, const OrrFormula *node, OrrStateId state);
    OrrSearch *(*search)(OrrEngine *self, const OrrFormula *node, OrrStateId origin,
                         guint max_listed);
    OrrStateId (*find_state)(OrrEngine *self, const OrrFormula *node);
    OrrStates *(*list_set)(OrrEngine *self, const OrrFormula *node, guint max_listed);
    OrrStateId (*find_binding)(OrrEngine *self, const OrrFormula *node, OrrStateId state);
    OrrStates *(*find_ending)(OrrEngine *self, OrrStateId state, guint max_listed,
                              GArray *approach);
    OrrVerdict (*starts_fair_run)(OrrEngine *self, OrrStateId state);
    void (*bind)(OrrEngine *self, guint variable, OrrStateId state);
    double (*get_explored)(const OrrEngine *self);
    void (*free)(OrrEngine *self);
} OrrEngineClass;

/* The first member of each engine's own struct. */
struct OrrEngine {
    const OrrEngineClass *class;
    OrrEngineKind kind; /* never auto: whichever gave the last answer */
    OrrGraph *graph;
    const OrrQuery *query;
    OrrSemantics semantics;
};

OrrEngine *orr_explicit_engine_new(OrrGraph *graph, const OrrQuery *query, OrrSemantics semantics);
OrrEngine *orr_symbolic_engine_new(OrrGraph *graph, const OrrQuery *query, OrrSemantics semantics);
OrrEngine *orr_auto_engine_new(OrrGraph *graph, const OrrQuery *query, OrrSemantics semantics);

/* The last with the cone of influence and ABC besides. */
OrrEngine *orr_shortcuts_new(OrrGraph *graph, const OrrQuery *query, OrrSemantics semantics,
                             gboolean sat_first);

/* Whether ABC can answer for a node: an invariant, a reachability, or a conjunction of those. */
gboolean orr_sat_takes(const OrrSystem *system, const OrrFormula *node, OrrSemantics semantics);

/* Has the explicit engine report its events, or with a NULL observer cease to. */
void orr_explicit_engine_set_observer(OrrEngine *self, OrrObserver observer, gpointer data);

/* Fills in the counts of a census, which are zero. Unless used is NULL, adds to it the OrrIds of
 * the local states that are reached and of the arcs that are taken. */
void orr_explicit_take_census(OrrGraph *graph, GHashTable *used, OrrCensus *census);
