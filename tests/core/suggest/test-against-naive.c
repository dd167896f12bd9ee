/* Every suggestion is checked again by the naive checker, on the document that applying it gives.
 */
#include "tests/core/suggest/slips.h"
#include "tests/support/fixtures.h"
#include "tests/support/naive.h"
#include "tests/support/random-model.h"

#include "core/suggest/candidates.h"

/* A search that comes to nothing takes seconds, and has nothing to check. */
#define MAX_TRIALS 400

static gboolean holds_naively(const NaiveGraph *graph, const OrrProperty *property)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(OrrQuery) query =
        orr_query_new_within(graph->scope, property->text, property->semantics, NULL, problems);

    fixture_assert_no_errors(problems);
    if (query->linear) {
        g_autofree guint8 *satisfied = naive_graph_label_linear(graph, query->root);
        return satisfied[0];
    }
    g_autoptr(NaiveChecker) checker = naive_checker_new(graph, property->semantics);
    g_autofree guint8 *labels = naive_checker_label(checker, query->root);
    return labels[0];
}

static const guint *get_slots(const NaiveGraph *graph, guint state)
{
    return graph->states->pdata[state];
}

/* Gives the drawn ids of the local states that are reached. */
static GHashTable *dup_reached(const NaiveGraph *graph)
{
    const GPtrArray *automata = orr_scope_get_document(graph->scope)->automata;
    GHashTable *reached = g_hash_table_new(NULL, NULL);

    for (guint state = 0; state < graph->states->len; state++) {
        for (guint a = 0; a < automata->len; a++) {
            const OrrAutomaton *automaton = automata->pdata[a];
            const OrrState *local = automaton->states->pdata[get_slots(graph, state)[a]];
            g_hash_table_add(reached,
                             GUINT_TO_POINTER(orr_scope_get_drawn_id(graph->scope, local->id)));
        }
    }
    return reached;
}

/* Gives the names of the local states of the terminal states. */
static GHashTable *dup_halts(const NaiveGraph *graph)
{
    GHashTable *halts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

    for (guint state = 0; state < graph->states->len; state++) {
        const GArray *successors = graph->successors->pdata[state];
        if (successors->len == 1 && g_array_index(successors, guint, 0) == state)
            g_hash_table_add(halts, orr_scope_dup_tuple(graph->scope, get_slots(graph, state)));
    }
    return halts;
}

/* Takes both. */
static void assert_within(GHashTable *part, GHashTable *whole)
{
    GHashTableIter iter;
    gpointer member;

    g_hash_table_iter_init(&iter, part);
    while (g_hash_table_iter_next(&iter, &member, NULL))
        g_assert_true(g_hash_table_contains(whole, member));
    g_hash_table_unref(part);
    g_hash_table_unref(whole);
}

/* A slip may take away a signal or a global state that a property names. */
static gboolean means_something(const OrrDocument *document, const OrrProperty *property)
{
    g_autoptr(OrrSystem) system = fixture_compile(document);
    g_autoptr(OrrGraph) graph = orr_graph_new(system, NULL);
    OrrBench bench = {graph, ORR_ENGINE_EXPLICIT};

    return orr_claim_is_met(&(OrrClaim){property->text, property->semantics, TRUE}, bench) ||
           orr_claim_is_met(&(OrrClaim){property->text, property->semantics, FALSE}, bench);
}

static void check_suggestion(const OrrRepairTask *task, const NaiveGraph *before,
                             const OrrSuggestion *suggestion)
{
    g_autoptr(OrrDocument) mended = orr_document_copy(task->document);

    g_test_message("%s", suggestion->text);
    orr_suggestion_apply(suggestion, mended, NULL);
    g_autoptr(NaiveGraph) after = naive_graph_new(mended);
    g_assert_cmpint(holds_naively(after, task->goal.property), ==, task->goal.holds);
    for (guint i = 0; i < mended->properties->len; i++) {
        const OrrProperty *old = task->document->properties->pdata[i];
        const OrrProperty *new = mended->properties->pdata[i];
        if (means_something(task->document, old) && holds_naively(before, old) == old->expect)
            g_assert_cmpint(holds_naively(after, new), ==, new->expect);
        if (task->goal.property->expect == task->goal.holds)
            g_assert_cmpint(new->expect, ==, old->expect);
    }
    assert_within(dup_reached(before), dup_reached(after));
    assert_within(dup_halts(after), dup_halts(before));
}

static void stop_in_time(const OrrFindings *findings, double fraction, gpointer cancellable)
{
    if (findings->n_singles >= MAX_TRIALS)
        g_cancellable_cancel(cancellable);
}

/* Returns how many suggestions there were. */
static guint check_task(OrrRepairTask task)
{
    g_autoptr(GCancellable) cancellable = g_cancellable_new();

    task.cancellable = cancellable;
    g_autoptr(OrrFindings) findings = orr_suggest(&task, stop_in_time, cancellable);
    g_autoptr(NaiveGraph) before = naive_graph_new(task.document);
    for (guint i = 0; i < findings->suggestions->len; i++)
        check_suggestion(&task, before, findings->suggestions->pdata[i]);
    return findings->suggestions->len;
}

static guint check_slips(GRand *rand, const OrrDocument *original, guint n_rounds)
{
    guint n_checked = 0;

    for (guint round = 0; round < n_rounds; round++) {
        OrrId place;
        g_autoptr(OrrDocument) slipped = slip_new(rand, original, round % N_SLIP_KINDS, &place);
        const OrrProperty *broken = slipped ? slip_find_broken(slipped) : NULL;
        if (broken)
            n_checked += check_task(slip_get_task(slipped, broken));
    }
    return n_checked;
}

static void test_slips(gconstpointer name)
{
    g_autoptr(OrrDocument) original = fixture_example(name);
    g_autoptr(GRand) rand = g_rand_new_with_seed(7);

    g_assert_cmpuint(check_slips(rand, original, fixture_rounds(15)), >, 0);
}

static void test_faulty_examples(void)
{
    static const char *const names[] = {"client-server", "mutex-faulty", "philosophers"};

    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(OrrDocument) document = fixture_example(names[i]);
        OrrRepairTask task = slip_get_task(document, document->properties->pdata[0]);
        task.goal.holds = TRUE;
        g_assert_cmpuint(check_task(task), >, 0);
    }
}

/* Every property has its expected verdict. */
static OrrDocument *random_case_new(GRand *rand, gboolean modelled)
{
    OrrDocument *document = modelled ? random_modelled_new(rand) : random_system_new(rand);

    if (modelled && g_rand_boolean(rand))
        random_add_assumptions(rand, document);
    g_autoptr(OrrSystem) system = fixture_compile(document);
    g_autoptr(NaiveGraph) graph = naive_graph_new(document);

    for (guint i = 0; i < 8; i++) {
        g_autofree char *text = random_formula_new(rand, system, graph->states, 2);
        OrrProperty *property = orr_document_add_property(document, NULL, text);
        property->semantics = g_rand_boolean(rand) ? ORR_SEMANTICS_CTL : ORR_SEMANTICS_QSCTL;
        property->expect = holds_naively(graph, property);
    }
    return document;
}

static void test_random(void)
{
    guint n_checked = 0;

    for (guint seed = 0; seed < fixture_rounds(30); seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(OrrDocument) document = random_case_new(rand, seed % 2);
        g_test_message("seed %u", seed);
        n_checked += check_slips(rand, document, 10);
    }
    g_assert_cmpuint(n_checked, >, 20);
}

/* Returns how many edits were ruled out by a run alone. */
static guint check_replays(const OrrDocument *document)
{
    OrrRepairTask task = slip_get_task(document, document->properties->pdata[0]);
    g_autoptr(OrrProver) prover = orr_prover_new(&task);
    g_autoptr(OrrBudget) budget = orr_budget_new(NULL, NULL);
    guint n_replayed = 0;

    if (!orr_prover_get_queries(prover))
        return 0;
    g_autoptr(GPtrArray) tweaks = orr_candidates_new(
        orr_prover_get_system(prover), NULL, orr_prover_get_queries(prover), G_MAXUINT, budget);
    for (guint i = 0; i < tweaks->len; i += 1 + tweaks->len / 25) {
        g_autoptr(OrrDocument) edited = orr_document_copy(document);
        orr_tweak_apply(tweaks->pdata[i], edited);
        g_auto(OrrTrial) trial = orr_prover_try(prover, edited);
        if (trial.result != ORR_TRIAL_REPLAYED)
            continue;
        g_autoptr(NaiveGraph) graph = naive_graph_new(edited);
        g_assert_false(holds_naively(graph, task.goal.property));
        n_replayed++;
    }
    return n_replayed;
}

static void test_replays_rule_out_no_fix(void)
{
    guint n_replayed = 0;

    for (guint seed = 0; seed < fixture_rounds(24); seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(OrrDocument) document = random_modelled_new(rand);
        gboolean linear = seed % 3 == 0;
        g_autofree char *condition =
            random_condition_new(rand, document, linear ? RANDOM_OF_STEP : RANDOM_OF_STATE, 2);
        const char *operators = linear ? "G F" : seed % 3 == 1 ? "AG" : "AG AF";
        if (seed % 2 == 0)
            random_add_assumptions(rand, document);
        g_autofree char *text = g_strdup_printf("%s (%s)", operators, condition);
        orr_document_add_property(document, NULL, text)->semantics =
            linear ? ORR_SEMANTICS_LTL : ORR_SEMANTICS_CTL;
        g_test_message("seed %u", seed);
        n_replayed += check_replays(document);
    }
    g_assert_cmpuint(n_replayed, >, 20);
}

int main(int argc, char **argv)
{
    static const char *const correct[] = {"alternating-bit", "client-server-acknowledged",
                                          "mutex-fixed",     "pause-and-resume",
                                          "traffic-lights",  "peterson",
                                          "semaphore",       "level-crossing"};

    g_test_init(&argc, &argv, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(correct); i++) {
        g_autofree char *path = g_strconcat("/suggest/naive/slips/", correct[i], NULL);
        g_test_add_data_func(path, correct[i], test_slips);
    }
    g_test_add_func("/suggest/naive/faulty-examples", test_faulty_examples);
    g_test_add_func("/suggest/naive/random", test_random);
    g_test_add_func("/suggest/naive/replays-rule-out-no-fix", test_replays_rule_out_no_fix);
    return g_test_run();
}
