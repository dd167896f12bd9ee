#include "core/diagram/excerpt.h"
#include "tests/support/fixtures.h"

enum {
    N_STATES = 20
};

/* A ring, from whose first state an arc leads to every other. */
static OrrDocument *ring_new(void)
{
    g_autoptr(GString) xml = g_string_new("<csm version='1'><automaton name='A' initial='s0'>");

    for (int i = 0; i < N_STATES; i++)
        g_string_append_printf(xml, "<state name='s%d' x='%d' y='0'/>", i, 200 * i);
    for (int i = 1; i < N_STATES; i++)
        g_string_append_printf(xml,
                               "<arc from='s%d' to='s%d' guard='go'/>"
                               "<arc from='s0' to='s%d' guard='jump'/>",
                               i, (i + 1) % N_STATES, i);
    return fixture_read(g_string_append(xml, "</automaton></csm>")->str);
}

static OrrId get_state(const OrrDocument *document, guint index)
{
    const OrrAutomaton *automaton = document->automata->pdata[0];

    return ((const OrrState *)automaton->states->pdata[index])->id;
}

static void test_ways_out(void)
{
    g_autoptr(OrrDocument) document = ring_new();
    g_autoptr(OrrLooks) looks = orr_looks_new();
    const OrrAutomaton *whole = document->automata->pdata[0];

    orr_looks_add(looks, get_state(document, 2), ORR_LOOK_LIT);
    orr_looks_add(looks, ((const OrrArc *)whole->arcs->pdata[0])->id, ORR_LOOK_LIT);

    g_autoptr(OrrDocument) excerpt = orr_excerpt_new(document, looks);
    g_autoptr(OrrDiagram) diagram = orr_diagram_new(excerpt);
    const OrrFrame *frame = orr_diagram_get_frame(diagram, 0);
    const OrrStateFigure *states = (const OrrStateFigure *)frame->states->data;

    g_assert_cmpuint(frame->states->len, ==, 3);
    g_assert_cmpuint(frame->arcs->len, ==, 2);
    for (guint i = 0; i < 3; i++) {
        g_assert_cmpuint(states[i].id, ==, get_state(document, i + 1));
        g_assert_false(orr_rect_overlaps(states[i].pill, states[(i + 1) % 3].pill));
    }
    g_assert_cmpfloat(frame->tight.width, <, 260);
    g_assert_cmpuint(whole->states->len, ==, N_STATES);
}

static void test_declined(void)
{
    g_autoptr(OrrDocument) document = ring_new();
    g_autoptr(OrrLooks) looks = orr_looks_new();

    g_assert_null(orr_excerpt_new(document, looks));
    orr_looks_add(looks, get_state(document, 0), ORR_LOOK_LIT);
    g_assert_null(orr_excerpt_new(document, looks));
    orr_looks_remove(looks, ORR_LOOK_LIT);
    orr_looks_add(looks, get_state(document, 3), ORR_LOOK_LIT);
    orr_looks_add(looks, get_state(document, 7), ORR_LOOK_LIT);
    g_assert_null(orr_excerpt_new(document, looks));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/excerpt/ways-out", test_ways_out);
    g_test_add_func("/excerpt/declined", test_declined);
    return g_test_run();
}
