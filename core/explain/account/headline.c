#include "core/explain/account/fact-text.h"
#include "core/explain/account/words.h"
#include "core/explain/formula-text.h"

#include <glib/gi18n.h>

/* That an automaton is not in some state says nothing once its state has been named. */
static gboolean is_implied(const GArray *told, OrrFact fact)
{
    for (guint i = 0; i < told->len && fact.atom->op == ORR_OP_LOCAL && !fact.holds; i++) {
        const OrrFormula *other = g_array_index(told, OrrFact, i).atom;

        if (other->op == ORR_OP_LOCAL && other->index == fact.atom->index)
            return TRUE;
    }
    return FALSE;
}

/* What has just come about stands first. */
static char *dup_happenings(const OrrAccount *self, guint step)
{
    g_autoptr(GArray) fresh = orr_facts_new();
    g_autoptr(GArray) standing = orr_facts_new();

    for (guint i = 0; i < 2 * self->facts->len; i++) {
        OrrFact fact = g_array_index(self->facts, OrrFact, i % self->facts->len);
        gboolean first_pass = i < self->facts->len;

        if (fact.step == step && orr_account_is_fresh(self, fact) == first_pass &&
            !is_implied(fresh, fact) && !is_implied(standing, fact))
            g_array_append_val(first_pass ? fresh : standing, fact);
    }

    g_autofree char *news = orr_account_dup_facts(self, fresh, TRUE);
    g_autofree char *rest = orr_account_dup_facts(self, standing, FALSE);
    if (news && rest)
        return orr_phrase_fill(_("{news} while {facts}"), "news", news, "facts", rest, NULL);
    return g_strdup(news ? news : rest);
}

/* Of an awaited signal or local state. */
static gboolean has_come_before(const OrrAccount *self)
{
    g_autoptr(GArray) facts = orr_facts_new();

    for (guint step = 0; step < self->awaited.since; step++) {
        OrrInstant instant = orr_instant_at(self->trace, step);

        if (orr_instant_settle(&instant, self->awaited.formula, facts))
            return TRUE;
    }
    return FALSE;
}

static const char *word_awaited(const OrrAccount *self)
{
    gboolean value = self->awaited.value, possible = self->no_return == ORR_NOT_FOUND;

    /* Translators: these are clauses, which follow "From step 3 on" or "but then". */
    if (self->awaited.formula->op == ORR_OP_SIGNAL && value && has_come_before(self))
        return _("{name} never comes again");
    if (self->awaited.formula->op == ORR_OP_SIGNAL)
        return value ? _("{name} never comes") : _("{name} stays on for ever");
    if (self->awaited.formula->op == ORR_OP_LOCAL && value && has_come_before(self))
        return _("{name} never gets back to {local}");
    if (self->awaited.formula->op == ORR_OP_LOCAL)
        return value ? _("{name} never gets to {local}") : _("{name} never leaves {local}");
    if (!value)
        return _("“{formula}” stays true for ever");
    return possible || self->trace->loop >= 0 ? _("“{formula}” never comes true")
                                              : _("“{formula}” can never come true");
}

static char *dup_awaited(const OrrAccount *self)
{
    const OrrFormula *node = self->awaited.formula;
    const OrrSystem *system = self->trace->system;
    g_autofree char *formula = orr_formula_text_dup_formula(node);
    const char *name = node->op == ORR_OP_SIGNAL
                           ? orr_scope_get_signal(system->scope, node->index)->name
                       : node->op == ORR_OP_LOCAL ? system->automata[node->index].name
                                                  : NULL;

    return orr_phrase_fill(word_awaited(self), "formula", formula, "name", name, "local",
                           node->local_name, NULL);
}

char *orr_account_dup_headline(const OrrAccount *self)
{
    g_autofree char *never = self->awaited.formula ? dup_awaited(self) : NULL;

    if (self->facts->len == 0)
        return orr_phrase_fill(
            never ? _("From step {step} on, {never}.") : _("The run gets to step {step}."), "step",
            orr_numeral(never ? self->awaited.since : self->trace->n_steps - 1).text, "never",
            never, NULL);

    guint first = g_array_index(self->facts, OrrFact, 0).step;
    g_autofree char *early = dup_happenings(self, first);
    g_autofree char *late = dup_happenings(self, self->deciding);
    const char *sentence = _("At step {step}, {facts}.");

    if (never && self->awaited.since != self->deciding)
        sentence = _("At step {step}, {facts}; from step {since} on, {never}.");
    else if (never)
        sentence = self->holds ? _("At step {step}, {facts}, and then {never}.")
                               : _("At step {step}, {facts}, but then {never}.");
    else if (first != self->deciding && self->overdue)
        sentence = _("At step {first}, {early}; by the deadline at step {step}, {facts}.");
    else if (first != self->deciding)
        sentence = _("At step {first}, {early}; at step {step}, {facts}.");
    else if (self->recurs)
        sentence = _("At step {step}, and again in every round, {facts}.");
    return orr_phrase_fill(sentence, "step", orr_numeral(self->deciding).text, "facts", late,
                           "first", orr_numeral(first).text, "early", early, "since",
                           orr_numeral(self->awaited.since).text, "never", never, NULL);
}

char *orr_account_dup_summary(const OrrAccount *self)
{
    g_autofree char *headline = orr_account_dup_headline(self);
    g_autofree char *cause = orr_account_dup_cause(self);

    return g_strjoin(" ", headline, *cause ? cause : NULL, NULL);
}
