/* What there is to say about the text of a field, short of evaluating it. */
#pragma once

#include "core/logic/lexer.h"
#include "core/logic/scope.h"

typedef enum {
    ORR_ENTRY_FORMULA, /* under ltl if it can only be meant so */
    ORR_ENTRY_LTL,
    ORR_ENTRY_SET,
    ORR_ENTRY_GUARD,     /* with any assignments after it */
    ORR_ENTRY_CONDITION, /* of a definition or an assumption */
    ORR_ENTRY_CONSTANT_CONDITION,
    ORR_ENTRY_CONSTANT_SUM,
    ORR_ENTRY_SIGNALS, /* names split by spaces or commas */
} OrrEntryKind;

typedef struct {
    GPtrArray *problems; /* of OrrProblem: errors, or else warnings */
    char *grouping;      /* for a correct formula whose brackets leave room for doubt; else NULL */
    char *reading;       /* for a correct formula; else NULL */
} OrrReview;

/* Gives the syntax at a place in such a text, and the part that has it. A list of signals is split
 * into tokens as a guard is. */
OrrSyntax orr_entry_kind_find_syntax(OrrEntryKind kind, const char *text, guint offset,
                                     OrrSpan *part);

/* home is the drawn automaton that the text stands in, or ORR_NO_ID. */
OrrReview *orr_review_new(OrrEntryKind kind, const OrrScope *scope, OrrId home, const char *text);
void orr_review_free(OrrReview *self);
