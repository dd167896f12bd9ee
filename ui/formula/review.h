/* What there is to say about the text of a field, short of evaluating it. */
#pragma once

#include "ui/formula/field.h"

typedef struct {
    GPtrArray *problems; /* of OrrProblem: errors, or else warnings */
    char *grouping;      /* for a correct formula whose brackets leave room for doubt; else NULL */
    char *reading;       /* for a correct formula; else NULL */
} OrrReview;

OrrReview *orr_review_new(OrrEntryField *field);
void orr_review_free(OrrReview *self);
