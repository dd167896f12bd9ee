#include "core/logic/binder.h"

#include <glib/gi18n.h>

typedef struct {
    OrrBinder *binder;
    guint first;      /* of its problems */
    gboolean refused; /* for a reason that no folding takes back */
} Pass;

static OrrFormula *bind(Pass *self, OrrFormula *node);

static void substitute(OrrFormula *node, const char *index, gint64 value)
{
    orr_sum_substitute(node->name_index, index, value);
    orr_sum_substitute(node->sums[0], index, value);
    orr_sum_substitute(node->sums[1], index, value);
    if (node->op == ORR_OP_SIGNAL && !node->name_index && g_str_equal(node->name, index)) {
        g_clear_pointer(&node->name, g_free);
        node->op = ORR_OP_NUMBER;
        node->sums[0] = orr_sum_new_number(value);
    }
    if (orr_formula_is(node, ORR_KIND_OVER_INDEX) && g_str_equal(node->name, index))
        return;
    for (guint i = 0; i < node->n_operands; i++)
        substitute(node->operands[i], index, value);
}

static guint64 count_nodes(const OrrFormula *node)
{
    guint64 n = 1;
    for (guint i = 0; i < node->n_operands; i++)
        n += count_nodes(node->operands[i]);
    return n;
}

/* Makes a node in the place of another, which it takes to be printed in its stead. */
static OrrFormula *stand_in(OrrOp op, OrrFormula *written)
{
    OrrFormula *node = orr_formula_new(op);
    node->span = written->span;
    node->written = written;
    return node;
}

static OrrFormula *fold_to(gboolean value, OrrFormula *node, gboolean keeps_writing)
{
    OrrFormula *constant = stand_in(value ? ORR_OP_TRUE : ORR_OP_FALSE, node);

    constant->folded = TRUE;
    if (!keeps_writing)
        g_clear_pointer(&constant->written, orr_formula_free);
    return constant;
}

static gboolean is_folded_to(const OrrFormula *node, gboolean value)
{
    return node->folded && (node->op == ORR_OP_TRUE) == value;
}

/* Takes back what was said of a part that turns out not to matter. */
static void forgive(Pass *self, guint n_problems)
{
    if (!self->refused)
        g_ptr_array_set_size(self->binder->problems, (int)n_problems);
}

/* The value of an operand that settles a chain of *, + or =>. */
static gboolean get_decisive(const OrrFormula *chain, guint i)
{
    return chain->op == ORR_OP_OR || (chain->op == ORR_OP_IMPLIES && i + 1 == chain->n_operands);
}

static OrrFormula *fold_chain(Pass *self, OrrFormula *node, guint n_problems)
{
    guint n = node->n_operands, n_kept = 0;

    for (guint i = 0; i < n; i++) {
        if (is_folded_to(node->operands[i], get_decisive(node, i))) {
            forgive(self, n_problems);
            return fold_to(node->op != ORR_OP_AND, node, FALSE);
        }
    }
    for (guint i = 0; i < n; i++) {
        OrrFormula *operand = node->operands[i];
        if (operand->folded && (node->op != ORR_OP_IMPLIES || i + 1 < n))
            orr_formula_free(operand);
        else
            node->operands[n_kept++] = operand;
    }
    node->n_operands = n_kept;
    if (n_kept == 0)
        return fold_to(node->op == ORR_OP_AND, node, FALSE);
    if (n_kept > 1)
        return node;
    OrrFormula *only = node->operands[--node->n_operands];
    orr_formula_free(node);
    return only;
}

/* ! and <=> fold only if all their operands have. */
static OrrFormula *fold_parity(OrrFormula *node)
{
    gboolean value = node->op == ORR_OP_IFF;

    for (guint i = 0; i < node->n_operands; i++) {
        if (!node->operands[i]->folded)
            return node;
        value = value == (node->operands[i]->op == ORR_OP_TRUE);
    }
    return fold_to(value, node, FALSE);
}

static gboolean has_room(const Pass *self)
{
    return !self->refused && self->binder->problems->len < self->first + ORR_MAX_ERRORS_IN_TEXT;
}

static gboolean admit(Pass *self, const OrrFormula *node, gint64 n_instances)
{
    OrrBinder *binder = self->binder;
    guint64 n =
        (guint64)CLAMP(n_instances, 1, ORR_MAX_WRITTEN_OUT + 1) * count_nodes(node->operands[0]);

    binder->n_written_out += n;
    if (binder->n_written_out > ORR_MAX_WRITTEN_OUT) {
        orr_binder_report(
            binder, ORR_PROBLEM_LIMIT, node->span,
            _("Written out for each value of “%1$s”, this is too long: the limit is %2$d parts."),
            node->name, ORR_MAX_WRITTEN_OUT);
        self->refused = TRUE;
    } else if (binder->budget && !(orr_budget_spend(binder->budget, n) &&
                                   orr_budget_charge(binder->budget, n * ORR_BYTES_PER_NODE))) {
        orr_budget_blame(binder->budget,
                         g_strdup_printf(_("What grew is the quantifier over “%s”."), node->name));
        self->refused = TRUE;
    }
    return !self->refused;
}

static OrrFormula *write_out(Pass *self, OrrFormula *node)
{
    OrrBinder *binder = self->binder;
    guint n_problems = binder->problems->len;

    if (orr_scope_is_name_taken(binder->scope, binder->automaton, node->name)) {
        orr_binder_report(binder, ORR_PROBLEM_NAME, node->name_span,
                          _("“%s” names something else already. Give the index another name."),
                          node->name);
        return node;
    }
    if (!orr_binder_fold_constant(binder, node->sums[0]) ||
        !orr_binder_fold_constant(binder, node->sums[1]))
        return node;
    gint64 from = node->sums[0]->value, to = node->sums[1]->value;
    if (!admit(self, node, to - from + 1))
        return node;

    OrrFormula *chain = orr_formula_new(node->op == ORR_OP_EVERY ? ORR_OP_AND : ORR_OP_OR);
    chain->span = node->span;
    for (gint64 value = from; value <= to && has_room(self); value++) {
        OrrFormula *instance = orr_formula_copy(node->operands[0]);
        substitute(instance, node->name, value);
        orr_formula_add_operand(chain, bind(self, instance));
    }
    OrrFormula *result = fold_chain(self, chain, n_problems);
    if (result == chain || result->folded) {
        orr_formula_free(result->written);
        result->written = node;
    } else {
        orr_formula_free(node);
    }
    return result;
}

/* Whether a name is that of a family, or of one that has been turned into separate automata. */
static gboolean names_copies(const OrrScope *scope, const char *name)
{
    const GPtrArray *automata = orr_scope_get_drawn(scope)->automata;

    if (orr_scope_find_family(scope, name) != ORR_NOT_FOUND)
        return TRUE;
    for (guint i = 0; i < automata->len; i++) {
        const char *other = ((const OrrAutomaton *)automata->pdata[i])->name;
        if (g_str_has_prefix(other, name) && other[strlen(name)] == '[')
            return TRUE;
    }
    return FALSE;
}

gboolean orr_binder_compares_automaton(const OrrBinder *self, const OrrFormula *comparison)
{
    const OrrSum *left = comparison->sums[0], *right = comparison->sums[1];
    gint64 value;

    if (comparison->comparator > ORR_COMPARATOR_UNEQUAL || left->op != ORR_SUM_NAME ||
        left->member || !right->name || right->index || right->member)
        return FALSE;
    if (left->index)
        return names_copies(self->scope, left->name);
    guint automaton = orr_scope_find_automaton(self->scope, left->name);
    if (automaton == ORR_NOT_FOUND)
        return orr_scope_find_family(self->scope, left->name) != ORR_NOT_FOUND &&
               !orr_scope_find_constant(self->scope, left->name, &value);
    return !orr_scope_find_constant(self->scope, left->name, &value) ||
           orr_scope_find_local(self->scope, automaton, right->name) != ORR_NOT_FOUND;
}

/* Makes "A.q" or "!A.q" of "A = q" or "A != q". */
static OrrFormula *make_local(OrrFormula *comparison)
{
    g_autoptr(OrrFormula) taken = comparison;
    OrrSum *left = taken->sums[0], *right = taken->sums[1];
    OrrFormula *local = orr_formula_new(ORR_OP_LOCAL);

    local->span = taken->span;
    local->name = g_steal_pointer(&left->name);
    local->name_span = left->name_span;
    local->name_index = g_steal_pointer(&left->index);
    local->local_name = g_steal_pointer(&right->name);
    local->local_span = right->name_span;
    if (taken->comparator == ORR_COMPARATOR_EQUAL)
        return local;
    OrrFormula *negation = orr_formula_new(ORR_OP_NOT);
    negation->span = taken->span;
    orr_formula_add_operand(negation, local);
    return negation;
}

static OrrFormula *bind_comparison(Pass *self, OrrFormula *node)
{
    OrrSum *left = node->sums[0], *right = node->sums[1];

    if (orr_binder_compares_automaton(self->binder, node))
        return bind(self, make_local(node));
    if (!orr_binder_fold_sum(self->binder, left) || !orr_binder_fold_sum(self->binder, right) ||
        !left->constant || !right->constant)
        return node;
    return fold_to(orr_comparator_holds(node->comparator, left->value, right->value), node, TRUE);
}

/* The n of after(n), F[<=n] or G[<=n]. */
static void bind_steps(Pass *self, OrrFormula *node)
{
    OrrBinder *binder = self->binder;
    const OrrSum *steps = node->sums[0];

    if (!orr_binder_fold_constant(binder, node->sums[0]))
        return;
    if (steps->value < 0)
        orr_binder_report(binder, ORR_PROBLEM_SYNTAX, steps->span,
                          _("A number of steps cannot be negative."));
    else if (steps->value > ORR_MAX_STEPS)
        orr_binder_report(binder, ORR_PROBLEM_LIMIT, steps->span,
                          _("These are too many steps: the limit is %d."), ORR_MAX_STEPS);
    else if (node->op == ORR_OP_AFTER)
        binder->longest_wait = MAX(binder->longest_wait, (guint)steps->value);
    else
        node->deadline = (guint)steps->value;
}

static void bind_own_parts(Pass *self, OrrFormula *node)
{
    if (node->name_index) {
        node->name_span.end = node->name_index->span.end;
        node->indexed = orr_binder_fold_index(self->binder, &node->name, &node->name_index);
    }
    if (node->op == ORR_OP_NUMBER)
        orr_binder_report(self->binder, ORR_PROBLEM_SYNTAX, node->span,
                          _("A number is not a condition. Compare it with another, and put any "
                            "arithmetic in square brackets, as in “[n + 1] < m”."));
    else if (node->sums[0])
        bind_steps(self, node);
    if (node->op == ORR_OP_TRUE || node->op == ORR_OP_FALSE)
        node->folded = self->binder->folds_literals;
}

static OrrFormula *bind(Pass *self, OrrFormula *node)
{
    guint n_problems = self->binder->problems->len;

    if (orr_formula_is(node, ORR_KIND_OVER_INDEX))
        return write_out(self, node);
    if (node->op == ORR_OP_COMPARE)
        return bind_comparison(self, node);
    if (node->op == ORR_OP_AND || node->op == ORR_OP_OR) {
        orr_binder_check_neighbours(self->binder, node);
        self->refused |= self->binder->problems->len > n_problems;
    }
    bind_own_parts(self, node);
    for (guint i = 0; i < node->n_operands && has_room(self); i++)
        node->operands[i] = bind(self, node->operands[i]);
    if (node->op == ORR_OP_NOT || node->op == ORR_OP_IFF)
        return fold_parity(node);
    return orr_formula_is_chain(node) ? fold_chain(self, node, n_problems) : node;
}

OrrFormula *orr_binder_bind(OrrBinder *self, OrrFormula *root)
{
    Pass pass = {self, self->problems->len};
    gint64 value;
    const char *index = orr_scope_get_index(self->scope, self->automaton, &value);

    if (!root)
        return NULL;
    if (index)
        substitute(root, index, value);
    g_autoptr(OrrFormula) bound = bind(&pass, root);
    orr_problems_drop_repeats(self->problems, pass.first);
    return pass.refused || self->problems->len > pass.first ? NULL : g_steal_pointer(&bound);
}

gboolean orr_binder_read_truth(OrrBinder *self, gboolean *value)
{
    self->folds_literals = TRUE;
    g_autoptr(OrrFormula) root =
        orr_binder_bind(self, orr_formula_parse_within(self->text, ORR_SYNTAX_FORMULA, self->budget,
                                                       self->problems));

    if (root && !root->folded)
        orr_binder_report(self, ORR_PROBLEM_NAME, root->span,
                          _("This condition must be constant: it compares numbers, constants and "
                            "indices, as in “i = 0”."));
    *value = root && root->op == ORR_OP_TRUE;
    return root && root->folded;
}
