#include "core/diagram/align.h"
#include "tests/support/fixtures.h"

static OrrDocument *scatter_new(void)
{
    return fixture_read("<csm version='1'><automaton name='P' initial='a'>"
                        "<state name='a' x='0' y='0'/>"
                        "<state name='a rather long name' x='600' y='200'/>"
                        "<state name='c' x='170' y='100'/>"
                        "<arc from='a' to='c' guard='1'/></automaton>"
                        "<automaton name='Q' initial='d'><state name='d' x='900' y='500'/>"
                        "<arc from='d' to='d' guard='1'/></automaton>"
                        "<automaton name='R' initial='e'><state name='e' x='2000' y='130'/>"
                        "</automaton></csm>");
}

static const OrrStateFigure *get_state(const OrrDiagram *diagram, guint index)
{
    return &g_array_index(orr_diagram_get_frame(diagram, 0)->states, OrrStateFigure, index);
}

static void assert_centre(const OrrDiagram *diagram, guint state, OrrPoint expected)
{
    OrrPoint centre = orr_rect_centre(get_state(diagram, state)->pill);

    g_assert_cmpfloat_with_epsilon(centre.x, expected.x, 0.01);
    g_assert_cmpfloat_with_epsilon(centre.y, expected.y, 0.01);
}

/* With an arc, which does not count. */
static GArray *dup_states(const OrrDiagram *diagram)
{
    GArray *ids = g_array_new(FALSE, FALSE, sizeof(OrrId));

    for (guint i = 0; i < 3; i++)
        g_array_append_val(ids, get_state(diagram, i)->id);
    return g_array_append_val(
        ids, g_array_index(orr_diagram_get_frame(diagram, 0)->arcs, OrrArcFigure, 0).id);
}

static void test_states(void)
{
    g_autoptr(OrrDocument) document = scatter_new();
    g_autoptr(OrrDiagram) diagram = orr_diagram_new(document);
    g_autoptr(GArray) ids = dup_states(diagram);

    orr_diagram_align(diagram, document, ids, ORR_AXIS_ACROSS);
    orr_diagram_update(diagram, document);
    orr_diagram_distribute(diagram, document, ids, ORR_AXIS_ACROSS);
    orr_diagram_update(diagram, document);
    assert_centre(diagram, 0, (OrrPoint){0, 100});
    assert_centre(diagram, 2, (OrrPoint){300, 100});
    assert_centre(diagram, 1, (OrrPoint){600, 100});
}

static void test_nothing_is_buried(void)
{
    g_autoptr(OrrDocument) document = scatter_new();
    g_autoptr(OrrDiagram) diagram = orr_diagram_new(document);
    g_autoptr(GArray) ids = dup_states(diagram);

    orr_diagram_align(diagram, document, ids, ORR_AXIS_ACROSS);
    orr_diagram_update(diagram, document);
    orr_diagram_align(diagram, document, ids, ORR_AXIS_DOWN);
    orr_diagram_update(diagram, document);
    for (guint i = 0; i < 3; i++) {
        OrrRect pill = get_state(diagram, i)->pill;

        g_assert_cmpfloat_with_epsilon(orr_rect_centre(pill).x, 260, 0.01);
        g_assert_false(orr_rect_overlaps(pill, get_state(diagram, (i + 1) % 3)->pill));
    }
}

static void test_automata(void)
{
    g_autoptr(OrrDocument) document = scatter_new();
    g_autoptr(OrrDiagram) diagram = orr_diagram_new(document);
    g_autoptr(GArray) ids = dup_states(diagram);
    OrrRect boxes[3];

    for (guint i = 0; i < G_N_ELEMENTS(boxes); i++)
        g_array_append_val(ids, orr_diagram_get_frame(diagram, i)->id);
    orr_diagram_align(diagram, document, ids, ORR_AXIS_ACROSS);
    orr_diagram_update(diagram, document);
    orr_diagram_distribute(diagram, document, ids, ORR_AXIS_ACROSS);
    orr_diagram_update(diagram, document);
    for (guint i = 0; i < G_N_ELEMENTS(boxes); i++) {
        boxes[i] = orr_diagram_get_frame(diagram, i)->box;
        g_assert_cmpfloat_with_epsilon(boxes[i].y, boxes[0].y, 0.01);
    }
    g_assert_cmpfloat_with_epsilon(boxes[1].x - boxes[0].x - boxes[0].width,
                                   boxes[2].x - boxes[1].x - boxes[1].width, 11);

    OrrPoint first = orr_rect_centre(get_state(diagram, 0)->pill);
    assert_centre(diagram, 2, orr_point_add(first, (OrrPoint){170, 100}));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/align/states", test_states);
    g_test_add_func("/align/nothing-is-buried", test_nothing_is_buried);
    g_test_add_func("/align/automata", test_automata);
    return g_test_run();
}
