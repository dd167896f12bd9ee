/* Times the frames of drags in the Draw view, on 50 automata with 1,000 states and 1,500 arcs.
 * A frame is the tool's work, arranging, painting, and handing the pixels to the display.
 *
 *     GSK_RENDERER=cairo xvfb-run -s '-screen 0 1440x860x24' _build/tests/bench/drag */
#include "ui/editor/draw-view.h"
#include "ui/editor/tools/tool.h"

#include <adwaita.h>
#include <time.h>

enum {
    N_AUTOMATA = 50,
    N_STATES = 20, /* in each */
    N_FRAMES = 200,
};

typedef struct {
    const char *name;
    gboolean fitted; /* or else at 100% */
    guint n_automata;
    guint n_states; /* selected in each of those; with 0, the automata themselves */
} Scene;

static const Scene scenes[] = {
    {"one state, at 100%", FALSE, 1, 1},
    {"ten states, at 100%", FALSE, 1, 10},
    {"one automaton, at 100%", FALSE, 1, 0},
    {"all automata, at 100%", FALSE, N_AUTOMATA, 0},
    {"one state, all in sight", TRUE, 1, 1},
    {"five states in each of ten automata, all in sight", TRUE, 10, 5},
    {"all automata, all in sight", TRUE, N_AUTOMATA, 0},
};

typedef struct {
    OrrDrag drag;
    guint n_frames;
    gboolean timing;
    double began[2];
    double times[2][N_FRAMES]; /* by the wall clock, and of this thread's CPU */
} Run;

static const clockid_t clocks[] = {CLOCK_MONOTONIC, CLOCK_THREAD_CPUTIME_ID};

static double read_ms(clockid_t clock)
{
    struct timespec now;

    clock_gettime(clock, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

static void add_automaton(OrrDocument *document, guint number)
{
    g_autofree char *name = g_strdup_printf("Machine%u", number);
    g_autofree char *signal = g_strdup_printf("ready%u", number);
    g_autofree char *guard = g_strdup_printf("ready%u * go", (number + 1) % N_AUTOMATA);
    OrrAutomaton *automaton = orr_document_add_automaton(document, name);
    guint left = number % 7 * 1100, top = number / 7 * 780;
    OrrId ids[N_STATES];

    for (guint i = 0; i < N_STATES; i++) {
        g_autofree char *state_name = g_strdup_printf("step%u", i);
        OrrState *state = orr_document_add_state(document, automaton, state_name);
        guint row = i / 5, column = row % 2 ? 4 - i % 5 : i % 5;

        state->placed = TRUE;
        state->position = (OrrPoint){left + 150 + 200 * column, top + 150 + 160 * row};
        g_strfreev(state->emits);
        state->emits = g_strsplit(i % 4 ? "" : signal, " ", -1);
        ids[i] = state->id;
    }
    automaton->initial = ids[0];
    for (guint i = 0; i < N_STATES; i++) {
        orr_document_add_arc(document, automaton, ids[i], ids[(i + 1) % N_STATES],
                             i % 2 ? "1" : guard);
        if (i % 2 == 0)
            orr_document_add_arc(document, automaton, ids[i], ids[i], "else");
    }
}

static OrrBoard *find_board(GtkWidget *widget)
{
    OrrBoard *board = ORR_IS_BOARD(widget) ? ORR_BOARD(widget) : NULL;

    for (GtkWidget *child = gtk_widget_get_first_child(widget); child && !board;
         child = gtk_widget_get_next_sibling(child))
        board = find_board(child);
    return board;
}

static GArray *list_selected(const OrrDocument *document, const Scene *scene)
{
    GArray *ids = g_array_new(FALSE, FALSE, sizeof(OrrId));

    for (guint i = 0; i < scene->n_automata; i++) {
        const OrrAutomaton *automaton = document->automata->pdata[i];

        if (scene->n_states == 0)
            g_array_append_val(ids, automaton->id);
        for (guint j = 0; j < scene->n_states; j++)
            g_array_append_val(ids, ((const OrrState *)automaton->states->pdata[j])->id);
    }
    return ids;
}

/* The pointer goes round a circle, far enough in each frame to leave the grid point it was on. */
static gboolean on_tick(GtkWidget *board, GdkFrameClock *clock, gpointer data)
{
    Run *run = data;

    for (guint i = 0; i < G_N_ELEMENTS(clocks); i++)
        run->began[i] = read_ms(clocks[i]);
    run->timing = run->n_frames < N_FRAMES;
    orr_move_tool.update(
        &run->drag, orr_point_along(run->drag.start, orr_point_at_angle(run->n_frames * 0.4), 60));
    return G_SOURCE_CONTINUE;
}

static void on_painted(GdkFrameClock *clock, Run *run)
{
    for (guint i = 0; run->timing && i < G_N_ELEMENTS(clocks); i++)
        run->times[i][run->n_frames] = read_ms(clocks[i]) - run->began[i];
    run->n_frames += run->timing;
    run->timing = FALSE;
}

static int compare_times(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void run_scene(const OrrEditor *editor, const Scene *scene)
{
    GtkWidget *board = GTK_WIDGET(editor->board);
    GdkFrameClock *clock = gtk_widget_get_frame_clock(board);
    g_autoptr(OrrDocument) base = orr_document_copy(orr_session_get_document(editor->session));
    g_autoptr(GArray) ids = list_selected(base, scene);
    Run run = {{editor, g_array_index(ids, OrrId, 0), .selection = ids, .base = base}};
    guint tick;

    orr_canvas_fit(ORR_CANVAS(board));
    orr_canvas_hold_view(ORR_CANVAS(board));
    if (!scene->fitted) {
        orr_canvas_zoom_at(ORR_CANVAS(board), 1, (OrrPoint){0});
        orr_canvas_pan(ORR_CANVAS(board), orr_canvas_from_widget(ORR_CANVAS(board), (OrrPoint){0}));
    }
    orr_session_select(editor->session, (const OrrId *)ids->data, ids->len);
    orr_move_tool.begin(&run.drag);
    tick = gtk_widget_add_tick_callback(board, on_tick, &run, NULL);
    g_signal_connect_after(clock, "paint", G_CALLBACK(on_painted), &run);
    while (run.n_frames < N_FRAMES)
        g_main_context_iteration(NULL, TRUE);
    g_signal_handlers_disconnect_by_data(clock, &run);
    gtk_widget_remove_tick_callback(board, tick);
    orr_session_cancel(editor->session);

    g_print("%-50s", scene->name);
    for (guint i = 0; i < G_N_ELEMENTS(clocks); i++) {
        qsort(run.times[i], N_FRAMES, sizeof(double), compare_times);
        g_print(" %8.1f %8.1f", run.times[i][N_FRAMES / 2], run.times[i][N_FRAMES * 95 / 100]);
    }
    g_print("\n");
}

int main(void)
{
    OrrDocument *document = orr_document_new();
    g_autoptr(OrrSession) session = NULL;
    OrrEditor editor;
    GtkWindow *window;

    adw_init();
    orr_document_add_input(document, "go");
    for (guint i = 0; i < N_AUTOMATA; i++)
        add_automaton(document, i);
    session = orr_session_new();
    window = g_object_new(GTK_TYPE_WINDOW, "default-width", 1440, "default-height", 860, "child",
                          orr_draw_view_new(session), NULL);
    editor = (OrrEditor){session, find_board(GTK_WIDGET(window))};
    orr_session_replace(session, document);
    gtk_window_present(window);
    while (gtk_widget_get_width(GTK_WIDGET(editor.board)) == 0)
        g_main_context_iteration(NULL, TRUE);

    g_print("%s, milliseconds a frame\n%-50s %8s %8s %8s %8s\n",
            G_OBJECT_TYPE_NAME(gtk_native_get_renderer(GTK_NATIVE(window))), "Dragging", "median",
            "95%", "CPU med.", "CPU 95%");
    for (guint i = 0; i < G_N_ELEMENTS(scenes); i++)
        run_scene(&editor, &scenes[i]);
    gtk_window_destroy(window);
    return 0;
}
