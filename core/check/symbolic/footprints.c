/* What each automaton reads and writes. */
#include "core/check/symbolic/levels.h"

#include "core/base/numbers.h"
#include "core/system/circuit.h"

/* Finds the variables of conditions. The marks tell, for each condition and each variable, the last
 * survey to meet it. */
typedef struct {
    const OrrSystem *system;
    OrrBudget *budget;
    GArray *met; /* the conditions for the next survey */
    guint n_surveys;
    guint *condition_marks;
    guint *variable_marks;
} Surveyor;

static GArray *survey(Surveyor *self)
{
    GArray *reads = g_array_new(FALSE, FALSE, sizeof(guint));
    guint mark = ++self->n_surveys;

    for (guint i = 0; i < self->met->len && orr_budget_spend(self->budget, 1); i++) {
        OrrCondition condition = g_array_index(self->met, OrrCondition, i);
        if (condition <= ORR_ALWAYS || self->condition_marks[condition] == mark)
            continue;
        OrrDecision decision = orr_conditions_get(self->system->conditions, condition);
        if (self->variable_marks[decision.variable] != mark)
            g_array_append_val(reads, decision.variable);
        self->condition_marks[condition] = self->variable_marks[decision.variable] = mark;
        g_array_append_val(self->met, decision.off);
        g_array_append_val(self->met, decision.on);
    }
    g_array_set_size(self->met, 0);
    g_array_sort(reads, orr_compare_numbers);
    return reads;
}

/* Returns whether any input is. */
static gboolean find_observed(OrrLevels *self, OrrPurpose purpose, Surveyor *surveyor)
{
    const OrrSystem *system = self->system;
    gboolean any = FALSE;

    for (guint i = 0; purpose.fair && i < system->n_assumptions; i++)
        g_array_append_val(surveyor->met, system->assumptions[i].condition);
    for (guint id = 0; purpose.tableau && id < purpose.query->n_nodes; id++) {
        if (purpose.query->nodes[id]->op == ORR_OP_SIGNAL)
            g_array_append_val(surveyor->met, system->picks[purpose.query->nodes[id]->index]);
    }
    g_autoptr(GArray) reads = survey(surveyor);
    for (guint i = 0; i < reads->len; i++) {
        guint variable = g_array_index(reads, guint, i);
        self->observed[variable] = system->variables[variable].picked;
        any |= self->observed[variable];
    }
    return any;
}

static void find_reads(const OrrLevels *levels, guint automaton, Surveyor *surveyor)
{
    const OrrComponent *component = &levels->system->automata[automaton];
    OrrFootprint *footprint = &levels->footprints[automaton];
    gboolean observed = FALSE;

    for (guint q = 0; q < component->n_locals; q++) {
        for (guint m = 0; m < component->locals[q].n_moves; m++) {
            OrrCondition condition =
                orr_footprint_get_condition(footprint, &component->locals[q].moves[m]);
            g_array_append_val(surveyor->met, condition);
        }
    }
    footprint->variables = survey(surveyor);
    for (guint i = 0; i < footprint->variables->len; i++)
        observed |= levels->observed[g_array_index(footprint->variables, guint, i)];
    if (footprint->observed && !observed) {
        g_array_unref(footprint->variables);
        footprint->observed = FALSE;
        find_reads(levels, automaton, surveyor);
    }
}

static void add_slot(guint slot, gpointer slots)
{
    g_array_append_val((GArray *)slots, slot);
}

static void make_set(GArray *numbers)
{
    guint n_kept = 0;

    g_array_sort(numbers, orr_compare_numbers);
    for (guint i = 0; i < numbers->len; i++)
        if (i == 0 || g_array_index(numbers, guint, i) != g_array_index(numbers, guint, n_kept - 1))
            g_array_index(numbers, guint, n_kept++) = g_array_index(numbers, guint, i);
    g_array_set_size(numbers, n_kept);
}

static void add_assignments(OrrFootprint *self, const OrrLocal *local)
{
    for (guint m = 0; m < local->n_moves; m++) {
        const GArray *assignments = local->moves[m].assignments;
        for (guint i = 0; assignments && i < assignments->len; i++) {
            OrrAssignment assignment = g_array_index(assignments, OrrAssignment, i);
            add_slot(assignment.variable->slot, self->written);
            orr_sum_visit_slots(assignment.value, add_slot, self->read);
        }
    }
}

/* The automaton's own slots are there already. */
static void complete_footprint(OrrFootprint *self, const OrrSystem *system, guint automaton)
{
    g_array_append_vals(self->read, self->written->data, self->written->len);
    for (guint q = 0; q < system->automata[automaton].n_locals; q++)
        add_assignments(self, &system->automata[automaton].locals[q]);
    for (guint i = 0; i < self->variables->len; i++) {
        const OrrAtom *atom = &system->variables[g_array_index(self->variables, guint, i)];
        if (atom->test)
            orr_formula_visit_slots(atom->test, add_slot, self->read);
    }
    make_set(self->read);
    make_set(self->written);
}

static void add_writers(OrrLevels *self, gboolean interleaved)
{
    const OrrSystem *system = self->system;

    for (guint a = 0; a < system->n_automata; a++) {
        const GArray *written = self->footprints[a].written;
        if ((orr_scope_get_turn(system->scope, a) != ORR_NOT_FOUND) != interleaved)
            continue;
        for (guint i = 0; i < written->len; i++) {
            OrrChooser *chooser = &self->choosers[g_array_index(written, guint, i)];
            if (!chooser->writers)
                continue;
            if (!interleaved || chooser->writers->len == 0 ||
                orr_scope_get_turn(system->scope, g_array_index(chooser->writers, guint,
                                                                chooser->writers->len - 1)) ==
                    ORR_NOT_FOUND)
                chooser->n_bits = orr_count_bits(++chooser->n_choices);
            g_array_append_val(chooser->writers, a);
        }
    }
}

static GArray *numbers_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(guint));
}

void orr_levels_find_footprints(OrrLevels *self, OrrPurpose purpose, OrrBudget *budget)
{
    const OrrSystem *system = self->system;
    g_autofree guint *condition_marks = g_new0(guint, orr_conditions_get_size(system->conditions));
    g_autofree guint *variable_marks = g_new0(guint, system->n_variables + 1);
    g_autoptr(GArray) met = g_array_new(FALSE, FALSE, sizeof(OrrCondition));
    Surveyor surveyor = {system, budget, met, 0, condition_marks, variable_marks};

    self->observed = g_new0(gboolean, system->n_variables + 1);
    gboolean observes = find_observed(self, purpose, &surveyor);
    self->footprints = g_new0(OrrFootprint, system->n_automata);
    self->choosers = g_new0(OrrChooser, self->n_slots);
    for (guint a = 0; a < system->n_automata; a++) {
        self->footprints[a] = (OrrFootprint){observes, NULL, numbers_new(), numbers_new()};
        find_reads(self, a, &surveyor);
    }
    for (guint slot = 0; slot < system->n_slots; slot++) {
        guint owner =
            slot < system->n_automata ? slot : orr_scope_get_number(system->scope, slot)->automaton;
        if (owner == ORR_NOT_FOUND)
            self->choosers[slot] = (OrrChooser){numbers_new(), 1};
        else
            add_slot(slot, self->footprints[owner].written);
    }
    for (guint a = 0; a < system->n_automata; a++)
        complete_footprint(&self->footprints[a], system, a);
    add_writers(self, FALSE);
    add_writers(self, TRUE);
}
