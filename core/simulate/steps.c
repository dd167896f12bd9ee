#include "core/simulate/steps.h"

/* How many ways to the same local states orr_steps_find() compares. */
#define MAX_COMPARED 256

OrrSteps *orr_steps_new(const OrrSystem *system, const guint *slots, const gboolean *picked)
{
    OrrSteps *self = g_new(OrrSteps, 1);
    *self = (OrrSteps){orr_system_ref(system), g_memdup2(slots, system->n_slots * sizeof *slots),
                       g_memdup2(picked, system->n_signals * sizeof *picked),
                       g_new0(OrrAlternatives, system->n_automata), 1};

    for (guint a = 0; a < system->n_automata; a++) {
        const OrrLocal *local = &system->automata[a].locals[slots[a]];
        OrrAlternatives *options = &self->options[a];
        options->moves = g_new(const OrrMove *, local->n_moves);
        for (guint i = 0; i < local->n_moves; i++) {
            if (orr_system_holds(system, local->moves[i].condition, slots, picked))
                options->moves[options->n_moves++] = &local->moves[i];
        }
        g_assert(options->n_moves > 0);
        self->count *= options->n_moves;
    }
    return self;
}

void orr_steps_free(OrrSteps *self)
{
    for (guint a = 0; a < self->system->n_automata; a++)
        g_free(self->options[a].moves);
    g_free(self->options);
    g_free(self->slots);
    g_free(self->picked);
    orr_system_unref(self->system);
    g_free(self);
}

static int compare_writes(gconstpointer x, gconstpointer y)
{
    const OrrWrite *a = x, *b = y;
    guint first = a->slot != b->slot ? a->slot : a->value,
          second = a->slot != b->slot ? b->slot : b->value;
    return (first > second) - (first < second);
}

static void mark_contested(GArray *writes)
{
    OrrWrite *all = (OrrWrite *)(gpointer)writes->data;

    for (guint first = 0, end = 0; first < writes->len; first = end) {
        while (end < writes->len && all[end].slot == all[first].slot)
            end++;
        for (guint i = first; i < end; i++)
            all[i].contested = all[first].value != all[end - 1].value;
    }
}

GArray *orr_steps_dup_writes(const OrrSteps *self, const guint *choices)
{
    GArray *writes = g_array_new(FALSE, FALSE, sizeof(OrrWrite));

    for (guint a = 0; a < self->system->n_automata; a++) {
        g_assert(choices[a] < self->options[a].n_moves);
        const GArray *assignments = self->options[a].moves[choices[a]]->assignments;
        for (guint i = 0; assignments && i < assignments->len; i++) {
            const OrrAssignment *assignment = &g_array_index(assignments, OrrAssignment, i);
            OrrWrite write = {a, assignment->variable->slot,
                              orr_assignment_evaluate(assignment, self->slots),
                              orr_sum_evaluate(assignment->value, self->slots)};
            write.overflows = write.wanted != assignment->variable->lowest + write.value;
            g_array_append_val(writes, write);
        }
    }
    g_array_sort(writes, compare_writes);
    mark_contested(writes);
    return writes;
}

/* Gives for each write how many lesser values its variable is assigned. */
static guint *rank_writes(const GArray *writes)
{
    guint *ranks = g_new0(guint, writes->len + 1);

    for (guint i = 1; i < writes->len; i++) {
        const OrrWrite *write = &g_array_index(writes, OrrWrite, i);
        if (write->slot == write[-1].slot)
            ranks[i] = ranks[i - 1] + (write->value != write[-1].value);
    }
    return ranks;
}

guint *orr_steps_count_choices(const OrrSteps *self, const guint *choices)
{
    g_autoptr(GArray) writes = orr_steps_dup_writes(self, choices);
    g_autofree guint *ranks = rank_writes(writes);
    guint *counts = g_new(guint, self->system->n_slots);

    for (guint slot = 0; slot < self->system->n_slots; slot++)
        counts[slot] = slot < self->system->n_automata ? self->options[slot].n_moves : 1;
    for (guint i = 0; i < writes->len; i++)
        counts[g_array_index(writes, OrrWrite, i).slot] = ranks[i] + 1;
    return counts;
}

gboolean orr_steps_advance(const OrrSteps *self, guint *choices)
{
    g_autofree guint *counts = orr_steps_count_choices(self, choices);

    for (guint slot = self->system->n_slots; slot-- > 0; choices[slot] = 0) {
        if (++choices[slot] < counts[slot])
            return TRUE;
    }
    return FALSE;
}

void orr_steps_apply(const OrrSteps *self, const guint *choices, guint *targets)
{
    const OrrSystem *system = self->system;
    g_autoptr(GArray) writes = orr_steps_dup_writes(self, choices);
    g_autofree guint *ranks = rank_writes(writes);

    memcpy(targets, self->slots, system->n_slots * sizeof *targets);
    for (guint a = 0; a < system->n_automata; a++) {
        targets[a] = self->options[a].moves[choices[a]]->target;
        if (system->automata[a].age_slot != ORR_NOT_FOUND)
            targets[system->automata[a].age_slot] =
                orr_system_get_next_age(system, a, self->slots, targets[a]);
    }
    for (guint i = 0; i < writes->len; i++) {
        OrrWrite write = g_array_index(writes, OrrWrite, i);
        if (ranks[i] <= choices[write.slot])
            targets[write.slot] = write.value;
    }
}

/* Chooses the wanted values where they are assigned. The lower the result, the better the step. */
static guint choose_values(const OrrSteps *self, const guint *wanted, guint *choices)
{
    const OrrSystem *system = self->system;
    g_autoptr(GArray) writes = orr_steps_dup_writes(self, choices);
    g_autofree guint *ranks = rank_writes(writes);
    g_autofree guint *targets = g_new(guint, system->n_slots);
    gboolean overflows = FALSE, contested = FALSE;
    guint n_missed = 0;

    memset(choices + system->n_automata, 0,
           (system->n_slots - system->n_automata) * sizeof *choices);
    for (guint i = 0; i < writes->len; i++) {
        OrrWrite write = g_array_index(writes, OrrWrite, i);
        overflows |= write.overflows;
        contested |= write.contested;
        if (write.value == wanted[write.slot])
            choices[write.slot] = ranks[i];
    }
    orr_steps_apply(self, choices, targets);
    for (guint slot = system->n_automata; slot < system->n_slots; slot++)
        n_missed += wanted[slot] != ORR_NOT_FOUND && targets[slot] != wanted[slot];
    return 3 * n_missed + !overflows + !contested;
}

/* How many of an automaton's own variables a move leaves otherwise than wanted. */
static guint count_own_misses(const OrrSteps *self, guint automaton, const OrrMove *move,
                              const guint *wanted)
{
    const OrrScope *scope = self->system->scope;
    const GPtrArray *own = orr_scope_get_drawn_automaton(scope, automaton)->variables;
    guint n_missed = 0;

    for (guint i = 0; i < own->len; i++) {
        guint slot = orr_scope_find_own_variable(scope, automaton,
                                                 ((const OrrVariable *)own->pdata[i])->name);
        const OrrAssignment *assignment = orr_assignments_find(move->assignments, slot);
        guint value =
            assignment ? orr_assignment_evaluate(assignment, self->slots) : self->slots[slot];
        n_missed += wanted[slot] != ORR_NOT_FOUND && value != wanted[slot];
    }
    return n_missed;
}

/* Gives the steps in which each automaton does its own part as nearly as it can, or NULL. Only the
 * variables of the whole system are then left to search for. */
static OrrSteps *narrow(const OrrSteps *self, const guint *wanted)
{
    const OrrSystem *system = self->system;
    g_autoptr(OrrSteps) narrowed = g_new(OrrSteps, 1);

    *narrowed =
        (OrrSteps){orr_system_ref(system), g_memdup2(self->slots, system->n_slots * sizeof(guint)),
                   NULL, g_new0(OrrAlternatives, system->n_automata)};
    for (guint a = 0; a < system->n_automata; a++) {
        OrrAlternatives *kept = &narrowed->options[a];
        guint fewest = G_MAXUINT;
        kept->moves = g_new(const OrrMove *, self->options[a].n_moves);
        for (guint i = 0; i < self->options[a].n_moves; i++) {
            const OrrMove *move = self->options[a].moves[i];
            guint n_missed = count_own_misses(self, a, move, wanted);
            if ((wanted[a] != ORR_NOT_FOUND && move->target != wanted[a]) || n_missed > fewest)
                continue;
            kept->n_moves = n_missed < fewest ? 0 : kept->n_moves;
            kept->moves[kept->n_moves++] = move;
            fewest = n_missed;
        }
        if (kept->n_moves == 0)
            return NULL;
    }
    return g_steal_pointer(&narrowed);
}

static gboolean advance_automata(const OrrSteps *self, guint *choices)
{
    for (guint a = self->system->n_automata; a-- > 0; choices[a] = 0) {
        if (++choices[a] < self->options[a].n_moves)
            return TRUE;
    }
    return FALSE;
}

guint *orr_steps_find(const OrrSteps *self, const guint *wanted)
{
    g_autoptr(OrrSteps) narrowed = narrow(self, wanted);
    if (!narrowed)
        return NULL;

    g_autofree guint *choices = g_new0(guint, self->system->n_slots);
    guint *best = g_new0(guint, self->system->n_slots);
    guint lowest = G_MAXUINT, n_left = orr_system_has_numbers(self->system) ? MAX_COMPARED : 1;
    do {
        guint score = choose_values(narrowed, wanted, choices);
        if (score < lowest)
            memcpy(best, choices, self->system->n_slots * sizeof *best);
        lowest = MIN(lowest, score);
    } while (--n_left > 0 && advance_automata(narrowed, choices));
    for (guint a = 0; a < self->system->n_automata; a++)
        best[a] = orr_steps_find_move(self, a, narrowed->options[a].moves[best[a]]);
    return best;
}

guint orr_steps_find_move(const OrrSteps *self, guint automaton, const OrrMove *move)
{
    for (guint i = 0; i < self->options[automaton].n_moves; i++) {
        if (self->options[automaton].moves[i] == move)
            return i;
    }
    return ORR_NOT_FOUND;
}

static void mark_read(const OrrSystem *system, OrrAtom variable, gboolean *read)
{
    if (variable.group == ORR_NOT_FOUND) {
        read[variable.signal] = TRUE;
        return;
    }
    const GArray *signals = orr_scope_get_group(system->scope, variable.group)->signals;
    if (read[g_array_index(signals, guint, 0)])
        return;
    for (guint i = 0; i < signals->len; i++)
        read[g_array_index(signals, guint, i)] = TRUE;
}

/* Follows a condition along all the ways that the inputs leave open in a global state. Returns
 * whether one of them makes it true. */
static gboolean survey(const OrrSystem *system, const guint *slots, OrrCondition condition,
                       gboolean *read)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    g_autoptr(GArray) open = g_array_new(FALSE, FALSE, sizeof(OrrCondition));
    gboolean possible = FALSE;

    g_array_append_val(open, condition);
    for (guint i = 0; i < open->len; i++) {
        condition = g_array_index(open, OrrCondition, i);
        possible |= condition == ORR_ALWAYS;
        if (condition <= ORR_ALWAYS || !g_hash_table_add(seen, GUINT_TO_POINTER(condition)))
            continue;
        OrrDecision decision = orr_conditions_get(system->conditions, condition);
        OrrAtom variable = system->variables[decision.variable];
        /* An input that the state emits is on, picked or not. */
        gboolean on = variable.picked ? variable.group == ORR_NOT_FOUND &&
                                            orr_system_emits(system, slots, variable.signal)
                                      : orr_system_get_atom(system, decision.variable, slots, NULL);
        if (variable.picked && !on && read)
            mark_read(system, variable, read);
        if (variable.picked || on)
            g_array_append_val(open, decision.on);
        if (!on)
            g_array_append_val(open, decision.off);
    }
    return possible;
}

gboolean orr_steps_survey(const OrrSystem *system, const guint *slots, gboolean *read)
{
    gboolean can_move = FALSE;

    for (guint a = 0; a < system->n_automata; a++) {
        const OrrLocal *local = &system->automata[a].locals[slots[a]];
        for (const OrrMove *move = local->moves; move < local->moves + local->n_moves; move++) {
            if (survey(system, slots, move->condition, read))
                can_move |=
                    !orr_system_changes_nothing(system, a, slots, move->target, move->assignments);
        }
    }
    return can_move;
}
