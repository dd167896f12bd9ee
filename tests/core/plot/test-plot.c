#include "core/plot/plot.h"
#include "tests/core/plot/traced.h"
#include "tests/support/fixtures.h"

/* What the Check view leaves to a trace in a window of 1280×800, and presenting at 1024×768. */
#define WINDOW_ROOM ((OrrSize){730, 470})
#define PRESENTED_ROOM ((OrrSize){990, 470})

static const char *const failures[][2] = {
    {"tests/core/plot/crossing.csm", "no train"},
    {"tests/core/plot/crossing.csm", "the gate always"},
    {"tests/core/plot/canal-lock.csm", "the high gate"},
    {"data/examples/level-crossing.csm", "trains cross"},
    {"data/examples/level-crossing.csm", "even if"},
    {"data/examples/lift.csm", "the top floor is"},
    {"data/examples/semaphore.csm", "nobody starves"},
    {"data/examples/client-server.csm", "every call"},
};

static void paint(OrrPen *pen, gpointer plot)
{
    orr_plot_paint(plot, pen, orr_palette_get(FALSE, FALSE), NULL);
}

static GArray *dup_writings(OrrTracePlot *plot)
{
    return orr_painter_dup_writings(paint, plot,
                                    (OrrRect){0, 0, plot->size.width, plot->size.height});
}

static void assert_is_tidy(OrrTracePlot *plot)
{
    g_autoptr(GArray) all = dup_writings(plot);
    const OrrWriting *writings = (const OrrWriting *)all->data;

    g_assert_cmpuint(all->len, >, 0);
    for (guint i = 0; i < all->len; i++) {
        OrrRect box = writings[i].box;

        g_assert_cmpfloat(writings[i].size, >=, 12);
        g_assert_true(box.x >= 0 && box.x + box.width <= plot->size.width);
        g_assert_true(box.y >= 0 && box.y + box.height <= plot->size.height);
        for (guint k = 0; k < i; k++)
            if (orr_rect_overlaps(orr_rect_grow(box, -0.5), writings[k].box))
                g_error("“%s” overlaps “%s”", writings[i].text, writings[k].text);
    }
}

static gboolean writes(OrrTracePlot *plot, const char *text)
{
    g_autoptr(GArray) writings = dup_writings(plot);

    for (guint i = 0; i < writings->len; i++)
        if (g_str_equal(g_array_index(writings, OrrWriting, i).text, text))
            return TRUE;
    return FALSE;
}

static void assert_fits(const OrrAccount *account, OrrPlotKind kind, gboolean presenting)
{
    OrrSize room = presenting ? PRESENTED_ROOM : WINDOW_ROOM;
    double zoom;
    g_autoptr(OrrTracePlot) plot = orr_plot_new_for_screen(
        account, &(OrrPlotOptions){kind, room, .clickable = TRUE},
        presenting ? ORR_PLOT_ZOOMS_PRESENTED : ORR_PLOT_ZOOMS_ALONE, &zoom);
    g_autoptr(GArray) writings = dup_writings(plot);

    assert_is_tidy(plot);
    g_assert_cmpfloat(plot->size.width * zoom, <=, room.width + 1);
    g_assert_cmpfloat(plot->size.height * zoom, <=, room.height);
    for (guint i = 0; i < writings->len; i++) {
        const OrrWriting *writing = &g_array_index(writings, OrrWriting, i);

        if (presenting && writing->font != ORR_FONT_BADGE)
            g_assert_cmpfloat(writing->size * zoom, >=, 16);
    }
}

static void test_needs_no_scrolling(void)
{
    for (guint i = 0; i < G_N_ELEMENTS(failures); i++) {
        g_autoptr(OrrStudy) study = traced_property(failures[i][0], failures[i][1]);

        for (int presenting = 0; presenting < 2; presenting++) {
            assert_fits(study->account, ORR_PLOT_TABLE, presenting);
            assert_fits(study->account, ORR_PLOT_SEQUENCE, presenting);
        }
    }
}

static void test_marks_the_lost_call(void)
{
    g_autoptr(OrrStudy) study = traced_property("data/examples/client-server.csm", "every call");
    g_autoptr(OrrTracePlot) table = orr_plot_new(study->account, &(OrrPlotOptions){ORR_PLOT_TABLE});
    g_autoptr(OrrTracePlot) chart =
        orr_plot_new(study->account, &(OrrPlotOptions){ORR_PLOT_SEQUENCE});

    g_assert_true(writes(table, "lost"));
    g_assert_true(writes(chart, "call is lost"));
    g_assert_true(writes(table, "point of no return") && writes(chart, "point of no return"));
    g_assert_true(writes(table, "repeats for ever") && writes(chart, "repeats for ever"));
}

/* Each grant is addressed to one drone, and the charger is past hope before the last one docks. */
static void test_marks_no_more_than_is_so(void)
{
    g_autoptr(OrrStudy) study = traced_property("tests/core/plot/drone-depot.csm", "every drone");
    g_autoptr(OrrTracePlot) chart =
        orr_plot_new(study->account, &(OrrPlotOptions){ORR_PLOT_SEQUENCE});

    g_assert_true(writes(chart, "call_service is lost") && writes(chart, "the wait begins"));
    g_assert_false(writes(chart, "grant is lost"));
    g_assert_false(writes(chart, "point of no return"));
}

static void test_runs_on_in_bands(void)
{
    g_autoptr(OrrStudy) study = traced_property("tests/core/plot/canal-lock.csm", "the high gate");

    for (int width = 300; width < 900; width += 100) {
        g_autoptr(OrrTracePlot) plot = orr_plot_new(
            study->account,
            &(OrrPlotOptions){ORR_PLOT_TABLE, {width, 0}, .all_rows = TRUE, .all_steps = TRUE});

        g_assert_cmpfloat(plot->size.width, <=, width + 0.01);
        g_assert_cmpuint(plot->columns->len, ==, study->trace->n_steps);
        g_assert_true(writes(plot, "LAMP") && writes(plot, "w5"));
        assert_is_tidy(plot);
    }
}

static void assert_cells_are_hit(const OrrTracePlot *plot)
{
    OrrCursor cursor = {0, ORR_NOT_FOUND};

    for (guint row = 0; row < plot->rows->len; row++) {
        cursor = orr_plot_move_cursor(plot, cursor, 1, 1);

        const OrrSpot *spot =
            orr_plot_find_spot(plot, orr_rect_centre(orr_plot_find_box(plot, cursor)));
        g_assert_cmpuint(spot->cursor.step, ==, cursor.step);
        g_assert_cmpuint(spot->cursor.row, ==, g_array_index(plot->rows, guint, row));
    }
}

static void test_random(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(16);

    for (guint round = 0; round < fixture_rounds(400); round++) {
        g_autoptr(OrrStudy) study = traced_at_random(rand);

        for (int kind = 0; study->account && kind <= ORR_PLOT_SEQUENCE; kind++) {
            OrrSize room = {g_rand_int_range(rand, 250, 900), g_rand_int_range(rand, 0, 400)};
            g_autoptr(OrrTracePlot) plot = orr_plot_new(
                study->account, &(OrrPlotOptions){kind, room, round % 2, .clickable = TRUE});

            assert_is_tidy(plot);
            assert_cells_are_hit(plot);
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/plot/needs-no-scrolling", test_needs_no_scrolling);
    g_test_add_func("/plot/marks-the-lost-call", test_marks_the_lost_call);
    g_test_add_func("/plot/marks-no-more-than-is-so", test_marks_no_more_than_is_so);
    g_test_add_func("/plot/runs-on-in-bands", test_runs_on_in_bands);
    g_test_add_func("/plot/random", test_random);
    return g_test_run();
}
