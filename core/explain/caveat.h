/* Notes on a verdict that may mislead. */
#pragma once

#include "core/check/checker.h"

typedef enum {
    ORR_CAVEAT_VACUOUS,     /* an antecedent never true, an empty set, an automaton that is stuck */
    ORR_CAVEAT_STUCK,       /* the automaton of AX[A] is stuck in some of the states that count */
    ORR_CAVEAT_FAIRNESS,    /* the other semantics gives the other verdict, because of fairness */
    ORR_CAVEAT_EARS,        /* likewise, because of ears alone */
    ORR_CAVEAT_SHAPE,       /* a shape of formula that seldom means what was meant */
    ORR_CAVEAT_NO_FAIR_RUN, /* some reachable state starts no fair run */
    ORR_CAVEAT_UNFINISHED,  /* the budget stopped the looking */
} OrrCaveatKind;

typedef struct {
    OrrCaveatKind kind;
    char *text;             /* translated plain sentences */
    const OrrFormula *node; /* that it is about, in the query's own text */
    char *suggestion;       /* what was probably meant, to replace the node's span; or NULL */
    /* Where one run decides between qsctl and ctl, the OrrPremises that rule it out, if any are
     * simple. Otherwise NULL. */
    GPtrArray *premises;
    char *gist; /* a few words in the system's terms that can stand for the text, or NULL */
} OrrCaveat;

/* Gives all the OrrCaveats on the verdict, holds, that the query has in origin. They take further
 * searches, which add states to the graph and draw on its budget. */
GPtrArray *orr_caveats_new(OrrGraph *graph, const OrrQuery *query, OrrSemantics semantics,
                           OrrEngineKind engine, OrrStateId origin, gboolean holds);

/* The same for only those of the kinds ORR_CAVEAT_VACUOUS and ORR_CAVEAT_STUCK. */
GPtrArray *orr_caveats_new_for_vacuity(OrrGraph *graph, const OrrQuery *query,
                                       OrrSemantics semantics, OrrEngineKind engine,
                                       gboolean holds);

/* Lends the first of a kind, or NULL. */
const OrrCaveat *orr_caveats_find(const GPtrArray *caveats, OrrCaveatKind kind);

/* Gives those of kind ORR_CAVEAT_SHAPE alone, which need no search: cheap enough while typing. */
GPtrArray *orr_caveats_new_for_shape(const OrrQuery *query);
