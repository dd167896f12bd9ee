#include "core/logic/formula.h"

OrrFormula *orr_formula_new(OrrOp op)
{
    OrrFormula *self = g_new0(OrrFormula, 1);
    self->op = op;
    return self;
}

void orr_formula_add_operand(OrrFormula *self, OrrFormula *operand)
{
    /* The array doubles whenever its length is a power of two. */
    guint n = self->n_operands;
    if ((n & (n - 1)) == 0)
        self->operands = g_renew(OrrFormula *, self->operands, MAX(2 * n, 1));
    self->operands[self->n_operands++] = operand;
}

void orr_formula_free(OrrFormula *self)
{
    if (!self)
        return;
    for (guint i = 0; i < self->n_operands; i++)
        orr_formula_free(self->operands[i]);
    g_free(self->operands);
    g_free(self->name);
    g_free(self->local_name);
    g_free(self->locals);
    g_free(self->free);
    g_free(self);
}

gboolean orr_formula_is_chain(const OrrFormula *self)
{
    return self->op >= ORR_OP_AND && self->op <= ORR_OP_IFF;
}

gboolean orr_formula_is_temporal(const OrrFormula *self)
{
    return self->op >= ORR_OP_AX && self->op <= ORR_OP_EW;
}

gboolean orr_formula_is_quantifier(const OrrFormula *self)
{
    return self->op == ORR_OP_FORALL || self->op == ORR_OP_EXISTS;
}

gboolean orr_formula_has_value(const OrrFormula *self)
{
    return self->op < ORR_OP_WHERE;
}

gboolean orr_formula_is_state(const OrrFormula *self)
{
    return self->op >= ORR_OP_NAME;
}
