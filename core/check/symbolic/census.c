#include "core/check/symbolic/census.h"

#include "core/check/symbolic/decoding.h"
#include "core/check/symbolic/encoding.h"

static double count_arcs(const OrrSpace *space, OrrBdd pairs)
{
    OrrBdd arcs = orr_relation_select(space->relation, pairs);
    return orr_decode_count(space->levels, arcs, ORR_N_STEP_COPIES, space->budget);
}

/* The other automata can always move, so an arc is taken wherever some inputs enable it. */
static void cover_automaton(const OrrSpace *space, guint automaton, OrrTranslator *translator,
                            GHashTable *used)
{
    const OrrComponent *component = &space->levels->system->automata[automaton];

    for (guint q = 0; q < component->n_locals; q++) {
        const OrrLocal *local = &component->locals[q];
        OrrBdd there = orr_encode_local(space->levels, automaton, q);
        if (!orr_bdd_meets(space->universe, there))
            continue;
        g_hash_table_add(used, GUINT_TO_POINTER(local->id));
        for (guint i = 0; i < local->n_arcs; i++) {
            OrrBdd enabled = orr_translator_translate(translator, local->arcs[i].condition);
            if (orr_bdd_meets(space->universe, orr_bdd_and(there, enabled)))
                g_hash_table_add(used, GUINT_TO_POINTER(local->arcs[i].id));
        }
    }
}

static void find_coverage(const OrrSpace *space, GHashTable *used)
{
    g_autoptr(OrrTranslator) translator = orr_translator_new(space->levels, FALSE);

    for (guint a = 0; a < space->levels->system->n_automata && !orr_bdd_is_halted(); a++)
        cover_automaton(space, a, translator, used);
}

void orr_space_take_census(OrrSpace *self, GHashTable *used, OrrCensus *census)
{
    orr_lease_enter(self->lease);
    OrrBdd reachable = orr_space_explore_all(self);
    orr_space_count_reached(self);
    double arcs = count_arcs(self, orr_bdd_and(reachable, self->moved));
    double ears = count_arcs(self, orr_bdd_minus(reachable, self->moved));
    double terminal = orr_decode_count(self->levels, orr_space_get_terminal(self), 1, self->budget);
    if (used)
        find_coverage(self, used);

    census->complete = !orr_bdd_is_halted();
    if (census->complete) {
        census->states = self->explored;
        census->arcs = arcs;
        census->ears = ears;
        census->terminal = terminal;
    }
    orr_lease_leave(self->lease);
}
