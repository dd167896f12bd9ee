#include "core/check/census.h"

#include "core/check/engine.h"
#include "core/check/portfolio.h"
#include "core/check/symbolic/census.h"

/* Of a family, a drawn element is unused if no copy uses it. */
static void list_unused(const GPtrArray *elements, GHashTable *used, GArray *unused)
{
    for (guint i = 0; i < elements->len; i++) {
        OrrId id = ((const OrrElement *)elements->pdata[i])->id;
        if (!g_hash_table_contains(used, GUINT_TO_POINTER(id)))
            g_array_append_val(unused, id);
    }
}

static void add_drawn(const OrrScope *scope, GHashTable *used)
{
    guint n;
    g_autofree gpointer *ids = g_hash_table_get_keys_as_array(used, &n);

    for (guint i = 0; i < n; i++)
        g_hash_table_add(used,
                         GUINT_TO_POINTER(orr_scope_get_drawn_id(scope, GPOINTER_TO_UINT(ids[i]))));
}

static OrrCensus count(OrrGraph *graph, OrrEngineKind engine, GHashTable *used)
{
    g_autoptr(OrrSpace) space = NULL;
    OrrCensus census = {0};
    OrrPortfolio portfolio;

    orr_portfolio_init(&portfolio, graph, NULL, engine);
    while (orr_portfolio_goes_on(&portfolio, space ? space->explored : 0)) {
        if (portfolio.turn == ORR_ENGINE_EXPLICIT) {
            if (portfolio.settled)
                g_clear_pointer(&space, orr_space_free);
            census = (OrrCensus){0};
            orr_explicit_take_census(graph, used, &census);
        } else if (orr_space_prepare(&space, graph, (OrrPurpose){.n_copies = ORR_N_STEP_COPIES})) {
            orr_space_take_census(space, used, &census);
        }
    }
    census.states = MAX(census.states, space ? space->explored : 1);
    return census;
}

OrrCensus *orr_census_take(OrrGraph *graph, OrrEngineKind engine, gboolean with_coverage)
{
    const OrrScope *scope = orr_graph_get_system(graph)->scope;
    const OrrDocument *document = orr_scope_get_drawn(scope);
    g_autoptr(GHashTable) used = with_coverage ? g_hash_table_new(NULL, NULL) : NULL;
    OrrCensus *self = g_new(OrrCensus, 1);

    *self = count(graph, engine, used);
    if (used)
        add_drawn(scope, used);
    self->never_reached = g_array_new(FALSE, FALSE, sizeof(OrrId));
    self->never_taken = g_array_new(FALSE, FALSE, sizeof(OrrId));
    for (guint a = 0; used && self->complete && a < document->automata->len; a++) {
        const OrrAutomaton *automaton = document->automata->pdata[a];
        list_unused(automaton->states, used, self->never_reached);
        list_unused(automaton->arcs, used, self->never_taken);
    }
    return self;
}

void orr_census_free(OrrCensus *self)
{
    g_array_unref(self->never_reached);
    g_array_unref(self->never_taken);
    g_free(self);
}
