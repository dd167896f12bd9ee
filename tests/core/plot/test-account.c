#include "core/debugger/view-state.h"
#include "core/explain/account/columns.h"
#include "core/explain/account/words.h"
#include "core/explain/formula-text.h"
#include "tests/core/plot/traced.h"
#include "tests/support/fixtures.h"

#define CROSSING "tests/core/plot/crossing.csm"
#define TIMED "data/examples/level-crossing.csm"
#define PARK "tests/core/plot/car-park.csm"
#define LOCK "tests/core/plot/canal-lock.csm"
#define DEPOT "tests/core/plot/drone-depot.csm"
#define BANK "tests/core/plot/bank.csm"
#define UPLOAD "tests/core/plot/upload.csm"

static void assert_has(const char *text, const char *piece)
{
    if (!strstr(text, piece))
        g_error("“%s” is missing from: %s", piece, text);
}

static char *dup_rows(const OrrAccount *account)
{
    g_autoptr(GArray) rows = orr_account_dup_rows(account, FALSE, NULL);
    GString *names = g_string_new(NULL);

    for (guint i = 0; i < rows->len; i++)
        g_string_append_printf(names, "%s%s", i > 0 ? " " : "",
                               orr_account_get_row(account, g_array_index(rows, guint, i))->name);
    return g_string_free(names, FALSE);
}

static char *dup_why(const OrrAccount *account, const char *name, guint step)
{
    guint row = 0;

    while (!g_str_equal(orr_account_get_row(account, row)->name, name))
        row++;
    return orr_account_dup_why(account, (OrrCursor){step, row});
}

static void test_names_the_cause(void)
{
    static const char *const cases[][5] = {
        {CROSSING, "no train", "At step 2, TRAIN1 emits on1 while GATE is in open, not in closed.",
         "at step 1 CTRL, in idle, does not emit lower", "TRAIN1 on1 GATE CTRL come1"},
        {CROSSING, "the gate always", "From step 3 on, GATE never gets back to open.",
         "CTRL emits raise at step 3, but it is lost: GATE is in c1",
         "TRAIN1 GATE CTRL raise come1"},
        {"data/examples/client-server.csm", "every call",
         "At step 1, CLIENT emits call, but then resp never comes.",
         "it is lost: SERVER goes to servX instead", "CLIENT call SERVER resp x"},
        {TIMED, "trains cross", "while GATE is in closing, not in closed.",
         ("GATE waits in closing for “after(CLOSING)”, but at step 3 GATE has been in closing for "
          "only 1 of 3 steps."),
         "GATE CONTROL"},
        {"data/examples/traffic-lights.csm", "even in endless",
         "From step 1 on, main_go never comes again.", "SIDE waits in green for",
         "MAIN main_go SIDE car"},
        {"data/examples/client-server.csm", "the system can always",
         "“in init” can never come true.",
         "SERVER goes from idle to servX, as at step 0 the input x is on.", "CLIENT SERVER x"},
        {"data/examples/lift.csm", "the top floor is", "the input press[3] is on, but then",
         "this repeats for ever: CABIN goes from still to", "CABIN floor"},
        {"data/examples/semaphore.csm", "nobody starves", "but then P[1] never gets to critical.",
         "taken = 1 (set by P[2])", "P[1] P[2] taken turn"},
        {PARK, "never too full", "cars = 3 (set by GATE[2]) and CAP = 2.", "GATE[2] was set off",
         "GATE[1] GATE[2] cars"},
        {PARK, "every car", "At step 4, the input car[1] is on, but then",
         "but at step 4 cars = 2 (set by GATE[1]) and CAP = 2.", "GATE[2] EXIT cars"},
        {BANK, "no deposit", "balance = 2", "It sets balance = 2 from TELLER[1].tmp = 1.",
         "TELLER[1] TELLER[1].tmp"},
        {BANK, "Alice", "ALICE never gets to both.",
         "(set by BOB). BOB waits in hasB for “lockA = 0”, but at step", "lockA lockB"},
        {UPLOAD, "acked within", "by the deadline at step 21",
         "as at step 2 the input dropUp is on. So it does not emit dataIn", "UPLINK GATEWAY"},
        {UPLOAD, "clean link", "At step 28, SENSOR emits data; by the deadline at step 36",
         "dataIn at step 30, but it is lost: GATEWAY is in flush", "UPLINK dataIn"},
        {UPLOAD, "never gives up", "SENSOR emits giveup.", "UPLINK goes from carry to empty",
         "dropUp"},
        {DEPOT, "requests are served", "DRONE[2] never gets back to docked.",
         "CHARGER emits call_service at step 27, but it is lost: MECHANIC",
         "call_service MECHANIC"},
        {LOCK, "the high gate",
         "At step 30, HIGH_GATE leaves shut for opening while WATER, in w16, does not emit high.",
         "and that by timeout from TIMER at step 28",
         "BOAT KEEPER LOW_GATE HIGH_GATE LIGHT VALVE WATER high TIMER arrive"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(OrrStudy) study = traced_property(cases[i][0], cases[i][1]);
        g_autofree char *headline = orr_study_dup_headline(study);
        g_autofree char *cause = orr_account_dup_cause(study->account);
        g_autofree char *rows = dup_rows(study->account);

        assert_has(headline, cases[i][2]);
        assert_has(cause, cases[i][3]);
        assert_has(rows, cases[i][4]);
    }
}

static void test_reads_ltl(void)
{
    static const char *const cases[][2] = {
        {"G (GATE.closing => F[<=2] GATE.closed)", "GATE is in closing, not in closed."},
        {"G (lower => (!occupied U GATE.closed))", "CONTROL emits lower; at step"},
        {"G (raise => X GATE.open)", "CONTROL emits raise; at step"},
        {"F G GATE.open", ", and again in every round, GATE"},
        {"F lower", "From step 0 on, lower never comes."},
        {"raise R !lower", "CONTROL emits lower."},
    };
    g_autoptr(OrrStudy) first = traced_property(TIMED, "trains cross");

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(OrrStudy) study = traced_formula(orr_scope_get_drawn(first->topic->system->scope),
                                                   cases[i][0], ORR_SEMANTICS_LTL);
        g_autofree char *headline = orr_study_dup_headline(study);

        assert_has(headline, cases[i][1]);
    }
}

static void test_labels_ltl(void)
{
    g_autoptr(OrrStudy) study = traced_property("data/examples/lift.csm", "the top floor is");
    const OrrFormula *root = study->topic->node;
    g_autofree char *always = orr_formula_text_dup_label(root);
    g_autofree char *eventually = orr_formula_text_dup_label(root->operands[0]->operands[1]);

    g_assert_cmpstr(always, ==, "G");
    g_assert_cmpstr(eventually, ==, "F");

    g_autoptr(OrrStudy) park = traced_property(PARK, "every car");
    g_autofree char *flat = orr_formula_text_dup_label(park->topic->node->operands[0]->operands[1]);

    g_assert_cmpstr(flat, ==, "F up[1]");
}

static void test_answers_why(void)
{
    static const struct {
        const char *row;
        guint step;
        const char *answer;
    } cases[] = {
        {"GATE", 0, "GATE starts in open."},
        {"GATE", 2, "GATE waits in open for “lower”, but at step 1 CTRL, in idle, does not emit"},
        {"GATE", 3, "GATE goes from open to c1, as at step 2 CTRL emits lower."},
        {"GATE", 4, "GATE goes from c1 to c2, as it always does."},
        {"CTRL", 3, "as at step 2 TRAIN1 emits on1."},
        {"raise", 3, "but it is lost"},
        {"come1", 0, "the input come1 is on. TRAIN1 goes from far to near"},
    };
    g_autoptr(OrrStudy) study = traced_property(CROSSING, "the gate always");

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *why = dup_why(study->account, cases[i].row, cases[i].step);

        assert_has(why, cases[i].answer);
    }
}

/* The lock's signals stay on until they are answered, or are heard at once. */
static void test_loses_only_pulses(void)
{
    g_autoptr(OrrStudy) study = traced_property(LOCK, "the high gate");
    const GArray *messages = study->account->messages;

    g_assert_cmpuint(messages->len, >, 15);
    for (guint i = 0; i < messages->len; i++)
        g_assert_false(g_array_index(messages, OrrMessage, i).lost);
}

static void test_folds_a_count(void)
{
    g_autoptr(OrrStudy) study = traced_property(LOCK, "the high gate");
    g_autofree char *text = orr_study_dup_text(study, FALSE);
    g_autofree char *full = orr_study_dup_text(study, TRUE);

    assert_has(text, "× 12");
    assert_has(text, "w2…w13");
    assert_has(text, "Steps 16 to 27 only pass the time.");
    assert_has(text, "Not shown: BELL, LAMP and dusk");
    g_assert_null(strstr(text, "BELL goes"));
    g_assert_null(strstr(text, "because all its parts are"));
    assert_has(full, "BELL goes");
    assert_has(full, "because all its parts are");
}

static void test_quotes_what_decided(void)
{
    g_autoptr(OrrDocument) document = fixture_read(
        "<csm version='1'><automaton name='A' initial='a'><state name='a' emits='third'/>"
        "<state name='b' emits='first second fourth'/></automaton>"
        "<automaton name='B' initial='a'><state name='a'/><state name='b'/>"
        "<arc from='a' to='b' guard='first * second + third * !fourth + second * fourth'/>"
        "</automaton></csm>");
    g_autoptr(OrrStudy) study = traced_formula(document, "AG !B.b", ORR_SEMANTICS_QSCTL);
    g_autofree char *text = orr_study_dup_text(study, FALSE);

    assert_has(text, "On “third ∧ ¬fourth …”, B goes from a to b.");
}

static void test_trace_and_reasons_are_linked(void)
{
    g_autoptr(OrrPlayer) player = orr_player_new(traced_property(CROSSING, "the gate always"));

    orr_player_set_track(player, ORR_TRACK_EVIDENCE);
    g_assert_cmpuint(orr_player_get_cursor(player).step, ==, 3);
    orr_player_stride(player, ORR_STRIDE_INTO);
    g_assert_cmpuint(orr_player_get_cursor(player).step, ==, 1);

    orr_player_point(player, (OrrCursor){5, ORR_NOT_FOUND});
    assert_has(orr_player_get_sentence(player)->text, "Step 5 leads");

    g_autoptr(OrrViewState) view = orr_view_state_new(player);
    g_assert_cmpuint(orr_study_find_step(player->study, view->scene->current), ==, 5);
    assert_has(view->cause, "GATE goes from c2 to c3");

    orr_player_set_full(player, TRUE);
    assert_has(orr_player_get_sentence(player)->text, "Step 5 leads");
}

static void assert_filled(char *text)
{
    g_assert_true(g_utf8_validate(text, -1, NULL));
    if (g_regex_match_simple("\\{[a-z]{4,}\\}", text, 0, 0))
        g_error("A place is left open in: %s", text);
    g_free(text);
}

static void assert_columns_cover(const OrrAccount *account, guint reach)
{
    g_autoptr(GArray) rows = orr_account_dup_rows(account, FALSE, NULL);
    g_autoptr(GArray) columns = orr_account_dup_columns(account, rows, TRUE, reach);
    guint next = 0;

    for (guint i = 0; i < columns->len; i++) {
        OrrColumn column = g_array_index(columns, OrrColumn, i);

        g_assert_cmpuint(column.first, ==, next);
        for (; next <= column.last; next++)
            g_assert_true(
                column.first == column.last ||
                (!orr_account_find_landmark(account, next) && account->trace->loop != (int)next));
    }
    g_assert_cmpuint(next, ==, account->trace->n_steps);
}

/* The facts are checked by a second route: in the trace itself. */
static void assert_is_true(const OrrStudy *study)
{
    const OrrAccount *account = study->account;

    for (guint i = 0; i < account->facts->len; i++) {
        OrrFact fact = g_array_index(account->facts, OrrFact, i);
        const guint *slots = orr_trace_get_slots(study->trace, fact.step);

        if (fact.atom->op == ORR_OP_LOCAL)
            g_assert_cmpint(slots[fact.atom->index] == fact.atom->local, ==, fact.holds);
        if (fact.atom->op == ORR_OP_COMPARE)
            g_assert_cmpint(orr_formula_test(fact.atom, slots), ==, fact.holds);
        if (fact.atom->op == ORR_OP_SIGNAL)
            g_assert_cmpint(orr_system_emits(study->trace->system, slots, fact.atom->index), ==,
                            fact.holds);
    }
    for (guint i = 0; i < study->story->len; i++) {
        const OrrSentence *sentence = study->story->pdata[i];

        if (sentence->step != ORR_NOT_FOUND && sentence->kind != ORR_SENTENCE_TRAP)
            g_assert_cmpuint(orr_study_get_state(study, sentence->step), ==, sentence->state);
    }
}

static void test_random(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(15);
    guint n_accounts = 0;

    for (guint round = 0; round < fixture_rounds(600); round++) {
        g_autoptr(OrrStudy) study = traced_at_random(rand);
        const OrrAccount *account = study->account;

        assert_filled(orr_study_dup_text(study, round % 2));
        if (!account)
            continue;
        n_accounts++;
        assert_is_true(study);
        assert_columns_cover(account, round % 3 ? ORR_ANY_DISTANCE : 1);
        for (guint step = 0; step < study->trace->n_steps; step++)
            for (guint row = 0; row < account->rows->len; row++)
                assert_filled(orr_account_dup_why(account, (OrrCursor){step, row}));
    }
    g_assert_cmpuint(n_accounts, >, 50);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/account/names-the-cause", test_names_the_cause);
    g_test_add_func("/account/reads-ltl", test_reads_ltl);
    g_test_add_func("/account/labels-ltl", test_labels_ltl);
    g_test_add_func("/account/answers-why", test_answers_why);
    g_test_add_func("/account/loses-only-pulses", test_loses_only_pulses);
    g_test_add_func("/account/folds-a-count", test_folds_a_count);
    g_test_add_func("/account/quotes-what-decided", test_quotes_what_decided);
    g_test_add_func("/account/trace-and-reasons-are-linked", test_trace_and_reasons_are_linked);
    g_test_add_func("/account/random", test_random);
    return g_test_run();
}
