#include "core/document/faults.h"
#include "core/formats/xml-mend.h"
#include "core/formats/xml.h"
#include "tests/core/formats/reading.h"
#include "tests/support/fixtures.h"
#include "tests/support/random-model.h"

static const char every_field[] =
    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
    "<!-- before -->\n"
    "<?xml-model href=\"csm.rng\"?>\n"
    "<csm version=\"1\" name=\"a &quot;b&quot; &amp; &lt;c>\">\n"
    "  <note x=\"1\" y=\"2\">two&#10;lines ]]&gt; &amp;#38; </note>\n"
    "  <!-- on\n two lines -->\n"
    "  <input name=\"i\"><!-- within --></input>\n"
    "  <automaton name=\"A\" initial=\"1\">\n"
    "    <note/>\n"
    "    <state name=\"1\" emits=\"p q\" x=\"0.1\" y=\"0.30000000000000004\"/>\n"
    "    <state name=\"&amp;#38;\"/>\n"
    "    <arc from=\"1\" to=\"&amp;#38;\" guard=\"p &amp;&amp;\" bend=\"-30.5\" label-dx=\"3\" "
    "label-dy=\"-4\"/>\n"
    "    <arc from=\"1\" to=\"1\" guard=\"\"/>\n"
    "    <!-- last -->\n"
    "  </automaton>\n"
    "  <automaton name=\"empty\" x=\"5\" y=\"6\">\n"
    "  </automaton>\n"
    "  <set name=\"S\">GS<!-- all --></set>\n"
    "  <property expect=\"false\" semantics=\"ctl\">p => q</property>\n"
    "</csm>\n"
    "<!-- after -->\n";

static void test_every_field(void)
{
    g_autofree char *report = NULL;
    g_autoptr(OrrDocument) document = reading_open(every_field, -1, &report);
    g_assert_cmpstr(report, ==, "");
    g_assert_cmpstr(document->name, ==, "a \"b\" & <c>");
    const OrrAutomaton *automaton = document->automata->pdata[0];
    const OrrState *second = automaton->states->pdata[1];
    const OrrArc *arc = automaton->arcs->pdata[0];
    g_assert_cmpstr(second->name, ==, "&#38;");
    g_assert_false(second->placed);
    g_assert_cmpuint(arc->to, ==, second->id);
    g_assert_cmpstr(arc->guard, ==, "p &&");
    g_assert_cmpfloat(arc->bend, ==, -30.5);
    g_assert_cmpfloat(arc->label_offset.y, ==, -4);
    const OrrProperty *property = document->properties->pdata[0];
    g_assert_null(property->name);
    g_assert_false(property->expect);
    g_assert_cmpint(property->semantics, ==, ORR_SEMANTICS_CTL);

    g_autofree char *saved = reading_dup_saved(document);
    g_assert_cmpstr(saved, ==, every_field);
}

static void test_schema(void)
{
    g_assert_true(reading_fits_schema(every_field));
    g_assert_false(reading_fits_schema("<csm version='1'><input name='a' nmae='a'/></csm>"));
    g_assert_false(reading_fits_schema("<csm version='1'><note x='1'/></csm>"));
}

static void test_examples(void)
{
    g_auto(GStrv) names = reading_dup_example_names();
    g_assert_cmpuint(g_strv_length(names), >=, 3);
    for (char **name = names; *name; name++) {
        g_autofree char *path = g_strdup_printf("data/examples/%s.csm", *name);
        g_autofree char *text = reading_dup_file(path);
        g_assert_true(reading_fits_schema(text));
        g_autoptr(OrrDocument) document = fixture_read(text);
        reading_assert_survives(document);
    }
}

static void test_random_systems(void)
{
    for (guint seed = 0; seed < fixture_rounds(30); seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(OrrDocument) document = random_system_new(rand);
        OrrState *state = orr_document_edit_automaton(document, 0)->states->pdata[0];
        state->placed = TRUE;
        state->position =
            (OrrPoint){g_rand_double_range(rand, -1e6, 1e6), g_rand_double(rand) / 1e9};
        reading_assert_survives(document);
    }
}

static void test_any_order(void)
{
    g_autoptr(OrrDocument) document = fixture_read(
        "<csm version='1'><property>\n   EF p\n </property><automaton initial='a' name='A'>"
        "<arc guard='1' to='a' from='a'/><state emits=' p,q' name='a'/></automaton></csm>");
    g_autofree char *saved = reading_dup_saved(document);
    reading_assert_contains(saved, "<state name=\"a\" emits=\"p q\"/>\n"
                                   "    <arc from=\"a\" to=\"a\" guard=\"1\"/>\n"
                                   "  </automaton>\n"
                                   "  <property expect=\"true\">EF p</property>\n");
}

static void test_moving_changes_one_line(void)
{
    g_autoptr(OrrDocument) document = fixture_read(reading_clean_file);
    OrrState *state = orr_document_edit_automaton(document, 0)->states->pdata[1];
    state->position.x = 240;
    g_autofree char *saved = reading_dup_saved(document);
    g_autofree char *expected = reading_dup_replaced(reading_clean_file, "\"200\"", "\"240\"");
    g_assert_cmpstr(saved, ==, expected);
}

typedef struct {
    const char *from;
    const char *to;
    const char *reported;
} Slip;

static void test_faults_are_kept(void)
{
    static const Slip slips[] = {
        {"guard=\"1\"", "gaurd=\"1\"",
         "8: error: Unknown attribute “gaurd” of <arc>. Did you mean “guard”?"},
        {"to=\"busy\"", "to=\"bsy\"",
         "7: error: The arc goes to “bsy”, which is no state of Główny. Did you mean “busy”?"},
        {"from=\"busy\"", "from=\"BUSY\"", "8: error: The arc comes from “BUSY”"},
        {" from=\"busy\"", "", "8: error: The arc comes from no state"},
        {"initial=\"at rest\"", "initial=\"rest\"", "4: error: The initial state “rest”"},
        {"<input name=\"go\"/>", "<Input name=\"go\"/>",
         "3: error: Unknown element <Input> in <csm>. Did you mean “input”?"},
        {"  </automaton>", "    <edge>a<b c=\"d\"/><!--e--></edge>\n  </automaton>",
         "9: error: Unknown element <edge> in <automaton>. These are known here: state, arc, "
         "note, input, variable, define, fair."},
        {"  <set", "  loose &amp; lost\n  <set", "10: error: The text “loose &amp; lost”"},
        {"guard=\"1\"/>", "guard=\"1\">go</arc>",
         "8: error: The text “go” does not belong in <arc>"},
        {"  <set", "  <set name=\"S\">GS</set>\n  <set", "11: error: The name “S” is given twice"},
        {"    <arc from=\"at", "    <state name=\"busy\"/>\n    <arc from=\"at",
         "7: error: The name “busy” is given twice"},
        {"<input name=\"go\"/>", "<input name=\"\"/>", "3: error: This <input> has no name"},
        {"x=\"200\"", "x=\"nan\"", "6: error: x=\"nan\" and y=\"0.25\" must both be numbers"},
        {"x=\"200\"", "x=\"1e400\"", "6: error: x=\"1e400\""},
        {" x=\"200\"", "", "6: error: The attribute “y” needs “x”"},
        {"guard=\"1\"", "guard=\"1\" bend=\"\"", "8: error: The attribute “bend” must be a number"},
        {"\"true\"", "\"True\"", "11: error: The attribute “expect” must be “true” or “false”"},
        {"expect=\"true\"", "semantics=\"pdl\"", "11: error: The attribute “semantics”"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(slips); i++) {
        g_autofree char *text =
            reading_dup_replaced(reading_clean_file, slips[i].from, slips[i].to);
        g_autofree char *report = NULL;
        g_autoptr(OrrDocument) document = reading_open(text, -1, &report);
        reading_assert_contains(report, slips[i].reported);
        g_assert_cmpstr(strchr(report, '\n'), ==, "\n");
        g_autofree char *saved = reading_dup_saved(document);
        g_assert_cmpstr(saved, ==, text);
    }
}

static void test_all_faults_are_reported(void)
{
    g_autofree char *report = NULL;
    g_autoptr(OrrDocument) document =
        reading_open("<csm nmae='n'>\n<automaton name='A'>\n<stat/>\n<!-- c -->\n<ark/>\n"
                     "<arc\n from='a'\n to='b'\n><x/></arc></automaton></csm>",
                     -1, &report);
    static const char *const parts[] = {
        "1: error: <csm> has no version",   "1: error: Unknown attribute “nmae”",
        "3: error: Unknown element <stat>", "5: error: Unknown element <ark>",
        "6: error: The arc comes from “a”", "6: error: The arc goes to “b”",
        "9: error: Unknown element <x>",
    };
    for (guint i = 0; i < G_N_ELEMENTS(parts); i++)
        reading_assert_contains(report, parts[i]);
    reading_assert_survives(document);
}

static void test_cures(void)
{
    g_autofree char *report = NULL;
    g_autoptr(OrrDocument) document =
        reading_open("<csm version='1'><automaton name='A'><state name='a' x='?' y='1'/>"
                     "<!--c--><ark/><state name='b' colour='red'/></automaton></csm>",
                     -1, &report);
    OrrAutomaton *automaton = orr_document_edit_automaton(document, 0);
    ((OrrState *)automaton->states->pdata[0])->placed = TRUE;
    orr_document_drop_unknown(document, ((OrrState *)automaton->states->pdata[1])->id);

    g_autoptr(GPtrArray) problems = orr_problems_new();
    orr_document_find_faults(document, problems);
    g_assert_cmpuint(problems->len, ==, 0);
    g_autofree char *saved = reading_dup_saved(document);
    reading_assert_contains(saved, "<state name=\"a\" x=\"0\" y=\"0\"/>\n    <!--c-->\n"
                                   "    <state name=\"b\"/>\n");
}

static void test_refusals(void)
{
    static const Slip slips[] = {
        {"version=\"1\" ", "version=\"99\" ", "2: error: The file has version 99"},
        {"version=\"1\" ", "version=\"one\" ", "2: error: “one” is no version"},
        {"csm", "CSM", "2: error: The root element is <CSM>, but case matters"},
        {"csm", "nta", "2: error: This is some other XML format: its root element is <nta>"},
        {"</csm>\n", "", "error: The file ends before its XML does"},
        {"</set>", "</Set>", "10: error: <set> from line 10 is closed by </Set>"},
        {"guard=\"1\"", "guard=1", "8: error: The value of an attribute needs quotes"},
        {"guard=\"1\"", "guard=\"a<b\"", "8: error: A value has a bare “<”. Write “&lt;”"},
        {"guard=\"1\"", "guard=\"&not;\"", "8: error: The entity “&not;” is not known"},
        {"guard=\"1\"", "guard=\"1\" guard=\"0\"",
         "8: error: The attribute “guard” is given twice"},
        {"<csm ", "<!DOCTYPE csm [<!ENTITY e \"x\">]>\n<csm ", "2: error: XML entity declarations"},
        {"<csm ", "<!DOCTYPE csm SYSTEM \"d\">\n<csm a=\"&e;\" ", "3: error: The entity “&e;”"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(slips); i++) {
        g_autofree char *text =
            reading_dup_replaced(reading_clean_file, slips[i].from, slips[i].to);
        g_autofree char *report = NULL;
        g_assert_null(reading_open(text, -1, &report));
        reading_assert_contains(report, slips[i].reported);
    }
}

static void test_far_lines(void)
{
    g_autofree char *blank = g_strnfill(70000, '\n');
    g_autofree char *text = g_strconcat("<csm version='1'>", blank, "<input/></csm>", NULL);
    g_autofree char *report = NULL;
    orr_document_free(reading_open(text, -1, &report));
    reading_assert_contains(report, "70001: error");
}

static void test_xml_limits(void)
{
    g_autoptr(GString) deep = g_string_new("<csm version='1'>");
    for (guint i = 0; i < ORR_MAX_XML_DEPTH; i++)
        g_string_append(deep, "<a>");
    g_autofree char *deep_report = NULL;
    g_assert_null(reading_open(deep->str, -1, &deep_report));
    reading_assert_contains(deep_report, "nested deeper than the limit of 200");

    g_autoptr(GString) wide = g_string_new("<csm version='1'");
    for (guint i = 0; i < ORR_MAX_ATTRIBUTES; i++)
        g_string_append_printf(wide, " a%u=''", i);
    g_autofree char *wide_report = NULL;
    g_assert_null(reading_open(wide->str, -1, &wide_report));
    reading_assert_contains(wide_report, "more attributes than the limit of 100");

    g_string_prepend(wide, "<!DOCTYPE csm SYSTEM 'a><!--'>");
    g_autofree char *hidden_report = NULL;
    g_assert_null(reading_open(g_string_append(wide, "/>")->str, -1, &hidden_report));
    reading_assert_contains(hidden_report, "more attributes than the limit of 100");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/csm/every-field", test_every_field);
    g_test_add_func("/csm/schema", test_schema);
    g_test_add_func("/csm/examples", test_examples);
    g_test_add_func("/csm/random-systems", test_random_systems);
    g_test_add_func("/csm/any-order", test_any_order);
    g_test_add_func("/csm/moving-changes-one-line", test_moving_changes_one_line);
    g_test_add_func("/csm/faults-are-kept", test_faults_are_kept);
    g_test_add_func("/csm/all-faults-are-reported", test_all_faults_are_reported);
    g_test_add_func("/csm/cures", test_cures);
    g_test_add_func("/csm/refusals", test_refusals);
    g_test_add_func("/csm/far-lines", test_far_lines);
    g_test_add_func("/csm/xml-limits", test_xml_limits);
    return g_test_run();
}
