#include "core/diagram/frame.h"
#include "core/edit/edit.h"
#include "core/edit/text-kind.h"
#include "core/paint/font.h"
#include "tests/support/fixtures.h"

static OrrDocument *family_new(void)
{
    return fixture_read(
        "<csm version='2'><constant name='N' value='3'/>"
        "<automaton name='P' index='i' from='0' to='N - 1' interleaved='true' initial='a'>"
        "<variable name='n' from='0' to='N'/><variable name='m' from='-1' to='1' initial='0'/>"
        "<state name='a' x='0' y='0'/><state name='b' initial-if='i = 0' x='300' y='0'/>"
        "<arc from='a' to='b' guard='go' do='m := 1'/></automaton>"
        "<automaton name='Q' initial='c'><state name='c' x='100' y='400'/></automaton></csm>");
}

static const OrrArc *get_arc(const OrrDocument *document)
{
    return ((const OrrAutomaton *)document->automata->pdata[0])->arcs->pdata[0];
}

static void test_typing(void)
{
    static const struct {
        const char *typed, *guard, *assignments, *offered;
    } cases[] = {
        {"go", "go", NULL, "go"},
        {"go/n:=n+1", "go", "n:=n+1", "go / n:=n+1"},
        {"n / 2 = 1", "n / 2 = 1", NULL, "n / 2 = 1"},
        {"m = n / 2 / n := n / 2; m := 0", "m = n / 2", "n := n / 2; m := 0"},
        {"1 / n := 0", "1", "n := 0", "/ n := 0"},
        {" / n := 0", "1", "n := 0", "/ n := 0"},
        {"n := n / 2", "1", "n := n / 2", "/ n := n / 2"},
        {"go /", "go", NULL, "go"},
        {"(go / n :=", "(go", "n :="},
        {"go n := 0", "go n := 0", NULL},
        {"\"a / b := c\".q", "\"a / b := c\".q", NULL},
        {"", "1", NULL, "1"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(OrrDocument) document = family_new();
        OrrSubject arc = {get_arc(document)->id};

        g_assert_true(orr_text_kind_write(ORR_TEXT_GUARD, document, &arc, cases[i].typed, NULL));
        g_assert_cmpstr(get_arc(document)->guard, ==, cases[i].guard);
        g_assert_cmpstr(get_arc(document)->assignments, ==, cases[i].assignments);

        g_autofree char *offered = orr_text_kind_read(ORR_TEXT_GUARD, document, &arc);
        g_autoptr(OrrDocument) again = orr_document_copy(document);
        g_assert_cmpstr(offered, ==, cases[i].offered ? cases[i].offered : cases[i].typed);
        g_assert_true(orr_text_kind_write(ORR_TEXT_GUARD, again, &arc, offered, NULL));
        g_assert_true(orr_document_equal(document, again));
    }
}

/* One diagram follows all the edits. */
static void test_labels(void)
{
    static const struct {
        const char *typed, *shown;
        gboolean timed;
    } cases[] = {
        {"!go / n := n * 2", "¬go / n := n * 2"},
        {"!go / n := 0", "¬go / n := 0"},
        {"1 / n := 0", "/ n := 0"},
        {"go * !stop / n := n + 1; m := 0", "go ∧ ¬stop\n/ n := n + 1; m := 0"},
        {"n / 2 = 1 / n := 0", "n / 2 = 1\n/ n := 0"},
        {"after(1)", "after 1 step", TRUE},
        {"after( 3 ) / n := 0", "after 3 steps / n := 0", TRUE},
        {"after(N - 1)", "after N - 1 steps", TRUE},
        {"go * !after(2)", "go ∧ ¬after(2)", TRUE},
        {"Q.c * in", "Q.c ∧ in"},
        {"after", "after"},
        {"hereafter * (a + b)", "hereafter ∧ (a ∨ b)"},
    };
    g_autoptr(OrrDocument) document = family_new();
    g_autoptr(OrrDiagram) diagram = orr_diagram_new(document);
    OrrId id = get_arc(document)->id;

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_assert_true(orr_edit_set_label(document, id, cases[i].typed, NULL));
        orr_diagram_update(diagram, document);
        g_assert_cmpstr(orr_diagram_find(diagram, id).arc->text, ==, cases[i].shown);
        g_assert_cmpint(orr_diagram_find(diagram, id).arc->timed, ==, cases[i].timed);
    }
}

static void test_wrapping(void)
{
    const char *text = "car[i] ∧ cars < CAP ∧ ¬up[i % N + 1] ∧ [n + [m - 1] + 2] < 3";

    for (int width = 20; width < 500; width += 5) {
        PangoLayout *layout = orr_font_get_layout(ORR_FONT_GUARD, text, width);

        for (GSList *lines = pango_layout_get_lines_readonly(layout); lines; lines = lines->next) {
            const PangoLayoutLine *line = lines->data;
            int depth = 0;

            for (int i = 0; i < line->start_index; i++)
                depth += (text[i] == '[') - (text[i] == ']');
            g_assert_cmpint(depth, ==, 0);
        }
    }
}

static void test_ears_make_way(void)
{
    for (int x = 180; x <= 320; x += 20) {
        g_autofree char *text = g_strdup_printf(
            "<csm version='2'><automaton name='GATE' initial='shut'>"
            "<state name='shut' x='0' y='0'/><state name='open' x='%d' y='0'/>"
            "<arc from='shut' to='open' guard='car[i] * cars &lt; CAP * !up[i %% N + 1]'/>"
            "<arc from='open' to='shut' guard='after(2)' do='cars := cars + 1'/>"
            "<arc from='shut' to='shut' guard='else'/><arc from='open' to='open' guard='else'/>"
            "</automaton></csm>",
            x);
        g_autoptr(OrrDocument) document = fixture_read(text);
        g_autoptr(OrrDiagram) diagram = orr_diagram_new(document);
        const OrrArcFigure *arcs = (OrrArcFigure *)orr_diagram_get_frame(diagram, 0)->arcs->data;

        for (int arc = 0; arc < 2; arc++)
            for (int ear = 2; ear < 4; ear++)
                g_assert_false(
                    orr_rect_overlaps(arcs[arc].label, orr_curve_bounds(&arcs[ear].curve)));
    }
}

static void test_captions(void)
{
    g_autoptr(OrrDocument) document = family_new();
    g_autoptr(OrrDiagram) diagram = orr_diagram_new(document);
    const OrrFrame *frame = orr_diagram_get_frame(diagram, 0);
    OrrRect caption = orr_frame_get_caption_box(frame);

    g_assert_cmpstr(frame->caption, ==,
                    "interleaved · for i in 0..N - 1\nstarts in b if i = 0\n"
                    "n: 0..N\nm: -1..1, at first 0");
    g_assert_cmpfloat(caption.y + caption.height, <, orr_frame_measure_content(frame, TRUE).y);
    g_assert_cmpint(orr_diagram_hit(diagram, orr_rect_centre(caption), 4).part, ==, ORR_PART_TITLE);
    g_assert_cmpstr(orr_diagram_get_frame(diagram, 1)->heading, ==, "Q");
    g_assert_cmpstr(orr_diagram_get_frame(diagram, 1)->caption, ==, "");

    orr_document_edit_automaton(document, 1)->interleaved = TRUE;
    orr_diagram_update(diagram, document);
    g_assert_cmpstr(orr_diagram_get_frame(diagram, 1)->caption, ==, "interleaved");
}

static void test_counts(void)
{
    static const char *const cases[][2] = {
        {"3", "P × 3"}, {"10000", "P × 10000"}, {"many", "P × ?"},
        {"1", "P × 1"}, {"10001", "P × ?"},
    };
    g_autoptr(OrrDocument) document = family_new();
    g_autoptr(OrrDiagram) diagram = orr_diagram_new(document);
    OrrId id = orr_document_find_constant(document, "N")->id;
    guint64 serial = 0;

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        OrrConstant *constant = orr_document_edit(document, id, ORR_ELEMENT_CONSTANT);

        g_free(constant->value);
        constant->value = g_strdup(cases[i][0]);
        orr_diagram_update(diagram, document);

        const OrrFrame *frame = orr_diagram_get_frame(diagram, 0);
        g_assert_cmpstr(frame->heading, ==, cases[i][1]);
        g_assert_cmpuint(frame->serial, !=, serial);
        serial = frame->serial;
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/lettering/typing", test_typing);
    g_test_add_func("/lettering/labels", test_labels);
    g_test_add_func("/lettering/wrapping", test_wrapping);
    g_test_add_func("/lettering/ears-make-way", test_ears_make_way);
    g_test_add_func("/lettering/captions", test_captions);
    g_test_add_func("/lettering/counts", test_counts);
    return g_test_run();
}
