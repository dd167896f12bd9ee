#include "core/pictures/dot.h"
#include "tests/core/import/importing.h"
#include "tests/support/fixtures.h"

static void test_machines(void)
{
    static const ImportCase cases[] = {
        {"login.dot",
         {"initial='idle_1'", "guard='PASS + LIST + QUIT'", "emits='Password'", "one step late",
          "~else"}},
        {"legend.dot",
         {"name='cold' emits='off' x='0' y='0'",
          "name='hot' emits='steam light accept' x='288' y='-144'", "guard='switch_on'",
          "guard='t_at_least_100'", "<note>A kettle</note>"}},
        {"legend.dot",
         {"Boils in", "an event</note>", "became notes", "~name='remark'", "~name='from'"}},
        {"digraph { a -> b [label=<x | y<br/>one / two>] }", {"guard='x + y'", "emits='one two'"}},
        {"digraph { a -> b [label=\"SYN(V,0)/ACK+RST(1/2)\"] }",
         {"guard='SYN_V_0'", "emits='ACK_RST_1_2'"}},
        {"digraph { a -> b [label=\"x/0\\ny/1\"] }", {"to='b_1' guard='x'", "to='b_2' guard='y'"}},
        {"digraph { a -> b [label=\"x/0, y/1\"] }", {"to='b_1' guard='x'", "to='b_2' guard='y'"}},
        {"digraph { a -> b [label=\"coin put in\\n/ ring the\\nbell\"] }",
         {"guard='coin_put_in'", "emits='ring_the_bell'"}},
        {"digraph { a -> b [label=\"door\\nopened\"]; b -> a [label=\"0\\n1\"] }",
         {"guard='door_opened'", "guard='in_0 + in_1'"}},
        {"digraph { a [label=\"A/0\"]; b [label=\"B/1\"]; a -> b [label=x] }",
         {"name='B' emits='out_1'"}},
        {"digraph { b [shape=doublecircle]; a -> b [label=\"/\"] }", {"guard='slash'", "~late"}},
        {"digraph { a -> b [label=\"x:0.3\"]; a -> a [label=\"x:0.7\"] }",
         {"guard='x'", "Probabilities were dropped"}},
        {"digraph { a -> b -> a }", {"from='a' to='b' guard='1'", "in any step", "~<input"}},
        {"digraph { a -> b [label=x, dir=back]; b -> c [xlabel=y, dir=both] }",
         {"from='b' to='a' guard='x'", "from='c' to='b' guard='y'"}},
        {"digraph { a; c [shape=doublecircle]; a -> b [label=\"&epsilon;\"]; b -> c [label=x] }",
         {"from='a' to='c' guard='x'", "Lambda arcs were removed"}},
    };
    importing_try(cases, G_N_ELEMENTS(cases));
}

static void test_nodes(void)
{
    static const ImportCase cases[] = {
        {"digraph { a -> b; i [style=invis]; i -> b }", {"initial='b'", "~name='i'"}},
        {"digraph { a -> b; i [label=\"\"]; i -> b [label=go] }",
         {"initial='b'", "“go” of the arrow to the start was dropped"}},
        {"digraph { a -> b; begin [shape=plaintext]; begin -> b }", {"initial='b'", "~begin"}},
        {"digraph { alone; b -> a }", {"initial='b'", "the first node, “b”", "<note>alone</note>"}},
        {"digraph { only }", {"initial='only'"}},
        {"digraph { node [label=\"\"]; a -> b [label=x] }", {"initial='a'", "from='a' to='b'"}},
        {"digraph { a -> b; end [shape=point]; b -> end }", {"from='b' to='end'"}},
        {"digraph { a -> b; b -> a [style=invis] }", {"~from='b' to='a'"}},
        {"digraph { i [shape=point]; i -> {a b}; a -> b }",
         {"warning: Arrows point at several starts"}},
        {"digraph { i [shape=point]; c [shape=doublecircle]; i -> {a b}; a -> c [label=x]; b -> c "
         "[label=y] }",
         {"from='start' to='c' guard='x + y'"}},
        {"digraph { s1 [label=1]; s2 [label=\"at rest\\nfor now\"]; s1 -> s2 }",
         {"from='s1' to='at rest'", "at rest: for now</note>"}},
        {"digraph { a [label=x]; b [label=x]; a -> b }",
         {"from='a' to='b'", "name='b' emits='x'", "the same label"}},
        {"digraph { a [pos=\"100,50\"]; b [pos=\"400,50\"]; a -> b }", {"x='400' y='-50'"}},
        {"digraph { subgraph cluster_0 { a -> b } }", {"Clusters were dropped"}},
    };
    importing_try(cases, G_N_ELEMENTS(cases));
}

static void test_encodings(void)
{
    static const ImportCase cases[] = {
        {"\ufeff// A comment {\r\nstrict DiGraph {\r\n\u00a0a [color=\"#f00\", label=\"żółw\"]; "
         "a\u00a0-> b }",
         {"from='żółw' to='b'"}},
        {"digraph { charset=latin1; \"caf\xe9\" -> b }", {"from='café'"}},
        {"digraph { // Ren\xe9\n a -> b }", {"from='a'"}},
        {"digraph { a -> b }\ndigraph { c }", {"2: warning: Only the first graph"}},
    };
    importing_try(cases, G_N_ELEMENTS(cases));

    gsize size = 0;
    g_autofree char *wide =
        g_convert("digraph { ż -> b }", -1, "UTF-16", "UTF-8", NULL, &size, NULL);
    g_autofree char *report = NULL;
    g_autoptr(OrrDocument) document = reading_open(wide, (gssize)size, &report);
    g_assert_nonnull(document);
    reading_assert_contains(report, "the first node, “ż”");
}

static void test_refusals(void)
{
    static const char *const refusals[][2] = {
        {"digraph {\n/* one\ntwo */ a -> ] }", "3: error: “]” cannot stand here"},
        {"digraph {\na [label=\"x]\n}", "2: error: The “\"” that opens here is never closed"},
        {"digraph {\n{ a }", "1: error: The “{” that opens here"},
        {"digraph {\na [color=\"#f00\", label=\"\xe9\"] }", "2: error: The byte 0xE9"},
        {"graph { a -- b }", "no direction"},
        {"digraph { }", "no node that could be a state"},
        {"digraph { csm=\"<csm version='1'/>\"; a }", "“a” is in the cluster of no automaton"},
        {"digraph { csm=\"<csm version='1'/>\"; subgraph cluster1 { label=A; a } subgraph cluster2 "
         "{ label=B; b } a -> b }",
         "does not join two states"},
    };
    importing_refuse(refusals, G_N_ELEMENTS(refusals));
}

static void test_limits(void)
{
    g_autofree char *braces = g_strnfill(501, '{');
    g_autofree char *deep = g_strconcat("digraph ", braces, NULL);
    g_autoptr(GString) nodes = g_string_new(NULL);
    for (guint i = 0; i < 5000; i++)
        g_string_append_printf(nodes, "n%u ", i);
    g_autofree char *dense = g_strdup_printf("digraph { {%s} -> {%s} }", nodes->str, nodes->str);
    g_autoptr(GString) varied = g_string_new("digraph {");
    for (guint i = 0; i <= 200; i++)
        g_string_append_printf(varied, "a [k%u = 1]\n", i);
    g_string_append_c(varied, '}');
    const char *const refusals[][2] = {
        {deep, "limit of 500"},
        {varied->str, "201: error: The graph has more different attributes"},
        {dense, "limit on memory"}};
    importing_refuse(refusals, G_N_ELEMENTS(refusals));
}

/* The shapes of arcs are Graphviz's to choose. */
static void assert_returns(OrrDocument *document)
{
    for (guint i = 0; i < document->automata->len; i++) {
        const GPtrArray *arcs = orr_document_edit_automaton(document, i)->arcs;
        for (guint j = 0; j < arcs->len; j++)
            ((OrrArc *)arcs->pdata[j])->shaped = ((OrrArc *)arcs->pdata[j])->label_moved = FALSE;
    }
    g_autoptr(GBytes) dot = orr_dot_write_automata(document);
    g_autofree char *report = NULL;
    g_autoptr(OrrDocument) again =
        reading_open(g_bytes_get_data(dot, NULL), (gssize)g_bytes_get_size(dot), &report);
    g_assert_cmpstr(report, ==, "");
    g_autofree char *saved = reading_dup_saved(document);
    g_autofree char *saved_again = reading_dup_saved(again);
    g_assert_cmpstr(saved_again, ==, saved);
}

static void test_own_systems(void)
{
    g_auto(GStrv) names = reading_dup_example_names();
    for (char **name = names; *name; name++) {
        g_autoptr(OrrDocument) document = fixture_example(*name);
        assert_returns(document);
    }
    g_autoptr(OrrDocument) clean = fixture_read(reading_clean_file);
    assert_returns(clean);
    g_autoptr(OrrDocument) family = fixture_read(
        "<csm version='2'><constant name='N' value='3'/><variable name='n' from='0' to='N'/>"
        "<input name='go' group='g'/><note>\\N &amp;amp; \"\\\"</note>"
        "<automaton name='P \\n' index='i' from='0' to='N - 1' interleaved='true' initial='a\\'>"
        "<state name='a\\' emits='f[(i + 1) % N]' x='0.5' y='0'/><state name='b' initial-if='i = "
        "1'/>"
        "<arc from='a\\' to='b' guard='n / 2 &lt; 1' do='n := n / 2'/></automaton></csm>");
    assert_returns(family);
}

static void test_first_release(void)
{
    static const ImportCase cases[] = {
        {"digraph { node [shape=box, style=rounded]\n"
         "subgraph cluster1 { label=\"A\"; s2 [label=\"on\\nx y\"]; start2 [shape=point, "
         "style=filled]\n"
         "start2 -> s2; s2 -> s2 [label=\"go * x\"]; s2 -> s2 [label=\"else\"] } }",
         {"<input name='go'/>", "name='A' initial='on'", "emits='x y'", "guard='go * x'"}},
    };
    importing_try(cases, G_N_ELEMENTS(cases));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/dot/machines", test_machines);
    g_test_add_func("/dot/nodes", test_nodes);
    g_test_add_func("/dot/encodings", test_encodings);
    g_test_add_func("/dot/refusals", test_refusals);
    g_test_add_func("/dot/limits", test_limits);
    g_test_add_func("/dot/own-systems", test_own_systems);
    g_test_add_func("/dot/first-release", test_first_release);
    return g_test_run();
}
