/* Resolves variables: in comparisons, as conditions, and in assignments; and timers. */
#include "core/logic/resolver-private.h"

#include "core/base/text.h"

#include <glib/gi18n.h>

static void offer_variables(GPtrArray *known, const GPtrArray *variables)
{
    for (guint i = 0; i < variables->len; i++)
        g_ptr_array_add(known, ((OrrVariable *)variables->pdata[i])->name);
}

/* Lends the nearest of an automaton's own variables and, if wanted, the system's numbers. */
static const char *find_nearest(const OrrScope *scope, guint automaton, gboolean shared,
                                const char *name)
{
    const OrrDocument *drawn = orr_scope_get_drawn(scope);
    g_autoptr(GPtrArray) known = g_ptr_array_new();

    if (automaton != ORR_NOT_FOUND)
        offer_variables(known, orr_scope_get_drawn_automaton(scope, automaton)->variables);
    if (shared)
        offer_variables(known, drawn->variables);
    for (guint i = 0; shared && i < drawn->constants->len; i++)
        g_ptr_array_add(known, ((OrrConstant *)drawn->constants->pdata[i])->name);
    return orr_text_nearest(name, (gconstpointer)known->pdata, known->len);
}

static void suggest(OrrProblem *problem, const char *suggestion)
{
    if (!suggestion)
        return;
    g_autofree char *cause = problem->message;
    problem->message = g_strdup_printf(_("%s Did you mean “%s”?"), cause, suggestion);
    problem->suggestion = g_strdup(suggestion);
}

static void report_unknown(OrrPass *self, const OrrSum *sum)
{
    const OrrScope *scope = self->binder.scope;
    const char *name = sum->name;

    for (guint a = 0; a < orr_scope_get_n_automata(scope); a++) {
        guint slot = orr_scope_find_own_variable(scope, a, name);
        if (slot != ORR_NOT_FOUND) {
            suggest(orr_pass_report(
                        self, ORR_PROBLEM_NAME, sum->name_span,
                        _("“%s” is an automaton's own variable, and needs its automaton."), name),
                    orr_scope_get_number(scope, slot)->name);
            return;
        }
    }
    if (orr_scope_is_name_taken(scope, ORR_NOT_FOUND, name)) {
        orr_pass_report(
            self, ORR_PROBLEM_NAME, sum->name_span,
            _("“%s” is on or off, and is not a number. It stands alone, and “<=>” says that "
              "two conditions agree."),
            name);
    } else if (orr_scope_find_automaton(scope, name) != ORR_NOT_FOUND) {
        orr_pass_report(
            self, ORR_PROBLEM_NAME, sum->name_span,
            _("“%s” is an automaton, and is not a number. Follow it with a dot and one of "
              "its variables, or with “=” and one of its states."),
            name);
    } else {
        OrrProblem *problem = orr_pass_report(self, ORR_PROBLEM_UNDECLARED_NUMBER, sum->name_span,
                                              _("“%s” is no variable, constant or index."), name);
        problem->detail = g_strdup(name);
        suggest(problem, find_nearest(scope, self->binder.automaton, TRUE, name));
    }
}

static guint find_slot(OrrPass *self, const OrrSum *sum)
{
    const OrrScope *scope = self->binder.scope;

    if (!sum->member) {
        guint slot = orr_scope_find_variable(scope, self->binder.automaton, sum->name);
        if (slot == ORR_NOT_FOUND)
            report_unknown(self, sum);
        return slot;
    }
    OrrName owner =
        orr_pass_look_up(self, (OrrName){{ORR_TOKEN_AUTOMATON, sum->name_span}, sum->name});
    if (owner.role != ORR_ROLE_AUTOMATON)
        return ORR_NOT_FOUND;
    guint slot = orr_scope_find_own_variable(scope, owner.index, sum->member);
    if (slot == ORR_NOT_FOUND)
        suggest(orr_pass_report(self, ORR_PROBLEM_NAME, sum->member_span,
                                _("The automaton “%1$s” has no variable “%2$s”."), sum->name,
                                sum->member),
                find_nearest(scope, owner.index, FALSE, sum->member));
    return slot;
}

static void make_slot(const OrrPass *self, OrrSum *sum, guint slot)
{
    const OrrNumber *number = orr_scope_get_number(self->binder.scope, slot);

    sum->op = ORR_SUM_SLOT;
    sum->slot = slot;
    sum->lowest = number->from;
    sum->highest = number->to;
}

static gboolean resolve_sum(OrrPass *self, OrrSum *sum)
{
    if (sum->op == ORR_SUM_NAME) {
        guint slot = find_slot(self, sum);
        if (slot != ORR_NOT_FOUND)
            make_slot(self, sum, slot);
        return slot != ORR_NOT_FOUND;
    }
    for (guint i = 0; i < sum->n_operands; i++)
        if (!resolve_sum(self, sum->operands[i]))
            return FALSE;
    if (orr_sum_find_bounds(sum))
        return TRUE;
    orr_pass_report(self, ORR_PROBLEM_LIMIT, sum->span,
                    _("This number is too large: the limit is 10^15, either side of zero."));
    return FALSE;
}

void orr_pass_resolve_comparison(OrrPass *self, OrrFormula *node)
{
    if (resolve_sum(self, node->sums[0]))
        resolve_sum(self, node->sums[1]);
}

void orr_formula_recast(OrrFormula *self, OrrOp op)
{
    if (!self->written)
        self->written = orr_formula_copy(self);
    self->op = op;
}

/* Makes the node "slot >= least". */
static void make_threshold(OrrPass *self, OrrFormula *node, guint slot, gint64 least)
{
    orr_formula_recast(node, ORR_OP_COMPARE);
    orr_sum_free(node->sums[0]);
    node->sums[0] = orr_sum_new(ORR_SUM_SLOT);
    make_slot(self, node->sums[0], slot);
    node->sums[1] = orr_sum_new_number(least);
    node->comparator = ORR_COMPARATOR_AT_LEAST;
}

void orr_pass_resolve_timer(OrrPass *self, OrrFormula *node)
{
    if (self->subject == ORR_SUBJECT_ARC)
        make_threshold(self, node,
                       orr_scope_get_age_slot(self->binder.scope, self->binder.automaton),
                       node->sums[0]->value);
    else
        orr_pass_report(
            self, ORR_PROBLEM_SYNTAX, node->span,
            _("“after” stands only in the guard of an arc. For a deadline, LTL has “F[<=n]”."));
}

void orr_pass_resolve_flag(OrrPass *self, OrrFormula *node, guint slot)
{
    const OrrNumber *number = orr_scope_get_number(self->binder.scope, slot);
    g_autofree char *example =
        g_strdup_printf("%.*s > %" G_GINT64_FORMAT, (int)(node->span.end - node->name_span.start),
                        self->binder.text + node->name_span.start, number->from);

    if (orr_number_is_flag(number))
        make_threshold(self, node, slot, 1);
    else
        orr_pass_report(self, ORR_PROBLEM_NAME, node->span,
                        _("“%1$s” is a number, and only one of range 0..1 serves as a condition. "
                          "Compare it, as in “%2$s”."),
                        number->name, example);
}

static void resolve_assignment(OrrPass *self, const GArray *assignments, guint i,
                               GHashTable *assigned)
{
    OrrAssignment assignment = g_array_index(assignments, OrrAssignment, i);
    OrrSum *variable = assignment.variable;

    if (!orr_binder_bind_sum(&self->binder, variable) ||
        !orr_binder_bind_sum(&self->binder, assignment.value)) {
        self->n_errors++;
    } else if (variable->constant) {
        orr_pass_report(self, ORR_PROBLEM_NAME, variable->span,
                        _("A constant or an index cannot be assigned: only a variable can."));
    } else if (resolve_sum(self, variable) && resolve_sum(self, assignment.value)) {
        const OrrNumber *number = orr_scope_get_number(self->binder.scope, variable->slot);
        if (number->automaton != ORR_NOT_FOUND && number->automaton != self->binder.automaton)
            orr_pass_report(
                self, ORR_PROBLEM_NAME, variable->span,
                _("“%s” is another automaton's own variable, which can be read here but "
                  "not assigned."),
                number->name);
        else if (!g_hash_table_add(assigned, GUINT_TO_POINTER(variable->slot)))
            orr_pass_report(self, ORR_PROBLEM_NAME, variable->span,
                            _("This arc assigns “%s” twice. Its assignments all happen at once."),
                            number->name);
    }
}

const GArray *orr_resolver_add_assignments(OrrResolver *self, guint automaton, const OrrArc *arc,
                                           GPtrArray *problems)
{
    g_autoptr(GHashTable) assigned = g_hash_table_new(NULL, NULL);
    g_autoptr(GPtrArray) no_names = g_ptr_array_new();
    OrrPass pass = {self,
                    {self->scope, automaton, arc->assignments, self->budget, problems},
                    ORR_SUBJECT_ARC,
                    .bound_names = no_names};
    guint first = problems->len;
    GArray *assignments = orr_assignments_parse(arc->assignments, problems);

    if (assignments)
        g_ptr_array_add(self->assignments, assignments);
    for (guint i = 0; assignments && i < assignments->len && pass.n_errors < ORR_MAX_ERRORS_IN_TEXT;
         i++)
        resolve_assignment(&pass, assignments, i, assigned);
    orr_problems_locate(problems, first, arc->id, arc->source.line);
    return pass.n_errors > 0 ? NULL : assignments;
}
