#include "core/system/system.h"
#include "tests/core/formats/reading.h"

#define FILES "tests/core/import/files/"

/* Gives the import as a saved file, having seen that it compiles without even a warning. */
static char *dup_imported(const char *text, char **report)
{
    g_autoptr(OrrDocument) document = reading_open(text, -1, report);
    if (!document)
        g_error("%s", *report);
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(OrrSystem) system = orr_system_new(document, NULL, problems);
    g_assert_nonnull(system);
    for (guint i = 0; i < problems->len; i++)
        g_assert_cmpint(((OrrProblem *)problems->pdata[i])->kind, ==, ORR_PROBLEM_INCOMPLETE);
    reading_assert_survives(document);
    return reading_dup_saved(document);
}

static void test_moore(void)
{
    g_autofree char *text = reading_dup_file(FILES "moore.jff");
    g_autofree char *report = NULL;
    g_autofree char *saved = dup_imported(text, &report);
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
    g_autofree char *saved = dup_imported(text, &report);
    reading_assert_contains(saved, "<state name=\"q0\" emits=\"accept\" x=\"150\" y=\"150\"/>");
    reading_assert_contains(saved, "<arc from=\"q0\" to=\"q1\" guard=\"lambda\"/>");
    reading_assert_contains(report, "Lambda arcs were removed");
    reading_assert_contains(report, "spread to 300%");

    g_autofree char *heaped = reading_dup_replaced(text, "92", "50");
    g_autofree char *heaped_report = NULL;
    g_autofree char *unplaced = dup_imported(heaped, &heaped_report);
    reading_assert_contains(unplaced, "<state name=\"q0\" emits=\"accept\"/>");
}

static void test_mealy(void)
{
    g_autofree char *text = reading_dup_file(FILES "mealy.jff");
    g_autofree char *report = NULL;
    g_autofree char *saved = dup_imported(text, &report);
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
    g_free(dup_imported(text->str, &report));
    g_clear_pointer(&report, g_free);
    g_autoptr(OrrDocument) document = reading_open(text->str, -1, &report);
    g_assert_cmpuint(document->inputs->len, ==, n_symbols);
    g_assert_cmpuint(((OrrAutomaton *)document->automata->pdata[0])->arcs->len, ==, 3 * n_states);
}

static void test_kiss2(void)
{
    g_autofree char *text = reading_dup_file(FILES "stars.kiss2");
    g_autofree char *report = NULL;
    g_autofree char *saved = dup_imported(text, &report);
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
        g_autofree char *saved = dup_imported(forms[i][0], &report);
        reading_assert_contains(saved, forms[i][1]);
    }
    g_autofree char *report = NULL;
    g_free(dup_imported(".p 2\n.colour red\n1 a b 1\n", &report));
    reading_assert_contains(report, "1: warning: The table has 1 row, but “.p” says 2");
    reading_assert_contains(report, "2: warning: The header “.colour” is not known");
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
        {".i two\n", "1: error: “.i” must be followed by one whole number"},
        {".i 1\n", "no rows"},
        {".i 1\n1 \xe9 a 0\n", "2: error: The byte 0xE9 is not UTF-8"},
        {".r c\n1 a b 1\n", "1: error: The reset state “c” is in no row"},
        {".ilb x y\n1 a b 1\n", "“.ilb” gives 2 names, but the rows need 1"},
        {"1 * * 1\n", "No row of the table names a state"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(refusals); i++) {
        g_autofree char *report = NULL;
        g_assert_null(reading_open(refusals[i][0], -1, &report));
        reading_assert_contains(report, refusals[i][1]);
    }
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
    g_test_add_func("/import/refusals", test_refusals);
    g_test_add_func("/import/small-table-of-a-huge-automaton",
                    test_small_table_of_a_huge_automaton);
    return g_test_run();
}
