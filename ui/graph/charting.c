/* Chooses between the whole graph and the evidence alone, and has either laid out on a worker. */
#include "ui/graph/graph-view-private.h"

#include "core/chart/projection.h"
#include "core/chart/sight.h"

/* A path is laid out again once its room has changed by these shares. */
#define WIDTH_TOLERANCE 0.02
#define HEIGHT_TOLERANCE 0.15

/* About how much of the window's height the header, the formula and the sentence take. */
#define SURROUNDS 330.0

/* A chart is laid out for a view no higher than this, and a larger view enlarges it. */
#define MAX_VIEW_HEIGHT 500.0

enum {
    FRAME_MS = 20,
    /* A layout that is quicker than this shows no progress. */
    PROGRESS_DELAY_MS = 300,
    SETTLING_MS = 60,
};

static void set_state(OrrGraphView *self, const char *action, GVariant *state)
{
    g_simple_action_set_state(
        G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self->actions), action)), state);
}

void orr_graph_view_stop_layout(OrrGraphView *self)
{
    g_clear_handle_id(&self->start_source, g_source_remove);
    g_clear_handle_id(&self->progress_source, g_source_remove);
    g_clear_pointer(&self->job, orr_job_free);
    gtk_widget_set_visible(GTK_WIDGET(self->progress), FALSE);
}

void orr_graph_view_show_progress(OrrGraphView *self, const char *page)
{
    gtk_stack_set_visible_child_name(self->progress, page);
    gtk_widget_set_visible(GTK_WIDGET(self->progress), TRUE);
}

static void on_slow(gpointer data)
{
    OrrGraphView *self = data;

    self->progress_source = 0;
    orr_graph_view_show_progress(self, "working");
}

/* Shows a chart of the same system, which has the scene already, with the same selection. */
static void show_chart(OrrGraphView *self, OrrChart *chart, gboolean animate)
{
    static const char *const shapes[] = {
        [ORR_SHAPE_LAYERS] = "layers", [ORR_SHAPE_RINGS] = "rings", [ORR_SHAPE_PATH] = "path"};
    OrrChart *old = orr_graph_view_get_chart(self);

    if (chart == old) {
        orr_chart_canvas_scene_changed(self->canvas, animate);
        return;
    }

    OrrPick pick = orr_chart_canvas_get_pick(self->canvas);
    OrrStateId from = old ? orr_chart_find_state(old, pick.node) : self->awaited;
    OrrStateId to =
        old && !old->options.kept ? orr_chart_find_state(old, pick.target) : ORR_NO_STATE;

    orr_chart_canvas_set_chart(self->canvas, chart);
    orr_chart_canvas_set_pick(
        self->canvas, (OrrPick){orr_chart_find_node(chart, from), orr_chart_find_node(chart, to)});
    set_state(self, "shape",
              g_variant_new_string(shapes[chart->options.shape] ? shapes[chart->options.shape]
                                                                : "layers"));
    g_signal_emit_by_name(self, "laid-out");
}

static OrrSize get_room(OrrGraphView *self)
{
    return (OrrSize){gtk_widget_get_width(GTK_WIDGET(self->canvas)) - 2 * ORR_GRAPH_MARGIN,
                     gtk_widget_get_height(GTK_WIDGET(self->canvas)) - 2 * ORR_GRAPH_MARGIN};
}

static OrrChart *new_chart(OrrGraphView *self, const OrrScene *scene, OrrChartOptions options)
{
    g_autofree gboolean *kept =
        orr_projection_dup_kept(self->system, orr_graph_view_get_automata(self));

    options.kept = kept;
    return orr_chart_new(self->graph, scene, &options);
}

static gboolean wants_path(OrrGraphView *self)
{
    if (!orr_scene_has_path(self->scene) || self->alone == ORR_ALONE_NEVER ||
        get_room(self).width <= 0)
        return FALSE;
    return self->alone == ORR_ALONE_ALWAYS ||
           (self->whole && !orr_chart_fits_scene(self->whole, get_room(self)));
}

static gboolean suits_room(OrrGraphView *self, const OrrChart *path)
{
    OrrSize room = get_room(self), view = path->options.view;

    return room.height <= 0 ||
           (fabs(room.width / view.width - 1) < WIDTH_TOLERANCE &&
            (orr_chart_fits(path, room) ? fabs(room.height / view.height - 1) < HEIGHT_TOLERANCE
                                        : room.height == view.height));
}

static void on_path_laid_out(gpointer owner, gpointer data)
{
    OrrGraphView *self = owner;
    OrrChart *old = self->path;

    self->path = orr_chart_job_steal(data);
    g_clear_pointer(&self->path_job, orr_job_free);
    orr_chart_set_scene(self->path, self->scene);
    show_chart(self, self->path, FALSE);
    g_clear_pointer(&old, orr_chart_free);
    orr_graph_view_show_scene(self, FALSE);
}

/* Until a path is laid out, the chart before it stays. */
void orr_graph_view_show_scene(OrrGraphView *self, gboolean animate)
{
    if (self->whole)
        orr_chart_set_scene(self->whole, self->scene);
    if (!wants_path(self)) {
        g_clear_pointer(&self->path_job, orr_job_free);
        if (self->whole)
            show_chart(self, self->whole, animate);
        return;
    }

    gboolean serves = self->path && orr_chart_has_path(self->path, self->scene);
    if (serves) {
        orr_chart_set_scene(self->path, self->scene);
        show_chart(self, self->path, animate);
    }
    if (!self->path_job && (!serves || !suits_room(self, self->path))) {
        OrrChartOptions options = {ORR_SHAPE_PATH, .lettering = self->options.lettering,
                                   .view = get_room(self), .neighbours = TRUE};

        self->path_job =
            orr_chart_job_start(new_chart(self, self->scene, options), on_path_laid_out, self);
    }
}

void orr_graph_view_drop_path(OrrGraphView *self)
{
    g_clear_pointer(&self->path_job, orr_job_free);
    if (orr_graph_view_get_chart(self) == self->path)
        orr_chart_canvas_set_chart(self->canvas, NULL);
    g_clear_pointer(&self->path, orr_chart_free);
}

static void on_settled(gpointer data)
{
    OrrGraphView *self = data;

    self->settling_source = 0;
    if (orr_scene_has_path(self->scene))
        orr_graph_view_show_scene(self, FALSE);
}

void orr_graph_view_note_room(OrrGraphView *self)
{
    OrrSize room = get_room(self);

    if (room.width == self->room.width && room.height == self->room.height)
        return;
    self->room = room;
    g_clear_handle_id(&self->settling_source, g_source_remove);
    self->settling_source = g_timeout_add_once(SETTLING_MS, on_settled, self);
}

static void on_laid_out(gpointer owner, gpointer data)
{
    OrrGraphView *self = owner;
    g_autoptr(OrrChart) old = self->whole;

    self->whole = orr_chart_job_steal(data);
    orr_graph_view_stop_layout(self);
    orr_chart_set_source(self->whole, self->graph);
    orr_graph_view_show_scene(self, FALSE);
    if (old && orr_graph_view_get_chart(self) == old)
        show_chart(self, self->whole, FALSE);
    if (self->rings_changed && !orr_chart_has_rings(self->whole, self->rings))
        orr_graph_view_lay_out_soon(self);
}

gboolean orr_graph_view_is_presenting(OrrGraphView *self)
{
    return self->options.lettering == ORR_LETTERING_LARGE;
}

/* It goes by the window and not the canvas, whose height changes with what is said beneath it. A
 * presentation's window may not have filled the screen yet. */
static OrrSize estimate_view(OrrGraphView *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    GtkNative *window = gtk_widget_get_native(widget);
    GdkSurface *surface = window ? gtk_native_get_surface(window) : NULL;
    GdkMonitor *monitor =
        surface ? gdk_display_get_monitor_at_surface(gtk_widget_get_display(widget), surface)
                : NULL;
    GdkRectangle room = {0, 0, gtk_widget_get_width(widget),
                         surface ? gdk_surface_get_height(surface) : 0};

    if (monitor && orr_graph_view_is_presenting(self) && self->filling)
        gdk_monitor_get_geometry(monitor, &room);

    double height = room.height - SURROUNDS,
           scale = MAX_VIEW_HEIGHT / fmax(height, MAX_VIEW_HEIGHT);
    return (OrrSize){room.width * scale, height * scale};
}

static void start_layout(gpointer data)
{
    OrrGraphView *self = data;

    if (gtk_widget_get_mapped(data) && gtk_widget_get_width(data) == 0) {
        self->start_source = g_timeout_add_once(FRAME_MS, start_layout, self);
        return;
    }
    self->options.view = estimate_view(self);
    self->start_source = 0;
    self->rings_changed = FALSE;
    self->job = orr_chart_job_start(new_chart(self, self->rings, self->options), on_laid_out, self);
    self->progress_source = g_timeout_add_once(PROGRESS_DELAY_MS, on_slow, self);
}

void orr_graph_view_lay_out_after(OrrGraphView *self, guint milliseconds)
{
    orr_graph_view_stop_layout(self);
    if (self->graph)
        self->start_source = g_timeout_add_once(milliseconds, start_layout, self);
}

/* Waits a moment, since a graph and its rings are set one after the other. */
void orr_graph_view_lay_out_soon(OrrGraphView *self)
{
    orr_graph_view_lay_out_after(self, 0);
}
