/* A global state as a key: a few words, in which each automaton has a field of bits. */
#pragma once

#include "core/system/system.h"

typedef guint32 OrrStateId;
#define ORR_NO_STATE G_MAXUINT32

typedef struct {
    guint word;
    guint shift;
    guint64 mask; /* before shifting */
} OrrField;

typedef struct {
    guint n_words;
    guint n_bits; /* with the gaps that keep a field within one word */
    guint n_fields;
    OrrField fields[];
} OrrPacking;

/* Free with g_free(). */
OrrPacking *orr_packing_new(const OrrSystem *system);

guint64 *orr_packing_dup_key(const OrrPacking *self, const guint *locals);

static inline guint orr_field_get(const OrrField *self, const guint64 *key)
{
    return (key[self->word] >> self->shift) & self->mask;
}
