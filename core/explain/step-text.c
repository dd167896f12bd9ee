#include "core/explain/step-text.h"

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

static void tell_inputs(GString *out, const OrrScope *scope, const GArray *inputs, gboolean on)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    guint n = 0;
    for (guint i = 0; i < inputs->len; i++) {
        const OrrLiteral *input = &g_array_index(inputs, OrrLiteral, i);
        if (!input->on == !on && n++ < MAX_NAMED_SIGNALS)
            g_ptr_array_add(names, orr_scope_get_signal(scope, input->signal)->name);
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

static char *dup_move(const OrrSystem *system, guint automaton, const guint *locals, guint target,
                      const gboolean *picked, OrrPrintFlags flags)
{
    const OrrComponent *component = &system->automata[automaton];
    const OrrLocal *from = &component->locals[locals[automaton]];
    const OrrLocal *to = &component->locals[target];
    g_autofree char *guard = NULL;
    for (const OrrLocalArc *arc = from->arcs; arc < from->arcs + from->n_arcs; arc++) {
        if (arc->target != target || !orr_system_is_enabled(system, arc, locals, picked))
            continue;
        if (arc->guard->op != ORR_OP_TRUE)
            guard = orr_phrase_dup_formula(arc->guard, flags | ORR_PRINT_GUARD);
        break;
    }
    g_autofree char *signals = dup_emitted(system->scope, to);
    const char *sentence;
    if (to->n_emits > 0)
        sentence = guard ? _("On “{guard}”, {automaton} goes from {from} to {to} and emits "
                             "{signals}.")
                         : _("{automaton} goes from {from} to {to} and emits {signals}.");
    else
        sentence = guard ? _("On “{guard}”, {automaton} goes from {from} to {to}.")
                         : _("{automaton} goes from {from} to {to}.");
    return orr_phrase_fill(sentence, "automaton", component->name, "from", from->name, "to",
                           to->name, "guard", guard, "signals", signals, NULL);
}

char *orr_graph_dup_moves(OrrGraph *self, OrrStateId from, OrrStateId to, OrrPrintFlags flags)
{
    const OrrSystem *system = orr_graph_get_system(self);
    g_autoptr(GArray) inputs = orr_graph_dup_inputs(self, from, to);
    GString *out = g_string_new(NULL);
    tell_inputs(out, system->scope, inputs, TRUE);
    tell_inputs(out, system->scope, inputs, FALSE);

    g_autofree gboolean *picked = g_new0(gboolean, system->n_signals + 1);
    for (guint i = 0; i < inputs->len; i++)
        picked[g_array_index(inputs, OrrLiteral, i).signal] =
            g_array_index(inputs, OrrLiteral, i).on;
    g_autofree guint *locals = g_new(guint, system->n_slots);
    orr_graph_get_slots(self, from, locals);

    guint n_moves = 0;
    for (guint i = 0; i < system->n_automata; i++) {
        guint target = orr_graph_get_local(self, to, i);
        if (target != locals[i] && n_moves++ < MAX_TOLD_MOVES)
            append(out, dup_move(system, i, locals, target, picked, flags));
    }
    if (n_moves == 0)
        append(out, g_strdup(_("No automaton moves.")));
    if (n_moves > MAX_TOLD_MOVES)
        append(out, g_strdup_printf(ngettext("%u more automaton moves.", "%u more automata move.",
                                             n_moves - MAX_TOLD_MOVES),
                                    n_moves - MAX_TOLD_MOVES));
    return g_string_free(out, FALSE);
}

static char *dup_wait(const OrrComponent *automaton, guint index, OrrPrintFlags flags)
{
    const OrrLocal *local = &automaton->locals[index];
    g_autoptr(GPtrArray) guards = g_ptr_array_new();
    for (const OrrLocalArc *arc = local->arcs; arc < local->arcs + local->n_arcs; arc++)
        if (arc->target != index)
            g_ptr_array_add(guards, (gpointer)arc->guard);

    OrrFormula any = {ORR_OP_OR, .n_operands = guards->len, (OrrFormula **)guards->pdata};
    g_autofree char *guard = guards->len == 0
                                 ? NULL
                                 : orr_phrase_dup_formula(guards->len > 1 ? &any : guards->pdata[0],
                                                          flags | ORR_PRINT_GUARD);
    return orr_phrase_fill(guard ? _("{automaton} waits in {local} for “{guard}”.")
                                 : _("{automaton} has no arc out of {local}."),
                           "automaton", automaton->name, "local", local->name, "guard", guard,
                           NULL);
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
