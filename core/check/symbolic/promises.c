#include "core/check/symbolic/promises.h"

typedef struct {
    const OrrLevels *levels;
    OrrTranslator *translator;
    OrrBdd terminal;
    OrrBdd *values; /* by id, for the nodes with no temporal operator in them */
    OrrBdd *kept;   /* for each demand, the steps that meet it */
} Encoder;

static OrrBdd encode_chain(const Encoder *self, const OrrFormula *chain)
{
    g_autofree OrrBdd *parts = g_new(OrrBdd, chain->n_operands);

    for (guint i = 0; i < chain->n_operands; i++) {
        parts[i] = self->values[chain->operands[i]->id];
        if (chain->op == ORR_OP_IMPLIES && i + 1 < chain->n_operands)
            parts[i] = orr_bdd_not(parts[i]);
    }
    return orr_bdd_join(chain->op == ORR_OP_AND   ? orr_bdd_and
                        : chain->op == ORR_OP_IFF ? orr_bdd_iff
                                                  : orr_bdd_or,
                        parts, chain->n_operands);
}

static OrrBdd encode_node(const Encoder *self, const OrrFormula *node)
{
    switch (node->op) {
    case ORR_OP_TERMINAL:
        return self->terminal;
    case ORR_OP_SIGNAL:
        return orr_bdd_or(
            orr_encode_signal(self->levels, node->index),
            orr_translator_translate(self->translator, self->levels->system->picks[node->index]));
    case ORR_OP_DEFINED:
        return self->values[node->inner->id];
    case ORR_OP_NOT:
        return orr_bdd_not(self->values[node->operands[0]->id]);
    default:
        return orr_formula_is_chain(node) ? encode_chain(self, node)
                                          : orr_encode_predicate(self->levels, node, ORR_BDD_TRUE);
    }
}

static void encode_propositions(const Encoder *self, const OrrQuery *query)
{
    const GPtrArray *propositions = self->levels->tableau->propositions;
    g_autofree gboolean *needed = g_new0(gboolean, query->n_nodes);

    for (guint i = 0; i < propositions->len; i++)
        needed[((const OrrFormula *)propositions->pdata[i])->id] = TRUE;
    for (guint id = query->n_nodes; id-- > 0;) {
        const OrrFormula *node = query->nodes[id];
        for (guint i = 0; needed[id] && i < node->n_operands; i++)
            needed[node->operands[i]->id] = TRUE;
        if (needed[id] && node->inner)
            needed[node->inner->id] = TRUE;
    }
    for (guint id = 0; id < query->n_nodes; id++) {
        if (needed[id])
            self->values[id] = encode_node(self, query->nodes[id]);
    }
}

static OrrBdd is_promised(const OrrLevels *levels, guint slot, guint copy)
{
    return orr_bdd_not(orr_encode_code(levels, slot, 0, copy, ORR_BDD_TRUE));
}

static OrrBdd get_bit(const OrrLevels *levels, guint slot, guint bit, guint copy)
{
    return orr_bdd_decide(orr_levels_get(levels, slot, bit, copy), ORR_BDD_TRUE, ORR_BDD_FALSE);
}

typedef enum {
    BOUND_CONSTANT,
    BOUND_NOW,          /* the slot's present value */
    BOUND_NOW_LESS_ONE, /* of which that is not 0 */
} Bound;

/* That a slot's next value is less than a bound. */
static OrrBdd is_next_below(const OrrLevels *levels, guint slot, Bound bound, guint constant)
{
    OrrBdd below = constant >> levels->n_bits[slot] > 0 ? ORR_BDD_TRUE : ORR_BDD_FALSE;
    OrrBdd borrow = bound == BOUND_NOW_LESS_ONE ? ORR_BDD_TRUE : ORR_BDD_FALSE;

    for (guint bit = 0; constant >> levels->n_bits[slot] == 0 && bit < levels->n_bits[slot];
         bit++) {
        OrrBdd own = bound == BOUND_CONSTANT ? (OrrBdd)(constant >> bit & 1)
                                             : get_bit(levels, slot, bit, ORR_COPY_NOW);
        OrrBdd limit = orr_bdd_not(orr_bdd_iff(own, borrow));
        below =
            orr_bdd_if(orr_bdd_iff(limit, get_bit(levels, slot, bit, ORR_COPY_NEXT)), below, limit);
        borrow = orr_bdd_minus(borrow, own);
    }
    return below;
}

/* The steps that meet a demand: anew, or as far as its slot says that it is still promised. */
static OrrBdd encode_demand(const Encoder *self, guint number, gboolean anew)
{
    const OrrLevels *levels = self->levels;
    const OrrDemand *demand = &levels->tableau->demands[number];
    guint slot = levels->promises[number];

    if (demand->kind == ORR_DEMAND_ON || demand->kind == ORR_DEMAND_OFF) {
        OrrBdd value =
            self->values[((const OrrFormula *)levels->tableau->propositions->pdata[demand->first])
                             ->id];
        return demand->kind == ORR_DEMAND_ON ? value : orr_bdd_not(value);
    }

    OrrBdd a = self->kept[demand->first], b = self->kept[demand->second];
    OrrBdd later = slot != ORR_NOT_FOUND ? is_promised(levels, slot, ORR_COPY_NEXT) : ORR_BDD_FALSE;
    switch (demand->kind) {
    case ORR_DEMAND_BOTH:
        return orr_bdd_and(a, b);
    case ORR_DEMAND_EITHER:
        return orr_bdd_or(a, b);
    case ORR_DEMAND_NEXT:
        return anew ? later : a;
    case ORR_DEMAND_UNTIL:
        return orr_bdd_or(b, orr_bdd_and(a, later));
    case ORR_DEMAND_RELEASE:
        return orr_bdd_and(b, orr_bdd_or(a, later));
    case ORR_DEMAND_WITHIN:
        return orr_bdd_or(a, orr_bdd_and(later, anew ? is_next_below(levels, slot, BOUND_CONSTANT,
                                                                     demand->deadline + 1)
                                                     : is_next_below(levels, slot, BOUND_NOW, 0)));
    case ORR_DEMAND_THROUGHOUT:
        return orr_bdd_minus(a, anew ? is_next_below(levels, slot, BOUND_CONSTANT, demand->deadline)
                                     : is_next_below(levels, slot, BOUND_NOW_LESS_ONE, 0));
    default:
        return demand->kind == ORR_DEMAND_ALWAYS ? ORR_BDD_TRUE : ORR_BDD_FALSE;
    }
}

static OrrBdd if_promised(const OrrLevels *levels, guint slot, OrrBdd then)
{
    return orr_bdd_if(is_promised(levels, slot, ORR_COPY_NOW), then, ORR_BDD_TRUE);
}

/* Tells for each demand whether it is an "F p" that is the root, or only one of its choices. */
static gboolean *find_waits(const OrrTableau *tableau)
{
    g_autofree gboolean *nested = g_new0(gboolean, tableau->n_demands);
    gboolean *waits = g_new0(gboolean, tableau->n_demands);

    for (guint d = tableau->n_demands; d-- > 0;) {
        const OrrDemand *demand = &tableau->demands[d];
        for (guint i = 0; i < orr_demand_count_operands(demand); i++)
            nested[i == 0 ? demand->first : demand->second] |=
                nested[d] || demand->kind != ORR_DEMAND_EITHER;
        waits[d] =
            !nested[d] && demand->kind == ORR_DEMAND_UNTIL && demand->first == ORR_DEMAND_ALWAYS;
    }
    return waits;
}

/* A watcher that still waits to begin needs no other promise. Forbidding those spares a search of
 * the whole system under each combination of them. */
static OrrBdd encode_waiting_alone(const OrrLevels *levels, guint copy)
{
    g_autofree gboolean *waits = find_waits(levels->tableau);
    OrrBdd none = ORR_BDD_TRUE, one_waits = ORR_BDD_FALSE;

    for (guint d = 0; d < levels->tableau->n_demands; d++) {
        if (levels->promises[d] == ORR_NOT_FOUND)
            continue;
        OrrBdd promised = is_promised(levels, levels->promises[d], copy);
        one_waits = orr_bdd_if(promised, waits[d] ? none : ORR_BDD_FALSE, one_waits);
        none = orr_bdd_minus(none, promised);
    }
    return orr_bdd_if(orr_encode_waiting(levels, copy), one_waits, ORR_BDD_TRUE);
}

OrrBdd orr_encode_waiting(const OrrLevels *levels, guint copy)
{
    g_autofree gboolean *waits = find_waits(levels->tableau);
    OrrBdd waiting = ORR_BDD_FALSE;

    for (guint d = 0; d < levels->tableau->n_demands; d++) {
        if (waits[d])
            waiting = orr_bdd_or(waiting, is_promised(levels, levels->promises[d], copy));
    }
    return waiting;
}

OrrBdd orr_encode_rules(const OrrLevels *levels, const OrrQuery *query, OrrTranslator *translator,
                        OrrBdd terminal, OrrBdd *fulfils)
{
    const OrrTableau *tableau = levels->tableau;
    g_autofree OrrBdd *values = g_new0(OrrBdd, query->n_nodes),
                      *kept = g_new0(OrrBdd, tableau->n_demands);
    g_autofree OrrBdd *rules = g_new(OrrBdd, tableau->n_demands + 1 + ORR_N_STEP_COPIES);
    Encoder encoder = {levels, translator, terminal, values, kept};
    guint n_rules = 0, root_slot = levels->system->n_slots;

    encode_propositions(&encoder, query);
    for (guint d = 0; d < tableau->n_demands; d++) {
        kept[d] = encode_demand(&encoder, d, TRUE);
        if (levels->promises[d] != ORR_NOT_FOUND)
            rules[n_rules++] =
                if_promised(levels, levels->promises[d], encode_demand(&encoder, d, FALSE));
    }
    rules[n_rules++] = orr_encode_code(levels, root_slot, 0, ORR_COPY_NEXT,
                                       if_promised(levels, root_slot, kept[tableau->root]));
    for (guint copy = 0; copy < ORR_N_STEP_COPIES; copy++)
        rules[n_rules++] = encode_waiting_alone(levels, copy);
    for (guint e = 0; e < tableau->eventualities->len; e++) {
        guint d = g_array_index(tableau->eventualities, guint, e);
        fulfils[e] = if_promised(levels, levels->promises[d], kept[tableau->demands[d].second]);
    }
    return orr_bdd_join(orr_bdd_and, rules, n_rules);
}
