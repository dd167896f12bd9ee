#include "core/suggest/proof.h"

#include "core/base/memory.h"
#include "core/suggest/abilities.h"
#include "core/suggest/behaviour.h"
#include "core/suggest/oddities.h"
#include "core/suggest/replay.h"

/* Up to so many states, a system's steps are compared, and no edit may multiply its states by more
 * than the factor. */
#define MAX_COMPARED_STATES 50000
#define GROWTH_FACTOR 16
#define MIN_ALLOWED_STATES 10000

#define MAX_RUNS 24
#define WORK_PER_ARC 10
#define WORK_PER_STATE 4

typedef struct {
    OrrClaim claim;
    gboolean released; /* it records the fault, and so may change its verdict */
    gboolean refuted_by_runs;
    guint n_vacuous;
} Duty;

struct OrrProver {
    const OrrRepairTask *task;
    OrrLimits limits;
    OrrEngineKind engine;
    gint64 start;
    OrrStop stop;
    guint64 work;

    OrrSystem *system;
    GPtrArray *problems;
    GArray *duties; /* the goal's is first */
    GArray *unmet;  /* the OrrClaims of the other properties that lack their expected verdicts */
    OrrOddities oddities;
    GPtrArray *queries;
    OrrAbilities *abilities;
    OrrBehaviour *behaviour; /* NULL for a large system */
    OrrTrace *run;
    GPtrArray *runs; /* each refutes the goal wherever it is possible */
};

void orr_trial_clear(OrrTrial *self)
{
    g_clear_pointer(&self->system, orr_system_unref);
    g_clear_pointer(&self->flipped, g_ptr_array_unref);
    g_clear_pointer(&self->incomplete, g_array_unref);
}

OrrBudget *orr_prover_begin(const OrrProver *self)
{
    OrrLimits limits = self->limits;
    double seconds = (double)(g_get_monotonic_time() - self->start) / G_USEC_PER_SEC;

    if (limits.timeout > 0)
        limits.timeout = MAX(limits.timeout - seconds, G_MINDOUBLE);
    return orr_budget_new(&limits, self->task->cancellable);
}

void orr_prover_end(OrrProver *self, OrrBudget *budget)
{
    if (!orr_budget_poll(budget) && self->stop == ORR_STOP_NONE)
        self->stop = orr_budget_get_stop(budget);
}

static Duty *get_duty(const OrrProver *self, guint i)
{
    return &g_array_index(self->duties, Duty, i);
}

static void add_duty(OrrProver *self, OrrClaim claim, gboolean released, OrrBench bench)
{
    Duty duty = {claim, released, orr_claim_is_refuted_by_runs(&claim, self->system)};

    duty.n_vacuous = orr_claim_count_vacuous(&claim, bench);
    g_array_append_val(self->duties, duty);
    g_ptr_array_add(self->queries, orr_claim_dup_query(&claim, self->system));
}

/* Whether the state that bears a property out lies on the failing run, past its start. */
static gboolean is_borne_out_by_failure(const OrrProver *self, const OrrClaim *claim,
                                        OrrBench bench)
{
    g_autofree guint *witness = self->run ? orr_claim_dup_witness(claim, bench) : NULL;

    for (guint step = 1; witness && step < self->run->n_steps; step++)
        if (memcmp(orr_trace_get_slots(self->run, step), witness,
                   self->system->n_slots * sizeof(guint)) == 0)
            return TRUE;
    return FALSE;
}

static void find_duties(OrrProver *self, OrrBench bench)
{
    const OrrClaim *goal = &self->task->goal;
    const GPtrArray *properties = self->task->document->properties;
    gboolean overturns = goal->property && goal->property->expect != goal->holds;

    add_duty(self, *goal, FALSE, bench);
    for (guint i = 0; i < properties->len; i++) {
        const OrrProperty *property = properties->pdata[i];
        OrrClaim claim = {property->text, property->semantics, property->expect, property};
        if (property == goal->property)
            continue;
        if (orr_claim_is_met(&claim, bench))
            add_duty(self, claim,
                     overturns && (!claim.holds || is_borne_out_by_failure(self, &claim, bench)),
                     bench);
        else
            g_array_append_val(self->unmet, claim);
    }
}

static void study(OrrProver *self, OrrBudget *budget)
{
    g_autoptr(OrrGraph) graph = orr_graph_new(self->system, budget);
    OrrBench bench = {graph, self->engine};

    if (orr_claim_is_met(&self->task->goal, bench) || !(self->abilities = orr_abilities_new(bench)))
        return;
    self->run = orr_claim_dup_run(&self->task->goal, bench);
    self->queries = g_ptr_array_new_with_free_func((GDestroyNotify)orr_query_unref);
    find_duties(self, bench);
    self->oddities = orr_oddities_find(self->system, self->queries, self->problems);
    self->oddities.counts[ORR_ODDITY_UNUSED] = orr_abilities_get_n_unused(self->abilities);
    self->oddities.counts[ORR_ODDITY_UNEXPECTED] = self->unmet->len;
    if (self->run && get_duty(self, 0)->refuted_by_runs)
        g_ptr_array_add(self->runs, orr_trace_ref(self->run));

    double n_states = orr_abilities_get_n_states(self->abilities);
    if (n_states > MAX_COMPARED_STATES)
        return;
    guint64 allowed = MAX((guint64)n_states * GROWTH_FACTOR, MIN_ALLOWED_STATES);
    self->behaviour = orr_behaviour_new(graph);
    if (self->limits.max_states == 0 || allowed < self->limits.max_states)
        self->limits.max_states = allowed;
}

OrrProver *orr_prover_new(const OrrRepairTask *task)
{
    OrrProver *self = g_new(OrrProver, 1);

    *self = (OrrProver){task, task->limits, task->engine, g_get_monotonic_time()};
    if (self->limits.max_bytes == 0)
        self->limits.max_bytes = orr_memory_get_size() / 2;
    self->problems = orr_problems_new();
    self->duties = g_array_new(FALSE, FALSE, sizeof(Duty));
    self->unmet = g_array_new(FALSE, FALSE, sizeof(OrrClaim));
    self->runs = g_ptr_array_new_with_free_func((GDestroyNotify)orr_trace_unref);

    g_autoptr(OrrBudget) budget = orr_prover_begin(self);
    self->system = orr_system_new(task->document, budget, self->problems);
    if (self->system)
        study(self, budget);
    orr_prover_end(self, budget);
    if (self->stop != ORR_STOP_NONE)
        g_clear_pointer(&self->queries, g_ptr_array_unref);
    return self;
}

void orr_prover_free(OrrProver *self)
{
    g_clear_pointer(&self->system, orr_system_unref);
    g_clear_pointer(&self->queries, g_ptr_array_unref);
    g_clear_pointer(&self->abilities, orr_abilities_free);
    g_clear_pointer(&self->behaviour, orr_behaviour_free);
    g_clear_pointer(&self->run, orr_trace_unref);
    g_ptr_array_unref(self->problems);
    g_array_unref(self->duties);
    g_array_unref(self->unmet);
    g_ptr_array_unref(self->runs);
    g_free(self);
}

OrrStop orr_prover_get_stop(const OrrProver *self)
{
    return self->stop;
}

const OrrSystem *orr_prover_get_system(const OrrProver *self)
{
    return self->system;
}

const OrrTrace *orr_prover_get_run(const OrrProver *self)
{
    return self->run;
}

const GPtrArray *orr_prover_get_queries(const OrrProver *self)
{
    return self->queries;
}

guint64 orr_prover_get_work(const OrrProver *self)
{
    return self->work;
}

/* Whether the document as it was drawn had no such warning. */
static gboolean is_new(const OrrProver *self, const OrrProblem *problem, OrrProblemKind kind)
{
    for (guint i = 0; problem->kind == kind && i < self->problems->len; i++) {
        const OrrProblem *known = self->problems->pdata[i];
        if (known->kind == kind &&
            (kind == ORR_PROBLEM_UNDECLARED_INPUT ? g_strcmp0(known->detail, problem->detail) == 0
                                                  : known->subject == problem->subject))
            return FALSE;
    }
    return problem->kind == kind;
}

static gboolean is_valid(const OrrProver *self, const GPtrArray *problems)
{
    for (guint i = 0; i < problems->len; i++)
        if (is_new(self, problems->pdata[i], ORR_PROBLEM_UNDECLARED_INPUT) ||
            is_new(self, problems->pdata[i], ORR_PROBLEM_TIMED_EAR))
            return FALSE;
    return TRUE;
}

static gboolean is_replayed(const OrrProver *self, const OrrSystem *system)
{
    for (guint i = 0; i < self->runs->len; i++)
        if (orr_replay_is_run_of(self->runs->pdata[i], system))
            return TRUE;
    return FALSE;
}

static gboolean meets_duties(OrrProver *self, OrrTrial *trial, OrrBench bench)
{
    for (guint i = 0; i < self->duties->len; i++) {
        const Duty *duty = get_duty(self, i);
        if (duty->released || orr_claim_is_met(&duty->claim, bench))
            continue;
        trial->result = i == 0 ? ORR_TRIAL_FAILS : ORR_TRIAL_SPOILS;
        trial->unmet = &duty->claim;
        OrrTrace *run = i == 0 && duty->refuted_by_runs && self->runs->len < MAX_RUNS
                            ? orr_claim_dup_run(&duty->claim, bench)
                            : NULL;
        if (run)
            g_ptr_array_add(self->runs, run);
        return FALSE;
    }
    return TRUE;
}

/* A property that was released must still mean something, and have a verdict for a reason. */
static gboolean keeps_meaning(const OrrProver *self, OrrTrial *trial, OrrBench bench)
{
    trial->flipped = g_ptr_array_new();
    for (guint i = 0; i < self->duties->len; i++) {
        const Duty *duty = get_duty(self, i);
        OrrClaim claim = duty->claim;
        if (duty->released && !orr_claim_is_met(&claim, bench)) {
            claim.holds = !claim.holds;
            if (!orr_claim_is_met(&claim, bench))
                return FALSE;
            g_ptr_array_add(trial->flipped, (gpointer)claim.property);
        }
        if (orr_claim_count_vacuous(&claim, bench) > duty->n_vacuous)
            return FALSE;
    }
    return TRUE;
}

static gboolean compare_behaviour(const OrrProver *self, OrrTrial *trial, OrrGraph *graph)
{
    trial->kept = trial->familiar = 1;
    if (!self->behaviour)
        return TRUE;

    g_autoptr(OrrBehaviour) behaviour = orr_behaviour_new(graph);
    if (!behaviour || !orr_behaviour_halts_within(behaviour, self->behaviour))
        return FALSE;
    trial->kept = orr_behaviour_get_share(self->behaviour, behaviour);
    trial->familiar = orr_behaviour_get_share(behaviour, self->behaviour);
    trial->digest = orr_behaviour_get_digest(behaviour);
    return TRUE;
}

static void judge(OrrProver *self, OrrTrial *trial, OrrBench bench, const GPtrArray *problems)
{
    if (!meets_duties(self, trial, bench))
        return;

    OrrOddities oddities = orr_oddities_find(trial->system, self->queries, problems);
    trial->result = ORR_TRIAL_CHEATS;
    if (!orr_abilities_are_kept(self->abilities, bench, &oddities.counts[ORR_ODDITY_UNUSED]) ||
        !keeps_meaning(self, trial, bench) || !compare_behaviour(self, trial, bench.graph))
        return;
    trial->result = ORR_TRIAL_PROVED;
    trial->needs_fairness = orr_claim_needs_fairness(&self->task->goal, bench);
    for (guint i = 0; i < self->unmet->len; i++)
        oddities.counts[ORR_ODDITY_UNEXPECTED] +=
            !orr_claim_is_met(&g_array_index(self->unmet, OrrClaim, i), bench);
    trial->oddity = orr_oddities_weigh(&oddities, &self->oddities);
}

static GArray *dup_incomplete(const OrrProver *self, const GPtrArray *problems)
{
    GArray *states = g_array_new(FALSE, FALSE, sizeof(OrrId));

    for (guint i = 0; i < problems->len; i++)
        if (is_new(self, problems->pdata[i], ORR_PROBLEM_INCOMPLETE))
            g_array_append_val(states, ((const OrrProblem *)problems->pdata[i])->subject);
    return states;
}

static guint count_arcs(const OrrSystem *system)
{
    guint n = 0;

    for (guint a = 0; a < system->n_automata; a++)
        for (guint q = 0; q < system->automata[a].n_locals; q++)
            n += system->automata[a].locals[q].n_arcs;
    return n;
}

/* A trial that is too large is only passed over. The clock and the user end them all. */
static gboolean end_trial(OrrProver *self, OrrBudget *budget)
{
    gboolean whole = orr_budget_poll(budget);

    orr_budget_resume(budget, ORR_STOP_STATES);
    orr_budget_resume(budget, ORR_STOP_MEMORY);
    orr_prover_end(self, budget);
    return whole;
}

OrrTrial orr_prover_try(OrrProver *self, const OrrDocument *edited)
{
    g_autoptr(OrrBudget) budget = orr_prover_begin(self);
    g_autoptr(GPtrArray) problems = orr_problems_new();
    OrrTrial trial = {ORR_TRIAL_INVALID, orr_system_new(edited, budget, problems)};

    self->work += (guint64)WORK_PER_ARC * count_arcs(self->system);
    if (trial.system && is_valid(self, problems))
        trial.result = is_replayed(self, trial.system) ? ORR_TRIAL_REPLAYED : ORR_TRIAL_FAILS;
    if (trial.result == ORR_TRIAL_REPLAYED)
        trial.unmet = &get_duty(self, 0)->claim;
    if (trial.result == ORR_TRIAL_FAILS) {
        g_autoptr(OrrGraph) graph = orr_graph_new(trial.system, budget);
        judge(self, &trial, (OrrBench){graph, self->engine}, problems);
        self->work += (guint64)WORK_PER_STATE *
                      (self->behaviour ? orr_graph_get_n_states(graph) : MAX_COMPARED_STATES);
    }
    if (!end_trial(self, budget))
        trial.result = ORR_TRIAL_UNDECIDED;
    if (trial.result == ORR_TRIAL_PROVED)
        trial.incomplete = dup_incomplete(self, problems);
    return trial;
}

gboolean orr_prover_cripples(OrrProver *self, const OrrTrial *trial)
{
    if (!trial->unmet)
        return FALSE;

    g_autoptr(OrrBudget) budget = orr_prover_begin(self);
    g_autoptr(OrrGraph) graph = orr_graph_new(trial->system, budget);
    guint n_unused;
    gboolean kept =
        orr_abilities_are_kept(self->abilities, (OrrBench){graph, self->engine}, &n_unused);
    end_trial(self, budget);
    return !kept;
}

OrrTrace *orr_prover_dup_run(OrrProver *self, const OrrTrial *trial)
{
    if (!trial->unmet)
        return NULL;

    g_autoptr(OrrBudget) budget = orr_prover_begin(self);
    g_autoptr(OrrGraph) graph = orr_graph_new(trial->system, budget);
    OrrTrace *run = orr_claim_dup_run(trial->unmet, (OrrBench){graph, self->engine});
    end_trial(self, budget);
    return run;
}
