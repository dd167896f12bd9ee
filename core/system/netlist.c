#include "core/system/netlist-private.h"

static OrrCircuitWire get_bit(OrrCircuit *circuit, guint slot, guint bit)
{
    const OrrNetlist *self = (OrrNetlist *)circuit;
    return self->bits[self->first_latch[slot] + bit];
}

static OrrCircuitWire choose(OrrCircuit *circuit, OrrCircuitWire condition, OrrCircuitWire then,
                             OrrCircuitWire otherwise)
{
    return orr_aig_choose(((OrrNetlist *)circuit)->aig, condition, then, otherwise);
}

OrrCircuitWire orr_netlist_at(OrrNetlist *self, guint slot, guint value)
{
    OrrCircuitWire at = 1;

    for (guint bit = self->first_latch[slot + 1] - self->first_latch[slot]; bit-- > 0;)
        at = orr_aig_and(self->aig, at, get_bit(&self->circuit, slot, bit) ^ !(value >> bit & 1));
    return at;
}

static OrrCircuitWire encode_signal(OrrNetlist *self, guint signal)
{
    const GArray *emitters = self->system->emitters[signal];
    OrrCircuitWire any = 0;

    for (guint i = 0; i < emitters->len; i++) {
        OrrEmitter emitter = g_array_index(emitters, OrrEmitter, i);
        any = orr_aig_or(self->aig, any, orr_netlist_at(self, emitter.automaton, emitter.local));
    }
    return any;
}

static OrrCircuitWire encode_formula(OrrNetlist *self, const OrrFormula *node);

static OrrCircuitWire encode_chain(OrrNetlist *self, const OrrFormula *node)
{
    OrrCircuitWire all = node->op == ORR_OP_AND || node->op == ORR_OP_IFF;

    for (guint i = 0; i < node->n_operands; i++) {
        OrrCircuitWire wire = encode_formula(self, node->operands[i]);
        if (node->op == ORR_OP_AND)
            all = orr_aig_and(self->aig, all, wire);
        else if (node->op == ORR_OP_IFF)
            all = orr_aig_choose(self->aig, wire, all, ORR_AIG_NOT(all));
        else
            all = orr_aig_or(self->aig, all,
                             wire ^ (node->op == ORR_OP_IMPLIES && i + 1 < node->n_operands));
    }
    return all;
}

static OrrCircuitWire encode_definition(OrrNetlist *self, const OrrFormula *root)
{
    gpointer wire;

    if (!g_hash_table_lookup_extended(self->definitions, root, NULL, &wire)) {
        wire = GINT_TO_POINTER(encode_formula(self, root));
        g_hash_table_insert(self->definitions, (gpointer)root, wire);
    }
    return GPOINTER_TO_INT(wire);
}

static OrrCircuitWire encode_formula(OrrNetlist *self, const OrrFormula *node)
{
    switch (node->op) {
    case ORR_OP_TRUE:
    case ORR_OP_FALSE:
        return node->op == ORR_OP_TRUE;
    case ORR_OP_SIGNAL:
        return encode_signal(self, node->index);
    case ORR_OP_LOCAL:
        return orr_netlist_at(self, node->index, node->local);
    case ORR_OP_COMPARE:
        return orr_circuit_compare(&self->circuit, node);
    case ORR_OP_DEFINED:
        return encode_definition(self, node->inner);
    case ORR_OP_TERMINAL:
        if (self->terminal == ORR_NO_WIRE)
            self->terminal = orr_netlist_find_terminal(self);
        return self->terminal;
    case ORR_OP_NOT:
        return ORR_AIG_NOT(encode_formula(self, node->operands[0]));
    default:
        return encode_chain(self, node);
    }
}

static char *dup_input_name(const OrrScope *scope, const OrrAtom *atom)
{
    if (atom->group == ORR_NOT_FOUND)
        return g_strdup(orr_scope_get_signal(scope, atom->signal)->name);
    const char *group = orr_scope_get_group(scope, atom->group)->name;
    return g_strdup_printf("%s:%u", group ? group : "running()", atom->bit);
}

static void add_atoms(OrrNetlist *self)
{
    const OrrSystem *system = self->system;

    for (guint v = 0; v < system->n_variables; v++) {
        const OrrAtom *atom = &system->variables[v];
        if (atom->picked)
            self->atoms[v] = orr_aig_add_input(
                self->aig, self->with_names ? dup_input_name(system->scope, atom) : NULL);
        else
            self->atoms[v] =
                atom->test ? encode_formula(self, atom->test) : encode_signal(self, atom->signal);
    }
}

static void add_latches(OrrNetlist *self)
{
    const OrrSystem *system = self->system;

    for (guint slot = 0; slot < system->n_slots; slot++)
        self->first_latch[slot + 1] = self->first_latch[slot] + orr_count_bits(system->sizes[slot]);
    self->bits = g_new(OrrCircuitWire, self->first_latch[system->n_slots] + 1);
    for (guint slot = 0; slot < system->n_slots; slot++) {
        const char *name = slot < system->n_automata
                               ? system->automata[slot].name
                               : orr_scope_get_number(system->scope, slot)->name;
        for (guint bit = 0; bit < orr_count_bits(system->sizes[slot]); bit++)
            self->bits[self->first_latch[slot] + bit] =
                orr_aig_add_latch(self->aig,
                                  self->with_names ? g_strdup_printf("%s#%u", name, bit) : NULL) ^
                (int)(self->origin[slot] >> bit & 1);
    }
}

static OrrCircuitWire get_translated(const OrrNetlist *self, OrrCondition condition)
{
    return condition <= ORR_ALWAYS ? (OrrCircuitWire)condition
                                   : g_array_index(self->conditions, OrrCircuitWire, condition) - 1;
}

/* A condition may be deeper than the C stack. */
OrrCircuitWire orr_netlist_translate(OrrNetlist *self, OrrCondition condition)
{
    g_autoptr(GArray) pending = g_array_new(FALSE, FALSE, sizeof(OrrCondition));

    g_array_set_size(self->conditions, orr_conditions_get_size(self->store));
    for (OrrCondition current = condition; get_translated(self, condition) == ORR_NO_WIRE;) {
        OrrDecision decision = orr_conditions_get(self->store, current);
        OrrCircuitWire on = get_translated(self, decision.on),
                       off = get_translated(self, decision.off);
        if (on == ORR_NO_WIRE || off == ORR_NO_WIRE) {
            g_array_append_val(pending, current);
            current = on == ORR_NO_WIRE ? decision.on : decision.off;
            continue;
        }
        g_array_index(self->conditions, OrrCircuitWire, current) =
            orr_aig_choose(self->aig, self->atoms[decision.variable], on, off) + 1;
        if (pending->len > 0) {
            current = g_array_index(pending, OrrCondition, pending->len - 1);
            g_array_set_size(pending, pending->len - 1);
        }
    }
    return get_translated(self, condition);
}

OrrNetlist *orr_netlist_new(const OrrSystem *system, const guint *origin, gboolean with_names,
                            OrrBudget *budget)
{
    OrrNetlist *self = g_new(OrrNetlist, 1);

    *self = (OrrNetlist){
        .circuit = {get_bit, choose},
        .system = system,
        .budget = budget,
        .aig = orr_aig_new(budget),
        .with_names = with_names,
        .origin = g_memdup2(origin, system->n_slots * sizeof *origin),
        .first_latch = g_new0(guint, system->n_slots + 1),
        .atoms = g_new(OrrCircuitWire, system->n_variables + 1),
        .store = orr_conditions_copy(system->conditions, budget),
        .conditions = g_array_new(FALSE, TRUE, sizeof(OrrCircuitWire)),
        .definitions = g_hash_table_new(NULL, NULL),
        .terminal = ORR_NO_WIRE,
    };
    add_latches(self);
    add_atoms(self);
    if (self->store)
        orr_netlist_connect(self);
    return self;
}

void orr_netlist_free(OrrNetlist *self)
{
    g_hash_table_unref(self->definitions);
    g_array_unref(self->conditions);
    g_clear_pointer(&self->store, orr_conditions_free);
    g_free(self->atoms);
    g_free(self->bits);
    g_free(self->first_latch);
    g_free(self->origin);
    orr_aig_free(self->aig);
    g_free(self);
}

OrrAig *orr_netlist_get_aig(const OrrNetlist *self)
{
    return self->aig;
}

gboolean orr_formula_is_of_one_state(const OrrFormula *self)
{
    for (guint i = 0; i < self->n_operands; i++)
        if (!orr_formula_is_of_one_state(self->operands[i]))
            return FALSE;
    return orr_formula_is(self, ORR_KIND_ATOM | ORR_KIND_CONNECTIVE);
}

static gboolean add_invariants(const OrrFormula *node, GArray *invariants)
{
    if (node->op == ORR_OP_AND) {
        for (guint i = 0; i < node->n_operands; i++)
            if (!add_invariants(node->operands[i], invariants))
                return FALSE;
        return TRUE;
    }
    const OrrFormula *search = node->op == ORR_OP_NOT ? node->operands[0] : node;
    if (search->op != (node->op == ORR_OP_NOT ? ORR_OP_EF : ORR_OP_AG))
        return FALSE;
    OrrInvariant invariant = {search->operands[0], search->op == ORR_OP_AG};
    g_array_append_val(invariants, invariant);
    return orr_formula_is_of_one_state(invariant.formula);
}

GArray *orr_formula_dup_invariants(const OrrFormula *self)
{
    g_autoptr(GArray) invariants = g_array_new(FALSE, FALSE, sizeof(OrrInvariant));
    return add_invariants(self, invariants) ? g_steal_pointer(&invariants) : NULL;
}

void orr_netlist_add_output(OrrNetlist *self, const GArray *invariants, char *name)
{
    OrrCircuitWire fails = 0;

    for (guint i = 0; self->store && i < invariants->len; i++) {
        OrrInvariant invariant = g_array_index(invariants, OrrInvariant, i);
        fails =
            orr_aig_or(self->aig, fails, encode_formula(self, invariant.formula) ^ invariant.value);
    }
    g_hash_table_remove_all(self->definitions);
    orr_aig_add_output(self->aig, fails, name);
}

void orr_netlist_decode(const OrrNetlist *self, const guint8 *latches, guint *slots)
{
    for (guint slot = 0; slot < self->system->n_slots; slot++) {
        slots[slot] = self->origin[slot];
        for (guint latch = self->first_latch[slot]; latch < self->first_latch[slot + 1]; latch++)
            slots[slot] ^= (guint)latches[latch] << (latch - self->first_latch[slot]);
    }
}
