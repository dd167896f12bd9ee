/* Sums and resolved conditions as another checker's expressions. */
#include "core/export/translation.h"

static void append_number(GString *out, gint64 value)
{
    g_string_append_printf(out, value < 0 ? "(%" G_GINT64_FORMAT ")" : "%" G_GINT64_FORMAT, value);
}

void orr_translation_append_value(const OrrTranslation *self, GString *out, guint slot, guint value)
{
    if (slot < self->system->n_automata)
        g_string_append(out, self->locals[slot][value]);
    else
        append_number(out, orr_scope_get_number(self->system->scope, slot)->from + value);
}

void orr_translation_append_at(const OrrTranslation *self, GString *out, guint slot, guint value)
{
    g_string_append(out, self->slots[slot]);
    g_string_append(out, self->dialect->equals_sign);
    orr_translation_append_value(self, out, slot, value);
}

static void note_bounds(OrrTranslation *self, gint64 lowest, gint64 highest)
{
    self->overflows |= lowest < -G_MAXINT32 || highest > G_MAXINT32;
}

/* The other checkers round towards zero, so a dividend is first lifted above it. */
static void append_division(OrrTranslation *self, GString *out, const OrrSum *dividend,
                            const OrrSum *divisor)
{
    gint64 lift = MAX(0, -orr_sum_apply('/', dividend->lowest, divisor->value));

    note_bounds(self, -lift * divisor->value, dividend->highest + lift * divisor->value);
    note_bounds(self, 0, divisor->value);
    if (lift > 0)
        g_string_append_printf(out, " + %" G_GINT64_FORMAT, lift * divisor->value);
    g_string_append_printf(out, ")%s%" G_GINT64_FORMAT,
                           divisor->sign == '/' ? " / " : self->dialect->modulo_sign,
                           divisor->value);
    if (lift > 0 && divisor->sign == '/')
        g_string_append_printf(out, " - %" G_GINT64_FORMAT, lift);
}

static void append_sum(OrrTranslation *self, GString *out, const OrrSum *sum)
{
    note_bounds(self, sum->lowest, sum->highest);
    if (sum->constant) {
        append_number(out, sum->value);
        return;
    }
    if (sum->op == ORR_SUM_SLOT) {
        g_string_append(out, self->slots[sum->slot]);
        return;
    }
    OrrSum so_far = *sum->operands[0];
    g_string_append(out, sum->op == ORR_SUM_NEGATIVE ? "(0 - " : "");
    for (guint i = 1; i < sum->n_operands; i++)
        g_string_append(out, strchr("/%", sum->operands[i]->sign) ? "((" : "(");
    append_sum(self, out, sum->operands[0]);
    for (guint i = 1; i < sum->n_operands; i++) {
        const OrrSum *operand = sum->operands[i];
        if (strchr("/%", operand->sign)) {
            append_division(self, out, &so_far, operand);
        } else {
            g_string_append_printf(out, " %c ", operand->sign);
            append_sum(self, out, operand);
        }
        g_string_append_c(out, ')');
        orr_sum_widen(&so_far, operand);
        note_bounds(self, so_far.lowest, so_far.highest);
    }
    g_string_append(out, sum->op == ORR_SUM_NEGATIVE ? ")" : "");
}

/* Begins "(sum sign bound ? bound : ". */
static void begin_limit(OrrTranslation *self, GString *out, const OrrSum *sum, char sign,
                        gint64 bound)
{
    g_string_append_c(out, '(');
    append_sum(self, out, sum);
    g_string_append_printf(out, " %c ", sign);
    append_number(out, bound);
    g_string_append(out, self->dialect->choice_sign);
    append_number(out, bound);
    g_string_append(out, " : ");
}

void orr_translation_append_assigned(OrrTranslation *self, GString *out,
                                     const OrrAssignment *assignment)
{
    const OrrSum *variable = assignment->variable, *value = assignment->value;
    gboolean low = value->lowest<variable->lowest, high = value->highest> variable->highest;

    if (value->constant) {
        append_number(out, CLAMP(value->value, variable->lowest, variable->highest));
        return;
    }
    if (low)
        begin_limit(self, out, value, '<', variable->lowest);
    if (high)
        begin_limit(self, out, value, '>', variable->highest);
    append_sum(self, out, value);
    g_string_append(out, low && high ? "))" : low || high ? ")" : "");
}

void orr_translation_append_older(const OrrTranslation *self, GString *out, guint automaton)
{
    const OrrComponent *component = &self->system->automata[automaton];
    const OrrDialect *dialect = self->dialect;
    const char *age = self->slots[component->age_slot];

    g_string_append_printf(out, "((%s", dialect->truth[FALSE]);
    for (guint q = 0; q < component->n_locals; q++) {
        if (component->locals[q].max_age == 1)
            continue;
        g_string_append(out, dialect->or_sign);
        orr_translation_append_at(self, out, automaton, q);
        g_string_append_printf(out, "%s%s < %u", dialect->and_sign, age,
                               component->locals[q].max_age);
    }
    g_string_append_printf(out, ")%s%s + 1 : %s)", dialect->choice_sign, age, age);
}

static void append_active(OrrTranslation *self, GString *out, guint signal)
{
    OrrSignalNames *names = &self->signals[signal];
    names->is_read = names->picked != NULL;
    if (names->emitted && names->picked)
        g_string_append_printf(out, "(%s%s%s)", names->emitted, self->dialect->or_sign,
                               names->picked);
    else
        g_string_append(out, names->emitted ? names->emitted : names->picked);
}

static void append_test(OrrTranslation *self, GString *out, const OrrFormula *test)
{
    g_string_append_c(out, '(');
    if (test->op == ORR_OP_LOCAL) {
        orr_translation_append_at(self, out, test->index, test->local);
    } else {
        append_sum(self, out, test->sums[0]);
        if (test->comparator == ORR_COMPARATOR_EQUAL)
            g_string_append(out, self->dialect->equals_sign);
        else
            g_string_append_printf(out, " %s ", orr_comparator_get_sign(test->comparator, FALSE));
        append_sum(self, out, test->sums[1]);
    }
    g_string_append_c(out, ')');
}

/* Whether a condition can mean one thing of a state and another of a step. */
static gboolean has_emitted_input(const OrrSystem *system)
{
    for (guint i = 0; i < system->n_signals; i++)
        if (orr_scope_get_signal(system->scope, i)->input &&
            orr_scope_get_signal(system->scope, i)->emitted)
            return TRUE;
    return FALSE;
}

static const char *define(OrrTranslation *self, const OrrFormula *node, gboolean of_step)
{
    const char **names = &self->definitions[2 * (gsize)node->index], *const *form =
                                                                         self->dialect->definition;
    guint own = of_step ? 1 : 0;

    if (!names[own] && names[1 - own] && !has_emitted_input(self->system))
        names[own] = names[1 - own];
    if (names[own])
        return names[own];
    g_autoptr(GString) body = g_string_new(NULL);
    orr_translation_append_formula(self, body, node->inner, of_step);
    names[own] = orr_translation_take_name(self, self->dialect->definition_prefix, node->name);
    g_string_append_printf(self->defined, "%s%s%s%s%s\n", form[0], names[own], form[1], body->str,
                           form[2]);
    return names[own];
}

static void append_chain(OrrTranslation *self, GString *out, const OrrFormula *node,
                         gboolean of_step)
{
    const OrrDialect *dialect = self->dialect;
    const char *sign = node->op == ORR_OP_AND   ? dialect->and_sign
                       : node->op == ORR_OP_IFF ? dialect->iff_sign
                                                : dialect->or_sign;

    for (guint i = 0; i < node->n_operands; i++) {
        g_string_append(out, i == 0 ? "(" : sign);
        g_string_append(out, node->op == ORR_OP_IMPLIES && i + 1 < node->n_operands ? "! " : "");
        orr_translation_append_formula(self, out, node->operands[i], of_step);
    }
    g_string_append_c(out, ')');
}

void orr_translation_append_formula(OrrTranslation *self, GString *out, const OrrFormula *node,
                                    gboolean of_step)
{
    switch (node->op) {
    case ORR_OP_TRUE:
    case ORR_OP_FALSE:
        g_string_append(out, self->dialect->truth[node->op == ORR_OP_TRUE]);
        break;
    case ORR_OP_SIGNAL:
        if (of_step)
            append_active(self, out, node->index);
        else
            g_string_append(out, self->signals[node->index].emitted);
        break;
    case ORR_OP_LOCAL:
    case ORR_OP_COMPARE:
        append_test(self, out, node);
        break;
    case ORR_OP_DEFINED:
        g_string_append(out, define(self, node, of_step));
        break;
    case ORR_OP_NOT:
        /* "!!" is an operator of its own in Promela. */
        g_string_append(out, node->operands[0]->op == ORR_OP_NOT ? "! " : "!");
        orr_translation_append_formula(self, out, node->operands[0], of_step);
        break;
    default:
        append_chain(self, out, node, of_step);
    }
}
