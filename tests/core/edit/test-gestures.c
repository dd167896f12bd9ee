/* What single gestures do. */
#include "core/edit/arrange.h"
#include "core/edit/duplicate.h"
#include "core/edit/edit.h"
#include "core/edit/fix.h"
#include "core/edit/fragment.h"
#include "core/edit/target.h"
#include "core/edit/wiring.h"
#include "core/system/system.h"
#include "tests/core/edit/elements.h"
#include "tests/support/fixtures.h"

static OrrDocument *read_sample(void)
{
    return fixture_read(
        "<csm version='1'><input name='go1'/>"
        "<automaton name='P1' initial='a'>"
        "<state name='a' x='0' y='0'/><state name='b' emits='fork1 fork2 done' x='203' y='0'/>"
        "<!-- why --><arc from='a' to='b' guard='go1 &amp; !fork2' bend='30' label-dx='1' "
        "label-dy='2'/><arc from='b' to='b' guard='tick' bend='90'/></automaton>"
        "<property name='p' expect='false' semantics='ctl'>EF in P1.b</property></csm>");
}

static void test_typed_text_is_cleaned(void)
{
    g_autoptr(OrrDocument) document = read_sample();
    OrrId state = elements_find(document, "a");
    g_autoptr(GError) error = NULL;

    g_assert_true(orr_edit_rename(document, state, " cafe\u0301\x01\nnoir\u00a0", NULL));
    g_assert_true(orr_edit_set_emits(document, state, "p,q  p", NULL));
    g_assert_true(elements_save_as(document, "<state name=\"café noir\" emits=\"p q\""));
    g_assert_false(orr_edit_set_emits(document, state, "p else", NULL));
    g_assert_false(orr_edit_rename(document, state, " ", NULL));
    g_assert_false(orr_edit_rename(document, state, "b", &error));
    g_assert_error(error, ORR_EDIT_ERROR, ORR_EDIT_ERROR_TAKEN);
}

static void test_moving_and_snapping(void)
{
    g_autoptr(OrrDocument) document = read_sample();
    OrrId ids[] = {elements_find(document, "a"), elements_find(document, "P1")};

    OrrSnap snap = orr_snap_find(document, ids, 1, (OrrPoint){199, 87}, 6);
    g_assert_true(snap.position.x == 203 && snap.position.y == 90);
    g_assert_true(snap.n_guides == 1 && snap.guides[0].from.y == 0);
    snap = orr_snap_find(document, ids, 2, (OrrPoint){199, 2}, 6);
    g_assert_true(snap.position.x == 200 && snap.n_guides == 0);

    orr_edit_move(document, ids, 2, (OrrPoint){10, 1 / 3.0});
    g_assert_true(elements_save_as(document, "name=\"a\" x=\"10\" y=\"0.33\""));
    g_assert_true(elements_save_as(document, "x=\"213\" y=\"0.33\""));
}

static void test_reconnecting_an_ear_forgets_its_angle(void)
{
    g_autoptr(OrrDocument) document = read_sample();
    OrrId ear = elements_find(document, "tick");
    OrrId stranger = orr_edit_add_state(document, ORR_NO_ID, (OrrPoint){0});

    g_assert_false(orr_edit_reconnect(document, ear, ORR_NO_ID, stranger));
    g_assert_true(orr_edit_reconnect(document, ear, ORR_NO_ID, elements_find(document, "a")));
    g_assert_true(elements_save_as(document, "<arc from=\"b\" to=\"a\" guard=\"tick\"/>"));
}

static void test_copying_keeps_every_attribute(void)
{
    g_autoptr(OrrDocument) document = read_sample();
    g_autoptr(GArray) all = elements_dup_ids(document, ORR_ELEMENT_NONE);
    g_autoptr(OrrDocument) fragment = orr_fragment_new(document, (OrrId *)all->data, all->len);
    g_autoptr(OrrDocument) other = orr_document_new();
    g_autoptr(GArray) pasted = orr_edit_paste(other, fragment, ORR_NO_ID, (OrrPoint){101, 0}, NULL);

    g_assert_true(orr_document_equal(other, document));
    g_assert_cmpuint(pasted->len, ==, 1);

    /* The copy of a property speaks of the copy of its automaton. */
    g_array_unref(orr_edit_merge(document, fragment, NULL));
    g_assert_true(
        elements_save_as(document, "\"p2\" expect=\"false\" semantics=\"ctl\">EF in P2.b"));
    g_assert_true(elements_save_as(document, ">EF in P1.b"));
    g_assert_true(elements_save_as(document, "name=\"a\" x=\"480\" y=\"0\""));
    g_assert_cmpuint(document->inputs->len, ==, 1);
}

static void test_pasting_states(void)
{
    g_autoptr(OrrDocument) document = read_sample();
    OrrId ear = elements_find(document, "tick");
    g_autoptr(OrrDocument) fragment = orr_fragment_new(document, &ear, 1);

    g_array_unref(orr_edit_paste(document, fragment, elements_find(document, "P1"),
                                 (OrrPoint){203, 100}, NULL));
    g_assert_true(
        elements_save_as(document, "\"b2\" emits=\"fork1 fork2 done\" x=\"203\" y=\"100\""));
    g_assert_true(elements_save_as(document, "from=\"b2\" to=\"b2\" guard=\"tick\" bend=\"90\""));
    g_array_unref(orr_edit_paste(document, fragment, ORR_NO_ID, (OrrPoint){0}, NULL));
    g_assert_true(elements_save_as(document, "<automaton name=\"M1\" initial=\"b\">"));
}

static void test_duplicating_steps_names_on(void)
{
    g_autoptr(OrrDocument) document = read_sample();

    for (int i = 2; i <= 10; i++) {
        g_autoptr(OrrDuplicate) duplicate =
            orr_duplicate_new(document, elements_find(document, "P1"));
        g_assert_cmpuint(orr_edit_duplicate(document, duplicate, NULL), !=, ORR_NO_ID);
    }
    g_assert_true(elements_save_as(document, "<automaton name=\"P10\" initial=\"a\">"));
    g_assert_true(elements_save_as(document, "emits=\"fork10 fork11 done10\""));
    g_assert_true(elements_save_as(document, "guard=\"go10 &amp; !fork11\""));
    g_assert_true(elements_save_as(document, "<input name=\"go10\"/>"));
    /* The fourth starts a second row. */
    g_assert_true(elements_save_as(document, "name=\"a\" x=\"0\" y=\"280\""));

    g_autoptr(GPtrArray) wiring = orr_wiring_new(document);
    const OrrWire *tick = orr_wiring_find(wiring, "tick"), *fork = orr_wiring_find(wiring, "fork3");
    g_assert_true(tick->input && tick->declaration == ORR_NO_ID && tick->readers->len == 10);
    g_assert_true(!fork->input && fork->emitters->len == 2 && fork->arcs->len == 1);
    g_assert_null(orr_wiring_find(wiring, "fork12"));
}

static void test_duplicating_may_merge_signals(void)
{
    g_autoptr(OrrDocument) document = read_sample();
    g_autoptr(OrrDuplicate) duplicate = orr_duplicate_new(document, elements_find(document, "P1"));

    for (guint i = 0; i < duplicate->n_signals; i++) {
        g_free(duplicate->new_signals[i]);
        duplicate->new_signals[i] = g_strdup("one");
    }
    orr_edit_duplicate(document, duplicate, NULL);
    g_assert_true(elements_save_as(document, "emits=\"one\""));
}

static void test_targets(void)
{
    g_autoptr(OrrDocument) document =
        fixture_read("<csm version='1'><automaton name='A'><state name='Ready'/>"
                     "<state name='red light'/><state name='red'/></automaton></csm>");
    const OrrAutomaton *automaton = document->automata->pdata[0];
    OrrId red = elements_find(document, "red");

    g_assert_cmpstr(orr_target_complete(automaton, " re"), ==, "red light");
    g_assert_cmpstr(orr_target_complete(automaton, "rea"), ==, "Ready");
    g_assert_null(orr_target_complete(automaton, "red"));
    g_assert_null(orr_target_complete(automaton, "green"));
    g_assert_null(orr_target_complete(automaton, " "));

    orr_edit_add_arc_to(document, red, "red\u00a0light", (OrrPoint){0}, NULL);
    g_assert_true(elements_save_as(document, "from=\"red\" to=\"red light\""));
    OrrId arc = orr_edit_add_arc_to(document, red, "re", (OrrPoint){10, 20}, NULL);
    g_assert_true(elements_save_as(document, "<state name=\"re\" x=\"10\" y=\"20\"/>"));

    orr_edit_insert_state(document, arc, (OrrPoint){0});
    g_assert_true(elements_save_as(document, "from=\"red\" to=\"s1\""));
    g_assert_true(elements_save_as(document, "from=\"s1\" to=\"re\""));
}

static void test_fixes_cure_their_problems(void)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(OrrDocument) document =
        fixture_read("<csm version='1'><automaton name='A' initial='idel' colour='red'>"
                     "<state name='busy' emits='call'/><state name='idle'/>"
                     "<arc from='idle' to='bussy' guard='!cal * button'/><arc from='busy' "
                     "to='nowhere' guard='1'/>"
                     "</automaton></csm>");

    for (int round = 0;; round++) {
        g_ptr_array_set_size(problems, 0);
        g_autoptr(OrrSystem) system = orr_system_new(document, NULL, problems);
        if (system && problems->len == 0)
            break;
        g_assert_cmpint(round, <, 10);
        g_autoptr(GPtrArray) fixes = orr_fixes_new(document, problems->pdata[0]);
        g_assert_cmpuint(fixes->len, >, 0);
        g_assert_true(orr_edit_apply_fix(document, fixes->pdata[0], NULL));
    }
    g_assert_true(elements_save_as(document, "<automaton name=\"A\" initial=\"idle\">"));
    g_assert_true(elements_save_as(document, "to=\"busy\" guard=\"!call * button\""));
    g_assert_true(elements_save_as(document, "from=\"idle\" to=\"idle\" guard=\"else\""));
    g_assert_true(elements_save_as(document, "<input name=\"button\"/>"));
}

static OrrDocument *read_talkers(void)
{
    return fixture_read("<csm version='1'><input name='i'/><automaton name='A' initial='a'>"
                        "<state name='a' emits='own shared'/><state name='b' emits='shared'/>"
                        "<state name='c'/><arc from='a' to='b' guard='!own * i'/>"
                        "<arc from='b' to='c' guard='unknown'/><arc from='c' to='a' guard='else'/>"
                        "</automaton><property>EF own</property></csm>");
}

static void test_retyping_a_signal_renames_it(void)
{
    static const struct {
        const char *typed;
        gboolean renames;
    } cases[] = {
        {"fresh shared", TRUE}, {"shared fresh", TRUE},    {"own fresh", FALSE},
        {"i shared", FALSE},    {"unknown shared", FALSE}, {"fresh more shared", FALSE},
        {"fresh", FALSE},       {"shared", FALSE},         {"own shared fresh", FALSE},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(OrrDocument) document = read_talkers();
        OrrId state = elements_find(document, "a");
        g_auto(GStrv) renaming = orr_edit_dup_renaming(document, state, cases[i].typed);
        g_autofree char *emits = g_strdup_printf("name=\"a\" emits=\"%s\"", cases[i].typed);

        g_assert_cmpint(renaming != NULL, ==, cases[i].renames);
        g_assert_true(orr_edit_retype_emits(document, state, cases[i].typed, NULL));
        g_assert_true(elements_save_as(document, emits));
        g_assert_true(elements_save_as(document, renaming ? "!fresh * i" : "!own * i"));
        g_assert_true(elements_save_as(document, renaming ? "EF fresh" : "EF own"));
    }
}

static void test_all_else_ears_are_added_once(void)
{
    g_autoptr(OrrDocument) document = read_talkers();
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(OrrSystem) system = orr_system_new(document, NULL, problems);

    g_assert_nonnull(system);
    g_assert_cmpuint(orr_fixes_count_else_ears(document, problems), ==, 2);
    orr_edit_add_else_ears(document, problems);
    g_assert_cmpuint(orr_fixes_count_else_ears(document, problems), ==, 0);
    orr_edit_add_else_ears(document, problems);
    g_assert_cmpuint(((const OrrAutomaton *)document->automata->pdata[0])->arcs->len, ==, 5);
    g_assert_true(elements_save_as(document, "from=\"a\" to=\"a\" guard=\"else\""));
    g_assert_true(elements_save_as(document, "from=\"b\" to=\"b\" guard=\"else\""));
}

static void test_a_new_name_joins_up_lost_arcs(void)
{
    g_autoptr(OrrDocument) document =
        fixture_read("<csm version='1'><automaton name='A' initial='b'><state name='a'/>"
                     "<arc from='a' to='b' guard='1'/></automaton></csm>");
    OrrId state = elements_find(document, "a");

    orr_edit_rename(document, state, "b", NULL);
    const OrrAutomaton *automaton = document->automata->pdata[0];
    g_assert_cmpuint(automaton->initial, ==, state);
    g_assert_cmpuint(((const OrrArc *)automaton->arcs->pdata[0])->to, ==, state);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/edit/cleaning", test_typed_text_is_cleaned);
    g_test_add_func("/edit/moving", test_moving_and_snapping);
    g_test_add_func("/edit/reconnecting", test_reconnecting_an_ear_forgets_its_angle);
    g_test_add_func("/edit/copying", test_copying_keeps_every_attribute);
    g_test_add_func("/edit/pasting", test_pasting_states);
    g_test_add_func("/edit/duplicating", test_duplicating_steps_names_on);
    g_test_add_func("/edit/merging-signals", test_duplicating_may_merge_signals);
    g_test_add_func("/edit/targets", test_targets);
    g_test_add_func("/edit/fixes", test_fixes_cure_their_problems);
    g_test_add_func("/edit/retyping-signals", test_retyping_a_signal_renames_it);
    g_test_add_func("/edit/all-else-ears", test_all_else_ears_are_added_once);
    g_test_add_func("/edit/lost-arcs", test_a_new_name_joins_up_lost_arcs);
    return g_test_run();
}
