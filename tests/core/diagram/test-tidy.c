#include "core/diagram/diagram.h"
#include "core/diagram/tidy.h"
#include "tests/support/fixtures.h"

static OrrAutomaton *add_cycle(OrrDocument *document, guint n_states)
{
    OrrAutomaton *automaton = orr_document_add_automaton(document, "CYCLE");

    for (guint i = 0; i < n_states; i++) {
        g_autofree char *name = g_strdup_printf("s%u", i);

        orr_document_add_state(document, automaton, name);
    }
    for (guint i = 0; i < n_states; i++)
        orr_document_add_arc(document, automaton, ((OrrState *)automaton->states->pdata[i])->id,
                             ((OrrState *)automaton->states->pdata[(i + 1) % n_states])->id, "go");
    return automaton;
}

static OrrState *get_state(const OrrDocument *document, guint automaton, guint state)
{
    return ((OrrAutomaton *)document->automata->pdata[automaton])->states->pdata[state];
}

static void assert_readable(const OrrDocument *document)
{
    g_autoptr(OrrDiagram) diagram = orr_diagram_new(document);
    const GArray *notes = orr_diagram_get_notes(diagram);

    g_assert_false(orr_document_has_unplaced(document));
    for (guint i = 0; i < orr_diagram_get_n_frames(diagram); i++) {
        const OrrFrame *frame = orr_diagram_get_frame(diagram, i);
        const OrrStateFigure *states = (const OrrStateFigure *)frame->states->data;

        for (guint j = 0; j < i; j++)
            g_assert_false(orr_rect_overlaps(frame->box, orr_diagram_get_frame(diagram, j)->box));
        for (guint j = 0; j < notes->len; j++)
            g_assert_false(
                orr_rect_overlaps(frame->box, g_array_index(notes, OrrNoteFigure, j).box));
        for (guint j = 0; j < frame->states->len; j++)
            for (guint k = 0; k < j; k++)
                g_assert_false(orr_rect_overlaps(states[j].pill, states[k].pill));
    }
}

static void test_place(void)
{
    g_autoptr(OrrDocument) document = fixture_example("client-server");
    OrrPoint before = get_state(document, 0, 0)->position;

    g_assert_false(orr_document_has_unplaced(document));
    orr_document_add_state(document, orr_document_edit_automaton(document, 0), "late");
    orr_document_add_note(document, add_cycle(document, 4), "Goes round.");
    add_cycle(document, 4);
    add_cycle(document, 0);
    orr_document_add_note(document, NULL, "About the whole system.");
    g_assert_true(orr_document_has_unplaced(document));

    g_assert_true(orr_document_place(document, NULL));
    assert_readable(document);
    g_assert_cmpfloat(orr_point_distance(before, get_state(document, 0, 0)->position), ==, 0);
}

static void test_place_roughly(void)
{
    g_autoptr(OrrDocument) document = orr_document_new();

    orr_document_add_note(document, add_cycle(document, 8), "Goes round.");
    add_cycle(document, 2);
    add_cycle(document, 0);
    orr_document_add_note(document, NULL, "About the whole system.");
    orr_document_place_roughly(document);
    assert_readable(document);
}

static void test_tidy_all(void)
{
    g_autoptr(OrrDocument) document = fixture_example("client-server");

    g_assert_true(orr_document_tidy(document, ORR_NO_ID, NULL));
    assert_readable(document);

    g_autoptr(OrrDocument) again = orr_document_copy(document);
    g_assert_true(orr_document_tidy(again, ORR_NO_ID, NULL));
    g_assert_true(orr_document_equal(document, again));
}

static void test_room_for_implied_ears(void)
{
    g_autoptr(OrrDocument) document = orr_document_new();

    for (guint i = 0; i < 6; i++) {
        OrrAutomaton *automaton = add_cycle(document, 2);

        automaton->name[0] = (char)('A' + i);
        automaton->initial = get_state(document, i, 0)->id;
    }
    g_assert_true(orr_document_tidy(document, ORR_NO_ID, NULL));

    g_autoptr(OrrDiagram) diagram = fixture_diagram(document);
    for (guint i = 0; i < orr_diagram_get_n_frames(diagram); i++)
        for (guint j = 0; j < i; j++)
            g_assert_false(
                orr_rect_overlaps(orr_rect_grow(orr_diagram_get_frame(diagram, i)->box, 20),
                                  orr_diagram_get_frame(diagram, j)->box));
}

static void test_tidy_one_makes_room(void)
{
    g_autoptr(OrrDocument) document = orr_document_new();
    const OrrPoint places[] = {{0, 0}, {400, 0}, {0, 5000}};

    for (guint i = 0; i < G_N_ELEMENTS(places); i++) {
        OrrAutomaton *automaton = add_cycle(document, i == 0 ? 9 : 1);

        for (guint j = 0; j < automaton->states->len; j++) {
            get_state(document, i, j)->placed = TRUE;
            get_state(document, i, j)->position = places[i];
        }
    }
    g_assert_true(
        orr_document_tidy(document, ((OrrAutomaton *)document->automata->pdata[0])->id, NULL));
    assert_readable(document);
    g_assert_cmpfloat(orr_point_distance(get_state(document, 2, 0)->position, places[2]), ==, 0);
}

/* With a tail, the cycle does not pass through every state. */
static void assert_cycle_is_open(guint n_states, gboolean with_tail)
{
    g_autoptr(OrrDocument) document = orr_document_new();
    OrrAutomaton *automaton = add_cycle(document, n_states);
    double area = 0, length = 0;

    if (with_tail)
        orr_document_add_arc(document, automaton,
                             orr_document_add_state(document, automaton, "start")->id,
                             get_state(document, 0, 0)->id, "1");
    g_assert_true(orr_document_tidy(document, ORR_NO_ID, NULL));
    assert_readable(document);
    for (guint i = 0; i < n_states; i++) {
        OrrPoint from = get_state(document, 0, i)->position;
        OrrPoint to = get_state(document, 0, (i + 1) % n_states)->position;

        area += (from.x * to.y - to.x * from.y) / 2;
        length += orr_point_distance(from, to);
    }
    /* This share is 1 for a circle, 0.6 for the best triangle, and 0 for a strip. */
    g_assert_cmpfloat(4 * G_PI * fabs(area) / (length * length), >, 0.5);
}

static void test_cycles_are_open(void)
{
    for (guint n_states = 3; n_states <= 10; n_states++) {
        assert_cycle_is_open(n_states, FALSE);
        assert_cycle_is_open(n_states, TRUE);
    }
}

static void assert_in_line_or_apart(double start, double length, double other_start,
                                    double other_length)
{
    if (start < other_start + other_length && other_start < start + length)
        g_assert_cmpfloat_with_epsilon(start, other_start, 0.01);
}

static void test_frames_line_up(void)
{
    g_autoptr(OrrDocument) document = orr_document_new();

    for (guint i = 0; i < 8; i++) {
        OrrAutomaton *automaton = add_cycle(document, 2 + i * 3 % 4);

        automaton->name[0] = (char)('A' + i);
        automaton->initial = get_state(document, i, 0)->id;
    }
    g_assert_true(orr_document_tidy(document, ORR_NO_ID, NULL));

    g_autoptr(OrrDiagram) diagram = fixture_diagram(document);
    orr_diagram_set_roomy(diagram, TRUE);
    for (guint i = 0; i < orr_diagram_get_n_frames(diagram); i++) {
        for (guint j = 0; j < i; j++) {
            OrrRect a = orr_diagram_get_frame(diagram, i)->box;
            OrrRect b = orr_diagram_get_frame(diagram, j)->box;

            assert_in_line_or_apart(a.x, a.width, b.x, b.width);
            assert_in_line_or_apart(a.y, a.height, b.y, b.height);
        }
    }
}

static void test_many_states(void)
{
    g_autoptr(OrrDocument) document = orr_document_new();
    const guint n_states = 20000;

    add_cycle(document, n_states);
    g_assert_true(orr_document_place(document, NULL));
    for (guint i = 1; i < n_states; i++) {
        double step = orr_point_distance(get_state(document, 0, i - 1)->position,
                                         get_state(document, 0, i)->position);

        g_assert_true(step > 90 && step < 300);
    }
}

static void test_cancel(void)
{
    g_autoptr(OrrDocument) document = fixture_example("client-server");
    g_autoptr(GCancellable) cancellable = g_cancellable_new();

    g_cancellable_cancel(cancellable);
    g_assert_false(orr_document_tidy(document, ORR_NO_ID, cancellable));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/tidy/place", test_place);
    g_test_add_func("/tidy/place-roughly", test_place_roughly);
    g_test_add_func("/tidy/all", test_tidy_all);
    g_test_add_func("/tidy/room-for-implied-ears", test_room_for_implied_ears);
    g_test_add_func("/tidy/one-makes-room", test_tidy_one_makes_room);
    g_test_add_func("/tidy/cycles-are-open", test_cycles_are_open);
    g_test_add_func("/tidy/frames-line-up", test_frames_line_up);
    g_test_add_func("/tidy/many-states", test_many_states);
    g_test_add_func("/tidy/cancel", test_cancel);
    return g_test_run();
}
