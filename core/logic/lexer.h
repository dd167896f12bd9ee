/* Splits a guard, formula or set into tokens. It takes any bytes, so it also serves texts that are
 * half typed. Most keywords are so only in their place, and it is the lexer that decides: a name's
 * kind tells what must stand in that place. */
#pragma once

#include "core/base/problem.h"

typedef enum {
    ORR_SYNTAX_FORMULA,
    ORR_SYNTAX_GUARD,
    ORR_SYNTAX_SET,
    ORR_SYNTAX_LTL,
    ORR_SYNTAX_SUM,
    ORR_SYNTAX_ASSIGNMENTS,
} OrrSyntax;

typedef enum {
    ORR_TOKEN_EOF,
    ORR_TOKEN_STRAY,    /* a character that has no meaning, or a byte that is not UTF-8 */
    ORR_TOKEN_UNCLOSED, /* a quote that is never closed, with the rest of the text */

    /* Names, bare or quoted. */
    ORR_TOKEN_SIGNAL,
    ORR_TOKEN_AUTOMATON,
    ORR_TOKEN_LOCAL,  /* after a dot, or within @( ) */
    ORR_TOKEN_BINDER, /* the variable or index that a quantifier introduces */
    ORR_TOKEN_TERM,   /* a constant, index or variable; or either side of "automaton = local" */
    ORR_TOKEN_STATE,  /* a variable, a joined name or "init" */
    ORR_TOKEN_SET,    /* the same, a named set or "GS" */

    /* Constants and operators, in any spelling. */
    ORR_TOKEN_TRUE,
    ORR_TOKEN_FALSE,
    ORR_TOKEN_ELSE,
    ORR_TOKEN_NOT,
    ORR_TOKEN_AND,
    ORR_TOKEN_OR,
    ORR_TOKEN_IMPLIES,
    ORR_TOKEN_IFF,

    /* The keywords of formulas. */
    ORR_TOKEN_AX,
    ORR_TOKEN_EX,
    ORR_TOKEN_AF,
    ORR_TOKEN_EF,
    ORR_TOKEN_AG,
    ORR_TOKEN_EG,
    ORR_TOKEN_A,
    ORR_TOKEN_E,
    ORR_TOKEN_UNTIL,
    ORR_TOKEN_WEAK_UNTIL,
    ORR_TOKEN_FORALL,
    ORR_TOKEN_EXISTS,
    ORR_TOKEN_IN,
    ORR_TOKEN_FUT,
    ORR_TOKEN_PAS,
    ORR_TOKEN_CYC,
    ORR_TOKEN_END,
    ORR_TOKEN_BEG,

    /* Those of LTL, which shares the two untils. */
    ORR_TOKEN_X,
    ORR_TOKEN_F,
    ORR_TOKEN_G,
    ORR_TOKEN_RELEASE,

    /* Numbers, time and turns. */
    ORR_TOKEN_NUMBER,
    ORR_TOKEN_AFTER,
    ORR_TOKEN_RUNNING,
    ORR_TOKEN_EQUAL,
    ORR_TOKEN_UNEQUAL,
    ORR_TOKEN_LESS,
    ORR_TOKEN_AT_LEAST,
    ORR_TOKEN_GREATER,
    ORR_TOKEN_AT_MOST,
    ORR_TOKEN_PLUS, /* like ORR_TOKEN_TIMES, only where nothing but a number can stand */
    ORR_TOKEN_TIMES,
    ORR_TOKEN_MINUS,
    ORR_TOKEN_DIVIDE,
    ORR_TOKEN_MODULO,
    ORR_TOKEN_RANGE,
    ORR_TOKEN_BECOMES,

    /* Punctuation. */
    ORR_TOKEN_OPEN,
    ORR_TOKEN_CLOSE,
    ORR_TOKEN_OPEN_SQUARE,
    ORR_TOKEN_CLOSE_SQUARE,
    ORR_TOKEN_OPEN_LIST,
    ORR_TOKEN_CLOSE_LIST,
    ORR_TOKEN_OPEN_WHERE,
    ORR_TOKEN_CLOSE_WHERE,
    ORR_TOKEN_AT,
    ORR_TOKEN_DOT,
    ORR_TOKEN_COMMA,
    ORR_TOKEN_COLON,
    ORR_TOKEN_SEMICOLON,
} OrrTokenKind;

typedef struct {
    OrrTokenKind kind;
    OrrSpan span; /* with any quotes */
    gboolean quoted;
} OrrToken;

/* Lives on the stack, and may be copied to look ahead. The text must outlive it. */
typedef struct {
    const char *text;
    OrrSyntax syntax;
    guint offset;
    OrrTokenKind previous;
    OrrTokenKind forced; /* the kind that any name would have next, or ORR_TOKEN_EOF */
    gboolean after_operand;
    gboolean in_list;
    gboolean in_tuple;
    gboolean in_automaton; /* within the brackets of AX[ ] or running( ) */
    gboolean in_range;     /* from "in" up to the semicolon */
    guint sum_depth;       /* of the brackets around a sum, and of those within it */
} OrrLexer;

void orr_lexer_init(OrrLexer *self, const char *text, OrrSyntax syntax);

/* Gives the next token, and ORR_TOKEN_EOF for ever once there is none. */
OrrToken orr_lexer_next(OrrLexer *self);

/* Whether the next token is within a sum, and whether it is an opening square bracket. */
gboolean orr_lexer_is_in_sum(const OrrLexer *self);
gboolean orr_lexer_is_before_index(const OrrLexer *self);

gboolean orr_token_is_name(OrrToken token);
gboolean orr_token_is_comparator(OrrToken token);
gboolean orr_token_opens(OrrToken token);
gboolean orr_token_closes(OrrToken token);

/* Gives the token's text in NFC, without its quotes and escapes. */
char *orr_token_dup_name(OrrToken token, const char *text);

/* Appends a name as it must be written where a token of that kind stands: in quotes if need be. */
void orr_name_append(GString *out, const char *name, OrrTokenKind kind, OrrSyntax syntax);
void orr_name_append_quoted(GString *out, const char *name);

/* The same for a name that may end in a worked-out index, as "fork[2]" does; and for a turn, such
 * as "running(P[1])", which is written as it is. */
void orr_name_append_indexed(GString *out, const char *name, OrrTokenKind kind, OrrSyntax syntax);

/* The length of a name without such an index. */
gsize orr_name_get_stem_length(const char *name);

/* Whether a name has only the characters that need no quotes. */
gboolean orr_name_is_bare(const char *name);

/* Lends the keyword that word is but for its case, or NULL. */
const char *orr_keyword_find_caseless(const char *word, OrrSyntax syntax);

/* Gives a text with its Boolean operators as ¬ ∧ ∨ ⇒ ⇔, and the rest as typed. */
char *orr_lexer_dup_with_symbols(const char *text, OrrSyntax syntax);
