#include "core/diagram/painter.h"

struct OrrLooks {
    GHashTable *table; /* from an OrrId to an OrrLook that is not plain */
};

OrrLooks *orr_looks_new(void)
{
    OrrLooks *self = g_new(OrrLooks, 1);

    self->table = g_hash_table_new(NULL, NULL);
    return self;
}

void orr_looks_free(OrrLooks *self)
{
    g_hash_table_unref(self->table);
    g_free(self);
}

OrrLook orr_looks_get(const OrrLooks *self, OrrId id)
{
    return self ? GPOINTER_TO_UINT(g_hash_table_lookup(self->table, GUINT_TO_POINTER(id))) : 0;
}

void orr_looks_add(OrrLooks *self, OrrId id, OrrLook look)
{
    if (id != ORR_NO_ID && look != ORR_LOOK_PLAIN)
        g_hash_table_insert(self->table, GUINT_TO_POINTER(id),
                            GUINT_TO_POINTER(orr_looks_get(self, id) | look));
}

void orr_looks_add_all(OrrLooks *self, const GArray *ids, OrrLook look)
{
    for (guint i = 0; i < ids->len; i++)
        orr_looks_add(self, g_array_index(ids, OrrId, i), look);
}

void orr_looks_remove(OrrLooks *self, OrrLook look)
{
    GHashTableIter iter;
    gpointer value;

    g_hash_table_iter_init(&iter, self->table);
    while (g_hash_table_iter_next(&iter, NULL, &value)) {
        OrrLook rest = GPOINTER_TO_UINT(value) & ~look;

        if (rest == ORR_LOOK_PLAIN)
            g_hash_table_iter_remove(&iter);
        else
            g_hash_table_iter_replace(&iter, GUINT_TO_POINTER(rest));
    }
}
