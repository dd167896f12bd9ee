/* Numbers global states in the order in which they are first met. Private to this folder. */
#pragma once

#include "core/base/vector.h"
#include "core/system/packing.h"

typedef struct {
    guint n_words;
    guint n_key_bits;
    OrrVector keys; /* an item is one whole key */
    /* Once short keys fill enough of their range, a slot is the 32-bit number, plus one, of the key
     * that is its index. Until then it is 64 bits of a hash table with linear probing: the number,
     * plus one, in the low n_index_bits, and above that the key itself if it fits, or else part of
     * its hash. Either way a lookup mostly touches one line of the cache. A large hash table is
     * narrow instead: it has 32 bits for each slot, and so always needs a look at the key. */
    OrrVector slots;
    gboolean direct;
    gboolean narrow;
    guint n_index_bits;
} OrrStore;

/* These two succeed whatever the budget says. */
void orr_store_init(OrrStore *self, const OrrPacking *packing, const guint64 *first,
                    OrrBudget *budget);
void orr_store_init_copy(OrrStore *self, const OrrStore *other, OrrBudget *budget);

void orr_store_clear(OrrStore *self);

static inline const guint64 *orr_store_get_key(const OrrStore *self, OrrStateId state)
{
    return (const guint64 *)self->keys.data + (gsize)state * self->n_words;
}

OrrStateId orr_store_find(const OrrStore *self, const guint64 *key);

/* Finds or adds each of the keys, which lie end to end. Returns FALSE on a stop. */
gboolean orr_store_add(OrrStore *self, const guint64 *keys, gsize n_keys, OrrStateId *states);
