#include "core/explain/step-text.h"

#include "core/explain/number-text.h"
#include "core/explain/phrase.h"
#include "core/system/labels.h"

#include <glib/gi18n.h>

#define MAX_NAMED_SIGNALS 12
#define MAX_TOLD_MOVES 8

/* Takes the sentence. */
static void append(GString *out, char *sentence)
{
    g_string_append_printf(out, "%s%s", out->len > 0 ? " " : "", sentence);
    g_free(sentence);
}

static gboolean is_worth_telling(const OrrAccount *account, guint input)
{
    guint row = account ? orr_account_find_row(account, ORR_TRACE_ROW_INPUT, input) : ORR_NOT_FOUND;

    return row == ORR_NOT_FOUND || orr_account_get_row(account, row)->matters;
}

static void tell_inputs(GString *out, const OrrScope *scope, const GArray *inputs,
                        const OrrAccount *account, gboolean on)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    guint n = 0;
    for (guint i = 0; i < inputs->len; i++) {
        const OrrLiteral *input = &g_array_index(inputs, OrrLiteral, i);
        const OrrSignal *signal = orr_scope_get_signal(scope, input->signal);
        if (signal->turn_of != ORR_NOT_FOUND || (!on && signal->group != ORR_NOT_FOUND))
            continue;
        if (!input->on == !on && is_worth_telling(account, input->signal) &&
            n++ < MAX_NAMED_SIGNALS)
            g_ptr_array_add(names, signal->name);
    }
    if (n == 0)
        return;
    g_autofree char *list = orr_phrase_dup_list(names, n);
    append(out, g_strdup_printf(on ? ngettext("The input %s is on.", "The inputs %s are on.", n)
                                   : ngettext("The input %s is off.", "The inputs %s are off.", n),
                                list));
}

static char *dup_emitted(const OrrScope *scope, const OrrLocal *local)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (guint i = 0; i < MIN(local->n_emits, MAX_NAMED_SIGNALS); i++)
        g_ptr_array_add(names, orr_scope_get_signal(scope, local->emits[i])->name);
    return orr_phrase_dup_list(names, local->n_emits);
}

static const char *word_move(const OrrLocal *from, const OrrLocal *to, gboolean guarded)
{
    if (from == to)
        return guarded ? _("On “{guard}”, {automaton} stays in {from}.")
                       : _("{automaton} stays in {from}.");
    if (to->n_emits > 0)
        return guarded ? _("On “{guard}”, {automaton} goes from {from} to {to} and emits "
                           "{signals}.")
                       : _("{automaton} goes from {from} to {to} and emits {signals}.");
    return guarded ? _("On “{guard}”, {automaton} goes from {from} to {to}.")
                   : _("{automaton} goes from {from} to {to}.");
}

static void tell_move(GString *out, const OrrInstant *instant, guint automaton,
                      const OrrLocalArc *arc, OrrPrintFlags flags)
{
    const OrrComponent *component = &instant->system->automata[automaton];
    const OrrLocal *from = orr_instant_get_local(instant, automaton);
    const OrrLocal *to = &component->locals[instant->next[automaton]];
    g_autofree char *guard = arc ? orr_instant_dup_guard(instant, automaton, arc, flags) : NULL;
    g_autofree char *changes = arc ? orr_number_text_dup_changes(instant, arc) : NULL;
    g_autofree char *signals = dup_emitted(instant->system->scope, to);

    append(out,
           orr_phrase_fill(word_move(from, to, guard != NULL), "automaton", component->name, "from",
                           from->name, "to", to->name, "guard", guard, "signals", signals, NULL));
    if (changes)
        /* Translators: %s is such as "floor = 2". */
        append(out, g_strdup_printf(_("It sets %s."), changes));
}

/* A turn is worth telling if the automaton lets it pass. */
static void tell_idle_turn(GString *out, const OrrInstant *instant, guint automaton)
{
    if (orr_scope_get_turn(instant->system->scope, automaton) != ORR_NOT_FOUND &&
        orr_instant_is_running(instant, automaton))
        append(out, orr_phrase_fill(_("{automaton} has its turn, and stays in {local}."),
                                    "automaton", instant->system->automata[automaton].name, "local",
                                    orr_instant_get_local(instant, automaton)->name, NULL));
}

static char *dup_idleness(const OrrInstant *instant, gboolean any_moves)
{
    if (any_moves)
        return g_strdup(_("No automaton that matters moves."));
    if (memcmp(instant->slots, instant->next, instant->system->n_slots * sizeof(guint)) != 0)
        return g_strdup(_("Only time passes."));
    return g_strdup(_("No automaton moves."));
}

static char *dup_moves(const OrrInstant *self, const GArray *inputs, const OrrAccount *account,
                       OrrPrintFlags flags)
{
    GString *out = g_string_new(NULL);
    guint n_moves = 0;
    gboolean any_moves = FALSE;

    tell_inputs(out, self->system->scope, inputs, account, TRUE);
    tell_inputs(out, self->system->scope, inputs, account, FALSE);

    gsize n_before = out->len;
    for (guint i = 0; i < self->system->n_automata; i++) {
        const OrrLocalArc *arc = orr_instant_find_move(self, i);
        gboolean moves = arc || self->next[i] != self->slots[i];

        any_moves |= moves;
        if (account && !orr_account_automaton_matters(account, i))
            continue;
        if (!moves)
            tell_idle_turn(out, self, i);
        else if (n_moves++ < MAX_TOLD_MOVES)
            tell_move(out, self, i, arc, flags);
    }
    if (out->len == n_before)
        append(out, dup_idleness(self, any_moves));
    if (n_moves > MAX_TOLD_MOVES)
        append(out, g_strdup_printf(ngettext("%u more automaton moves.", "%u more automata move.",
                                             n_moves - MAX_TOLD_MOVES),
                                    n_moves - MAX_TOLD_MOVES));
    return g_string_free(out, FALSE);
}

char *orr_graph_dup_moves(OrrGraph *self, OrrStateId from, OrrStateId to, OrrPrintFlags flags)
{
    const OrrSystem *system = orr_graph_get_system(self);
    g_autoptr(GArray) inputs = orr_graph_dup_inputs(self, from, to);
    g_autofree gboolean *picked = orr_cubes_dup_picks(system, inputs);
    g_autofree guint *slots = g_new(guint, system->n_slots);
    g_autofree guint *next = g_new(guint, system->n_slots);

    orr_graph_get_slots(self, from, slots);
    orr_graph_get_slots(self, to, next);
    return dup_moves(&(OrrInstant){system, slots, picked, 0, next}, inputs, NULL, flags);
}

char *orr_local_dup_exits(const OrrComponent *automaton, guint index, OrrPrintFlags flags)
{
    const OrrLocal *local = &automaton->locals[index];
    g_autoptr(GPtrArray) guards = g_ptr_array_new();
    for (const OrrLocalArc *arc = local->arcs; arc < local->arcs + local->n_arcs; arc++)
        if (arc->target != index)
            g_ptr_array_add(guards, (gpointer)arc->guard);

    OrrFormula any = {ORR_OP_OR, .n_operands = guards->len, (OrrFormula **)guards->pdata};
    if (guards->len == 0)
        return NULL;
    return orr_phrase_dup_formula(guards->len > 1 ? &any : guards->pdata[0],
                                  flags | ORR_PRINT_GUARD);
}

static char *dup_wait(const OrrComponent *automaton, guint index, OrrPrintFlags flags)
{
    g_autofree char *guard = orr_local_dup_exits(automaton, index, flags);
    return orr_phrase_fill(guard ? _("{automaton} waits in {local} for “{guard}”.")
                                 : _("{automaton} has no arc out of {local}."),
                           "automaton", automaton->name, "local", automaton->locals[index].name,
                           "guard", guard, NULL);
}

GPtrArray *orr_graph_dup_waits(const OrrGraph *self, OrrStateId state, OrrPrintFlags flags)
{
    const OrrSystem *system = orr_graph_get_system(self);
    GPtrArray *waits = g_ptr_array_new_with_free_func(g_free);
    guint n_told = system->n_automata <= MAX_TOLD_MOVES + 1 ? system->n_automata : MAX_TOLD_MOVES;
    guint n_more = system->n_automata - n_told;

    for (guint i = 0; i < n_told; i++)
        g_ptr_array_add(waits,
                        dup_wait(&system->automata[i], orr_graph_get_local(self, state, i), flags));
    if (n_more > 0)
        g_ptr_array_add(waits, g_strdup_printf(ngettext("%u more automaton cannot move.",
                                                        "%u more automata cannot move.", n_more),
                                               n_more));
    return waits;
}

char *orr_account_dup_moves(const OrrAccount *self, guint step, gboolean brief, OrrPrintFlags flags)
{
    OrrInstant instant = orr_instant_at(self->trace, step);
    g_autoptr(GArray) inputs = g_array_new(FALSE, FALSE, sizeof(OrrLiteral));

    for (OrrLiteral input = {0, TRUE}; input.signal < instant.system->n_signals; input.signal++)
        if (instant.picked[input.signal])
            g_array_append_val(inputs, input);
    return dup_moves(&instant, inputs, brief ? self : NULL, flags);
}
