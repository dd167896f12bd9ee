#include "tests/support/naive-text.h"

GHashTable *naive_trees_new(void)
{
    return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)orr_formula_free);
}

const OrrFormula *naive_parse(const NaivePlace *place, const char *text, OrrSyntax syntax)
{
    g_autofree char *key = g_strdup_printf("%d %s", syntax, text);
    OrrFormula *tree = g_hash_table_lookup(place->trees, key);

    if (!tree) {
        g_autoptr(GPtrArray) problems = orr_problems_new();
        tree = orr_formula_parse_within(text, syntax, NULL, problems);
        g_assert_nonnull(tree);
        g_hash_table_insert(place->trees, g_steal_pointer(&key), tree);
    }
    return tree;
}

static char *dup_indexed(const NaivePlace *place, const char *name, const OrrSum *index)
{
    if (!index)
        return g_strdup(name);
    return g_strdup_printf("%s[%" G_GINT64_FORMAT "]", name, naive_evaluate(place, index));
}

static guint find_automaton(const NaivePlace *place, const char *name, const OrrSum *index)
{
    g_autofree char *whole = dup_indexed(place, name, index);
    return orr_scope_find_automaton(place->scope, whole);
}

guint naive_find_variable(const NaivePlace *place, const OrrSum *name)
{
    if (!name->member)
        return orr_scope_find_variable(place->scope, place->automaton, name->name);
    return orr_scope_find_own_variable(place->scope, find_automaton(place, name->name, name->index),
                                       name->member);
}

static gint64 read_slot(const NaivePlace *place, guint slot)
{
    g_assert_cmpuint(slot, !=, ORR_NOT_FOUND);
    return orr_scope_get_number(place->scope, slot)->from + place->slots[slot];
}

static gint64 read_name(const NaivePlace *place, const OrrSum *sum)
{
    const OrrConstant *constant =
        orr_document_find_constant(orr_scope_get_drawn(place->scope), sum->name);
    gint64 value;

    if (!sum->member) {
        for (const NaiveIndex *index = place->bound; index; index = index->outer)
            if (g_str_equal(index->name, sum->name))
                return index->value;
        if (g_strcmp0(orr_scope_get_index(place->scope, place->automaton, &value), sum->name) == 0)
            return value;
        if (constant)
            return g_ascii_strtoll(constant->value, NULL, 10);
    }
    return read_slot(place, naive_find_variable(place, sum));
}

static gint64 apply(char sign, gint64 left, gint64 right)
{
    if (sign == '+' || sign == '-')
        return sign == '+' ? left + right : left - right;
    if (sign == '*')
        return left * right;
    g_assert(right > 0);
    gint64 rest = (left % right + right) % right;
    return sign == '%' ? rest : (left - rest) / right;
}

gint64 naive_evaluate(const NaivePlace *place, const OrrSum *sum)
{
    if (sum->op == ORR_SUM_NUMBER || sum->constant)
        return sum->value;
    if (sum->op == ORR_SUM_NAME)
        return read_name(place, sum);
    if (sum->op == ORR_SUM_SLOT)
        return read_slot(place, sum->slot);
    gint64 value = naive_evaluate(place, sum->operands[0]);
    for (guint i = 1; i < sum->n_operands; i++)
        value = apply(sum->operands[i]->sign, value, naive_evaluate(place, sum->operands[i]));
    return sum->op == ORR_SUM_NEGATIVE ? -value : value;
}

gint64 naive_read_number(const NaivePlace *place, const char *text)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(OrrSum) sum = orr_sum_parse(text, problems);
    return naive_evaluate(place, sum);
}

static gboolean is_active(const NaivePlace *place, const char *signal)
{
    const GPtrArray *automata = orr_scope_get_document(place->scope)->automata;
    guint number = orr_scope_find_signal(place->scope, signal);

    g_assert_cmpuint(number, !=, ORR_NOT_FOUND);
    for (guint a = 0; place->slots && a < automata->len; a++) {
        const OrrAutomaton *automaton = automata->pdata[a];
        const OrrState *local = automaton->states->pdata[place->slots[a]];
        if (g_strv_contains((const char *const *)local->emits, signal))
            return TRUE;
    }
    return place->picked && place->picked[number];
}

/* A signal, a definition, or a variable of range 0..1. */
static gboolean name_holds(const NaivePlace *place, const OrrFormula *node)
{
    g_autofree char *name = dup_indexed(place, node->name, node->name_index);
    guint slot = orr_scope_find_variable(place->scope, place->automaton, name);
    guint definition = orr_scope_find_definition(place->scope, name);

    if (slot != ORR_NOT_FOUND)
        return read_slot(place, slot) == 1;
    if (definition == ORR_NOT_FOUND)
        return is_active(place, name);
    const OrrDefined *defined = orr_scope_get_definition(place->scope, definition);
    NaivePlace there = *place;
    there.automaton = defined->automaton;
    there.bound = NULL;
    return naive_holds(&there, naive_parse(place, defined->drawn->text, ORR_SYNTAX_FORMULA));
}

static gboolean member_holds(const NaivePlace *place, guint automaton, const char *member)
{
    g_assert_cmpuint(automaton, !=, ORR_NOT_FOUND);
    guint local = orr_scope_find_local(place->scope, automaton, member);

    if (local != ORR_NOT_FOUND)
        return place->slots[automaton] == local;
    return read_slot(place, orr_scope_find_own_variable(place->scope, automaton, member)) == 1;
}

static gboolean comparison_holds(const NaivePlace *place, const OrrFormula *node)
{
    const OrrSum *first = node->sums[0];
    guint automaton = first->op == ORR_SUM_NAME && !first->member
                          ? find_automaton(place, first->name, first->index)
                          : ORR_NOT_FOUND;

    if (automaton != ORR_NOT_FOUND)
        return member_holds(place, automaton, node->sums[1]->name) ==
               (node->comparator == ORR_COMPARATOR_EQUAL);
    gint64 left = naive_evaluate(place, first), right = naive_evaluate(place, node->sums[1]);
    const gboolean answers[] = {
        [ORR_COMPARATOR_EQUAL] = left == right,    [ORR_COMPARATOR_UNEQUAL] = left != right,
        [ORR_COMPARATOR_LESS] = (left < right),    [ORR_COMPARATOR_AT_LEAST] = left >= right,
        [ORR_COMPARATOR_GREATER] = (left > right), [ORR_COMPARATOR_AT_MOST] = left <= right,
    };
    return answers[node->comparator];
}

/* Goes from left to right and no further than it must, so "i > 0 * P[i - 1].q" names no copy that
 * does not exist. */
static gboolean chain_holds(const NaivePlace *place, const OrrFormula *node)
{
    gboolean value = naive_holds(place, node->operands[0]);

    for (guint i = 1; i < node->n_operands; i++) {
        if (node->op != ORR_OP_IFF && value == (node->op == ORR_OP_OR))
            return node->op != ORR_OP_AND;
        gboolean next = naive_holds(place, node->operands[i]);
        value = node->op == ORR_OP_IFF ? value == next : next;
    }
    return value;
}

static gboolean quantifier_holds(const NaivePlace *place, const OrrFormula *node)
{
    NaiveIndex index = {node->name, naive_evaluate(place, node->sums[0]), place->bound};
    NaivePlace inside = *place;
    gboolean some = node->op == ORR_OP_SOME;

    for (inside.bound = &index; index.value <= naive_evaluate(place, node->sums[1]); index.value++)
        if (naive_holds(&inside, node->operands[0]) == some)
            return some;
    return !some;
}

static gboolean is_running(const NaivePlace *place, guint automaton)
{
    return !orr_scope_get_drawn_automaton(place->scope, automaton)->interleaved ||
           place->picked[orr_scope_get_turn(place->scope, automaton)];
}

gboolean naive_holds(const NaivePlace *place, const OrrFormula *condition)
{
    const OrrFormula *node = condition;

    switch (node->op) {
    case ORR_OP_TRUE:
    case ORR_OP_FALSE:
    case ORR_OP_ELSE:
        return node->op == ORR_OP_TRUE;
    case ORR_OP_SIGNAL:
        return node->written && node->written->op == ORR_OP_RUNNING
                   ? naive_holds(place, node->written)
                   : name_holds(place, node);
    case ORR_OP_DEFINED:
        return naive_holds(place, node->inner);
    case ORR_OP_LOCAL:
        return member_holds(place, find_automaton(place, node->name, node->name_index),
                            node->local_name);
    case ORR_OP_COMPARE:
        return comparison_holds(place, node);
    case ORR_OP_AFTER:
        return read_slot(place, orr_scope_get_age_slot(place->scope, place->automaton)) >=
               naive_evaluate(place, node->sums[0]);
    case ORR_OP_RUNNING:
        return is_running(place, find_automaton(place, node->name, node->name_index));
    case ORR_OP_NOT:
        return !naive_holds(place, node->operands[0]);
    case ORR_OP_EVERY:
    case ORR_OP_SOME:
        return quantifier_holds(place, node);
    default:
        g_assert_true(orr_formula_is_chain(node));
        return chain_holds(place, node);
    }
}

gint64 naive_find_longest_wait(const NaivePlace *place, const OrrFormula *guard)
{
    gint64 longest = guard->op == ORR_OP_AFTER ? naive_evaluate(place, guard->sums[0]) : 0;
    NaivePlace inside = *place;
    NaiveIndex index = {guard->name, 0, place->bound};
    gint64 last = 0;

    if (orr_formula_is(guard, ORR_KIND_OVER_INDEX)) {
        inside.bound = &index;
        index.value = naive_evaluate(place, guard->sums[0]);
        last = naive_evaluate(place, guard->sums[1]);
    }
    for (; index.value <= last; index.value++) {
        for (guint i = 0; i < guard->n_operands; i++) {
            gint64 wait = naive_find_longest_wait(&inside, guard->operands[i]);
            longest = MAX(longest, wait);
        }
    }
    return longest;
}
