#include "ui/graph/graph-view.h"

#include "core/chart/projection.h"
#include "core/chart/sight.h"
#include "ui/canvas/zoom-bar.h"
#include "ui/graph/automaton-chooser.h"
#include "ui/graph/chart-job.h"
#include "ui/graph/legend-strip.h"
#include "ui/graph/overview.h"
#include "ui/graph/state-finder.h"

#define FIT_ZOOM 1.2
#define PRESENTED_FIT_ZOOM 2.0
#define FIT_MARGIN 12.0

/* A path is laid out again once its room has changed by these shares. */
#define WIDTH_TOLERANCE 0.02
#define HEIGHT_TOLERANCE 0.15

/* About how much of the window's height the header, the formula and the sentence take. */
#define SURROUNDS 330.0

/* A chart is laid out for a view no higher than this, and a larger view enlarges it. */
#define MAX_VIEW_HEIGHT 500.0

enum {
    FRAME_MS = 20,
    /* Until the view has its new size, after a pane or the whole screen has come or gone. */
    SHRINKING_MS = 300,
    /* A layout that is quicker than this shows no progress. */
    PROGRESS_DELAY_MS = 300,
    SETTLING_MS = 60,
};

/* When the evidence is shown alone. The user's choice lasts until the next evaluation. */
typedef enum {
    ALONE_IF_NEEDED,
    ALONE_ALWAYS,
    ALONE_NEVER,
} Alone;

struct _OrrGraphView {
    GtkBox parent_instance;
    OrrChartCanvas *canvas;
    OrrLegendStrip *legend;
    OrrOverview *overview;
    OrrAutomatonChooser *chooser;
    GtkLabel *notice;
    GtkStack *progress;
    GtkWidget *controls;
    GtkWidget *path_button;
    GtkMenuButton *find;
    GSimpleActionGroup *actions;

    OrrGraph *graph;
    OrrSystem *system; /* the graph's, which may be gone by the time that the next is set */
    OrrSemantics semantics;
    OrrScene *scene;
    OrrScene *rings;
    OrrChartOptions options;
    gboolean filling; /* whether it is to have the width of the screen */

    /* The canvas shows one of the two. Either may be NULL. */
    OrrChart *whole;
    OrrChart *path;
    Alone alone;
    OrrJob *path_job;
    OrrSize room; /* that the canvas last had */
    guint settling_source;

    guint start_source;
    guint progress_source;
    OrrJob *job;
    gboolean rings_changed; /* since the job began */
    OrrStateId awaited;     /* to select when the job is done */
};

G_DEFINE_FINAL_TYPE(OrrGraphView, orr_graph_view, GTK_TYPE_BOX)

enum {
    STATE_SELECTED,
    STATE_CLICKED,
    ARC_SELECTED,
    ARC_ACTIVATED,
    N_SIGNALS,
};

static guint signals[N_SIGNALS];
static guint laid_out_signal;

static OrrChart *get_chart(OrrGraphView *self)
{
    return orr_chart_canvas_get_chart(self->canvas);
}

static void set_state(OrrGraphView *self, const char *action, GVariant *state)
{
    g_simple_action_set_state(
        G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self->actions), action)), state);
}

/* Laying out */

static void lay_out_soon(OrrGraphView *self);

static void stop_layout(OrrGraphView *self)
{
    g_clear_handle_id(&self->start_source, g_source_remove);
    g_clear_handle_id(&self->progress_source, g_source_remove);
    g_clear_pointer(&self->job, orr_job_free);
    gtk_widget_set_visible(GTK_WIDGET(self->progress), FALSE);
}

static void show_progress(OrrGraphView *self, const char *page)
{
    gtk_stack_set_visible_child_name(self->progress, page);
    gtk_widget_set_visible(GTK_WIDGET(self->progress), TRUE);
}

static void on_slow(gpointer data)
{
    OrrGraphView *self = data;

    self->progress_source = 0;
    show_progress(self, "working");
}

/* Shows a chart of the same system, which has the scene already, with the same selection. */
static void show_chart(OrrGraphView *self, OrrChart *chart, gboolean animate)
{
    static const char *const shapes[] = {
        [ORR_SHAPE_LAYERS] = "layers", [ORR_SHAPE_RINGS] = "rings", [ORR_SHAPE_PATH] = "path"};
    OrrChart *old = get_chart(self);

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
    g_signal_emit(self, laid_out_signal, 0);
}

static OrrSize get_room(OrrGraphView *self)
{
    return (OrrSize){gtk_widget_get_width(GTK_WIDGET(self->canvas)) - 2 * FIT_MARGIN,
                     gtk_widget_get_height(GTK_WIDGET(self->canvas)) - 2 * FIT_MARGIN};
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
    if (!orr_scene_has_path(self->scene) || self->alone == ALONE_NEVER || get_room(self).width <= 0)
        return FALSE;
    return self->alone == ALONE_ALWAYS ||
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

static void show_scene(OrrGraphView *self, gboolean animate);

static void on_path_laid_out(gpointer owner, gpointer data)
{
    OrrGraphView *self = owner;
    OrrChart *old = self->path;

    self->path = orr_chart_job_steal(data);
    g_clear_pointer(&self->path_job, orr_job_free);
    orr_chart_set_scene(self->path, self->scene);
    show_chart(self, self->path, FALSE);
    g_clear_pointer(&old, orr_chart_free);
    show_scene(self, FALSE);
}

/* Until a path is laid out, the chart before it stays. */
static void show_scene(OrrGraphView *self, gboolean animate)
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

static void drop_path(OrrGraphView *self)
{
    g_clear_pointer(&self->path_job, orr_job_free);
    if (get_chart(self) == self->path)
        orr_chart_canvas_set_chart(self->canvas, NULL);
    g_clear_pointer(&self->path, orr_chart_free);
}

static void on_settled(gpointer data)
{
    OrrGraphView *self = data;

    self->settling_source = 0;
    if (orr_scene_has_path(self->scene))
        show_scene(self, FALSE);
}

static void on_view_changed(OrrGraphView *self)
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
    stop_layout(self);
    orr_chart_set_source(self->whole, self->graph);
    show_scene(self, FALSE);
    if (old && get_chart(self) == old)
        show_chart(self, self->whole, FALSE);
    if (self->rings_changed && !orr_chart_has_rings(self->whole, self->rings))
        lay_out_soon(self);
}

static gboolean is_presenting(OrrGraphView *self)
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

    if (monitor && is_presenting(self) && self->filling)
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

static void lay_out_after(OrrGraphView *self, guint milliseconds)
{
    stop_layout(self);
    if (self->graph)
        self->start_source = g_timeout_add_once(milliseconds, start_layout, self);
}

/* Waits a moment, since a graph and its rings are set one after the other. */
static void lay_out_soon(OrrGraphView *self)
{
    lay_out_after(self, 0);
}

/* Actions */

static void change_shape(GSimpleAction *action, GVariant *name, gpointer data)
{
    OrrGraphView *self = data;
    gboolean path = g_str_equal(g_variant_get_string(name, NULL), "path");
    OrrShape shape =
        g_str_equal(g_variant_get_string(name, NULL), "rings") ? ORR_SHAPE_RINGS : ORR_SHAPE_LAYERS;

    g_simple_action_set_state(action, name);
    if (orr_scene_has_path(self->scene))
        self->alone = path ? ALONE_ALWAYS : ALONE_NEVER;
    if (!path)
        self->options.shape = shape;
    if (path || (!self->job && self->whole && self->whole->options.shape == shape))
        show_scene(self, FALSE);
    else
        lay_out_soon(self);
}

static void on_automata_chosen(OrrGraphView *self)
{
    drop_path(self);
    lay_out_soon(self);
}

/* Any state may be sought, and not only those of the evidence. */
static void on_finding(OrrGraphView *self)
{
    if (orr_graph_view_shows_path(self)) {
        self->alone = ALONE_NEVER;
        show_scene(self, FALSE);
    }
}

static void change_ears(GSimpleAction *action, GVariant *shown, gpointer data)
{
    OrrGraphView *self = data;

    g_simple_action_set_state(action, shown);
    if (self->options.ears == g_variant_get_boolean(shown))
        return;
    self->options.ears = g_variant_get_boolean(shown);
    lay_out_soon(self);
}

static void activate_lay_out(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    lay_out_soon(self);
}

static void activate_cancel(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    stop_layout(self);
    show_progress(self, "cancelled");
}

static void activate_find(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    OrrGraphView *self = data;

    if (gtk_widget_get_mapped(GTK_WIDGET(self->find)))
        gtk_menu_button_popup(self->find);
}

/* The canvas */

static void emit_for_pick(OrrGraphView *self, guint state_signal, guint arc_signal)
{
    OrrPick pick = orr_chart_canvas_get_pick(self->canvas);
    OrrStateId from = orr_chart_find_state(get_chart(self), pick.node);
    OrrStateId to = orr_chart_find_state(get_chart(self), pick.target);

    /* A node of a projection stands for many states, and an arc there joins no two of them. */
    if (get_chart(self)->options.kept && self->scene && pick.node == get_chart(self)->scene.current)
        from = self->scene->current;
    if (from != ORR_NO_STATE && to != ORR_NO_STATE && !get_chart(self)->options.kept)
        g_signal_emit(self, signals[arc_signal], 0, from, to);
    else if (from != ORR_NO_STATE || state_signal == STATE_SELECTED)
        g_signal_emit(self, signals[state_signal], 0, from);
}

static void on_picked(OrrGraphView *self)
{
    emit_for_pick(self, STATE_SELECTED, ARC_SELECTED);
}

static void on_activated(OrrGraphView *self)
{
    emit_for_pick(self, STATE_CLICKED, ARC_ACTIVATED);
}

static void on_chart_changed(OrrGraphView *self)
{
    g_autofree char *notice = get_chart(self) ? orr_chart_dup_notice(get_chart(self)) : NULL;

    gtk_label_set_text(self->notice, notice);
    gtk_widget_set_visible(GTK_WIDGET(self->notice), notice != NULL);
    gtk_widget_set_sensitive(GTK_WIDGET(self->find), get_chart(self) != NULL);
}

static gboolean orr_graph_view_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(ORR_GRAPH_VIEW(widget)->canvas));
}

static void orr_graph_view_dispose(GObject *object)
{
    OrrGraphView *self = ORR_GRAPH_VIEW(object);

    if (self->progress)
        stop_layout(self);
    if (self->canvas) {
        g_signal_handlers_disconnect_by_data(self->canvas, self);
        orr_chart_canvas_set_chart(self->canvas, NULL);
    }
    g_clear_handle_id(&self->settling_source, g_source_remove);
    g_clear_pointer(&self->path_job, orr_job_free);
    g_clear_pointer(&self->path, orr_chart_free);
    g_clear_pointer(&self->whole, orr_chart_free);
    g_clear_pointer(&self->scene, orr_scene_free);
    g_clear_pointer(&self->rings, orr_scene_free);
    g_clear_pointer(&self->system, orr_system_unref);
    g_clear_object(&self->actions);
    gtk_widget_dispose_template(GTK_WIDGET(self), ORR_TYPE_GRAPH_VIEW);
    G_OBJECT_CLASS(orr_graph_view_parent_class)->dispose(object);
}

static void orr_graph_view_class_init(OrrGraphViewClass *class)
{
    static const char *const names[N_SIGNALS] = {"state-selected", "state-clicked", "arc-selected",
                                                 "arc-activated"};
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = orr_graph_view_dispose;
    widget_class->grab_focus = orr_graph_view_grab_focus;
    for (guint i = 0; i < N_SIGNALS; i++)
        signals[i] =
            g_signal_new(names[i], ORR_TYPE_GRAPH_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                         G_TYPE_NONE, i < ARC_SELECTED ? 1 : 2, G_TYPE_UINT, G_TYPE_UINT);
    laid_out_signal = g_signal_new("laid-out", ORR_TYPE_GRAPH_VIEW, G_SIGNAL_RUN_LAST, 0, NULL,
                                   NULL, NULL, G_TYPE_NONE, 0);

    g_type_ensure(ORR_TYPE_CHART_CANVAS);
    g_type_ensure(ORR_TYPE_LEGEND_STRIP);
    g_type_ensure(ORR_TYPE_OVERVIEW);
    g_type_ensure(ORR_TYPE_AUTOMATON_CHOOSER);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/orrery/Orrery/ui/graph/graph-view.ui");
    gtk_widget_class_bind_template_child(widget_class, OrrGraphView, canvas);
    gtk_widget_class_bind_template_child(widget_class, OrrGraphView, legend);
    gtk_widget_class_bind_template_child(widget_class, OrrGraphView, notice);
    gtk_widget_class_bind_template_child(widget_class, OrrGraphView, overview);
    gtk_widget_class_bind_template_child(widget_class, OrrGraphView, chooser);
    gtk_widget_class_bind_template_child(widget_class, OrrGraphView, path_button);
    gtk_widget_class_bind_template_child(widget_class, OrrGraphView, progress);
    gtk_widget_class_bind_template_child(widget_class, OrrGraphView, controls);
    gtk_widget_class_bind_template_child(widget_class, OrrGraphView, find);
    gtk_widget_class_bind_template_callback(widget_class, on_picked);
    gtk_widget_class_bind_template_callback(widget_class, on_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_chart_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_view_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_automata_chosen);
}

/* These work wherever the focus is, for as long as the view is on show. */
static void add_shortcuts(OrrGraphView *self)
{
    GtkEventController *shortcuts = gtk_shortcut_controller_new();

    gtk_shortcut_controller_set_scope(GTK_SHORTCUT_CONTROLLER(shortcuts),
                                      GTK_SHORTCUT_SCOPE_MANAGED);
    gtk_shortcut_controller_add_shortcut(
        GTK_SHORTCUT_CONTROLLER(shortcuts),
        gtk_shortcut_new(gtk_keyval_trigger_new(GDK_KEY_f, GDK_CONTROL_MASK),
                         gtk_named_action_new("graph.find")));
    gtk_widget_add_controller(GTK_WIDGET(self), shortcuts);
}

static void orr_graph_view_init(OrrGraphView *self)
{
    static const GActionEntry actions[] = {
        {"shape", NULL, "s", "'layers'", change_shape},
        {"ears", NULL, NULL, "false", change_ears},
        {"lay-out", activate_lay_out},
        {"cancel", activate_cancel},
        {"find", activate_find},
    };

    self->awaited = ORR_NO_STATE;
    self->actions = g_simple_action_group_new();
    g_action_map_add_action_entries(G_ACTION_MAP(self->actions), actions, G_N_ELEMENTS(actions),
                                    self);
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_widget_insert_action_group(GTK_WIDGET(self), "graph", G_ACTION_GROUP(self->actions));
    add_shortcuts(self);
    gtk_box_append(GTK_BOX(self->controls), orr_zoom_bar_new(ORR_CANVAS(self->canvas)));
    gtk_menu_button_set_popover(self->find, orr_state_finder_new(self->canvas));
    g_signal_connect_swapped(gtk_menu_button_get_popover(self->find), "map", G_CALLBACK(on_finding),
                             self);
    orr_overview_attach(self->overview, self->canvas);
    orr_legend_strip_attach(self->legend, self->canvas);
    orr_graph_view_set_presenting(self, FALSE);
    on_chart_changed(self);
}

GtkWidget *orr_graph_view_new(void)
{
    return g_object_new(ORR_TYPE_GRAPH_VIEW, NULL);
}

void orr_graph_view_set_graph(OrrGraphView *self, OrrGraph *graph, OrrSemantics semantics)
{
    const OrrSystem *system = graph ? orr_graph_get_system(graph) : NULL;

    self->graph = graph;
    self->awaited = ORR_NO_STATE;
    self->alone = ALONE_IF_NEEDED;
    g_clear_pointer(&self->rings, orr_scene_free);
    drop_path(self);
    if (system != self->system) {
        g_clear_pointer(&self->system, orr_system_unref);
        self->system = system ? orr_system_ref(system) : NULL;
        orr_chart_canvas_set_chart(self->canvas, NULL);
        g_clear_pointer(&self->whole, orr_chart_free);
        if (system)
            orr_automaton_chooser_list(self->chooser, orr_scope_get_document(system->scope));
        lay_out_soon(self);
    } else if (self->whole) {
        orr_chart_set_source(self->whole, graph);
    }
    orr_graph_view_set_scene(self, NULL, FALSE);
    if (graph && semantics != self->semantics) {
        self->semantics = semantics;
        g_action_group_change_action_state(G_ACTION_GROUP(self->actions), "ears",
                                           g_variant_new_boolean(semantics != ORR_SEMANTICS_QSCTL));
    }
}

void orr_graph_view_set_rings(OrrGraphView *self, const OrrScene *scene)
{
    g_clear_pointer(&self->rings, orr_scene_free);
    self->rings = scene ? orr_scene_copy(scene) : NULL;
    self->rings_changed = TRUE;
    if (!self->job && self->whole && !orr_chart_has_rings(self->whole, scene))
        lay_out_soon(self);
}

void orr_graph_view_set_scene(OrrGraphView *self, const OrrScene *scene, gboolean animate)
{
    g_clear_pointer(&self->scene, orr_scene_free);
    self->scene = scene ? orr_scene_copy(scene) : NULL;
    gtk_widget_set_visible(self->path_button, orr_scene_has_path(scene));
    show_scene(self, animate);
}

void orr_graph_view_select_state(OrrGraphView *self, OrrStateId state)
{
    self->awaited = state;
    if (get_chart(self))
        orr_chart_canvas_set_pick(
            self->canvas, (OrrPick){orr_chart_find_node(get_chart(self), state), ORR_NO_NODE});
}

void orr_graph_view_set_state_menu(OrrGraphView *self, GMenuModel *menu)
{
    orr_chart_canvas_set_menu(self->canvas, menu);
}

void orr_graph_view_set_presenting(OrrGraphView *self, gboolean presenting)
{
    self->options.lettering = presenting ? ORR_LETTERING_LARGE : ORR_LETTERING_PLAIN;
    self->filling = presenting;
    gtk_widget_set_visible(self->controls, !presenting);
    orr_legend_strip_set_large(self->legend, presenting);
    orr_canvas_set_fit(ORR_CANVAS(self->canvas), presenting ? PRESENTED_FIT_ZOOM : FIT_ZOOM,
                       FIT_MARGIN);
    orr_canvas_follow(ORR_CANVAS(self->canvas), FALSE);
    drop_path(self);
    lay_out_after(self, presenting ? 0 : SHRINKING_MS);
}

void orr_graph_view_fit_layout(OrrGraphView *self)
{
    self->filling = FALSE;
    if (is_presenting(self))
        lay_out_after(self, SHRINKING_MS);
}

const OrrChartOptions *orr_graph_view_get_options(OrrGraphView *self)
{
    return &self->options;
}

const char *const *orr_graph_view_get_automata(OrrGraphView *self)
{
    return orr_automaton_chooser_get_names(self->chooser);
}

gboolean orr_graph_view_shows_path(OrrGraphView *self)
{
    return self->path && get_chart(self) == self->path;
}

void orr_graph_view_switch_shape(OrrGraphView *self)
{
    OrrShape shape = get_chart(self) ? get_chart(self)->options.shape : ORR_SHAPE_LAYERS;
    const char *next = "rings";

    if (shape != ORR_SHAPE_LAYERS)
        next = shape == ORR_SHAPE_RINGS && orr_scene_has_path(self->scene) ? "path" : "layers";
    g_action_group_change_action_state(G_ACTION_GROUP(self->actions), "shape",
                                       g_variant_new_string(next));
}
