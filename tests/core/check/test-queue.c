/* What large searches alone come to: a folded queue, and a narrow table of states. */
#include "core/check/checker.h"
#include "core/check/explicit/queue.h"
#include "tests/support/fixtures.h"

static void test_folding(void)
{
    for (guint seed = 0; seed < fixture_rounds(20); seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(OrrBudget) budget = orr_budget_new(NULL, NULL);
        g_autoptr(GArray) plain = g_array_new(FALSE, FALSE, sizeof(OrrEntry));
        guint n_in_order = g_rand_int_range(rand, 500, 3000);
        OrrQueue queue;

        orr_queue_init(&queue, budget);
        for (OrrEntry entry = {0, G_MAXUINT32}; plain->len < 3000;) {
            g_array_append_val(plain, entry);
            g_assert_true(orr_vector_push(&queue.rest, OrrEntry, entry));
            if (g_rand_int_range(rand, 0, 100) == 0)
                orr_queue_fold(&queue);
            entry.state = plain->len + (plain->len >= n_in_order);
            entry.parent += g_rand_boolean(rand) ? g_rand_int_range(rand, 0, 2)
                                                 : g_rand_int_range(rand, 0, 300);
        }
        g_assert_cmpuint(queue.rises.length, >, 0);
        g_assert_cmpuint(orr_queue_get_length(&queue), ==, plain->len);
        for (guint i = 0; i < plain->len; i++) {
            g_assert_cmpuint(orr_queue_get_state(&queue, i), ==,
                             g_array_index(plain, OrrEntry, i).state);
            g_assert_cmpuint(orr_queue_get_parent(&queue, i), ==,
                             g_array_index(plain, OrrEntry, i).parent);
        }
        orr_queue_clear(&queue);
    }
}

/* A grid of a million states, whose keys are too long for a direct table. */
static void test_large_search(void)
{
    g_autoptr(OrrDocument) document = fixture_read(
        "<csm version='2'><automaton name='A' initial='a'><variable name='x' from='0' to='65535'/>"
        "<variable name='y' from='0' to='65535'/><variable name='z' from='0' to='9'/><state "
        "name='a'/>"
        "<arc from='a' to='a' guard='x &lt; 999' do='x := x + 1'/><arc from='a' to='a' guard='y "
        "&lt; 999' do='y := y + 1'/>"
        "</automaton></csm>");
    g_autoptr(OrrSystem) system = fixture_compile(document);
    g_autoptr(OrrQuery) query = fixture_query(system, "EF terminal");
    g_autoptr(OrrGraph) graph = orr_graph_new(system, NULL);
    g_autoptr(OrrChecker) checker =
        orr_checker_new(graph, query, ORR_SEMANTICS_QSCTL, ORR_ENGINE_EXPLICIT);
    g_autoptr(OrrSearch) search = orr_checker_search(checker, query->root, ORR_INITIAL_STATE, 0);

    g_assert_cmpuint(orr_graph_get_n_states(graph), ==, 1000000);
    g_assert_cmpuint(search->path->len, ==, 1999);
    for (guint i = 1; i < search->path->len; i++) {
        const OrrStateId *step = &g_array_index(search->path, OrrStateId, i - 1);
        g_autofree guint *slots = orr_graph_dup_slots(graph, step[1]);
        g_assert_cmpuint(orr_graph_find(graph, slots), ==, step[1]);
        g_assert_cmpuint(orr_graph_find_condition(graph, step[0], step[1]), !=, ORR_NEVER);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/queue/folding", test_folding);
    g_test_add_func("/queue/large-search", test_large_search);
    return g_test_run();
}
