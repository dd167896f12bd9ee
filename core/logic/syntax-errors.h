/* What to tell the user when the parser meets a token that cannot stand where it does. */
#pragma once

#include "core/logic/lexer.h"

typedef enum {
    ORR_WANTED_OPERAND,
    ORR_WANTED_OPERATOR, /* or the end of the text */
    ORR_WANTED_UNTIL,
    ORR_WANTED_AUTOMATON,
    ORR_WANTED_LOCAL,
    ORR_WANTED_VARIABLE,
    ORR_WANTED_STATE,
    ORR_WANTED_SET,
    ORR_WANTED_NUMBER,
    ORR_WANTED_COMPARATOR,
    ORR_WANTED_ASSIGNMENT,
    ORR_WANTED_LINEAR, /* something that LTL has */
    ORR_WANTED_SIGN,
} OrrWanted;

typedef struct {
    const char *text;
    OrrSyntax syntax;
    OrrToken previous;
    OrrToken found;
    OrrWanted wanted;
    const char *sign; /* for ORR_WANTED_SIGN */
} OrrSyntaxError;

/* Appends one error, with the likeliest cause and its cure. */
void orr_syntax_error_report(const OrrSyntaxError *self, GPtrArray *problems);
