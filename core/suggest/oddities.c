#include "core/suggest/oddities.h"

#include "core/suggest/polarity.h"

/* One slip explains no more than so many of a kind. */
#define MAX_COUNTED 2

/* A signal that nothing reads may well be an output. */
static const guint weights[ORR_N_ODDITIES] = {
    [ORR_ODDITY_UNUSED] = 4, [ORR_ODDITY_UNEXPECTED] = 3, [ORR_ODDITY_LOOSE] = 4,
    [ORR_ODDITY_UNREAD] = 1, [ORR_ODDITY_INCOMPLETE] = 4,
};

static void count_signals(OrrOddities *self, const OrrSystem *system, const GPtrArray *queries)
{
    g_autofree gboolean *read = g_new0(gboolean, system->n_signals + 1);

    for (guint i = 0; i < system->resolver.nodes->len; i++) {
        const OrrFormula *node = system->resolver.nodes->pdata[i];
        if (node->op == ORR_OP_SIGNAL)
            read[node->index] = TRUE;
    }
    for (guint s = 0; s < system->n_signals; s++) {
        const OrrSignal *signal = orr_scope_get_signal(system->scope, s);
        if (signal->group != ORR_NOT_FOUND)
            continue;
        self->counts[ORR_ODDITY_LOOSE] += !signal->declared && !signal->emitted;
        self->counts[signal->declared ? ORR_ODDITY_LOOSE : ORR_ODDITY_UNREAD] +=
            !read[s] && (signal->declared || !orr_queries_find_polarity(queries, signal->name));
    }
}

OrrOddities orr_oddities_find(const OrrSystem *system, const GPtrArray *queries,
                              const GPtrArray *problems)
{
    OrrOddities self = {{0}};

    count_signals(&self, system, queries);
    for (guint i = 0; i < problems->len; i++)
        self.counts[ORR_ODDITY_INCOMPLETE] +=
            ((const OrrProblem *)problems->pdata[i])->kind == ORR_PROBLEM_INCOMPLETE;
    return self;
}

guint orr_oddities_weigh(const OrrOddities *self, const OrrOddities *before)
{
    guint weight = 0;

    for (OrrOddity kind = 0; kind < ORR_N_ODDITIES; kind++) {
        int was = (int)before->counts[kind], change = (int)self->counts[kind] - was;
        /* A state that an edit leaves incomplete gets an ear with it, and only ears can fall out of
         * use. */
        int most = kind == ORR_ODDITY_INCOMPLETE || kind == ORR_ODDITY_UNUSED ? 0 : MAX_COUNTED;
        weight += weights[kind] * (MIN(was, MAX_COUNTED) + CLAMP(change, -MAX_COUNTED, most));
    }
    return weight;
}
