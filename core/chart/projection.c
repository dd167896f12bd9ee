/* A chart in which the states that differ only in hidden automata are one node. The first of them
 * to be met stands for all. */
#include "core/chart/projection.h"

#include "core/chart/chart-private.h"
#include "core/explain/phrase.h"

#include <glib/gi18n.h>

/* About how many arcs may be followed: a few seconds' work. */
#define MAX_WORK ((guint64)30 * 1000 * 1000)

enum {
    MAX_EXPLORED = 1000000,
    MAX_NAMED_AUTOMATA = 6,
};

gboolean orr_automaton_name_matches(const char *automaton, const char *name)
{
    return g_str_has_prefix(automaton, name) &&
           (automaton[strlen(name)] == '\0' || automaton[strlen(name)] == '[');
}

gboolean *orr_projection_dup_kept(const OrrSystem *system, const char *const *names)
{
    g_autofree gboolean *kept = g_new0(gboolean, system->n_slots);
    guint n_kept = 0;

    for (guint i = 0; names && i < system->n_automata; i++) {
        for (const char *const *name = names; *name; name++)
            kept[i] |= orr_automaton_name_matches(system->automata[i].name, *name);
        n_kept += kept[i];
    }
    for (guint slot = system->n_automata; slot < system->n_slots; slot++) {
        const OrrNumber *number = orr_scope_get_number(system->scope, slot);

        kept[slot] =
            number->variable && number->automaton != ORR_NOT_FOUND && kept[number->automaton];
        n_kept += kept[slot];
    }
    return n_kept > 0 && n_kept < system->n_slots ? g_steal_pointer(&kept) : NULL;
}

static GBytes *dup_key(const OrrChart *self, const OrrGraph *graph, OrrStateId state)
{
    guint n_slots = orr_graph_get_system(graph)->n_slots, n_kept = 0;
    guint *values = g_new(guint, n_slots);

    for (guint slot = 0; slot < n_slots; slot++)
        if (self->options.kept[slot])
            values[n_kept++] = orr_graph_get_local(graph, state, slot);
    return g_bytes_new_take(values, n_kept * sizeof(guint));
}

guint orr_chart_peek_merged(const OrrChart *self, const OrrGraph *graph, OrrStateId state)
{
    g_autoptr(GBytes) key = dup_key(self, graph, state);

    return GPOINTER_TO_UINT(g_hash_table_lookup(self->merged, key)) - 1;
}

guint orr_chart_merge(OrrChart *self, const OrrGraph *graph, OrrStateId state)
{
    guint node = orr_chart_peek_merged(self, graph, state);

    if (node != ORR_NO_NODE)
        return node;
    node = orr_graph_add_from(self->graph, graph, state);
    if (node != ORR_NO_NODE)
        g_hash_table_insert(self->merged, dup_key(self, graph, state), GUINT_TO_POINTER(node + 1));
    orr_chart_add_nodes(self);
    return node;
}

static void join(OrrChart *self, GHashTable *joined, guint from, guint to)
{
    OrrNode *node = orr_chart_get_node(self, from);
    guint64 key = (guint64)from << 32 | (guint32)(to + from * 2654435761u);

    if (from == to || g_hash_table_contains(joined, &key))
        return;
    g_hash_table_add(joined, g_memdup2(&key, sizeof key));
    if (!node->successors)
        node->successors = g_array_new(FALSE, FALSE, sizeof(guint));
    g_array_append_val(node->successors, to);
}

/* Merges the successors of a state. Returns FALSE if there are too many. */
static gboolean follow(OrrChart *self, OrrGraph *whole, OrrStateId state, GArray *nodes,
                       GHashTable *joined)
{
    guint n_successors;
    const OrrStateId *successors =
        orr_graph_get_successors(whole, state, ORR_SEMANTICS_QSCTL, &n_successors);

    for (guint i = 0; successors && i < n_successors; i++) {
        g_array_set_size(nodes, orr_graph_get_n_states(whole));

        guint *known = &g_array_index(nodes, guint, successors[i]);
        if (*known == 0 && self->nodes->len < self->options.max_states)
            *known = orr_chart_merge(self, whole, successors[i]) + 1;
        if (*known == 0)
            return FALSE;
        join(self, joined, g_array_index(nodes, guint, state) - 1, *known - 1);
    }
    return successors != NULL;
}

void orr_chart_project(OrrChart *self, GCancellable *cancellable)
{
    g_autoptr(OrrBudget) budget = orr_budget_new(NULL, cancellable);
    g_autoptr(OrrGraph) whole = orr_graph_new(orr_graph_get_system(self->graph), budget);
    g_autoptr(GHashTable) joined = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
    /* For each state of the whole graph, its node + 1. */
    g_autoptr(GArray) nodes = g_array_new(FALSE, TRUE, sizeof(guint));

    g_array_append_vals(nodes, &(guint){ORR_INITIAL_STATE + 1}, 1);
    orr_budget_begin_slice(budget, MAX_EXPLORED, MAX_WORK);
    while (self->n_merged < orr_graph_get_n_states(whole) &&
           follow(self, whole, self->n_merged, nodes, joined))
        self->n_merged++;
    self->cut = self->n_merged < orr_graph_get_n_states(whole);
}

char *orr_chart_dup_projection_notice(const OrrChart *self)
{
    const OrrSystem *system = orr_graph_get_system(self->graph);
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    guint n_kept = 0;

    for (guint i = 0; i < system->n_automata; i++)
        if (self->options.kept[i] && n_kept++ < MAX_NAMED_AUTOMATA)
            g_ptr_array_add(names, (gpointer)system->automata[i].name);

    g_autofree char *list = orr_phrase_dup_list(names, n_kept);
    if (self->cut && self->options.shape != ORR_SHAPE_PATH)
        /* Translators: %s is a list of automata. */
        return g_strdup_printf(_("A projection on %s, of only a part of a graph too large to "
                                 "explore. States that differ elsewhere are merged."),
                               list);
    /* Translators: %s is a list of automata. */
    return g_strdup_printf(_("A projection on %s. States that differ elsewhere are merged, so not "
                             "every path here is a run."),
                           list);
}
