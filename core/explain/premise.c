#include "core/explain/premise.h"

#include "core/edit/assume.h"
#include "core/explain/phrase.h"

#include <glib/gi18n.h>

#define MAX_ALTERNATIVES 6
/* Each trial compiles the system and checks the formula again. */
#define MAX_CANDIDATES 8

static void clear_premise(gpointer data)
{
    OrrPremise *self = data;

    g_free(self->condition);
    g_free(self->words);
}

static void release_premise(gpointer data)
{
    g_atomic_rc_box_release_full(data, clear_premise);
}

GPtrArray *orr_premises_new(void)
{
    return g_ptr_array_new_with_free_func(release_premise);
}

void orr_premises_add(GPtrArray *premises, OrrPremise *premise)
{
    g_ptr_array_add(premises, g_atomic_rc_box_acquire(premise));
}

/* Takes the texts. The copies of a family would each bring the same one. */
static void add(GPtrArray *premises, OrrPremise premise)
{
    gboolean wanted = premises->len < MAX_CANDIDATES;

    for (guint i = 0; wanted && i < premises->len; i++)
        wanted = g_strcmp0(((OrrPremise *)premises->pdata[i])->condition, premise.condition) != 0;
    if (wanted)
        g_ptr_array_add(premises, g_atomic_rc_box_dup(sizeof premise, &premise));
    else
        clear_premise(&premise);
}

static gboolean is_always(const OrrTrace *trace, guint signal, gboolean picked)
{
    for (guint step = trace->loop; step < trace->n_steps; step++)
        if (!orr_trace_get_picked(trace, step)[signal] != !picked)
            return FALSE;
    return TRUE;
}

/* Whether an automaton can take an arc with some picks, and could not with the others. With no
 * others, whether it can take one to another local state. */
static gboolean opens_arc(const OrrSystem *system, guint automaton, const guint *slots,
                          const gboolean *picked, const gboolean *others)
{
    const OrrLocal *local = &system->automata[automaton].locals[slots[automaton]];

    for (guint i = 0; i < local->n_arcs; i++) {
        const OrrLocalArc *arc = &local->arcs[i];
        gboolean acts = arc->target != slots[automaton] || (others && arc->assignments);

        if (acts && orr_system_is_enabled(system, arc, slots, picked) &&
            !(others && orr_system_is_enabled(system, arc, slots, others)))
            return TRUE;
    }
    return FALSE;
}

/* Whether the loop never changes an input or a turn, though that would let something happen. */
static gboolean is_neglected(const OrrTrace *trace, guint signal, gboolean picked,
                             OrrBudget *budget)
{
    const OrrSystem *system = trace->system;
    guint group = orr_scope_get_signal(system->scope, signal)->group;

    if (!is_always(trace, signal, picked))
        return FALSE;
    for (guint step = trace->loop;
         step < trace->n_steps && orr_budget_spend(budget, system->n_automata + system->n_signals);
         step++) {
        const gboolean *actual = orr_trace_get_picked(trace, step);
        g_autofree gboolean *changed = g_memdup2(actual, system->n_signals * sizeof *actual);

        for (guint s = 0; group != ORR_NOT_FOUND && s < system->n_signals; s++)
            changed[s] &= orr_scope_get_signal(system->scope, s)->group != group;
        changed[signal] = !picked;
        for (guint a = 0; a < system->n_automata; a++)
            if (opens_arc(system, a, orr_trace_get_slots(trace, step), changed, actual))
                return TRUE;
    }
    return FALSE;
}

static void add_turn(GPtrArray *premises, const OrrTrace *trace, guint automaton, OrrBudget *budget)
{
    const OrrAutomaton *drawn = orr_scope_get_drawn_automaton(trace->system->scope, automaton);
    guint turn = orr_scope_get_turn(trace->system->scope, automaton);

    if (turn != ORR_NOT_FOUND && is_neglected(trace, turn, FALSE, budget))
        add(premises,
            (OrrPremise){drawn->id, orr_automaton_dup_turns(drawn),
                         orr_phrase_fill(drawn->index ? C_("premise", "each {name} gets its turns")
                                                      : C_("premise", "{name} gets its turns"),
                                         "name", drawn->name, NULL)});
}

static void add_leaving(GPtrArray *premises, const OrrTrace *trace, guint automaton)
{
    const OrrSystem *system = trace->system;
    guint local = orr_trace_get_slots(trace, trace->loop)[automaton];
    gboolean could_leave = FALSE;

    for (guint step = trace->loop; step < trace->n_steps; step++) {
        const guint *slots = orr_trace_get_slots(trace, step);

        if (slots[automaton] != local)
            return;
        could_leave |= opens_arc(system, automaton, slots, orr_trace_get_picked(trace, step), NULL);
    }
    if (!could_leave)
        return;

    const OrrAutomaton *drawn = orr_scope_get_drawn_automaton(system->scope, automaton);
    const char *state = system->automata[automaton].locals[local].name;
    g_autofree char *name = orr_automaton_dup_own_name(drawn);
    GString *condition = g_string_new(NULL);

    g_string_printf(condition, "!%s.", name);
    orr_name_append(condition, state, ORR_TOKEN_LOCAL, ORR_SYNTAX_GUARD);
    add(premises,
        (OrrPremise){drawn->id, g_string_free(condition, FALSE),
                     orr_phrase_fill(
                         drawn->index ? C_("premise", "no {name} stays in {state} for ever")
                                      : C_("premise", "{name} does not stay in {state} for ever"),
                         "name", drawn->name, "state", state, NULL),
                     TRUE});
}

/* Frees the first. */
static char *join(char *first, const char *clause, const char *second)
{
    g_autofree char *p = first;

    return p ? orr_phrase_fill(clause, "p", p, "q", second, NULL) : g_strdup(second);
}

static void add_coming(GPtrArray *premises, const char *const *inputs, guint n)
{
    char *condition = g_strdup(inputs[0]);
    g_autofree char *names = g_strdup(inputs[0]);

    for (guint i = 1; i < n; i++) {
        condition = join(condition, "{p} + {q}", inputs[i]);
        names = join(names, C_("reading", "{p} or {q}"), inputs[i]);
    }
    add(premises,
        (OrrPremise){ORR_NO_ID, condition,
                     orr_phrase_fill(C_("premise", "{name} keeps coming"), "name", names, NULL)});
}

/* That any of the inputs comes is the weaker assumption, and so is tried before each alone. */
static void add_inputs(GPtrArray *premises, const OrrTrace *trace, OrrBudget *budget)
{
    const char *absent[MAX_ALTERNATIVES], *present[MAX_ALTERNATIVES];
    guint n_absent = 0, n_present = 0;

    for (guint s = 0; s < trace->system->n_signals; s++) {
        const OrrSignal *signal = orr_scope_get_signal(trace->system->scope, s);

        if (!signal->input || signal->emitted || signal->turn_of != ORR_NOT_FOUND)
            continue;
        if (n_absent < MAX_ALTERNATIVES && is_neglected(trace, s, FALSE, budget))
            absent[n_absent++] = signal->name;
        if (n_present < MAX_ALTERNATIVES && signal->group == ORR_NOT_FOUND &&
            is_neglected(trace, s, TRUE, budget))
            present[n_present++] = signal->name;
    }
    if (n_absent > 0)
        add_coming(premises, absent, n_absent);
    for (guint i = 0; i < n_present; i++)
        add(premises,
            (OrrPremise){ORR_NO_ID, g_strconcat("!", present[i], NULL),
                         orr_phrase_fill(C_("premise", "{name} does not stay on for ever"), "name",
                                         present[i], NULL)});
    for (guint i = 0; i < n_absent; i++)
        add_coming(premises, absent + i, 1);
}

GPtrArray *orr_premises_new_against(const OrrTrace *trace, OrrBudget *budget)
{
    GPtrArray *premises = orr_premises_new();

    if (!trace || trace->loop < 0)
        return premises;
    for (guint a = 0; a < trace->system->n_automata; a++)
        add_turn(premises, trace, a, budget);
    for (guint a = 0; a < trace->system->n_automata; a++)
        add_leaving(premises, trace, a);
    add_inputs(premises, trace, budget);
    return premises;
}

char *orr_premises_dup_words(const GPtrArray *premises)
{
    char *words = NULL;

    for (guint i = 0; i < premises->len; i++)
        words = join(words, C_("reading", "{p} and {q}"),
                     ((const OrrPremise *)premises->pdata[i])->words);
    return words;
}

void orr_premises_declare(const GPtrArray *premises, OrrDocument *document)
{
    for (guint i = 0; i < premises->len; i++) {
        const OrrPremise *premise = premises->pdata[i];

        orr_edit_add_assumption(document, premise->automaton, premise->condition);
    }
}
