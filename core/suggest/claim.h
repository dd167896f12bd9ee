/* A formula with the verdict that it must have in an edited system. */
#pragma once

#include "core/check/trace.h"

typedef struct {
    const char *text;
    OrrSemantics semantics;
    gboolean holds;
    const OrrProperty *property; /* or NULL */
} OrrClaim;

/* A graph with the engine to use on it. */
typedef struct {
    OrrGraph *graph;
    OrrEngineKind engine;
} OrrBench;

/* Gives the claim's formula in a system, or NULL if it means nothing there. */
OrrQuery *orr_claim_dup_query(const OrrClaim *self, const OrrSystem *system);

/* Whether the formula has the claimed verdict: not if it means nothing, nor on a stop. */
gboolean orr_claim_is_met(const OrrClaim *self, OrrBench bench);

/* Gives the run that the formula's verdict rests on, whichever that is; or NULL. */
OrrTrace *orr_claim_dup_run(const OrrClaim *self, OrrBench bench);

/* Gives the slots of the one state that the verdict rests on: that which the outermost quantifier
 * binds, or where that run ends. NULL if there is none. */
guint *orr_claim_dup_witness(const OrrClaim *self, OrrBench bench);

/* Whether a run that refutes the claim in one system does so in every system that has that run. */
gboolean orr_claim_is_refuted_by_runs(const OrrClaim *self, const OrrSystem *system);

/* How many parts of the formula have their value for an empty reason. */
guint orr_claim_count_vacuous(const OrrClaim *self, OrrBench bench);

/* Whether a claim that is met would not be if every run counted, fair or not. */
gboolean orr_claim_needs_fairness(const OrrClaim *self, OrrBench bench);
