/* Edits keep what formulas mean. */
#include "core/check/checker.h"
#include "core/edit/edit.h"
#include "core/edit/wiring.h"
#include "tests/core/edit/elements.h"
#include "tests/support/fixtures.h"
#include "tests/support/random-model.h"

typedef enum {
    RENAME,
    RENAME_SIGNAL,
    DELETE,
    EMIT,
    MOVE_FIRST,
    ADD_AUTOMATON,
    ADD_SET,
} Verb;

typedef struct {
    const char *example;
    const char *formula;
    Verb verb;
    const char *subject;
    const char *word;
    const char *expected; /* NULL if the edit is to be refused */
} Case;

#define PAIR "client-server"
#define SINGLE "weak-until"

static const Case cases[] = {
    {PAIR, "AG(call  ->AF \"call\")", RENAME_SIGNAL, "call", "ring", "AG(ring  ->AF ring)"},
    {PAIR, "call * callx * in S", RENAME_SIGNAL, "call", "AG", "\"AG\" * callx * in S"},
    {PAIR, "AG (call => (", RENAME_SIGNAL, "call", "c", "AG (c => ("},
    {PAIR, "AG\"call\"and 1", RENAME_SIGNAL, "call", "c", "AG c and 1"},
    {PAIR, "call", RENAME_SIGNAL, "call", "resp", NULL},
    {PAIR, "call", RENAME_SIGNAL, "call", "2x", NULL},
    {PAIR, "!terminal", RENAME_SIGNAL, "call", "terminal", NULL},
    {PAIR, "!terminal", EMIT, "work", "terminal", NULL},
    {PAIR, "AX[CLIENT] CLIENT.req", RENAME, "CLIENT", "My \"PC\"",
     "AX[\"My \\\"PC\\\"\"] \"My \\\"PC\\\"\".req"},
    {PAIR, "req_idle: in @(req , idle) + in CLIENT.req", RENAME, "req", "ask",
     "ask_idle: in @(ask , idle) + in CLIENT.ask"},
    {PAIR, "in FUT(req_idle)", RENAME, "req", "a b", "in FUT(\"a b_idle\")"},
    {PAIR, "forall a_idle in GS; in req_idle * in a_idle", RENAME, "req", "a",
     "forall a_idle in GS; in @(a, idle) * in a_idle"},
    {PAIR, "in S * forall S in S; in S", RENAME, "S", "Calls",
     "in Calls * forall S in Calls; in S"},
    {PAIR, "forall s in GS; in S", RENAME, "S", "s", NULL},
    {PAIR, "in S * in req_idle", RENAME, "S", "req_idle", "in req_idle * in @(req, idle)"},
    {PAIR, "in GS * in init", ADD_SET, NULL, "GS", "in {| 1 |} * in init"},
    {PAIR, "in init * init: 1", ADD_SET, NULL, "init", "in work_idle * init: 1"},
    {PAIR, "in {req_idle, @(wait,answ)}", MOVE_FIRST, "SERVER", NULL,
     "in {idle_req, @(answ,wait)}"},
    {PAIR, "in req_idle * in CLIENT.req", DELETE, "req", NULL, "in req_idle * in CLIENT.req"},
    {SINGLE, "EF in init", RENAME, "s3", "init", "EF in s0"},
    {SINGLE, "EF in init", RENAME, "s0", "init", "EF in init"},
    {SINGLE, "in s1 + s1: 1", RENAME, "s1", "psi", "in @(psi) + psi: 1"},
    {SINGLE, "in s1", ADD_AUTOMATON, NULL, NULL, "in s1"},
};

static gboolean apply(OrrDocument *document, const Case *edit, GError **error)
{
    gboolean of_element = edit->subject && edit->verb != RENAME_SIGNAL;
    OrrId id = of_element ? elements_find(document, edit->subject) : ORR_NO_ID;

    switch (edit->verb) {
    case RENAME:
        return orr_edit_rename(document, id, edit->word, error);
    case RENAME_SIGNAL:
        return orr_edit_rename_signal(document, edit->subject, edit->word, error);
    case DELETE:
        return orr_edit_delete(document, &id, 1, error);
    case EMIT:
        return orr_edit_set_emits(document, id, edit->word, error);
    case MOVE_FIRST:
        orr_edit_reorder(document, id, 0);
        return TRUE;
    case ADD_AUTOMATON:
        return orr_edit_add_state(document, ORR_NO_ID, (OrrPoint){0}) != ORR_NO_ID;
    default:
        return orr_edit_add_set(document, edit->word, "{}", error) != ORR_NO_ID;
    }
}

static OrrDocument *with_formula(const char *example, const char *formula)
{
    OrrDocument *document = fixture_example(example);
    g_ptr_array_set_size(document->properties, 0);
    orr_edit_add_property(document, "", formula, NULL);
    return document;
}

static const char *get_formula(const OrrDocument *document)
{
    return ((const OrrProperty *)document->properties->pdata[0])->text;
}

static void test_cases(void)
{
    for (const Case *edit = cases; edit < cases + G_N_ELEMENTS(cases); edit++) {
        g_autoptr(OrrDocument) document = with_formula(edit->example, edit->formula);
        g_autoptr(OrrDocument) before = orr_document_copy(document);
        g_autoptr(GError) error = NULL;
        gboolean done = apply(document, edit, &error);

        g_assert_cmpstr(done ? get_formula(document) : NULL, ==, edit->expected);
        g_assert_true(done || (error && orr_document_equal(document, before)));
    }
}

static void test_renaming_reaches_guards_and_sets(void)
{
    g_autoptr(OrrDocument) document = fixture_example(PAIR);

    g_assert_true(orr_edit_rename_signal(document, "call", "звонок", NULL));
    g_assert_true(orr_edit_rename(document, elements_find(document, "x"), " other ", NULL));
    g_assert_true(elements_save_as(document, "guard=\"!звонок * !other\""));
    g_assert_true(elements_save_as(document, "emits=\"звонок\""));
    g_assert_true(elements_save_as(document, "<input name=\"other\"/>"));
    g_assert_true(elements_save_as(document, ">{| звонок |}<"));
}

static void test_ambiguity_is_written_out(void)
{
    g_autoptr(OrrDocument) document = with_formula(PAIR, "in req_idle");

    orr_edit_rename(document, elements_find(document, "req"), "a_b", NULL);
    orr_edit_rename(document, elements_find(document, "work"), "a", NULL);
    g_assert_cmpstr(get_formula(document), ==, "in a_b_idle");
    orr_edit_rename(document, elements_find(document, "serve"), "b_idle", NULL);
    g_assert_cmpstr(get_formula(document), ==, "in @(a_b, idle)");
}

static void test_what_is_lost_stays_lost(void)
{
    g_autoptr(OrrDocument) document = with_formula(SINGLE, "in s1 * in psi * phi * in M.s2");
    OrrId first = elements_find(document, "s1"), second = elements_find(document, "s2");

    orr_edit_rename(document, first, "init", NULL);
    orr_edit_rename_signal(document, "phi", "terminal", NULL);
    orr_edit_delete(document, (OrrId[]){first, second}, 2, NULL);
    orr_edit_delete_signal(document, "terminal", NULL);
    g_assert_cmpstr(get_formula(document), ==, "in @(init) * in psi * \"terminal\" * in M.s2");

    OrrId automaton = elements_find(document, "M");
    orr_edit_add_state(document, automaton, (OrrPoint){0});
    OrrId added = orr_edit_add_state(document, automaton, (OrrPoint){0});
    g_assert_cmpuint(added, ==, elements_find(document, "s5"));

    /* Without the set, its name would be read as the state. */
    OrrId set = elements_find(document, "psi");
    orr_edit_rename(document, added, "psi", NULL);
    g_assert_false(orr_edit_delete(document, &set, 1, NULL));
}

/* Gives T or F for each property. */
static char *dup_verdicts(const OrrDocument *document)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(OrrSystem) system = fixture_compile(document);
    g_autoptr(OrrGraph) graph = orr_graph_new(system, NULL);
    char *verdicts = g_malloc0(document->properties->len + 1);

    for (guint i = 0; i < document->properties->len; i++) {
        const OrrProperty *property = document->properties->pdata[i];
        g_autoptr(OrrQuery) query = fixture_query(system, property->text);
        g_autoptr(OrrChecker) checker =
            orr_checker_new(graph, query, ORR_SEMANTICS_QSCTL, ORR_ENGINE_EXPLICIT);
        g_assert_true(orr_checker_prepare(checker, problems));
        verdicts[i] = "FT?"[orr_checker_evaluate(checker, query->root, ORR_INITIAL_STATE)];
    }
    return verdicts;
}

static void add_random_properties(OrrDocument *document, GRand *rand)
{
    g_autoptr(OrrSystem) system = fixture_compile(document);
    g_autoptr(OrrGraph) graph = orr_graph_new(system, NULL);
    g_autoptr(GPtrArray) reachable = g_ptr_array_new_with_free_func(g_free);

    orr_graph_explore(graph, G_MAXUINT);
    for (OrrStateId state = 0; state < orr_graph_get_n_states(graph); state++) {
        guint *locals = g_new(guint, system->n_automata);
        orr_graph_get_slots(graph, state, locals);
        g_ptr_array_add(reachable, locals);
    }
    for (int i = 0; i < 8; i++) {
        g_autofree char *formula = random_formula_new(rand, system, reachable, 3);
        orr_edit_add_property(document, "", formula, NULL);
    }
}

static void rename_randomly(OrrDocument *document, GRand *rand)
{
    static const char *const words[] = {
        "a",   "b",   "a_b", "b_a", "a_a", "_",  "init", "GS", "terminal", "AG",
        "in",  "U",   "A",   "E",   "1",   "S",  "v0",   "v1", "FUT",      "é",
        "a b", "q\"", "\\",  "not", "W",   "q0", "q1",   "x",  "p",        "q0_q0_q0",
    };
    const char *word = words[g_rand_int_range(rand, 0, G_N_ELEMENTS(words))];
    g_autoptr(GPtrArray) wiring = orr_wiring_new(document);
    OrrElementKind kinds[] = {ORR_ELEMENT_STATE, ORR_ELEMENT_AUTOMATON, ORR_ELEMENT_SET};
    g_autoptr(GArray) ids = elements_dup_ids(document, kinds[g_rand_int_range(rand, 0, 5) % 3]);
    OrrId id = g_array_index(ids, OrrId, g_rand_int_range(rand, 0, ids->len));
    int dice = g_rand_int_range(rand, 0, 6);

    if (dice == 0 && wiring->len > 0) {
        const OrrWire *wire = wiring->pdata[g_rand_int_range(rand, 0, wiring->len)];
        orr_edit_rename_signal(document, wire->name, word, NULL);
    } else if (dice == 1) {
        orr_edit_reorder(document, id, g_rand_int_range(rand, 0, 4));
    } else {
        orr_edit_rename(document, id, word, NULL);
    }
}

static void test_random_renames_keep_verdicts(void)
{
    for (guint32 seed = 0; seed < (g_test_thorough() ? 3000 : 25); seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(OrrDocument) document = random_system_new(rand);
        add_random_properties(document, rand);
        g_autofree char *expected = dup_verdicts(document);

        for (int i = 1; i <= 40; i++) {
            rename_randomly(document, rand);
            if (i % 4 == 0) {
                g_autofree char *verdicts = dup_verdicts(document);
                g_assert_cmpstr(verdicts, ==, expected);
            }
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/meaning/cases", test_cases);
    g_test_add_func("/meaning/guards-and-sets", test_renaming_reaches_guards_and_sets);
    g_test_add_func("/meaning/ambiguity", test_ambiguity_is_written_out);
    g_test_add_func("/meaning/lost", test_what_is_lost_stays_lost);
    g_test_add_func("/meaning/random-renames", test_random_renames_keep_verdicts);
    return g_test_run();
}
