/* A global state as a key: a few words, in which each slot has a field of bits. */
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

guint64 *orr_packing_dup_key(const OrrPacking *self, const guint *slots);
void orr_packing_unpack(const OrrPacking *self, const guint64 *key, guint *slots);

static inline guint orr_field_get(const OrrField *self, const guint64 *key)
{
    return (key[self->word] >> self->shift) & self->mask;
}

static inline void orr_field_set(const OrrField *self, guint64 *key, guint value)
{
    key[self->word] = (key[self->word] & ~(self->mask << self->shift)) | (guint64)value
                                                                             << self->shift;
}
