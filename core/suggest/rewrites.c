#include "core/suggest/rewrites.h"

enum {
    COST_SHIFT = 8, /* and 2 for each unit of the shift */
    COST_COMPARATOR = 11,
    COST_NEGATE = 17, /* less 6 if that takes the negation off a bracket */
    COST_DROP = 14,
    COST_CONNECTIVE = 14,
    COST_ASSIGN = 13,
    COST_REPLACE = 18,
};

#define MAX_SHIFT 4
/* A longer guard has its parts negated and dropped, but not replaced one by one. */
#define MAX_REPLACED_LENGTH 80

typedef struct {
    OrrFormula *root;
    const GArray *conditions; /* or NULL */
    GArray *rewrites;
} Rewriter;

OrrFormula *orr_rewrite_parse(const char *guard)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();
    return orr_formula_parse_guard(guard, problems);
}

/* Gives a node that borrows from another, and from the place that points to that. */
static OrrFormula get_opposite(OrrFormula **place)
{
    OrrFormula node = **place;

    if (node.op == ORR_OP_NOT)
        return *node.operands[0];
    if (node.op == ORR_OP_TRUE || node.op == ORR_OP_FALSE)
        return (OrrFormula){node.op == ORR_OP_TRUE ? ORR_OP_FALSE : ORR_OP_TRUE};
    if (node.op != ORR_OP_COMPARE)
        return (OrrFormula){ORR_OP_NOT, .n_operands = 1, place};
    node.comparator ^= 1;
    return node;
}

char *orr_rewrite_negate(const OrrFormula *guard)
{
    OrrFormula opposite = get_opposite((OrrFormula **)&guard);
    return orr_formula_print(&opposite, ORR_PRINT_GUARD);
}

char *orr_rewrite_join(const OrrFormula *first, OrrOp op, const OrrFormula *second)
{
    g_autoptr(GPtrArray) operands = g_ptr_array_new();

    for (guint i = 0; first->op == op && i < first->n_operands; i++)
        g_ptr_array_add(operands, first->operands[i]);
    if (first->op != op)
        g_ptr_array_add(operands, (gpointer)first);
    g_ptr_array_add(operands, (gpointer)second);

    OrrFormula chain = {op, .n_operands = operands->len, (OrrFormula **)operands->pdata};
    return orr_formula_print(&chain, ORR_PRINT_GUARD);
}

static char *dup_shifted(const OrrSum *sum, gint64 amount)
{
    if (sum->op == ORR_SUM_NUMBER)
        return g_strdup_printf("%" G_GINT64_FORMAT, sum->value + amount);

    GString *out = g_string_new(NULL);
    OrrSum rest = *sum;
    const OrrSum *last = sum->op == ORR_SUM_TERMS ? sum->operands[sum->n_operands - 1] : NULL;
    if (last && last->op == ORR_SUM_NUMBER) {
        amount += last->sign == '-' ? -last->value : last->value;
        rest.n_operands--;
    }
    orr_sum_append(out, last && rest.n_operands == 1 ? rest.operands[0] : &rest);
    if (amount != 0)
        g_string_append_printf(out, " %c %" G_GINT64_FORMAT, amount < 0 ? '-' : '+', ABS(amount));
    return g_string_free(out, FALSE);
}

static OrrSum *parse_sum(const char *text)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();
    return orr_sum_parse(text, problems);
}

char *orr_rewrite_shift(const char *sum, gint64 amount)
{
    g_autoptr(OrrSum) tree = parse_sum(sum);
    return tree ? dup_shifted(tree, amount) : g_strdup(sum);
}

/* Adds the whole guard as it reads with another node in one place. */
static void add_with(Rewriter *self, OrrFormula **place, OrrFormula *other, guint cost)
{
    OrrFormula *original = *place;

    *place = other;
    orr_terms_add(self->rewrites, orr_formula_print(self->root, ORR_PRINT_GUARD), cost);
    *place = original;
}

static void shift_sum(Rewriter *self, OrrFormula **place, guint side, guint max_shift)
{
    for (gint64 amount = -(gint64)max_shift; amount <= max_shift; amount++) {
        g_autofree char *text = dup_shifted((*place)->sums[side], amount);
        g_autoptr(OrrSum) sum = parse_sum(text);
        OrrFormula node = **place;
        node.sums[side] = sum;
        if (sum && amount != 0)
            add_with(self, place, &node, COST_SHIFT + 2 * ABS(amount));
    }
}

static void rewrite_atom(Rewriter *self, OrrFormula **place)
{
    OrrFormula node = **place;

    if (node.op == ORR_OP_AFTER)
        shift_sum(self, place, 0, MAX_SHIFT);
    if (node.op == ORR_OP_COMPARE) {
        shift_sum(self, place, 1, MAX_SHIFT / 2);
        for (node.comparator = 0; node.comparator <= ORR_COMPARATOR_AT_MOST; node.comparator++)
            add_with(self, place, &node, COST_COMPARATOR);
    }
}

static void replace_literal(Rewriter *self, OrrFormula **place)
{
    for (guint i = 0; self->conditions && i < self->conditions->len; i++) {
        const OrrTerm *term = &g_array_index(self->conditions, OrrTerm, i);
        g_autoptr(OrrFormula) other = orr_rewrite_parse(term->text);
        if (other)
            add_with(self, place, other, COST_REPLACE + term->cost);
    }
}

static void rewrite_chain(Rewriter *self, OrrFormula **place)
{
    OrrFormula node = **place;
    OrrFormula **all = node.operands;
    g_autofree OrrFormula **kept = g_new(OrrFormula *, node.n_operands);

    if (node.op == ORR_OP_AND || node.op == ORR_OP_OR) {
        OrrFormula dual = node;
        dual.op = node.op == ORR_OP_AND ? ORR_OP_OR : ORR_OP_AND;
        add_with(self, place, &dual, COST_CONNECTIVE);
    }
    node.operands = kept;
    node.n_operands--;
    for (guint dropped = 0; dropped <= node.n_operands; dropped++) {
        for (guint i = 0; i < node.n_operands; i++)
            kept[i] = all[i + (i >= dropped)];
        add_with(self, place, node.n_operands == 1 ? kept[0] : &node, COST_DROP);
    }
}

/* A negation and its operand count as one part. */
static void rewrite(Rewriter *self, OrrFormula **place)
{
    OrrFormula *original = *place;
    OrrFormula opposite = get_opposite(&original);
    OrrFormula **inner = original->op == ORR_OP_NOT ? original->operands : place;

    add_with(self, place, &opposite, COST_NEGATE - 6 * orr_formula_is_chain(&opposite));
    if ((*inner)->n_operands == 0) {
        rewrite_atom(self, inner);
        replace_literal(self, place);
    } else if (orr_formula_is_chain(*inner)) {
        rewrite_chain(self, inner);
    }
    for (guint i = 0; i < (*inner)->n_operands; i++)
        rewrite(self, &(*inner)->operands[i]);
}

GArray *orr_rewrite_guard(const char *guard, const GArray *conditions)
{
    g_autoptr(OrrFormula) root = orr_rewrite_parse(guard);
    Rewriter rewriter = {root, strlen(guard) <= MAX_REPLACED_LENGTH ? conditions : NULL,
                         orr_terms_new()};

    if (root && root->op == ORR_OP_ELSE)
        replace_literal(&rewriter, &rewriter.root);
    else if (root)
        rewrite(&rewriter, &rewriter.root);
    return rewriter.rewrites;
}

/* Adds the assignments with one of them replaced, or dropped if other is NULL. Past the last, the
 * other is appended. */
static void add_assignments(GArray *rewrites, const GPtrArray *parts, guint place,
                            const char *other, guint cost)
{
    GString *out = g_string_new(NULL);

    for (guint i = 0; i < MAX(parts->len, place + 1); i++) {
        const char *part = i == place ? other : parts->pdata[i];
        if (part)
            g_string_append_printf(out, "%s%s", out->len > 0 ? "; " : "", part);
    }
    orr_terms_add(rewrites, g_string_free(out, FALSE), cost);
}

static char *dup_assignment(const OrrAssignment *assignment, gint64 shift)
{
    GString *out = g_string_new(NULL);
    g_autofree char *value = dup_shifted(assignment->value, shift);

    orr_sum_append(out, assignment->variable);
    g_string_append_printf(out, " := %s", value);
    return g_string_free(out, FALSE);
}

GArray *orr_rewrite_assignments(const char *assignments, const GArray *offered)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(GArray) parsed = assignments ? orr_assignments_parse(assignments, problems) : NULL;
    g_autoptr(GPtrArray) parts = g_ptr_array_new_with_free_func(g_free);
    GArray *rewrites = orr_terms_new();

    for (guint i = 0; parsed && i < parsed->len; i++)
        g_ptr_array_add(parts, dup_assignment(&g_array_index(parsed, OrrAssignment, i), 0));
    for (guint i = 0; parsed && i < parsed->len; i++) {
        for (gint64 shift = -1; shift <= 1; shift += 2) {
            g_autofree char *part = dup_assignment(&g_array_index(parsed, OrrAssignment, i), shift);
            add_assignments(rewrites, parts, i, part, COST_SHIFT + 3);
        }
        add_assignments(rewrites, parts, i, NULL, COST_REPLACE);
    }
    for (guint k = 0; k < offered->len; k++) {
        const OrrTerm *term = &g_array_index(offered, OrrTerm, k);
        gsize head = strcspn(term->text, "=");
        guint place = 0;
        while (place < parts->len && strncmp(parts->pdata[place], term->text, head) != 0)
            place++;
        add_assignments(rewrites, parts, place, term->text,
                        COST_ASSIGN - (place < parts->len) + term->cost);
    }
    return rewrites;
}
