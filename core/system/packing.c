#include "core/system/packing.h"

OrrPacking *orr_packing_new(const OrrSystem *system)
{
    OrrPacking *self = g_malloc0(sizeof *self + system->n_slots * sizeof(OrrField));

    self->n_fields = system->n_slots;
    for (guint slot = 0; slot < system->n_slots; slot++) {
        guint size = system->sizes[slot];
        if (size == 1)
            continue;
        guint width = g_bit_storage(size - 1);
        if (self->n_bits % 64 + width > 64)
            self->n_bits += 64 - self->n_bits % 64;
        self->fields[slot] =
            (OrrField){self->n_bits / 64, self->n_bits % 64, ((guint64)1 << width) - 1};
        self->n_bits += width;
    }
    self->n_words = MAX(1, (self->n_bits + 63) / 64);
    return self;
}

guint64 *orr_packing_dup_key(const OrrPacking *self, const guint *slots)
{
    guint64 *key = g_new0(guint64, self->n_words);
    for (guint slot = 0; slot < self->n_fields; slot++)
        key[self->fields[slot].word] |= (guint64)slots[slot] << self->fields[slot].shift;
    return key;
}

void orr_packing_unpack(const OrrPacking *self, const guint64 *key, guint *slots)
{
    for (guint slot = 0; slot < self->n_fields; slot++)
        slots[slot] = orr_field_get(&self->fields[slot], key);
}
