#include "core/explain/roster.h"
#include "core/explain/state-name.h"
#include "tests/support/fixtures.h"

static OrrSystem *new_system(guint n_copies)
{
    g_autofree char *xml = g_strdup_printf(
        "<csm version='2'><variable name='n' from='-1' to='2' initial='0'/>"
        "<automaton name='P' index='i' from='1' to='%u' interleaved='true' initial='a'>"
        "<variable name='k' from='3' to='4'/><state name='a'/><state name='b'/>"
        "<arc from='a' to='b' guard='1' do='k := 4; n := n + 1'/><arc from='b' to='a' guard='1'/>"
        "</automaton><automaton name='T' initial='t'><state name='t'/><state name='u'/>"
        "<arc from='t' to='u' guard='after(3)'/><arc from='u' to='t' guard='1'/></automaton></csm>",
        n_copies);
    g_autoptr(OrrDocument) document = fixture_read(xml);

    return fixture_compile(document);
}

static void assert_rows(const OrrSystem *system, const guint *slots, const guint *next,
                        const char *expected)
{
    g_autoptr(GArray) rows = orr_roster_new(system, slots, next);
    g_autoptr(GString) text = g_string_new(NULL);

    for (guint i = 0; i < rows->len; i++) {
        const OrrRosterRow *row = &g_array_index(rows, OrrRosterRow, i);

        g_string_append_printf(text, "%s %s%s; ", row->name, row->value, row->changes ? "!" : "");
    }
    g_assert_cmpstr(text->str, ==, expected);
}

static void test_a_step(void)
{
    g_autoptr(OrrSystem) system = new_system(2);

    assert_rows(system, (guint[]){0, 0, 0, 1, 0, 0, 0}, (guint[]){0, 1, 0, 2, 0, 1, 1},
                "P[1] a; P[2] a → b!; P[1].k 3; P[2].k 3 → 4!; T t (age 2); n 0 → 1!; ");
}

static void test_copies_share_rows(void)
{
    g_autoptr(OrrSystem) system = new_system(7);

    assert_rows(system, (guint[]){0, 0, 0, 1, 0, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 1, 0}, NULL,
                "P[1–3, 5] a; P[4, 6–7] b; P[1–6].k 3; P[7].k 4; T u; n -1; ");
}

static void test_numbers_tell_names_apart(void)
{
    g_autoptr(OrrSystem) system = new_system(3);
    g_autoptr(OrrGraph) graph = orr_graph_new(system, NULL);
    g_autoptr(GHashTable) names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) meanings = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autofree guint *slots = g_new(guint, system->n_slots);

    g_assert_true(orr_state_names_are_codes(system));
    g_assert_true(orr_graph_explore(graph, G_MAXUINT));
    for (OrrStateId state = 0; state < orr_graph_get_n_states(graph); state++) {
        orr_graph_get_slots(graph, state, slots);
        char *name = orr_state_name_dup(system, slots);

        g_assert_true(g_hash_table_add(names, name));
        if (state != ORR_INITIAL_STATE)
            g_assert_cmpuint(g_ascii_strtoull(name + 1, NULL, 10), ==, state);
        g_assert_true(g_hash_table_add(meanings, orr_state_name_dup_meaning(graph, state)));
    }
    g_assert_true(g_hash_table_contains(names, "init"));
    g_assert_true(g_hash_table_contains(meanings, "init[P[1].b, n=1, P[1].k=4, T age 2]"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/roster/a-step", test_a_step);
    g_test_add_func("/roster/copies-share-rows", test_copies_share_rows);
    g_test_add_func("/roster/numbers-tell-names-apart", test_numbers_tell_names_apart);
    return g_test_run();
}
