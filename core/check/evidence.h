/* Why a formula has its value: a tree of claims, each of which can be replayed on the system. */
#pragma once

#include "core/check/checker.h"

typedef enum {
    /* An atom, or membership of a set. For {| p |}, because has p; for FUT and its kin, nothing. */
    ORR_REASON_ATOM,
    /* A Boolean operator, or "t:". because has the operands that settle it. */
    ORR_REASON_OPERANDS,
    /* path ends in the nearest state that meets cond1. because has the clauses there, in the
     * rule's order, so that the last is the one that hit. */
    ORR_REASON_PATH,
    /* Under ctl, path goes round a fair cycle for ever. because has the clauses in its last state.
     * Under ltl it is a run that breaks the formula, and because is empty. */
    ORR_REASON_LOOP,
    /* The search met covered states, and none meets cond1. because has the clauses in the origin
     * or, for AX, EX, AX[A] and EX[A], the operand in the first few states that count; there it is
     * empty only if A can never move again. For AG (p => q) it has the operand in the nearest
     * listed state where p holds, if there is one; likewise the goal of A(Uw), and under ctl that
     * of AF and A(U). Under ltl, no fair run breaks the formula, and because is empty. */
    ORR_REASON_EXHAUSTED,
    /* witness breaks a "forall" or bears out an "exists". because has the body under it. */
    ORR_REASON_BINDING,
    /* None of the covered members of the set does. because has the body for the first few. */
    ORR_REASON_ALL_BINDINGS,
    /* Under ctl, no fair run starts in the state, which settles every A and E. because is empty. */
    ORR_REASON_NO_FAIR_RUN,
} OrrReason;

typedef struct {
    guint variable;
    OrrStateId state;
} OrrBinding;

/* Claims that formula has the value holds in the first state of path. */
typedef struct {
    const OrrFormula *formula;
    gboolean holds;
    OrrReason reason;
    GArray *path;       /* of OrrStateId; never empty */
    GPtrArray *because; /* of OrrEvidence */
    GArray *bindings;   /* of OrrBinding, for the formula's free variables */
    int loop;           /* the index in path that its last state steps back to, or -1 */
    GPtrArray *picks;   /* as in OrrSearch */
    double covered;
    OrrFinding finding; /* of its search; ABC covers no states that it could count */
    OrrStateId witness;
    /* Where fairness decided (a false AF or A(U), a true EG or E(Uw)): the ending subgraph that
     * traps the system, and the way into it from path's last state, the point of no return.
     * Otherwise both are NULL. */
    OrrStates *ending;
    GArray *approach;
    /* Whether because is left empty only because the tree has grown too large. */
    gboolean cut;
} OrrEvidence;

/* The path must not be empty. */
static inline OrrStateId orr_path_get_last(const GArray *path)
{
    return g_array_index(path, OrrStateId, path->len - 1);
}

/* The node's free variables must have been bound. Lists at most max_listed states of an ending
 * subgraph. The evidence points into the checker's query. Returns NULL on a stop. */
OrrEvidence *orr_evidence_new(OrrChecker *checker, const OrrFormula *node, OrrStateId state,
                              guint max_listed);
void orr_evidence_free(OrrEvidence *self);

/* The index in path from which the first step of a fair loop leads that meets an assumption. */
guint orr_evidence_find_meeting(const OrrEvidence *self, const OrrGraph *graph,
                                const OrrFairness *assumption);

/* The spheres of the query's outermost operator from the initial state, or from a leading "t:";
 * the origin alone if that operator does no search. Returns NULL on a stop. */
OrrSearch *orr_checker_search_outermost(OrrChecker *self, guint max_listed);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrEvidence, orr_evidence_free)
