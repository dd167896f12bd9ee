#include "core/explain/rule-text.h"

#include "core/explain/phrase.h"

#include <glib/gi18n.h>

/* A conjunction of operands and their negations, which borrows them. */
typedef struct {
    guint n_parts;
    OrrFormula *parts[3];
    OrrFormula negations[3];
    OrrFormula *negated[3];
} Term;

static void add_part(Term *self, const OrrFormula *formula, gboolean value)
{
    guint i = self->n_parts++;
    self->negated[i] = (OrrFormula *)formula;
    self->negations[i] = (OrrFormula){ORR_OP_NOT, .n_operands = 1, &self->negated[i]};
    if (value)
        self->parts[i] = self->negated[i];
    else
        self->parts[i] = formula->op == ORR_OP_NOT ? formula->operands[0] : &self->negations[i];
}

static OrrFormula get_formula(Term *self)
{
    if (self->n_parts == 1)
        return *self->parts[0];
    return (OrrFormula){ORR_OP_AND, .n_operands = self->n_parts, self->parts};
}

/* A clause that hits needs the earlier ones that block to fail. Where the hit is a nested search,
 * as in "¬EF p", it implies that already. */
static char *dup_cond1(const OrrRule *rule, const OrrFormula *node, OrrPrintFlags flags)
{
    Term terms[3] = {0};
    OrrFormula alternatives[3], *operands[3];
    guint n = 0;
    for (guint i = 0; i < rule->n_clauses; i++) {
        const OrrClause *hit = &rule->clauses[i];
        if (hit->outcome != ORR_OUTCOME_HIT)
            continue;
        add_part(&terms[n], hit->formula, hit->value);
        for (guint j = 0; j < i && hit->formula != node->inner; j++)
            if (rule->clauses[j].outcome != ORR_OUTCOME_HIT)
                add_part(&terms[n], rule->clauses[j].formula, !rule->clauses[j].value);
        alternatives[n] = get_formula(&terms[n]);
        operands[n] = &alternatives[n];
        n++;
    }
    if (n == 0)
        return g_strdup("false");
    OrrFormula any = {ORR_OP_OR, .n_operands = n, operands};
    return orr_phrase_dup_formula(n == 1 ? operands[0] : &any, flags);
}

/* The search goes on where no clause applies. A hit that comes before any clause that blocks goes
 * without saying, as does a nested search. The clauses test the last operand first. */
static char *dup_cond2(const OrrRule *rule, const OrrFormula *node, OrrPrintFlags flags)
{
    Term term = {0};
    guint first = 0;
    while (first < rule->n_clauses && rule->clauses[first].outcome == ORR_OUTCOME_HIT)
        first++;
    for (guint i = rule->n_clauses; i-- > first;)
        if (rule->clauses[i].formula != node->inner)
            add_part(&term, rule->clauses[i].formula, !rule->clauses[i].value);
    if (term.n_parts == 0)
        return g_strdup("true");
    OrrFormula all = get_formula(&term);
    return orr_phrase_dup_formula(&all, flags);
}

OrrRuleText *orr_rule_text_new(const OrrFormula *node, OrrSemantics semantics, OrrPrintFlags flags)
{
    OrrRule rule;
    if (!orr_rule_init(&rule, node, semantics))
        return NULL;
    OrrRuleText *self = g_new0(OrrRuleText, 1);
    self->cond1res = rule.cond1res;
    self->cycles = rule.cycles;
    g_autofree char *cond1 = dup_cond1(&rule, node, flags);
    if (rule.reach == ORR_REACH_FUTURE) {
        self->cond1 = g_steal_pointer(&cond1);
        self->cond2 = dup_cond2(&rule, node, flags);
    } else if (rule.reach == ORR_REACH_NEXT) {
        /* Translators: a condition on a state; %s is a formula. */
        self->cond1 = g_strdup_printf(_("one step was taken, and %s"), cond1);
        self->cond2 = g_strdup(_("no step was taken yet"));
    } else {
        /* Translators: a condition on a state; an automaton, and a formula. */
        self->cond1 = g_strdup_printf(_("%s has moved, and %s"), node->name, cond1);
        self->cond2 = g_strdup_printf(_("%s has not moved"), node->name);
    }
    return self;
}

void orr_rule_text_free(OrrRuleText *self)
{
    if (!self)
        return;
    g_free(self->cond1);
    g_free(self->cond2);
    g_free(self);
}
