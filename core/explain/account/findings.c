/* What the evidence says of its trace: the facts at its steps, and what never comes. */
#include "core/explain/account/account-private.h"

typedef struct {
    OrrAccount *account;
    OrrGraph *graph;
    GHashTable *followed; /* the nodes whose paths the trace follows */
} Reader;

/* A definition or a set that is used twice is gone through once. */
static void add_atoms(GArray *facts, const OrrFormula *node, guint step, GHashTable *seen)
{
    const OrrFormula *set = node->op == ORR_OP_IN ? node->operands[0] : NULL;
    OrrFact fact = {node, FALSE, step};

    if (!g_hash_table_add(seen, (gpointer)node))
        return;
    while (set && set->op == ORR_OP_NAMED)
        set = set->inner;
    if (set && set->op == ORR_OP_WHERE)
        add_atoms(facts, set->operands[0], step, seen);
    else if (node->op == ORR_OP_DEFINED)
        add_atoms(facts, node->inner, step, seen);
    else if (set || (node->n_operands == 0 && node->op != ORR_OP_TRUE && node->op != ORR_OP_FALSE))
        g_array_append_val(facts, fact);
    else
        for (guint i = 0; i < node->n_operands; i++)
            if (orr_formula_has_value(node->operands[i]))
                add_atoms(facts, node->operands[i], step, seen);
}

void orr_facts_add_atoms(GArray *facts, const OrrFormula *node, guint step)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);

    add_atoms(facts, node, step, seen);
}

void orr_account_await(OrrAccount *self, OrrAwaited awaited)
{
    for (; awaited.formula->op == ORR_OP_NOT; awaited.value = !awaited.value)
        awaited.formula = awaited.formula->operands[0];
    self->awaited = awaited;
}

static void await(OrrAccount *self, const OrrEvidence *node, guint step)
{
    const OrrFormula *formula = node->formula;

    orr_account_await(self,
                      (OrrAwaited){formula->operands[node->holds ? 0 : formula->n_operands - 1],
                                   !node->holds, step});
}

static gboolean is_out_of_reach(const OrrEvidence *node)
{
    return node->reason == ORR_REASON_EXHAUSTED &&
           (node->formula->op == ORR_OP_EF || node->formula->op == ORR_OP_AG);
}

static void add_fact(OrrAccount *self, const OrrEvidence *node, guint step)
{
    OrrFact fact = {node->formula, node->holds, step};

    if (fact.atom->op != ORR_OP_TRUE && fact.atom->op != ORR_OP_FALSE)
        g_array_append_val(self->facts, fact);
}

static OrrStateId get_first(const OrrEvidence *node)
{
    return g_array_index(node->path, OrrStateId, 0);
}

static void read_node(Reader *self, const OrrEvidence *node, guint step)
{
    OrrAccount *account = self->account;
    gboolean travels = node->path->len > 1 || node->loop >= 0 || node->ending;
    guint end = step + node->path->len - 1;

    if (travels && !g_hash_table_contains(self->followed, node)) {
        add_fact(account, node, step);
        return;
    }
    g_hash_table_insert(account->starts, (gpointer)node, GUINT_TO_POINTER(step));
    if (node->loop >= 0 && !orr_formula_is_temporal(node->formula)) {
        orr_account_read_linear(account, node->formula, self->graph);
    } else if (node->ending || node->loop >= 0) {
        await(account, node, step);
        account->no_return = node->ending ? end : ORR_NOT_FOUND;
    } else if (is_out_of_reach(node) && !account->awaited.formula) {
        await(account, node, step);
        account->no_return = step;
    } else if (node->because->len == 0 || node->reason == ORR_REASON_EXHAUSTED ||
               node->reason == ORR_REASON_ALL_BINDINGS) {
        add_fact(account, node, step);
    } else {
        for (guint i = 0; i < node->because->len; i++) {
            const OrrEvidence *reason = node->because->pdata[i];

            if (get_first(reason) == orr_path_get_last(node->path))
                read_node(self, reason, end);
            else
                add_fact(account, node, step);
        }
    }
}

static int compare_facts(gconstpointer a, gconstpointer b)
{
    guint x = ((const OrrFact *)a)->step, y = ((const OrrFact *)b)->step;

    return (x > y) - (x < y);
}

void orr_account_read_evidence(OrrAccount *self, const GArray *stages, OrrGraph *graph)
{
    g_autoptr(GHashTable) followed = g_hash_table_new(NULL, NULL);
    const OrrTraceStage *first = &g_array_index(stages, OrrTraceStage, 0);

    for (guint i = 0; i < stages->len; i++)
        g_hash_table_add(followed, (gpointer)g_array_index(stages, OrrTraceStage, i).evidence);
    self->last = g_array_index(stages, OrrTraceStage, stages->len - 1).evidence;
    read_node(&(Reader){self, graph, followed}, first->evidence, first->step);
    g_array_sort(self->facts, compare_facts);
    for (guint i = 0; i < self->facts->len; i++) {
        OrrFact *fact = &g_array_index(self->facts, OrrFact, i);

        self->deciding = fact->step = orr_account_find_later(self, 0, fact->step);
    }
}
