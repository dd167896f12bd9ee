/* Evidence as plain sentences in the user's own names. */
#pragma once

#include "core/explain/account/account.h"

typedef enum {
    ORR_SENTENCE_CLAIM,  /* what a node claims, and why; see claim.h */
    ORR_SENTENCE_STEP,   /* the step from one state to another, with the inputs that drive it */
    ORR_SENTENCE_TRAP,   /* the ending subgraph or the cycle that the system stays in */
    ORR_SENTENCE_REMARK, /* how much was searched, which binding follows, what is left out */
} OrrSentenceKind;

typedef struct {
    OrrSentenceKind kind;
    char *text;                  /* translated plain text */
    guint depth;                 /* a claim's is its node's; its other sentences lie one deeper */
    const OrrEvidence *evidence; /* the node that it belongs to */
    OrrStateId state;            /* that it is about; for a step, where it leads */
    OrrStateId from;             /* for a step; otherwise ORR_NO_STATE */
    const OrrComponent *waiter;  /* the automaton whose wait in a deadlock it tells, or NULL */
    guint step;                  /* of the trace that it is about, or ORR_NOT_FOUND */
} OrrSentence;

/* The graph and semantics are those that the evidence was found under. */
typedef struct {
    OrrGraph *graph;
    OrrSemantics semantics;
    OrrPrintFlags flags;
    const OrrAccount *account; /* of the evidence's trace, or NULL */
    /* Leaves out the claims that only restate their reasons, and what does not matter in a step. */
    gboolean brief;
} OrrTelling;

/* Gives OrrSentences in reading order, less the middle of a long path or chain and what would only
 * repeat itself. */
GPtrArray *orr_story_new(const OrrEvidence *evidence, const OrrTelling *telling);
