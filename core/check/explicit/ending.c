#include "core/check/explicit/ending.h"

#include "core/check/explicit/route.h"
#include "core/check/explicit/scc.h"

typedef struct {
    const OrrStateId *states;
    gsize n_states;
} Ending;

static OrrMeeting meet(gpointer data, OrrStateId state)
{
    return ORR_MEETING_ENTER;
}

/* The first subgraph to be finished leads to no other. */
static gboolean finish(gpointer data, const OrrStateId *states, gsize n_states, gboolean cyclic)
{
    *(Ending *)data = (Ending){states, n_states};
    return FALSE;
}

static OrrGround get_ground(gconstpointer data, OrrStateId state)
{
    const OrrVector *inside = data;
    return state < inside->length && orr_vector_at(inside, guint8, state) ? ORR_GROUND_GOAL
                                                                          : ORR_GROUND_OPEN;
}

OrrStates *orr_explicit_find_ending(OrrEngine *engine, OrrStateId state, guint max_listed,
                                    GArray *approach)
{
    static const OrrSccVisitor visitor = {meet, finish};
    g_auto(OrrVector) inside = ORR_VECTOR(guint8, orr_graph_get_budget(engine->graph));
    g_auto(OrrSccWalk) components;
    Ending ending = {0};
    guint old_length = approach->len;

    orr_scc_init(&components, inside.budget);
    orr_scc_walk(&components, &(OrrTerrain){engine->graph, engine->semantics}, state, &visitor,
                 &ending);
    if (!ending.states || !orr_vector_extend(&inside, orr_graph_get_n_states(engine->graph)))
        return NULL;
    for (gsize i = 0; i < ending.n_states; i++)
        orr_vector_at(&inside, guint8, ending.states[i]) = TRUE;

    g_array_append_val(approach, state);
    if (get_ground(&inside, state) != ORR_GROUND_GOAL &&
        !orr_route_find(&(OrrTerrain){engine->graph, engine->semantics}, state, get_ground, &inside,
                        approach)) {
        g_array_set_size(approach, old_length);
        return NULL;
    }
    OrrStates *states = orr_states_new();
    states->count = (double)ending.n_states;
    g_array_append_vals(states->states, ending.states, MIN(ending.n_states, max_listed));
    return states;
}
