#include "core/timeline/sphere-table.h"
#include "tests/core/timeline/sample.h"
#include "tests/support/fixtures.h"
#include "tests/support/naive.h"
#include "tests/support/random-model.h"

static guint find_position(const OrrTimeline *timeline, const char *words)
{
    for (guint position = 0; position < orr_timeline_get_n_positions(timeline); position++) {
        g_autofree char *sentence = orr_timeline_dup_sentence(timeline, position);

        if (strstr(sentence, words))
            return position;
    }
    g_assert_not_reached();
}

static void assert_standing(const OrrPlayer *player, const OrrViewState *picture, guint row,
                            const char *label, OrrStandingKind kind, int sphere)
{
    const OrrStanding *standing = &g_array_index(picture->standings, OrrStanding, row);

    g_assert_cmpstr(g_array_index(player->outline, OrrOutlineRow, row).label, ==, label);
    g_assert_cmpint(standing->kind, ==, kind);
    g_assert_cmpint(standing->sphere, ==, sphere);
}

static void test_three_searches_deep(void)
{
    g_autoptr(OrrPlayer) player = sample_lost_call();
    const OrrGraph *graph = player->study->graph;
    g_autoptr(OrrViewState) picture = NULL;

    orr_player_seek(player, find_position(player->study->timeline, "Sphere 2 is wait_idle"));
    picture = orr_view_state_new(player);

    g_assert_cmpstr(picture->headline, ==, "Can resp still come after wait_servX?");
    g_assert_cmpint(orr_scene_find_state(picture->scene, sample_find(graph, "wait_answX"))->sphere,
                    ==, 1);
    sample_assert_marked(picture->scene, graph, ORR_MARK_CURRENT, "wait_idle");
    sample_assert_marked(picture->scene, graph, ORR_MARK_PATH, "req_idle wait_servX work_idle");
    g_assert_cmpuint(picture->stack->len, ==, 3);
    g_assert_cmpuint(orr_stack_get_search(picture->stack)->origin, ==,
                     sample_find(graph, "wait_servX"));
    assert_standing(player, picture, 0, "AG", ORR_STANDING_OPEN, 1);
    assert_standing(player, picture, 1, "⇒", ORR_STANDING_OPEN, ORR_NO_SPHERE);
    assert_standing(player, picture, 2, "in S", ORR_STANDING_DECIDED, ORR_NO_SPHERE);
    assert_standing(player, picture, 3, "AF resp", ORR_STANDING_OPEN, 1);
    assert_standing(player, picture, 5, "EF resp", ORR_STANDING_OPEN, 2);
    g_assert_true(g_array_index(picture->standings, OrrStanding, 5).running);
}

static void test_skipped_and_remembered(void)
{
    g_autoptr(OrrPlayer) player = sample_lost_call();
    g_autoptr(OrrViewState) skipped = NULL;
    g_autoptr(OrrViewState) remembered = NULL;

    orr_player_seek(player, find_position(player->study->timeline, "“AF resp” is skipped"));
    skipped = orr_view_state_new(player);
    assert_standing(player, skipped, 3, "AF resp", ORR_STANDING_SKIPPED, ORR_NO_SPHERE);

    orr_player_seek(player,
                    find_position(player->study->timeline, "remembered to hold in wait_serve"));
    remembered = orr_view_state_new(player);
    assert_standing(player, remembered, 5, "EF resp", ORR_STANDING_REMEMBERED, ORR_NO_SPHERE);
}

static void test_strides(void)
{
    g_autoptr(OrrPlayer) player = sample_lost_call();
    const OrrTimeline *timeline = player->study->timeline;
    guint call = find_position(timeline, "a search for “EF resp” starts from req_idle");
    guint back = find_position(timeline, "“EF resp” holds in req_idle. The search goes on");
    guint sphere_1 = orr_timeline_stride(timeline, call + 1, ORR_STRIDE_SPHERE);
    guint sphere_2 = find_position(timeline, "sphere 2, with 2 new states");
    guint last = orr_timeline_get_n_positions(timeline) - 1;

    g_assert_cmpuint(orr_timeline_stride(timeline, call, ORR_STRIDE_INTO), ==, call + 1);
    g_assert_cmpuint(orr_timeline_stride(timeline, call, ORR_STRIDE_OVER), ==, back);
    g_assert_cmpuint(orr_timeline_stride(timeline, sphere_1, ORR_STRIDE_OUT), ==, back);
    g_assert_cmpuint(orr_timeline_stride(timeline, sphere_1, ORR_STRIDE_SPHERE), ==, sphere_2);
    g_assert_cmpuint(orr_timeline_stride(timeline, sphere_2, ORR_STRIDE_BACK_SPHERE), ==, sphere_1);
    g_assert_cmpuint(orr_timeline_stride(timeline, call, ORR_STRIDE_VERDICT), ==, last);
    g_assert_cmpuint(orr_timeline_stride(timeline, last, ORR_STRIDE_OVER), ==, last);
    g_assert_cmpuint(orr_timeline_stride(timeline, 0, ORR_STRIDE_BACK), ==, 0);
}

static void test_breakpoints(void)
{
    g_autoptr(OrrPlayer) player = sample_lost_call();
    const OrrTimeline *timeline = player->study->timeline;
    g_autoptr(GHashTable) breakpoints = g_hash_table_new(NULL, NULL);

    g_hash_table_add(breakpoints, GUINT_TO_POINTER(sample_find(player->study->graph, "wait_idle")));
    g_assert_true(orr_player_advance(player, ORR_STRIDE_SPHERE, breakpoints));
    g_assert_false(orr_player_advance(player, ORR_STRIDE_VERDICT, breakpoints));
    g_assert_cmpuint(orr_player_get_position(player), ==,
                     find_position(timeline, "Sphere 2 is wait_idle"));
    g_assert_false(orr_player_advance(player, ORR_STRIDE_VERDICT, breakpoints));
    g_assert_true(orr_player_is_at_end(player));
}

static void test_table_of_the_paper(void)
{
    g_autoptr(OrrTopic) topic = sample_topic("weak-until", "A(phi Uw in psi)", ORR_SEMANTICS_QSCTL);
    g_autoptr(OrrStudy) study = sample_study(topic);
    guint last = orr_timeline_get_n_positions(study->timeline) - 1;
    g_autoptr(OrrSphereTable) table = orr_sphere_table_new(study->timeline, last, 10);
    g_autoptr(OrrSphereTable) corner = orr_sphere_table_new(study->timeline, last, 2);
    g_autoptr(GString) dots = g_string_new(NULL);

    for (guint i = 0; i < table->n_rows * table->n_columns; i++)
        g_string_append_c(dots, "#.*o"[table->cells[i]]);
    g_assert_cmpstr(dots->str, ==,
                    "*####"
                    ".*###"
                    "..***"
                    ".o.oo");
    g_assert_false(table->partial);
    g_assert_true(corner->partial);
}

static void test_memory_is_bounded(void)
{
    g_autoptr(OrrPlayer) player = sample_lost_call();
    const OrrTopic *topic = player->study->topic;
    g_autoptr(GPtrArray) problems = orr_problems_new();

    for (gsize max_bytes = 0; max_bytes < 3000; max_bytes += 100) {
        OrrStateId origin;
        g_autoptr(OrrChecker) checker = orr_topic_dup_checker(
            topic, player->study->graph, ORR_ENGINE_EXPLICIT, &origin, problems);
        g_autoptr(OrrTimeline) cut = orr_timeline_record(checker, topic->node, origin, max_bytes);
        guint n_positions = orr_timeline_get_n_positions(cut);

        g_assert_true(orr_timeline_is_cut(cut));
        g_assert_false(orr_timeline_get_verdict(cut));
        g_assert_cmpuint(n_positions, <, orr_timeline_get_n_positions(player->study->timeline));
        g_assert_cmpuint(find_position(cut, "left out"), ==, n_positions - 1);
        for (guint position = 0; position + 1 < n_positions; position++) {
            g_autofree char *ours = orr_timeline_dup_headline(cut, position);
            g_autofree char *full = orr_timeline_dup_headline(player->study->timeline, position);

            orr_scene_free(orr_timeline_dup_scene(cut, position));
            g_assert_cmpstr(ours, ==, full);
        }
    }
}

static void assert_shows(const OrrPlayer *player, const GPtrArray *played)
{
    g_autoptr(OrrViewState) picture = orr_view_state_new(player);
    const OrrViewState *expected = played->pdata[orr_player_get_position(player)];

    g_assert_true(orr_scene_equal(picture->scene, expected->scene));
    g_assert_cmpstr(picture->sentence, ==, expected->sentence);
    g_assert_cmpmem(picture->standings->data, picture->standings->len * sizeof(OrrStanding),
                    expected->standings->data, expected->standings->len * sizeof(OrrStanding));
}

static void assert_arcs_exist(const OrrScene *scene, const OrrStudy *study)
{
    for (guint i = 0; i < scene->arcs->len; i++) {
        const OrrSceneArc *arc = &g_array_index(scene->arcs, OrrSceneArc, i);
        guint n;
        const OrrStateId *successors =
            orr_graph_get_successors(study->graph, arc->from, study->topic->semantics, &n);

        while (n > 0 && successors[n - 1] != arc->to)
            n--;
        g_assert_cmpuint(n, >, 0);
    }
}

static void assert_remembered_states_were_not_tested(const OrrViewState *picture)
{
    const OrrSceneState *current = orr_scene_find_state(picture->scene, picture->scene->current);

    if (strstr(picture->sentence, "An earlier search has already decided"))
        g_assert_cmphex(current->marks & (ORR_MARK_REMEMBERED | ORR_MARK_HIT | ORR_MARK_BLOCKED),
                        ==, ORR_MARK_REMEMBERED);
}

static void check_track(OrrPlayer *player, GRand *rand)
{
    g_autoptr(GPtrArray) played =
        g_ptr_array_new_with_free_func((GDestroyNotify)orr_view_state_free);
    guint length = MIN(orr_player_get_length(player), 80);

    for (guint i = 0; i < length; i++) {
        OrrViewState *picture;

        if (i > 0)
            orr_player_stride(player, ORR_STRIDE_INTO);
        picture = orr_view_state_new(player);
        g_assert_cmpstr(picture->sentence, !=, "");
        assert_arcs_exist(picture->scene, player->study);
        assert_remembered_states_were_not_tested(picture);
        g_ptr_array_add(played, picture);
    }
    while (orr_player_get_position(player) > 0) {
        orr_player_stride(player, ORR_STRIDE_BACK);
        assert_shows(player, played);
    }
    for (guint i = 0; i < 5; i++) {
        orr_player_seek(player, g_rand_int_range(rand, 0, (int)length));
        assert_shows(player, played);
    }
}

static void test_going_back_shows_what_playing_showed(void)
{
    for (guint seed = 0; seed < fixture_rounds(300); seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(OrrDocument) document =
            seed % 3 ? random_system_new(rand) : random_maze_new(rand, 30);
        g_autoptr(OrrSystem) system = fixture_compile(document);
        g_autoptr(NaiveGraph) naive = naive_graph_new(document);
        g_autofree char *formula = random_formula_new(rand, system, naive->states, 3);
        g_autoptr(OrrQuery) query = fixture_query(system, formula);
        g_autoptr(OrrTopic) topic = orr_topic_new(system, query, seed % 2);
        g_autoptr(OrrPlayer) player = orr_player_new(sample_study(topic));
        g_autoptr(NaiveChecker) oracle = naive_checker_new(naive, topic->semantics);
        g_autofree guint8 *truth = naive_checker_label(oracle, query->root);

        g_assert_cmpint(orr_timeline_get_verdict(player->study->timeline), ==, truth[0]);
        check_track(player, rand);
        orr_player_set_track(player, ORR_TRACK_EVIDENCE);
        check_track(player, rand);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/timeline/three-searches-deep", test_three_searches_deep);
    g_test_add_func("/timeline/skipped-and-remembered", test_skipped_and_remembered);
    g_test_add_func("/timeline/strides", test_strides);
    g_test_add_func("/timeline/breakpoints", test_breakpoints);
    g_test_add_func("/timeline/table-of-the-paper", test_table_of_the_paper);
    g_test_add_func("/timeline/memory-is-bounded", test_memory_is_bounded);
    g_test_add_func("/timeline/going-back", test_going_back_shows_what_playing_showed);
    return g_test_run();
}
