#include "core/suggest/search.h"

#include "core/suggest/candidates.h"

/* A suggestion that scores this much worse than the best is not worth reading. */
#define MAX_SCORE_GAP 6

/* The first edit of a pair is a lead: one that got somewhere alone. */
#define MAX_LEADS 32
#define MAX_LEADS_PER_SUBJECT 4
#define MAX_SECOND_COST 20
#define MAX_WEIGHED_LEADS 400

/* What counts against a lead. One that only does away with the failing run pays less for each step
 * by which the next failure comes later. */
#define COST_SPOILS 1
#define COST_NOT_MET 4
#define COST_CRIPPLES 14
#define MAX_PAIR_WORK 8000000

typedef struct {
    const OrrTweak *tweaks[2]; /* the second may be NULL */
    guint cost;
} Plan;

typedef struct {
    const OrrRepairTask *task;
    OrrFindingsFunc report;
    gpointer data;
    OrrProver *prover;
    OrrFindings *findings;
    GPtrArray *proved; /* every OrrSuggestion, the best first */
    GArray *leads;     /* of Plan */
    GPtrArray *lists;  /* own the tweaks of all plans */
} Search;

static int compare_plans(gconstpointer a, gconstpointer b)
{
    return (int)((const Plan *)a)->cost - (int)((const Plan *)b)->cost;
}

static double get_score(const GPtrArray *suggestions, guint i)
{
    return ((const OrrSuggestion *)suggestions->pdata[i])->score;
}

static gboolean is_like_any(const GPtrArray *suggestions, const OrrSuggestion *suggestion)
{
    for (guint i = 0; i < suggestions->len; i++)
        if (orr_suggestion_is_like(suggestions->pdata[i], suggestion))
            return TRUE;
    return FALSE;
}

/* Takes the suggestion, and chooses the handful anew. */
static void rank(Search *self, OrrSuggestion *suggestion)
{
    GPtrArray *chosen = self->findings->suggestions;
    guint place = 0;

    while (place < self->proved->len && get_score(self->proved, place) <= suggestion->score)
        place++;
    g_ptr_array_insert(self->proved, (int)place, suggestion);
    g_ptr_array_set_size(chosen, 0);
    for (guint i = 0; i < self->proved->len && chosen->len < ORR_MAX_SUGGESTIONS; i++)
        if (get_score(self->proved, i) <= get_score(self->proved, 0) + MAX_SCORE_GAP &&
            !is_like_any(chosen, self->proved->pdata[i]))
            g_ptr_array_add(chosen, orr_suggestion_ref(self->proved->pdata[i]));
}

/* No score is below its cost, so what costs more than this cannot join the handful. */
static double get_cost_limit(const Search *self)
{
    const GPtrArray *chosen = self->findings->suggestions;

    if (chosen->len == ORR_MAX_SUGGESTIONS)
        return get_score(chosen, chosen->len - 1);
    return chosen->len > 0 ? get_score(chosen, 0) + MAX_SCORE_GAP : G_MAXDOUBLE;
}

/* Two changes of one guard read better as one. */
static OrrSuggestion *suggest(const Search *self, const Plan *plan, const OrrTrial *trial)
{
    const OrrTweak *first = plan->tweaks[0], *second = plan->tweaks[1];
    const OrrTrace *run = orr_prover_get_run(self->prover);

    if (!second || first->arc != second->arc || !orr_tweak_sets_guard(first) ||
        !orr_tweak_sets_guard(second))
        return orr_suggestion_new(self->task, plan->tweaks, second ? 2 : 1, trial, run);
    OrrTweak both = {ORR_TWEAK_GUARD, first->cost + second->cost, first->state, first->arc,
                     .text = second->text};
    return orr_suggestion_new(self->task, (const OrrTweak *[]){&both}, 1, trial, run);
}

static void note_spoiled(OrrFindings *findings, const OrrProperty *property)
{
    const char *name = property->name ? property->name : property->text;

    if (!g_ptr_array_find_with_equal_func(findings->spoiled, name, g_str_equal, NULL))
        g_ptr_array_add(findings->spoiled, g_strdup(name));
}

static void note_arc(OrrFindings *findings, OrrId arc)
{
    for (guint i = 0; i < findings->arcs->len; i++)
        if (g_array_index(findings->arcs, OrrId, i) == arc)
            return;
    g_array_append_val(findings->arcs, arc);
}

static OrrTrial try_plan(Search *self, const Plan *plan)
{
    g_autoptr(OrrDocument) edited = orr_document_copy(self->task->document);

    for (guint i = 0; i < G_N_ELEMENTS(plan->tweaks) && plan->tweaks[i]; i++)
        orr_tweak_apply(plan->tweaks[i], edited);
    return orr_prover_try(self->prover, edited);
}

static void note_lead(Search *self, const Plan *plan, const OrrTrial *trial)
{
    const OrrTrace *run = orr_prover_get_run(self->prover);
    gboolean met = trial->result == ORR_TRIAL_SPOILS || trial->result == ORR_TRIAL_CHEATS;
    gboolean fails = trial->result == ORR_TRIAL_FAILS || trial->result == ORR_TRIAL_REPLAYED;

    if (met ||
        (fails && (!run || orr_replay_find_turn_off(run, trial->system).step != ORR_NOT_FOUND)))
        g_array_append_vals(self->leads, plan, 1);
    if (met && !run && plan->tweaks[0]->arc != ORR_NO_ID)
        note_arc(self->findings, plan->tweaks[0]->arc);
}

static void record(Search *self, const Plan *plan, const OrrTrial *trial)
{
    OrrFindings *findings = self->findings;

    findings->n_results[trial->result]++;
    if (trial->result != ORR_TRIAL_INVALID)
        ++*(plan->tweaks[1] ? &findings->n_pairs : &findings->n_singles);
    if (trial->result == ORR_TRIAL_PROVED)
        rank(self, suggest(self, plan, trial));
    if (trial->result == ORR_TRIAL_SPOILS)
        note_spoiled(findings, trial->unmet->property);
    if (!plan->tweaks[1] && self->proved->len == 0)
        note_lead(self, plan, trial);
}

static gboolean goes_on(const Search *self)
{
    return orr_prover_get_stop(self->prover) == ORR_STOP_NONE;
}

static void try_plans(Search *self, GArray *plans, guint64 max_work)
{
    guint64 start = orr_prover_get_work(self->prover), work = 0;

    g_array_sort(plans, compare_plans);
    for (guint i = 0; i < plans->len && work < max_work && goes_on(self); i++) {
        const Plan *plan = &g_array_index(plans, Plan, i);
        if (plan->cost > get_cost_limit(self))
            break;
        g_auto(OrrTrial) trial = try_plan(self, plan);
        record(self, plan, &trial);
        work = orr_prover_get_work(self->prover) - start;
        double share = CLAMP((double)work / (double)max_work, (i + 1.0) / plans->len, 1.0);
        if (self->report)
            self->report(self->findings, (share + (plan->tweaks[1] != NULL)) / 2, self->data);
    }
}

/* Adds a plan for each tweak of a system, which is the result of the lead unless that is NULL. */
static void add_plans(Search *self, GArray *plans, const Plan *lead, const OrrSystem *system,
                      const OrrTrace *run)
{
    g_autoptr(OrrBudget) budget = orr_prover_begin(self->prover);
    GPtrArray *tweaks = orr_candidates_new(system, run, orr_prover_get_queries(self->prover),
                                           lead ? MAX_SECOND_COST : G_MAXUINT, budget);

    orr_prover_end(self->prover, budget);
    g_ptr_array_add(self->lists, tweaks);
    for (guint i = 0; i < tweaks->len; i++) {
        const OrrTweak *tweak = tweaks->pdata[i];
        Plan plan = lead ? (Plan){{lead->tweaks[0], tweak}, lead->tweaks[0]->cost + tweak->cost}
                         : (Plan){{tweak}, tweak->cost};
        g_array_append_val(plans, plan);
    }
}

static void try_singles(Search *self)
{
    g_autoptr(GArray) plans = g_array_new(FALSE, FALSE, sizeof(Plan));

    add_plans(self, plans, NULL, orr_prover_get_system(self->prover),
              orr_prover_get_run(self->prover));
    try_plans(self, plans, G_MAXUINT64);
}

static guint get_surcharge(Search *self, const OrrTrial *trial)
{
    if (trial->result == ORR_TRIAL_CHEATS || orr_prover_cripples(self->prover, trial))
        return COST_CRIPPLES;
    if (trial->result == ORR_TRIAL_SPOILS)
        return COST_SPOILS;

    const OrrTrace *before = orr_prover_get_run(self->prover);
    g_autoptr(OrrTrace) after = before ? orr_prover_dup_run(self->prover, trial) : NULL;
    int delay = before && after ? (int)after->n_steps - (int)before->n_steps : 0;
    return COST_NOT_MET - CLAMP(delay, 0, COST_NOT_MET);
}

static void weigh_leads(Search *self)
{
    g_array_set_size(self->leads, MIN(self->leads->len, MAX_WEIGHED_LEADS));
    for (guint i = 0; i < self->leads->len && goes_on(self); i++) {
        Plan *lead = &g_array_index(self->leads, Plan, i);
        g_auto(OrrTrial) trial = try_plan(self, lead);
        lead->cost += get_surcharge(self, &trial);
    }
    g_array_sort(self->leads, compare_plans);
}

/* The second edit is guided by the run that fails once the first is made. */
static void try_pairs(Search *self)
{
    g_autoptr(GArray) plans = g_array_new(FALSE, FALSE, sizeof(Plan));
    g_autoptr(GHashTable) counts = g_hash_table_new(NULL, NULL);

    weigh_leads(self);
    for (guint i = 0, n = 0; i < self->leads->len && n < MAX_LEADS && goes_on(self); i++) {
        const Plan *lead = &g_array_index(self->leads, Plan, i);
        gpointer subject = GUINT_TO_POINTER(orr_tweak_get_subject(lead->tweaks[0]));
        guint count = GPOINTER_TO_UINT(g_hash_table_lookup(counts, subject));
        if (count == MAX_LEADS_PER_SUBJECT)
            continue;
        g_hash_table_insert(counts, subject, GUINT_TO_POINTER(count + 1));
        n++;

        g_auto(OrrTrial) trial = try_plan(self, lead);
        g_autoptr(OrrTrace) run = orr_prover_dup_run(self->prover, &trial);
        if (trial.system)
            add_plans(self, plans, lead, trial.system, run);
    }
    try_plans(self, plans, MAX_PAIR_WORK);
}

OrrFindings *orr_suggest(const OrrRepairTask *task, OrrFindingsFunc report, gpointer data)
{
    g_autoptr(OrrProver) prover = orr_prover_new(task);
    g_autoptr(GPtrArray) proved =
        g_ptr_array_new_with_free_func((GDestroyNotify)orr_suggestion_unref);
    g_autoptr(GArray) leads = g_array_new(FALSE, FALSE, sizeof(Plan));
    g_autoptr(GPtrArray) lists = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    OrrFindings *findings = orr_findings_new();
    Search search = {task, report, data, prover, findings, proved, leads, lists};

    if (orr_prover_get_run(prover)) {
        g_array_unref(findings->arcs);
        findings->arcs = orr_replay_dup_arcs(orr_prover_get_run(prover));
    }
    if (orr_prover_get_queries(prover))
        try_singles(&search);
    if (proved->len == 0)
        try_pairs(&search);
    findings->stop = orr_prover_get_stop(prover);
    findings->met = !orr_prover_get_queries(prover) && goes_on(&search);
    return findings;
}
