#include "core/explain/account/fact-text.h"

#include "core/explain/formula-text.h"
#include "core/explain/number-text.h"

#include <glib/gi18n.h>

#define MAX_LISTED_FACTS 4

OrrNumeral orr_numeral(guint number)
{
    OrrNumeral numeral;

    g_snprintf(numeral.text, sizeof numeral.text, "%u", number);
    return numeral;
}

static const char *word_signal(const OrrAccount *self, OrrFact fact, guint subject)
{
    const OrrSystem *system = self->trace->system;
    guint signal = fact.atom->index;

    /* Translators: these are clauses, which follow "At step 3", "while" or "but". */
    if (orr_account_is_turn(self, signal))
        return fact.holds ? _("{runner} has its turn") : _("{runner} does not have its turn");
    if (fact.holds)
        return orr_account_find_emitter(self, signal, fact.step) != ORR_NOT_FOUND
                   ? _("{automaton} emits {name}")
                   : _("the input {name} is on");
    if (system->sources[signal]->len == 0)
        return _("the input {name} is off");
    return subject != ORR_NOT_FOUND ? _("{automaton}, in {actual}, does not emit {name}")
                                    : _("nothing emits {name}");
}

static gboolean is_shared(const OrrAccount *self, OrrFact fact)
{
    g_autoptr(GArray) slots = orr_formula_dup_slots(fact.atom);

    return slots->len == 1 &&
           orr_system_is_shared(self->trace->system, g_array_index(slots, guint, 0));
}

static const char *word_fact(const OrrAccount *self, OrrFact fact, guint subject, gboolean news)
{
    switch (fact.atom->op) {
    case ORR_OP_SIGNAL:
        return word_signal(self, fact, subject);
    case ORR_OP_LOCAL:
        if (fact.holds)
            return news ? _("{automaton} goes to {local}") : _("{automaton} is in {local}");
        return news ? _("{automaton} leaves {local} for {actual}")
                    : _("{automaton} is in {actual}, not in {local}");
    case ORR_OP_COMPARE:
        return subject != ORR_NOT_FOUND && is_shared(self, fact)
                   ? _("{numbers} (set by {automaton})")
                   : "{numbers}";
    case ORR_OP_TERMINAL:
        return fact.holds ? _("nothing can move any more") : _("something can still move");
    default:
        return fact.holds ? _("“{formula}” is true") : _("“{formula}” is false");
    }
}

char *orr_account_dup_fact(const OrrAccount *self, OrrFact fact, gboolean news)
{
    OrrInstant instant = orr_instant_at(self->trace, fact.step);
    const OrrSystem *system = instant.system;
    guint subject = orr_account_find_subject(self, fact);
    gboolean known = subject != ORR_NOT_FOUND;
    const OrrSignal *signal = fact.atom->op == ORR_OP_SIGNAL
                                  ? orr_scope_get_signal(system->scope, fact.atom->index)
                                  : NULL;
    g_autofree char *formula = orr_formula_text_dup_formula(fact.atom);
    g_autofree char *numbers = fact.atom->op == ORR_OP_COMPARE
                                   ? orr_number_text_dup_clauses(system, instant.slots, fact.atom)
                                   : NULL;

    return orr_phrase_fill(
        word_fact(self, fact, subject, news), "formula", formula, "numbers", numbers, "name",
        signal ? signal->name : NULL, "runner",
        signal && signal->turn_of != ORR_NOT_FOUND ? system->automata[signal->turn_of].name : NULL,
        "automaton", known ? system->automata[subject].name : NULL, "actual",
        known ? orr_instant_get_local(&instant, subject)->name : NULL, "local",
        fact.atom->op == ORR_OP_LOCAL ? system->automata[subject].locals[fact.atom->local].name
                                      : NULL,
        NULL);
}

static void add_constants(GPtrArray *clauses, const OrrScope *scope, const OrrSum *sum)
{
    gint64 value;

    if (sum->op == ORR_SUM_NUMBER && sum->name && orr_scope_find_constant(scope, sum->name, &value))
        g_ptr_array_add(clauses, g_strdup_printf("%s = %" G_GINT64_FORMAT, sum->name, value));
    for (guint i = 0; i < sum->n_operands; i++)
        add_constants(clauses, scope, sum->operands[i]);
}

/* Such as "CAP = 2", for each constant that the facts compare a variable with. */
static GPtrArray *dup_constants(const OrrScope *scope, const GArray *facts)
{
    GPtrArray *clauses = g_ptr_array_new_with_free_func(g_free);

    for (guint i = 0; i < facts->len; i++) {
        const OrrFormula *atom = g_array_index(facts, OrrFact, i).atom;
        g_autoptr(GArray) slots = atom->op == ORR_OP_COMPARE ? orr_formula_dup_slots(atom) : NULL;

        if (slots && slots->len > 0 &&
            orr_scope_get_number(scope, g_array_index(slots, guint, 0))->variable) {
            add_constants(clauses, scope, atom->sums[0]);
            add_constants(clauses, scope, atom->sums[1]);
        }
    }
    return clauses;
}

char *orr_account_dup_facts(const OrrAccount *self, const GArray *facts, gboolean news)
{
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GPtrArray) clauses = g_ptr_array_new();

    for (guint i = 0; i < facts->len; i++) {
        g_autofree char *clause =
            orr_account_dup_fact(self, g_array_index(facts, OrrFact, i), news);

        if (g_hash_table_contains(seen, clause))
            continue;
        if (clauses->len < MAX_LISTED_FACTS)
            g_ptr_array_add(clauses, clause);
        g_hash_table_add(seen, g_steal_pointer(&clause));
    }

    g_autoptr(GPtrArray) constants = dup_constants(self->trace->system->scope, facts);
    for (guint i = 0; i < constants->len && clauses->len < MAX_LISTED_FACTS; i++)
        if (g_hash_table_add(seen, g_strdup(constants->pdata[i])))
            g_ptr_array_add(clauses, constants->pdata[i]);
    return clauses->len > 0 ? orr_phrase_dup_list(clauses, g_hash_table_size(seen)) : NULL;
}
