#include "core/suggest/behaviour.h"

/* Each array has digests, rising and none twice. Only the last takes variables into account. */
struct OrrBehaviour {
    GArray *steps;
    GArray *halts;
    GArray *exact_steps;
};

/* The finalizer of SplitMix64, so that near values give far digests. */
static guint64 mix(guint64 digest, guint64 value)
{
    guint64 z = digest * 31 + value + 0x9E3779B97F4A7C15U;

    z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9U;
    z = (z ^ (z >> 27)) * 0x94D049BB133111EBU;
    return z ^ (z >> 31);
}

typedef struct {
    guint64 locals;
    guint64 exact;
} StateDigests;

static StateDigests digest_state(const OrrGraph *graph, OrrStateId state)
{
    const OrrSystem *system = orr_graph_get_system(graph);
    StateDigests digests = {0};

    for (guint slot = 0; slot < system->n_slots; slot++) {
        if (slot < system->n_automata || orr_scope_get_number(system->scope, slot)->variable)
            digests.exact = mix(digests.exact, orr_graph_get_local(graph, state, slot));
        if (slot < system->n_automata)
            digests.locals = digests.exact;
    }
    return digests;
}

static int compare_digests(gconstpointer a, gconstpointer b)
{
    guint64 x = *(const guint64 *)a, y = *(const guint64 *)b;
    return (x > y) - (x < y);
}

static void make_set(GArray *digests)
{
    guint64 *all = (guint64 *)digests->data;
    guint n = 0;

    g_array_sort(digests, compare_digests);
    for (guint i = 0; i < digests->len; i++)
        if (n == 0 || all[n - 1] != all[i])
            all[n++] = all[i];
    g_array_set_size(digests, n);
}

static gboolean add_steps(OrrBehaviour *self, OrrGraph *graph, const StateDigests *digests,
                          OrrStateId state)
{
    guint n = 0;
    const OrrStateId *successors = orr_graph_get_successors(graph, state, ORR_SEMANTICS_QSCTL, &n);

    /* The budget is that of one trial, and so is never paid back. */
    if (!successors || !orr_budget_charge(orr_graph_get_budget(graph), n * sizeof *digests))
        return FALSE;
    for (guint i = 0; i < n; i++) {
        guint64 step = mix(digests[state].locals, digests[successors[i]].locals);
        guint64 exact = mix(digests[state].exact, digests[successors[i]].exact);
        g_array_append_val(self->steps, step);
        g_array_append_val(self->exact_steps, exact);
    }
    if (successors[0] == state)
        g_array_append_val(self->halts, digests[state].locals);
    return TRUE;
}

OrrBehaviour *orr_behaviour_new(OrrGraph *graph)
{
    if (!orr_graph_explore(graph, G_MAXUINT))
        return NULL;

    guint n_states = orr_graph_get_n_states(graph);
    g_autofree StateDigests *digests = g_new0(StateDigests, n_states);
    g_autoptr(OrrBehaviour) self = g_new(OrrBehaviour, 1);
    self->steps = g_array_new(FALSE, FALSE, sizeof(guint64));
    self->halts = g_array_new(FALSE, FALSE, sizeof(guint64));
    self->exact_steps = g_array_new(FALSE, FALSE, sizeof(guint64));
    for (OrrStateId state = 0; state < n_states; state++)
        digests[state] = digest_state(graph, state);
    for (OrrStateId state = 0; state < n_states; state++)
        if (!add_steps(self, graph, digests, state))
            return NULL;
    make_set(self->steps);
    make_set(self->halts);
    make_set(self->exact_steps);
    return g_steal_pointer(&self);
}

void orr_behaviour_free(OrrBehaviour *self)
{
    g_array_unref(self->steps);
    g_array_unref(self->halts);
    g_array_unref(self->exact_steps);
    g_free(self);
}

static guint count_shared(const GArray *first, const GArray *second)
{
    guint n = 0;

    for (guint i = 0, k = 0; i < first->len && k < second->len;) {
        int order =
            compare_digests(&g_array_index(first, guint64, i), &g_array_index(second, guint64, k));
        n += order == 0;
        i += order <= 0;
        k += order >= 0;
    }
    return n;
}

double orr_behaviour_get_share(const OrrBehaviour *self, const OrrBehaviour *other)
{
    return (double)count_shared(self->steps, other->steps) / self->steps->len;
}

gboolean orr_behaviour_halts_within(const OrrBehaviour *self, const OrrBehaviour *other)
{
    return count_shared(self->halts, other->halts) == self->halts->len;
}

guint64 orr_behaviour_get_digest(const OrrBehaviour *self)
{
    guint64 digest = 0;

    for (guint i = 0; i < self->exact_steps->len; i++)
        digest = mix(digest, g_array_index(self->exact_steps, guint64, i));
    return digest;
}
