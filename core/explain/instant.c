#include "core/explain/instant.h"

#include "core/explain/phrase.h"

#define MAX_WHOLE_GUARD_CHARS 28
/* Definitions can double a condition at each level. Past so many, each gives its facts once. */
#define MAX_REPEATED_DEFINITIONS 1000

typedef struct {
    const OrrInstant *instant;
    GArray *facts;
    guint n_definitions;
    GHashTable *values; /* of the definitions met past that, or NULL */
} Settler;

OrrInstant orr_instant_at(const OrrTrace *trace, guint step)
{
    guint next = orr_trace_get_next(trace, step);

    return (OrrInstant){trace->system, orr_trace_get_slots(trace, step),
                        orr_trace_get_picked(trace, step), step,
                        next == ORR_NOT_FOUND ? NULL : orr_trace_get_slots(trace, next)};
}

GArray *orr_facts_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(OrrFact));
}

const OrrLocal *orr_instant_get_local(const OrrInstant *self, guint automaton)
{
    return &self->system->automata[automaton].locals[self->slots[automaton]];
}

const OrrLocalArc *orr_instant_find_arc(const OrrInstant *self, guint automaton, guint target)
{
    const OrrLocal *local = orr_instant_get_local(self, automaton);

    for (const OrrLocalArc *arc = local->arcs; arc < local->arcs + local->n_arcs; arc++)
        if (arc->target == target &&
            orr_system_is_enabled(self->system, arc, self->slots, self->picked))
            return arc;
    return NULL;
}

gboolean orr_instant_is_running(const OrrInstant *self, guint automaton)
{
    guint turn = orr_scope_get_turn(self->system->scope, automaton);

    return turn == ORR_NOT_FOUND || self->picked[turn];
}

gboolean orr_instant_assigns(const OrrInstant *self, const OrrLocalArc *arc, guint slot)
{
    for (guint i = 0; arc->assignments && i < arc->assignments->len; i++) {
        const OrrAssignment *assignment = &g_array_index(arc->assignments, OrrAssignment, i);

        if (assignment->variable->slot == slot && self->next[slot] != self->slots[slot] &&
            orr_assignment_evaluate(assignment, self->slots) == self->next[slot])
            return TRUE;
    }
    return FALSE;
}

/* Above 0 if an arc's assignments explain some change, and the higher the better they fit. Of arcs
 * that assign one variable different values, all but one lose. */
static int weigh(const OrrInstant *self, const OrrLocalArc *arc)
{
    int n_explained = 0, n_lost = 0;

    for (guint i = 0; arc->assignments && i < arc->assignments->len; i++) {
        const OrrAssignment *assignment = &g_array_index(arc->assignments, OrrAssignment, i);
        guint slot = assignment->variable->slot;

        if (orr_assignment_evaluate(assignment, self->slots) != self->next[slot])
            n_lost++;
        else
            n_explained += self->next[slot] != self->slots[slot];
    }
    return n_explained > 0 ? MAX(1, 2 * n_explained - n_lost) : -n_lost;
}

const OrrLocalArc *orr_instant_find_move(const OrrInstant *self, guint automaton)
{
    const OrrLocal *local = orr_instant_get_local(self, automaton);
    const OrrLocalArc *best = NULL;

    if (!self->next)
        return NULL;

    gboolean stays = self->next[automaton] == self->slots[automaton];
    for (const OrrLocalArc *arc = local->arcs; arc < local->arcs + local->n_arcs; arc++)
        if (arc->target == self->next[automaton] && (!stays || weigh(self, arc) > 0) &&
            (!best || weigh(self, arc) > weigh(self, best)) &&
            orr_system_is_enabled(self->system, arc, self->slots, self->picked))
            best = arc;
    return best;
}

static void add_slot(guint slot, gpointer slots)
{
    for (guint i = 0; i < ((GArray *)slots)->len; i++)
        if (g_array_index((GArray *)slots, guint, i) == slot)
            return;
    g_array_append_val(slots, slot);
}

GArray *orr_formula_dup_slots(const OrrFormula *self)
{
    GArray *slots = g_array_new(FALSE, FALSE, sizeof(guint));

    orr_formula_visit_slots(self, add_slot, slots);
    return slots;
}

GArray *orr_sum_dup_slots(const OrrSum *self)
{
    GArray *slots = g_array_new(FALSE, FALSE, sizeof(guint));

    orr_sum_visit_slots(self, add_slot, slots);
    return slots;
}

gboolean orr_formula_is_timer(const OrrFormula *self, const OrrScope *scope)
{
    return self->op == ORR_OP_COMPARE && self->sums[0]->op == ORR_SUM_SLOT &&
           !orr_scope_get_number(scope, self->sums[0]->slot)->variable;
}

gboolean orr_formula_is_settled_by(const OrrFormula *self, guint operand, gboolean value)
{
    return self->op != ORR_OP_IFF &&
           value == (self->op == ORR_OP_OR ||
                     (self->op == ORR_OP_IMPLIES && operand + 1 == self->n_operands));
}

static gboolean settle(Settler *self, const OrrFormula *node);

static gboolean settle_chain(Settler *self, const OrrFormula *node)
{
    guint first = self->facts->len;
    gboolean same = TRUE;

    for (guint i = 0; i < node->n_operands; i++) {
        guint own = self->facts->len;
        gboolean value = settle(self, node->operands[i]);

        same = same == value;
        if (orr_formula_is_settled_by(node, i, value)) {
            g_array_remove_range(self->facts, first, own - first);
            return node->op != ORR_OP_AND;
        }
    }
    return node->op == ORR_OP_IFF ? same : node->op == ORR_OP_AND;
}

static gboolean settle_definition(Settler *self, const OrrFormula *inner)
{
    gpointer value;

    if (++self->n_definitions <= MAX_REPEATED_DEFINITIONS)
        return settle(self, inner);
    if (!self->values)
        self->values = g_hash_table_new(NULL, NULL);
    if (!g_hash_table_lookup_extended(self->values, inner, NULL, &value)) {
        value = GINT_TO_POINTER(settle(self, inner));
        g_hash_table_insert(self->values, (gpointer)inner, value);
    }
    return GPOINTER_TO_INT(value);
}

static gboolean settle(Settler *self, const OrrFormula *node)
{
    const OrrInstant *instant = self->instant;
    OrrFact fact = {node, TRUE, instant->step};

    if (orr_formula_is_chain(node))
        return settle_chain(self, node);
    switch (node->op) {
    case ORR_OP_TRUE:
    case ORR_OP_FALSE:
        return node->op == ORR_OP_TRUE;
    case ORR_OP_NOT:
        return !settle(self, node->operands[0]);
    case ORR_OP_DEFINED:
        return settle_definition(self, node->inner);
    case ORR_OP_SIGNAL:
        fact.holds = instant->picked[node->index] ||
                     orr_system_emits(instant->system, instant->slots, node->index);
        break;
    default:
        fact.holds = orr_formula_test(node, instant->slots);
    }
    g_array_append_val(self->facts, fact);
    return fact.holds;
}

gboolean orr_instant_settle(const OrrInstant *self, const OrrFormula *node, GArray *facts)
{
    Settler settler = {self, facts};
    gboolean value = settle(&settler, node);

    g_clear_pointer(&settler.values, g_hash_table_unref);
    return value;
}

gboolean orr_instant_decide(const OrrInstant *self, guint automaton, const OrrLocalArc *arc,
                            GArray *facts)
{
    const OrrLocal *local = orr_instant_get_local(self, automaton);
    guint first = facts->len;

    if (arc->guard->op != ORR_OP_ELSE)
        return orr_instant_settle(self, arc->guard, facts);
    for (const OrrLocalArc *other = local->arcs; other < local->arcs + local->n_arcs; other++) {
        guint own = facts->len;

        if (other->guard->op != ORR_OP_ELSE && orr_instant_settle(self, other->guard, facts)) {
            g_array_remove_range(facts, first, own - first);
            return FALSE;
        }
    }
    return TRUE;
}

void orr_instant_find_obstacles(const OrrInstant *self, guint automaton, GArray *facts)
{
    const OrrLocal *local = orr_instant_get_local(self, automaton);

    for (const OrrLocalArc *arc = local->arcs; arc < local->arcs + local->n_arcs; arc++) {
        guint first = facts->len;

        if (arc->target != self->slots[automaton] &&
            orr_instant_decide(self, automaton, arc, facts))
            g_array_set_size(facts, first);
    }
}

static char *dup_conjunction(const GArray *facts, OrrPrintFlags flags)
{
    g_autofree OrrFormula *negations = g_new0(OrrFormula, facts->len);
    g_autofree const OrrFormula **literals = g_new(const OrrFormula *, facts->len);
    OrrFormula all = {ORR_OP_AND, .n_operands = facts->len, (OrrFormula **)literals};

    for (guint i = 0; i < facts->len; i++) {
        const OrrFact *fact = &g_array_index(facts, OrrFact, i);

        negations[i] = (OrrFormula){ORR_OP_NOT, .n_operands = 1, (OrrFormula **)&fact->atom};
        literals[i] = fact->holds ? fact->atom : &negations[i];
    }
    return orr_phrase_dup_formula(facts->len > 1 ? &all : literals[0], flags);
}

char *orr_instant_dup_guard(const OrrInstant *self, guint automaton, const OrrLocalArc *arc,
                            OrrPrintFlags flags)
{
    if (arc->guard->op == ORR_OP_TRUE)
        return NULL;

    g_autofree char *whole = orr_phrase_dup_formula(arc->guard, flags | ORR_PRINT_GUARD);
    g_autoptr(GArray) facts = orr_facts_new();
    glong length = g_utf8_strlen(whole, -1);

    if (length > MAX_WHOLE_GUARD_CHARS)
        orr_instant_decide(self, automaton, arc, facts);
    g_autofree char *part = facts->len > 0 ? dup_conjunction(facts, flags | ORR_PRINT_GUARD) : NULL;
    if (part && g_utf8_strlen(part, -1) + 2 < length)
        return g_strconcat(part, " …", NULL);
    return g_steal_pointer(&whole);
}
