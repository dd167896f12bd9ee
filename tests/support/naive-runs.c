/* Fairness and LTL by the book. Deadlines are written out, and each node of the product guesses the
 * exact value that every temporal subformula has at the next step. */
#include "tests/support/naive.h"

guint64 naive_graph_get_marks(const NaiveGraph *self, guint state, const gboolean *picked)
{
    g_autoptr(GArray) met = naive_graph_dup_met(self, state, picked);
    guint64 marks = 0;

    for (guint i = 0; i < met->len; i++)
        marks |= (guint64)(g_array_index(met, gboolean, i) != FALSE) << i;
    return marks;
}

guint64 naive_graph_get_all_marks(const NaiveGraph *self)
{
    g_autoptr(GArray) met = naive_graph_dup_met(self, 0, self->picks->pdata[0]);

    g_assert_cmpuint(met->len, <, 32);
    return ((guint64)1 << met->len) - 1;
}

guint8 *naive_find_fair(const GArray *arcs, guint n_nodes, guint64 all_marks)
{
    const guint64 any = (guint64)1 << 63;
    guint8 *fair = memset(g_malloc(n_nodes), TRUE, n_nodes);

    for (gboolean shrunk = TRUE; shrunk;) {
        g_autofree guint64 *in_reach = g_new0(guint64, n_nodes);
        for (gboolean grown = TRUE; grown;) {
            grown = FALSE;
            for (guint i = arcs->len; i-- > 0;) {
                NaiveArc arc = g_array_index(arcs, NaiveArc, i);
                guint64 more =
                    fair[arc.to] ? (any | arc.marks | in_reach[arc.to]) & ~in_reach[arc.from] : 0;
                in_reach[arc.from] |= more;
                grown |= more != 0;
            }
        }
        shrunk = FALSE;
        for (guint node = 0; node < n_nodes; node++) {
            if (fair[node] && (~in_reach[node] & (any | all_marks))) {
                fair[node] = FALSE;
                shrunk = TRUE;
            }
        }
    }
    return fair;
}

static gboolean holds_in_step(const NaiveGraph *self, const OrrFormula *atom, guint state,
                              const gboolean *picked)
{
    const GArray *successors = self->successors->pdata[state];

    if (atom->op == ORR_OP_TERMINAL)
        return successors->len == 1 && g_array_index(successors, guint, 0) == state;
    return naive_graph_holds(self, atom, state, picked);
}

static gboolean has_deadline(const OrrFormula *node)
{
    return (node->op == ORR_OP_F || node->op == ORR_OP_G) && node->deadline != ORR_NO_DEADLINE;
}

guint naive_count_guesses(const OrrFormula *formula)
{
    guint n = has_deadline(formula)                      ? formula->deadline
              : orr_formula_is(formula, ORR_KIND_LINEAR) ? 1
                                                         : 0;

    for (guint i = 0; i < formula->n_operands; i++)
        n += naive_count_guesses(formula->operands[i]);
    return n;
}

static gboolean connect_values(const OrrFormula *node, const gboolean *values)
{
    gboolean value = values[node->n_operands - 1];

    for (guint i = node->n_operands - 1; i-- > 0;)
        value = node->op == ORR_OP_AND   ? values[i] && value
                : node->op == ORR_OP_IFF ? values[i] == value
                                         : values[i] == (node->op == ORR_OP_OR) || value;
    return node->op == ORR_OP_NOT ? !value : value;
}

/* One step under one guess. */
typedef struct {
    const NaiveGraph *graph;
    GHashTable *atoms; /* the values of those met in this step, plus one */
    guint state;
    const gboolean *picked;
    guint guess;
    guint n_guesses;
    guint facts;     /* what the step before would have had to guess */
    guint64 patient; /* the guesses that no eventuality waits on */
} Reading;

static gboolean take_guess(const Reading *self)
{
    return (self->guess >> self->n_guesses & 1) != 0;
}

static void give_fact(Reading *self, gboolean fact, gboolean waits)
{
    self->facts |= (guint)fact << self->n_guesses;
    self->patient |= (guint64)!waits << self->n_guesses++;
}

static gboolean read_step(Reading *self, const OrrFormula *node)
{
    if (node->n_operands == 0) {
        if (!g_hash_table_contains(self->atoms, node))
            g_hash_table_insert(
                self->atoms, (gpointer)node,
                GINT_TO_POINTER(holds_in_step(self->graph, node, self->state, self->picked)));
        return g_hash_table_lookup(self->atoms, node) != NULL;
    }

    g_autofree gboolean *values = g_new(gboolean, node->n_operands);
    for (guint i = 0; i < node->n_operands; i++)
        values[i] = read_step(self, node->operands[i]);
    if (!orr_formula_is(node, ORR_KIND_LINEAR))
        return connect_values(node, values);

    gboolean p = values[0], q = values[node->n_operands - 1], value = q, later = take_guess(self);
    for (guint k = 0; has_deadline(node) && k < node->deadline; k++) {
        later = take_guess(self);
        give_fact(self, value, FALSE);
        value = node->op == ORR_OP_F ? q || later : q && later;
    }
    if (has_deadline(node))
        return value;
    if (node->op == ORR_OP_X) {
        give_fact(self, q, FALSE);
        return later;
    }
    if (node->op == ORR_OP_F || node->op == ORR_OP_U) {
        value = q || ((node->op == ORR_OP_F || p) && later);
        give_fact(self, value, value && !q);
    } else if (node->op == ORR_OP_W) {
        value = q || (p && later);
        give_fact(self, value, !value && p);
    } else {
        value = q && ((node->op == ORR_OP_R && p) || later);
        give_fact(self, value, !value && q);
    }
    return value;
}

guint8 *naive_graph_label_linear(const NaiveGraph *self, const OrrFormula *formula)
{
    guint n = naive_count_guesses(formula), n_states = self->states->len;
    g_autoptr(GArray) arcs = g_array_new(FALSE, FALSE, sizeof(NaiveArc));
    g_autoptr(GArray) breaking = g_array_new(FALSE, FALSE, sizeof(NaiveArc));
    guint8 *holds = memset(g_malloc(n_states), TRUE, n_states);

    for (guint state = 0; state < n_states; state++) {
        const GArray *steps = self->steps->pdata[state];
        for (guint i = 0; i < steps->len; i++) {
            NaiveStep step = g_array_index(steps, NaiveStep, i);
            g_autoptr(GHashTable) atoms = g_hash_table_new(NULL, NULL);
            guint64 marks = naive_graph_get_marks(self, state, step.picked);
            for (guint guess = 0; guess < 1u << n; guess++) {
                Reading reading = {self, atoms, state, step.picked, guess};
                gboolean value = read_step(&reading, formula);
                NaiveArc arc = {state << n | reading.facts, step.to << n | guess,
                                marks << n | reading.patient};
                g_array_append_val(arcs, arc);
                g_array_append_vals(breaking, &arc, value ? 0 : 1);
            }
        }
    }

    g_autofree guint8 *fair =
        naive_find_fair(arcs, n_states << n, ((naive_graph_get_all_marks(self) + 1) << n) - 1);
    for (guint i = 0; i < breaking->len; i++)
        holds[g_array_index(breaking, NaiveArc, i).from >> n] &=
            !fair[g_array_index(breaking, NaiveArc, i).to];
    return holds;
}

typedef struct {
    const NaiveGraph *graph;
    const GArray *steps;
    guint loop;
} NaiveLasso;

static guint get_next(const NaiveLasso *self, guint step)
{
    return step + 1 < self->steps->len ? step + 1 : self->loop;
}

/* Looks along the run from a step, far enough to have seen all of it. */
static gboolean look_ahead(const NaiveLasso *self, const OrrFormula *node, const gboolean *p,
                           const gboolean *q, guint step)
{
    guint n = has_deadline(node) ? node->deadline + 1 : self->steps->len;
    gboolean awaits = node->op != ORR_OP_G && node->op != ORR_OP_R;

    if (node->op == ORR_OP_X)
        return p[get_next(self, step)];
    for (; n > 0; n--, step = get_next(self, step)) {
        if (q[step] == awaits)
            return awaits;
        if (node->n_operands > 1 && p[step] != awaits)
            return !awaits;
    }
    return node->op != ORR_OP_F && node->op != ORR_OP_U;
}

static gboolean *label_steps(const NaiveLasso *self, const OrrFormula *node)
{
    g_autoptr(GPtrArray) operands = g_ptr_array_new_with_free_func(g_free);
    g_autofree gboolean *values = g_new0(gboolean, node->n_operands + 1);
    gboolean *labels = g_new0(gboolean, self->steps->len);

    for (guint i = 0; i < node->n_operands; i++)
        g_ptr_array_add(operands, label_steps(self, node->operands[i]));
    for (guint k = 0; k < self->steps->len; k++) {
        NaiveStep step = g_array_index(self->steps, NaiveStep, k);
        for (guint i = 0; i < node->n_operands; i++)
            values[i] = ((const gboolean *)operands->pdata[i])[k];
        if (node->n_operands == 0)
            labels[k] = holds_in_step(self->graph, node, step.to, step.picked) != FALSE;
        else if (orr_formula_is(node, ORR_KIND_LINEAR))
            labels[k] =
                look_ahead(self, node, operands->pdata[0], operands->pdata[operands->len - 1], k);
        else
            labels[k] = connect_values(node, values);
    }
    return labels;
}

gboolean naive_graph_holds_on_lasso(const NaiveGraph *self, const OrrFormula *formula,
                                    const GArray *steps, guint loop)
{
    g_autofree gboolean *labels = label_steps(&(NaiveLasso){self, steps, loop}, formula);
    return labels[0];
}
