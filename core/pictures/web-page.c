/* The painters paint every page beforehand, as SVG, and the player works out where each key leads.
 * The script in page/ only turns the pages. They differ little, so each element of SVG is stored
 * once, as a "piece", and a picture is a list of the numbers of its pieces. */
#include "core/pictures/web-page.h"

#include "core/base/numbers.h"
#include "core/chart/legend.h"
#include "core/chart/painter.h"
#include "core/chart/projection.h"
#include "core/chart/sight.h"
#include "core/diagram/miniature.h"
#include "core/diagram/painter.h"
#include "core/diagram/tidy.h"
#include "core/explain/json.h"
#include "core/explain/roster.h"
#include "core/pictures/lesson.h"
#include "core/pictures/page-resources.h"
#include "core/pictures/render-private.h"
#include "core/pictures/slides.h"
#include "core/plot/plot.h"

#include <glib/gi18n.h>

#define CHART_ROOM ((OrrSize){960, 460})
#define MIN_PLOT_WIDTH 640.0
/* Of a higher plot a page shows the part around its step, so that it can be read. */
#define MAX_PLOT_HEIGHT 640.0
#define OVERVIEW_WIDTH 150.0
#define AUTOMATON_MARGIN 6.0

enum {
    MAX_PAGES = 1000,
    MAX_ROSTER_ROWS = 60,
    /* An automaton is stored once for each state that is lit in it. */
    MAX_DRAWN_AUTOMATA = 12,
    MAX_DRAWN_STATES = 40,
    MAX_WATCHER_STATES = 8, /* a longer one is a bare chain */
};

/* Texts, each under the number that it first got. */
typedef struct {
    GPtrArray *texts;
    GHashTable *numbers; /* plus one */
} Store;

static guint store(Store *self, const char *text)
{
    guint number = GPOINTER_TO_UINT(g_hash_table_lookup(self->numbers, text));

    if (number == 0) {
        g_ptr_array_add(self->texts, g_strdup(text));
        number = self->texts->len;
        g_hash_table_insert(self->numbers, self->texts->pdata[number - 1],
                            GUINT_TO_POINTER(number));
    }
    return number - 1;
}

static Store store_new(void)
{
    return (Store){g_ptr_array_new_with_free_func(g_free),
                   g_hash_table_new(g_str_hash, g_str_equal)};
}

typedef struct {
    OrrLesson *lesson;
    OrrJson *json;
    Store pieces;
    Store pictures;
    OrrDiagram *diagram;
    const GArray *drawn;    /* the automaton of each of its frames */
    OrrTracePlot *plots[2]; /* by kind; NULL if there is no trace to show */
    GHashTable *lit;        /* from the id of a state to the picture in which it is lit */
} Writer;

/* Uses up the store. */
static void write_store(OrrJson *json, const char *key, Store *taken)
{
    orr_json_begin_array(json, key);
    for (guint i = 0; i < taken->texts->len; i++)
        orr_json_add_string(json, NULL, taken->texts->pdata[i]);
    orr_json_end_array(json);
    g_hash_table_unref(taken->numbers);
    g_ptr_array_unref(taken->texts);
}

/* Returns the picture's number. */
static guint add_picture(Writer *self, OrrRect area, OrrPainter painter, gpointer data)
{
    g_autoptr(GString) svg = g_string_new(NULL);
    g_autoptr(GString) numbers = g_string_new(NULL);
    OrrPen *pen = orr_pen_new_svg(svg, area, ORR_POINTS_PER_UNIT);

    painter(pen, data);
    orr_pen_free(pen);

    g_auto(GStrv) lines = g_strsplit(g_strchomp(svg->str), "\n", -1);
    for (char **line = lines; *line; line++)
        g_string_append_printf(numbers, line == lines ? "%u" : " %u", store(&self->pieces, *line));
    return store(&self->pictures, numbers->str);
}

static void paint_chart(OrrPen *pen, gpointer data)
{
    const OrrLesson *lesson = data;

    orr_chart_paint(lesson->chart, pen, &(OrrChartStyle){lesson->palette, ORR_PICK_NONE});
}

static void paint_overview(OrrPen *pen, gpointer data)
{
    const OrrLesson *lesson = data;

    orr_chart_paint(lesson->chart, pen,
                    &(OrrChartStyle){lesson->palette, ORR_PICK_NONE, .miniature = TRUE});
    orr_sight_paint(lesson->sight, pen, lesson->palette,
                    orr_pen_get_area(pen).width / OVERVIEW_WIDTH);
}

static void paint_legend(OrrPen *pen, gpointer data)
{
    const OrrLesson *lesson = data;
    g_autoptr(OrrLegend) legend = orr_legend_new(lesson->chart, CHART_ROOM.width);

    orr_legend_paint(legend, pen, lesson->palette, (OrrPoint){0, 0});
}

typedef struct {
    const OrrFrame *frame;
    OrrDiagramStyle style;
} Card;

static void paint_card(OrrPen *pen, gpointer data)
{
    const Card *card = data;

    orr_frame_paint(card->frame, pen, &card->style);
}

/* The picture of an automaton with a state lit. */
static guint find_card(Writer *self, guint frame, OrrId state)
{
    gpointer key = GUINT_TO_POINTER(state);

    if (!g_hash_table_contains(self->lit, key)) {
        g_autoptr(OrrLooks) looks = orr_looks_new();
        Card card = {orr_diagram_get_frame(self->diagram, frame),
                     {self->lesson->palette, looks, .frameless = TRUE, .noteless = TRUE}};
        OrrRect area = orr_frame_get_bounds(card.frame, &card.style);

        orr_looks_add(looks, state, ORR_LOOK_LIT);
        g_hash_table_insert(self->lit, key,
                            GUINT_TO_POINTER(add_picture(
                                self, orr_rect_grow(area, AUTOMATON_MARGIN), paint_card, &card)));
    }
    return GPOINTER_TO_UINT(g_hash_table_lookup(self->lit, key));
}

/* Gives the numbers of the automata to draw: first those that the verdict depends on most. */
static GArray *dup_drawn(const OrrStudy *study)
{
    const OrrSystem *system = study->topic->system;
    GArray *drawn = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autofree guint *ranks = study->account ? orr_account_dup_ranks(study->account) : NULL;

    for (guint i = 0; i < system->n_automata; i++)
        if (system->automata[i].n_locals <= MAX_DRAWN_STATES)
            g_array_append_val(drawn, i);
    if (ranks)
        g_array_sort_with_data(drawn, orr_compare_by_rank, ranks);
    if (study->watching &&
        study->watching->topic->system->automata[system->n_automata].n_locals <= MAX_WATCHER_STATES)
        g_array_prepend_val(drawn, system->n_automata);
    return g_array_set_size(drawn, MIN(drawn->len, MAX_DRAWN_AUTOMATA));
}

/* Returns NULL if cancelled. */
static OrrDiagram *new_diagram(const OrrSystem *system, const GArray *drawn,
                               GCancellable *cancellable)
{
    const GPtrArray *automata = orr_scope_get_document(system->scope)->automata;
    g_autoptr(OrrDocument) document = orr_document_new();

    for (guint i = 0; i < drawn->len; i++)
        orr_document_add_copy(document, automata->pdata[g_array_index(drawn, guint, i)], NULL);
    if (!orr_document_place(document, cancellable))
        return NULL;

    OrrDiagram *diagram = orr_diagram_new(document);
    g_autoptr(OrrDocument) miniature = orr_miniature_new(document, diagram, FALSE);
    orr_diagram_update(diagram, miniature);
    return diagram;
}

/* Of the state that the page is about, or of the step that leads there. */
static void write_automata(Writer *self)
{
    const OrrViewState *view = self->lesson->view;
    const OrrGraph *graph = self->lesson->player->study->graph;
    const OrrSystem *system = orr_graph_get_system(graph);
    OrrStateId state =
        view->scene->current != ORR_NO_STATE ? view->scene->current : view->scene->origin;
    g_autofree guint *slots = g_new(guint, system->n_slots);
    g_autofree guint *before = g_new(guint, system->n_slots);

    state = state == ORR_NO_STATE ? self->lesson->player->study->origin : state;
    orr_graph_get_slots(graph, state, slots);
    orr_graph_get_slots(graph, view->arrival == ORR_NO_STATE ? state : view->arrival, before);

    g_autoptr(GArray) rows = orr_roster_new(system, before, slots);
    orr_json_begin_array(self->json, "roster");
    for (guint i = 0; i < MIN(rows->len, MAX_ROSTER_ROWS); i++) {
        const OrrRosterRow *row = &g_array_index(rows, OrrRosterRow, i);

        orr_json_begin_array(self->json, NULL);
        orr_json_add_string(self->json, NULL, row->name);
        orr_json_add_string(self->json, NULL, row->value);
        orr_json_add_boolean(self->json, NULL, row->changes);
        orr_json_end_array(self->json);
    }
    orr_json_end_array(self->json);
    orr_json_begin_array(self->json, "cards");
    for (guint i = 0; i < self->drawn->len; i++) {
        guint automaton = g_array_index(self->drawn, guint, i);
        const GArray *states = orr_diagram_get_frame(self->diagram, i)->states;

        /* The evidence has no watcher. */
        if (automaton >= system->n_automata)
            continue;
        orr_json_begin_array(self->json, NULL);
        orr_json_add_string(self->json, NULL, system->automata[automaton].name);
        orr_json_add_count(
            self->json, NULL,
            find_card(self, i, g_array_index(states, OrrStateFigure, slots[automaton]).id));
        orr_json_end_array(self->json);
    }
    orr_json_end_array(self->json);
}

typedef struct {
    const OrrTracePlot *plot;
    const OrrLesson *lesson;
} Marked;

static void paint_plot(OrrPen *pen, gpointer data)
{
    const Marked *marked = data;
    OrrCursor cursor = orr_player_get_cursor(marked->lesson->player);

    orr_plot_paint(marked->plot, pen, marked->lesson->palette,
                   cursor.step == ORR_NOT_FOUND ? NULL : &cursor);
}

static void write_plot(Writer *self, const char *key, const OrrTracePlot *plot)
{
    OrrRect area = {0, 0, fmax(plot->size.width, MIN_PLOT_WIDTH),
                    fmin(plot->size.height, MAX_PLOT_HEIGHT)};
    OrrRect focus = orr_plot_find_box(plot, orr_player_get_cursor(self->lesson->player));

    if (!orr_rect_is_none(focus))
        area.y =
            CLAMP(orr_rect_centre(focus).y - area.height / 2, 0, plot->size.height - area.height);
    orr_json_add_count(self->json, key,
                       add_picture(self, area, paint_plot, &(Marked){plot, self->lesson}));
}

static void write_page(Writer *self, guint page)
{
    static const char *const strides[] = {
        [ORR_STRIDE_INTO] = "into",     [ORR_STRIDE_OVER] = "over",
        [ORR_STRIDE_SPHERE] = "sphere", [ORR_STRIDE_OUT] = "out",
        [ORR_STRIDE_BACK] = "back",     [ORR_STRIDE_BACK_SPHERE] = "backSphere",
        [ORR_STRIDE_START] = "start",   [ORR_STRIDE_VERDICT] = "verdict",
    };
    OrrLesson *lesson = self->lesson;
    OrrJson *json = self->json;
    g_autofree char *notice = orr_chart_dup_notice(lesson->chart);
    g_autoptr(OrrLegend) legend = orr_legend_new(lesson->chart, CHART_ROOM.width);
    OrrRect legend_area = {0, 0, CHART_ROOM.width,
                           fmax(orr_legend_get_size(legend).height, ORR_LEGEND_ROW_HEIGHT)};

    orr_json_begin_object(json, NULL);
    orr_json_add_string(json, "count", lesson->count);
    orr_json_add_string(json, "stack", lesson->stack);
    orr_json_add_string(json, "rule", lesson->rule);
    orr_json_add_string(json, "notice", notice ? notice : "");
    orr_json_add_string(json, "headline", lesson->view->headline);
    orr_json_add_string(json, "sentence", lesson->sentence);
    orr_json_add_count(json, "chart", add_picture(self, lesson->sight, paint_chart, lesson));
    orr_json_add_count(json, "legend", add_picture(self, legend_area, paint_legend, lesson));
    if (!orr_sight_holds(lesson->sight, lesson->chart->bounds))
        orr_json_add_count(
            json, "overview",
            add_picture(self, orr_chart_get_overview_area(lesson->chart), paint_overview, lesson));
    if (page >= lesson->n_steps && self->plots[ORR_PLOT_TABLE]) {
        write_plot(self, "table", self->plots[ORR_PLOT_TABLE]);
        write_plot(self, "sequence", self->plots[ORR_PLOT_SEQUENCE]);
    }
    write_automata(self);
    for (OrrStride stride = 0; stride < G_N_ELEMENTS(strides); stride++)
        orr_json_add_count(json, strides[stride], orr_lesson_stride(lesson, page, stride));
    orr_json_end_object(json);
}

static void write_words(OrrJson *json)
{
    static const char *const words[][2] = {
        /* Translators: the code of your language, such as "pl". */
        {"language", N_("en")},        {"start", N_("Start")},
        {"back", N_("Step Back")},     {"play", N_("Play")},
        {"pause", N_("Pause")},        {"into", N_("Step Forward")},
        {"over", N_("Step Over")},     {"out", N_("Step Out")},
        {"sphere", N_("Next Sphere")}, {"verdict", N_("End")},
        {"steps", N_("Steps")},        {"evidence", N_("Evidence")},
        {"table", N_("Table")},        {"sequence", N_("Sequence")},
        {"graph", N_("Graph")},        {"chart", N_("Reachability graph")},
    };

    orr_json_begin_object(json, "words");
    for (guint i = 0; i < G_N_ELEMENTS(words); i++)
        orr_json_add_string(json, words[i][0], _(words[i][1]));
    orr_json_end_object(json);
}

/* With no "<" in it, nothing in the data can end the element that holds it. */
static void append_data(const char *bytes, gsize length, gpointer out)
{
    for (const char *at = bytes; at < bytes + length; at++) {
        if (*at == '<')
            g_string_append(out, "\\u003c");
        else
            g_string_append_c(out, *at);
    }
}

static void write_data(GString *out, OrrLesson *lesson, OrrDiagram *diagram, const GArray *drawn)
{
    g_autoptr(OrrJson) json = orr_json_new(append_data, out);
    g_autoptr(GHashTable) lit = g_hash_table_new(NULL, NULL);
    const OrrStudy *study = lesson->player->asked;
    g_autofree gboolean *kept =
        orr_projection_dup_kept(study->topic->system, lesson->render->automata);
    g_autoptr(OrrTracePlot) table =
        study->account ? orr_plot_new(study->account, &(OrrPlotOptions){ORR_PLOT_TABLE, CHART_ROOM,
                                                                        .automata = kept})
                       : NULL;
    g_autoptr(OrrTracePlot) sequence =
        study->account
            ? orr_plot_new(study->account,
                           &(OrrPlotOptions){ORR_PLOT_SEQUENCE, CHART_ROOM, .automata = kept})
            : NULL;
    Writer writer = {lesson,  json,  store_new(),       store_new(),
                     diagram, drawn, {table, sequence}, lit};

    orr_json_begin_object(json, NULL);
    orr_json_add_string(json, "formula", lesson->formula);
    orr_json_add_string(json, "introduction", lesson->introduction);
    orr_json_add_boolean(json, "dark", lesson->palette->dark);
    orr_json_add_count(json, "steps", lesson->n_steps);
    write_words(json);
    orr_json_begin_array(json, "pages");
    for (guint page = 0; page < lesson->n_pages && orr_lesson_turn_to(lesson, page); page++)
        write_page(&writer, page);
    orr_json_end_array(json);
    write_store(json, "pictures", &writer.pictures);
    write_store(json, "pieces", &writer.pieces);
    orr_json_end_object(json);
}

static void append_part(GString *out, const char *before, const char *name, const char *after)
{
    g_autofree char *path = g_strconcat("/org/orrery/Orrery/page/", name, NULL);
    g_autoptr(GBytes) bytes = g_resource_lookup_data(orr_page_get_resource(), path, 0, NULL);

    g_string_append_printf(out, "%s%s%s", before, (const char *)g_bytes_get_data(bytes, NULL),
                           after);
}

GBytes *orr_web_page_render(const OrrRender *render, OrrStudy *study, GError **error)
{
    if (render->preview)
        return orr_slides_render_preview(render, study, MAX_PAGES, error);

    g_autoptr(OrrLesson) lesson = orr_lesson_new(render, study, CHART_ROOM, MAX_PAGES);
    g_autoptr(GArray) drawn = lesson ? dup_drawn(study) : NULL;
    g_autoptr(OrrDiagram) diagram =
        lesson
            ? new_diagram(orr_study_get_stepped(study)->topic->system, drawn, render->cancellable)
            : NULL;
    if (!diagram)
        return orr_render_fail_as_stopped(error);

    g_autoptr(GString) out = g_string_new(NULL);
    append_part(out, "", "head.html", "");
    append_part(out, "<style>\n", "style.css", "</style>\n");
    append_part(out, "", "body.html", "<script id=\"lesson\" type=\"application/json\">");
    write_data(out, lesson, diagram, drawn);
    append_part(out, "</script>\n<script>\n", "player.js", "</script>\n");
    if (g_cancellable_is_cancelled(render->cancellable))
        return orr_render_fail_as_stopped(error);
    return g_string_free_to_bytes(g_steal_pointer(&out));
}
