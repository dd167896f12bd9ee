/* The session and its analysis, which need no display. */
#include "ui/session/session.h"

#include "core/edit/edit.h"
#include "core/formats/csm.h"

/* A lamp that a button switches on for good. */
static const char lamp[] = "<csm version='1'><input name='press'/>"
                           "<automaton name='LAMP' initial='off'>"
                           "<state name='off' x='0' y='0'/>"
                           "<state name='on' emits='light' x='200' y='0'/>"
                           "<arc from='off' to='on' guard='press'/>"
                           "<arc from='off' to='off' guard='else'/>"
                           "<arc from='on' to='on' guard='1'/></automaton>"
                           "<property>EF light</property>"
                           "<property>AG EF in init</property></csm>";

static const OrrAnalysis *finish(OrrSession *session)
{
    while (orr_session_get_analysis(session)->running)
        g_main_context_iteration(NULL, TRUE);
    return orr_session_get_analysis(session);
}

static OrrSession *lamp_new(void)
{
    g_autoptr(GBytes) bytes = g_bytes_new_static(lamp, strlen(lamp));
    g_autoptr(GPtrArray) problems = orr_problems_new();
    OrrSession *session = orr_session_new();

    orr_session_replace(session, orr_csm_read(bytes, problems));
    finish(session);
    return session;
}

static OrrId get_id(const GPtrArray *elements, guint index)
{
    return ((const OrrElement *)g_ptr_array_index(elements, index))->id;
}

static const OrrAutomaton *get_automaton(OrrSession *session)
{
    return g_ptr_array_index(orr_session_get_document(session)->automata, 0);
}

static OrrResultKind get_result(OrrSession *session, guint index)
{
    OrrId id = get_id(orr_session_get_document(session)->properties, index);

    return orr_analysis_get_result(orr_session_get_analysis(session), id)->kind;
}

static void set_text(OrrSession *session, OrrId id, const char *text)
{
    g_assert_true(orr_edit_set_text(orr_session_begin(session, "Edit"), id, text, NULL));
    orr_session_commit(session);
}

static void test_verdicts(void)
{
    g_autoptr(OrrSession) session = lamp_new();

    g_assert_cmpint(get_result(session, 0), ==, ORR_RESULT_TRUE);
    g_assert_cmpint(get_result(session, 1), ==, ORR_RESULT_FALSE);
    g_assert_cmpfloat(orr_session_get_analysis(session)->census->states, ==, 2);
    g_assert_cmpuint(orr_session_get_analysis(session)->problems->len, ==, 0);
}

static void test_an_else_ear_is_no_problem(void)
{
    g_autoptr(OrrSession) session = lamp_new();
    OrrId arc = get_id(get_automaton(session)->arcs, 0);
    OrrId ear = get_id(get_automaton(session)->arcs, 1);

    set_text(session, arc, "!light");
    g_assert_cmpuint(finish(session)->census->never_taken->len, ==, 0);
    g_assert_cmpuint(finish(session)->problems->len, ==, 0);

    set_text(session, ear, "light");
    g_assert_cmpuint(finish(session)->census->never_taken->len, ==, 1);
    g_assert_cmpuint(finish(session)->problems->len, ==, 1);

    /* An "else" that leads elsewhere is listed, and so is the ear of the state that it misses. */
    set_text(session, ear, "1");
    set_text(session, arc, "else");
    set_text(session, get_id(get_automaton(session)->arcs, 2), "else");
    g_assert_cmpuint(finish(session)->census->never_taken->len, ==, 2);
}

static void assert_withdrawn(OrrSession *session)
{
    g_assert_true(orr_session_get_analysis(session)->stale);
    g_assert_cmpint(get_result(session, 0), ==, ORR_RESULT_PENDING);
}

static void test_no_handler_sees_a_stale_verdict(void)
{
    g_autoptr(OrrSession) session = lamp_new();
    OrrId arc = get_id(get_automaton(session)->arcs, 0);

    g_signal_connect(session, "changed", G_CALLBACK(assert_withdrawn), NULL);
    orr_edit_set_text(orr_session_begin(session, "Edit"), arc, "0", NULL);
    orr_session_changed(session);
    assert_withdrawn(session);
    orr_session_commit(session);
    g_assert_cmpfloat(finish(session)->census->states, ==, 1);
    g_assert_cmpint(get_result(session, 0), ==, ORR_RESULT_FALSE);

    orr_session_undo(session);
    finish(session);
    g_assert_cmpint(get_result(session, 0), ==, ORR_RESULT_TRUE);
}

/* Each edit comes at another point of the analysis of the one before. */
static void test_late_answers_are_dropped(void)
{
    g_autoptr(OrrSession) session = lamp_new();
    OrrId arc = get_id(get_automaton(session)->arcs, 0);

    for (int turns = 0; turns < 8; turns++) {
        set_text(session, arc, "0");
        for (int i = 0; i < turns && orr_session_get_analysis(session)->running; i++)
            g_main_context_iteration(NULL, TRUE);
        set_text(session, arc, "press");
        g_assert_cmpfloat(finish(session)->census->states, ==, 2);
        g_assert_cmpint(get_result(session, 0), ==, ORR_RESULT_TRUE);
    }
}

static void test_moving_keeps_the_analysis(void)
{
    g_autoptr(OrrSession) session = lamp_new();
    OrrId id = get_id(get_automaton(session)->states, 0);
    OrrState *state = orr_document_edit(orr_session_begin(session, "Move"), id, ORR_ELEMENT_STATE);

    state->position.x += 20;
    orr_session_commit(session);
    g_assert_true(orr_session_is_modified(session));
    g_assert_false(orr_session_get_analysis(session)->running);
    g_assert_cmpint(get_result(session, 0), ==, ORR_RESULT_TRUE);
}

static void test_a_formula_withdraws_only_its_own_verdict(void)
{
    g_autoptr(OrrSession) session = lamp_new();
    OrrId id = get_id(orr_session_get_document(session)->properties, 1);

    set_text(session, id, "EF ligth");
    g_assert_cmpint(get_result(session, 0), ==, ORR_RESULT_TRUE);
    g_assert_cmpint(get_result(session, 1), ==, ORR_RESULT_PENDING);

    const GPtrArray *problems = finish(session)->problems;

    g_assert_cmpint(get_result(session, 1), ==, ORR_RESULT_INVALID);
    g_assert_cmpuint(problems->len, ==, 1);
    g_assert_cmpuint(((const OrrProblem *)g_ptr_array_index(problems, 0))->subject, ==, id);
}

static void test_semantics_count(void)
{
    g_autoptr(OrrSession) session = lamp_new();
    OrrId id = get_id(orr_session_get_document(session)->properties, 0);

    set_text(session, id, "AF light");
    finish(session);
    g_assert_cmpint(get_result(session, 0), ==, ORR_RESULT_TRUE);
    orr_edit_set_semantics(orr_session_begin(session, "Edit"), id, ORR_SEMANTICS_CTL);
    orr_session_commit(session);
    finish(session);
    g_assert_cmpint(get_result(session, 0), ==, ORR_RESULT_FALSE);
}

static void test_errors_leave_verdicts_unknown(void)
{
    g_autoptr(OrrSession) session = lamp_new();

    set_text(session, get_id(get_automaton(session)->arcs, 0), "press *");
    g_assert_null(finish(session)->system);
    g_assert_null(finish(session)->census);
    g_assert_cmpint(get_result(session, 0), ==, ORR_RESULT_UNKNOWN);
}

static void test_stop_and_restart(void)
{
    g_autoptr(OrrSession) session = lamp_new();

    set_text(session, get_id(get_automaton(session)->arcs, 0), "1");
    while (orr_session_get_analysis(session)->stale)
        g_main_context_iteration(NULL, TRUE);
    orr_session_stop_analysis(session);
    g_assert_false(orr_session_get_analysis(session)->running);
    g_assert_cmpint(get_result(session, 1), ==, ORR_RESULT_UNKNOWN);

    orr_session_restart_analysis(session);
    g_assert_true(finish(session)->census->complete);
    g_assert_cmpint(get_result(session, 1), ==, ORR_RESULT_FALSE);
}

static void test_what_is_deleted_leaves_the_selection(void)
{
    g_autoptr(OrrSession) session = lamp_new();
    const OrrAutomaton *automaton = get_automaton(session);
    OrrId ids[] = {get_id(automaton->states, 1), get_id(automaton->arcs, 0),
                   get_id(automaton->states, 0)};

    orr_session_select(session, ids, G_N_ELEMENTS(ids));
    orr_edit_delete(orr_session_begin(session, "Delete"), ids, 1, NULL);
    orr_session_commit(session);
    g_assert_cmpuint(orr_session_get_selection(session)->len, ==, 1);
    g_assert_true(orr_session_is_selected(session, ids[2]));
    finish(session);
}

int main(int argc, char **argv)
{
    g_setenv("GSETTINGS_BACKEND", "memory", TRUE);
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/session/verdicts", test_verdicts);
    g_test_add_func("/session/else-ear", test_an_else_ear_is_no_problem);
    g_test_add_func("/session/no-stale-verdict", test_no_handler_sees_a_stale_verdict);
    g_test_add_func("/session/late-answers", test_late_answers_are_dropped);
    g_test_add_func("/session/moving", test_moving_keeps_the_analysis);
    g_test_add_func("/session/formula-edit", test_a_formula_withdraws_only_its_own_verdict);
    g_test_add_func("/session/semantics", test_semantics_count);
    g_test_add_func("/session/errors", test_errors_leave_verdicts_unknown);
    g_test_add_func("/session/stop", test_stop_and_restart);
    g_test_add_func("/session/selection", test_what_is_deleted_leaves_the_selection);
    return g_test_run();
}
