#include "core/edit/fragment.h"
#include "core/import/apart.h"
#include "core/import/spread.h"
#include "tests/core/import/importing.h"
#include "tests/support/fixtures.h"
#include "tests/support/naive.h"

static void test_moore(void)
{
    g_autofree char *text = reading_dup_file(FILES "moore.jff");
    g_autofree char *report = NULL;
    g_autofree char *saved = importing_dup_saved(text, &report);
    reading_assert_contains(
        saved, "<note>From the lecture</note>\n  <input name=\"in_a\" group=\"symbol\"/>\n");
    reading_assert_contains(saved,
                            "<automaton name=\"machine\" initial=\"start\">\n"
                            "    <state name=\"start\" x=\"100\" y=\"100.5\"/>\n"
                            "    <state name=\"000\" emits=\"a\" x=\"300\" y=\"100\"/>\n"
                            "    <state name=\"start_2\" emits=\"out_1\" x=\"300\" y=\"300\"/>\n"
                            "    <state name=\"q3\" emits=\"end_mark\"/>\n"
                            "    <arc from=\"start\" to=\"000\" guard=\"in_a + space\"/>\n"
                            "    <arc from=\"start\" to=\"start\" guard=\"else\"/>\n"
                            "    <arc from=\"000\" to=\"start_2\" guard=\"newline\"/>\n"
                            "    <arc from=\"000\" to=\"000\" guard=\"else\"/>\n"
                            "    <arc from=\"start_2\" to=\"q3\" guard=\"less\"/>\n"
                            "    <arc from=\"start_2\" to=\"start_2\" guard=\"else\"/>\n"
                            "    <arc from=\"q3\" to=\"q3\" guard=\"else\"/>\n");
    reading_assert_contains(report,
                            "Inputs were renamed: “a” → in_a, “ ” → space, “\\n” → newline, "
                            "“1” → in_1, “<” → less, “or” → in_or.");
    reading_assert_contains(report, "Outputs were renamed: “1” → out_1, “end mark” → end_mark.");
    reading_assert_contains(report, "this one is now “start_2”");
}

static void test_finite_automaton(void)
{
    g_autofree char *text = reading_dup_file(FILES "fa.jff");
    g_autofree char *report = NULL;
    g_autofree char *saved = importing_dup_saved(text, &report);
    reading_assert_contains(saved, "<state name=\"q0\" emits=\"accept\" x=\"150\" y=\"150\"/>");
    reading_assert_contains(saved, "<arc from=\"q0\" to=\"q1\" guard=\"lambda\"/>");
    reading_assert_contains(report, "Lambda arcs were removed");
    reading_assert_contains(report, "spread to 300%");

    g_autofree char *heaped = reading_dup_replaced(text, "92", "50");
    g_autofree char *heaped_report = NULL;
    g_autofree char *unplaced = importing_dup_saved(heaped, &heaped_report);
    reading_assert_contains(unplaced, "<state name=\"q0\" emits=\"accept\"/>");
}

static void test_mealy(void)
{
    g_autofree char *text = reading_dup_file(FILES "mealy.jff");
    g_autofree char *report = NULL;
    g_autofree char *saved = importing_dup_saved(text, &report);
    reading_assert_contains(saved,
                            "initial=\"low_1\">\n"
                            "    <state name=\"low_1\" x=\"100\" y=\"135\"/>\n"
                            "    <state name=\"high\" emits=\"rise\" x=\"400\" y=\"200\"/>\n"
                            "    <state name=\"low_2\" emits=\"fall\" x=\"100\" y=\"265\"/>\n"
                            "    <arc from=\"low_1\" to=\"high\" guard=\"up\"/>\n");
    reading_assert_contains(report, "Outputs come one step late");
    reading_assert_contains(report, "1 state cannot be reached");
}

static void test_many_transitions(void)
{
    const guint n_states = 64;
    const guint n_symbols = 80;
    g_autoptr(GString) text = g_string_new("<structure><type>fa</type>");
    for (guint i = 0; i < n_states; i++) {
        g_string_append_printf(text, "<state id='%u'>%s</state>", i, i ? "" : "<initial/>");
        for (guint symbol = 0; symbol < n_symbols; symbol++)
            g_string_append_printf(
                text, "<transition><from>%u</from><to>%u</to><read>&#%u;</read></transition>", i,
                (i + symbol % 3) % n_states, ' ' + symbol);
    }
    g_string_append(text, "</structure>");
    g_autofree char *report = NULL;
    g_free(importing_dup_saved(text->str, &report));
    g_clear_pointer(&report, g_free);
    g_autoptr(OrrDocument) document = reading_open(text->str, -1, &report);
    g_assert_cmpuint(document->inputs->len, ==, n_symbols);
    g_assert_cmpuint(((OrrAutomaton *)document->automata->pdata[0])->arcs->len, ==, 3 * n_states);
}

static void test_kiss2(void)
{
    g_autofree char *text = reading_dup_file(FILES "stars.kiss2");
    g_autofree char *report = NULL;
    g_autofree char *saved = importing_dup_saved(text, &report);
    reading_assert_contains(
        saved, "initial=\"000_1\">\n"
               "    <state name=\"000_1\"/>\n"
               "    <state name=\"001_1\" emits=\"busy\"/>\n"
               "    <state name=\"001_2\"/>\n"
               "    <state name=\"000_2\" emits=\"carry_0\"/>\n"
               "    <arc from=\"000_1\" to=\"000_1\" guard=\"reset + !reset * !count\"/>\n"
               "    <arc from=\"000_1\" to=\"001_1\" guard=\"!reset * count\"/>\n"
               "    <arc from=\"001_1\" to=\"000_1\" guard=\"reset\"/>\n"
               "    <arc from=\"001_1\" to=\"001_2\" guard=\"!reset * !count\"/>\n"
               "    <arc from=\"001_1\" to=\"000_2\" guard=\"!reset * count\"/>\n");
    reading_assert_contains(report, "“000” was taken as the reset state");
    reading_assert_contains(report, "Outputs come one step late");
    g_assert_null(strstr(report, "ear"));
}

static void test_kiss2_forms(void)
{
    static const char *const forms[][2] = {
        {"1 a b 1\n",
         "<arc from=\"a\" to=\"b\" guard=\"i0\"/>\n    <arc from=\"a\" to=\"a\" guard=\"else\"/>"},
        {".i 0\n.o 1\na b 1\n", "<arc from=\"a\" to=\"b\" guard=\"1\"/>"},
        {".o 0\n- a b\n", "<state name=\"b\"/>"},
        {".I 1\n.R b\n1\ta\u00a0b 0\r\n", "initial=\"b\""},
        {"1 * x 0\n0 y x 0\n", "initial=\"y\""},
        {"# Ren\xe9\n1 a a 0\n", "initial=\"a\""},
        {"1 * x 0\n", "initial=\"x\""},
        {".model m\n.start_kiss\n.i 1\n1 a a 0\n.end_kiss\n11 1\n", "guard=\"1\""},
        {".ilb a a\n.ob a\n11 s t 1\n", "guard=\"in_a * in_a_2\""},
    };
    for (guint i = 0; i < G_N_ELEMENTS(forms); i++) {
        g_autofree char *report = NULL;
        g_autofree char *saved = importing_dup_saved(forms[i][0], &report);
        reading_assert_contains(saved, forms[i][1]);
    }
    g_autofree char *report = NULL;
    g_free(importing_dup_saved(".p 2\n.colour red\n1 a b 1\n", &report));
    reading_assert_contains(report, "1: warning: The table has 1 row, but “.p” says 2");
    reading_assert_contains(report, "2: warning: The header “.colour” is not known");
}

#define FA(states, label)                                                                          \
    "<structure><type>fa</type><state id='0'><initial/></state><state "                            \
    "id='1'><final/></state>" states "<transition><from>0</from><to>1</to><read>" label            \
    "</read></transition></structure>"

static void test_jflap_forms(void)
{
    static const ImportCase cases[] = {
        {"negated-label.jff", {"guard='not_stop'"}},
        {"incomplete-dfa.jff",
         {"from='t' to='reject' guard='1'", "from='reject' to='reject' guard='1'", "~else"}},
        {"range-label.jff",
         {"guard='in_0 + in_1 + in_2'", "from='m' to='t' guard='in_1'",
          "“[0-2]”, stands for each"}},
        {"state-label.jff",
         {">q0: door shut</note>", ">q1: door open</note>", "kept as notes", "~else"}},
        {FA("", "a, b"), {"guard='a + b'"}},
        {FA("", ","), {"guard='comma'"}},
        {FA("", "x &gt;= 1"), {"guard='x_at_least_1'"}},
        {FA("", "go?, go!"), {"guard='go_question + go_bang'"}},
        {FA("", "[time-out]"), {"guard='time_out'", "taken as one symbol"}},
        {FA("<state id='2'><name>old</name></state>", "a"), {"<state name='old'/>"}},
        {"version-8.jff",
         {"initial='even'", "name='odd' emits='accept' x='400' y='100'", ">odd: seen one</note>",
          "<note>Parity</note>", "<input name='c' group='symbol'/>"}},
    };
    importing_try(cases, G_N_ELEMENTS(cases));
}

static void test_tables(void)
{
    static const ImportCase cases[] = {
        {"overlapping-rows.kiss2", {"<state name='t' emits='z'/>", "~t_2", "~warning"}},
        {"port-names.blif", {"<input name='press'/>", "name='on' emits='light'", "~i0"}},
        {"1- s t 1\n-1 s u 1\n", {"2: warning: This row and the one on line 1"}},
        {".model m\n.inputs clk \\\n  a\n.clock clk\n.outputs z\n.start_kiss\n1 s \\\n t "
         "1\n.end_kiss\n.latch p q\n",
         {"guard='a'", "emits='z'", "10: note: Only the state table was read"}},
        {"2 - s 1\n0 s - -\n", {"name='s_2' emits='o0'", "~warning"}},
        {".i 1\n11 s t 1\n", {"“.i” says 1, but every row has 2"}},
    };
    importing_try(cases, G_N_ELEMENTS(cases));
}

/* The second machine spells the first one's list as two transitions, in another order. */
static void test_two_machines_read_one_word(void)
{
    g_autofree char *report = NULL, *other_report = NULL;
    g_autoptr(OrrDocument) document = reading_open(FA("", "a, b"), -1, &report);
    g_autoptr(OrrDocument) other =
        reading_open(FA("<transition><from>0</from><to>1</to><read>b</read></transition>", "a"), -1,
                     &other_report);
    g_autoptr(GPtrArray) problems = orr_problems_new();
    orr_import_keep_apart(other, document, problems);
    g_autoptr(GArray) ids = orr_edit_merge(document, other, NULL);
    g_autofree char *saved = reading_dup_saved(document);
    g_assert_nonnull(ids);
    g_assert_cmpuint(document->inputs->len, ==, 2);
    reading_assert_contains(saved, "emits=\"accept_2\"");
    reading_assert_contains(((OrrProblem *)problems->pdata[0])->message, "“accept” → accept_2");

    /* They start, accept and reject together. */
    g_autoptr(NaiveGraph) graph = naive_graph_new(document);
    g_assert_cmpuint(graph->states->len, ==, 3);

    g_autoptr(OrrDocument) blank = orr_document_new();
    g_autoptr(GArray) all = orr_edit_merge(blank, document, NULL);
    g_assert_nonnull(all);
    g_assert_cmpstr(((OrrInput *)blank->inputs->pdata[0])->group, ==, "symbol");
}

static void test_name_of_a_split_state(void)
{
    static const char *const formulas[] = {"EF machine.st1", "EF st1", "EF in st1"};
    g_autofree char *text = reading_dup_file(FILES "split-state.kiss2");
    g_autofree char *report = NULL;
    g_autoptr(OrrDocument) document = reading_open(text, -1, &report);
    g_autoptr(OrrSystem) system = fixture_compile(document);
    for (guint i = 0; i < G_N_ELEMENTS(formulas); i++) {
        g_autoptr(GPtrArray) problems = orr_problems_new();
        g_assert_null(orr_query_new(system->scope, formulas[i], problems));
        reading_assert_contains(orr_problems_find_error(problems)->message,
                                "“(machine.st1_1 + machine.st1_2)”");
        g_assert_null(orr_problems_find_error(problems)->suggestion);
    }
}

static void test_rows(void)
{
    for (guint astray = 0; astray < 2; astray++) {
        g_autoptr(GString) text = g_string_new("<structure><type>fa</type>");
        for (guint i = 0; i < 45; i++)
            g_string_append_printf(text, "<state id='%u'><x>%u</x><y>%u</y></state>", i,
                                   i % 10 * 200 + (i == 33) * astray, i / 10 * 200);
        g_string_append(text, "</structure>");
        g_autofree char *report = NULL;
        g_autoptr(OrrDocument) document = reading_open(text->str, -1, &report);
        g_autoptr(GPtrArray) problems = orr_problems_new();
        orr_spread_drop_rows(document, problems);
        g_autofree char *saved = reading_dup_saved(document);
        g_assert_cmpint(strstr(saved, " x=") != NULL, ==, astray);
        g_assert_cmpuint(problems->len, ==, !astray);
    }
}

static void test_refusals(void)
{
    static const char *const refusals[][2] = {
        {"<structure><type>pda</type></structure>", "1: error: JFLAP files of the type “pda”"},
        {"<structure type='turing'/>", "JFLAP 8 files of the type “turing”"},
        {"<structure><type>mealy</type><state id='0'/></structure>", "no initial state"},
        {"<structure><type>fa</type>\n<state id='0'/>\n<state id='0'/>\n"
         "<transition><from>0</from><to>9</to></transition></structure>",
         "3: error: This state needs an id that no other has.\n4: error: This <to> is "
         "“9”"},
        {"<structure><type>fa</type><state id='0'><initial/></state>"
         "<state id='1'><initial/></state></structure>",
         "“q1” is a second initial state"},
        {".i 2\n1 a b 1\n1x a b 1\n11 a b\n",
         "2: error: “1” should have 2 columns, as the table has.\n"
         "3: error: “1x” may hold only 0, 1 and -.\n4: error: A row has"},
        {".model m\n.inputs a\n.names a b\n1 1\n",
         "3: error: This BLIF file has gates or latches, but no state table"},
        {"@startuml\n", "Orrery opens .csm and JFLAP files, which start with “<”; DOT"},
        {".i two\n", "1: error: “.i” must be followed by one whole number"},
        {".i 1\n", "no rows"},
        {".i 1\n1 \xe9 a 0\n", "2: error: The byte 0xE9 is not UTF-8"},
        {".r c\n1 a b 1\n", "1: error: The reset state “c” is in no row"},
        {".ilb x y\n1 a b 1\n", "“.ilb” gives 2 names, but the rows need 1"},
        {"1 * * 1\n", "No row of the table names a state"},
    };
    importing_refuse(refusals, G_N_ELEMENTS(refusals));
}

static void test_small_table_of_a_huge_automaton(void)
{
    g_autofree char *name = g_strnfill(100000, 'x');
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_append_printf(text, ".ilb %s\n", name);
    for (guint i = 0; i < 30; i++)
        g_string_append_printf(text, "1 * s%u 0\n", i);
    g_autofree char *report = NULL;
    g_assert_null(reading_open(text->str, -1, &report));
    reading_assert_contains(report, "larger than the limit of 64 MiB");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/import/moore", test_moore);
    g_test_add_func("/import/finite-automaton", test_finite_automaton);
    g_test_add_func("/import/mealy", test_mealy);
    g_test_add_func("/import/many-transitions", test_many_transitions);
    g_test_add_func("/import/kiss2", test_kiss2);
    g_test_add_func("/import/kiss2-forms", test_kiss2_forms);
    g_test_add_func("/import/jflap-forms", test_jflap_forms);
    g_test_add_func("/import/tables", test_tables);
    g_test_add_func("/import/two-machines-read-one-word", test_two_machines_read_one_word);
    g_test_add_func("/import/name-of-a-split-state", test_name_of_a_split_state);
    g_test_add_func("/import/rows", test_rows);
    g_test_add_func("/import/refusals", test_refusals);
    g_test_add_func("/import/small-table-of-a-huge-automaton",
                    test_small_table_of_a_huge_automaton);
    return g_test_run();
}
