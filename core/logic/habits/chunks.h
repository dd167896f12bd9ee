/* A formula in another tool's syntax, cut into chunks and nested by its brackets. */
#pragma once

#include "core/logic/scope.h"

typedef enum {
    ORR_CHUNK_OTHER,
    ORR_CHUNK_NAME,
    ORR_CHUNK_TRUTH, /* TRUE or FALSE */
    ORR_CHUNK_DOT,
    ORR_CHUNK_EQUALITY,   /* = or != */
    ORR_CHUNK_GROUP,      /* its text is the opening bracket */
    ORR_CHUNK_QUANTIFIER, /* A, E, ∀ or ∃ */
    ORR_CHUNK_PATH,       /* X, F or G, in any spelling */
    ORR_CHUNK_QUERY,      /* the same in A[] and its kin, which reach as far right as they can */
    ORR_CHUNK_NOT,

    /* All from here on stand between two formulas. */
    ORR_CHUNK_UNTIL,
    ORR_CHUNK_AND,
    ORR_CHUNK_OR,
    ORR_CHUNK_XOR,
    ORR_CHUNK_IMPLIES,
    ORR_CHUNK_IFF,
    ORR_CHUNK_LEADS_TO,
    ORR_CHUNK_BINDING, /* ; or : */
} OrrChunkKind;

typedef struct {
    OrrChunkKind kind;
    char *text;        /* in our spelling, where there is one */
    gboolean spaced;   /* whether white space comes before it */
    gboolean worded;   /* whether it was typed in letters */
    GPtrArray *inside; /* of a group */
} OrrChunk;

/* Gives OrrChunks, or NULL if the brackets do not match. A word that the scope knows stays a name.
 */
GPtrArray *orr_chunks_parse(const char *text, const OrrScope *scope);

GPtrArray *orr_chunks_new(void);
OrrChunk *orr_chunks_insert(GPtrArray *chunks, guint index, OrrChunkKind kind, const char *text);
void orr_chunk_set(OrrChunk *self, OrrChunkKind kind, const char *text);

/* Past either end it lends a chunk of no kind and no text. */
const OrrChunk *orr_chunks_peek(const GPtrArray *chunks, guint index);

/* Puts those from start up to end in round brackets, unless they are one. */
void orr_chunks_bracket(GPtrArray *chunks, guint start, guint end);

char *orr_chunks_print(const GPtrArray *chunks);
