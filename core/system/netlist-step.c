/* One step of a system, as gates. */
#include "core/system/netlist-private.h"

#define MAX_BITS 32

typedef struct {
    OrrNetlist *netlist;
    OrrAig *aig;
    OrrCircuitWire
        *next; /* by latch: the bits of the state after the step, as far as it is known */
    /* For each slot: where some automaton before this one has assigned it. */
    OrrCircuitWire *assigned;
    GArray *choices; /* this automaton's inputs, by the place of a move or an assignment */
    guint automaton;
    guint n_used; /* of choices, in this local state */
} Step;

static OrrCircuitWire take_choice(Step *self)
{
    if (self->n_used == self->choices->len) {
        const char *name = self->netlist->system->automata[self->automaton].name;
        OrrCircuitWire input = orr_aig_add_input(
            self->aig,
            self->netlist->with_names ? g_strdup_printf("%s?%u", name, self->n_used) : NULL);
        g_array_append_val(self->choices, input);
    }
    return g_array_index(self->choices, OrrCircuitWire, self->n_used++);
}

static void write_bits(Step *self, guint slot, OrrCircuitWire where, const OrrCircuitWire *bits)
{
    const guint *first = self->netlist->first_latch;

    for (guint latch = first[slot]; latch < first[slot + 1]; latch++)
        self->next[latch] =
            orr_aig_choose(self->aig, where, bits[latch - first[slot]], self->next[latch]);
}

/* A variable that is assigned already takes this value by choice. */
static void write_assignments(Step *self, OrrCircuitWire taken, const GArray *assignments)
{
    for (guint i = 0; assignments && i < assignments->len; i++) {
        const OrrAssignment *assignment = &g_array_index(assignments, OrrAssignment, i);
        guint slot = assignment->variable->slot;
        OrrCircuitWire bits[MAX_BITS] = {0}, wins = taken;
        if (orr_system_is_shared(self->netlist->system, slot)) {
            wins = orr_aig_and(
                self->aig, taken,
                orr_aig_or(self->aig, ORR_AIG_NOT(self->assigned[slot]), take_choice(self)));
            self->assigned[slot] = orr_aig_or(self->aig, self->assigned[slot], taken);
        }
        orr_circuit_assign(&self->netlist->circuit, assignment, bits);
        write_bits(self, slot, wins, bits);
    }
}

/* An automaton's own bits, and its age's, begin as 0 and are turned on by the move that is taken.
 */
static void write_move(Step *self, guint local, const OrrMove *move, OrrCircuitWire taken)
{
    const OrrSystem *system = self->netlist->system;
    const OrrComponent *component = &system->automata[self->automaton];
    OrrCircuitWire *own = &self->next[self->netlist->first_latch[self->automaton]];

    for (guint bit = 0; move->target >> bit; bit++)
        if (move->target >> bit & 1)
            own[bit] = orr_aig_or(self->aig, own[bit], taken);
    if (component->age_slot != ORR_NOT_FOUND && move->target == local) {
        OrrCircuitWire bits[MAX_BITS] = {0};
        orr_circuit_grow_older(&self->netlist->circuit, component->age_slot,
                               system->sizes[component->age_slot], component->locals[local].max_age,
                               bits);
        write_bits(self, component->age_slot, taken, bits);
    }
    write_assignments(self, taken, move->assignments);
}

/* A move that can be taken is, unless a later one can be too and an input says to pass it by. */
static void write_local(Step *self, guint number)
{
    OrrConditions *store = self->netlist->store;
    const OrrLocal *local = &self->netlist->system->automata[self->automaton].locals[number];
    g_autofree OrrCondition *later = g_new0(OrrCondition, local->n_moves);
    OrrCircuitWire at = orr_netlist_at(self->netlist, self->automaton, number), open = at;

    self->n_used = 0;
    for (guint m = local->n_moves; m-- > 1;)
        later[m - 1] = orr_conditions_or(store, later[m], local->moves[m].condition);
    for (guint m = 0; m < local->n_moves; m++) {
        OrrCondition shared = orr_conditions_and(store, local->moves[m].condition, later[m]);
        OrrCircuitWire taken = orr_aig_and(
            self->aig, open, orr_netlist_translate(self->netlist, local->moves[m].condition));
        if (shared != ORR_NEVER) {
            OrrCircuitWire passed = orr_aig_and(
                self->aig, orr_netlist_translate(self->netlist, shared), take_choice(self));
            taken = orr_aig_and(self->aig, taken, ORR_AIG_NOT(passed));
            open = orr_aig_and(self->aig, open, ORR_AIG_NOT(taken));
        }
        write_move(self, number, &local->moves[m], taken);
    }
}

void orr_netlist_connect(OrrNetlist *self)
{
    const OrrSystem *system = self->system;
    guint n_latches = self->first_latch[system->n_slots];
    g_autofree OrrCircuitWire *next = g_new0(OrrCircuitWire, n_latches + 1);
    g_autofree OrrCircuitWire *assigned = g_new0(OrrCircuitWire, system->n_slots);
    g_autoptr(GArray) choices = g_array_new(FALSE, FALSE, sizeof(OrrCircuitWire));
    Step step = {self, self->aig, next, assigned, choices};

    for (guint slot = system->n_automata; slot < system->n_slots; slot++)
        if (orr_scope_get_number(system->scope, slot)->variable)
            write_bits(&step, slot, 1, &self->bits[self->first_latch[slot]]);
    for (; step.automaton < system->n_automata && orr_budget_spend(self->budget, 1);
         step.automaton++) {
        g_array_set_size(choices, 0);
        for (guint q = 0; q < system->automata[step.automaton].n_locals; q++)
            write_local(&step, q);
    }
    for (guint latch = 0; latch < n_latches; latch++)
        orr_aig_set_next(self->aig, latch, next[latch] ^ (self->bits[latch] & 1));
}

/* On where a move from a local state would change something. */
static OrrCircuitWire find_change(OrrNetlist *self, guint automaton, guint local,
                                  const OrrMove *move)
{
    const OrrComponent *component = &self->system->automata[automaton];
    OrrCircuitWire changes = move->target != local;

    if (component->age_slot != ORR_NOT_FOUND)
        changes = orr_aig_or(self->aig, changes,
                             ORR_AIG_NOT(orr_netlist_at(self, component->age_slot,
                                                        component->locals[local].max_age - 1)));
    for (guint i = 0; move->assignments && i < move->assignments->len; i++) {
        const OrrAssignment *assignment = &g_array_index(move->assignments, OrrAssignment, i);
        const guint *first = &self->first_latch[assignment->variable->slot];
        OrrCircuitWire bits[MAX_BITS] = {0};
        orr_circuit_assign(&self->circuit, assignment, bits);
        for (guint bit = 0; bit < first[1] - first[0]; bit++)
            changes = orr_aig_or(self->aig, changes,
                                 orr_aig_choose(self->aig, self->bits[first[0] + bit],
                                                ORR_AIG_NOT(bits[bit]), bits[bit]));
    }
    return changes;
}

OrrCircuitWire orr_netlist_find_terminal(OrrNetlist *self)
{
    OrrCircuitWire goes_on = 0;

    for (guint a = 0; a < self->system->n_automata; a++) {
        for (guint q = 0; q < self->system->automata[a].n_locals; q++) {
            const OrrLocal *local = &self->system->automata[a].locals[q];
            for (const OrrMove *move = local->moves; move < local->moves + local->n_moves; move++) {
                OrrCircuitWire can = orr_netlist_translate(
                    self, orr_system_leave_inputs_open(self->system, self->store, move->possible));
                can = orr_aig_and(self->aig, can, orr_netlist_at(self, a, q));
                goes_on = orr_aig_or(self->aig, goes_on,
                                     orr_aig_and(self->aig, can, find_change(self, a, q, move)));
            }
        }
    }
    return ORR_AIG_NOT(goes_on);
}
