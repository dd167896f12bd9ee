/* Warnings of the ears that incomplete states imply, and of ears with a timer. */
#include "core/system/compile.h"

#include <glib/gi18n.h>

#include "core/system/cubes.h"

#define MAX_SIGNALS_SPOKEN 12

/* So many values of the slots are tried in search of a case that no arc covers. */
#define MAX_CASES 20000

/* A slot that the guards test, and the values to try there. */
typedef struct {
    guint slot;
    GArray *values;
    guint current;
} Dial;

typedef struct {
    const OrrSystem *system;
    guint automaton;
    guint *slots;
    gboolean *picked; /* has the automaton's own turn */
    GPtrArray *tests;
    GArray *dials;
    gboolean has_groups;
} Standpoint;

static const OrrLocal *get_local(const Standpoint *at)
{
    return &at->system->automata[at->automaton].locals[at->slots[at->automaton]];
}

static OrrFate get_value(guint variable, const Standpoint *at)
{
    return orr_system_get_atom(at->system, variable, at->slots, at->picked) ? ORR_FATE_ON
                                                                            : ORR_FATE_OFF;
}

/* Leaves one variable for each signal, but for those that the state itself keeps on; and collects
 * the tests. */
static OrrFate get_fate_in_local(guint variable, gconstpointer data)
{
    Standpoint *at = (Standpoint *)data;
    const OrrScope *scope = at->system->scope;
    OrrAtom meaning = at->system->variables[variable];

    if (meaning.test) {
        if (!g_ptr_array_find(at->tests, meaning.test, NULL))
            g_ptr_array_add(at->tests, (gpointer)meaning.test);
        return ORR_FATE_KEEP;
    }
    if (meaning.group != ORR_NOT_FOUND) {
        at->has_groups = TRUE;
        gboolean is_turn = !orr_scope_get_group(scope, meaning.group)->name;
        return is_turn && orr_scope_get_turn(scope, at->automaton) != ORR_NOT_FOUND
                   ? get_value(variable, at)
                   : ORR_FATE_KEEP;
    }
    if (orr_local_emits(get_local(at), meaning.signal))
        return ORR_FATE_ON;
    const OrrSignal *signal = orr_scope_get_signal(scope, meaning.signal);
    return signal->input && !meaning.picked ? ORR_FATE_OFF : ORR_FATE_KEEP;
}

static OrrFate get_fate_in_case(guint variable, gconstpointer data)
{
    const Standpoint *at = data;
    return at->system->variables[variable].test ? get_value(variable, at) : ORR_FATE_KEEP;
}

static void add_value(GArray *values, gint64 value, guint size)
{
    guint within = (guint)CLAMP(value, 0, size - 1);

    for (guint i = 0; i < values->len; i++)
        if (g_array_index(values, guint, i) == within)
            return;
    g_array_append_val(values, within);
}

/* Tries both ends of the range, and the values around each constant that is compared. */
static void add_dial(guint slot, gpointer data)
{
    Standpoint *at = data;
    const OrrSystem *system = at->system;
    gboolean is_age = slot == system->automata[at->automaton].age_slot;
    guint size = is_age ? get_local(at)->max_age : system->sizes[slot];

    for (guint i = 0; i < at->dials->len; i++)
        if (g_array_index(at->dials, Dial, i).slot == slot)
            return;
    if (slot == at->automaton)
        return;
    Dial dial = {slot, g_array_new(FALSE, FALSE, sizeof(guint))};
    for (guint value = 0; value < MIN(size, 32); value++)
        add_value(dial.values, value, size);
    add_value(dial.values, size - 1, size);
    for (guint i = 0; slot >= system->n_automata && i < at->tests->len; i++) {
        const OrrFormula *test = at->tests->pdata[i];
        gint64 from = orr_scope_get_number(system->scope, slot)->from;
        for (guint k = 0; test->op == ORR_OP_COMPARE && k < 6; k++)
            if (test->sums[k % 2]->constant)
                add_value(dial.values, test->sums[k % 2]->value - from + k / 2 - 1, size);
    }
    g_array_append_val(at->dials, dial);
}

static void clear_dial(gpointer data)
{
    g_array_unref(((Dial *)data)->values);
}

/* Sets the slots by the dials, and turns these on. Returns FALSE once they have come round. */
static gboolean set_case(Standpoint *at)
{
    gboolean carry = TRUE;

    for (guint i = 0; i < at->dials->len; i++) {
        Dial *dial = &g_array_index(at->dials, Dial, i);
        at->slots[dial->slot] = g_array_index(dial->values, guint, dial->current);
        if (carry) {
            dial->current = (dial->current + 1) % dial->values->len;
            carry = dial->current == 0;
        }
    }
    return !carry;
}

/* Gives the inputs and signals for which no arc is there, in the case that the slots are left at.
 */
static OrrCondition find_uncovered(Standpoint *at, OrrCondition implied)
{
    OrrConditions *store = at->system->conditions;

    g_ptr_array_set_size(at->tests, 0);
    g_array_set_size(at->dials, 0);
    at->has_groups = FALSE;
    OrrCondition open = orr_conditions_reduce(store, implied, get_fate_in_local, at),
                 uncovered = open;
    for (guint i = 0; i < at->tests->len; i++)
        orr_formula_visit_slots(at->tests->pdata[i], add_dial, at);
    for (guint n = 0; at->tests->len > 0 && n < MAX_CASES; n++) {
        gboolean more = set_case(at);
        uncovered = orr_conditions_reduce(store, open, get_fate_in_case, at);
        if (uncovered != ORR_NEVER || !more)
            break;
    }
    return uncovered;
}

static char *dup_setting(const Standpoint *at, guint slot)
{
    const OrrScope *scope = at->system->scope;

    if (slot < at->system->n_automata)
        /* Translators: an item of a list: an automaton and its state. */
        return g_strdup_printf(_("%1$s is in %2$s"), orr_scope_get_automaton_name(scope, slot),
                               orr_scope_get_local_name(scope, slot, at->slots[slot]));
    const OrrNumber *number = orr_scope_get_number(scope, slot);
    guint age = at->slots[slot] + 1;
    if (!number->variable)
        /* Translators: an item of a list, said of a state. */
        return g_strdup_printf(ngettext("it has lasted %u step", "it has lasted %u steps", age),
                               age);
    return g_strdup_printf("%s = %" G_GINT64_FORMAT, number->name, number->from + at->slots[slot]);
}

static char *dup_combination(const Standpoint *at, OrrCondition condition)
{
    const OrrSystem *system = at->system;
    g_autoptr(GArray) literals = orr_cubes_dup_one(system, system->conditions, condition);
    g_autoptr(GPtrArray) items = g_ptr_array_new_null_terminated(0, g_free, TRUE);

    for (guint i = 0; i < at->dials->len && items->len <= MAX_SIGNALS_SPOKEN; i++)
        g_ptr_array_add(items, dup_setting(at, g_array_index(at->dials, Dial, i).slot));
    for (guint i = 0; i < literals->len && items->len <= MAX_SIGNALS_SPOKEN; i++) {
        OrrLiteral literal = g_array_index(literals, OrrLiteral, i);
        /* Translators: an item of a list; %s is a signal. */
        g_ptr_array_add(items,
                        g_strdup_printf(literal.on ? _("%s is on") : _("%s is off"),
                                        orr_scope_get_signal(system->scope, literal.signal)->name));
    }
    if (items->len > MAX_SIGNALS_SPOKEN) {
        g_ptr_array_set_size(items, MAX_SIGNALS_SPOKEN);
        g_ptr_array_add(items, g_strdup("…"));
    }
    return items->len > 0 ? g_strjoinv(", ", (GStrv)items->pdata) : NULL;
}

static void warn_if_incomplete(Standpoint *at, const OrrLocalArc *implied, GPtrArray *problems)
{
    const OrrSystem *system = at->system;
    const char *automaton = system->automata[at->automaton].name, *local = get_local(at)->name;
    OrrCondition uncovered = find_uncovered(at, implied->condition);
    if (uncovered == ORR_NEVER)
        return;

    g_autofree char *combination = dup_combination(at, uncovered);
    OrrProblem *problem =
        combination
            ? orr_problems_add(problems, ORR_SEVERITY_WARNING, ORR_PROBLEM_INCOMPLETE,
                               /* Translators: %3$s is a list such as "call is off, x is off". */
                               _("%1$s.%2$s has no arc for when %3$s, so it stays where it is."),
                               automaton, local, combination)
            : orr_problems_add(problems, ORR_SEVERITY_WARNING, ORR_PROBLEM_INCOMPLETE,
                               _("%1$s.%2$s has no arc that it can take, so it stays where it is."),
                               automaton, local);
    gboolean plain = at->tests->len == 0 && !at->has_groups &&
                     !orr_scope_get_drawn_automaton(system->scope, at->automaton)->index;
    problem->detail =
        plain ? orr_cubes_dup_guard(system, system->conditions, uncovered, ORR_PRINT_PLAIN)
              : g_strdup("else");
}

/* Under a negation a timer says how long to stay, which is what an ear is for. */
static gboolean waits_for_timer(const OrrFormula *node, gboolean negated)
{
    for (guint i = 0; i < node->n_operands; i++) {
        gboolean flips =
            node->op == ORR_OP_NOT || (node->op == ORR_OP_IMPLIES && i + 1 < node->n_operands);
        if (waits_for_timer(node->operands[i], negated != flips))
            return TRUE;
    }
    return !negated && node->written && node->written->op == ORR_OP_AFTER;
}

static void warn_of_local(Standpoint *at, GHashTable *warned, GHashTable *arcs, GPtrArray *problems)
{
    const OrrScope *scope = at->system->scope;
    const OrrLocal *local = get_local(at);
    guint number = at->slots[at->automaton];
    const OrrState *state =
        orr_scope_get_drawn_automaton(scope, at->automaton)->states->pdata[number];

    for (guint i = 0; i < local->n_arcs; i++) {
        const OrrLocalArc *arc = &local->arcs[i];
        const OrrElement *subject =
            arc->id == ORR_NO_ID
                ? (gconstpointer)state
                : g_hash_table_lookup(arcs,
                                      GUINT_TO_POINTER(orr_scope_get_drawn_id(scope, arc->id)));
        guint first = problems->len;
        if (!subject || arc->waits || arc->target != number ||
            g_hash_table_contains(warned, subject))
            continue;
        if (arc->id == ORR_NO_ID)
            warn_if_incomplete(at, arc, problems);
        else if (waits_for_timer(arc->guard, FALSE))
            orr_problems_add(
                problems, ORR_SEVERITY_WARNING, ORR_PROBLEM_TIMED_EAR,
                _("An ear does not restart the age of %1$s.%2$s, so once “after” is true it "
                  "stays true in every step. To start again, go through another state."),
                at->system->automata[at->automaton].name, local->name);
        if (problems->len > first)
            g_hash_table_add(warned, (gpointer)subject);
        orr_problems_locate(problems, first, subject->id, subject->source.line);
    }
}

void orr_system_warn_of_ears(OrrSystem *self, GPtrArray *problems)
{
    g_autofree guint *slots = g_new0(guint, self->n_slots);
    g_autofree gboolean *picked = g_new0(gboolean, self->n_signals + 1);
    g_autoptr(GPtrArray) tests = g_ptr_array_new();
    g_autoptr(GArray) dials = g_array_new(FALSE, FALSE, sizeof(Dial));
    g_autoptr(GHashTable) warned = g_hash_table_new(NULL, NULL); /* drawn elements */
    g_autoptr(GHashTable) arcs = g_hash_table_new(NULL, NULL); /* drawn, of automata with timers */

    g_array_set_clear_func(dials, clear_dial);
    for (guint a = 0; a < self->n_automata; a++) {
        guint turn = MIN(orr_scope_get_turn(self->scope, a), self->n_signals);
        Standpoint at = {self, a, slots, picked, tests, dials};
        if (self->automata[a].age_slot != ORR_NOT_FOUND)
            orr_elements_index_by_id(orr_scope_get_drawn_automaton(self->scope, a)->arcs, arcs);
        picked[turn] = TRUE;
        for (guint q = 0; q < self->automata[a].n_locals; q++) {
            slots[a] = q;
            warn_of_local(&at, warned, arcs, problems);
        }
        picked[turn] = FALSE;
    }
}
