#include "core/diagram/crowd.h"
#include "core/diagram/tidy.h"
#include "tests/support/fixtures.h"

#define N_STATES 63

/* State i leads to 2i + 1 and 2i + 2, and so is log2(i + 1) steps from the first. Further arcs
 * lead back, under long sums. */
static OrrDocument *make_crowd(guint seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    OrrDocument *document = orr_document_new();
    OrrAutomaton *automaton = orr_document_add_automaton(document, "M");
    OrrId ids[N_STATES];

    for (guint i = 0; i < N_STATES; i++) {
        g_autofree char *name = g_strdup_printf("s%u", i);

        ids[i] = orr_document_add_state(document, automaton, name)->id;
    }
    automaton->initial = ids[0];
    for (guint i = N_STATES - 1; i > 0; i--) {
        orr_document_add_arc(document, automaton, ids[i], ids[g_rand_int_range(random, 0, (int)i)],
                             "reset + abort + timeout + refuse + quit");
        orr_document_add_arc(document, automaton, ids[(i - 1) / 2], ids[i],
                             i % 2 ? "left" : "right");
    }
    g_assert_true(orr_document_place(document, NULL));
    return document;
}

static OrrRect get_pill(const OrrFrame *frame, guint state)
{
    return g_array_index(frame->states, OrrStateFigure, state).pill;
}

static void test_layers(void)
{
    for (guint seed = 0; seed < fixture_rounds(3); seed++) {
        g_autoptr(OrrDocument) document = make_crowd(seed);
        g_autoptr(OrrDiagram) diagram = orr_diagram_new(document);
        const OrrFrame *frame = orr_diagram_get_frame(diagram, 0);

        for (guint i = 0; i < N_STATES; i++) {
            for (guint j = 0; j < i; j++) {
                double ahead =
                    orr_rect_centre(get_pill(frame, i)).x - orr_rect_centre(get_pill(frame, j)).x;

                g_assert_cmpint(ahead > 1, ==, g_bit_storage(i + 1) > g_bit_storage(j + 1));
                g_assert_false(orr_rect_overlaps(get_pill(frame, i), get_pill(frame, j)));
            }
        }
        for (guint i = 0; i < frame->arcs->len; i++) {
            const OrrArcFigure *arc = &g_array_index(frame->arcs, OrrArcFigure, i);

            g_assert_cmpint(arc->minor, ==, arc->to < arc->from);
            g_assert_cmpint(arc->abridged, ==, arc->minor);
        }
    }
}

static void test_ring_is_no_strip(void)
{
    g_autoptr(OrrDocument) document = orr_document_new();
    OrrAutomaton *automaton = orr_document_add_automaton(document, "M");

    for (guint i = 0; i < N_STATES; i++)
        orr_document_add_state(document, automaton, "s");
    for (guint i = 0; i < N_STATES; i++)
        orr_document_add_arc(document, automaton, ((OrrState *)automaton->states->pdata[i])->id,
                             ((OrrState *)automaton->states->pdata[(i + 1) % N_STATES])->id, "1");
    orr_document_place(document, NULL);

    g_autoptr(OrrDiagram) diagram = orr_diagram_new(document);
    OrrRect bounds = orr_diagram_get_bounds(diagram);
    g_assert_cmpfloat(bounds.width, <, 5 * bounds.height);
}

static void test_sums(void)
{
    static const char *const sums[][2] = {
        {"a ∨ b ∨ c", NULL},
        {"reset ∨ abort ∨ timeout ∨ refuse ∨ quit", "reset ∨ abort ∨ 3 more"},
        {"ready ∧ (first ∨ second ∨ third) ∨ never", "ready ∧ (first ∨ second ∨ third) ∨ 1 more"},
        {"ready ∧ (first ∨ second ∨ third ∨ fourth)", NULL},
        {"first ∨ second ∨ third ∨ fourth ⇒ fifth", NULL},
    };

    for (guint i = 0; i < G_N_ELEMENTS(sums); i++) {
        g_autofree char *brief = orr_sum_dup_abridged(sums[i][0]);

        g_assert_cmpstr(brief, ==, sums[i][1]);
    }
}

static void test_focus(void)
{
    g_autoptr(OrrDocument) document = make_crowd(0);
    g_autoptr(OrrDiagram) diagram = orr_diagram_new(document);
    g_autoptr(OrrLooks) looks = orr_looks_new();
    const OrrFrame *frame = orr_diagram_get_frame(diagram, 0);

    orr_looks_add(looks, g_array_index(frame->states, OrrStateFigure, 5).id, ORR_LOOK_SELECTED);
    g_assert_cmpuint(orr_frame_find_focus(frame, looks), ==, 5);
    for (guint i = 0; i < frame->arcs->len; i++) {
        const OrrArcFigure *arc = &g_array_index(frame->arcs, OrrArcFigure, i);
        OrrProminence prominence = orr_arc_figure_get_prominence(arc, ORR_LOOK_PLAIN, 5);

        g_assert_cmpint(prominence == ORR_PROMINENCE_BROUGHT_OUT, ==, arc->from == 5);
        g_assert_cmpint(prominence == ORR_PROMINENCE_FADED, ==, arc->from != 5 && arc->to != 5);
        g_assert_cmpint(orr_arc_figure_get_prominence(arc, ORR_LOOK_ERROR, 5), >=,
                        ORR_PROMINENCE_PLAIN);
    }
    orr_looks_add(looks, g_array_index(frame->states, OrrStateFigure, 6).id, ORR_LOOK_SELECTED);
    g_assert_cmpuint(orr_frame_find_focus(frame, looks), ==, ORR_NO_FOCUS);
}

static void test_small_drawing_is_left_alone(void)
{
    g_autoptr(OrrDocument) document = fixture_example("client-server");
    g_autoptr(OrrDiagram) diagram = orr_diagram_new(document);
    g_autoptr(OrrLooks) looks = orr_looks_new();
    const OrrFrame *frame = orr_diagram_get_frame(diagram, 0);

    orr_looks_add(looks, g_array_index(frame->states, OrrStateFigure, 0).id, ORR_LOOK_SELECTED);
    g_assert_cmpuint(orr_frame_find_focus(frame, looks), ==, ORR_NO_FOCUS);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/crowd/layers", test_layers);
    g_test_add_func("/crowd/ring-is-no-strip", test_ring_is_no_strip);
    g_test_add_func("/crowd/sums", test_sums);
    g_test_add_func("/crowd/focus", test_focus);
    g_test_add_func("/crowd/small-drawing-is-left-alone", test_small_drawing_is_left_alone);
    return g_test_run();
}
