/* What the parsers of formulas and of sums share. Private to this folder. A function that fails
 * returns NULL or FALSE, and has reported why unless the budget stopped it. */
#pragma once

#include "core/logic/formula.h"
#include "core/logic/syntax-errors.h"

typedef struct {
    OrrLexer lexer;
    OrrToken previous;
    OrrToken token;
    guint depth;
    OrrBudget *budget; /* or NULL */
    GPtrArray *problems;
} OrrParser;

void orr_parser_init(OrrParser *self, const char *text, OrrSyntax syntax, OrrBudget *budget,
                     GPtrArray *problems);
void orr_parser_advance(OrrParser *self);
gboolean orr_parser_take(OrrParser *self, OrrTokenKind kind);
gboolean orr_parser_expect(OrrParser *self, OrrTokenKind kind, const char *sign);
gboolean orr_parser_fail(OrrParser *self, OrrWanted wanted, const char *sign);

/* Goes one level deeper, at the current token. */
gboolean orr_parser_enter(OrrParser *self);

/* Pays for one node. */
gboolean orr_parser_charge(OrrParser *self);

/* Reads a sum; or a term, outside the places where + and * are arithmetic. */
OrrSum *orr_parser_read_sum(OrrParser *self);

/* Reads "[ sum ]" if it is there. */
gboolean orr_parser_read_index(OrrParser *self, OrrSum **index);
