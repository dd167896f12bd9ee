/* Simple assumptions of fairness that rule out a run, in the system's own terms. */
#pragma once

#include "core/check/trace.h"

typedef struct {
    OrrId automaton; /* the drawn one that it would stand in, or ORR_NO_ID */
    char *condition;
    char *words; /* a translated clause, such as "press keeps coming" */
    gboolean
        of_state; /* whether it may leave a state with no fair run, as inputs and turns cannot */
} OrrPremise;

/* An array of OrrPremises, which it may share with others. */
GPtrArray *orr_premises_new(void);
void orr_premises_add(GPtrArray *premises, OrrPremise *premise);

/* Gives those that the loop of a trace never meets though it could: a turn that is never
 * given, a choice to leave that is never made, and inputs that never come or never go. */
GPtrArray *orr_premises_new_against(const OrrTrace *trace, OrrBudget *budget);

/* Looks for a few with which the query has that verdict under ctl, starting from a trace that
 * speaks against it. If there are none, it gives at most one, which rules out that trace, and
 * suffice is FALSE. None of them leaves a reachable state without a fair run. */
GPtrArray *orr_premises_new_for_verdict(const OrrTrace *trace, const OrrQuery *query,
                                        gboolean holds, OrrEngineKind engine, OrrBudget *budget,
                                        gboolean *suffice);

/* Gives the run that a checker's verdict in a state rests on, if that ends in a loop; else NULL. */
OrrTrace *orr_checker_dup_lasso(OrrChecker *checker, OrrStateId origin);

/* Joins their words into one clause. */
char *orr_premises_dup_words(const GPtrArray *premises);

void orr_premises_declare(const GPtrArray *premises, OrrDocument *document);
