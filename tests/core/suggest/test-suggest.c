#include "tests/core/suggest/slips.h"
#include "tests/support/fixtures.h"

#include "core/suggest/rewrites.h"

/* Looks for what would make the first property true. */
static OrrFindings *mend(const OrrDocument *document)
{
    OrrRepairTask task = slip_get_task(document, document->properties->pdata[0]);

    task.goal.holds = TRUE;
    return orr_suggest(&task, NULL, NULL);
}

static const OrrSuggestion *get_nth(const OrrFindings *findings, guint i)
{
    g_assert_cmpuint(findings->suggestions->len, >, i);
    return findings->suggestions->pdata[i];
}

static void assert_first(const char *xml, const char *text)
{
    g_autoptr(OrrDocument) document = fixture_read(xml);
    g_autoptr(OrrFindings) findings = mend(document);

    g_assert_cmpstr(get_nth(findings, 0)->text, ==, text);
    orr_suggestion_apply(get_nth(findings, 0), document, NULL);
    g_assert_null(slip_find_broken(document));
}

static void test_lost_call(void)
{
    g_autoptr(OrrDocument) document = fixture_example("client-server");
    g_autoptr(OrrFindings) findings = mend(document);
    const OrrSuggestion *waiting = get_nth(findings, 1);

    g_assert_cmpstr(get_nth(findings, 0)->text, ==, "Have CLIENT go on emitting call in wait");
    g_assert_cmpstr(waiting->text, ==, "Keep CLIENT in req until SERVER is in serve");
    g_assert_true(waiting->needs_fairness);
    g_assert_nonnull(strstr(waiting->notes, "“waiting can be for ever” then no longer holds."));
    g_assert_cmpstr(waiting->turn_off_text, ==,
                    "The failing run turns off in step 1, where CLIENT now stays in req.");

    g_autoptr(GPtrArray) problems = orr_problems_new();
    orr_suggestion_apply(waiting, document, NULL);
    g_autoptr(OrrSystem) system = orr_system_new(document, NULL, problems);
    g_assert_nonnull(system);
    g_assert_cmpuint(problems->len, ==, 0);
    g_assert_null(slip_find_broken(document));
}

static void test_mutual_exclusion(void)
{
    g_autoptr(OrrDocument) document = fixture_example("mutex-faulty");
    g_autoptr(OrrFindings) findings = mend(document);
    g_autoptr(OrrFindings) again = mend(document);

    g_assert_cmpstr(get_nth(findings, 0)->text, ==,
                    "Let P1 go from wait to use only if P2 is in idle");
    g_assert_false(get_nth(findings, 0)->needs_fairness);
    g_assert_cmpuint(findings->n_results[ORR_TRIAL_REPLAYED], >, 0);
    g_assert_cmpmem(again->n_results, sizeof again->n_results, findings->n_results,
                    sizeof findings->n_results);
    for (guint i = 0; i < findings->suggestions->len; i++)
        g_assert_cmpstr(get_nth(again, i)->text, ==, get_nth(findings, i)->text);
}

static void test_timer(void)
{
    assert_first("<csm version='2'><constant name='T' value='3'/>"
                 "<automaton name='GATE' initial='closing'><state name='closing'/>"
                 "<state name='closed'/><arc from='closing' to='closed' guard='after(T + 1)'/>"
                 "</automaton>"
                 "<property semantics='ctl'>AX AX AX GATE.closed * AX AX GATE.closing</property>"
                 "</csm>",
                 "Guard the arc closing → closed of GATE by “after(T)” instead of “after(T + 1)”");
}

static void test_comparison(void)
{
    assert_first("<csm version='2'><variable name='n' from='0' to='9'/>"
                 "<automaton name='A' initial='q'><state name='q'/>"
                 "<arc from='q' to='q' guard='n &lt;= 3' do='n := n + 1'/></automaton>"
                 "<property>AG n &lt;= 3 * EF n = 3</property></csm>",
                 "Guard the arc q → q of A by “n <= 2” instead of “n <= 3”");
}

static void test_family(void)
{
    assert_first(
        "<csm version='2'><variable name='taken' from='0' to='1'/>"
        "<automaton name='P' index='i' from='1' to='3' interleaved='true' initial='out'>"
        "<state name='out'/><state name='inside'/>"
        "<arc from='out' to='inside' guard='!taken'/><arc from='out' to='out' guard='else'/>"
        "<arc from='inside' to='out' guard='1' do='taken := 0'/></automaton>"
        "<property>AG !(P[1].inside * P[3].inside)</property></csm>",
        "Do “taken := 1” on the arc out → inside of P[i]");
}

/* The fix must also keep a property of LTL, which holds only under declared fairness. */
static void test_forgotten_turn(void)
{
    g_autoptr(OrrDocument) document = fixture_example("peterson");
    const GPtrArray *arcs = orr_document_edit_automaton(document, 0)->arcs;

    for (guint i = 0; i < arcs->len; i++)
        g_clear_pointer(&((OrrArc *)arcs->pdata[i])->assignments, g_free);
    OrrRepairTask task = slip_get_task(document, document->properties->pdata[0]);
    g_autoptr(OrrFindings) findings = orr_suggest(&task, NULL, NULL);
    orr_suggestion_apply(get_nth(findings, 0), document, NULL);
    g_assert_null(slip_find_broken(document));
    g_assert_cmpstr(get_nth(findings, 0)->text, ==,
                    "Do “turn := 1 - i” on the arc yield → wait of P[i]");
}

#define CLOCK(name)                                                                                \
    "<automaton name='" name "' initial='a'><state name='a'/><state name='b'/>"                    \
    "<arc from='a' to='b' guard='after(3)'/><arc from='b' to='a' guard='1'/></automaton>"

static void test_pair(void)
{
    g_autoptr(OrrDocument) document = fixture_read("<csm version='2'>" CLOCK("L") CLOCK(
        "M") "<property semantics='ctl'>AX (L.a * M.a) * AX AX (L.b * M.b)</property></csm>");
    g_autoptr(OrrFindings) findings = mend(document);

    g_assert_cmpstr(get_nth(findings, 0)->text, ==,
                    "Guard the arc a → b of L by “after(2)” instead of “after(3)”, and guard the "
                    "arc a → b of M by “after(2)” instead of “after(3)”");
}

static void cancel_once_found(const OrrFindings *findings, double fraction, gpointer cancellable)
{
    if (findings->suggestions->len > 0)
        g_cancellable_cancel(cancellable);
}

/* No single edit will do, and most that seem to get somewhere only stop the trains. */
static void test_level_crossing(void)
{
    g_autoptr(OrrDocument) document = fixture_example("level-crossing");
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    OrrRepairTask task = slip_get_task(document, document->properties->pdata[0]);

    task.goal.holds = TRUE;
    task.cancellable = cancellable;
    g_autoptr(OrrFindings) findings = orr_suggest(&task, cancel_once_found, cancellable);
    g_assert_true(
        g_str_has_prefix(get_nth(findings, 0)->text,
                         "Let TRAIN[i] go from near to cross only if GATE is in closed, and"));
}

/* Each of these could be mended, but only by a trick. */
static void test_no_cheating(void)
{
    static const char *const formulas[] = {"AG !A.bad", "AG (A.bad => 0)", "AG (A.bad => AG A.bad)",
                                           "EF terminal", "AG (sign => 0)"};

    for (gsize i = 0; i < G_N_ELEMENTS(formulas); i++) {
        g_autofree char *xml = g_strdup_printf(
            "<csm version='1'><automaton name='A' initial='good'>"
            "<state name='good'/><state name='bad' emits='sign'/>"
            "<arc from='good' to='bad' guard='1'/><arc from='bad' to='good' guard='1'/>"
            "</automaton><property>%s</property></csm>",
            formulas[i]);
        g_autoptr(OrrDocument) document = fixture_read(xml);
        g_autoptr(OrrFindings) findings = mend(document);
        g_assert_cmpuint(findings->suggestions->len, ==, 0);
        g_assert_cmpint(findings->stop, ==, ORR_STOP_NONE);
        g_assert_cmpuint(findings->n_pairs, >, 0);
    }
}

static void test_account(void)
{
    g_autoptr(OrrDocument) document = fixture_read(
        "<csm version='1'><automaton name='A' initial='a'><state name='a'/><state name='b'/>"
        "<arc from='a' to='b' guard='1'/><arc from='b' to='a' guard='1'/></automaton>"
        "<property>AX A.a</property><property name='it moves'>AX A.b</property></csm>");
    g_autoptr(OrrFindings) findings = mend(document);
    g_autofree char *account = orr_findings_dup_account(findings, document);

    g_assert_cmpuint(findings->suggestions->len, ==, 0);
    g_assert_nonnull(strstr(account, "“it moves”"));
    g_assert_true(g_str_has_suffix(account, "The failure depends on the arc A: a → b."));
}

static void test_stops(void)
{
    g_autoptr(OrrDocument) document = fixture_example("mutex-faulty");
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    OrrRepairTask task = slip_get_task(document, document->properties->pdata[0]);

    g_autoptr(OrrFindings) needless = orr_suggest(&task, NULL, NULL);
    g_assert_true(needless->met);

    task.goal.holds = TRUE;
    task.cancellable = cancellable;
    g_autoptr(OrrFindings) early = orr_suggest(&task, cancel_once_found, cancellable);
    g_assert_cmpint(early->stop, ==, ORR_STOP_CANCELLED);
    g_assert_cmpuint(early->suggestions->len, ==, 1);

    task.cancellable = NULL;
    task.limits.max_states = 3;
    g_autoptr(OrrFindings) cramped = orr_suggest(&task, NULL, NULL);
    g_assert_cmpint(cramped->stop, ==, ORR_STOP_STATES);
    g_assert_false(cramped->met);
    g_assert_cmpuint(cramped->suggestions->len, ==, 0);
}

static void test_shifts(void)
{
    static const char *const cases[][2] = {
        {"2", "3"}, {"N", "N + 1"}, {"N - 1", "N"}, {"N - 3", "N - 2"}, {"2 * N", "2 * N + 1"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *shifted = orr_rewrite_shift(cases[i][0], 1);
        g_assert_cmpstr(shifted, ==, cases[i][1]);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/suggest/lost-call", test_lost_call);
    g_test_add_func("/suggest/mutual-exclusion", test_mutual_exclusion);
    g_test_add_func("/suggest/timer", test_timer);
    g_test_add_func("/suggest/comparison", test_comparison);
    g_test_add_func("/suggest/family", test_family);
    g_test_add_func("/suggest/forgotten-turn", test_forgotten_turn);
    g_test_add_func("/suggest/pair", test_pair);
    g_test_add_func("/suggest/level-crossing", test_level_crossing);
    g_test_add_func("/suggest/no-cheating", test_no_cheating);
    g_test_add_func("/suggest/account", test_account);
    g_test_add_func("/suggest/stops", test_stops);
    g_test_add_func("/suggest/shifts", test_shifts);
    return g_test_run();
}
