#include "ui/graph/graph-view-private.h"

#include "ui/canvas/zoom-bar.h"
#include "ui/graph/state-finder.h"

#define FIT_ZOOM 1.2
#define PRESENTED_FIT_ZOOM 2.0

enum {
    /* Until the view has its new size, after a pane or the whole screen has come or gone. */
    SHRINKING_MS = 300,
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

/* Actions */

static void change_shape(GSimpleAction *action, GVariant *name, gpointer data)
{
    OrrGraphView *self = data;
    gboolean path = g_str_equal(g_variant_get_string(name, NULL), "path");
    OrrShape shape =
        g_str_equal(g_variant_get_string(name, NULL), "rings") ? ORR_SHAPE_RINGS : ORR_SHAPE_LAYERS;

    g_simple_action_set_state(action, name);
    if (orr_scene_has_path(self->scene))
        self->alone = path ? ORR_ALONE_ALWAYS : ORR_ALONE_NEVER;
    if (!path)
        self->options.shape = shape;
    if (path || (!self->job && self->whole && self->whole->options.shape == shape))
        orr_graph_view_show_scene(self, FALSE);
    else
        orr_graph_view_lay_out_soon(self);
}

static void on_automata_chosen(OrrGraphView *self)
{
    orr_graph_view_drop_path(self);
    orr_graph_view_lay_out_soon(self);
}

/* Any state may be sought, and not only those of the evidence. */
static void on_finding(OrrGraphView *self)
{
    if (orr_graph_view_shows_path(self)) {
        self->alone = ORR_ALONE_NEVER;
        orr_graph_view_show_scene(self, FALSE);
    }
}

static void change_ears(GSimpleAction *action, GVariant *shown, gpointer data)
{
    OrrGraphView *self = data;

    g_simple_action_set_state(action, shown);
    if (self->options.ears == g_variant_get_boolean(shown))
        return;
    self->options.ears = g_variant_get_boolean(shown);
    orr_graph_view_lay_out_soon(self);
}

static void activate_lay_out(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    orr_graph_view_lay_out_soon(self);
}

static void activate_cancel(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    orr_graph_view_stop_layout(self);
    orr_graph_view_show_progress(self, "cancelled");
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
    OrrStateId from = orr_chart_find_state(orr_graph_view_get_chart(self), pick.node);
    OrrStateId to = orr_chart_find_state(orr_graph_view_get_chart(self), pick.target);

    /* A node of a projection stands for many states, and an arc there joins no two of them. */
    if (orr_graph_view_get_chart(self)->options.kept && self->scene &&
        pick.node == orr_graph_view_get_chart(self)->scene.current)
        from = self->scene->current;
    if (from != ORR_NO_STATE && to != ORR_NO_STATE && !orr_graph_view_get_chart(self)->options.kept)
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
    g_autofree char *notice = orr_graph_view_get_chart(self)
                                  ? orr_chart_dup_notice(orr_graph_view_get_chart(self))
                                  : NULL;

    gtk_label_set_text(self->notice, notice);
    gtk_widget_set_visible(GTK_WIDGET(self->notice), notice != NULL);
    gtk_widget_set_sensitive(GTK_WIDGET(self->find), orr_graph_view_get_chart(self) != NULL);
}

static gboolean orr_graph_view_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(ORR_GRAPH_VIEW(widget)->canvas));
}

static void orr_graph_view_dispose(GObject *object)
{
    OrrGraphView *self = ORR_GRAPH_VIEW(object);

    if (self->progress)
        orr_graph_view_stop_layout(self);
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
    g_signal_new("laid-out", ORR_TYPE_GRAPH_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);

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
    gtk_widget_class_bind_template_callback(widget_class, orr_graph_view_note_room);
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
    self->alone = ORR_ALONE_IF_NEEDED;
    g_clear_pointer(&self->rings, orr_scene_free);
    orr_graph_view_drop_path(self);
    if (system != self->system) {
        g_clear_pointer(&self->system, orr_system_unref);
        self->system = system ? orr_system_ref(system) : NULL;
        orr_chart_canvas_set_chart(self->canvas, NULL);
        g_clear_pointer(&self->whole, orr_chart_free);
        if (system)
            orr_automaton_chooser_list(self->chooser, orr_scope_get_document(system->scope));
        orr_graph_view_lay_out_soon(self);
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
        orr_graph_view_lay_out_soon(self);
}

void orr_graph_view_set_scene(OrrGraphView *self, const OrrScene *scene, gboolean animate)
{
    g_clear_pointer(&self->scene, orr_scene_free);
    self->scene = scene ? orr_scene_copy(scene) : NULL;
    gtk_widget_set_visible(self->path_button, orr_scene_has_path(scene));
    orr_graph_view_show_scene(self, animate);
}

void orr_graph_view_select_state(OrrGraphView *self, OrrStateId state)
{
    self->awaited = state;
    if (orr_graph_view_get_chart(self))
        orr_chart_canvas_set_pick(
            self->canvas,
            (OrrPick){orr_chart_find_node(orr_graph_view_get_chart(self), state), ORR_NO_NODE});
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
                       ORR_GRAPH_MARGIN);
    orr_canvas_follow(ORR_CANVAS(self->canvas), FALSE);
    orr_graph_view_drop_path(self);
    orr_graph_view_lay_out_after(self, presenting ? 0 : SHRINKING_MS);
}

void orr_graph_view_fit_layout(OrrGraphView *self)
{
    self->filling = FALSE;
    if (orr_graph_view_is_presenting(self))
        orr_graph_view_lay_out_after(self, SHRINKING_MS);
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
    return self->path && orr_graph_view_get_chart(self) == self->path;
}

void orr_graph_view_switch_shape(OrrGraphView *self)
{
    OrrShape shape = orr_graph_view_get_chart(self) ? orr_graph_view_get_chart(self)->options.shape
                                                    : ORR_SHAPE_LAYERS;
    const char *next = "rings";

    if (shape != ORR_SHAPE_LAYERS)
        next = shape == ORR_SHAPE_RINGS && orr_scene_has_path(self->scene) ? "path" : "layers";
    g_action_group_change_action_state(G_ACTION_GROUP(self->actions), "shape",
                                       g_variant_new_string(next));
}
