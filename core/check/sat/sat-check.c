#include "core/check/sat/sat-check.h"

#include "core/check/engine.h"
#include "core/check/sat/abc.h"

#define MILLISECONDS_BETWEEN_POLLS 20

struct OrrSatCheck {
    OrrEngine *judge; /* an explicit engine, for the last state of a path */
    OrrGraph *graph;
    OrrBudget *budget;
    GArray *invariants;
    OrrStateId origin;
    OrrNetlist *netlist;
    OrrAbc *abc; /* NULL after a stop */
    GArray *path;
};

static void start(OrrSatCheck *self, guint max_steps)
{
    g_clear_pointer(&self->abc, orr_abc_free);
    if (orr_budget_get_stop(self->budget) == ORR_STOP_NONE)
        self->abc = orr_abc_start(orr_netlist_get_aig(self->netlist), max_steps,
                                  orr_budget_get_bytes_left(self->budget));
}

OrrSatCheck *orr_sat_check_new(OrrGraph *graph, const OrrQuery *query, GArray *invariants,
                               OrrStateId origin)
{
    OrrSatCheck *self = g_new(OrrSatCheck, 1);
    g_autofree guint *slots = orr_graph_dup_slots(graph, origin);
    OrrBudget *budget = orr_graph_get_budget(graph);

    *self = (OrrSatCheck){orr_explicit_engine_new(graph, query, ORR_SEMANTICS_QSCTL),
                          graph,
                          budget,
                          g_array_ref(invariants),
                          origin,
                          orr_netlist_new(orr_graph_get_system(graph), slots, FALSE, budget)};
    orr_netlist_add_output(self->netlist, invariants, NULL);
    start(self, 0);
    return self;
}

void orr_sat_check_free(OrrSatCheck *self)
{
    g_clear_pointer(&self->abc, orr_abc_free);
    g_clear_pointer(&self->path, g_array_unref);
    orr_netlist_free(self->netlist);
    g_array_unref(self->invariants);
    self->judge->class->free(self->judge);
    g_free(self);
}

gboolean orr_sat_check_has_answer(OrrSatCheck *self)
{
    OrrAbcStatus status = self->abc ? orr_abc_wait(self->abc, 0) : ORR_ABC_FAILED;
    return status == ORR_ABC_NEVER || status == ORR_ABC_FOUND;
}

static OrrAbcStatus wait(OrrSatCheck *self)
{
    OrrAbcStatus status = ORR_ABC_WORKING;

    while (self->abc && status == ORR_ABC_WORKING && orr_budget_poll(self->budget))
        status = orr_abc_wait(self->abc, MILLISECONDS_BETWEEN_POLLS);
    return status;
}

static gboolean breaks(const OrrSatCheck *self, OrrStateId state)
{
    for (guint i = 0; i < self->invariants->len; i++) {
        OrrInvariant invariant = g_array_index(self->invariants, OrrInvariant, i);
        if (self->judge->class->evaluate(self->judge, invariant.formula, state) ==
            (invariant.value ? ORR_VERDICT_FALSE : ORR_VERDICT_TRUE))
            return TRUE;
    }
    return FALSE;
}

/* Runs the circuit on ABC's inputs, and keeps the path if the system can take each of its steps and
 * it ends where an invariant fails. Whatever lies between two visits to a state is cut out. */
static gboolean replay(OrrSatCheck *self)
{
    const OrrAig *aig = orr_netlist_get_aig(self->netlist);
    g_autoptr(GPtrArray) steps = orr_abc_dup_inputs(self->abc);
    g_autoptr(GArray) path = g_array_new(FALSE, FALSE, sizeof(OrrStateId));
    g_autoptr(GHashTable) places = g_hash_table_new(NULL, NULL);
    g_autofree guint8 *latches = g_new0(guint8, orr_aig_get_n_latches(aig) + 1);
    g_autofree guint *slots = orr_graph_dup_slots(self->graph, self->origin);
    OrrStateId state = self->origin;

    for (guint i = 0; state != ORR_NO_STATE; i++) {
        guint place = GPOINTER_TO_UINT(g_hash_table_lookup(places, GUINT_TO_POINTER(state)));
        if (place < path->len && g_array_index(path, OrrStateId, place) == state)
            g_array_set_size(path, place);
        g_hash_table_insert(places, GUINT_TO_POINTER(state), GUINT_TO_POINTER(path->len));
        g_array_append_val(path, state);
        if (breaks(self, state)) {
            g_clear_pointer(&self->path, g_array_unref);
            self->path = g_steal_pointer(&path);
            return TRUE;
        }
        if (i == steps->len)
            break;
        orr_aig_step(aig, latches, steps->pdata[i]);
        orr_netlist_decode(self->netlist, latches, slots);
        state = orr_graph_add_successor(self->graph, state, slots);
    }
    return FALSE;
}

OrrVerdict orr_sat_check_finish(OrrSatCheck *self)
{
    OrrAbcStatus status = wait(self);

    if (status == ORR_ABC_NEVER)
        return ORR_VERDICT_TRUE;
    return status == ORR_ABC_FOUND && (self->path || replay(self)) ? ORR_VERDICT_FALSE
                                                                   : ORR_VERDICT_UNKNOWN;
}

GArray *orr_sat_check_dup_path(OrrSatCheck *self, gboolean *is_shortest)
{
    guint n_steps = self->path->len - 1;

    *is_shortest = n_steps <= 1;
    if (!*is_shortest) {
        start(self, n_steps);
        OrrAbcStatus status = wait(self);
        *is_shortest = status == ORR_ABC_NEVER || (status == ORR_ABC_FOUND && replay(self));
    }
    return orr_budget_get_stop(self->budget) == ORR_STOP_NONE ? g_array_ref(self->path) : NULL;
}
