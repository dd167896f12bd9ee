#include "tests/support/naive.h"

#define MAX_VARIABLES 256
#define EACH_STATE(s) for (guint s = 0; (s) < self->n_states; (s)++)

static void mark_future(NaiveChecker *self, guint8 *future, guint state)
{
    const GArray *successors = self->successors->pdata[state];

    for (guint i = 0; i < successors->len; i++) {
        guint next = g_array_index(successors, guint, i);
        if (!future[next]) {
            future[next] = TRUE;
            mark_future(self, future, next);
        }
    }
}

/* Under ctl: a fair run stays in a set, or if that is NULL goes anywhere. */
static guint8 *find_fair(const NaiveChecker *self, const guint8 *within)
{
    g_autoptr(GArray) arcs = g_array_new(FALSE, FALSE, sizeof(NaiveArc));
    guint64 all = self->semantics == ORR_SEMANTICS_CTL ? naive_graph_get_all_marks(self->graph) : 0;

    EACH_STATE (s) {
        const GArray *steps = self->graph->steps->pdata[s];
        for (guint i = 0; (!within || within[s]) && i < steps->len; i++) {
            NaiveStep step = g_array_index(steps, NaiveStep, i);
            NaiveArc arc = {s, step.to,
                            all ? naive_graph_get_marks(self->graph, s, step.picked) : 0};
            g_array_append_val(arcs, arc);
        }
    }
    return naive_find_fair(arcs, self->n_states, all);
}

NaiveChecker *naive_checker_new(const NaiveGraph *graph, OrrSemantics semantics)
{
    NaiveChecker *self = g_new(NaiveChecker, 1);
    guint n = graph->states->len;

    *self = (NaiveChecker){graph,
                           semantics,
                           n,
                           g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref),
                           g_new0(guint8, n * n),
                           NULL,
                           g_new0(guint, MAX_VARIABLES)};
    EACH_STATE (s)
        g_ptr_array_add(self->successors, naive_graph_dup_successors(graph, semantics, s));
    EACH_STATE (s)
        mark_future(self, &self->reaches[s * n], s);
    self->fair = find_fair(self, NULL);
    return self;
}

void naive_checker_free(NaiveChecker *self)
{
    g_ptr_array_unref(self->successors);
    g_free(self->reaches);
    g_free(self->fair);
    g_free(self->bindings);
    g_free(self);
}

static gboolean reaches(const NaiveChecker *self, guint from, guint to)
{
    return self->reaches[from * self->n_states + to];
}

static guint get_local(const NaiveChecker *self, guint state, guint automaton)
{
    return ((const guint *)self->graph->states->pdata[state])[automaton];
}

static guint8 *constant(const NaiveChecker *self, gboolean value)
{
    return memset(g_malloc(self->n_states), value, self->n_states);
}

/* Each of these takes its first array and gives it back changed. */
static guint8 *negate(const NaiveChecker *self, guint8 *a)
{
    EACH_STATE (s)
        a[s] = !a[s];
    return a;
}

static guint8 *unite(const NaiveChecker *self, guint8 *a, const guint8 *b)
{
    EACH_STATE (s)
        a[s] |= b[s];
    return a;
}

static guint8 *copy(const NaiveChecker *self, const guint8 *a)
{
    return g_memdup2(a, self->n_states);
}

static guint8 *dup_fair(const NaiveChecker *self, const guint8 *a)
{
    guint8 *set = copy(self, a);
    EACH_STATE (s)
        set[s] &= self->fair[s];
    return set;
}

static gboolean has_successor_in(const NaiveChecker *self, guint state, const guint8 *set)
{
    const GArray *successors = self->successors->pdata[state];

    for (guint i = 0; i < successors->len; i++) {
        if (set[g_array_index(successors, guint, i)])
            return TRUE;
    }
    return FALSE;
}

/* The least fixed point: some path stays in through until it is in goal. */
static guint8 *some_until(const NaiveChecker *self, const guint8 *through, const guint8 *goal)
{
    guint8 *set = dup_fair(self, goal);

    for (gboolean changed = TRUE; changed;) {
        changed = FALSE;
        for (guint s = self->n_states; s-- > 0;) {
            if (!set[s] && through[s] && has_successor_in(self, s, set))
                changed = set[s] = TRUE;
        }
    }
    return set;
}

/* Some path stays in a set for ever. A fair one ends up visiting all of an ending subgraph. */
static guint8 *some_always(const NaiveChecker *self, const guint8 *within)
{
    g_autofree guint8 *set = copy(self, within);

    if (self->semantics == ORR_SEMANTICS_QSCTL) {
        EACH_STATE (s) {
            EACH_STATE (t)
                set[s] &= !reaches(self, s, t) || (within[t] && reaches(self, t, s));
        }
        return some_until(self, within, set);
    }
    return find_fair(self, within);
}

static guint8 *some_next(const NaiveChecker *self, const guint8 *goal)
{
    g_autofree guint8 *fair_goal = dup_fair(self, goal);
    guint8 *set = constant(self, FALSE);
    EACH_STATE (s)
        set[s] = has_successor_in(self, s, fair_goal);
    return set;
}

static guint8 *some_next_in(const NaiveChecker *self, guint automaton, const guint8 *goal)
{
    const OrrAutomaton *of = orr_scope_get_document(self->graph->scope)->automata->pdata[automaton];
    guint8 *set = constant(self, FALSE);

    for (guint q = 0; q < of->states->len; q++) {
        g_autofree guint8 *still = constant(self, FALSE), *moved = constant(self, FALSE);
        EACH_STATE (s) {
            still[s] = get_local(self, s, automaton) == q;
            moved[s] = !still[s] && goal[s];
        }
        g_autofree guint8 *found = some_until(self, still, moved);
        EACH_STATE (s)
            set[s] |= still[s] && found[s];
    }
    return set;
}

static guint8 *label_temporal(NaiveChecker *self, const OrrFormula *node)
{
    g_autofree guint8 *all = constant(self, TRUE);
    g_autofree guint8 *p = naive_checker_label(self, node->operands[0]);
    g_autofree guint8 *q =
        node->n_operands > 1 ? naive_checker_label(self, node->operands[1]) : copy(self, p);
    g_autofree guint8 *not_q = negate(self, copy(self, q));
    g_autofree guint8 *neither = negate(self, unite(self, copy(self, p), q));
    g_autofree guint8 *for_ever = NULL;

    switch (node->op) {
    case ORR_OP_EX:
        return some_next(self, q);
    case ORR_OP_AX:
        return negate(self, some_next(self, not_q));
    case ORR_OP_EX_IN:
        return some_next_in(self, node->index, q);
    case ORR_OP_AX_IN:
        return negate(self, some_next_in(self, node->index, not_q));
    case ORR_OP_EF:
        return some_until(self, all, q);
    case ORR_OP_AG:
        return negate(self, some_until(self, all, not_q));
    case ORR_OP_EG:
        return some_always(self, q);
    case ORR_OP_AF:
        return negate(self, some_always(self, not_q));
    case ORR_OP_EU:
        return some_until(self, p, q);
    case ORR_OP_EW:
        for_ever = some_always(self, p);
        return unite(self, some_until(self, p, q), for_ever);
    case ORR_OP_AW:
        return negate(self, some_until(self, not_q, neither));
    default:
        for_ever = some_always(self, not_q);
        return negate(self, unite(self, some_until(self, not_q, neither), for_ever));
    }
}

static guint8 *label_chain(NaiveChecker *self, const OrrFormula *node)
{
    guint8 *set = naive_checker_label(self, node->operands[node->n_operands - 1]);

    for (guint i = node->n_operands - 1; i-- > 0;) {
        g_autofree guint8 *left = naive_checker_label(self, node->operands[i]);
        EACH_STATE (s) {
            if (node->op == ORR_OP_AND)
                set[s] &= left[s];
            else if (node->op == ORR_OP_IFF)
                set[s] = set[s] == left[s];
            else
                set[s] |= node->op == ORR_OP_OR ? left[s] : !left[s];
        }
    }
    return set;
}

static guint8 *label_quantifier(NaiveChecker *self, const OrrFormula *node)
{
    gboolean exists = node->op == ORR_OP_EXISTS;
    g_autofree guint8 *range = naive_checker_label(self, node->operands[0]);
    guint8 *decided = constant(self, FALSE);

    g_assert_cmpuint(node->index, <, MAX_VARIABLES);
    EACH_STATE (v) {
        if (!range[v])
            continue;
        self->bindings[node->index] = v;
        g_autofree guint8 *body = naive_checker_label(self, node->operands[1]);
        unite(self, decided, exists ? body : negate(self, body));
    }
    return exists ? decided : negate(self, decided);
}

static guint find_state(const NaiveChecker *self, const OrrFormula *node)
{
    if (node->op == ORR_OP_GLOBAL)
        return naive_graph_find(self->graph, node->locals);
    return node->op == ORR_OP_INIT ? 0 : self->bindings[node->index];
}

static gboolean is_atom_true(const NaiveChecker *self, const OrrFormula *node, guint s)
{
    const GArray *all = self->graph->successors->pdata[s];
    guint t = node->n_operands > 0 ? find_state(self, node->operands[0]) : 0;

    switch (node->op) {
    case ORR_OP_TRUE:
    case ORR_OP_GS:
        return TRUE;
    case ORR_OP_FALSE:
        return FALSE;
    case ORR_OP_SIGNAL:
    case ORR_OP_COMPARE:
    case ORR_OP_DEFINED:
        return naive_graph_holds(self->graph, node, s, NULL);
    case ORR_OP_LOCAL:
        return get_local(self, s, node->index) == node->local;
    case ORR_OP_TERMINAL:
        return all->len == 1 && g_array_index(all, guint, 0) == s;
    case ORR_OP_FUT:
        return reaches(self, t, s);
    case ORR_OP_PAS:
        return reaches(self, s, t);
    case ORR_OP_CYC:
        return reaches(self, t, s) && reaches(self, s, t);
    case ORR_OP_END:
        return reaches(self, t, s) && !reaches(self, s, t);
    case ORR_OP_BEG:
        return reaches(self, s, t) && !reaches(self, t, s);
    default:
        return s == find_state(self, node);
    }
}

guint8 *naive_checker_label(NaiveChecker *self, const OrrFormula *node)
{
    if (orr_formula_is_temporal(node))
        return label_temporal(self, node);
    if (orr_formula_is_chain(node))
        return label_chain(self, node);
    if (node->op == ORR_OP_FORALL || node->op == ORR_OP_EXISTS)
        return label_quantifier(self, node);
    if (node->op == ORR_OP_NOT)
        return negate(self, naive_checker_label(self, node->operands[0]));
    if (node->op == ORR_OP_IN || node->op == ORR_OP_WHERE)
        return naive_checker_label(self, node->operands[0]);
    if (node->op == ORR_OP_NAMED)
        return naive_checker_label(self, node->inner);
    if (node->op == ORR_OP_AT) {
        g_autofree guint8 *body = naive_checker_label(self, node->operands[1]);
        return constant(self, body[find_state(self, node->operands[0])]);
    }

    guint8 *set = constant(self, FALSE);
    EACH_STATE (s) {
        for (guint i = 0; node->op == ORR_OP_LIST && i < node->n_operands; i++)
            set[s] |= is_atom_true(self, node->operands[i], s);
        if (node->op != ORR_OP_LIST)
            set[s] = is_atom_true(self, node, s);
    }
    return set;
}
