/* Declared fairness and LTL: every engine against the naive checker, and every lasso replayed. */
#include "core/debugger/player.h"
#include "core/explain/assumptions.h"
#include "tests/core/check/unexplored.h"
#include "tests/support/fixtures.h"
#include "tests/support/random-model.h"
#include "tests/support/replay.h"

#define MAX_GUESSES 5
#define FORMULAS_PER_SYSTEM 6

static const OrrEngineKind engines[] = {ORR_ENGINE_EXPLICIT, ORR_ENGINE_SYMBOLIC};

typedef struct {
    GRand *rand;
    OrrDocument *document;
    OrrSystem *system;
    NaiveGraph *naive;
} Sample;

static Sample sample_make(guint seed)
{
    Sample self = {g_rand_new_with_seed(seed)};

    self.document = random_modelled_new(self.rand);
    if (seed % 4 != 0)
        random_add_assumptions(self.rand, self.document);
    self.system = fixture_compile(self.document);
    self.naive = naive_graph_new(self.document);
    return self;
}

static void sample_clear(Sample *self)
{
    naive_graph_free(self->naive);
    orr_system_unref(self->system);
    orr_document_free(self->document);
    g_rand_free(self->rand);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Sample, sample_clear)

static OrrQuery *linear_query_new(const OrrSystem *system, const char *text)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();
    OrrQuery *query = orr_query_new_within(system->scope, text, ORR_SEMANTICS_LTL, NULL, problems);

    fixture_assert_no_errors(problems);
    return query;
}

/* Atoms are drawn from a few, so that the parts of a formula bear on each other. */
static void append_linear(GString *text, GRand *rand, char **atoms, guint depth)
{
    static const char *const shapes[] = {
        "X #",      "F #",        "G #",         "G F #",         "F G #",    "!#",
        "F[<=1] #", "F[<=2] #",   "F[<=3] #",    "G[<=0] #",      "G[<=1] #", "G[<=2] #",
        "# U #",    "# W #",      "# R #",       "# * #",         "# + #",    "# => #",
        "# <=> #",  "G (# => #)", "# => # => #", "# <=> # <=> #",
    };

    g_string_append_c(text, '(');
    for (const char *c = depth == 0 ? NULL : RANDOM_PICK(rand, shapes); c && *c; c++) {
        if (*c == '#')
            append_linear(text, rand, atoms, random_below(rand, 4) == 0 ? 0 : depth - 1);
        else
            g_string_append_c(text, *c);
    }
    if (depth == 0)
        g_string_append(text, random_below(rand, 25) == 0
                                  ? "terminal"
                                  : atoms[random_below(rand, g_strv_length(atoms))]);
    g_string_append_c(text, ')');
}

static OrrQuery *random_linear_new(const Sample *self, guint depth)
{
    g_auto(GStrv) atoms = g_new0(char *, 4);
    g_autoptr(GString) text = g_string_new(NULL);

    for (guint i = 0; i < 3; i++)
        atoms[i] = random_condition_new(self->rand, self->document, RANDOM_OF_STEP, i / 2);
    append_linear(text, self->rand, atoms, depth);
    g_test_message("%s", text->str);
    return linear_query_new(self->system, text->str);
}

/* Asks again and again with more work, as the auto engine does. */
static OrrVerdict evaluate_in_slices(OrrChecker *checker, OrrStateId state)
{
    OrrBudget *budget = orr_graph_get_budget(orr_checker_get_graph(checker));

    for (guint64 work = 1;; work += 1 + work / 2) {
        orr_budget_begin_slice(budget, G_MAXUINT64, work);
        OrrVerdict verdict =
            orr_checker_evaluate(checker, orr_checker_get_query(checker)->root, state);
        orr_budget_end_slice(budget);
        if (verdict != ORR_VERDICT_UNKNOWN)
            return verdict;
    }
}

/* Returns the verdict. A false one comes with a run that is real and fair, and breaks the formula.
 */
static gboolean check_linear(const Sample *self, const OrrQuery *query, OrrEngineKind engine,
                             const guint8 *truth)
{
    g_autoptr(OrrGraph) graph = orr_graph_new(self->system, NULL);
    g_autoptr(OrrChecker) checker = orr_checker_new(graph, query, ORR_SEMANTICS_LTL, engine);
    OrrVerdict verdict = evaluate_in_slices(checker, ORR_INITIAL_STATE);
    g_autoptr(OrrEvidence) evidence = orr_evidence_new(checker, query->root, ORR_INITIAL_STATE, 0);
    g_autoptr(OrrTrace) trace = orr_trace_new_for_evidence(checker, evidence, NULL);

    g_assert_cmpint(evidence->holds, ==, verdict);
    g_assert_cmpint(trace == NULL, ==, evidence->holds);
    if (trace) {
        g_autoptr(GArray) steps = replay_trace(self->naive, trace, TRUE);
        g_assert_cmpint(trace->loop, >=, 0);
        g_assert_false(naive_graph_holds_on_lasso(self->naive, query->root, steps, trace->loop));
    }
    for (guint s = 0; truth && s < self->naive->states->len; s += 1 + s) {
        OrrStateId state = orr_graph_add(graph, self->naive->states->pdata[s]);
        g_assert_cmpint(orr_checker_evaluate(checker, query->root, state), ==, truth[s]);
    }
    return evidence->holds;
}

static void test_linear(void)
{
    guint n_verdicts[2] = {0};

    for (guint seed = 0; seed < fixture_rounds(60); seed++) {
        g_auto(Sample) sample = sample_make(seed);
        for (guint i = 0; i < FORMULAS_PER_SYSTEM; i++) {
            g_autoptr(OrrQuery) query = random_linear_new(&sample, 1 + i % 3);
            g_autofree guint8 *truth = naive_count_guesses(query->root) <= MAX_GUESSES
                                           ? naive_graph_label_linear(sample.naive, query->root)
                                           : NULL;
            gboolean holds = check_linear(&sample, query, ORR_ENGINE_EXPLICIT, truth);
            g_assert_cmpint(check_linear(&sample, query, ORR_ENGINE_SYMBOLIC, truth), ==, holds);
            unexplored_compare(sample.naive, sample.system, query, ORR_SEMANTICS_LTL,
                               &(guint8){holds}, seed + i);
            n_verdicts[holds]++;
        }
    }
    g_assert_cmpuint(MIN(n_verdicts[FALSE], n_verdicts[TRUE]), >, fixture_rounds(60));
}

static void check_branching(const Sample *self, NaiveChecker *naive, const OrrQuery *query,
                            OrrEngineKind engine)
{
    g_autoptr(OrrGraph) graph = orr_graph_new(self->system, NULL);
    g_autoptr(OrrChecker) checker = orr_checker_new(graph, query, ORR_SEMANTICS_CTL, engine);
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autofree guint8 *truth = naive_checker_label(naive, query->root);

    g_assert_true(orr_checker_prepare(checker, problems));
    g_assert_cmpint(evaluate_in_slices(checker, ORR_INITIAL_STATE), ==, truth[0]);
    g_autoptr(OrrEvidence) evidence =
        orr_evidence_new(checker, query->root, ORR_INITIAL_STATE, G_MAXUINT);
    g_autoptr(OrrTrace) trace = orr_trace_new_for_evidence(checker, evidence, NULL);
    replay_evidence(naive, graph, evidence);
    if (trace)
        g_array_unref(replay_trace(self->naive, trace, TRUE));
    for (guint s = 0; s < naive->n_states; s++) {
        OrrStateId state = orr_graph_add(graph, self->naive->states->pdata[s]);
        g_assert_cmpint(orr_checker_evaluate(checker, query->root, state), ==, truth[s]);
    }
}

static void check_notes(const Sample *self, const NaiveChecker *naive, OrrEngineKind engine)
{
    g_autoptr(OrrGraph) graph = orr_graph_new(self->system, NULL);
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autofree char *note = orr_assumptions_dup_note(graph, engine);

    g_assert_cmpint(orr_assumptions_check(graph, engine, problems), ==, naive->fair[0]);
    g_assert_cmpuint(problems->len, ==, !naive->fair[0]);
    g_assert_cmpint(note != NULL, ==, memchr(naive->fair, FALSE, naive->n_states) != NULL);
}

static void test_branching(void)
{
    for (guint seed = 0; seed < fixture_rounds(60); seed++) {
        g_auto(Sample) sample = sample_make(seed);
        g_autoptr(NaiveChecker) naive = naive_checker_new(sample.naive, ORR_SEMANTICS_CTL);
        for (guint i = 0; i < FORMULAS_PER_SYSTEM; i++) {
            g_autofree char *text =
                random_formula_new(sample.rand, sample.system, sample.naive->states, 1 + i % 3);
            g_autoptr(OrrQuery) query = fixture_query(sample.system, text);
            g_test_message("%u: %s", seed, text);
            check_branching(&sample, naive, query, ORR_ENGINE_EXPLICIT);
            check_branching(&sample, naive, query, ORR_ENGINE_SYMBOLIC);
            g_autofree guint8 *truth = naive_checker_label(naive, query->root);
            unexplored_compare(sample.naive, sample.system, query, ORR_SEMANTICS_CTL, truth,
                               seed + i);
        }
        g_autoptr(OrrQuery) rebinding =
            fixture_query(sample.system, "forall s in GS; (in s + EG !in s)");
        if (naive->n_states <= 40)
            check_branching(&sample, naive, rebinding, ORR_ENGINE_SYMBOLIC);
        check_notes(&sample, naive, engines[seed / 4 % 2]);
    }
}

static gboolean has_ages(const OrrSystem *system)
{
    return system->n_slots > system->n_automata &&
           !orr_scope_get_number(system->scope, system->n_slots - 1)->variable;
}

/* The watcher that is drawn beside the system gives the same verdict, or the study would have none.
 */
static void test_watching(void)
{
    for (guint seed = 0; seed < fixture_rounds(60); seed++) {
        g_auto(Sample) sample = sample_make(seed);
        g_autoptr(OrrQuery) query = seed == 0 ? linear_query_new(sample.system, "A.a0 W !A.a0")
                                              : random_linear_new(&sample, 1 + seed % 2);
        g_autoptr(OrrTopic) topic = orr_topic_new(sample.system, query, ORR_SEMANTICS_LTL);
        g_autoptr(OrrBudget) budget = orr_budget_new(NULL, NULL);
        g_autoptr(OrrPlayer) player = orr_player_new(orr_study_new(topic, budget, NULL));

        if (strstr(query->text, "terminal") && has_ages(sample.system))
            continue;
        g_assert_true(player->study == player->asked->watching);
        g_assert_cmpuint(player->study->topic->system->n_automata, ==,
                         sample.system->n_automata + 1);
        g_autoptr(OrrTopic) again =
            orr_player_dup_topic_from(player, player->study->topic->node, ORR_INITIAL_STATE);
        g_assert_true(again->system == sample.system && orr_topic_is_whole(again));
        orr_player_stride(player, ORR_STRIDE_VERDICT);
        orr_player_stride(player, ORR_STRIDE_INTO);
        g_assert_true(player->study == player->asked);
    }
}

/* The door opens 101 steps after a press that finds it shut. */
static const char door[] =
    "<csm version='2'><input name='press'/><automaton name='D' initial='shut'>"
    "<state name='shut'/><state name='moving'/><state name='wide' emits='open'/>"
    "<arc from='shut' to='moving' guard='press'/><arc from='shut' to='shut' guard='else'/>"
    "<arc from='moving' to='wide' guard='after(100)'/><arc from='moving' to='moving' guard='else'/>"
    "<arc from='wide' to='shut' guard='1'/></automaton></csm>";

static void test_cost(void)
{
    static const struct {
        const char *text;
        gboolean holds;
    } cases[] = {
        {"G (press => F[<=101] open)", TRUE},
        {"G (press => F[<=100] open)", FALSE},
        {"G (press => F[<=1000] open)", TRUE},
        {"G (open => X G[<=100] !open)", TRUE},
        {"G (open => X G[<=101] !open)", FALSE},
        {"G (D.shut => F[<=100] press) => G F[<=201] open", TRUE},
        {"G (D.shut => F[<=100] press) => G F[<=200] open", FALSE},
        {"(forall k in 0..30; G F (press + F[<=0] k > 40)) => G F open", TRUE},
    };
    g_autoptr(OrrDocument) document = fixture_read(door);
    g_autoptr(OrrSystem) system = fixture_compile(document);

    for (guint i = 0; i < G_N_ELEMENTS(cases) * G_N_ELEMENTS(engines); i++) {
        g_autoptr(OrrQuery) query = linear_query_new(system, cases[i / 2].text);
        g_autoptr(OrrGraph) graph = orr_graph_new(system, NULL);
        g_autoptr(OrrChecker) checker =
            orr_checker_new(graph, query, ORR_SEMANTICS_LTL, engines[i % 2]);

        g_test_message("%u: %s", i % 2, query->text);
        orr_budget_begin_slice(orr_graph_get_budget(graph), G_MAXUINT64, 50000000);
        g_autoptr(OrrEvidence) evidence =
            orr_evidence_new(checker, query->root, ORR_INITIAL_STATE, 0);
        g_assert_nonnull(evidence);
        g_assert_cmpint(evidence->holds, ==, cases[i / 2].holds);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/check/fairness/cost", test_cost);
    g_test_add_func("/check/fairness/linear", test_linear);
    g_test_add_func("/check/fairness/branching", test_branching);
    g_test_add_func("/check/fairness/watching", test_watching);
    return g_test_run();
}
