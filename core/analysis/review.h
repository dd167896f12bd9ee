/* What there is to say about the text of a field, short of evaluating it. */
#pragma once

#include "core/logic/scope.h"

typedef enum {
    ORR_ENTRY_FORMULA,
    ORR_ENTRY_SET,
    ORR_ENTRY_GUARD,   /* with any assignments after it */
    ORR_ENTRY_SIGNALS, /* names split by spaces or commas */
} OrrEntryKind;

typedef struct {
    GPtrArray *problems; /* of OrrProblem: errors, or else warnings */
    char *grouping;      /* for a correct formula whose brackets leave room for doubt; else NULL */
    char *reading;       /* for a correct formula; else NULL */
} OrrReview;

OrrReview *orr_review_new(OrrEntryKind kind, const OrrScope *scope, const char *text);
void orr_review_free(OrrReview *self);
