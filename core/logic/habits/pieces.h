/* A formula in another tool's syntax, cut into pieces and nested by its brackets. */
#pragma once

#include "core/logic/scope.h"

typedef enum {
    ORR_PIECE_OTHER,
    ORR_PIECE_NAME,
    ORR_PIECE_TRUTH, /* TRUE or FALSE */
    ORR_PIECE_DOT,
    ORR_PIECE_EQUALITY,   /* = or != */
    ORR_PIECE_GROUP,      /* its text is the opening bracket */
    ORR_PIECE_QUANTIFIER, /* A, E, ∀ or ∃ */
    ORR_PIECE_PATH,       /* X, F or G, in any spelling */
    ORR_PIECE_QUERY,      /* the same in A[] and its kin, which reach as far right as they can */
    ORR_PIECE_NOT,

    /* All from here on stand between two formulas. */
    ORR_PIECE_UNTIL,
    ORR_PIECE_AND,
    ORR_PIECE_OR,
    ORR_PIECE_XOR,
    ORR_PIECE_IMPLIES,
    ORR_PIECE_IFF,
    ORR_PIECE_LEADS_TO,
    ORR_PIECE_BINDING, /* ; or : */
} OrrPieceKind;

typedef struct {
    OrrPieceKind kind;
    char *text;        /* in our spelling, where there is one */
    gboolean spaced;   /* whether white space comes before it */
    gboolean worded;   /* whether it was typed in letters */
    GPtrArray *inside; /* of a group */
} OrrPiece;

/* Gives OrrPieces, or NULL if the brackets do not match. A word that the scope knows stays a name.
 */
GPtrArray *orr_pieces_parse(const char *text, const OrrScope *scope);

GPtrArray *orr_pieces_new(void);
OrrPiece *orr_pieces_insert(GPtrArray *pieces, guint index, OrrPieceKind kind, const char *text);
void orr_piece_set(OrrPiece *self, OrrPieceKind kind, const char *text);

/* Past either end it lends a piece of no kind and no text. */
const OrrPiece *orr_pieces_peek(const GPtrArray *pieces, guint index);

/* Puts those from start up to end in round brackets, unless they are one. */
void orr_pieces_bracket(GPtrArray *pieces, guint start, guint end);

char *orr_pieces_print(const GPtrArray *pieces);
