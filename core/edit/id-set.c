#include "core/edit/id-set.h"

GHashTable *orr_id_set_new(const OrrId *ids, guint n_ids)
{
    GHashTable *self = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < n_ids; i++)
        orr_id_set_add(self, ids[i]);
    return self;
}

void orr_id_set_add(GHashTable *self, OrrId id)
{
    if (id != ORR_NO_ID)
        g_hash_table_add(self, GUINT_TO_POINTER(id));
}

gboolean orr_id_set_has(GHashTable *self, OrrId id)
{
    return g_hash_table_contains(self, GUINT_TO_POINTER(id));
}

static gboolean contain_any(GHashTable *self, const GPtrArray *elements)
{
    for (guint i = 0; i < elements->len; i++) {
        if (orr_id_set_has(self, ((const OrrElement *)elements->pdata[i])->id))
            return TRUE;
    }
    return FALSE;
}

gboolean orr_id_set_touches(GHashTable *self, const OrrAutomaton *automaton)
{
    return orr_id_set_has(self, automaton->id) || contain_any(self, automaton->states) ||
           contain_any(self, automaton->arcs) || contain_any(self, automaton->notes);
}
