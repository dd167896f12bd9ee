/* Holds the exports against the checkers that they are for. "-m thorough" tries many more systems.
 * Debian has no NuSMV, so that half runs only where it is on the PATH. */
#include "core/check/census.h"
#include "core/export/export.h"
#include "tests/core/formats/reading.h"
#include "tests/support/fixtures.h"
#include "tests/support/naive.h"
#include "tests/support/random-model.h"

/* Keywords of both languages, names of Spin's own C code, and the ends of comments. */
static const char awkward_names[] =
    "<csm version='1' name='*/ /* &#10;MODULE \\'><input name='now'/><input name='case'/>"
    "<automaton name='d' initial='step'><state name='step' emits='case żar zar'/>"
    "<state name='1' emits='unix'/><state name='*/ \"x\" --' emits='terminal'/>"
    "<arc from='step' to='1' guard='!!now'/><arc from='1' to='*/ \"x\" --' guard='case * !zar'/>"
    "</automaton><automaton name='MODULE' initial='d'><state name='d' emits='ж X _pid'/>"
    "<state name='init'/><arc from='d' to='init' guard='now + unix'/>"
    "<arc from='init' to='d' guard='else'/></automaton>"
    "<automaton name='1' initial='TRUE'><state name='TRUE'/></automaton>"
    "<property name='*/&#10;'>AG (żar &lt;=> zar)</property></csm>";

typedef void (*CheckFunc)(const OrrDocument *document);

/* Runs a command beside the exported model, and gives what it printed. */
static char *run_on_export(const OrrDocument *document, OrrModelFormat format, GPtrArray *problems,
                           const char *command)
{
    const char *folder = g_get_user_cache_dir();
    g_assert_no_errno(g_mkdir_with_parents(folder, 0700));
    g_autofree char *path = g_build_filename(folder, "model", NULL);
    g_autoptr(GBytes) model = orr_export_model(document, format, NULL, problems);
    gsize size = 0;
    const char *text = g_bytes_get_data(model, &size);
    g_assert_true(g_file_set_contents(path, text, size, NULL));

    char *output = NULL;
    int status = 0;
    const char *argv[] = {"/bin/sh", "-c", command, NULL};
    g_assert_true(
        g_spawn_sync(folder, (char **)argv, NULL, 0, NULL, NULL, &output, NULL, &status, NULL));
    if (status != 0)
        g_error("%s\n%.*s", output, (int)size, text);
    return output;
}

static double count_states(const OrrDocument *document)
{
    g_autoptr(OrrSystem) system = fixture_compile(document);
    g_autoptr(OrrGraph) graph = orr_graph_new(system, NULL);
    g_autoptr(OrrCensus) census = orr_census_take(graph, ORR_ENGINE_EXPLICIT, FALSE);
    return census->states;
}

static gboolean holds(const OrrSystem *system, const NaiveGraph *graph, const char *text,
                      OrrSemantics semantics)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(OrrQuery) query =
        orr_query_new_within(system->scope, text, semantics, NULL, problems);
    fixture_assert_no_errors(problems);
    /* The naive reading of a long deadline would take for ever, so LTL is held against an engine.
     */
    if (query->linear) {
        g_autoptr(OrrGraph) states = orr_graph_new(system, NULL);
        g_autoptr(OrrChecker) engine =
            orr_checker_new(states, query, semantics, ORR_ENGINE_EXPLICIT);
        return orr_checker_evaluate(engine, query->root, ORR_INITIAL_STATE) == ORR_VERDICT_TRUE;
    }
    g_autoptr(NaiveChecker) checker = naive_checker_new(graph, semantics);
    g_autofree guint8 *labels = naive_checker_label(checker, query->root);
    return labels[0];
}

/* Gives the true verdicts, as a text of T and F, of the properties that were not left out. */
static char *dup_verdicts(const OrrDocument *document, const GPtrArray *left_out)
{
    g_autoptr(OrrSystem) system = fixture_compile(document);
    g_autoptr(NaiveGraph) graph = naive_graph_new(document);
    GString *verdicts = g_string_new(NULL);
    for (guint i = 0, skipped = 0; i < document->properties->len; i++) {
        const OrrProperty *property = document->properties->pdata[i];
        if (skipped < left_out->len &&
            ((const OrrProblem *)left_out->pdata[skipped])->subject == property->id) {
            skipped++;
            continue;
        }
        g_string_append_c(verdicts,
                          holds(system, graph, property->text, property->semantics) ? 'T' : 'F');
    }
    return g_string_free(verdicts, FALSE);
}

static void check_with_spin(const OrrDocument *document)
{
    g_autoptr(GPtrArray) left_out = orr_problems_new();
    g_autofree char *output =
        run_on_export(document, ORR_MODEL_PROMELA, left_out,
                      "spin -a model && cc -w -DSAFETY -o pan pan.c && "
                      "./pan -A -w16 | grep 'states, stored' && ./pan -w16 | grep errors:");
    g_autofree char *stored = g_strdup_printf(" %.0f states, stored", count_states(document));
    reading_assert_contains(output, stored);
    g_autofree char *verdicts = dup_verdicts(document, left_out);
    reading_assert_contains(output, strchr(verdicts, 'F') ? "errors: 1" : "errors: 0");
}

static void check_with_nusmv(const OrrDocument *document)
{
    g_autoptr(GPtrArray) left_out = orr_problems_new();
    /* NuSMV takes properties in an order of its own, so each is given a number to sort by. */
    g_autofree char *output = run_on_export(
        document, ORR_MODEL_NUSMV, left_out,
        "awk '/^(CTL|LTL|INVAR)SPEC/ { $1 = $1 \" \" NR \" > 0 &\" } 1' model >numbered && "
        "NuSMV -r -dcx numbered 2>&1 | sed -E 's/^-- (specification|invariant) *\\(*/-- verdict /' "
        "| sort -V");
    g_autofree char *reachable = g_strdup_printf("reachable states: %.0f ", count_states(document));
    reading_assert_contains(output, reachable);

    g_autoptr(GString) found = g_string_new(NULL);
    g_auto(GStrv) lines = g_strsplit(output, "\n", 0);
    for (char **line = lines; *line; line++)
        if (g_str_has_prefix(*line, "-- verdict"))
            g_string_append_c(found, g_str_has_suffix(*line, "is true") ? 'T' : 'F');
    g_autofree char *verdicts = dup_verdicts(document, left_out);
    g_assert_cmpstr(found->str, ==, verdicts);
    g_test_message("%zu verdicts agree", found->len);
}

static void check_examples(CheckFunc check)
{
    g_auto(GStrv) names = reading_dup_example_names();
    for (char **name = names; *name; name++) {
        g_autoptr(OrrDocument) document = fixture_example(*name);
        check(document);
    }
    g_autoptr(OrrDocument) awkward = fixture_read(awkward_names);
    check(awkward);
}

/* Odd seeds mix the two semantics, which makes for another translation of AX and EX. Half the
 * systems are of version 2. */
static OrrDocument *new_random(guint seed, const char *prefix, guint depth, guint n_properties)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
    OrrDocument *document = seed % 4 < 2 ? random_system_new(rand) : random_modelled_new(rand);
    g_autoptr(OrrSystem) system = fixture_compile(document);
    g_autoptr(NaiveGraph) graph = naive_graph_new(document);
    for (guint i = 0; i < n_properties; i++) {
        g_autofree char *formula = random_formula_new(rand, system, graph->states, depth);
        g_autofree char *text = g_strdup_printf("%s(%s)", prefix, formula);
        orr_document_add_property(document, NULL, text)->semantics =
            seed % 2 && i % 2 ? ORR_SEMANTICS_CTL : ORR_SEMANTICS_QSCTL;
    }
    return document;
}

/* Half the properties are under ctl, and half under ltl. Gives NULL if the initial state starts no
 * fair run, where NuSMV calls everything true. */
static OrrDocument *new_fair(guint seed)
{
    static const char *const shapes[][3] = {
        {"G ((", ") => F (", "))"},   {"(", ") U X (", ")"},
        {"F G (", ") + G F (", ")"},  {"X ((", ") W (", "))"},
        {"(", ") R F[<=2] (", ")"},   {"F (G[<=3] (", ") * (", "))"},
        {"G F (", ") => G F (", ")"}, {"G (terminal * (", ") => X (", "))"},
    };
    g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
    g_autoptr(OrrDocument) document = random_modelled_new(rand);
    random_add_assumptions(rand, document);
    g_autoptr(OrrSystem) system = fixture_compile(document);
    g_autoptr(NaiveGraph) graph = naive_graph_new(document);

    for (gsize i = 0; i < G_N_ELEMENTS(shapes); i++) {
        g_autofree char *p = random_condition_new(rand, document, RANDOM_OF_STEP, i % 2);
        g_autofree char *q = random_condition_new(rand, document, RANDOM_OF_STEP, 0);
        g_autofree char *linear = g_strconcat(shapes[i][0], p, shapes[i][1], q, shapes[i][2], NULL);
        g_autofree char *branching = random_formula_new(rand, system, graph->states, 1 + i % 3);
        orr_document_add_property(document, NULL, linear)->semantics = ORR_SEMANTICS_LTL;
        orr_document_add_property(document, NULL, branching)->semantics = ORR_SEMANTICS_CTL;
    }
    return holds(system, graph, "EG true", ORR_SEMANTICS_CTL) ? g_steal_pointer(&document) : NULL;
}

static void test_spin(void)
{
    check_examples(check_with_spin);
    for (guint seed = 0; seed < (g_test_thorough() ? 150 : 12); seed++) {
        g_autoptr(OrrDocument) document = new_random(seed, "AG ", seed % 3, 1 + seed % 3);
        check_with_spin(document);
    }
}

static void test_nusmv(void)
{
    g_autofree char *program = g_find_program_in_path("NuSMV");
    if (!program) {
        g_test_skip("NuSMV is not on the PATH");
        return;
    }
    check_examples(check_with_nusmv);
    for (guint seed = 0; seed < (g_test_thorough() ? 400 : 20); seed++) {
        g_autoptr(OrrDocument) document = new_random(seed, "", 1 + seed % 3, 40);
        check_with_nusmv(document);
        g_autoptr(OrrDocument) fair = new_fair(seed);
        if (fair)
            check_with_nusmv(fair);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    g_test_add_func("/peers/spin", test_spin);
    g_test_add_func("/peers/nusmv", test_nusmv);
    return g_test_run();
}
