#include "core/check/rule.h"

static void add_clause(OrrRule *self, const OrrFormula *formula, gboolean value, OrrOutcome outcome)
{
    self->clauses[self->n_clauses++] = (OrrClause){formula, value, outcome};
}

/* What an eventuality adds. Under fairness it is a nested search for whether the goal is still in
 * reach; otherwise any cycle that avoids the goal decides. */
static void add_eventuality(OrrRule *self, const OrrFormula *node, OrrSemantics semantics)
{
    if (semantics == ORR_SEMANTICS_QSCTL)
        add_clause(self, node->inner, self->cond1res, ORR_OUTCOME_HIT);
    else
        self->cycles = TRUE;
}

static gboolean is_existential(OrrOp op)
{
    return op == ORR_OP_EX || op == ORR_OP_EX_IN || op == ORR_OP_EF || op == ORR_OP_EG ||
           op == ORR_OP_EU || op == ORR_OP_EW;
}

gboolean orr_rule_init(OrrRule *self, const OrrFormula *node, OrrSemantics semantics)
{
    if (!orr_formula_is_temporal(node))
        return FALSE;

    const OrrFormula *phi = node->operands[0], *psi = node->operands[node->n_operands - 1];
    gboolean exists = is_existential(node->op);

    *self = (OrrRule){.reach = ORR_REACH_FUTURE, .cond1res = exists};
    self->fair = semantics == ORR_SEMANTICS_CTL && !node->unwritten;
    switch (node->op) {
    case ORR_OP_AX:
    case ORR_OP_EX:
        self->reach = ORR_REACH_NEXT;
        add_clause(self, phi, exists, ORR_OUTCOME_HIT);
        break;
    case ORR_OP_AX_IN:
    case ORR_OP_EX_IN:
        self->reach = ORR_REACH_MOVED;
        add_clause(self, phi, exists, ORR_OUTCOME_HIT);
        break;
    case ORR_OP_AG:
    case ORR_OP_EF:
        add_clause(self, phi, exists, ORR_OUTCOME_HIT);
        break;
    case ORR_OP_AF:
    case ORR_OP_EG:
        add_clause(self, phi, !exists, ORR_OUTCOME_BLOCKED);
        add_eventuality(self, node, semantics);
        break;
    default:
        add_clause(self, psi, TRUE, exists ? ORR_OUTCOME_HIT : ORR_OUTCOME_BLOCKED);
        add_clause(self, phi, FALSE, exists ? ORR_OUTCOME_BLOCKED : ORR_OUTCOME_HIT);
        if (node->op == ORR_OP_AU || node->op == ORR_OP_EW)
            add_eventuality(self, node, semantics);
    }
    return TRUE;
}

gboolean orr_rule_is_cycle_test_due(double n_tested, double n_at_last_test, gboolean next_is_empty)
{
    return next_is_empty || n_tested >= 2 * n_at_last_test;
}
