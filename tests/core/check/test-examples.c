/* Every shipped example has its expected verdicts, no warning, and nothing drawn over another. */
#include "core/check/checker.h"
#include "core/diagram/diagram.h"
#include "tests/core/formats/reading.h"
#include "tests/support/fixtures.h"

static void check_verdicts(const OrrDocument *document)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(OrrSystem) system = orr_system_new(document, NULL, problems);

    g_assert_cmpuint(problems->len, ==, 0);
    g_assert_cmpuint(document->properties->len, >=, 2);
    for (guint i = 0; i < document->properties->len; i++) {
        const OrrProperty *property = document->properties->pdata[i];
        g_autoptr(OrrGraph) graph = orr_graph_new(system, NULL);
        g_autoptr(OrrQuery) query = orr_query_new_within(system->scope, property->text,
                                                         property->semantics, NULL, problems);
        g_autoptr(OrrChecker) checker =
            orr_checker_new(graph, query, property->semantics, ORR_ENGINE_AUTO);

        g_test_message("%s", property->name);
        g_assert_nonnull(query);
        g_assert_true(orr_checker_prepare(checker, problems));
        g_assert_cmpint(orr_checker_evaluate(checker, query->root, ORR_INITIAL_STATE), ==,
                        property->expect ? ORR_VERDICT_TRUE : ORR_VERDICT_FALSE);
    }
}

static void add_apart(GArray *boxes, OrrRect box)
{
    for (guint i = 0; i < boxes->len; i++)
        g_assert_false(orr_rect_overlaps(g_array_index(boxes, OrrRect, i), box));
    g_array_append_val(boxes, box);
}

static void check_drawing(const OrrDocument *document)
{
    g_autoptr(OrrDiagram) diagram = orr_diagram_new(document);
    g_autoptr(GArray) outer = g_array_new(FALSE, FALSE, sizeof(OrrRect));
    g_autoptr(GArray) inner = g_array_new(FALSE, FALSE, sizeof(OrrRect));
    const GArray *notes = orr_diagram_get_notes(diagram);

    g_assert_cmpuint(notes->len, >, 0);
    for (guint i = 0; i < notes->len; i++)
        add_apart(outer, g_array_index(notes, OrrNoteFigure, i).box);
    for (guint a = 0; a < orr_diagram_get_n_frames(diagram); a++) {
        const OrrFrame *frame = orr_diagram_get_frame(diagram, a);
        add_apart(outer, frame->box);
        for (guint i = 0; i < frame->states->len; i++)
            add_apart(inner, g_array_index(frame->states, OrrStateFigure, i).pill);
        for (guint i = 0; i < frame->arcs->len; i++)
            add_apart(inner, g_array_index(frame->arcs, OrrArcFigure, i).label);
    }
}

static void test_example(gconstpointer name)
{
    g_autoptr(OrrDocument) document = fixture_example(name);

    check_verdicts(document);
    check_drawing(document);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_auto(GStrv) names = reading_dup_example_names();
    for (char **name = names; *name; name++) {
        g_autofree char *path = g_strconcat("/examples/", *name, NULL);
        g_test_add_data_func(path, *name, test_example);
    }
    return g_test_run();
}
