#include "core/diagram/nudge.h"
#include "core/diagram/painter.h"
#include "core/diagram/walk.h"
#include "core/edit/arrange.h"
#include "core/edit/edit.h"
#include "core/paint/shapes.h"
#include "core/system/system.h"
#include "tests/support/fixtures.h"

static const OrrStateFigure *get_state(const OrrFrame *frame, guint index)
{
    return &g_array_index(frame->states, OrrStateFigure, index);
}

static const OrrArcFigure *get_arc(const OrrFrame *frame, guint index)
{
    return &g_array_index(frame->arcs, OrrArcFigure, index);
}

static gboolean holds(OrrRect outer, OrrRect inner)
{
    return orr_rect_contains(outer, (OrrPoint){inner.x, inner.y}) &&
           orr_rect_contains(outer, (OrrPoint){inner.x + inner.width, inner.y + inner.height});
}

static void assert_labels_apart(const OrrFrame *frame)
{
    for (guint i = 0; i < frame->arcs->len; i++) {
        const OrrArcFigure *arc = get_arc(frame, i);

        g_assert_true(holds(frame->box, arc->label));
        g_assert_false(orr_rect_overlaps(arc->label, frame->title));
        for (guint j = 0; j < i; j++)
            if (orr_rect_overlaps(arc->label, get_arc(frame, j)->label))
                g_error("%s: %s covers %s", frame->name, arc->text, get_arc(frame, j)->text);
        for (guint j = 0; j < frame->states->len; j++)
            if (orr_rect_overlaps(arc->label, get_state(frame, j)->pill))
                g_error("%s: %s covers %s", frame->name, arc->text, get_state(frame, j)->name);
    }
}

static void assert_arcs_distinct(const OrrFrame *frame)
{
    for (guint i = 0; i < frame->arcs->len; i++) {
        for (guint j = 0; j < i; j++) {
            const OrrArcFigure *a = get_arc(frame, i), *b = get_arc(frame, j);

            if (MIN(a->from, a->to) == MIN(b->from, b->to) &&
                MAX(a->from, a->to) == MAX(b->from, b->to))
                g_assert_cmpfloat(orr_point_distance(a->middle, b->middle), >, 12);
        }
    }
}

static gboolean runs_through_state(const OrrFrame *frame, const OrrArcFigure *arc)
{
    for (guint i = 0; i < frame->states->len; i++)
        for (int step = 0; step <= 50; step++)
            if (orr_pill_distance(get_state(frame, i)->pill,
                                  orr_curve_at(&arc->curve, step / 50.0)) < 0)
                return TRUE;
    return FALSE;
}

static void assert_arcs_pass_states(const OrrFrame *frame)
{
    for (guint i = 0; i < frame->arcs->len; i++)
        if (runs_through_state(frame, get_arc(frame, i)))
            g_error("%s: the arc %s runs through a state", frame->name, get_arc(frame, i)->text);
}

/* From the edge of the label. */
static double measure_distance(OrrRect label, const OrrCurve *curve)
{
    double nearest = INFINITY;

    for (int step = 0; step <= 200; step++) {
        OrrPoint point = orr_curve_at(curve, step / 200.0);

        nearest = fmin(nearest, hypot(point.x - CLAMP(point.x, label.x, label.x + label.width),
                                      point.y - CLAMP(point.y, label.y, label.y + label.height)));
    }
    return nearest;
}

/* Counts the labels that lie nearer to another arc than to their own. */
static guint count_strays(const OrrFrame *frame)
{
    guint n_strays = 0;

    for (guint i = 0; i < frame->arcs->len; i++) {
        OrrRect label = get_arc(frame, i)->label;
        double own = measure_distance(label, &get_arc(frame, i)->curve);
        gboolean strays = FALSE;

        for (guint j = 0; j < frame->arcs->len; j++)
            strays |= measure_distance(label, &get_arc(frame, j)->curve) < own - 1;
        n_strays += strays;
    }
    return n_strays;
}

static void test_example(gconstpointer name)
{
    g_autoptr(OrrDocument) document = fixture_example(name);
    g_autoptr(OrrDiagram) diagram = fixture_diagram(document);
    const GArray *notes = orr_diagram_get_notes(diagram);

    orr_diagram_set_roomy(diagram, TRUE);
    for (guint i = 0; i < orr_diagram_get_n_frames(diagram); i++) {
        const OrrFrame *frame = orr_diagram_get_frame(diagram, i);

        assert_labels_apart(frame);
        assert_arcs_distinct(frame);
        assert_arcs_pass_states(frame);
        g_assert_cmpuint(count_strays(frame), ==, 0);
        for (guint j = 0; j < i; j++)
            g_assert_false(orr_rect_overlaps(frame->box, orr_diagram_get_frame(diagram, j)->box));
        for (guint j = 0; j < notes->len; j++)
            g_assert_false(
                orr_rect_overlaps(frame->box, g_array_index(notes, OrrNoteFigure, j).box));
    }
}

static OrrDocument *crowd_new(GRand *rand, const char *longest)
{
    const char *const guards[] = {"1", "else", "a * !b", longest};
    OrrDocument *document = orr_document_new();
    guint n_states = g_rand_int_range(rand, 1, 10),
          n_arcs = g_rand_int_range(rand, 1, 5 + 2 * n_states);
    OrrId states[9], automaton = ORR_NO_ID;

    for (guint i = 0; i < n_states; i++) {
        int row = (int)i / 3, column = (int)i % 3;

        states[i] = orr_edit_add_state(document, automaton,
                                       (OrrPoint){220 * column + g_rand_int_range(rand, -30, 30),
                                                  170 * row + g_rand_int_range(rand, -30, 30)});
        automaton = orr_document_find(document, states[0]).automaton->id;
    }
    for (guint i = 0; i < n_arcs; i++) {
        OrrId from = states[g_rand_int_range(rand, 0, n_states)];
        OrrId arc = orr_edit_add_arc(document, from, states[g_rand_int_range(rand, 0, n_states)]);

        orr_edit_set_text(document, arc, guards[g_rand_int_range(rand, 0, G_N_ELEMENTS(guards))],
                          NULL);
    }
    return document;
}

static void test_crowds(void)
{
    for (guint32 seed = 0; seed < fixture_rounds(300); seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(OrrDocument) document = crowd_new(rand, "request + !acknowledged * x");
        g_autoptr(OrrDiagram) diagram = orr_diagram_new(document);
        const OrrFrame *frame = orr_diagram_get_frame(diagram, 0);

        assert_labels_apart(frame);
        assert_arcs_distinct(frame);
        assert_arcs_pass_states(frame);
    }
}

/* A label strays only in a tangle that has no better place for it. */
static void test_labels_keep_to_their_arcs(void)
{
    guint n_labels = 0, n_strays = 0;

    for (guint32 seed = 0; seed < fixture_rounds(200); seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(OrrDocument) document = crowd_new(rand, "a * !b");
        g_autoptr(OrrDiagram) diagram = orr_diagram_new(document);
        const OrrFrame *frame = orr_diagram_get_frame(diagram, 0);

        if (frame->arcs->len <= 2 * frame->states->len) {
            n_labels += frame->arcs->len;
            n_strays += count_strays(frame);
        }
    }
    g_test_message("%u of %u labels stray", n_strays, n_labels);
    g_assert_cmpuint(n_strays, <, n_labels / 50);
}

static void test_new_states_fill_a_block(void)
{
    g_autoptr(OrrDocument) document = orr_document_new();
    OrrPoint last = {0, 0};
    OrrRect block = orr_rect_around(last, (OrrSize){0});

    orr_edit_add_state(document, ORR_NO_ID, last);
    for (guint i = 1; i < 9; i++) {
        g_autoptr(OrrDiagram) diagram = orr_diagram_new(document);
        const OrrFrame *frame = orr_diagram_get_frame(diagram, 0);

        last = orr_diagram_find_room_for_state(diagram, frame, last);
        g_assert_null(orr_diagram_hit(diagram, last, ORR_PILL_HEIGHT).state);
        orr_edit_add_arc(document, get_state(frame, i - 1)->id,
                         orr_edit_add_state(document, frame->id, last));
        block = orr_rect_union(block, orr_rect_around(last, (OrrSize){0}));
        g_assert_cmpfloat(block.height, <=, block.width);
        if (i > 1)
            g_assert_cmpfloat(block.width, <=, 5 * block.height);
    }
}

static OrrDocument *row_new(void)
{
    return fixture_read("<csm version='1'><automaton name='Row' initial='a'>"
                        "<state name='a' x='0' y='0'/>"
                        "<state name='b' emits='go stop' x='200' y='0'/>"
                        "<state name='a rather long name' x='500' y='0'/>"
                        "<arc from='a' to='b' guard='not go &amp;&amp; (stop || x)'/>"
                        "<arc from='b' to='a' guard='go * *'/>"
                        "<arc from='a' to='a rather long name' guard='1'/>"
                        "<arc from='b' to='b' guard='1' bend='90' label-dx='30' label-dy='20'/>"
                        "<arc from='b' to='nowhere' guard='1'/>"
                        "</automaton><automaton name='Other' initial='go'>"
                        "<state name='go' x='0' y='400'/></automaton></csm>");
}

static void test_figures(void)
{
    g_autoptr(OrrDocument) document = row_new();
    g_autoptr(OrrDiagram) diagram = orr_diagram_new(document);
    const OrrFrame *frame = orr_diagram_get_frame(diagram, 0);
    const OrrArcFigure *ear = get_arc(frame, 3);

    g_assert_cmpuint(frame->arcs->len, ==, 4);
    g_assert_cmpstr(get_arc(frame, 0)->text, ==, "¬go ∧ (stop ∨ x)");
    g_assert_cmpstr(get_arc(frame, 1)->text, ==, "go * *");
    g_assert_cmpfloat(get_state(frame, 2)->pill.width, >,
                      orr_font_measure(ORR_FONT_NAME, "a rather long name").width);
    assert_arcs_pass_states(frame);
    g_assert_cmpfloat_with_epsilon(ear->middle.x, 200, 0.01);
    g_assert_cmpfloat(ear->middle.y, >, ORR_PILL_HEIGHT);
    g_assert_cmpfloat_with_epsilon(orr_rect_centre(ear->label).x, 230, 0.01);
}

static void test_hits(void)
{
    g_autoptr(OrrDocument) document = row_new();
    g_autoptr(OrrDiagram) diagram = orr_diagram_new(document);
    const OrrFrame *frame = orr_diagram_get_frame(diagram, 0);
    const OrrArcFigure *arc = get_arc(frame, 0);
    OrrId b = get_state(frame, 1)->id;
    const struct {
        OrrPoint point;
        OrrPart part;
        OrrId id;
        const char *signal;
    } cases[] = {
        {{200, -8}, ORR_PART_STATE, b},
        {{215, 10}, ORR_PART_STATE, b, "stop"},
        {{246, 0}, ORR_PART_RIM, b},
        {arc->middle, ORR_PART_ARC, arc->id},
        {{arc->label.x + 14, orr_rect_centre(arc->label).y}, ORR_PART_LABEL, arc->id, "go"},
        {orr_rect_centre(frame->title), ORR_PART_TITLE, frame->id},
        {{500, 70}, ORR_PART_FRAME, frame->id},
        {{900, 900}, ORR_PART_NONE, ORR_NO_ID},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        OrrHit hit = orr_diagram_hit(diagram, cases[i].point, 6);
        g_autofree char *signal = orr_hit_dup_signal(&hit, cases[i].point);

        g_assert_cmpint(hit.part, ==, cases[i].part);
        g_assert_cmpuint(hit.id, ==, cases[i].id);
        g_assert_cmpstr(signal, ==, cases[i].signal);
    }
}

static void test_walking(void)
{
    g_autoptr(OrrDocument) document = row_new();
    g_autoptr(OrrDiagram) diagram = orr_diagram_new(document);
    const OrrFrame *row = orr_diagram_get_frame(diagram, 0),
                   *other = orr_diagram_get_frame(diagram, 1);
    g_autoptr(GArray) found = orr_diagram_search(diagram, " GO");
    g_autoptr(GArray) band = orr_diagram_dup_within(diagram, (OrrRect){-200, 250, 400, 300});
    const OrrId matches[] = {get_state(other, 0)->id, get_state(row, 1)->id, get_arc(row, 0)->id,
                             get_arc(row, 1)->id};
    const OrrId first_stops[] = {row->id, get_state(row, 0)->id, get_arc(row, 0)->id,
                                 get_arc(row, 2)->id, get_state(row, 1)->id};
    OrrPoint room = orr_diagram_find_room_for_state(diagram, row, (OrrPoint){0, 0});

    g_assert_cmpmem(found->data, found->len * sizeof(OrrId), matches, sizeof matches);
    for (guint i = 0; i < G_N_ELEMENTS(first_stops); i++)
        g_assert_cmpuint(orr_diagram_find_next(diagram, i ? first_stops[i - 1] : ORR_NO_ID, TRUE),
                         ==, first_stops[i]);
    g_assert_cmpuint(orr_diagram_find_next(diagram, row->id, FALSE), ==, get_state(other, 0)->id);
    g_assert_cmpmem(band->data, band->len * sizeof(OrrId), &other->id, sizeof(OrrId));
    g_assert_cmpuint(orr_diagram_find_toward(diagram, get_state(row, 0)->id, (OrrPoint){1, 0}), ==,
                     get_state(row, 1)->id);
    g_assert_cmpuint(orr_diagram_find_toward(diagram, get_state(row, 0)->id, (OrrPoint){0, -1}), ==,
                     ORR_NO_ID);
    g_assert_null(orr_diagram_hit(diagram, room, ORR_PILL_HEIGHT).state);
}

static void test_nudging(void)
{
    g_autoptr(OrrDocument) document = row_new();
    g_autoptr(OrrDiagram) diagram = orr_diagram_new(document);
    OrrArcFigure arc = *get_arc(orr_diagram_get_frame(diagram, 0), 0);
    OrrArcFigure ear = *get_arc(orr_diagram_get_frame(diagram, 0), 3);

    orr_arc_figure_move_label(&arc, document, (OrrPoint){10, -20});
    orr_arc_figure_nudge(&ear, document, (OrrPoint){1, 0});
    orr_diagram_update(diagram, document);

    const OrrFrame *frame = orr_diagram_get_frame(diagram, 0);
    g_assert_cmpfloat_with_epsilon(get_arc(frame, 0)->label.x, arc.label.x + 10, 0.01);
    g_assert_cmpfloat_with_epsilon(get_arc(frame, 0)->label.y, arc.label.y - 20, 0.01);
    g_assert_cmpfloat(get_arc(frame, 3)->bend, ==, 105);
}

static void assert_same_frames(const OrrFrame *a, const OrrFrame *b)
{
    g_assert_cmpuint(a->arcs->len, ==, b->arcs->len);
    g_assert_cmpfloat_with_epsilon(a->box.x, b->box.x, 0.1);
    for (guint i = 0; i < a->arcs->len; i++) {
        g_assert_cmpfloat(orr_point_distance(get_arc(a, i)->curve.end, get_arc(b, i)->curve.end), <,
                          0.5);
        g_assert_cmpfloat(orr_point_distance(orr_rect_centre(get_arc(a, i)->label),
                                             orr_rect_centre(get_arc(b, i)->label)),
                          <, 0.5);
    }
}

/* What follows the edits must also be what is seen when the file is opened again. */
static void test_incremental(void)
{
    g_autoptr(OrrDocument) document = fixture_example("client-server");
    /* Frames that stand in line take their sizes from each other. */
    orr_edit_move(document, &((OrrAutomaton *)document->automata->pdata[1])->id, 1,
                  (OrrPoint){400, 400});

    g_autoptr(OrrDiagram) diagram = orr_diagram_new(document);
    OrrFrame client = *orr_diagram_get_frame(diagram, 0),
             server = *orr_diagram_get_frame(diagram, 1);
    OrrId state = get_state(&client, 1)->id;

    for (int i = 0; i < 20; i++) {
        g_autoptr(OrrDiagram) fresh = NULL;

        orr_edit_move(document, &state, 1, (OrrPoint){10, -10});
        orr_edit_move(document, &server.id, 1, (OrrPoint){37, 11});
        orr_diagram_update(diagram, document);
        fresh = orr_diagram_new(document);
        g_assert_cmpuint(orr_diagram_get_frame(diagram, 0)->serial, !=, client.serial);
        g_assert_cmpuint(orr_diagram_get_frame(diagram, 1)->serial, ==, server.serial);
        for (guint j = 0; j < 2; j++)
            assert_same_frames(orr_diagram_get_frame(diagram, j), orr_diagram_get_frame(fresh, j));
    }
}

static guint32 paint_pixel(const OrrDiagram *diagram, const OrrDiagramStyle *style, OrrPoint point)
{
    guint32 pixel = 0;
    cairo_surface_t *surface = cairo_image_surface_create_for_data(
        (guchar *)&pixel, CAIRO_FORMAT_ARGB32, 1, 1, sizeof pixel);
    cairo_t *cr = cairo_create(surface);
    OrrPen *pen;

    cairo_translate(cr, -point.x, -point.y);
    pen = orr_pen_new_cairo(cr);
    orr_diagram_paint(diagram, pen, style);
    orr_pen_free(pen);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    return pixel & 0xffffff;
}

static void test_looks(void)
{
    g_autoptr(OrrDocument) document = row_new();
    g_autoptr(OrrDiagram) diagram = orr_diagram_new(document);
    g_autoptr(OrrLooks) looks = orr_looks_new();
    const OrrPalette *palette = orr_palette_get(TRUE, FALSE);
    OrrDiagramStyle style = {palette, looks};
    OrrId state = get_state(orr_diagram_get_frame(diagram, 0), 0)->id;
    OrrPoint within = {-28, 0};

    g_assert_cmphex(paint_pixel(diagram, &style, within), ==, orr_color_pack(palette->state));
    orr_looks_add(looks, state, ORR_LOOK_LIT | ORR_LOOK_ERROR);
    g_assert_cmphex(paint_pixel(diagram, &style, within), ==, orr_color_pack(palette->lit));
    orr_looks_remove(looks, ORR_LOOK_LIT);
    g_assert_cmpint(orr_looks_get(looks, state), ==, ORR_LOOK_ERROR);
    g_assert_cmphex(paint_pixel(diagram, &style, (OrrPoint){39, -20}), ==,
                    orr_color_pack(palette->fails));
}

static void test_frames_hide_nothing(void)
{
    g_autoptr(OrrDocument) document = row_new();
    g_autoptr(OrrDiagram) diagram = orr_diagram_new(document);
    OrrDiagramStyle style = {orr_palette_get(TRUE, FALSE)};
    OrrId other = orr_diagram_get_frame(diagram, 1)->id;

    orr_edit_move(document, &other, 1, (OrrPoint){0, -360});
    orr_diagram_update(diagram, document);
    g_assert_true(orr_rect_contains(orr_diagram_get_frame(diagram, 1)->box, (OrrPoint){28, 0}));
    g_assert_cmphex(paint_pixel(diagram, &style, (OrrPoint){28, 0}), ==,
                    orr_color_pack(style.palette->state));
}

/* Counts the rows of pixels that have dark ones, in the upper left quarter of a frame seen from
 * afar. */
static int count_inked_rows(const OrrFrame *frame, double zoom)
{
    int width = (int)(frame->box.width * zoom / 2), height = (int)(frame->box.height * zoom / 2);
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    cairo_t *cr = cairo_create(surface);
    int n_rows = 0;

    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_paint(cr);
    cairo_scale(cr, zoom, zoom);
    cairo_translate(cr, -frame->box.x, -frame->box.y);

    OrrPen *pen = orr_pen_new_cairo(cr);
    orr_frame_paint(frame, pen, &(OrrDiagramStyle){orr_palette_get(FALSE, FALSE)});
    orr_pen_free(pen);
    cairo_destroy(cr);

    const guint32 *pixels = (const guint32 *)cairo_image_surface_get_data(surface);
    for (int y = 0; y < height; y++) {
        gboolean inked = FALSE;

        for (int x = 0; x < width; x++)
            inked |= (pixels[y * width + x] & 0xff) < 0x80;
        n_rows += inked;
    }
    cairo_surface_destroy(surface);
    return n_rows;
}

static void test_titles_stay_readable(void)
{
    g_autoptr(OrrDocument) document = fixture_read(
        "<csm version='1'><automaton name='HILL' initial='a'>"
        "<state name='a' x='0' y='400'/><state name='b' x='700' y='0'/></automaton></csm>");
    g_autoptr(OrrDiagram) diagram = orr_diagram_new(document);

    for (int percent = 100; percent >= 10; percent -= 15)
        g_assert_cmpint(count_inked_rows(orr_diagram_get_frame(diagram, 0), percent / 100.0), >=,
                        7);
}

static void add_example_tests(void)
{
    g_autofree char *folder = g_test_build_filename(G_TEST_DIST, "data", "examples", NULL);
    g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
    const char *file;

    g_assert_nonnull(dir);
    while ((file = g_dir_read_name(dir))) {
        g_autofree char *path = g_strconcat("/automata/example/", file, NULL);

        if (g_str_has_suffix(file, ".csm"))
            g_test_add_data_func_full(path, g_strndup(file, strlen(file) - strlen(".csm")),
                                      test_example, g_free);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/automata/figures", test_figures);
    g_test_add_func("/automata/hits", test_hits);
    g_test_add_func("/automata/walking", test_walking);
    g_test_add_func("/automata/nudging", test_nudging);
    g_test_add_func("/automata/incremental", test_incremental);
    g_test_add_func("/automata/looks", test_looks);
    g_test_add_func("/automata/frames-hide-nothing", test_frames_hide_nothing);
    g_test_add_func("/automata/crowds", test_crowds);
    g_test_add_func("/automata/labels-keep-to-their-arcs", test_labels_keep_to_their_arcs);
    g_test_add_func("/automata/new-states-fill-a-block", test_new_states_fill_a_block);
    g_test_add_func("/automata/titles-stay-readable", test_titles_stay_readable);
    add_example_tests();
    return g_test_run();
}
