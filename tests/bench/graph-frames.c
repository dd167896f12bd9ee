/* Measures the graph of a system in a real window: how long until it is laid out, and how long the
 * frames of panning, zooming and playing take. Run it on a display, with the software renderer:
 *
 *   tests/bench/families.py philosophers 6 > large.csm
 *   GSK_RENDERER=cairo xvfb-run -s '-screen 0 1440x900x24' _build/tests/bench/graph-frames
 * large.csm
 *
 * A frame's time is the processor time of the main thread, from one frame to the next. It includes
 * making the scene, but not the work of the X server. */
#include "core/import/open.h"
#include "core/timeline/timeline.h"
#include "ui/graph/chart-canvas.h"
#include "ui/graph/graph-view.h"

#include <adwaita.h>
#include <time.h>

enum {
    N_FRAMES = 120,
    WIDTH = 900,
    HEIGHT = 640,
    MAX_RECORDED_STATES = 2 * ORR_CHART_MAX_STATES,
};

typedef struct {
    OrrGraphView *view;
    OrrCanvas *canvas;
    OrrTimeline *timeline; /* of a search through the whole graph; NULL if it is too large */
    double fit_zoom;
    gboolean painted;
} Bench;

typedef void (*Move)(Bench *bench, guint frame);

static double get_thread_ms(void)
{
    struct timespec now;

    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}

static OrrChart *get_chart(Bench *bench)
{
    return orr_chart_canvas_get_chart(ORR_CHART_CANVAS(bench->canvas));
}

static void on_painted(Bench *bench)
{
    bench->painted = TRUE;
}

static void wait_for_frame(Bench *bench)
{
    gtk_widget_queue_draw(GTK_WIDGET(bench->canvas));
    for (bench->painted = FALSE; !bench->painted;)
        g_main_context_iteration(NULL, TRUE);
}

static void pan(Bench *bench, guint frame)
{
    orr_canvas_pan(bench->canvas,
                   orr_point_along((OrrPoint){0, 0}, orr_point_at_angle(frame * 0.1), 15));
}

/* From the whole graph to full size, into a crowded place. */
static void zoom(Bench *bench, guint frame)
{
    OrrChart *chart = get_chart(bench);
    OrrRect pill =
        orr_chart_get_node(chart, orr_chart_get_shown(chart, chart->shown->len / 2))->pill;

    orr_canvas_zoom_at(bench->canvas, pow(bench->fit_zoom, 1 - (double)frame / N_FRAMES),
                       orr_canvas_to_widget(bench->canvas, orr_rect_centre(pill)));
}

static void play(Bench *bench, guint frame)
{
    guint stop =
        (guint64)(orr_timeline_get_n_positions(bench->timeline) - 1) * frame / (N_FRAMES - 1);
    g_autoptr(OrrScene) scene = orr_timeline_dup_scene(bench->timeline, stop);

    orr_graph_view_set_scene(bench->view, scene, TRUE);
}

static int compare_times(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void measure(Bench *bench, const char *name, Move move)
{
    double times[N_FRAMES];

    for (guint frame = 0; frame < N_FRAMES; frame++) {
        double start = get_thread_ms();

        move(bench, frame);
        wait_for_frame(bench);
        times[frame] = get_thread_ms() - start;
    }
    qsort(times, N_FRAMES, sizeof times[0], compare_times);
    g_print("  %-16s median %5.1f ms   95th percentile %5.1f ms   worst %5.1f ms\n", name,
            times[N_FRAMES / 2], times[N_FRAMES * 95 / 100], times[N_FRAMES - 1]);
}

static void measure_shape(Bench *bench, OrrGraph *graph, const char *shape)
{
    g_autoptr(GTimer) timer = g_timer_new();

    orr_graph_view_set_graph(bench->view, NULL, ORR_SEMANTICS_QSCTL);
    gtk_widget_activate_action(GTK_WIDGET(bench->view), "graph.shape", "s", shape);
    orr_graph_view_set_graph(bench->view, graph, ORR_SEMANTICS_QSCTL);
    while (!get_chart(bench))
        g_main_context_iteration(NULL, TRUE);
    wait_for_frame(bench);
    g_print("%s: %u states%s on screen after %.2f s\n", shape, get_chart(bench)->shown->len,
            get_chart(bench)->partial ? " of a partial view" : "", g_timer_elapsed(timer, NULL));

    bench->fit_zoom = orr_canvas_get_zoom(bench->canvas);
    if (bench->timeline)
        measure(bench, "play", play);
    measure(bench, "pan from afar", pan);
    measure(bench, "zoom in", zoom);
    measure(bench, "pan close by", pan);
}

static OrrCanvas *find_canvas(GtkWidget *widget)
{
    OrrCanvas *found = ORR_IS_CANVAS(widget) ? ORR_CANVAS(widget) : NULL;

    for (GtkWidget *child = gtk_widget_get_first_child(widget); child && !found;
         child = gtk_widget_get_next_sibling(child))
        found = find_canvas(child);
    return found;
}

static OrrTimeline *record_search(OrrGraph *graph, const OrrQuery *query, GPtrArray *problems)
{
    g_autoptr(OrrChecker) checker =
        orr_checker_new(graph, query, ORR_SEMANTICS_QSCTL, ORR_ENGINE_EXPLICIT);

    if (!orr_graph_explore(graph, MAX_RECORDED_STATES) || !orr_checker_prepare(checker, problems))
        return NULL;
    return orr_timeline_record(checker, query->root, ORR_INITIAL_STATE, ORR_TIMELINE_MAX_BYTES);
}

int main(int argc, char **argv)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(GFile) file = argc == 2 ? g_file_new_for_commandline_arg(argv[1]) : NULL;
    g_autoptr(OrrDocument) document = file ? orr_open_file(file, NULL, NULL, problems) : NULL;
    g_autoptr(OrrSystem) system = document ? orr_system_new(document, NULL, problems) : NULL;

    if (!system) {
        g_printerr("Usage: graph-frames FILE, where FILE is a system without errors\n");
        return EXIT_FAILURE;
    }

    g_autoptr(OrrGraph) graph = orr_graph_new(system, NULL);
    g_autoptr(OrrQuery) query = orr_query_new(system->scope, "AG 1", problems);
    g_autoptr(OrrTimeline) timeline = record_search(graph, query, problems);

    adw_init();
    GtkWidget *view = orr_graph_view_new();
    GtkWindow *window = g_object_new(GTK_TYPE_WINDOW, "child", view, "default-width", WIDTH,
                                     "default-height", HEIGHT, NULL);
    Bench bench = {ORR_GRAPH_VIEW(view), find_canvas(view), timeline};

    gtk_window_present(window);
    g_signal_connect_swapped(gtk_widget_get_frame_clock(view), "after-paint",
                             G_CALLBACK(on_painted), &bench);
    wait_for_frame(&bench);
    measure_shape(&bench, graph, "rings");
    measure_shape(&bench, graph, "layers");
    gtk_window_destroy(window);
    return EXIT_SUCCESS;
}
