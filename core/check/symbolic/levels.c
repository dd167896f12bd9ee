#include "core/check/symbolic/levels.h"

#include "core/system/circuit.h"

/* Two numbers that meet in a comparison or an assignment cost 2^width if one lies below the other,
 * and next to nothing if their bits alternate. That pays from this width on. */
#define MIN_BRAIDED_BITS 4
/* The longest deadline is counted at the top, from this length on. A set is then one set of the
 * system's states for each count, and a step of each is taken once. */
#define MIN_TOP_DEADLINE 3

/* The vertices of the ordering are the slots, and then the variables of the conditions. */
typedef struct {
    OrrLevels *levels;
    const OrrSystem *system;
    gboolean *is_read; /* for each variable */
    /* Numbers whose bits alternate form a braid. For each slot: the first of its braid, and the
     * next. */
    guint *leaders;
    guint *followers;
    guint met; /* the last wide number of the sums that are being visited */
    guint n_placed;
    /* For each vertex, and last for the top, the first promise that lies just below it. Each has
     * the next among the followers. */
    guint *first_promises;
} Dealer;

static gboolean is_turn(const OrrSystem *system, guint variable)
{
    guint group = system->variables[variable].group;
    return group != ORR_NOT_FOUND && !orr_scope_get_group(system->scope, group)->name;
}

static guint count_braid(const Dealer *self, guint slot)
{
    guint n = 0;
    for (slot = self->leaders[slot]; slot != ORR_NOT_FOUND; slot = self->followers[slot])
        n++;
    return n;
}

/* A braid of k numbers can cost 2^k, so it has no more of them than each has bits. */
static void braid(guint slot, gpointer data)
{
    Dealer *self = data;
    const guint *n_bits = self->levels->n_bits;
    guint last = self->met;

    if (slot < self->system->n_automata || n_bits[slot] < MIN_BRAIDED_BITS)
        return;
    self->met = slot;
    if (last == ORR_NOT_FOUND || self->leaders[last] == self->leaders[slot] ||
        count_braid(self, last) + count_braid(self, slot) > MIN(n_bits[last], n_bits[slot]))
        return;
    while (self->followers[last] != ORR_NOT_FOUND)
        last = self->followers[last];
    self->followers[last] = self->leaders[slot];
    for (slot = self->leaders[slot]; slot != ORR_NOT_FOUND; slot = self->followers[slot])
        self->leaders[slot] = self->leaders[last];
}

static void braid_assignments(Dealer *self, const OrrLocal *local)
{
    for (guint m = 0; m < local->n_moves; m++) {
        const GArray *assignments = local->moves[m].assignments;
        for (guint i = 0; assignments && i < assignments->len; i++) {
            self->met = ORR_NOT_FOUND;
            orr_sum_visit_slots(g_array_index(assignments, OrrAssignment, i).variable, braid, self);
            orr_sum_visit_slots(g_array_index(assignments, OrrAssignment, i).value, braid, self);
        }
    }
}

static void braid_comparison(Dealer *self, const OrrFormula *node)
{
    self->met = ORR_NOT_FOUND;
    if (node && node->op == ORR_OP_COMPARE)
        orr_formula_visit_slots(node, braid, self);
}

static void make_braids(Dealer *self, const OrrQuery *query)
{
    const OrrSystem *system = self->system;

    for (guint slot = 0; slot < system->n_slots; slot++) {
        self->leaders[slot] = slot;
        self->followers[slot] = ORR_NOT_FOUND;
    }
    for (guint a = 0; a < system->n_automata; a++)
        for (guint q = 0; q < system->automata[a].n_locals; q++)
            braid_assignments(self, &system->automata[a].locals[q]);
    for (guint v = 0; v < system->n_variables; v++)
        braid_comparison(self, system->variables[v].test);
    for (guint id = 0; query && id < query->n_nodes; id++)
        braid_comparison(self, query->nodes[id]);
}

/* A variable has links of its own if it is an input, or a signal that several automata emit;
 * otherwise its one source stands for it. */
static guint get_vertex(const OrrSystem *system, guint variable)
{
    const OrrAtom *atom = &system->variables[variable];

    if (!atom->picked && system->sources[atom->signal]->len == 1)
        return g_array_index(system->sources[atom->signal], guint, 0);
    return system->n_slots + variable;
}

static void link_automaton(Dealer *self, OrrOrdering *ordering, guint automaton)
{
    const OrrSystem *system = self->system;
    const OrrFootprint *footprint = &self->levels->footprints[automaton];

    for (guint i = 0; i < footprint->variables->len; i++) {
        guint variable = g_array_index(footprint->variables, guint, i);
        if (system->variables[variable].test || is_turn(system, variable))
            continue;
        self->is_read[variable] = TRUE;
        orr_ordering_link(ordering, get_vertex(system, variable), automaton);
    }
    for (guint i = 0; i < footprint->written->len; i++) {
        guint slot = g_array_index(footprint->written, guint, i);
        if (orr_system_is_shared(system, slot))
            orr_ordering_link(ordering, self->leaders[slot], automaton);
        else
            orr_ordering_link(ordering, automaton, self->leaders[slot]);
    }
    for (guint i = 0; i < footprint->read->len; i++) {
        guint slot = g_array_index(footprint->read, guint, i);
        if (slot < system->n_automata ||
            orr_scope_get_number(system->scope, slot)->automaton != automaton)
            orr_ordering_link(ordering, self->leaders[slot], automaton);
    }
}

static guint *line_up(Dealer *self, OrrOrderingStyle style, OrrBudget *budget)
{
    const OrrSystem *system = self->system;
    g_autoptr(OrrOrdering) ordering = orr_ordering_new(system->n_slots + system->n_variables);

    for (guint a = 0; a < system->n_automata; a++)
        link_automaton(self, ordering, a);
    for (guint v = 0; v < system->n_variables; v++) {
        if (!self->is_read[v] || system->variables[v].picked)
            continue;
        const GArray *sources = system->sources[system->variables[v].signal];
        for (guint i = 0; i < sources->len; i++)
            orr_ordering_link(ordering, g_array_index(sources, guint, i), get_vertex(system, v));
    }
    return orr_ordering_finish(ordering, style, budget);
}

static void deal_braid(Dealer *self, guint leader)
{
    OrrLevels *levels = self->levels;
    guint width = 0;

    for (guint slot = leader; slot != ORR_NOT_FOUND; slot = self->followers[slot]) {
        if (slot < self->system->n_slots)
            levels->order[self->n_placed++] = slot;
        levels->choosers[slot].first_level = levels->n_levels;
        levels->n_levels += levels->choosers[slot].n_bits;
        width = MAX(width, levels->n_bits[slot]);
    }
    for (guint bit = width; bit-- > 0;) {
        for (guint slot = leader; slot != ORR_NOT_FOUND; slot = self->followers[slot]) {
            if (bit >= levels->n_bits[slot])
                continue;
            levels->state_bits[levels->n_state_bits++] = (OrrStateBit){slot, bit};
            levels->bit_levels[levels->first_bit[slot] + bit] = levels->n_levels;
            levels->n_levels += levels->n_copies;
        }
    }
}

static void note_slot(guint slot, gpointer data)
{
    Dealer *self = data;
    self->met = self->leaders[slot];
}

/* The vertex of something that a proposition reads, or ORR_NOT_FOUND. */
static guint find_anchor(Dealer *self, const OrrFormula *node)
{
    const OrrSystem *system = self->system;

    while (node->inner || node->n_operands > 0)
        node = node->inner ? node->inner : node->operands[0];
    if (node->op == ORR_OP_LOCAL || node->op == ORR_OP_COMPARE) {
        self->met = ORR_NOT_FOUND;
        orr_formula_visit_slots(node, note_slot, self);
        return self->met;
    }
    if (node->op != ORR_OP_SIGNAL)
        return ORR_NOT_FOUND;
    if (system->sources[node->index]->len > 0)
        return g_array_index(system->sources[node->index], guint, 0);
    if (system->picks[node->index] <= ORR_ALWAYS ||
        orr_scope_get_signal(system->scope, node->index)->turn_of != ORR_NOT_FOUND)
        return orr_scope_get_signal(system->scope, node->index)->turn_of;
    return system->n_slots +
           orr_conditions_get(system->conditions, system->picks[node->index]).variable;
}

static void anchor_promise(Dealer *self, guint slot, guint vertex)
{
    guint *first =
        &self->first_promises[MIN(vertex, self->system->n_slots + self->system->n_variables)];

    self->followers[slot] = *first;
    *first = slot;
}

static void anchor_promises(Dealer *self)
{
    const OrrTableau *tableau = self->levels->tableau;
    g_autofree guint *anchors = g_new(guint, tableau->n_demands);
    guint longest = 0;

    for (guint d = 0; d < tableau->n_demands; d++) {
        if (tableau->demands[d].deadline > tableau->demands[longest].deadline)
            longest = d;
    }
    anchor_promise(self, self->system->n_slots, ORR_NOT_FOUND);
    for (guint d = 0; d < tableau->n_demands; d++) {
        const OrrDemand *demand = &tableau->demands[d];
        guint n_operands = orr_demand_count_operands(demand);
        anchors[d] = n_operands > 1 ? anchors[demand->second] : ORR_NOT_FOUND;
        if (demand->kind == ORR_DEMAND_ON || demand->kind == ORR_DEMAND_OFF)
            anchors[d] = find_anchor(self, tableau->propositions->pdata[demand->first]);
        else if (n_operands > 0 && anchors[d] == ORR_NOT_FOUND)
            anchors[d] = anchors[demand->first];
        if (self->levels->promises[d] != ORR_NOT_FOUND)
            anchor_promise(self, self->levels->promises[d],
                           d == longest && demand->deadline >= MIN_TOP_DEADLINE ? ORR_NOT_FOUND
                                                                                : anchors[d]);
    }
}

static void deal_promises(Dealer *self, guint vertex)
{
    for (guint slot = self->first_promises[vertex], next; slot != ORR_NOT_FOUND; slot = next) {
        next = self->followers[slot];
        self->followers[slot] = ORR_NOT_FOUND;
        deal_braid(self, slot);
    }
}

/* The turn goes on top, so that below it each automaton's step is one case among the others'. */
static void deal_levels(Dealer *self, const guint *row)
{
    OrrLevels *levels = self->levels;
    const OrrSystem *system = self->system;

    for (guint v = 0; v < system->n_variables; v++)
        levels->input_level[v] = is_turn(system, v) ? levels->n_levels++ : ORR_NOT_FOUND;
    levels->n_turn_levels = levels->n_levels;
    deal_promises(self, system->n_slots + system->n_variables);
    for (guint i = 0; i < system->n_slots + system->n_variables; i++) {
        guint v = row[i] - system->n_slots;
        if (row[i] < system->n_slots && self->leaders[row[i]] == row[i])
            deal_braid(self, row[i]);
        else if (row[i] >= system->n_slots && system->variables[v].picked && !is_turn(system, v) &&
                 (self->is_read[v] || levels->observed[v]))
            levels->input_level[v] = levels->n_levels++;
        deal_promises(self, row[i]);
    }
}

static void count_bits(OrrLevels *self)
{
    const OrrTableau *tableau = self->tableau;
    guint n_demands = tableau ? tableau->n_demands : 0, n_bits = 0;

    self->promises = g_new(guint, n_demands);
    self->n_bits = g_new(guint, self->system->n_slots + n_demands + 1);
    for (; self->n_slots < self->system->n_slots; self->n_slots++)
        self->n_bits[self->n_slots] = orr_count_bits(self->system->sizes[self->n_slots]);
    if (tableau)
        self->n_bits[self->n_slots++] = 1;
    for (guint d = 0; d < n_demands; d++) {
        self->promises[d] =
            orr_demand_is_temporal(&tableau->demands[d]) ? self->n_slots : ORR_NOT_FOUND;
        if (self->promises[d] != ORR_NOT_FOUND)
            self->n_bits[self->n_slots++] =
                orr_count_bits(MAX(tableau->demands[d].deadline, 1) + 1);
    }
    self->first_bit = g_new(guint, self->n_slots);
    for (guint slot = 0; slot < self->n_slots; slot++) {
        self->first_bit[slot] = n_bits;
        n_bits += self->n_bits[slot];
    }
    self->state_bits = g_new(OrrStateBit, n_bits + 1);
    self->bit_levels = g_new(guint, n_bits + 1);
}

OrrLevels *orr_levels_new(const OrrSystem *system, OrrPurpose purpose, OrrOrderingStyle style,
                          OrrBudget *budget)
{
    g_autoptr(OrrLevels) self = g_new0(OrrLevels, 1);
    guint n_vertices = system->n_slots + system->n_variables;

    self->system = system;
    self->tableau = purpose.tableau;
    self->n_copies = purpose.n_copies;
    self->order = g_new(guint, system->n_slots);
    self->input_level = g_new(guint, system->n_variables);
    count_bits(self);
    orr_levels_find_footprints(self, purpose, budget);

    g_autofree gboolean *is_read = g_new0(gboolean, system->n_variables + 1);
    g_autofree guint *leaders = g_new0(guint, system->n_slots),
                     *followers = g_new0(guint, self->n_slots);
    g_autofree guint *first_promises = g_new(guint, n_vertices + 1);
    Dealer dealer = {self, system, is_read, leaders, followers, .first_promises = first_promises};
    memset(first_promises, 0xFF, (n_vertices + 1) * sizeof(guint));
    make_braids(&dealer, purpose.query);
    if (purpose.tableau)
        anchor_promises(&dealer);

    g_autofree guint *row = line_up(&dealer, style, budget);
    if (!row)
        return NULL;
    deal_levels(&dealer, row);
    return g_steal_pointer(&self);
}

void orr_levels_free(OrrLevels *self)
{
    for (guint a = 0; a < self->system->n_automata; a++) {
        g_array_unref(self->footprints[a].variables);
        g_array_unref(self->footprints[a].read);
        g_array_unref(self->footprints[a].written);
    }
    for (guint slot = 0; slot < self->system->n_slots; slot++)
        g_clear_pointer(&self->choosers[slot].writers, g_array_unref);
    g_free(self->footprints);
    g_free(self->choosers);
    g_free(self->order);
    g_free(self->state_bits);
    g_free(self->n_bits);
    g_free(self->first_bit);
    g_free(self->bit_levels);
    g_free(self->input_level);
    g_free(self->observed);
    g_free(self->promises);
    g_free(self);
}

GArray *orr_levels_dup_copy(const OrrLevels *self, guint copy)
{
    GArray *levels = g_array_new(FALSE, FALSE, sizeof(guint));

    for (guint i = 0; i < self->n_state_bits; i++) {
        guint level = orr_levels_get(self, self->state_bits[i].slot, self->state_bits[i].bit, copy);
        g_array_append_val(levels, level);
    }
    return levels;
}
