#include "core/explain/caveat.h"
#include "core/explain/evidence-json.h"
#include "core/explain/paraphrase.h"
#include "core/explain/story.h"
#include "tests/core/explain/case.h"
#include "tests/support/fixtures.h"
#include "tests/support/random-model.h"

#include <json-glib/json-glib.h>

static char *dup_story(const OrrDocument *document, const char *formula, OrrSemantics semantics)
{
    g_autoptr(OrrSystem) system = fixture_compile(document);
    g_auto(Case) checked = case_check(system, formula, semantics, NULL);
    g_autoptr(GPtrArray) story =
        orr_story_new(checked.evidence, &(OrrTelling){checked.graph, semantics, ORR_PRINT_PLAIN});
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < story->len; i++) {
        const OrrSentence *sentence = story->pdata[i];
        g_string_append_printf(text, "%*s%s\n", (int)sentence->depth, "", sentence->text);
    }
    return g_string_free(text, FALSE);
}

/* The pieces must come in this order. */
static void assert_tells(const OrrDocument *document, const char *formula, OrrSemantics semantics,
                         const char *const *pieces)
{
    g_autofree char *story = dup_story(document, formula, semantics);
    const char *rest = story;
    for (; *pieces; pieces++) {
        rest = strstr(rest, *pieces);
        if (!rest)
            g_error("“%s” is missing from:\n%s", *pieces, story);
    }
}

static void test_lost_call(void)
{
    g_autoptr(OrrDocument) document = fixture_example("client-server");
    assert_tells(document, "AG (in S => AF resp)", ORR_SEMANTICS_QSCTL,
                 (const char *[]){"CLIENT goes from work to req and emits call.",
                                  "“in S” is true and yet “AF resp” is false", "point of no return",
                                  "Step 2 leads to wait_servX.", "The input x is on.",
                                  "On “x”, SERVER goes from idle to servX.",
                                  "circles for ever in wait_", "where “resp” never comes", NULL});
}

static void test_other_reasons(void)
{
    static const char *const cases[][4] = {
        {"forall s in GS; s: !resp", "is false when s is wait_answ.", "wait_answ emits resp."},
        {"forall s in S; s: call", "The set has 3 states.", "As an example, let s be req_"},
        {"exists s in {}; 1", "because the set {} is empty."},
        {"wait_idle: AX[CLIENT] 0", "only vacuously: CLIENT can never move again."},
        {"AG !terminal", "in every state that the system can reach", "covered 11 states"},
        {"wait_idle: EG !resp", "true whatever happens", "where “!resp” is always true"},
        {"E(!resp U call)", "can keep “!resp” true until it reaches req_"},
        {"AG (call => AX CLIENT.wait)", "Take req_idle as an example.",
         "is true in req_idle, because “AX"},
        {"A(!call Uw call)", "Take req_", "emits call."},
        {"CLIENT.wait", "In work_idle, CLIENT is in work, not in wait."},
        {"!call => !resp => call", "“!call * !resp” is true and yet “call” is false"},
    };
    g_autoptr(OrrDocument) document = fixture_example("client-server");
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_tells(document, cases[i][0], ORR_SEMANTICS_QSCTL, cases[i] + 1);
    assert_tells(document, "wait_serve: AF resp", ORR_SEMANTICS_CTL,
                 (const char *[]){"Take wait_answ as an example.", "wait_answ emits resp.", NULL});
    assert_tells(document, "AF call", ORR_SEMANTICS_CTL,
                 (const char *[]){"go round a cycle", "The input x is off. No automaton moves.",
                                  "can stay in work_idle for ever", NULL});
}

static void test_deadlock_says_what_is_awaited(void)
{
    g_autoptr(OrrDocument) document = fixture_read(
        "<csm version='1'><automaton name='A' initial='a'><state name='a' emits='p q'/>"
        "</automaton><automaton name='B' initial='a'><state name='a'/><state name='b' emits='r'/>"
        "<arc from='a' to='b' guard='!p'/><arc from='a' to='b' guard='p * !q'/>"
        "<arc from='a' to='a' guard='else'/></automaton></csm>");
    const char *const waits[] = {"A has no arc out of a.", "B waits in a for “!p + p * !q”.", NULL};

    assert_tells(document, "AG !terminal", ORR_SEMANTICS_QSCTL, waits);
    assert_tells(document, "AF r", ORR_SEMANTICS_QSCTL, waits);
}

static void test_guard_fits_inputs(void)
{
    g_autoptr(OrrDocument) document = fixture_read(
        "<csm version='1'><input name='x'/><input name='y'/>"
        "<automaton name='A' initial='a'><state name='a'/><state name='{to}'/>"
        "<arc from='a' to='{to}' guard='x'/><arc from='a' to='{to}' guard='y'/>"
        "</automaton><automaton name='B' initial='a'><state name='a'/><state name='b'/>"
        "<arc from='a' to='b' guard='!x'/></automaton></csm>");
    assert_tells(document, "EX (A.\"{to}\" * B.b)", ORR_SEMANTICS_QSCTL,
                 (const char *[]){"The input y is on. The input x is off. "
                                  "On “y”, A goes from a to {to}. On “!x”, B goes from a to b.",
                                  NULL});
}

static void test_long_path(void)
{
    g_autoptr(OrrDocument) document = orr_document_new();
    OrrAutomaton *line = orr_document_add_automaton(document, "A");
    OrrId last = line->initial = orr_document_add_state(document, line, "s0")->id;
    for (guint i = 1; i <= 1000; i++) {
        g_autofree char *name = g_strdup_printf("s%u", i);
        OrrId next = orr_document_add_state(document, line, name)->id;
        orr_document_add_arc(document, line, last, next, "1");
        last = next;
    }
    assert_tells(
        document, "EF terminal", ORR_SEMANTICS_QSCTL,
        (const char *[]){"from s49 to s50.\n 900 steps are left out here.\n Step 951 leads "
                         "to s951.",
                         "Step 1000 leads to s1000.", NULL});
}

static void test_many_automata(void)
{
    g_autoptr(OrrDocument) document = fixture_example("client-server");
    g_autoptr(GString) formula = g_string_new("EF (call");
    for (guint i = 0; i < 30; i++) {
        g_autofree char *name = g_strdup_printf("A%u", i);
        OrrAutomaton *automaton = orr_document_add_automaton(document, name);
        automaton->initial = orr_document_add_state(document, automaton, "asleep")->id;
        g_string_append_printf(formula, " * %s.asleep", name);
    }
    assert_tells(document, g_string_append(formula, " * SERVER.idle)")->str, ORR_SEMANTICS_QSCTL,
                 (const char *[]){"is true in init: the system can reach #1,",
                                  "A6 is in asleep.\n  23 more parts are left out here.\n",
                                  "SERVER is in idle.", NULL});
}

static void append_bytes(const char *bytes, gsize length, gpointer data)
{
    g_string_append_len(data, bytes, (gssize)length);
}

static void assert_filled(const char *sentence)
{
    if (g_regex_match_simple("\\{(formula|state|p|q|cause|end|name|local|set|states)\\}", sentence,
                             0, 0))
        g_error("a place is not filled: %s", sentence);
}

static void assert_json_claims(JsonObject *node, const OrrEvidence *evidence)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();
    orr_formula_free(orr_formula_parse(json_object_get_string_member(node, "formula"), problems));
    fixture_assert_no_errors(problems);
    g_assert_cmpint(json_object_get_boolean_member(node, "holds"), ==, evidence->holds);
    g_assert_cmpuint(json_array_get_length(json_object_get_array_member(node, "path")), ==,
                     evidence->path->len);
    g_assert_cmpint(json_object_has_member(node, "bindings"), ==, evidence->formula->n_free > 0);
    g_assert_cmpint(json_object_has_member(node, "ending"), ==, evidence->ending != NULL);
    g_assert_cmpint(json_object_get_int_member_with_default(node, "loop", -1), ==, evidence->loop);
    JsonArray *because = json_object_get_array_member(node, "because");
    g_assert_cmpuint(json_array_get_length(because), ==, evidence->because->len);
    for (guint i = 0; i < evidence->because->len; i++)
        assert_json_claims(json_array_get_object_element(because, i), evidence->because->pdata[i]);
}

static void assert_all_is_told(const Case *checked, OrrSemantics semantics)
{
    g_autoptr(GPtrArray) story = orr_story_new(
        checked->evidence, &(OrrTelling){checked->graph, semantics, ORR_PRINT_SYMBOLS});
    for (guint i = 0; i < story->len; i++)
        assert_filled(((OrrSentence *)story->pdata[i])->text);
    g_autoptr(GPtrArray) caveats =
        orr_caveats_new(checked->graph, checked->query, semantics, ORR_ENGINE_EXPLICIT,
                        ORR_INITIAL_STATE, checked->evidence->holds);
    for (guint i = 0; i < caveats->len; i++)
        assert_filled(((OrrCaveat *)caveats->pdata[i])->text);
    g_autofree char *reading =
        orr_query_dup_paraphrase(checked->query, orr_graph_get_system(checked->graph)->scope);
    assert_filled(reading);

    g_autoptr(GString) text = g_string_new(NULL);
    OrrJson *json = orr_json_new(append_bytes, text);
    orr_json_add_evidence(json, NULL, checked->checker, checked->evidence);
    orr_json_free(json);
    g_autoptr(JsonNode) root = json_from_string(text->str, NULL);
    assert_json_claims(json_node_get_object(root), checked->evidence);
}

static void test_random_evidence(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(3);
    for (guint i = 0; i < fixture_rounds(200); i++) {
        g_autoptr(OrrDocument) document = random_system_new(rand);
        g_autoptr(OrrSystem) system = fixture_compile(document);
        g_autoptr(OrrGraph) graph = orr_graph_new(system, NULL);
        g_autoptr(GPtrArray) origins = g_ptr_array_new_with_free_func(g_free);
        g_ptr_array_add(origins, g_new(guint, system->n_automata));
        orr_graph_get_slots(graph, ORR_INITIAL_STATE, origins->pdata[0]);

        g_autofree char *formula = random_formula_new(rand, system, origins, 3);
        g_auto(Case) checked = case_check(system, formula, i % 2, NULL);
        assert_all_is_told(&checked, i % 2);
    }
}

static void test_json_values(void)
{
    g_autoptr(GString) text = g_string_new(NULL);
    OrrJson *json = orr_json_new(append_bytes, text);
    orr_json_begin_object(json, NULL);
    orr_json_add_string(json, "a\"b", "ż\\\n\xFF");
    orr_json_begin_array(json, "counts");
    orr_json_add_count(json, NULL, 9007199254740992.0);
    orr_json_add_count(json, NULL, 1e20);
    orr_json_add_null(json, NULL);
    orr_json_end_array(json);
    orr_json_end_object(json);
    orr_json_free(json);
    g_assert_cmpstr(text->str, ==,
                    "{\"a\\\"b\": \"ż\\\\\\u000a\uFFFD\", "
                    "\"counts\": [9007199254740992, 1.0000000000000000e+20, null]}\n");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/story/lost-call", test_lost_call);
    g_test_add_func("/story/other-reasons", test_other_reasons);
    g_test_add_func("/story/deadlock-says-what-is-awaited", test_deadlock_says_what_is_awaited);
    g_test_add_func("/story/guard-fits-inputs", test_guard_fits_inputs);
    g_test_add_func("/story/long-path", test_long_path);
    g_test_add_func("/story/many-automata", test_many_automata);
    g_test_add_func("/story/random-evidence", test_random_evidence);
    g_test_add_func("/story/json-values", test_json_values);
    return g_test_run();
}
