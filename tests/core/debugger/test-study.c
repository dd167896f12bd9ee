#include "core/debugger/evidence-scene.h"
#include "core/debugger/membership.h"
#include "tests/core/timeline/sample.h"
#include "tests/support/fixtures.h"

static void assert_run(const OrrStudy *study, const char *names, int loop)
{
    const OrrTrace *trace = study->trace;
    g_autoptr(GString) actual = g_string_new(NULL);

    for (guint i = 0; i < trace->n_steps; i++) {
        g_autofree char *name =
            orr_scope_dup_joined(trace->system->scope, orr_trace_get_slots(trace, i));

        g_string_append_printf(actual, "%s%s", i ? " " : "", name);
    }
    g_assert_cmpstr(actual->str, ==, names);
    g_assert_cmpint(trace->loop, ==, loop);
}

static void test_evidence_of_the_lost_call(void)
{
    g_autoptr(OrrPlayer) player = sample_lost_call();
    const OrrStudy *study = player->study;
    g_autoptr(OrrScene) scene = orr_evidence_scene_new(study, study->story->pdata[0]);

    sample_assert_marked(scene, study->graph, ORR_MARK_PATH, "req_idle wait_servX work_idle");
    sample_assert_marked(scene, study->graph, ORR_MARK_NO_RETURN, "wait_servX");
    sample_assert_marked(scene, study->graph, ORR_MARK_TRAP, "wait_answX wait_idle wait_servX");
    sample_assert_marked(scene, study->graph, ORR_MARK_CULPRIT, "");
    assert_run(study, "work_idle req_idle wait_servX wait_answX wait_idle", 2);
}

static void test_evidence_marks_the_bad_state(void)
{
    g_autoptr(OrrTopic) topic =
        sample_topic("mutex-faulty", "AG !(busy1 * busy2)", ORR_SEMANTICS_QSCTL);
    g_autoptr(OrrStudy) study = sample_study(topic);
    g_autoptr(OrrScene) scene = orr_evidence_scene_new(study, study->story->pdata[0]);

    sample_assert_marked(scene, study->graph, ORR_MARK_CULPRIT, "use_use");
}

static void test_evidence_of_a_cycle(void)
{
    g_autoptr(OrrTopic) topic = sample_topic("client-server", "AF call", ORR_SEMANTICS_CTL);
    g_autoptr(OrrStudy) study = sample_study(topic);
    g_autoptr(OrrScene) scene = orr_evidence_scene_new(study, study->story->pdata[0]);

    g_assert_cmpint(orr_scene_find_arc(scene, 0, 0)->role, ==, ORR_ARC_TRAP);
    assert_run(study, "work_idle", 0);
}

static void test_steps_lead_on_to_the_evidence(void)
{
    g_autoptr(OrrPlayer) player = sample_lost_call();

    g_assert_false(orr_player_can_stride(player, ORR_STRIDE_BACK));
    orr_player_stride(player, ORR_STRIDE_VERDICT);
    orr_player_stride(player, ORR_STRIDE_INTO);
    g_assert_true(orr_player_get_sentence(player) == player->study->story->pdata[0]);
    orr_player_stride(player, ORR_STRIDE_BACK);
    g_assert_cmpint(player->track, ==, ORR_TRACK_STEPS);
    g_assert_true(orr_player_is_at_end(player));
}

static guint count_open_lines(const OrrPlayer *player)
{
    g_autoptr(GArray) lines = orr_player_dup_open_lines(player);

    return lines->len;
}

static void test_folding(void)
{
    g_autoptr(OrrPlayer) player = sample_lost_call();

    /* Line 2 is the failed implication, which lines 3 to 7 explain; line 4 explains line 3. */
    orr_player_set_track(player, ORR_TRACK_EVIDENCE);
    g_assert_cmpuint(count_open_lines(player), ==, 8);
    orr_player_seek(player, 4);
    orr_player_toggle_fold(player, 4);
    g_assert_cmpuint(orr_player_get_position(player), ==, 3);
    g_assert_cmpuint(count_open_lines(player), ==, 7);
    orr_player_toggle_fold(player, 2);
    g_assert_cmpuint(orr_player_get_position(player), ==, 2);
    g_assert_cmpuint(count_open_lines(player), ==, 3);
    orr_player_stride(player, ORR_STRIDE_INTO);
    g_assert_cmpuint(count_open_lines(player), ==, 7);
    orr_player_toggle_fold(player, 3);
    g_assert_cmpuint(count_open_lines(player), ==, 8);
}

static void test_prediction(void)
{
    g_autoptr(OrrPlayer) player = sample_lost_call();
    const OrrGraph *graph = player->study->graph;
    const char *const picks[] = {"req_idle", "wait_idle", "work_idle", "wait_idle", "req_servX"};
    g_autoptr(OrrViewState) question = NULL;
    g_autoptr(OrrViewState) answer = NULL;

    g_assert_true(orr_player_predict(player));
    for (guint i = 0; i < G_N_ELEMENTS(picks); i++)
        orr_prediction_toggle(player->prediction, sample_find(graph, picks[i]));
    question = orr_view_state_new(player);
    g_assert_cmpuint(question->scene->sphere_sizes->len, ==, 1);
    g_assert_false(question->scene->marks & (ORR_MARK_TRUE | ORR_MARK_MISSED));

    orr_player_stride(player, ORR_STRIDE_INTO);
    answer = orr_view_state_new(player);
    sample_assert_marked(answer->scene, graph, ORR_MARK_TRUE, "req_idle req_servX");
    sample_assert_marked(answer->scene, graph, ORR_MARK_FALSE, "work_idle");
    sample_assert_marked(answer->scene, graph, ORR_MARK_MISSED, "work_servX");
    g_assert_cmpstr(answer->headline, ==, "You found 2 of the 3 states in sphere 1.");
    g_assert_cmpstr(answer->sentence, ==, "Missed: work_servX. work_idle is already in sphere 0.");

    orr_player_stride(player, ORR_STRIDE_VERDICT);
    g_assert_false(orr_player_predict(player));
}

static void test_a_pick_beyond_a_dead_end(void)
{
    g_autoptr(OrrTopic) topic =
        sample_topic("client-server", "A(!call Uw call)", ORR_SEMANTICS_QSCTL);
    g_autoptr(OrrPlayer) player = orr_player_new(sample_study(topic));

    for (guint i = 0; i < 3; i++)
        g_assert_true(orr_player_predict(player));
    orr_prediction_toggle(player->prediction, sample_find(player->study->graph, "wait_serve"));
    orr_player_predict(player);

    g_autoptr(OrrViewState) answer = orr_view_state_new(player);
    g_assert_nonnull(strstr(answer->sentence, "wait_serve follows req_idle, but the search"));
}

static void test_why_in_another_state(void)
{
    g_autoptr(OrrPlayer) player = sample_lost_call();
    g_autoptr(OrrTopic) topic =
        orr_player_dup_topic(player, g_array_index(player->outline, OrrOutlineRow, 3).node);
    g_autoptr(OrrStudy) study = NULL;

    orr_topic_set_origin(topic, player->study->graph,
                         sample_find(player->study->graph, "wait_serve"));
    study = sample_study(topic);
    g_assert_cmpint(study->verdict, ==, ORR_VERDICT_TRUE);
    g_assert_cmpuint(study->spheres->origin, ==, sample_find(study->graph, "wait_serve"));
}

static void assert_survey(OrrMembership *survey, OrrGraph *graph, OrrMarks marks, const char *names)
{
    g_autoptr(OrrScene) scene = orr_membership_dup_scene(survey, graph);

    sample_assert_marked(scene, graph, marks, names);
    orr_membership_free(survey);
}

static void test_truth_under_bindings(void)
{
    g_autoptr(OrrTopic) whole =
        sample_topic("client-server", "forall s in {wait_serve}; AX EF in s", ORR_SEMANTICS_QSCTL);
    g_autoptr(OrrPlayer) player = orr_player_new(sample_study(whole));
    const OrrFormula *body = whole->node->operands[1];
    g_autoptr(OrrTopic) unbound = orr_player_dup_topic(player, body);
    g_autoptr(OrrTopic) bound = NULL;
    g_autoptr(OrrBudget) budget = orr_budget_new(NULL, NULL);

    g_assert_cmpstr(orr_topic_find_unbound(unbound), ==, "s");
    orr_player_stride(player, ORR_STRIDE_INTO);
    bound = orr_player_dup_topic(player, body);
    g_assert_null(orr_topic_find_unbound(bound));
    assert_survey(orr_membership_new_for_truth(bound, budget), player->study->graph, ORR_MARK_TRUE,
                  "wait_answ wait_serve work_answX");
}

static void test_sets(void)
{
    g_autoptr(OrrPlayer) player = sample_lost_call();
    OrrGraph *graph = player->study->graph;
    g_autoptr(OrrBudget) budget = orr_budget_new(NULL, NULL);
    g_autoptr(OrrTopic) end = orr_topic_new_for_set(graph, 0, ORR_OP_END, ORR_SEMANTICS_QSCTL);
    g_autoptr(OrrTopic) cycle = orr_topic_new_for_set(graph, sample_find(graph, "wait_idle"),
                                                      ORR_OP_CYC, ORR_SEMANTICS_QSCTL);

    assert_survey(orr_membership_new_for_set(end, budget), graph, ORR_MARK_MEMBER,
                  "req_answX req_servX wait_answX wait_idle wait_servX");
    assert_survey(orr_membership_new_for_set(cycle, budget), graph, ORR_MARK_MEMBER,
                  "wait_answX wait_idle wait_servX");
}

/* Its names are those that a variable might take. */
static void test_sets_with_numbers(void)
{
    g_autoptr(OrrDocument) document = fixture_read(
        "<csm version='2'><variable name='n' from='0' to='3'/><automaton name='s' initial='s'>"
        "<state name='s' emits='s'/><arc from='s' to='s' guard='n &lt; 3' do='n := n + 1'/>"
        "</automaton><set name='s'>GS</set></csm>");
    g_autoptr(OrrSystem) system = fixture_compile(document);
    g_autoptr(OrrGraph) graph = orr_graph_new(system, NULL);
    g_autoptr(OrrBudget) budget = orr_budget_new(NULL, NULL);

    g_assert_true(orr_graph_explore(graph, G_MAXUINT));

    g_autoptr(OrrTopic) future = orr_topic_new_for_set(graph, sample_find(graph, "@(s) (n=1)"),
                                                       ORR_OP_FUT, ORR_SEMANTICS_QSCTL);
    assert_survey(orr_membership_new_for_set(future, budget), graph, ORR_MARK_MEMBER,
                  "@(s) (n=2) @(s) (n=3)");
}

/* Sixteen automata that each move once, whenever they like. */
static OrrTopic *dup_large_topic(const char *formula)
{
    g_autoptr(GString) xml = g_string_new("<csm version='1'>");
    g_autoptr(OrrDocument) document = NULL;
    g_autoptr(OrrSystem) system = NULL;
    g_autoptr(OrrQuery) query = NULL;

    for (guint i = 0; i < 16; i++)
        g_string_append_printf(
            xml,
            "<automaton name='A%u' initial='a'><state name='a'/><state name='b'/>"
            "<arc from='a' to='a' guard='1'/><arc from='a' to='b' guard='1'/>"
            "<arc from='b' to='b' guard='1'/></automaton>",
            i);
    document = fixture_read(g_string_append(xml, "</csm>")->str);
    system = fixture_compile(document);
    query = fixture_query(system, formula);
    return orr_topic_new(system, query, ORR_SEMANTICS_QSCTL);
}

static void test_too_large_to_step(void)
{
    g_autoptr(OrrTopic) topic = dup_large_topic("AG !A3.b");
    g_autoptr(OrrPlayer) player = orr_player_new(sample_study(topic));
    g_autoptr(OrrViewState) picture = orr_view_state_new(player);
    g_autoptr(OrrBudget) budget = orr_budget_new(NULL, NULL);
    g_autoptr(OrrMembership) survey = orr_membership_new_for_truth(topic, budget);

    g_assert_cmpint(player->study->verdict, ==, ORR_VERDICT_FALSE);
    g_assert_cmpint(player->track, ==, ORR_TRACK_EVIDENCE);
    g_assert_cmpfloat(g_array_index(picture->scene->sphere_sizes, double, 1), ==, 65535);
    g_assert_cmpuint(picture->scene->states->len, ==, 2);
    g_assert_nonnull(strstr(survey->sentence, "too large"));
}

static void test_samples_of_a_large_graph_are_painted(void)
{
    g_autoptr(OrrTopic) topic = dup_large_topic("A14.b * A15.b * !A0.b");
    g_autoptr(OrrGraph) graph = orr_graph_new(topic->system, NULL);
    g_autoptr(OrrBudget) budget = orr_budget_new(NULL, NULL);
    OrrStateId state = orr_graph_add(graph, (guint[16]){[7] = 1, [14] = 1, [15] = 1});

    orr_topic_add_sample(topic, graph, state);

    g_autoptr(OrrMembership) survey = orr_membership_new_for_truth(topic, budget);
    g_autoptr(OrrScene) scene = orr_membership_dup_scene(survey, graph);
    g_assert_nonnull(orr_scene_find_state(scene, state));
    g_assert_cmpint(orr_scene_find_state(scene, state)->marks, ==, ORR_MARK_TRUE);
}

static void test_failures(void)
{
    g_autoptr(OrrTopic) topic = sample_topic("client-server", "AG 1", ORR_SEMANTICS_QSCTL);
    g_autoptr(OrrBudget) budget = orr_budget_new(&(OrrLimits){.max_states = 3}, NULL);
    g_autoptr(OrrStudy) stopped = orr_study_new(topic, budget, NULL);
    g_autoptr(OrrTopic) nowhere =
        sample_topic("client-server", "work_answ: 1", ORR_SEMANTICS_QSCTL);
    g_autoptr(OrrStudy) refused = sample_study(nowhere);

    g_assert_cmpint(stopped->verdict, ==, ORR_VERDICT_UNKNOWN);
    g_assert_nonnull(stopped->failure);
    g_assert_cmpint(refused->verdict, ==, ORR_VERDICT_UNKNOWN);
    g_assert_nonnull(strstr(refused->failure, "work_answ"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/study/evidence-of-the-lost-call", test_evidence_of_the_lost_call);
    g_test_add_func("/study/evidence-marks-the-bad-state", test_evidence_marks_the_bad_state);
    g_test_add_func("/study/evidence-of-a-cycle", test_evidence_of_a_cycle);
    g_test_add_func("/study/steps-lead-on-to-the-evidence", test_steps_lead_on_to_the_evidence);
    g_test_add_func("/study/folding", test_folding);
    g_test_add_func("/study/prediction", test_prediction);
    g_test_add_func("/study/a-pick-beyond-a-dead-end", test_a_pick_beyond_a_dead_end);
    g_test_add_func("/study/why-in-another-state", test_why_in_another_state);
    g_test_add_func("/study/truth-under-bindings", test_truth_under_bindings);
    g_test_add_func("/study/sets", test_sets);
    g_test_add_func("/study/sets-with-numbers", test_sets_with_numbers);
    g_test_add_func("/study/too-large-to-step", test_too_large_to_step);
    g_test_add_func("/study/samples-of-a-large-graph", test_samples_of_a_large_graph_are_painted);
    g_test_add_func("/study/failures", test_failures);
    return g_test_run();
}
