#include "core/check/linear/tableau.h"

#define NEVER ORR_DEMAND_NEVER
#define ALWAYS ORR_DEMAND_ALWAYS

typedef struct {
    GArray *demands;
    GHashTable *numbers; /* from the bytes of a demand */
    GPtrArray *propositions;
    GHashTable *keys;     /* from the key of a proposition to its number */
    GHashTable *temporal; /* the nodes that have a temporal operator in them */
} Maker;

/* The demands that a formula hold, and that it fail. */
typedef struct {
    guint holds;
    guint fails;
} Sides;

static const Sides truth = {ALWAYS, NEVER};

guint orr_demand_count_operands(const OrrDemand *self)
{
    switch (self->kind) {
    case ORR_DEMAND_BOTH:
    case ORR_DEMAND_EITHER:
    case ORR_DEMAND_UNTIL:
    case ORR_DEMAND_RELEASE:
        return 2;
    default:
        return orr_demand_is_temporal(self) ? 1 : 0;
    }
}

gboolean orr_demand_is_temporal(const OrrDemand *self)
{
    return self->kind == ORR_DEMAND_NEXT || self->kind == ORR_DEMAND_UNTIL ||
           self->kind == ORR_DEMAND_RELEASE || self->deadline > 0;
}

static guint add(Maker *self, OrrDemand demand)
{
    g_autoptr(GBytes) key = g_bytes_new(&demand, sizeof demand);
    gpointer number;

    if (g_hash_table_lookup_extended(self->numbers, key, NULL, &number))
        return GPOINTER_TO_UINT(number);
    g_hash_table_insert(self->numbers, g_steal_pointer(&key), GUINT_TO_POINTER(self->demands->len));
    g_array_append_val(self->demands, demand);
    return self->demands->len - 1;
}

static guint add_junction(Maker *self, OrrDemandKind kind, guint a, guint b)
{
    guint low = MIN(a, b), high = MAX(a, b);

    if (low == high || low == (kind == ORR_DEMAND_BOTH ? ALWAYS : NEVER))
        return high;
    return low <= ALWAYS ? low : add(self, (OrrDemand){kind, a, b});
}

static Sides negate(Sides a)
{
    return (Sides){a.fails, a.holds};
}

static Sides both(Maker *self, Sides a, Sides b)
{
    guint holds = add_junction(self, ORR_DEMAND_BOTH, a.holds, b.holds);
    return (Sides){holds, add_junction(self, ORR_DEMAND_EITHER, a.fails, b.fails)};
}

static Sides either(Maker *self, Sides a, Sides b)
{
    return negate(both(self, negate(a), negate(b)));
}

static Sides same(Maker *self, Sides a, Sides b)
{
    Sides neither = both(self, negate(a), negate(b)), all = both(self, a, b);
    guint only_a = both(self, a, negate(b)).holds, only_b = both(self, negate(a), b).holds;
    guint holds = add_junction(self, ORR_DEMAND_EITHER, all.holds, neither.holds);

    return (Sides){holds, add_junction(self, ORR_DEMAND_EITHER, only_a, only_b)};
}

static Sides add_duals(Maker *self, OrrDemand holds, OrrDemand fails)
{
    guint first = add(self, holds);
    return (Sides){first, add(self, fails)};
}

static Sides until(Maker *self, Sides a, Sides b)
{
    if (b.holds <= ALWAYS || a.holds == NEVER)
        return b;
    return add_duals(self, (OrrDemand){ORR_DEMAND_UNTIL, a.holds, b.holds},
                     (OrrDemand){ORR_DEMAND_RELEASE, a.fails, b.fails});
}

static Sides release(Maker *self, Sides a, Sides b)
{
    return negate(until(self, negate(a), negate(b)));
}

static Sides next(Maker *self, Sides a)
{
    if (a.holds <= ALWAYS)
        return a;
    return add_duals(self, (OrrDemand){ORR_DEMAND_NEXT, a.holds},
                     (OrrDemand){ORR_DEMAND_NEXT, a.fails});
}

static Sides eventually(Maker *self, Sides a, guint deadline)
{
    if (deadline == ORR_NO_DEADLINE)
        return until(self, truth, a);
    if (deadline == 0 || a.holds <= ALWAYS)
        return a;
    return add_duals(self, (OrrDemand){ORR_DEMAND_WITHIN, a.holds, 0, deadline},
                     (OrrDemand){ORR_DEMAND_THROUGHOUT, a.fails, 0, deadline});
}

static void append_key(GString *key, const OrrFormula *node)
{
    g_string_append_printf(key, "[%d ", node->op);
    if (node->op == ORR_OP_LOCAL || node->op == ORR_OP_COMPARE) {
        g_autofree char *test = orr_formula_dup_test_key(node);
        g_string_append_printf(key, "%s %d", test, node->comparator);
    } else if (node->op == ORR_OP_SIGNAL || node->op == ORR_OP_DEFINED) {
        g_string_append_printf(key, "%u", node->index);
    }
    for (guint i = 0; i < node->n_operands; i++)
        append_key(key, node->operands[i]);
    g_string_append_c(key, ']');
}

static Sides propose(Maker *self, const OrrFormula *node)
{
    g_autoptr(GString) key = g_string_new(NULL);
    gpointer number;

    append_key(key, node);
    if (!g_hash_table_lookup_extended(self->keys, key->str, NULL, &number)) {
        number = GUINT_TO_POINTER(self->propositions->len);
        g_hash_table_insert(self->keys, g_strdup(key->str), number);
        g_ptr_array_add(self->propositions, (gpointer)node);
    }
    return add_duals(self, (OrrDemand){ORR_DEMAND_ON, GPOINTER_TO_UINT(number)},
                     (OrrDemand){ORR_DEMAND_OFF, GPOINTER_TO_UINT(number)});
}

static Sides translate(Maker *self, const OrrFormula *node);

/* Halves the chain, so that its length costs little stack. */
static Sides translate_chain(Maker *self, const OrrFormula *chain, guint begin, guint end)
{
    if (begin + 1 == end) {
        Sides operand = translate(self, chain->operands[begin]);
        return chain->op == ORR_OP_IMPLIES && end < chain->n_operands ? negate(operand) : operand;
    }
    Sides a = translate_chain(self, chain, begin, (begin + end) / 2);
    Sides b = translate_chain(self, chain, (begin + end) / 2, end);
    return (chain->op == ORR_OP_AND ? both : chain->op == ORR_OP_IFF ? same : either)(self, a, b);
}

static Sides translate(Maker *self, const OrrFormula *node)
{
    if (node->op == ORR_OP_TRUE || node->op == ORR_OP_FALSE)
        return node->op == ORR_OP_TRUE ? truth : negate(truth);
    if (node->op != ORR_OP_NOT && !g_hash_table_contains(self->temporal, node))
        return propose(self, node);
    if (orr_formula_is_chain(node))
        return translate_chain(self, node, 0, node->n_operands);

    Sides a = translate(self, node->operands[0]);
    Sides b = node->n_operands > 1 ? translate(self, node->operands[1]) : a;
    switch (node->op) {
    case ORR_OP_NOT:
        return negate(a);
    case ORR_OP_X:
        return next(self, a);
    case ORR_OP_F:
        return eventually(self, a, node->deadline);
    case ORR_OP_G:
        return negate(eventually(self, negate(a), node->deadline));
    case ORR_OP_U:
        return until(self, a, b);
    case ORR_OP_W:
        return release(self, b, either(self, a, b));
    case ORR_OP_R:
        return release(self, a, b);
    default:
        g_assert_not_reached();
    }
}

static gboolean find_temporal(Maker *self, const OrrFormula *node)
{
    gboolean found = orr_formula_is(node, ORR_KIND_LINEAR);

    for (guint i = 0; i < node->n_operands; i++)
        found |= find_temporal(self, node->operands[i]);
    if (found)
        g_hash_table_add(self->temporal, (gpointer)node);
    return found;
}

/* Drops the demands that the root does not need, which are about half. */
static void prune(OrrTableau *self)
{
    g_autofree gboolean *needed = g_new0(gboolean, self->n_demands);
    g_autofree guint *numbers = g_new0(guint, self->n_demands);
    guint n_kept = 0;

    needed[NEVER] = needed[ALWAYS] = needed[self->root] = TRUE;
    for (guint d = self->n_demands; d-- > 0;) {
        guint n_operands = needed[d] ? orr_demand_count_operands(&self->demands[d]) : 0;
        if (n_operands > 0)
            needed[self->demands[d].first] = needed[self->demands[d].second] = TRUE;
    }
    for (guint d = 0; d < self->n_demands; d++) {
        OrrDemand demand = self->demands[d];
        if (!needed[d])
            continue;
        if (orr_demand_count_operands(&demand) > 0) {
            demand.first = numbers[demand.first];
            demand.second = numbers[demand.second];
        }
        if (demand.kind == ORR_DEMAND_UNTIL)
            g_array_append_val(self->eventualities, n_kept);
        numbers[d] = n_kept;
        self->demands[n_kept++] = demand;
    }
    self->root = numbers[self->root];
    self->n_demands = n_kept;
}

OrrTableau *orr_tableau_new(const OrrFormula *node)
{
    OrrTableau *self = g_new0(OrrTableau, 1);
    g_autoptr(GHashTable) numbers =
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
    g_autoptr(GHashTable) keys = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) temporal = g_hash_table_new(NULL, NULL);
    Maker maker = {g_array_new(FALSE, FALSE, sizeof(OrrDemand)), numbers, g_ptr_array_new(), keys,
                   temporal};

    add_duals(&maker, (OrrDemand){NEVER}, (OrrDemand){ALWAYS});
    find_temporal(&maker, node);
    self->root = translate(&maker, node).fails;
    self->n_demands = maker.demands->len;
    self->demands = (OrrDemand *)(gpointer)g_array_free(maker.demands, FALSE);
    self->propositions = maker.propositions;
    self->eventualities = g_array_new(FALSE, FALSE, sizeof(guint));
    prune(self);
    return self;
}

void orr_tableau_free(OrrTableau *self)
{
    g_free(self->demands);
    g_ptr_array_unref(self->propositions);
    g_array_unref(self->eventualities);
    g_free(self);
}
