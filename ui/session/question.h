/* One part of the analysis: what is asked on the main thread, and answered on a worker. */
#pragma once

#include "ui/session/analysis.h"

typedef enum {
    ORR_QUESTION_SYSTEM,
    ORR_QUESTION_CENSUS,
    ORR_QUESTION_PROPERTY,
} OrrQuestionKind;

/* Owns all its fields; an answer may be stolen. */
typedef struct {
    OrrQuestionKind kind;
    OrrDocument *document;
    OrrId property;
    /* The first question finds these two, and the others are given them. */
    OrrScope *scope;
    OrrSystem *system;

    GPtrArray *problems;
    OrrCensus *census;
    OrrResult *result;
    OrrStop stop;
} OrrQuestion;

OrrQuestion *orr_question_new(OrrQuestionKind kind, const OrrDocument *document);
void orr_question_free(OrrQuestion *self);

/* An OrrJobWork. */
void orr_question_answer(gpointer question, OrrBudget *budget, GCancellable *cancellable);
