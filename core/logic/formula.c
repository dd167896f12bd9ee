#include "core/logic/formula.h"

OrrFormula *orr_formula_new(OrrOp op)
{
    OrrFormula *self = g_new0(OrrFormula, 1);
    self->op = op;
    self->deadline = ORR_NO_DEADLINE;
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

OrrFormula *orr_formula_copy(const OrrFormula *self)
{
    OrrFormula *copy = g_memdup2(self, sizeof *self);

    copy->name = g_strdup(self->name);
    copy->local_name = g_strdup(self->local_name);
    copy->name_index = orr_sum_copy(self->name_index);
    copy->sums[0] = orr_sum_copy(self->sums[0]);
    copy->sums[1] = orr_sum_copy(self->sums[1]);
    copy->written = self->written ? orr_formula_copy(self->written) : NULL;
    copy->locals = NULL;
    copy->n_operands = 0;
    copy->operands = NULL;
    for (guint i = 0; i < self->n_operands; i++)
        orr_formula_add_operand(copy, orr_formula_copy(self->operands[i]));
    return copy;
}

void orr_formula_free(OrrFormula *self)
{
    if (!self)
        return;
    for (guint i = 0; i < self->n_operands; i++)
        orr_formula_free(self->operands[i]);
    orr_formula_free(self->written);
    orr_sum_free(self->name_index);
    orr_sum_free(self->sums[0]);
    orr_sum_free(self->sums[1]);
    g_free(self->operands);
    g_free(self->name);
    g_free(self->local_name);
    g_free(self->locals);
    g_free(self->free);
    g_free(self);
}

/* With no default, the compiler finds an operator that has no kind. */
static OrrOpKind get_kind(OrrOp op)
{
    switch (op) {
    case ORR_OP_TRUE:
    case ORR_OP_FALSE:
    case ORR_OP_ELSE:
    case ORR_OP_SIGNAL:
    case ORR_OP_TERMINAL:
    case ORR_OP_LOCAL:
    case ORR_OP_COMPARE:
    case ORR_OP_DEFINED:
    case ORR_OP_AFTER:
    case ORR_OP_RUNNING:
    case ORR_OP_NUMBER:
    case ORR_OP_IN:
        return ORR_KIND_ATOM;
    case ORR_OP_NOT:
        return ORR_KIND_NOT;
    case ORR_OP_AND:
    case ORR_OP_OR:
    case ORR_OP_IMPLIES:
    case ORR_OP_IFF:
        return ORR_KIND_CHAIN;
    case ORR_OP_AX:
    case ORR_OP_EX:
    case ORR_OP_AX_IN:
    case ORR_OP_EX_IN:
        return ORR_KIND_NEXT;
    case ORR_OP_AF:
    case ORR_OP_EF:
    case ORR_OP_AG:
    case ORR_OP_EG:
        return ORR_KIND_FUTURE;
    case ORR_OP_AU:
    case ORR_OP_EU:
    case ORR_OP_AW:
    case ORR_OP_EW:
        return ORR_KIND_UNTIL;
    case ORR_OP_FORALL:
    case ORR_OP_EXISTS:
    case ORR_OP_AT:
        return ORR_KIND_BINDER;
    case ORR_OP_EVERY:
    case ORR_OP_SOME:
        return ORR_KIND_OVER_INDEX;
    case ORR_OP_X:
    case ORR_OP_F:
    case ORR_OP_G:
        return ORR_KIND_LINEAR_PREFIX;
    case ORR_OP_U:
    case ORR_OP_W:
    case ORR_OP_R:
        return ORR_KIND_LINEAR_INFIX;
    case ORR_OP_FUT:
    case ORR_OP_PAS:
    case ORR_OP_CYC:
    case ORR_OP_END:
    case ORR_OP_BEG:
        return ORR_KIND_CHARACTERISTIC_SET;
    case ORR_OP_WHERE:
    case ORR_OP_LIST:
    case ORR_OP_NAMED:
    case ORR_OP_GS:
        return ORR_KIND_OTHER_SET;
    case ORR_OP_NAME:
    case ORR_OP_VARIABLE:
    case ORR_OP_INIT:
    case ORR_OP_GLOBAL:
        return ORR_KIND_STATE;
    }
    g_assert_not_reached();
}

gboolean orr_formula_is(const OrrFormula *self, OrrOpKind kinds)
{
    return (get_kind(self->op) & kinds) != 0;
}

gboolean orr_formula_is_chain(const OrrFormula *self)
{
    return orr_formula_is(self, ORR_KIND_CHAIN);
}

gboolean orr_formula_is_temporal(const OrrFormula *self)
{
    return orr_formula_is(self, ORR_KIND_TEMPORAL);
}

gboolean orr_formula_is_quantifier(const OrrFormula *self)
{
    return self->op == ORR_OP_FORALL || self->op == ORR_OP_EXISTS;
}

gboolean orr_formula_has_value(const OrrFormula *self)
{
    return !orr_formula_is(self, ORR_KIND_SET | ORR_KIND_STATE);
}

gboolean orr_formula_is_state(const OrrFormula *self)
{
    return orr_formula_is(self, ORR_KIND_STATE);
}

gboolean orr_formula_test(const OrrFormula *self, const guint *slots)
{
    if (self->op == ORR_OP_LOCAL)
        return slots[self->index] == self->local;
    return orr_comparator_holds(self->comparator, orr_sum_evaluate(self->sums[0], slots),
                                orr_sum_evaluate(self->sums[1], slots));
}

void orr_formula_visit_slots(const OrrFormula *self, OrrSlotFunc visit, gpointer data)
{
    if (self->op == ORR_OP_LOCAL) {
        visit(self->index, data);
        return;
    }
    orr_sum_visit_slots(self->sums[0], visit, data);
    orr_sum_visit_slots(self->sums[1], visit, data);
}

static void append_key(GString *key, const OrrSum *sum)
{
    if (sum->constant)
        g_string_append_printf(key, "%" G_GINT64_FORMAT " ", sum->value);
    else
        g_string_append_printf(key, "(%d %u ", sum->op, sum->slot);
    for (guint i = 0; !sum->constant && i < sum->n_operands; i++)
        append_key(g_string_append_c(key, sum->operands[i]->sign), sum->operands[i]);
    g_string_append_c(key, ')');
}

char *orr_formula_dup_test_key(const OrrFormula *self)
{
    if (self->op == ORR_OP_LOCAL)
        return g_strdup_printf("%u.%u", self->index, self->local);
    GString *key = g_string_new(NULL);
    g_string_append_c(key, "=<>"[self->comparator / 2]);
    append_key(key, self->sums[0]);
    append_key(key, self->sums[1]);
    return g_string_free(key, FALSE);
}
