#include "core/system/numbering.h"

#include "core/system/graph.h"

enum {
    MAX_STATES = 10000,
    MAX_WORK = 1000000,
    MAX_SLOTS_IN_ALL = 1000000,
};

/* From the slots of a state to its number plus one. */
static GHashTable *dup_numbers(const OrrSystem *system)
{
    GHashTable *numbers =
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
    guint most = MIN(MAX_STATES, MAX_SLOTS_IN_ALL / (system->n_slots + 1));
    g_autoptr(OrrBudget) budget = orr_budget_new(NULL, NULL);
    g_autoptr(OrrGraph) graph = orr_graph_new(system, budget);

    orr_budget_begin_slice(budget, most, MAX_WORK);
    if (!orr_graph_explore(graph, most + 1))
        return numbers;
    for (OrrStateId state = 0; state < orr_graph_get_n_states(graph); state++)
        g_hash_table_insert(
            numbers,
            g_bytes_new_take(orr_graph_dup_slots(graph, state), system->n_slots * sizeof(guint)),
            GUINT_TO_POINTER(state + 1));
    return numbers;
}

guint orr_system_find_number(const OrrSystem *self, const guint *slots)
{
    OrrSystem *whole = (OrrSystem *)self;
    g_autoptr(GBytes) key = g_bytes_new_static(slots, self->n_slots * sizeof *slots);

    while (whole->whole)
        whole = whole->whole;
    if (g_once_init_enter(&whole->numbers))
        g_once_init_leave(&whole->numbers, dup_numbers(whole));
    return GPOINTER_TO_UINT(g_hash_table_lookup(whole->numbers, key)) - 1;
}
