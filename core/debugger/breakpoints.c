#include "core/debugger/breakpoints.h"

struct OrrBreakpoints {
    GHashTable *states; /* a set of GBytes: the OrrIds of local states, and then numbers */
};

OrrBreakpoints *orr_breakpoints_new(void)
{
    OrrBreakpoints *self = g_new(OrrBreakpoints, 1);

    self->states =
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
    return self;
}

void orr_breakpoints_free(OrrBreakpoints *self)
{
    g_hash_table_unref(self->states);
    g_free(self);
}

void orr_breakpoints_toggle(OrrBreakpoints *self, const OrrGraph *graph, OrrStateId state)
{
    const OrrSystem *system = orr_graph_get_system(graph);
    OrrId *ids = g_new(OrrId, system->n_slots);

    orr_graph_get_slots(graph, state, ids);
    for (guint i = 0; i < system->n_automata; i++)
        ids[i] = system->automata[i].locals[ids[i]].id;

    g_autoptr(GBytes) key = g_bytes_new_take(ids, system->n_slots * sizeof *ids);
    if (!g_hash_table_remove(self->states, key))
        g_hash_table_add(self->states, g_steal_pointer(&key));
}

static OrrStateId find_state(const OrrGraph *graph, GBytes *key)
{
    const OrrSystem *system = orr_graph_get_system(graph);
    const OrrId *ids = g_bytes_get_data(key, NULL);
    g_autofree guint *locals = g_new0(guint, system->n_slots);

    if (g_bytes_get_size(key) != system->n_slots * sizeof *ids)
        return ORR_NO_STATE;
    for (guint i = 0; i < system->n_automata; i++) {
        const OrrComponent *automaton = &system->automata[i];

        while (locals[i] < automaton->n_locals && automaton->locals[locals[i]].id != ids[i])
            locals[i]++;
        if (locals[i] == automaton->n_locals)
            return ORR_NO_STATE;
    }
    for (guint i = system->n_automata; i < system->n_slots; i++) {
        if (ids[i] >= system->sizes[i])
            return ORR_NO_STATE;
        locals[i] = ids[i];
    }
    return orr_graph_find(graph, locals);
}

GHashTable *orr_breakpoints_dup_states(const OrrBreakpoints *self, const OrrGraph *graph)
{
    GHashTable *states = g_hash_table_new(NULL, NULL);
    GHashTableIter iter;
    gpointer key;

    g_hash_table_iter_init(&iter, self->states);
    while (graph && g_hash_table_iter_next(&iter, &key, NULL)) {
        OrrStateId state = find_state(graph, key);

        if (state != ORR_NO_STATE)
            g_hash_table_add(states, GUINT_TO_POINTER(state));
    }
    return states;
}
