/* Holds ABC against the naive checker, and the cone of influence against the whole system. */
#include "core/analysis/fingerprint.h"
#include "core/check/checker.h"
#include "core/check/sat/abc.h"
#include "tests/support/fixtures.h"
#include "tests/support/naive.h"
#include "tests/support/random-model.h"

static gboolean decide_naively(const NaiveGraph *graph, const OrrQuery *query,
                               OrrSemantics semantics)
{
    g_autoptr(NaiveChecker) checker = naive_checker_new(graph, semantics);
    g_autofree guint8 *labels = naive_checker_label(checker, query->root);
    return labels[0];
}

/* The path is one of the graph, and as short as the explicit engine's. */
static void check_path(OrrChecker *checker, const NaiveGraph *naive, const OrrQuery *query)
{
    OrrGraph *graph = orr_checker_get_graph(checker);
    g_autoptr(OrrSearch) search = orr_checker_search(checker, query->root, ORR_INITIAL_STATE, 100);
    g_autoptr(OrrChecker) explicit =
        orr_checker_new(graph, query, ORR_SEMANTICS_QSCTL, ORR_ENGINE_EXPLICIT);
    g_autoptr(OrrSearch) wanted = orr_checker_search(explicit, query->root, ORR_INITIAL_STATE, 0);

    g_assert_cmpint(search->finding, ==, ORR_FINDING_SAT);
    g_assert_cmpint(search->hit, ==, wanted->hit);
    g_assert_cmpuint(search->path->len, ==, wanted->path->len);
    for (guint i = 0, before = 0; i < search->path->len; i++) {
        g_autofree guint *slots =
            orr_graph_dup_slots(graph, g_array_index(search->path, OrrStateId, i));
        g_autoptr(GArray) successors = naive_graph_dup_successors(naive, ORR_SEMANTICS_CTL, before);
        gboolean follows = i == 0;
        before = naive_graph_find(naive, slots);
        for (guint k = 0; k < successors->len; k++)
            follows |= g_array_index(successors, guint, k) == before;
        g_assert_true(follows);
    }
}

static void test_sat(void)
{
    static const char *const shapes[][3] = {
        {"AG !((", ") * (", "))"},
        {"EF ((", ") * (", "))"},
        {"AG (", ") * !EF (terminal * (", "))"},
        {"EF (", ") * !AG (", ")"},
    };
    g_assert_true(orr_abc_is_installed());
    for (guint seed = 0; seed < fixture_rounds(40); seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(OrrDocument) document = random_modelled_new(rand);
        g_autoptr(OrrSystem) system = fixture_compile(document);
        g_autoptr(NaiveGraph) naive = naive_graph_new(document);
        g_autofree char *p = random_condition_new(rand, document, RANDOM_OF_STATE, 1);
        g_autofree char *q = random_condition_new(rand, document, RANDOM_OF_STATE, 1);
        const char *const *shape = shapes[seed % G_N_ELEMENTS(shapes)];
        g_autofree char *text = g_strconcat(shape[0], p, shape[1], q, shape[2], NULL);
        g_autoptr(OrrQuery) query = fixture_query(system, text);
        g_autoptr(OrrGraph) graph = orr_graph_new(system, NULL);
        g_autoptr(OrrChecker) checker =
            orr_checker_new(graph, query, ORR_SEMANTICS_QSCTL, ORR_ENGINE_SAT);

        g_test_message("seed %u: %s", seed, text);
        g_assert_cmpint(orr_checker_evaluate(checker, query->root, ORR_INITIAL_STATE), ==,
                        decide_naively(naive, query, ORR_SEMANTICS_QSCTL));
        g_assert_cmpint(orr_checker_get_engine(checker), ==, ORR_ENGINE_SAT);
        if (query->root->op != ORR_OP_AND)
            check_path(checker, naive, query);
    }
}

/* The farthest state has the longest way to it, through conflicts, bounds, timers and turns. */
static void test_sat_paths(void)
{
    for (guint seed = 0; seed < fixture_rounds(25); seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(OrrDocument) document =
            seed % 5 ? random_modelled_new(rand) : random_system_new(rand);
        g_autoptr(OrrSystem) system = fixture_compile(document);
        g_autoptr(NaiveGraph) naive = naive_graph_new(document);
        const guint *farthest = naive->states->pdata[naive->states->len - 1];
        g_autoptr(GString) text = g_string_new("EF (true");
        for (guint slot = 0; slot < system->n_slots; slot++) {
            g_autofree char *content = orr_scope_dup_slot(system->scope, slot, farthest[slot]);
            if (slot < system->n_automata)
                g_string_append_printf(text, " * \"%s\".\"%s\"", system->automata[slot].name,
                                       content);
            else if (orr_scope_get_number(system->scope, slot)->variable)
                g_string_append_printf(text, " * %s", content);
        }
        g_autoptr(OrrQuery) query = fixture_query(system, g_string_append_c(text, ')')->str);
        g_autoptr(OrrGraph) graph = orr_graph_new(system, NULL);
        g_autoptr(OrrChecker) checker =
            orr_checker_new(graph, query, ORR_SEMANTICS_QSCTL, ORR_ENGINE_SAT);
        check_path(checker, naive, query);
    }
}

static gboolean decide(const OrrSystem *system, const OrrQuery *query, OrrSemantics semantics,
                       OrrEngineKind engine)
{
    g_autoptr(OrrGraph) graph = orr_graph_new(system, NULL);
    g_autoptr(OrrChecker) checker = orr_checker_new(graph, query, semantics, engine);
    return orr_checker_evaluate(checker, query->root, ORR_INITIAL_STATE) == ORR_VERDICT_TRUE;
}

static void test_cone(void)
{
    guint n_smaller = 0;

    for (guint seed = 0; seed < fixture_rounds(150); seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(OrrDocument) document = random_any_new(rand, seed);
        g_autoptr(OrrSystem) system = fixture_compile(document);
        g_autoptr(NaiveGraph) naive = naive_graph_new(document);
        for (guint i = 0; i < 20; i++) {
            OrrSemantics semantics = i % 2 ? ORR_SEMANTICS_CTL : ORR_SEMANTICS_QSCTL;
            g_autofree char *text = random_formula_new(rand, system, naive->states, 1 + i % 3);
            g_autoptr(OrrQuery) query = fixture_query(system, text);
            g_autofree gboolean *cone = orr_cone_new(system, query, semantics);
            guint n_inside = 0;
            for (guint a = 0; cone && a < system->n_automata; a++)
                n_inside += cone[a];
            if (!cone || n_inside == system->n_automata)
                continue;
            g_autoptr(OrrSystem) part = orr_system_new_within_cone(system, cone);
            n_smaller += n_inside > 0;
            if (decide(part, query, semantics,
                       i % 4 < 2 ? ORR_ENGINE_EXPLICIT : ORR_ENGINE_SYMBOLIC) !=
                decide(system, query, semantics, ORR_ENGINE_EXPLICIT))
                g_error("seed %u, %s: %s", seed, orr_semantics_get_name(semantics), text);
        }
    }
    g_assert_cmpuint(n_smaller, >, 50);
}

/* A counter that nothing else reads, beside 2^40 states of bystanders. */
static void test_auto_takes_the_cone(void)
{
    g_autoptr(OrrDocument) document =
        fixture_read("<csm version='2'><automaton name='C' initial='a'><variable name='n' from='0' "
                     "to='5'/><state name='a'/>"
                     "<arc from='a' to='a' guard='1' do='n := (n + 1) % 6'/></automaton>"
                     "<automaton name='B' index='i' from='1' to='4' initial='a'><variable name='m' "
                     "from='0' to='1023'/>"
                     "<state name='a'/><arc from='a' to='a' guard='1' do='m := (m * B[i % 4 + 1].m "
                     "+ C.n) % 1021'/>"
                     "<arc from='a' to='a' guard='1' do='m := (m + 7) % 1024'/></automaton></csm>");
    g_autoptr(OrrSystem) system = fixture_compile(document);
    g_autoptr(OrrQuery) query = fixture_query(system, "AG AF C.n = 0");

    g_assert_true(decide(system, query, ORR_SEMANTICS_CTL, ORR_ENGINE_AUTO));
}

/* Gives the fingerprint, and sets the verdict. */
static char *dup_fingerprint(const OrrDocument *document, const char *text, gboolean *holds)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(OrrSystem) system = orr_system_new(document, NULL, problems);
    g_autoptr(OrrQuery) query = system ? orr_query_new(system->scope, text, problems) : NULL;
    char *fingerprint = query ? orr_fingerprint_dup(system, query, ORR_SEMANTICS_CTL) : NULL;

    *holds = fingerprint && decide(system, query, ORR_SEMANTICS_CTL, ORR_ENGINE_EXPLICIT);
    return fingerprint;
}

static void change_one_thing(GRand *rand, OrrDocument *document)
{
    OrrAutomaton *automaton =
        orr_document_edit_automaton(document, random_below(rand, document->automata->len));
    OrrState *state = automaton->states->pdata[random_below(rand, automaton->states->len)];
    OrrArc *arc = automaton->arcs->len > 0
                      ? automaton->arcs->pdata[random_below(rand, automaton->arcs->len)]
                      : NULL;
    guint way = arc ? random_below(rand, 4) : 0;

    if (way == 0) {
        automaton->initial = state->id;
    } else if (way == 1) {
        g_strfreev(state->emits);
        state->emits = g_new0(char *, 1);
    } else if (way == 2) {
        arc->to = state->id;
    } else {
        g_free(arc->guard);
        arc->guard = g_strdup("0");
    }
}

static void test_fingerprint(void)
{
    guint n_spared = 0, n_changed = 0;

    for (guint seed = 0; seed < fixture_rounds(300); seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(OrrDocument) document = random_modelled_new(rand);
        g_autofree char *p = random_condition_new(rand, document, RANDOM_OF_STATE, 0);
        g_autofree char *text = g_strdup_printf(seed % 2 ? "AG EF (%s)" : "EX AX (%s)", p);
        gboolean before, after;
        g_autofree char *first = dup_fingerprint(document, text, &before);
        for (guint i = 0; i < 5; i++) {
            g_autoptr(OrrDocument) edited = orr_document_copy(document);
            change_one_thing(rand, edited);
            g_autofree char *second = dup_fingerprint(edited, text, &after);
            gboolean same = first && g_strcmp0(first, second) == 0;
            g_assert_false(same && before != after);
            n_spared += same && !orr_document_same_system(document, edited);
            n_changed += second && before != after;
        }
    }
    g_assert_cmpuint(n_spared, >, 50);
    g_assert_cmpuint(n_changed, >, 10);
}

static void test_advice(void)
{
    g_autoptr(OrrDocument) document = fixture_read(
        "<csm version='2'><constant name='N' value='999'/><automaton name='C' "
        "initial='a'><variable name='n' from='0' to='N'/>"
        "<state name='a'/><arc from='a' to='a' guard='1' do='n := n + 1'/></automaton></csm>");
    g_autoptr(OrrSystem) system = fixture_compile(document);
    g_autoptr(OrrQuery) query = fixture_query(system, "AG C.n >= 0");
    g_autoptr(OrrBudget) budget = orr_budget_new(&(OrrLimits){.max_states = 10}, NULL);
    g_autoptr(OrrGraph) graph = orr_graph_new(system, budget);
    g_autoptr(OrrChecker) checker =
        orr_checker_new(graph, query, ORR_SEMANTICS_QSCTL, ORR_ENGINE_AUTO);
    g_autofree char *path = g_strdup(g_getenv("PATH"));

    g_setenv("PATH", "/nonexistent", TRUE);
    g_assert_cmpint(orr_checker_evaluate(checker, query->root, ORR_INITIAL_STATE), ==,
                    ORR_VERDICT_UNKNOWN);
    g_setenv("PATH", path, TRUE);
    g_autofree char *message = orr_budget_dup_stop_message(budget);
    g_assert_nonnull(strstr(message, "of which C is the largest part. Try smaller constants"));
    g_assert_nonnull(strstr(message, "is not installed, and might have answered"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/shortcuts/advice", test_advice);
    g_test_add_func("/shortcuts/sat", test_sat);
    g_test_add_func("/shortcuts/sat-paths", test_sat_paths);
    g_test_add_func("/shortcuts/fingerprint", test_fingerprint);
    g_test_add_func("/shortcuts/cone", test_cone);
    g_test_add_func("/shortcuts/auto-takes-the-cone", test_auto_takes_the_cone);
    return g_test_run();
}
