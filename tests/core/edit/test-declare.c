/* Edits of families, numbers and definitions. */
#include "core/analysis/review.h"
#include "core/check/checker.h"
#include "core/edit/declarations.h"
#include "core/edit/declare.h"
#include "core/edit/duplicate.h"
#include "core/edit/edit.h"
#include "core/edit/family.h"
#include "core/edit/fix.h"
#include "core/edit/fragment.h"
#include "core/edit/wiring.h"
#include "core/formats/csm.h"
#include "tests/core/edit/elements.h"
#include "tests/support/fixtures.h"

static void assert_saves(const OrrDocument *document, const char *xml)
{
    g_autoptr(GBytes) bytes = orr_csm_write(document);

    if (!elements_save_as(document, xml))
        g_error("no %s in\n%s", xml, (const char *)g_bytes_get_data(bytes, NULL));
}

/* Gives the number of states, and T or F for each property; L for one that resolves under ltl. */
static char *dup_behaviour(const OrrDocument *document)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(OrrSystem) system = fixture_compile(document);
    g_autoptr(OrrGraph) graph = orr_graph_new(system, NULL);
    GString *out = g_string_new(NULL);

    orr_graph_explore(graph, G_MAXUINT);
    g_string_printf(out, "%u ", (guint)orr_graph_get_n_states(graph));
    for (guint i = 0; i < document->properties->len; i++) {
        const OrrProperty *property = document->properties->pdata[i];
        g_autoptr(OrrQuery) query = orr_query_new_within(system->scope, property->text,
                                                         property->semantics, NULL, problems);
        fixture_assert_no_errors(problems);
        if (query->linear) {
            g_string_append_c(out, 'L');
            continue;
        }
        g_autoptr(OrrChecker) checker =
            orr_checker_new(graph, query, ORR_SEMANTICS_QSCTL, ORR_ENGINE_EXPLICIT);
        g_assert_true(orr_checker_prepare(checker, problems));
        g_string_append_c(out,
                          "FT?"[orr_checker_evaluate(checker, query->root, ORR_INITIAL_STATE)]);
    }
    return g_string_free(out, FALSE);
}

static void assert_behaves(const OrrDocument *document, const char *expected)
{
    g_autofree char *behaviour = dup_behaviour(document);

    g_assert_cmpstr(behaviour, ==, expected);
}

static void test_renaming(void)
{
    static const char *const cases[][3] = {
        {"N", "SIZE", "pass[(i + 1) % SIZE]"},
        {"N", "F", "F[&lt;=\"F\"]"},
        {"queue", "q", "do=\"seen := NODE[N - 1].q\""},
        {"lock", "AG", "AG (free => \"AG\")"},
        {"hold", "1", "NODE[i] = 1"},
        {"hand", "a b", "NODE[0].&quot;a b&quot;"},
        {"NODE", "P", "running(P[i])"},
        {"GUARD", "AG", "EF (\"AG\" = open"},
        {"busy[i]", "A[i]", "\"A\"[j] =>"},
        {"job[i]", "work", "name=\"work[i]\" group=\"event\""},
        {"lock", "N", NULL},
        {"lock", "k", NULL},
        {"lock", "go", NULL},
        {"lock", "i", NULL},
        {"N", "queue", NULL},
        {"queue", "hold", NULL},
        {"hold", "queue", NULL},
        {"hold", "i", NULL},
        {"away", "j", NULL},
        {"GUARD", "queue", NULL},
        {"any", "token", NULL},
        {"quiet", "any", NULL},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(OrrDocument) document = elements_new_ring();
        g_autoptr(OrrDocument) before = orr_document_copy(document);
        gboolean done =
            orr_edit_rename(document, elements_find(document, cases[i][0]), cases[i][1], NULL);

        g_assert_cmpint(done, ==, cases[i][2] != NULL);
        if (done)
            assert_saves(document, cases[i][2]);
        else
            g_assert_true(orr_document_equal(document, before));
    }
}

static void rename_randomly(OrrDocument *document, GRand *rand)
{
    static const char *const words[] = {
        "a",        "b",    "i",  "j",    "k",    "N",     "A",     "E",       "F",
        "U",        "AG",   "AX", "in",   "1",    "a b",   "after", "running", "forall",
        "terminal", "init", "go", "hold", "NODE", "queue", "é",
    };
    const char *word = words[g_rand_int_range(rand, 0, G_N_ELEMENTS(words))];
    g_autoptr(GPtrArray) wiring = orr_wiring_new(document);
    g_autoptr(GArray) ids = elements_dup_ids(document, ORR_ELEMENT_NONE);
    OrrFound found = orr_document_find(
        document, g_array_index(ids, OrrId, g_rand_int_range(rand, 0, (int)ids->len)));
    OrrId id = ((const OrrElement *)found.element)->id;
    const char *index = found.kind == ORR_ELEMENT_DEFINITION
                            ? strchr(orr_element_get_name(found.element, found.kind), '[')
                            : NULL;
    g_autofree char *name = g_strconcat(word, index, NULL);
    int dice = g_rand_int_range(rand, 0, 10);

    if (dice == 0)
        orr_edit_rename_signal(
            document,
            ((const OrrWire *)wiring->pdata[g_rand_int_range(rand, 0, (int)wiring->len)])->name,
            word, NULL);
    else if (dice == 1 && found.automaton)
        orr_edit_rename_index(document, found.automaton->id, word, NULL);
    else if (dice == 2 && found.automaton)
        orr_edit_reorder(document, found.automaton->id, 0);
    else
        orr_edit_rename(document, id, name, NULL);
}

static void test_random_renames(void)
{
    g_autoptr(OrrDocument) original = elements_new_ring();
    g_autofree char *expected = dup_behaviour(original);

    for (guint32 seed = 0; seed < fixture_rounds(12); seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(OrrDocument) document = orr_document_copy(original);

        for (int i = 1; i <= 60; i++) {
            rename_randomly(document, rand);
            if (i % 15 == 0)
                assert_behaves(document, expected);
        }
    }
}

static void test_wiring(void)
{
    g_autoptr(OrrDocument) document = elements_new_ring();
    g_autoptr(GPtrArray) wiring = orr_wiring_new(document);
    g_autoptr(GPtrArray) declarations = orr_declarations_new(document);
    g_autoptr(GString) listed = g_string_new(NULL);

    for (guint i = 0; i < wiring->len; i++) {
        const OrrWire *wire = wiring->pdata[i];
        g_string_append_printf(listed, "%s:%u ", wire->written, wire->arcs->len);
    }
    for (guint i = 0; i < declarations->len; i++)
        g_string_append_printf(listed, "%s ",
                               ((const OrrDeclaration *)declarations->pdata[i])->title);
    g_assert_cmpstr(listed->str, ==,
                    "free:0 go:1 job[i]:1 pass[(i + 1) % N]:1 quiet:0 token[i]:1 "
                    "N lock NODE.queue GUARD.seen any busy[i] event ");
}

static void test_making_a_family(void)
{
    g_autoptr(OrrDocument) document = fixture_example("client-server");
    g_autofree char *single = dup_behaviour(document);
    g_autoptr(OrrFamilyPlan) plan =
        orr_family_plan_new(document, elements_find(document, "CLIENT"));

    g_assert_cmpstrv(plan->signals, ((const char *[]){"call", NULL}));
    g_assert_false(plan->own[0]);
    plan->own[0] = TRUE;
    plan->n_copies = 1;
    g_assert_true(orr_edit_make_family(document, plan, NULL));
    assert_saves(document, "index=\"i\" from=\"1\" to=\"N\"");
    assert_saves(document, "!(exists k in 1..N; call[k])");
    assert_saves(document, "{| call[1] |}");
    assert_behaves(document, single);

    g_assert_true(orr_edit_set_value(document, elements_find(document, "N"), "3", NULL));
    g_autoptr(OrrSystem) system = fixture_compile(document);
    g_assert_cmpuint(system->n_automata, ==, 4);
}

static void test_a_family_of_one_behaves_alike(void)
{
    g_autoptr(OrrDocument) document = elements_new_ring();
    g_autofree char *expected = dup_behaviour(document);
    g_autoptr(OrrFamilyPlan) plan = orr_family_plan_new(document, elements_find(document, "GUARD"));

    plan->n_copies = 1;
    g_assert_true(orr_edit_make_family(document, plan, NULL));
    assert_saves(document, "GUARD[i].seen");
    assert_saves(document, "<input name=\"go[i]\"/>");
    assert_behaves(document, expected);
}

static void test_separating(void)
{
    g_autoptr(OrrDocument) document = elements_new_ring();
    g_autofree char *expected = dup_behaviour(document);
    g_autoptr(GArray) ids =
        orr_edit_separate_family(document, elements_find(document, "NODE"), NULL);

    g_assert_cmpuint(ids->len, ==, 2);
    assert_saves(document, "emits=\"pass[0]\"");
    assert_behaves(document, expected);
    g_assert_true(orr_edit_rename(document, elements_find(document, "NODE[0]"), "FIRST", NULL));
    assert_saves(document, "FIRST.hand");
    assert_saves(document, "running(FIRST)");
}

static void test_moving_a_variable(void)
{
    g_autoptr(OrrDocument) document = elements_new_ring();
    g_autofree char *expected = dup_behaviour(document);
    OrrId seen = elements_find(document, "seen");

    g_assert_true(orr_edit_set_owner(document, seen, ORR_NO_ID, NULL));
    assert_saves(document, "AG seen = 0");
    assert_behaves(document, expected);
    g_assert_true(orr_edit_set_owner(document, seen, elements_find(document, "GUARD"), NULL));
    assert_saves(document, "AG GUARD.seen = 0");
    assert_behaves(document, expected);
}

static void test_copies_lose_nothing(void)
{
    g_autoptr(OrrDocument) original = elements_new_ring();
    g_autoptr(OrrDocument) merged = orr_document_new();

    g_array_unref(orr_edit_merge(merged, original, NULL));
    g_assert_true(orr_document_equal(merged, original));

    OrrId node = elements_find(original, "NODE");
    g_autoptr(OrrDocument) fragment = orr_fragment_new(original, &node, 1);
    g_autoptr(OrrDocument) pasted = orr_document_new();
    g_array_unref(orr_edit_paste(pasted, fragment, ORR_NO_ID, (OrrPoint){0}, NULL));
    g_array_unref(orr_edit_paste(pasted, fragment, ORR_NO_ID, (OrrPoint){0}, NULL));
    assert_saves(pasted, "<define name=\"busy2[i]\">queue > 0 * NODE2[i] = hold</define>");
    g_assert_cmpuint(pasted->constants->len + pasted->variables->len, ==, 2);
    orr_system_unref(fixture_compile(pasted));

    OrrId states[] = {elements_find(original, "shut"), elements_find(original, "open")};
    g_autoptr(OrrDocument) part = orr_fragment_new(original, states, 2);
    assert_saves(part, "<variable name=\"seen\"");
    assert_saves(part, "<define name=\"any\">");

    orr_edit_set_value(merged, elements_find(merged, "N"), "3", NULL);
    g_array_unref(orr_edit_merge(merged, original, NULL));
    assert_saves(merged, "<constant name=\"N2\" value=\"2\"/>");
    assert_saves(merged, "<define name=\"any2\">exists k in 0..N2 - 1; token[k]</define>");
}

static void test_duplicating(void)
{
    g_autoptr(OrrDocument) document = elements_new_ring();
    g_autoptr(OrrDuplicate) duplicate =
        orr_duplicate_new(document, elements_find(document, "NODE"));

    g_assert_cmpuint(orr_edit_duplicate(document, duplicate, NULL), !=, ORR_NO_ID);
    assert_saves(document, "emits=\"pass2[(i + 1) % N]\"");
    assert_saves(document, "guard=\"!!busy2[i]\" do=\"queue := queue - 1; lock := 1\"");
    assert_saves(document, "running(NODE2[i])");
    orr_system_unref(fixture_compile(document));
}

/* Types a label on the family's last arc, and takes the first cure of each error until none is
 * left. */
static void assert_cured(const char *label, const char *xml)
{
    g_autoptr(OrrDocument) document = elements_new_ring();

    orr_edit_set_label(document, elements_find(document, "1"), label, NULL);
    for (int round = 0; round < 3; round++) {
        g_autoptr(GPtrArray) problems = orr_problems_new();
        g_autoptr(OrrSystem) system = orr_system_new(document, NULL, problems);
        if (system)
            break;
        g_autoptr(GPtrArray) fixes = orr_fixes_new(document, orr_problems_find_error(problems));
        g_assert_cmpuint(fixes->len, >, 0);
        g_assert_true(orr_edit_apply_fix(document, fixes->pdata[0], NULL));
    }
    assert_saves(document, xml);
    orr_system_unref(fixture_compile(document));
}

static void test_cures(void)
{
    assert_cured("count < 5 / count := count + 1",
                 "<variable name=\"count\" from=\"0\" to=\"5\"/>");
    assert_cured("!taken / taken := 1", "<variable name=\"taken\" from=\"0\" to=\"1\"/>");
    assert_cured("queue < LIMIT", "<constant name=\"LIMIT\"");
    assert_cured("after(delay)", "<constant name=\"delay\"");
    assert_cured("reset[i]", "<input name=\"reset[i]\"/>");
    assert_cured("/ queue := queeu", "do=\"queue := queue\"");
}

static void test_review(void)
{
    static const struct {
        OrrEntryKind kind;
        const char *typed, *from; /* the rest of the text from the error on */
    } cases[] = {
        {ORR_ENTRY_GUARD, "go * after(3) / queue := queue / 2"},
        {ORR_ENTRY_GUARD, "queue := i"},
        {ORR_ENTRY_GUARD, "go /"},
        {ORR_ENTRY_GUARD, "go / queue := queue + * 2", "* 2"},
        {ORR_ENTRY_GUARD, "go * * go / queue := 0", "* go / queue := 0"},
        {ORR_ENTRY_GUARD, "go / n := 0", "n := 0"},
        {ORR_ENTRY_GUARD, "go * token[i + 1]", "token[i + 1]"},
        {ORR_ENTRY_SIGNALS, "a, b[(i + 1) % N]"},
        {ORR_ENTRY_SIGNALS, "a b[j]", "j]"},
        {ORR_ENTRY_CONDITION, "job[i] * queue > 0"},
        {ORR_ENTRY_CONSTANT_CONDITION, "queue = 0", "queue = 0"},
        {ORR_ENTRY_CONSTANT_SUM, "N + i * M", "M"},
        {ORR_ENTRY_FORMULA, "G F go"},
    };
    g_autoptr(OrrDocument) document = elements_new_ring();
    g_autoptr(OrrScope) scope = orr_scope_new(document);

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        OrrReview *review =
            orr_review_new(cases[i].kind, scope, elements_find(document, "NODE"), cases[i].typed);
        const OrrProblem *error = orr_problems_find_error(review->problems);

        g_assert_cmpstr(error ? error->text + error->span.start : NULL, ==, cases[i].from);
        orr_review_free(review);
    }
}

static void test_groups(void)
{
    g_autoptr(OrrDocument) document = elements_new_ring();

    g_assert_true(orr_edit_set_group(document, "go", "mood", NULL));
    g_assert_false(orr_edit_rename_group(document, "event", "mood", NULL));
    g_assert_true(orr_edit_rename_group(document, "event", "news", NULL));
    assert_saves(document, "<input name=\"job[i]\" group=\"news\"/>");
    g_assert_true(orr_edit_rename_group(document, "mood", "", NULL));
    assert_saves(document, "<input name=\"go\"/>");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/declare/renaming", test_renaming);
    g_test_add_func("/declare/random-renames", test_random_renames);
    g_test_add_func("/declare/wiring", test_wiring);
    g_test_add_func("/declare/making-a-family", test_making_a_family);
    g_test_add_func("/declare/family-of-one", test_a_family_of_one_behaves_alike);
    g_test_add_func("/declare/separating", test_separating);
    g_test_add_func("/declare/moving-a-variable", test_moving_a_variable);
    g_test_add_func("/declare/copies", test_copies_lose_nothing);
    g_test_add_func("/declare/duplicating", test_duplicating);
    g_test_add_func("/declare/cures", test_cures);
    g_test_add_func("/declare/review", test_review);
    g_test_add_func("/declare/groups", test_groups);
    return g_test_run();
}
