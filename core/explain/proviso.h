/* What a verdict assumes, as a list of verdicts says it. Plain data, which owns its fields. */
#pragma once

#include "core/check/answer.h"
#include "core/logic/query.h"

typedef enum {
    ORR_PROVISO_NONE,
    ORR_PROVISO_DISPUTED, /* qsctl and ctl disagree */
    ORR_PROVISO_VACUOUS,  /* it is true, and some part of it for an empty reason */
} OrrProvisoKind;

typedef struct {
    OrrProvisoKind kind;
    OrrVerdict other;  /* under the other of qsctl and ctl */
    gboolean finished; /* whether the budget let everything be looked at */
    /* Translated, and NULL if there is no proviso. */
    const char *verdict; /* such as "true only if fair" */
    char *gist;          /* a few words, such as "holds only if press keeps coming" */
    char *text;          /* whole sentences */
    /* If one run decides the dispute, the OrrPremises that rule it out, which may be none. */
    GPtrArray *premises;
} OrrProviso;

/* holds is the query's verdict in the initial state. */
OrrProviso *orr_proviso_new(const OrrSystem *system, const OrrQuery *query, OrrSemantics semantics,
                            gboolean holds, OrrEngineKind engine, OrrBudget *budget);
void orr_proviso_free(OrrProviso *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrProviso, orr_proviso_free)
