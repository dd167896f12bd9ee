/* One part of the analysis: what is asked on the main thread, and answered on a worker. */
#pragma once

#include "core/analysis/analysis.h"

typedef enum {
    ORR_ANALYSIS_TASK_SYSTEM,
    ORR_ANALYSIS_TASK_CENSUS,
    ORR_ANALYSIS_TASK_PROPERTY,
    ORR_ANALYSIS_TASK_PROVISO, /* of a property whose result came without one */
} OrrAnalysisTaskKind;

/* Owns all its fields; an answer may be stolen. */
typedef struct {
    OrrAnalysisTaskKind kind;
    OrrDocument *document;
    OrrId property;
    gboolean holds; /* its verdict, if the proviso is asked for */
    /* For a property: the fingerprint of an earlier check, or NULL, whose verdict is in holds. The
     * answer puts its own in that place. */
    char *fingerprint;
    /* The first question finds these two, and the others are given them. */
    OrrScope *scope;
    OrrSystem *system;

    GPtrArray *problems;
    OrrCensus *census;
    GPtrArray *demonstrations;
    OrrResult *result;
    OrrProviso *proviso;
    OrrStop stop;
} OrrAnalysisTask;

OrrAnalysisTask *orr_analysis_task_new(OrrAnalysisTaskKind kind, const OrrDocument *document);
void orr_analysis_task_free(OrrAnalysisTask *self);

/* An OrrJobWork. */
void orr_analysis_task_answer(gpointer question, OrrBudget *budget, GCancellable *cancellable);
