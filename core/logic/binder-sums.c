/* The binding of sums, and of the indices of names. */
#include "core/logic/binder.h"

#include "core/base/text.h"

#include <glib/gi18n.h>

OrrProblem *orr_binder_report(OrrBinder *self, OrrProblemKind kind, OrrSpan span,
                              const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    OrrProblem *problem =
        orr_problems_add_valist(self->problems, ORR_SEVERITY_ERROR, kind, format, arguments);
    va_end(arguments);

    orr_problem_set_text(problem, self->text, span);
    return problem;
}

static gboolean is_plain_name(const OrrSum *sum)
{
    return sum->op == ORR_SUM_NAME && !sum->index && !sum->indexed && !sum->member;
}

void orr_sum_substitute(OrrSum *self, const char *index, gint64 value)
{
    if (!self)
        return;
    if (is_plain_name(self) && g_str_equal(self->name, index)) {
        g_clear_pointer(&self->name, g_free);
        self->op = ORR_SUM_NUMBER;
        self->value = value;
    }
    orr_sum_substitute(self->index, index, value);
    for (guint i = 0; i < self->n_operands; i++)
        orr_sum_substitute(self->operands[i], index, value);
}

gboolean orr_binder_fold_index(OrrBinder *self, char **name, OrrSum **index)
{
    if (!orr_binder_fold_constant(self, *index))
        return FALSE;
    g_autofree char *stem = *name;
    *name = g_strdup_printf("%s[%" G_GINT64_FORMAT "]", stem, (*index)->value);
    g_clear_pointer(index, orr_sum_free);
    return TRUE;
}

static gboolean report_too_large(OrrBinder *self, const OrrSum *sum)
{
    orr_binder_report(self, ORR_PROBLEM_LIMIT, sum->span,
                      _("This number is too large: the limit is 10^15, either side of zero."));
    return FALSE;
}

static gboolean fold_divisor(OrrBinder *self, OrrSum *divisor)
{
    if (!orr_binder_fold_sum(self, divisor))
        return FALSE;
    if (divisor->constant && divisor->value > 0)
        return TRUE;
    g_autofree char *value = g_strdup_printf("%" G_GINT64_FORMAT, divisor->value);
    if (divisor->constant)
        orr_binder_report(self, ORR_PROBLEM_SYNTAX, divisor->span,
                          _("A divisor must be positive, and this one is %s."), value);
    else
        orr_binder_report(self, ORR_PROBLEM_SYNTAX, divisor->span,
                          _("A divisor must be constant: made of numbers, constants and indices."));
    return FALSE;
}

static gboolean fold_operands(OrrBinder *self, OrrSum *sum)
{
    gboolean constant = TRUE;

    for (guint i = 0; i < sum->n_operands; i++) {
        OrrSum *operand = sum->operands[i];
        gboolean divides = operand->sign == '/' || operand->sign == '%';
        if (!(divides ? fold_divisor(self, operand) : orr_binder_fold_sum(self, operand)))
            return FALSE;
        constant &= operand->constant;
    }
    if (!constant)
        return TRUE;
    if (!orr_sum_find_bounds(sum))
        return report_too_large(self, sum);
    sum->constant = TRUE;
    sum->value = sum->lowest;
    return TRUE;
}

gboolean orr_binder_fold_sum(OrrBinder *self, OrrSum *sum)
{
    if (sum->n_operands > 0)
        return fold_operands(self, sum);
    if (sum->index) {
        sum->name_span.end = sum->index->span.end;
        sum->indexed = orr_binder_fold_index(self, &sum->name, &sum->index);
        return sum->indexed;
    }
    if (is_plain_name(sum) && orr_scope_find_constant(self->scope, sum->name, &sum->value))
        sum->op = ORR_SUM_NUMBER;
    if (sum->op != ORR_SUM_NUMBER)
        return TRUE;
    sum->constant = TRUE;
    sum->lowest = sum->highest = sum->value;
    return sum->value <= ORR_MAX_NUMBER || report_too_large(self, sum);
}

static const OrrSum *find_name(const OrrSum *sum)
{
    for (guint i = 0; i < sum->n_operands; i++)
        if (!sum->operands[i]->constant)
            return find_name(sum->operands[i]);
    return sum;
}

static void report_not_constant(OrrBinder *self, const OrrSum *name)
{
    const GPtrArray *constants = orr_scope_get_drawn(self->scope)->constants;
    g_autofree const char **known = g_new(const char *, constants->len + 1);
    guint n_known = 0;

    if (name->member ||
        orr_scope_find_variable(self->scope, self->automaton, name->name) != ORR_NOT_FOUND) {
        orr_binder_report(self, ORR_PROBLEM_NAME, name->span,
                          _("This number must be constant: made of numbers, constants and indices, "
                            "with no variable."));
        return;
    }
    for (; n_known < constants->len; n_known++)
        known[n_known] = ((const OrrConstant *)constants->pdata[n_known])->name;
    const char *nearest = orr_text_nearest(name->name, known, n_known);
    OrrProblem *problem =
        nearest ? orr_binder_report(self, ORR_PROBLEM_UNDECLARED_CONSTANT, name->name_span,
                                    _("“%1$s” is no constant or index. Did you mean “%2$s”?"),
                                    name->name, nearest)
                : orr_binder_report(self, ORR_PROBLEM_UNDECLARED_CONSTANT, name->name_span,
                                    _("“%s” is no constant or index."), name->name);
    problem->suggestion = g_strdup(nearest);
    problem->detail = g_strdup(name->name);
}

gboolean orr_binder_fold_constant(OrrBinder *self, OrrSum *sum)
{
    if (!orr_binder_fold_sum(self, sum))
        return FALSE;
    if (!sum->constant)
        report_not_constant(self, find_name(sum));
    return sum->constant;
}

static void substitute_own_index(const OrrBinder *self, OrrSum *root)
{
    gint64 value;
    const char *index = orr_scope_get_index(self->scope, self->automaton, &value);

    if (index)
        orr_sum_substitute(root, index, value);
}

gboolean orr_binder_bind_sum(OrrBinder *self, OrrSum *root)
{
    substitute_own_index(self, root);
    return orr_binder_fold_sum(self, root);
}

gboolean orr_binder_read_number(OrrBinder *self, gint64 *value)
{
    g_autoptr(OrrSum) root = orr_sum_parse(self->text, self->problems);

    substitute_own_index(self, root);
    if (!root || !orr_binder_fold_constant(self, root))
        return FALSE;
    *value = root->value;
    return TRUE;
}

char *orr_binder_dup_name(OrrBinder *self)
{
    if (!strchr(self->text, '['))
        return g_strdup(self->text);
    g_autoptr(OrrSum) root = orr_sum_parse(self->text, self->problems);
    if (!root)
        return NULL;
    if (!root->index || root->member) {
        orr_binder_report(self, ORR_PROBLEM_NAME, root->span,
                          _("A name may carry one index, at its end, as in “fork[i]”."));
        return NULL;
    }
    return orr_binder_bind_sum(self, root) ? g_steal_pointer(&root->name) : NULL;
}
