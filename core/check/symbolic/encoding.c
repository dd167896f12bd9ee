#include "core/check/symbolic/encoding.h"

#include "core/system/circuit.h"

#define UNTRANSLATED (-1)

static OrrBdd require_bit(guint level, gboolean on, OrrBdd below)
{
    return on ? orr_bdd_decide(level, below, ORR_BDD_FALSE)
              : orr_bdd_decide(level, ORR_BDD_FALSE, below);
}

OrrBdd orr_encode_local(const OrrLevels *levels, guint automaton, guint local)
{
    guint last = levels->system->automata[automaton].n_locals - 1;
    OrrBdd states = ORR_BDD_TRUE;

    /* A bit is not tested if its other value would lead to spare codes only. */
    for (guint bit = 0; bit < levels->n_bits[automaton]; bit++) {
        if (((local >> bit) ^ 1) <= last >> bit)
            states = require_bit(orr_levels_get(levels, automaton, bit, ORR_COPY_NOW),
                                 local >> bit & 1, states);
    }
    return states;
}

OrrBdd orr_encode_code(const OrrLevels *levels, guint slot, guint value, guint copy, OrrBdd below)
{
    for (guint bit = 0; bit < levels->n_bits[slot]; bit++)
        below = require_bit(orr_levels_get(levels, slot, bit, copy), value >> bit & 1, below);
    return below;
}

OrrBdd orr_encode_cases(const OrrLevels *levels, guint automaton, OrrBdd *cases)
{
    guint n = levels->system->automata[automaton].n_locals;

    for (guint bit = 0; n > 1; bit++, n = (n + 1) / 2) {
        guint level = orr_levels_get(levels, automaton, bit, ORR_COPY_NOW);
        for (guint i = 0; i < n; i += 2)
            cases[i / 2] = i + 1 < n ? orr_bdd_decide(level, cases[i + 1], cases[i]) : cases[i];
    }
    return cases[0];
}

OrrBdd orr_encode_state(const OrrLevels *levels, const guint *slots)
{
    guint mark = orr_bdd_mark();
    OrrBdd state = ORR_BDD_TRUE;

    for (guint i = levels->n_state_bits; i-- > 0;) {
        OrrStateBit at = levels->state_bits[i];
        state = require_bit(orr_levels_get(levels, at.slot, at.bit, ORR_COPY_NOW),
                            slots[at.slot] >> at.bit & 1, state);
    }
    return orr_bdd_sweep(mark, state);
}

OrrBdd orr_encode_signal(const OrrLevels *levels, guint signal)
{
    const GArray *emitters = levels->system->emitters[signal];
    g_autofree OrrBdd *parts = g_new(OrrBdd, emitters->len);

    for (guint i = 0; i < emitters->len; i++) {
        OrrEmitter emitter = g_array_index(emitters, OrrEmitter, i);
        parts[i] = orr_encode_local(levels, emitter.automaton, emitter.local);
    }
    return emitters->len > 0 ? orr_bdd_join(orr_bdd_or, parts, emitters->len) : ORR_BDD_FALSE;
}

typedef struct {
    OrrCircuit parent;
    const OrrLevels *levels;
} Circuit;

static OrrCircuitWire get_bit(OrrCircuit *self, guint slot, guint bit)
{
    return require_bit(orr_levels_get(((Circuit *)self)->levels, slot, bit, ORR_COPY_NOW), TRUE,
                       ORR_BDD_TRUE);
}

static OrrCircuitWire choose(OrrCircuit *self, OrrCircuitWire condition, OrrCircuitWire then,
                             OrrCircuitWire otherwise)
{
    if (condition <= ORR_BDD_TRUE || then == otherwise)
        return condition == ORR_BDD_FALSE ? otherwise : then;
    return orr_bdd_if(condition, then, otherwise);
}

OrrBdd orr_encode_test(const OrrLevels *levels, const OrrFormula *test)
{
    Circuit circuit = {{get_bit, choose}, levels};
    guint mark = orr_bdd_mark();

    if (test->op == ORR_OP_LOCAL)
        return orr_encode_local(levels, test->index, test->local);
    return orr_bdd_sweep(mark, orr_circuit_compare(&circuit.parent, test));
}

static OrrBdd require_next(const OrrLevels *levels, guint slot, const OrrCircuitWire *bits)
{
    OrrBdd all = ORR_BDD_TRUE;

    for (guint bit = 0; bit < levels->n_bits[slot]; bit++) {
        OrrBdd next =
            require_bit(orr_levels_get(levels, slot, bit, ORR_COPY_NEXT), TRUE, ORR_BDD_TRUE);
        all = orr_bdd_and(all, orr_bdd_iff(next, bits[bit]));
    }
    return all;
}

OrrBdd orr_encode_assignment(const OrrLevels *levels, const OrrAssignment *assignment)
{
    Circuit circuit = {{get_bit, choose}, levels};
    guint mark = orr_bdd_mark();
    OrrCircuitWire bits[32] = {0};

    orr_circuit_assign(&circuit.parent, assignment, bits);
    return orr_bdd_sweep(mark, require_next(levels, assignment->variable->slot, bits));
}

OrrBdd orr_encode_ageing(const OrrLevels *levels, guint slot, guint max_age)
{
    Circuit circuit = {{get_bit, choose}, levels};
    guint mark = orr_bdd_mark();
    OrrCircuitWire bits[32] = {0};

    orr_circuit_grow_older(&circuit.parent, slot, levels->system->sizes[slot], max_age, bits);
    return orr_bdd_sweep(mark, require_next(levels, slot, bits));
}

static OrrBdd require_same_bit(const OrrLevels *levels, OrrStateBit at, guint copy, OrrBdd below)
{
    guint other = orr_levels_get(levels, at.slot, at.bit, copy);
    OrrBdd on = require_bit(other, TRUE, below), off = require_bit(other, FALSE, below);
    return orr_bdd_decide(orr_levels_get(levels, at.slot, at.bit, ORR_COPY_NOW), on, off);
}

OrrBdd orr_encode_same_local(const OrrLevels *levels, guint slot, guint copy, OrrBdd below)
{
    for (guint bit = 0; bit < levels->n_bits[slot]; bit++)
        below = require_same_bit(levels, (OrrStateBit){slot, bit}, copy, below);
    return below;
}

OrrBdd orr_encode_same_bits(const OrrLevels *levels, guint first, guint end, guint copy)
{
    guint mark = orr_bdd_mark();
    OrrBdd same = ORR_BDD_TRUE;

    for (guint i = end; i-- > first;) {
        if (levels->state_bits[i].slot < levels->system->n_slots)
            same = require_same_bit(levels, levels->state_bits[i], copy, same);
    }
    return orr_bdd_sweep(mark, same);
}

OrrBdd orr_encode_same_state(const OrrLevels *levels, guint copy)
{
    return orr_encode_same_bits(levels, 0, levels->n_state_bits, copy);
}

OrrBdd orr_encode_variables(const OrrLevels *levels, guint copy)
{
    g_autoptr(GArray) variables = orr_levels_dup_copy(levels, copy);
    return orr_bdd_gather(variables);
}

OrrBdd orr_encode_promise_variables(const OrrLevels *levels)
{
    g_autoptr(GArray) variables = g_array_new(FALSE, FALSE, sizeof(guint));

    for (guint i = 0; i < levels->n_state_bits; i++) {
        OrrStateBit at = levels->state_bits[i];
        guint level = orr_levels_get(levels, at.slot, at.bit, ORR_COPY_NOW);
        if (at.slot >= levels->system->n_slots)
            g_array_append_val(variables, level);
    }
    return orr_bdd_gather(variables);
}

gboolean orr_formula_is_predicate(const OrrFormula *self)
{
    if (self->op == ORR_OP_TERMINAL || self->op == ORR_OP_IN || self->op == ORR_OP_DEFINED ||
        !orr_formula_is(self, ORR_KIND_ATOM | ORR_KIND_CONNECTIVE))
        return FALSE;
    for (guint i = 0; i < self->n_operands; i++) {
        if (!orr_formula_is_predicate(self->operands[i]))
            return FALSE;
    }
    return TRUE;
}

static OrrBdd encode_chain(const OrrLevels *levels, const OrrFormula *chain, OrrBdd within)
{
    g_autofree OrrBdd *parts = g_new(OrrBdd, chain->n_operands);
    guint n = chain->n_operands, mark = orr_bdd_mark();

    for (guint i = 0; i < n; i++) {
        parts[i] = orr_encode_predicate(levels, chain->operands[i], within);
        if (chain->op == ORR_OP_IMPLIES && i + 1 < n)
            parts[i] = orr_bdd_minus(within, parts[i]);
    }
    if (chain->op == ORR_OP_IFF)
        return orr_bdd_sweep(mark, orr_bdd_and(within, orr_bdd_join(orr_bdd_iff, parts, n)));
    return orr_bdd_sweep(
        mark, orr_bdd_join(chain->op == ORR_OP_AND ? orr_bdd_and : orr_bdd_or, parts, n));
}

OrrBdd orr_encode_predicate(const OrrLevels *levels, const OrrFormula *predicate, OrrBdd within)
{
    switch (predicate->op) {
    case ORR_OP_TRUE:
        return within;
    case ORR_OP_FALSE:
        return ORR_BDD_FALSE;
    case ORR_OP_SIGNAL:
        return orr_bdd_and(within, orr_encode_signal(levels, predicate->index));
    case ORR_OP_LOCAL:
    case ORR_OP_COMPARE:
        return orr_bdd_and(within, orr_encode_test(levels, predicate));
    case ORR_OP_NOT:
        return orr_bdd_minus(within, orr_encode_predicate(levels, predicate->operands[0], within));
    default:
        return encode_chain(levels, predicate, within);
    }
}

struct OrrTranslator {
    const OrrLevels *levels;
    gboolean with_inputs;
    OrrBdd *conditions;
    OrrBdd *atoms;   /* by variable */
    GArray *pending; /* of OrrCondition, each waiting for those after it */
};

static OrrBdd *new_untranslated(guint length)
{
    OrrBdd *diagrams = g_new(OrrBdd, length);

    for (guint i = 0; i < length; i++)
        diagrams[i] = UNTRANSLATED;
    return diagrams;
}

OrrTranslator *orr_translator_new(const OrrLevels *levels, gboolean with_inputs)
{
    OrrTranslator *self = g_new(OrrTranslator, 1);

    self->levels = levels;
    self->with_inputs = with_inputs;
    self->conditions = new_untranslated(orr_conditions_get_size(levels->system->conditions));
    self->conditions[ORR_NEVER] = ORR_BDD_FALSE;
    self->conditions[ORR_ALWAYS] = ORR_BDD_TRUE;
    self->atoms = new_untranslated(levels->system->n_variables);
    self->pending = g_array_new(FALSE, FALSE, sizeof(OrrCondition));
    return self;
}

void orr_translator_free(OrrTranslator *self)
{
    g_free(self->conditions);
    g_free(self->atoms);
    g_array_unref(self->pending);
    g_free(self);
}

static OrrBdd translate_decision(OrrTranslator *self, OrrDecision decision)
{
    OrrAtom variable = self->levels->system->variables[decision.variable];
    OrrBdd on = self->conditions[decision.on], off = self->conditions[decision.off];

    if (variable.picked && self->with_inputs)
        return orr_bdd_decide(self->levels->input_level[decision.variable], on, off);
    if (variable.picked)
        return orr_bdd_or(on, off);
    OrrBdd *atom = &self->atoms[decision.variable];
    if (*atom == UNTRANSLATED)
        *atom = variable.test ? orr_encode_test(self->levels, variable.test)
                              : orr_encode_signal(self->levels, variable.signal);
    return orr_bdd_if(*atom, on, off);
}

OrrBdd orr_translator_translate(OrrTranslator *self, OrrCondition condition)
{
    GArray *pending = self->pending;

    if (self->conditions[condition] == UNTRANSLATED)
        g_array_append_val(pending, condition);
    while (pending->len > 0) {
        OrrCondition last = g_array_index(pending, OrrCondition, pending->len - 1);
        OrrDecision decision = orr_conditions_get(self->levels->system->conditions, last);
        if (self->conditions[decision.on] == UNTRANSLATED) {
            g_array_append_val(pending, decision.on);
        } else if (self->conditions[decision.off] == UNTRANSLATED) {
            g_array_append_val(pending, decision.off);
        } else {
            self->conditions[last] = translate_decision(self, decision);
            g_array_set_size(pending, pending->len - 1);
        }
    }
    return self->conditions[condition];
}
