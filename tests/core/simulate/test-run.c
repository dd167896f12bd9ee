#include "core/simulate/run-text.h"

#include "core/edit/edit.h"
#include "core/simulate/drawing.h"
#include "core/system/graph.h"
#include "tests/support/fixtures.h"
#include "tests/support/naive.h"
#include "tests/support/random-model.h"

static void take(OrrRun *run, const char *joined_name)
{
    guint targets[2];
    g_autoptr(OrrSteps) steps = orr_run_dup_steps(run, ORR_NOT_FOUND);

    g_assert_cmpuint(
        orr_scope_split_joined(orr_run_get_system(run)->scope, joined_name, targets, NULL), ==, 1);
    g_autofree guint *choices = orr_steps_find(steps, targets);
    g_assert_nonnull(choices);
    g_autofree OrrStep *step = orr_step_new(steps, ORR_NOT_FOUND, choices);
    orr_run_step(run, step);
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

static OrrDocument *random_document_new(guint32 seed)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
    return seed % 3 ? random_modelled_new(rand) : random_system_new(rand);
}

/* The steps are just the naive ones, and each is found again from where it leads. */
static void check_steps(const NaiveGraph *naive, const OrrSystem *system, guint state,
                        const gboolean *picked)
{
    g_autoptr(OrrSteps) steps = orr_steps_new(system, naive->states->pdata[state], picked);
    g_autofree guint *choices = g_new0(guint, system->n_slots),
                     *targets = g_new(guint, system->n_slots);
    g_autofree gboolean *listed = g_new0(gboolean, naive->states->len);

    do {
        orr_steps_apply(steps, choices, targets);
        g_assert_cmpuint(naive_graph_find(naive, targets), !=, ORR_NOT_FOUND);
        listed[naive_graph_find(naive, targets)] = TRUE;
    } while (orr_steps_advance(steps, choices));
    for (guint to = 0; to < naive->states->len; to++) {
        g_assert_cmpint(listed[to], ==, naive_graph_can_step(naive, state, to, picked));
        g_autofree guint *found =
            listed[to] ? orr_steps_find(steps, naive->states->pdata[to]) : NULL;
        if (!listed[to] || steps->count > 256)
            continue;
        orr_steps_apply(steps, found, targets);
        g_assert_cmpuint(naive_graph_find(naive, targets), ==, to);
    }
}

/* An input that the survey passes over makes no difference. */
static void check_survey(const NaiveGraph *naive, const OrrSystem *system, guint state)
{
    const GArray *successors = naive->successors->pdata[state], *steps = naive->steps->pdata[state];
    g_autofree gboolean *read = g_new0(gboolean, system->n_signals + 1);
    g_autofree gboolean *picked = g_new0(gboolean, system->n_signals + 1);

    g_assert_cmpint(!orr_steps_survey(system, naive->states->pdata[state], read), ==,
                    successors->len == 1 && g_array_index(successors, guint, 0) == state);
    for (guint i = 0; i < steps->len; i++) {
        NaiveStep step = g_array_index(steps, NaiveStep, i);
        for (guint s = 0; s < system->n_signals; s++)
            picked[s] = step.picked[s] && read[s];
        orr_system_complete_picks(system, picked);
        g_assert_true(naive_graph_can_step(naive, state, step.to, picked));
    }
}

static void test_steps_are_the_naive_ones(void)
{
    for (guint32 seed = 0; seed < fixture_rounds(120); seed++) {
        g_autoptr(OrrDocument) document = random_document_new(seed);
        g_autoptr(OrrSystem) system = fixture_compile(document);
        g_autoptr(NaiveGraph) naive = naive_graph_new(document);

        for (guint state = 0; state < naive->states->len; state++) {
            check_steps(naive, system, state,
                        naive->picks->pdata[(state + seed) % naive->picks->len]);
            check_survey(naive, system, state);
        }
    }
}

static void assert_same_moment(const OrrRun *run, guint moment, const OrrRun *other,
                               guint other_moment)
{
    gsize size = orr_run_get_system(run)->n_slots * sizeof(guint);
    g_assert_cmpmem(orr_run_get_slots(run, moment), size, orr_run_get_slots(other, other_moment),
                    size);
}

static void assert_is_possible(const NaiveGraph *naive, const OrrRun *run)
{
    for (guint moment = 0; moment < orr_run_get_end(run); moment++)
        g_assert_true(
            naive_graph_can_step(naive, naive_graph_find(naive, orr_run_get_slots(run, moment)),
                                 naive_graph_find(naive, orr_run_get_slots(run, moment + 1)),
                                 orr_run_get_picked(run, moment)));
}

/* Walks by chance until a state comes again, and gives the moment at which it was first met. */
static guint walk_to_lasso(OrrRun *run, guint32 seed)
{
    for (guint now = 1;; now++) {
        orr_run_step_randomly(run, seed, TRUE);
        for (guint loop = 0; loop < now; loop++) {
            if (memcmp(orr_run_get_slots(run, now), orr_run_get_slots(run, loop),
                       orr_run_get_system(run)->n_slots * sizeof(guint)) == 0)
                return loop;
        }
    }
}

static void test_a_path_replays_under_its_inputs(void)
{
    for (guint32 seed = 0; seed < fixture_rounds(150); seed++) {
        g_autoptr(OrrDocument) document = random_document_new(seed);
        g_autoptr(OrrSystem) system = fixture_compile(document);
        g_autoptr(NaiveGraph) naive = naive_graph_new(document);
        g_autoptr(OrrRun) walk = orr_run_new(system);
        g_autoptr(OrrGraph) graph = orr_graph_new(system, NULL);
        g_autoptr(OrrTrace) trace = orr_trace_new(system);
        guint loop = walk_to_lasso(walk, seed), length = orr_run_get_end(walk);

        for (guint i = 0; i < length; i++) {
            OrrStateId state = orr_graph_add(graph, orr_run_get_slots(walk, i));
            g_assert_true(orr_trace_extend(trace, graph, &state, 1));
        }
        g_assert_true(orr_trace_close(trace, graph, loop));
        g_autoptr(OrrRun) run = orr_run_new_along(trace);
        assert_is_possible(naive, walk);
        assert_is_possible(naive, run);

        for (guint step = 0, place = 0; step < 3 * length; step++) {
            place = place + 1 < length ? place + 1 : loop;
            orr_run_go_forward(run, seed);
            assert_same_moment(run, orr_run_get_now(run), walk, place);
            g_autofree char *story = orr_run_dup_story(run);
            g_assert_null(strstr(story, "running("));
        }
        g_assert_cmpuint(orr_run_get_end(run), ==, length);
    }
}

/* A run that was made by clicking on the drawing is possible, and outlasts an edit elsewhere. */
static void test_clicks_and_a_harmless_edit(void)
{
    for (guint32 seed = 0; seed < fixture_rounds(100); seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(OrrDocument) document = random_modelled_new(rand);
        g_autoptr(OrrSystem) system = fixture_compile(document);
        g_autoptr(NaiveGraph) naive = naive_graph_new(document);
        g_autoptr(OrrRun) run = orr_run_new(system);

        for (guint i = 0; i < 20; i++) {
            g_autofree OrrStep *step =
                orr_run_find_step_through(run, 1 + random_below(rand, document->last_id), NULL);
            if (step)
                orr_run_step(run, step);
            else
                orr_run_step_randomly(run, seed, TRUE);
        }
        assert_is_possible(naive, run);
        orr_document_add_input(document, "idle");
        g_autoptr(OrrSystem) edited = fixture_compile(document);
        g_autoptr(OrrRun) repeated = orr_run_new_repeating(edited, run);
        g_assert_cmpuint(orr_run_get_end(repeated), ==, 20);
        for (guint moment = 0; moment <= 20; moment++) {
            assert_same_moment(repeated, moment, run, moment);
            g_assert_cmpuint(orr_run_get_turn(repeated, moment), ==, orr_run_get_turn(run, moment));
        }
    }
}

static const char queue[] =
    "<csm version='2'><constant name='N' value='5'/><variable name='n' from='0' to='1'/>"
    "<automaton name='P' index='i' from='1' to='N' interleaved='true' initial='out'><input "
    "name='go[i]'/>"
    "<state name='out'/><state name='in'/><arc from='out' to='in' guard='go[i]' do='n := n + "
    "1'/></automaton>"
    "<automaton name='T' initial='wait'><variable name='k' from='-1' to='1'/><state "
    "name='wait'/><state name='done'/>"
    "<arc from='wait' to='done' guard='after(4)'/></automaton></csm>";

static const OrrState *get_state(const OrrDocument *document, guint automaton, guint local)
{
    return ((const OrrAutomaton *)document->automata->pdata[automaton])->states->pdata[local];
}

/* P[2] and then P[4] go in. */
static OrrRun *join_the_queue(const OrrDocument *document)
{
    g_autoptr(OrrSystem) system = fixture_compile(document);
    OrrRun *run = orr_run_new(system);

    orr_run_set_switch(run, orr_scope_find_signal(system->scope, "go[2]"), TRUE);
    orr_run_set_switch(run, orr_scope_find_signal(system->scope, "go[4]"), TRUE);
    for (guint i = 0; i < 2; i++) {
        g_autofree OrrStep *step =
            orr_run_find_step_through(run, get_state(document, 0, 1)->id, NULL);
        orr_run_step(run, step);
    }
    return run;
}

static void assert_tag(const OrrRun *run, OrrId id, const char *text)
{
    g_autoptr(GHashTable) tags = orr_run_dup_tags(run);
    g_assert_cmpstr(g_hash_table_lookup(tags, GUINT_TO_POINTER(id)), ==, text);
}

static void test_words_for_numbers_and_turns(void)
{
    g_autoptr(OrrDocument) document = fixture_read(queue);
    g_autoptr(OrrRun) run = join_the_queue(document);
    g_autofree char *story = orr_run_dup_story(run);
    g_autoptr(GPtrArray) steps = orr_run_list_steps(run, 1, 5);
    g_autofree char *summary =
        orr_run_dup_step_summary(run, ((const OrrStep *)steps->pdata[0])->targets);

    g_assert_cmpstr(story, ==,
                    "It was the turn of P[4]. With go[2], go[4] on: P[4]\u00a0→\u00a0in. n stopped "
                    "at its bound, short of 2. "
                    "This state emits nothing. Timers: T.wait for 3 steps.");
    g_assert_cmpstr(summary, ==, "Only time passes");
    g_assert_null(orr_run_list_steps(run, 1, 4));
    assert_tag(run, get_state(document, 0, 1)->id, "[2, 4]");
    assert_tag(run, get_state(document, 1, 0)->id, "for 3 steps");
    assert_tag(run, ((const OrrAutomaton *)document->automata->pdata[1])->id, "k = -1");
    orr_run_go_to(run, 1);
    assert_tag(run, get_state(document, 0, 0)->id, "[1, 3..5]");
}

static void test_a_place_leaves_out_ages(void)
{
    g_autoptr(OrrDocument) document = fixture_read(
        "<csm version='2'><variable name='n' from='0' to='1'/><automaton name='A' initial='a'>"
        "<state name='a'/><state name='b'/><arc from='a' to='b' guard='after(3)' do='n := 1'/>"
        "</automaton></csm>");
    g_autoptr(OrrSystem) system = fixture_compile(document);
    g_autoptr(OrrRun) run = orr_run_new(system);
    g_autofree char *place = orr_run_dup_place(run);

    g_assert_cmpstr(place, ==, "a (n=0)");
}

static void test_scattered_copies_are_counted(void)
{
    g_autoptr(OrrDocument) document =
        fixture_read("<csm version='2'><automaton name='P' index='i' from='1' to='40' "
                     "initial='out'><state name='out'/>"
                     "<state name='in' initial-if='i % 4 = 0'/></automaton></csm>");
    g_autoptr(OrrSystem) system = fixture_compile(document);
    g_autoptr(OrrRun) run = orr_run_new(system);

    assert_tag(run, get_state(document, 0, 0)->id, "30 copies");
    assert_tag(run, get_state(document, 0, 1)->id, "10 copies");
}

static void test_a_run_outlasts_another_count(void)
{
    g_autoptr(OrrDocument) document = fixture_read(queue);
    g_autoptr(OrrRun) run = join_the_queue(document);
    OrrAutomaton *family = orr_document_edit_automaton(document, 0);
    const struct {
        const char *from, *to, *inside;
    } cases[] = {{"0", "9", "[2, 4]"}, {"2", "4", "[2, 4]"}, {"3", "4", "[4]"}};

    g_free(((OrrInput *)family->inputs->pdata[0])->name);
    ((OrrInput *)family->inputs->pdata[0])->name = g_strdup("ask[i]");
    g_free(((OrrArc *)family->arcs->pdata[0])->guard);
    ((OrrArc *)family->arcs->pdata[0])->guard = g_strdup("ask[i]");
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        family = orr_document_edit_automaton(document, 0);
        g_free(family->from);
        g_free(family->to);
        family->from = g_strdup(cases[i].from);
        family->to = g_strdup(cases[i].to);
        g_autoptr(OrrSystem) system = fixture_compile(document);
        g_autoptr(OrrRun) repeated = orr_run_new_repeating(system, run);
        g_assert_cmpuint(orr_run_get_now(repeated), ==, 2);
        assert_tag(repeated, get_state(document, 0, 1)->id, cases[i].inside);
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
    g_test_add_func("/simulate/steps", test_steps_are_the_naive_ones);
    g_test_add_func("/simulate/clicks", test_clicks_and_a_harmless_edit);
    g_test_add_func("/simulate/words", test_words_for_numbers_and_turns);
    g_test_add_func("/simulate/a-place-leaves-out-ages", test_a_place_leaves_out_ages);
    g_test_add_func("/simulate/scattered", test_scattered_copies_are_counted);
    g_test_add_func("/simulate/another-count", test_a_run_outlasts_another_count);
    g_test_add_func("/simulate/replay", test_a_path_replays_under_its_inputs);
    g_test_add_func("/simulate/seed", test_a_seed_repeats_after_going_back);
    return g_test_run();
}
