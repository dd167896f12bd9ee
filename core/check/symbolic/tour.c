#include "core/check/symbolic/tour.h"

#include "core/check/lasso.h"
#include "core/check/symbolic/cycles.h"
#include "core/check/symbolic/decoding.h"
#include "core/check/symbolic/encoding.h"

typedef struct {
    OrrSpace *space;
    OrrLasso lasso;
    guint *at;        /* the slots of where it stands */
    guint *variables; /* for each level, the input that it is, or ORR_NOT_FOUND */
    gboolean *values; /* for each of the others, its value in the step at hand */
    GHashTable *read; /* from a diagram to what it asks of the inputs in that step */
} Tour;

static OrrCondition read_inputs(const Tour *self, OrrConditions *store, OrrBdd steps)
{
    OrrBddNode node = orr_bdd_get_node(steps);
    gpointer known;

    for (; steps > ORR_BDD_TRUE && self->variables[node.level] == ORR_NOT_FOUND;
         node = orr_bdd_get_node(steps))
        steps = self->values[node.level] ? node.on : node.off;
    if (steps <= ORR_BDD_TRUE)
        return steps == ORR_BDD_TRUE ? ORR_ALWAYS : ORR_NEVER;
    if (g_hash_table_lookup_extended(self->read, GINT_TO_POINTER(steps), NULL, &known))
        return GPOINTER_TO_UINT(known);

    OrrCondition picked = orr_conditions_variable(store, self->variables[node.level]);
    OrrCondition on = orr_conditions_and(store, picked, read_inputs(self, store, node.on));
    OrrCondition off = orr_conditions_and(store, orr_conditions_not(store, picked),
                                          read_inputs(self, store, node.off));
    OrrCondition inputs = orr_conditions_or(store, on, off);
    g_hash_table_insert(self->read, GINT_TO_POINTER(steps), GUINT_TO_POINTER(inputs));
    return inputs;
}

static gboolean step_to(Tour *self, const guint *slots)
{
    const OrrSpace *space = self->space;
    const OrrLevels *levels = space->levels;
    g_autofree OrrCondition *fulfils = g_new(OrrCondition, space->n_eventualities + 1);

    if (orr_bdd_is_halted())
        return FALSE;
    OrrStateId from = orr_graph_add(space->graph, self->at),
               to = orr_graph_add(space->graph, slots);
    OrrConditions *store = orr_graph_get_conditions(space->graph);
    if (from == ORR_NO_STATE || to == ORR_NO_STATE || !store)
        return FALSE;
    for (guint i = 0; i < levels->n_state_bits; i++) {
        OrrStateBit bit = levels->state_bits[i];
        self->values[orr_levels_get(levels, bit.slot, bit.bit, ORR_COPY_NOW)] =
            (self->at[bit.slot] >> bit.bit & 1) != 0;
        self->values[orr_levels_get(levels, bit.slot, bit.bit, ORR_COPY_NEXT)] =
            (slots[bit.slot] >> bit.bit & 1) != 0;
    }
    g_hash_table_remove_all(self->read);
    for (guint e = 0; e < space->n_eventualities; e++)
        fulfils[e] = read_inputs(self, store, space->marks[e]);
    memcpy(self->at, slots, levels->n_slots * sizeof *slots);
    return orr_lasso_add_step(&self->lasso, from, to, read_inputs(self, store, space->rules),
                              fulfils);
}

/* Takes the way, which is NULL only if halted. */
static gboolean follow(Tour *self, GPtrArray *way, guint first)
{
    g_autoptr(GPtrArray) taken = way;

    for (guint i = first; taken && i < taken->len; i++) {
        if (!step_to(self, taken->pdata[i]))
            return FALSE;
    }
    return !orr_bdd_is_halted();
}

static OrrBdd step(const OrrSpace *space, OrrBdd from, OrrBdd via, OrrBdd within)
{
    return orr_bdd_and(within, orr_relation_step(space->relation, ORR_FORWARD, from, via));
}

/* Takes an arc that meets one more mark, or else goes to the nearest state that has one, and at
 * last to the entry. sources has, for each mark, the states with such an arc. */
static gboolean go_on(Tour *self, OrrBdd subgraph, OrrBdd entry, const OrrBdd *sources)
{
    OrrSpace *space = self->space;
    OrrBdd here = orr_encode_state(space->levels, self->at);
    OrrBdd goals = self->lasso.n_unmet == 0 ? entry : ORR_BDD_FALSE;

    for (guint m = 0; m < space->n_marks; m++) {
        if (self->lasso.met[m])
            continue;
        if (orr_bdd_meets(here, sources[m])) {
            OrrBdd ends = step(space, here, space->marks[m], subgraph);
            g_autofree guint *next =
                orr_decode_dup_slots(space->levels, orr_bdd_meets(ends, entry) ? entry : ends);
            return step_to(self, next);
        }
        goals = orr_bdd_or(goals, sources[m]);
    }
    return follow(self,
                  orr_space_dup_route(space, (OrrErrand){step(space, here, ORR_BDD_TRUE, subgraph),
                                                         {goals, subgraph}}),
                  0);
}

/* Gives a strongly connected subgraph with a fair cycle, near the origin. Fills in the sources, and
 * the first sphere that it has a state in. */
static OrrBdd find_subgraph(const OrrSpheres *self, OrrSpace *space, OrrBdd *sources, guint *sphere)
{
    guint mark = orr_bdd_mark();
    OrrBdd candidates = orr_space_trim_fairly(space, ORR_BACKWARD, self->trapped, NULL);

    for (*sphere = 0; !orr_bdd_is_halted();) {
        while (!orr_bdd_meets(orr_spheres_get(self, *sphere), candidates) && !orr_bdd_is_halted())
            ++*sphere;
        OrrBdd pivot =
            orr_decode_pick(space->levels, orr_bdd_and(orr_spheres_get(self, *sphere), candidates));
        OrrBdd future = orr_space_close(
            space, ORR_FORWARD, step(space, pivot, ORR_BDD_TRUE, candidates), candidates, NULL);
        OrrBdd subgraph =
            orr_space_close(space, ORR_BACKWARD, orr_bdd_and(pivot, future), future, NULL);
        gboolean fair = subgraph != ORR_BDD_FALSE;
        for (guint m = 0; fair && m < space->n_marks; m++) {
            sources[m] = orr_space_select_meeting(space, subgraph, m);
            fair = sources[m] != ORR_BDD_FALSE;
        }
        if (fair)
            return subgraph;
        candidates = orr_bdd_sweep(
            mark, orr_space_trim(space, ORR_BACKWARD, orr_bdd_minus(future, subgraph)));
    }
    return ORR_BDD_FALSE;
}

static void go_round(Tour *self, OrrBdd subgraph, const OrrBdd *sources)
{
    const OrrLevels *levels = self->space->levels;
    OrrBdd entry = orr_encode_state(levels, self->at);
    guint mark = orr_bdd_mark();

    orr_lasso_begin_loop(&self->lasso);
    while (!orr_lasso_is_satisfied(&self->lasso) || orr_encode_state(levels, self->at) != entry) {
        if (!go_on(self, subgraph, entry, sources))
            return;
        orr_bdd_sweep(mark, ORR_BDD_FALSE);
    }
    orr_lasso_finish(&self->lasso);
}

void orr_spheres_trace_fairly(const OrrSpheres *self, OrrSpace *space, OrrSearch *record)
{
    const OrrLevels *levels = space->levels;
    g_autofree OrrBdd *sources = g_new0(OrrBdd, space->n_marks + 1);
    g_autofree guint *at = orr_decode_dup_slots(levels, self->errand.origin);
    g_autofree guint *variables = g_new(guint, levels->n_levels + 1);
    g_autofree gboolean *values = g_new0(gboolean, levels->n_levels + 1);
    g_autoptr(GHashTable) read = g_hash_table_new(NULL, NULL);
    Tour tour = {space, .at = at, .variables = variables, .values = values, .read = read};
    guint sphere = 0;
    OrrBdd subgraph = find_subgraph(self, space, sources, &sphere);

    memset(variables, 0xFF, (levels->n_levels + 1) * sizeof *variables);
    for (guint v = 0; v < levels->system->n_variables; v++) {
        if (levels->input_level[v] != ORR_NOT_FOUND)
            variables[levels->input_level[v]] = v;
    }
    orr_lasso_init(&tour.lasso, space->graph, space->n_eventualities, record);
    if (!orr_bdd_is_halted() &&
        follow(&tour, orr_spheres_dup_way(self, space, sphere, subgraph), 1))
        go_round(&tour, subgraph, sources);
    orr_lasso_clear(&tour.lasso);
}
