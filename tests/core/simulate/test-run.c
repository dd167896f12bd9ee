#include "core/simulate/run-text.h"

#include "core/edit/edit.h"
#include "core/system/graph.h"
#include "tests/support/fixtures.h"
#include "tests/support/random-model.h"

static void take(OrrRun *run, const char *joined_name)
{
    guint targets[2];
    g_autoptr(OrrSteps) steps = orr_run_dup_steps(run);

    g_assert_cmpuint(
        orr_scope_split_joined(orr_run_get_system(run)->scope, joined_name, targets, NULL), ==, 1);
    g_assert_true(orr_steps_contain(steps, targets));
    orr_run_step(run, targets);
}

static OrrRun *lose_a_call(const OrrDocument *document)
{
    g_autoptr(OrrSystem) system = fixture_compile(document);
    OrrRun *run = orr_run_new(system);

    take(run, "req_idle");
    orr_run_set_switch(run, orr_scope_find_signal(system->scope, "x"), TRUE);
    take(run, "wait_servX");
    take(run, "wait_answX");
    return run;
}

static void test_going_back_keeps_the_future(void)
{
    g_autoptr(OrrDocument) document = fixture_example("client-server");
    g_autoptr(OrrRun) run = lose_a_call(document);
    g_autofree char *story = orr_run_dup_story(run);

    g_assert_cmpstr(story, ==, "With x on: SERVER\u00a0→\u00a0answX. This state emits respx.");
    orr_run_go_to(run, -5);
    orr_run_go_forward(run, 0);
    take(run, "wait_servX");
    g_assert_cmpuint(orr_run_get_end(run), ==, 3);

    orr_run_go_to(run, 1);
    take(run, "wait_serve");
    g_assert_cmpuint(orr_run_get_end(run), ==, 2);
}

static void test_a_run_outlasts_edits(void)
{
    g_autoptr(OrrDocument) document = fixture_example("client-server");
    g_autoptr(OrrRun) run = lose_a_call(document);
    const OrrComponent *server = &orr_run_get_system(run)->automata[1];

    orr_edit_reorder(document, server->id, 0);
    orr_edit_add_state(document, ORR_NO_ID, (OrrPoint){0});
    g_autoptr(OrrSystem) reordered = fixture_compile(document);
    g_autoptr(OrrRun) repeated = orr_run_new_repeating(reordered, run);
    g_autofree char *reading = orr_run_dup_reading(repeated);
    g_assert_cmpstr(reading, ==,
                    "SERVER is in answX\nCLIENT is in wait\nM1 is in s1\nx is on\nrespx is on\n");

    /* A server that puts calls first cannot make the second step. */
    orr_edit_set_text(document, server->locals[0].arcs[1].id, "x * !call", NULL);
    g_autoptr(OrrSystem) mended = fixture_compile(document);
    g_autoptr(OrrRun) cut = orr_run_new_repeating(mended, run);
    g_assert_cmpuint(orr_run_get_end(cut), ==, 1);
}

static void rename_signal(OrrDocument *document, const char *old_name, const char *name)
{
    g_assert_true(orr_edit_rename_signal(document, old_name, name, NULL));
}

/* Checks where the repeated run ends, and that this input is on there. */
static void assert_repeats(const OrrDocument *document, const OrrRun *run, guint end,
                           const char *input)
{
    g_autoptr(OrrSystem) system = fixture_compile(document);
    g_autoptr(OrrRun) repeated = orr_run_new_repeating(system, run);

    g_assert_cmpuint(orr_run_get_end(repeated), ==, end);
    g_assert_true(orr_run_get_picked(repeated, end)[orr_scope_find_signal(system->scope, input)]);
}

static void test_a_run_outlasts_renaming_an_input(gconstpointer declared)
{
    g_autoptr(OrrDocument) document = fixture_example("client-server");
    if (!declared)
        orr_document_remove(document, ((const OrrInput *)document->inputs->pdata[0])->id);
    g_autoptr(OrrRun) run = lose_a_call(document);

    rename_signal(document, "x", "y");
    rename_signal(document, "call", "ring");
    assert_repeats(document, run, 3, "y");
}

static void test_inputs_are_not_mistaken_for_each_other(void)
{
    g_autoptr(OrrDocument) document = fixture_example("client-server");
    orr_document_add_input(document, "y");
    g_autoptr(OrrRun) run = lose_a_call(document);
    OrrId arc = orr_run_get_system(run)->automata[1].locals[0].arcs[1].id;

    /* To read another input is not to rename one. */
    g_autoptr(OrrDocument) rewired = orr_document_copy(document);
    orr_edit_set_text(rewired, arc, "z", NULL);
    assert_repeats(rewired, run, 1, "x");

    rename_signal(document, "x", "spare");
    rename_signal(document, "y", "x");
    rename_signal(document, "spare", "y");
    assert_repeats(document, run, 3, "y");
}

/* Gives the states that some inputs lead to, by trying them all. Checks that an input which the
 * survey passes over makes no difference. */
static GHashTable *dup_successors(OrrGraph *graph, const guint *locals)
{
    const OrrSystem *system = orr_graph_get_system(graph);
    GHashTable *successors = g_hash_table_new(NULL, NULL);
    g_autofree gboolean *read = g_new0(gboolean, system->n_signals + 1);
    g_autofree gboolean *picked = g_new0(gboolean, system->n_signals + 1);
    g_autofree guint *targets = g_new(guint, system->n_automata);

    orr_steps_survey(system, locals, read);
    for (guint bits = 0; bits < 1u << system->n_signals; bits++) {
        gboolean wanted = TRUE;
        for (guint i = 0; i < system->n_signals; i++) {
            picked[i] = (bits >> i & 1) != 0;
            wanted &= read[i] || !picked[i];
        }
        g_autoptr(OrrSteps) steps = wanted ? orr_steps_new(system, locals, picked) : NULL;
        for (guint i = 0; steps && i < steps->count; i++) {
            orr_steps_get(steps, i, targets);
            g_hash_table_add(successors, GUINT_TO_POINTER(orr_graph_find(graph, targets)));
        }
    }
    return successors;
}

static void test_steps_are_the_graphs_arcs(void)
{
    for (guint32 seed = 0; seed < fixture_rounds(60); seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(OrrDocument) document = random_system_new(rand);
        g_autoptr(OrrSystem) system = fixture_compile(document);
        g_autoptr(OrrGraph) graph = orr_graph_new(system, NULL);
        g_autofree guint *locals = g_new(guint, system->n_automata);

        orr_graph_explore(graph, G_MAXUINT);
        for (OrrStateId state = 0; state < orr_graph_get_n_states(graph); state++) {
            guint n;
            orr_graph_get_slots(graph, state, locals);
            g_autoptr(GHashTable) found = dup_successors(graph, locals);
            const OrrStateId *expected =
                orr_graph_get_successors(graph, state, ORR_SEMANTICS_CTL, &n);
            g_assert_cmpuint(g_hash_table_size(found), ==, n);
            for (guint i = 0; i < n; i++)
                g_assert_true(g_hash_table_contains(found, GUINT_TO_POINTER(expected[i])));
            g_assert_cmpint(!orr_steps_survey(system, locals, NULL), ==,
                            orr_graph_is_terminal(graph, state));
        }
    }
}

/* Walks by chance until a state comes again. Gives the local states of the way, and that moment. */
static GArray *dup_lasso(const OrrSystem *system, guint32 seed, int *loop)
{
    g_autoptr(OrrRun) run = orr_run_new(system);
    GArray *path = g_array_new(FALSE, FALSE, sizeof(guint));

    for (guint now = 0;; now++) {
        const guint *locals = orr_run_get_locals(run, now);
        for (*loop = 0; *loop < (int)now; ++*loop) {
            if (memcmp(locals, orr_run_get_locals(run, *loop),
                       system->n_automata * sizeof(guint)) == 0)
                return path;
        }
        g_array_append_vals(path, locals, system->n_automata);
        orr_run_step_randomly(run, seed, TRUE);
    }
}

static void test_a_path_replays_under_its_inputs(void)
{
    for (guint32 seed = 0; seed < fixture_rounds(200); seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(OrrDocument) document = random_system_new(rand);
        g_autoptr(OrrSystem) system = fixture_compile(document);
        int loop;
        g_autoptr(GArray) path = dup_lasso(system, seed, &loop);
        g_autoptr(OrrGraph) graph = orr_graph_new(system, NULL);
        g_autoptr(OrrTrace) trace = orr_trace_new(system);
        guint length = path->len / system->n_automata;

        for (gsize i = 0; i < length; i++) {
            OrrStateId state =
                orr_graph_add(graph, &g_array_index(path, guint, i * system->n_automata));
            g_assert_true(orr_trace_extend(trace, graph, &state, 1));
        }
        g_assert_true(orr_trace_close(trace, graph, loop));
        g_autoptr(OrrRun) run = orr_run_new_along(trace);

        for (guint step = 0, place = 0; step < 3 * length; step++) {
            place = place + 1 < length ? place + 1 : (guint)loop;
            const guint *expected = &g_array_index(path, guint, place * system->n_automata);
            g_autoptr(OrrSteps) steps = orr_run_dup_steps(run);
            g_assert_true(orr_steps_contain(steps, expected));
            orr_run_go_forward(run, seed);
            g_assert_cmpmem(orr_run_get_locals(run, orr_run_get_now(run)),
                            system->n_automata * sizeof(guint), expected,
                            system->n_automata * sizeof(guint));
        }
        g_assert_cmpuint(orr_run_get_end(run), ==, length);
    }
}

static void test_a_seed_repeats_after_going_back(void)
{
    g_autoptr(OrrDocument) document = fixture_example("alternating-bit");
    g_autoptr(OrrSystem) system = fixture_compile(document);
    g_autoptr(OrrRun) run = orr_run_new(system);

    for (int i = 0; i < 50; i++)
        orr_run_step_randomly(run, 5, TRUE);
    orr_run_go_to(run, 10);
    for (int i = 0; i < 30; i++)
        orr_run_step_randomly(run, 5, TRUE);
    g_assert_cmpuint(orr_run_get_end(run), ==, 50);

    orr_run_go_to(run, 10);
    for (int i = 0; i < 30; i++)
        orr_run_step_randomly(run, 6, TRUE);
    g_assert_cmpuint(orr_run_get_end(run), ==, 40);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/simulate/going-back", test_going_back_keeps_the_future);
    g_test_add_func("/simulate/edits", test_a_run_outlasts_edits);
    g_test_add_data_func("/simulate/renamed-input", GINT_TO_POINTER(TRUE),
                         test_a_run_outlasts_renaming_an_input);
    g_test_add_data_func("/simulate/renamed-undeclared-input", GINT_TO_POINTER(FALSE),
                         test_a_run_outlasts_renaming_an_input);
    g_test_add_func("/simulate/other-inputs", test_inputs_are_not_mistaken_for_each_other);
    g_test_add_func("/simulate/steps", test_steps_are_the_graphs_arcs);
    g_test_add_func("/simulate/replay", test_a_path_replays_under_its_inputs);
    g_test_add_func("/simulate/seed", test_a_seed_repeats_after_going_back);
    return g_test_run();
}
