/* Why an automaton moved, and why it did not. */
#include "core/explain/account/why.h"

#include "core/explain/account/words.h"
#include "core/explain/formula-text.h"
#include "core/explain/number-text.h"
#include "core/explain/step-text.h"

#include <glib/gi18n.h>

#define MAX_FACTS_WITH_SILENCES 3
#define MAX_QUOTED_EXITS_CHARS 44

void orr_text_say(GString *text, char *sentence)
{
    orr_formula_text_say(text, "%s", sentence);
    g_free(sentence);
}

guint orr_instant_count_exits(const OrrInstant *instant, guint automaton)
{
    const OrrLocal *local = orr_instant_get_local(instant, automaton);
    guint n_exits = 0;

    for (guint i = 0; i < local->n_moves; i++)
        n_exits += local->moves[i].target != instant->slots[automaton] &&
                   orr_instant_find_arc(instant, automaton, local->moves[i].target);
    return n_exits;
}

/* Among many reasons, the signals that are off tell the least. */
static char *dup_reasons(const OrrAccount *self, const OrrInstant *instant, guint automaton,
                         const OrrLocalArc *arc)
{
    g_autoptr(GArray) facts = orr_facts_new();
    g_autoptr(GArray) telling = orr_facts_new();

    orr_instant_decide(instant, automaton, arc, facts);
    for (guint i = 0; i < facts->len; i++) {
        OrrFact fact = g_array_index(facts, OrrFact, i);

        if (fact.holds || fact.atom->op != ORR_OP_SIGNAL)
            g_array_append_val(telling, fact);
    }
    return orr_account_dup_facts(
        self, facts->len > MAX_FACTS_WITH_SILENCES && telling->len > 0 ? telling : facts, FALSE);
}

static const char *word_move(const OrrInstant *instant, guint automaton, gboolean has_reasons)
{
    if (instant->next[automaton] == instant->slots[automaton])
        return has_reasons ? _("{automaton} stays in {from}, as at step {step} {facts}.")
                           : _("{automaton} stays in {from}.");
    if (has_reasons)
        return _("{automaton} goes from {from} to {to}, as at step {step} {facts}.");
    if (orr_instant_count_exits(instant, automaton) > 1 ||
        orr_instant_find_arc(instant, automaton, instant->slots[automaton]))
        return _("After step {step}, {automaton} chooses to go from {from} to {to}.");
    return _("After step {step}, {automaton} goes from {from} to {to}, as it always does.");
}

char *orr_account_dup_move(const OrrAccount *self, guint automaton, guint step)
{
    OrrInstant instant = orr_instant_at(self->trace, step);
    const OrrLocalArc *arc = orr_instant_find_move(&instant, automaton);
    g_autofree char *reasons = dup_reasons(self, &instant, automaton, arc);
    g_autofree char *changes = orr_number_text_dup_assignments(&instant, arc);
    GString *text = g_string_new(NULL);

    orr_text_say(text, orr_phrase_fill(word_move(&instant, automaton, reasons != NULL), "automaton",
                                       orr_account_get_name(self, automaton), "from",
                                       orr_instant_get_local(&instant, automaton)->name, "to",
                                       instant.system->automata[automaton].locals[arc->target].name,
                                       "step", orr_numeral(step).text, "facts", reasons, NULL));
    if (changes)
        orr_formula_text_say(text, _("It sets %s."), changes);
    return g_string_free(text, FALSE);
}

/* Whether a guard would let an automaton out at some step of the loop, were it its turn. */
static gboolean has_chance(const OrrAccount *self, guint automaton)
{
    g_autoptr(GArray) facts = orr_facts_new();

    for (guint step = MAX(self->trace->loop, 0); step < self->trace->n_steps; step++) {
        OrrInstant instant = orr_instant_at(self->trace, step);
        const OrrLocal *local = orr_instant_get_local(&instant, automaton);

        for (const OrrLocalArc *arc = local->arcs; arc < local->arcs + local->n_arcs; arc++)
            if (arc->target != instant.slots[automaton] &&
                orr_instant_decide(&instant, automaton, arc, facts))
                return TRUE;
    }
    return FALSE;
}

/* Gives NULL if it is a guard that keeps the automaton, at any turn. */
static const char *word_turn(const OrrAccount *self, const OrrInstant *instant, guint automaton,
                             gboolean always)
{
    if (orr_scope_get_turn(instant->system->scope, automaton) == ORR_NOT_FOUND ||
        (always && !has_chance(self, automaton)))
        return NULL;
    if (instant->next && !orr_instant_is_running(instant, automaton))
        return always ? _("{automaton} never gets another turn.")
                      : _("{automaton} stays in {local}, as step {step} is not its turn.");
    if (!always || orr_instant_count_exits(instant, automaton) > 0)
        return NULL;
    return _("{automaton} waits in {local} for “{guard}”, but its turn always comes at a bad time: "
             "at step {step}, {facts}.");
}

static const char *word_stay(const OrrInstant *instant, guint automaton, const char *guard,
                             gboolean has_reasons)
{
    if (orr_instant_count_exits(instant, automaton) > 0)
        return _("{automaton} could leave {local} at step {step}, but chooses to stay.");
    if (!has_reasons)
        return _("{automaton} waits in {local} for “{guard}”.");
    if (g_utf8_strlen(guard, -1) > MAX_QUOTED_EXITS_CHARS)
        return _("{automaton} stays in {from}, as at step {step} {facts}.");
    return _("{automaton} waits in {local} for “{guard}”, but at step {step} {facts}.");
}

char *orr_account_dup_stay(const OrrAccount *self, guint automaton, guint step, gboolean always)
{
    OrrInstant instant = orr_instant_at(self->trace, step);
    g_autoptr(GArray) facts = orr_facts_new();

    orr_instant_find_obstacles(&instant, automaton, facts);

    g_autofree char *reasons = orr_account_dup_facts(self, facts, FALSE);
    g_autofree char *guard = orr_local_dup_exits(&instant.system->automata[automaton],
                                                 instant.slots[automaton], ORR_PRINT_SYMBOLS);
    const char *local = orr_instant_get_local(&instant, automaton)->name;
    const char *sentence = guard ? word_turn(self, &instant, automaton, always)
                                 : _("{automaton} has no arc out of {local}.");

    return orr_phrase_fill(
        sentence ? sentence : word_stay(&instant, automaton, guard, reasons != NULL), "automaton",
        orr_account_get_name(self, automaton), "local", local, "from", local, "guard", guard,
        "step", orr_numeral(step).text, "facts", reasons ? reasons : "", NULL);
}

char *orr_account_dup_departure(const OrrAccount *self, guint automaton, guint step)
{
    return orr_account_find_move(self, automaton, step)
               ? orr_account_dup_move(self, automaton, step)
               : orr_account_dup_stay(self, automaton, step, FALSE);
}

char *orr_account_dup_loss(const OrrAccount *self, const OrrMessage *message)
{
    OrrInstant instant = orr_instant_at(self->trace, message->fact.step);
    const OrrLocalArc *arc = orr_account_find_move(self, message->to, instant.step);
    gboolean chose = arc && arc->target != instant.slots[message->to] &&
                     orr_instant_count_exits(&instant, message->to) > 1;

    return orr_phrase_fill(
        chose ? _("{sender} emits {name} at step {step}, but it is lost: {reader} goes to {to} "
                  "instead.")
              : _("{sender} emits {name} at step {step}, but it is lost: {reader} is in {local}, "
                  "and does not react to it."),
        "sender", orr_account_get_name(self, message->from), "reader",
        orr_account_get_name(self, message->to), "name",
        orr_scope_get_signal(instant.system->scope, message->fact.atom->index)->name, "step",
        orr_numeral(instant.step).text, "local", orr_instant_get_local(&instant, message->to)->name,
        "to", arc ? instant.system->automata[message->to].locals[arc->target].name : NULL, NULL);
}

static void tell_signal(GString *text, const OrrAccount *self, const OrrTraceRow *row, guint step)
{
    OrrFormula atom = {ORR_OP_SIGNAL, .name = row->name, .index = row->index};
    OrrFact fact = {&atom, orr_account_get_value(self, row, step) != 0, step};
    g_autofree char *clause = orr_account_dup_fact(self, fact, FALSE);
    guint n_told = 0;

    orr_text_say(text, orr_phrase_fill(_("At step {step}, {facts}."), "step",
                                       orr_numeral(step).text, "facts", clause, NULL));
    for (guint i = 0; i < self->messages->len && n_told < ORR_MAX_TOLD; i++) {
        const OrrMessage *message = &g_array_index(self->messages, OrrMessage, i);

        if (message->fact.step != step || message->fact.atom->op != ORR_OP_SIGNAL ||
            message->fact.atom->index != row->index)
            continue;
        if (message->lost && n_told == 0)
            g_string_truncate(text, 0);
        orr_text_say(text, message->lost ? orr_account_dup_loss(self, message)
                                         : orr_account_dup_move(self, message->to, step));
        n_told++;
    }
}

static void tell_number(GString *text, const OrrAccount *self, const OrrTraceRow *row, guint step)
{
    const OrrSystem *system = self->trace->system;
    guint since = orr_account_find_since(self, row, step);
    guint writer = orr_account_get_writer(self, row->index, step);
    g_autofree char *clause =
        orr_number_text_dup_clause(system, orr_trace_get_slots(self->trace, step), row->index);

    if (writer != ORR_NOT_FOUND && !orr_account_find_move(self, writer, since - 1))
        writer = ORR_NOT_FOUND;
    if (writer == ORR_NOT_FOUND || since < step)
        orr_text_say(text, orr_phrase_fill(row->kind == ORR_TRACE_ROW_AGE || since == step
                                               ? _("At step {step}, {facts}.")
                                               : _("Since step {since}, {facts}."),
                                           "step", orr_numeral(step).text, "since",
                                           orr_numeral(since).text, "facts", clause, NULL));
    if (writer != ORR_NOT_FOUND)
        orr_text_say(text, orr_account_dup_move(self, writer, since - 1));
}

static void tell_turn(GString *text, const OrrAccount *self, const OrrTraceRow *row, guint step)
{
    guint value = orr_account_get_value(self, row, step);

    orr_text_say(text, value > 0 ? orr_account_dup_departure(self, value - 1, step)
                                 : g_strdup(_("The run ends here.")));
}

static void tell_step(GString *text, const OrrAccount *self, guint step)
{
    guint n_told = 0;

    for (guint a = 0; a < self->trace->system->n_automata && step > 0; a++)
        if (orr_account_automaton_matters(self, a) && orr_account_find_move(self, a, step - 1) &&
            n_told++ < ORR_MAX_TOLD)
            orr_text_say(text, orr_account_dup_move(self, a, step - 1));
    if (n_told == 0)
        orr_text_say(text, g_strdup(step == 0 ? _("The run starts here.")
                                              : _("No automaton that matters moves.")));
}

char *orr_account_dup_why(const OrrAccount *self, OrrCursor cursor)
{
    const OrrMessage *message = cursor.message;

    if (message)
        return message->lost ? orr_account_dup_loss(self, message)
                             : orr_account_dup_move(self, message->to, message->fact.step);

    const OrrTraceRow *row =
        cursor.row == ORR_NOT_FOUND ? NULL : orr_account_get_row(self, cursor.row);
    g_autofree char *value = row ? orr_account_dup_value(self, row, cursor.step) : NULL;
    GString *text = g_string_new(NULL);

    if (!row)
        tell_step(text, self, cursor.step);
    else if (orr_trace_row_is_signal(row))
        tell_signal(text, self, row, cursor.step);
    else if (row->kind == ORR_TRACE_ROW_TURN)
        tell_turn(text, self, row, cursor.step);
    else if (row->kind != ORR_TRACE_ROW_AUTOMATON)
        tell_number(text, self, row, cursor.step);
    else if (cursor.step == 0)
        orr_text_say(text, orr_phrase_fill(_("{automaton} starts in {local}."), "automaton",
                                           row->name, "local", value, NULL));
    else
        orr_text_say(text, orr_account_dup_departure(self, row->index, cursor.step - 1));
    return g_string_free(text, FALSE);
}

char *orr_account_dup_message(const OrrAccount *self, const OrrMessage *message)
{
    OrrInstant instant = orr_instant_at(self->trace, message->fact.step);
    const OrrFormula *atom = message->fact.atom;

    if (atom->op == ORR_OP_COMPARE)
        return orr_number_text_dup_clauses(instant.system, instant.slots, atom);
    if (atom->op == ORR_OP_LOCAL)
        return g_strdup(orr_instant_get_local(&instant, atom->index)->name);
    return g_strdup(orr_scope_get_signal(instant.system->scope, atom->index)->name);
}
