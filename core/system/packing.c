#include "core/system/packing.h"

OrrPacking *orr_packing_new(const OrrSystem *system)
{
    OrrPacking *self = g_malloc0(sizeof *self + system->n_automata * sizeof(OrrField));

    self->n_fields = system->n_automata;
    for (guint a = 0; a < system->n_automata; a++) {
        guint n_locals = system->automata[a].n_locals;
        if (n_locals == 1)
            continue;
        guint width = g_bit_storage(n_locals - 1);
        if (self->n_bits % 64 + width > 64)
            self->n_bits += 64 - self->n_bits % 64;
        self->fields[a] =
            (OrrField){self->n_bits / 64, self->n_bits % 64, ((guint64)1 << width) - 1};
        self->n_bits += width;
    }
    self->n_words = MAX(1, (self->n_bits + 63) / 64);
    return self;
}

guint64 *orr_packing_dup_key(const OrrPacking *self, const guint *locals)
{
    guint64 *key = g_new0(guint64, self->n_words);
    for (guint a = 0; a < self->n_fields; a++)
        key[self->fields[a].word] |= (guint64)locals[a] << self->fields[a].shift;
    return key;
}
