#include "core/logic/sum.h"

OrrSum *orr_sum_new(OrrSumOp op)
{
    OrrSum *self = g_new0(OrrSum, 1);
    self->op = op;
    return self;
}

OrrSum *orr_sum_new_number(gint64 value)
{
    OrrSum *self = orr_sum_new(ORR_SUM_NUMBER);
    self->constant = TRUE;
    self->value = self->lowest = self->highest = value;
    return self;
}

void orr_sum_add_operand(OrrSum *self, OrrSum *operand)
{
    guint n = self->n_operands;
    if ((n & (n - 1)) == 0)
        self->operands = g_renew(OrrSum *, self->operands, MAX(2 * n, 1));
    self->operands[self->n_operands++] = operand;
}

OrrSum *orr_sum_copy(const OrrSum *self)
{
    if (!self)
        return NULL;
    OrrSum *copy = g_memdup2(self, sizeof *self);
    copy->name = g_strdup(self->name);
    copy->member = g_strdup(self->member);
    copy->index = orr_sum_copy(self->index);
    copy->n_operands = 0;
    copy->operands = NULL;
    for (guint i = 0; i < self->n_operands; i++)
        orr_sum_add_operand(copy, orr_sum_copy(self->operands[i]));
    return copy;
}

void orr_sum_free(OrrSum *self)
{
    if (!self)
        return;
    for (guint i = 0; i < self->n_operands; i++)
        orr_sum_free(self->operands[i]);
    orr_sum_free(self->index);
    g_free(self->operands);
    g_free(self->name);
    g_free(self->member);
    g_free(self);
}

gint64 orr_sum_apply(char sign, gint64 left, gint64 right)
{
    if (sign == '+')
        return left + right;
    if (sign == '-')
        return left - right;
    if (sign == '*')
        return left * right;
    g_assert(right > 0);
    gint64 remainder = (left % right + right) % right;
    return sign == '%' ? remainder : (left - remainder) / right;
}

gint64 orr_sum_evaluate(const OrrSum *self, const guint *slots)
{
    if (self->constant)
        return self->value;
    if (self->op == ORR_SUM_SLOT)
        return self->lowest + slots[self->slot];

    gint64 value = orr_sum_evaluate(self->operands[0], slots);
    for (guint i = 1; i < self->n_operands; i++) {
        const OrrSum *operand = self->operands[i];
        value = orr_sum_apply(operand->sign, value, orr_sum_evaluate(operand, slots));
    }
    return self->op == ORR_SUM_NEGATIVE ? -value : value;
}

static double get_magnitude(const OrrSum *self)
{
    return (double)MAX(ABS(self->lowest), ABS(self->highest));
}

/* Every operation but % is monotone in each operand, so its extremes are at the corners. */
gboolean orr_sum_widen(OrrSum *self, const OrrSum *operand)
{
    char sign = operand->sign;

    if (sign == '%' && self->lowest != self->highest) {
        self->lowest = 0;
        self->highest = operand->highest - 1;
        return TRUE;
    }
    if (sign == '*' && get_magnitude(self) * get_magnitude(operand) > (double)ORR_MAX_NUMBER)
        return FALSE;
    gint64 lowest = G_MAXINT64, highest = G_MININT64;
    for (guint corner = 0; corner < 4; corner++) {
        gint64 value = orr_sum_apply(sign, corner & 1 ? self->lowest : self->highest,
                                     corner & 2 ? operand->lowest : operand->highest);
        lowest = MIN(lowest, value);
        highest = MAX(highest, value);
    }
    self->lowest = lowest;
    self->highest = highest;
    return get_magnitude(self) <= (double)ORR_MAX_NUMBER;
}

gboolean orr_sum_find_bounds(OrrSum *self)
{
    if (self->n_operands == 0)
        return TRUE;
    const OrrSum *first = self->operands[0];
    gboolean negative = self->op == ORR_SUM_NEGATIVE;

    self->lowest = negative ? -first->highest : first->lowest;
    self->highest = negative ? -first->lowest : first->highest;
    for (guint i = 1; i < self->n_operands; i++)
        if (!orr_sum_widen(self, self->operands[i]))
            return FALSE;
    return TRUE;
}

void orr_sum_visit_slots(const OrrSum *self, OrrSlotFunc visit, gpointer data)
{
    if (self->op == ORR_SUM_SLOT)
        visit(self->slot, data);
    for (guint i = 0; i < self->n_operands; i++)
        orr_sum_visit_slots(self->operands[i], visit, data);
}

static void append_name(GString *out, const OrrSum *self)
{
    if (self->indexed)
        orr_name_append_indexed(out, self->name, ORR_TOKEN_TERM, ORR_SYNTAX_LTL);
    else
        orr_name_append(out, self->name,
                        self->op == ORR_SUM_NUMBER && g_ascii_isdigit(*self->name)
                            ? ORR_TOKEN_NUMBER
                        : self->member ? ORR_TOKEN_AUTOMATON
                                       : ORR_TOKEN_SIGNAL,
                        ORR_SYNTAX_LTL);
    if (self->index) {
        g_string_append_c(out, '[');
        orr_sum_append(out, self->index);
        g_string_append_c(out, ']');
    }
    if (self->member) {
        g_string_append_c(out, '.');
        orr_name_append(out, self->member, ORR_TOKEN_LOCAL, ORR_SYNTAX_SUM);
    }
}

static gboolean needs_brackets(const OrrSum *operand, const OrrSum *parent)
{
    if (parent->op == ORR_SUM_NEGATIVE)
        return operand->n_operands > 0 || (!operand->name && operand->value < 0);
    return operand->op == ORR_SUM_TERMS || operand->op == parent->op;
}

void orr_sum_append(GString *out, const OrrSum *self)
{
    if (self->name)
        append_name(out, self);
    else if (self->op == ORR_SUM_NUMBER)
        g_string_append_printf(out, "%" G_GINT64_FORMAT, self->value);
    else if (self->op == ORR_SUM_NEGATIVE)
        g_string_append_c(out, '-');

    for (guint i = 0; i < self->n_operands; i++) {
        gboolean bracketed = needs_brackets(self->operands[i], self);
        if (i > 0)
            g_string_append_printf(out, " %c ", self->operands[i]->sign);
        g_string_append(out, bracketed ? "(" : "");
        orr_sum_append(out, self->operands[i]);
        g_string_append(out, bracketed ? ")" : "");
    }
}

static gboolean is_term(const OrrSum *self)
{
    for (guint i = 0; i < self->n_operands; i++) {
        const OrrSum *operand = self->operands[i];
        if ((i > 0 && strchr("+*", operand->sign)) || needs_brackets(operand, self) ||
            !is_term(operand))
            return FALSE;
    }
    return TRUE;
}

void orr_sum_append_term(GString *out, const OrrSum *self)
{
    gboolean bracketed = !is_term(self);

    g_string_append(out, bracketed ? "[" : "");
    orr_sum_append(out, self);
    g_string_append(out, bracketed ? "]" : "");
}

gboolean orr_comparator_holds(OrrComparator self, gint64 left, gint64 right)
{
    gboolean holds[] = {left == right, left<right, left> right};
    return holds[self / 2] != (gboolean)(self % 2);
}

const char *orr_comparator_get_sign(OrrComparator self, gboolean symbol)
{
    static const char *const signs[][2] = {{"=", "="},  {"!=", "≠"}, {"<", "<"},
                                           {">=", "≥"}, {">", ">"},  {"<=", "≤"}};
    return signs[self][symbol ? 1 : 0];
}

guint orr_assignment_evaluate(const OrrAssignment *self, const guint *slots)
{
    gint64 value = orr_sum_evaluate(self->value, slots);
    const OrrSum *variable = self->variable;
    return (guint)(CLAMP(value, variable->lowest, variable->highest) - variable->lowest);
}

const OrrAssignment *orr_assignments_find(const GArray *assignments, guint slot)
{
    for (guint i = 0; assignments && i < assignments->len; i++)
        if (g_array_index(assignments, OrrAssignment, i).variable->slot == slot)
            return &g_array_index(assignments, OrrAssignment, i);
    return NULL;
}
