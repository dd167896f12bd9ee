/* In "n < m + 1" the + is "or". Whoever writes that means arithmetic, so it is an error. */
#include "core/logic/binder.h"

#include <glib/gi18n.h>

/* Lends the atom at one end of a node; or NULL if a bracket or an operator is there. */
static const OrrFormula *get_edge(const OrrFormula *node, gboolean right)
{
    if (node->bracketed || !orr_formula_has_value(node) || node->op == ORR_OP_IN ||
        orr_formula_is(node, ORR_KIND_UNTIL))
        return NULL;
    if (node->n_operands == 0)
        return node;
    if (right)
        return get_edge(node->operands[node->n_operands - 1], TRUE);
    gboolean infix = orr_formula_is(node, ORR_KIND_CHAIN | ORR_KIND_LINEAR_INFIX);
    return infix ? get_edge(node->operands[0], FALSE) : NULL;
}

/* All copies of a family have the same variables, so the first will do. */
static guint find_variable(const OrrBinder *self, const OrrFormula *atom)
{
    if (atom->op == ORR_OP_SIGNAL)
        return atom->name_index ? ORR_NOT_FOUND
                                : orr_scope_find_variable(self->scope, self->automaton, atom->name);
    if (atom->op != ORR_OP_LOCAL)
        return ORR_NOT_FOUND;
    guint owner = atom->name_index ? orr_scope_find_family(self->scope, atom->name)
                                   : orr_scope_find_automaton(self->scope, atom->name);
    return orr_scope_find_own_variable(self->scope, owner, atom->local_name);
}

static gboolean is_bare_number(const OrrBinder *self, const OrrFormula *atom)
{
    gint64 value;

    if (atom->op == ORR_OP_TRUE || atom->op == ORR_OP_FALSE)
        return g_ascii_isdigit(self->text[atom->span.start]);
    return atom->op == ORR_OP_NUMBER || find_variable(self, atom) != ORR_NOT_FOUND ||
           (atom->op == ORR_OP_SIGNAL && orr_scope_find_constant(self->scope, atom->name, &value));
}

/* "A = q" compares no numbers. */
static gboolean is_comparison(const OrrBinder *self, const OrrFormula *atom)
{
    return atom->op == ORR_OP_COMPARE && !orr_binder_compares_automaton(self, atom);
}

static char *dup_enclosed(const OrrBinder *self, OrrSpan span, const char *brackets)
{
    return g_strdup_printf("%c%.*s%c", brackets[0], (int)(span.end - span.start),
                           self->text + span.start, brackets[1]);
}

static void report(OrrBinder *self, const OrrFormula *number, OrrSpan sum, gboolean is_or)
{
    guint slot = find_variable(self, number);
    gboolean is_flag =
        slot != ORR_NOT_FOUND && orr_number_is_flag(orr_scope_get_number(self->scope, slot));
    g_autofree char *arithmetic = dup_enclosed(self, sum, "[]");
    g_autofree char *condition = dup_enclosed(self, number->span, "()");
    const char *cause = is_or ? _("Outside square brackets “+” means “or”.")
                              : _("Outside square brackets “*” means “and”.");

    OrrProblem *problem =
        is_flag ? orr_binder_report(
                      self, ORR_PROBLEM_SYNTAX, number->span,
                      /* Translators: %1$s is a whole sentence. */
                      _("%1$s If that is meant, write “%2$s”. For arithmetic write “%3$s”."), cause,
                      condition, arithmetic)
                : orr_binder_report(self, ORR_PROBLEM_SYNTAX, sum,
                                    /* Translators: %1$s is a whole sentence. */
                                    _("%1$s For arithmetic write “%2$s”."), cause, arithmetic);
    problem->suggestion = g_strdup(is_flag ? condition : arithmetic);
}

void orr_binder_check_neighbours(OrrBinder *self, const OrrFormula *chain)
{
    for (guint i = 1; i < chain->n_operands; i++) {
        const OrrFormula *left = get_edge(chain->operands[i - 1], TRUE);
        const OrrFormula *right = get_edge(chain->operands[i], FALSE);
        if (!left || !right)
            continue;
        if (is_comparison(self, left) && is_bare_number(self, right)) {
            report(self, right, (OrrSpan){left->sums[1]->span.start, right->span.end},
                   chain->op == ORR_OP_OR);
            return;
        }
        if (is_comparison(self, right) && is_bare_number(self, left)) {
            report(self, left, (OrrSpan){left->span.start, right->sums[0]->span.end},
                   chain->op == ORR_OP_OR);
            return;
        }
    }
}
