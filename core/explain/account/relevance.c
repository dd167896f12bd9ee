/* What a verdict depends on: a slice of the trace, from the facts back through the moves that led
 * to them, and through whatever kept a waiting automaton from moving. */
#include "core/explain/account/account-private.h"

/* In a row, between an automaton that waits and one that moves. */
#define MAX_RELAYS 6

/* That an automaton's history up to a step matters. */
typedef struct {
    guint automaton;
    guint step;
    guint remoteness;
    gboolean waiting; /* and so does why it has not gone elsewhere by then */
} Need;

typedef struct {
    OrrAccount *account;
    GArray *needs;     /* a queue of Need, the least remote first */
    guint *traced;     /* for each slot, the step before which its changes are followed up */
    gboolean *numbers; /* for each slot past the automata, whether it matters */
    guint8 *queued;    /* for each step and automaton: a bit for each kind of need */
    gboolean *waited;  /* for each step and automaton, whether its obstacles are followed up */
    gboolean *moves;   /* for each automaton, whether it ever does */
    gboolean *inputs;  /* for each signal, whether its picks matter */
    gboolean *signals; /* likewise its emission */
    gboolean *wanted;  /* for each signal, whether something that matters waits for it */
    gboolean *relays;  /* for each automaton that never moves, whether it waits for one that does */
    gboolean timed_out; /* whether something that matters gave up waiting */
} Slicer;

static const OrrSystem *get_system(const Slicer *self)
{
    return self->account->trace->system;
}

static gsize get_cell(const Slicer *self, guint automaton, guint step)
{
    return (gsize)step * get_system(self)->n_automata + automaton;
}

static void need(Slicer *self, guint automaton, Need model)
{
    guint8 *queued = &self->queued[get_cell(self, automaton, model.step)];
    guint8 bit = model.waiting ? 2 : 1;

    model.automaton = automaton;
    if (!(*queued & bit))
        g_array_append_val(self->needs, model);
    *queued |= bit;
}

/* Of the automata that could have done something, those that have done anything at all are the
 * likelier to blame. */
static void need_any(Slicer *self, const guint *automata, guint n_automata, Need model)
{
    gboolean some_move = FALSE;

    for (guint i = 0; i < n_automata; i++)
        some_move |= self->moves[automata ? automata[i] : i];
    for (guint i = 0; i < n_automata; i++) {
        guint automaton = automata ? automata[i] : i;

        if (self->moves[automaton] ||
            (!some_move && (model.remoteness <= 1 || self->relays[automaton])))
            need(self, automaton, model);
    }
}

static void follow_signal(Slicer *self, OrrFact fact, Need model)
{
    guint signal = fact.atom->index;
    const GArray *sources = get_system(self)->sources[signal];
    guint emitter = orr_account_find_emitter(self->account, signal, fact.step);

    if (orr_account_is_turn(self->account, signal)) {
        need(self, orr_scope_get_signal(get_system(self)->scope, signal)->turn_of, model);
    } else if (emitter != ORR_NOT_FOUND) {
        need(self, emitter, model);
    } else if (fact.holds) {
        self->inputs[signal] = TRUE;
    } else if (model.waiting) {
        self->wanted[signal] = TRUE;
        self->inputs[signal] |= model.remoteness <= 1;
        need_any(self, (const guint *)sources->data, sources->len, model);
    }
}

/* The step that closes a loop leads to no new one, so its writers are not on record. */
static void need_closing_writers(Slicer *self, guint slot, guint remoteness)
{
    const OrrTrace *trace = self->account->trace;
    OrrInstant instant = orr_instant_at(trace, trace->n_steps - 1);

    for (guint a = 0; a < trace->system->n_automata; a++) {
        const OrrLocalArc *arc = orr_instant_find_move(&instant, a);

        if (arc && orr_instant_assigns(&instant, arc, slot))
            need(self, a, (Need){0, instant.step, remoteness});
    }
}

/* A variable depends on all who have set it, and in an endless run on all who ever do. Whoever did
 * so last is who keeps it as it is. */
static void follow_number(Slicer *self, guint slot, Need model)
{
    const OrrAccount *account = self->account;
    const OrrNumber *number = orr_scope_get_number(get_system(self)->scope, slot);
    guint keeper = number->automaton != ORR_NOT_FOUND
                       ? number->automaton
                       : orr_account_get_writer(account, slot, model.step);
    const OrrTrace *trace = account->trace;
    guint last = trace->loop >= 0 ? trace->n_steps - 1 : model.step;
    guint known = trace->loop >= 0 && model.step >= (guint)trace->loop ? last : model.step;

    if (trace->loop >= 0 && number->variable && !self->numbers[slot])
        need_closing_writers(self, slot, model.remoteness + 1);
    self->numbers[slot] |=
        number->variable &&
        (model.waiting || model.remoteness == 0 ||
         orr_account_get_writer(account, slot, trace->n_steps - 1) != ORR_NOT_FOUND);
    if (keeper != ORR_NOT_FOUND)
        need(self, keeper, model);
    for (guint *step = &self->traced[slot]; *step < last; ++*step) {
        guint writer = orr_account_get_writer(account, slot, *step + 1);

        if (writer != orr_account_get_writer(account, slot, *step))
            need(self, writer, (Need){0, *step + 1, model.remoteness + (*step >= known)});
    }
}

static void follow_comparison(Slicer *self, OrrFact fact, Need model)
{
    g_autoptr(GArray) slots = orr_formula_dup_slots(fact.atom);

    for (guint i = 0; i < slots->len; i++)
        follow_number(self, g_array_index(slots, guint, i), model);
}

static void follow(Slicer *self, const GArray *facts, guint remoteness, gboolean waiting)
{
    for (guint i = 0; i < facts->len; i++) {
        OrrFact fact = g_array_index(facts, OrrFact, i);
        Need model = {0, fact.step, remoteness, waiting};

        if (fact.atom->op == ORR_OP_SIGNAL)
            follow_signal(self, fact, model);
        else if (fact.atom->op == ORR_OP_LOCAL)
            need(self, fact.atom->index, model);
        else if (fact.atom->op == ORR_OP_COMPARE)
            follow_comparison(self, fact, model);
        else
            need_any(self, NULL, get_system(self)->n_automata, model);
    }
}

static gboolean has_timer(const Slicer *self, const GArray *facts)
{
    for (guint i = 0; i < facts->len; i++) {
        OrrFact fact = g_array_index(facts, OrrFact, i);

        if (fact.holds && orr_formula_is_timer(fact.atom, get_system(self)->scope))
            return TRUE;
    }
    return FALSE;
}

/* A variable that matters depends on those that it is worked out from. */
static void follow_operands(Slicer *self, const OrrLocalArc *arc, Need model)
{
    for (guint i = 0; arc->assignments && i < arc->assignments->len; i++) {
        const OrrAssignment *assignment = &g_array_index(arc->assignments, OrrAssignment, i);
        g_autoptr(GArray) read = orr_sum_dup_slots(assignment->value);

        for (guint j = 0; self->numbers[assignment->variable->slot] && j < read->len; j++)
            follow_number(self, g_array_index(read, guint, j), model);
    }
}

/* A move on a timer, where another arc waits for a signal, is a timeout: it rests on what did not
 * come. */
static void follow_move(Slicer *self, const OrrInstant *instant, guint automaton, guint remoteness)
{
    const OrrLocalArc *arc = orr_instant_find_move(instant, automaton);
    if (!arc)
        return;

    g_autoptr(GArray) facts = orr_facts_new();
    g_autoptr(GArray) obstacles = orr_facts_new();
    orr_instant_decide(instant, automaton, arc, facts);
    follow(self, facts, remoteness, FALSE);
    follow_operands(self, arc, (Need){0, instant->step, remoteness});
    if (has_timer(self, facts))
        orr_instant_find_obstacles(instant, automaton, obstacles);
    for (guint i = 0; i < obstacles->len; i++) {
        OrrFact fact = g_array_index(obstacles, OrrFact, i);

        if (fact.atom->op == ORR_OP_SIGNAL && !fact.holds &&
            instant->system->sources[fact.atom->index]->len > 0) {
            self->timed_out |= remoteness == 1;
            follow_signal(self, fact, (Need){0, fact.step, remoteness, TRUE});
        }
    }
}

static void meet(Slicer *self, Need wanted, GArray *facts)
{
    OrrAccount *account = self->account;
    const OrrTrace *trace = account->trace;
    guint automaton = wanted.automaton;
    gboolean for_ever = trace->loop >= 0 && wanted.step >= (guint)trace->loop;
    guint end = for_ever ? trace->n_steps : wanted.step;

    account->remoteness[automaton] = MIN(account->remoteness[automaton], wanted.remoteness);
    for (guint *step = &self->traced[automaton]; *step < end; ++*step) {
        OrrInstant instant = orr_instant_at(trace, *step);

        follow_move(self, &instant, automaton, wanted.remoteness + 1);
    }

    /* What is picked in a run's last step means nothing, but a deadlock's obstacles are there. */
    guint last = for_ever ? end - 1 : wanted.step;
    g_array_set_size(facts, 0);
    for (guint step = last; wanted.waiting && !self->waited[get_cell(self, automaton, step)];
         step--) {
        OrrInstant instant = orr_instant_at(trace, step);

        self->waited[get_cell(self, automaton, step)] = TRUE;
        if (step < end ? orr_instant_is_running(&instant, automaton)
                       : account->no_return != ORR_NOT_FOUND || wanted.remoteness == 0)
            orr_instant_find_obstacles(&instant, automaton, facts);
        if (step == 0 || (orr_account_find_move(account, automaton, step - 1) &&
                          !(for_ever && step > (guint)trace->loop)))
            break;
    }
    if (facts->len == 0)
        return;

    /* What holds up an automaton that still goes round is less to the point. */
    gboolean circles =
        for_ever && orr_account_find_entry(account, automaton, last) > (guint)trace->loop;
    follow(self, facts, wanted.remoteness + 1 + circles, TRUE);
}

static void sow(Slicer *self, const GArray *atoms, gboolean waiting)
{
    for (guint i = 0; i < atoms->len; i++) {
        const OrrFormula *atom = g_array_index(atoms, OrrFact, i).atom;

        if (atom->op == ORR_OP_SIGNAL)
            self->signals[atom->index] = TRUE;
    }
    follow(self, atoms, 0, waiting);
}

/* What has just come about is explained by the moves that brought it, and the rest by waiting. */
static void sow_findings(Slicer *self)
{
    const OrrAccount *account = self->account;
    g_autoptr(GArray) atoms = orr_facts_new();

    for (guint i = 0; i < account->facts->len; i++) {
        OrrFact fact = g_array_index(account->facts, OrrFact, i);
        gboolean plain = fact.atom->op == ORR_OP_SIGNAL || fact.atom->op == ORR_OP_LOCAL ||
                         fact.atom->op == ORR_OP_COMPARE;

        g_array_set_size(atoms, 0);
        if (plain)
            g_array_append_val(atoms, fact);
        else
            orr_facts_add_atoms(atoms, fact.atom, fact.step);
        sow(self, atoms, !plain || !orr_account_is_fresh(account, fact));
    }
    g_array_set_size(atoms, 0);
    if (account->awaited.formula)
        orr_facts_add_atoms(atoms, account->awaited.formula, account->trace->n_steps - 1);
    sow(self, atoms, TRUE);
    if (self->needs->len == 0)
        need_any(self, NULL, get_system(self)->n_automata, (Need){0, account->trace->n_steps - 1});
}

static gboolean waits_for_a_mover(const Slicer *self, guint automaton)
{
    OrrInstant instant = orr_instant_at(self->account->trace, 0);
    g_autoptr(GArray) facts = orr_facts_new();

    orr_instant_find_obstacles(&instant, automaton, facts);
    for (guint i = 0; i < facts->len; i++) {
        OrrFact fact = g_array_index(facts, OrrFact, i);
        guint other = fact.atom->op == ORR_OP_SIGNAL && !fact.holds
                          ? orr_account_find_subject(self->account, fact)
                          : ORR_NOT_FOUND;

        if (other != ORR_NOT_FOUND && (self->moves[other] || self->relays[other]))
            return TRUE;
    }
    return FALSE;
}

static void find_relays(Slicer *self)
{
    gboolean found = TRUE;

    for (guint round = 0; found && round < MAX_RELAYS; round++) {
        found = FALSE;
        for (guint a = 0; a < get_system(self)->n_automata; a++)
            if (!self->relays[a] && !self->moves[a] && waits_for_a_mover(self, a))
                found = self->relays[a] = TRUE;
    }
}

static gboolean does_turn_matter(const OrrAccount *account)
{
    for (guint a = 0; a < account->trace->system->n_automata; a++)
        if (orr_account_automaton_matters(account, a) &&
            orr_scope_get_turn(account->trace->system->scope, a) != ORR_NOT_FOUND)
            return TRUE;
    return FALSE;
}

static gboolean does_row_matter(const Slicer *self, const OrrTraceRow *row)
{
    switch (row->kind) {
    case ORR_TRACE_ROW_AUTOMATON:
        return orr_account_automaton_matters(self->account, row->index);
    case ORR_TRACE_ROW_TURN:
        return self->account->trace->loop >= 0 && does_turn_matter(self->account);
    case ORR_TRACE_ROW_SIGNAL:
        return self->signals[row->index];
    case ORR_TRACE_ROW_INPUT:
        return self->inputs[row->index];
    default:
        return self->numbers[row->index];
    }
}

gboolean orr_account_find_relevance(OrrAccount *self, OrrBudget *budget)
{
    const OrrSystem *system = self->trace->system;
    gsize n_cells = (gsize)self->trace->n_steps * system->n_automata;
    g_autoptr(GArray) needs = g_array_new(FALSE, FALSE, sizeof(Need));
    g_autoptr(GArray) facts = orr_facts_new();
    g_autofree guint *traced = g_new0(guint, system->n_slots);
    g_autofree gboolean *numbers = g_new0(gboolean, system->n_slots);
    g_autofree guint8 *queued = g_new0(guint8, n_cells);
    g_autofree gboolean *waited = g_new0(gboolean, n_cells);
    g_autofree gboolean *moves = g_new0(gboolean, system->n_automata);
    g_autofree gboolean *inputs = g_new0(gboolean, system->n_signals + 1);
    g_autofree gboolean *signals = g_new0(gboolean, system->n_signals + 1);
    g_autofree gboolean *wanted = g_new0(gboolean, system->n_signals + 1);
    g_autofree gboolean *relays = g_new0(gboolean, system->n_automata);
    Slicer slicer = {self,  needs,  traced,  numbers, queued, waited,
                     moves, inputs, signals, wanted,  relays};

    for (guint a = 0; a < system->n_automata; a++) {
        self->remoteness[a] = ORR_NOT_FOUND;
        moves[a] = orr_account_find_entry(self, a, self->trace->n_steps - 1) > 0;
    }
    find_relays(&slicer);
    sow_findings(&slicer);
    for (guint i = 0; i < needs->len; i++) {
        meet(&slicer, g_array_index(needs, Need, i), facts);
        if (!orr_budget_spend(budget, 1 + facts->len))
            return FALSE;
    }
    orr_account_find_blame(
        self, &(OrrWaits){waited + n_cells - system->n_automata, wanted, slicer.timed_out});
    if (self->blamed)
        signals[self->blamed->fact.atom->index] = TRUE;
    for (guint i = 0; i < self->rows->len; i++)
        g_array_index(self->rows, OrrTraceRow, i).matters =
            does_row_matter(&slicer, orr_account_get_row(self, i));
    return TRUE;
}
