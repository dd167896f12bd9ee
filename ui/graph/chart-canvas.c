#include "ui/graph/chart-canvas.h"

#include "core/chart/painter.h"
#include "core/chart/sight.h"
#include "core/chart/words.h"
#include "ui/canvas/clicks.h"

#include <adwaita.h>

/* How near the pointer must come, in pixels. */
#define REACH 7.0

/* Names are hard to read below the first zoom, and easy at the second. */
#define POOR_ZOOM 0.45
#define GOOD_ZOOM 0.8

enum {
    SPREAD_MS = 450
};

struct _OrrChartCanvas {
    OrrCanvas parent_instance;
    OrrChart *chart;
    OrrPick pick;
    OrrClicks clicks;
    AdwAnimation *spreading;
    double pending; /* as in OrrChartStyle */
    GtkWidget *menu;
};

G_DEFINE_FINAL_TYPE(OrrChartCanvas, orr_chart_canvas, ORR_TYPE_CANVAS)

enum {
    PICKED,
    ACTIVATED,
    CHART_CHANGED,
    N_SIGNALS,
};

static guint signals[N_SIGNALS];

static OrrRect get_bounds(OrrCanvas *canvas)
{
    OrrChartCanvas *self = ORR_CHART_CANVAS(canvas);

    return self->chart ? self->chart->bounds : ORR_RECT_NONE;
}

static OrrRect find_sight(OrrCanvas *canvas, OrrSize room, double max_zoom, OrrRect before)
{
    OrrChartCanvas *self = ORR_CHART_CANVAS(canvas);

    return self->chart ? orr_chart_find_sight(self->chart, room, max_zoom, before) : ORR_RECT_NONE;
}

/* Large lettering is for a projector, which washes pale lines out. */
static OrrPalette get_palette(OrrChartCanvas *self)
{
    OrrPalette palette = *orr_style_get_palette();
    OrrColor paper = palette.background;

    if (self->chart->options.lettering == ORR_LETTERING_LARGE)
        palette = *orr_palette_get(palette.dark, TRUE);
    palette.background = paper;
    return palette;
}

static void paint(OrrCanvas *canvas, OrrPen *pen)
{
    OrrChartCanvas *self = ORR_CHART_CANVAS(canvas);

    if (!self->chart)
        return;

    OrrPalette palette = get_palette(self);
    orr_chart_paint(self->chart, pen,
                    &(OrrChartStyle){&palette, self->pick, self->pending,
                                     gtk_widget_get_scale_factor(GTK_WIDGET(self))});
}

static OrrRect get_pill(OrrChartCanvas *self, guint node)
{
    return orr_chart_get_node(self->chart, node)->pill;
}

static void reveal(OrrChartCanvas *self, guint node)
{
    if (node != ORR_NO_NODE)
        orr_canvas_reveal(ORR_CANVAS(self), orr_rect_grow(get_pill(self, node), 12));
}

static void zoom_to_read(OrrChartCanvas *self, guint node)
{
    OrrCanvas *canvas = ORR_CANVAS(self);
    OrrPoint centre = orr_rect_centre(get_pill(self, node));
    OrrPoint middle = {gtk_widget_get_width(GTK_WIDGET(self)) / 2.0,
                       gtk_widget_get_height(GTK_WIDGET(self)) / 2.0};

    if (orr_canvas_get_zoom(canvas) >= POOR_ZOOM)
        return;
    orr_canvas_zoom_at(canvas, GOOD_ZOOM, middle);
    orr_canvas_pan(canvas, orr_point_subtract(middle, orr_canvas_to_widget(canvas, centre)));
}

/* Returns whether that is a change. */
static gboolean store_pick(OrrChartCanvas *self, OrrPick pick)
{
    if (!self->chart || !orr_chart_shows(self->chart, pick))
        pick = ORR_PICK_NONE;
    if (pick.node == self->pick.node && pick.target == self->pick.target)
        return FALSE;
    self->pick = pick;

    g_autofree char *words =
        pick.node == ORR_NO_NODE ? NULL : orr_chart_dup_words(self->chart, pick);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   words ? words : "", -1);
    gtk_widget_queue_draw(GTK_WIDGET(self));
    return TRUE;
}

static void pick_for_user(OrrChartCanvas *self, OrrPick pick)
{
    if (store_pick(self, pick))
        g_signal_emit(self, signals[PICKED], 0);
}

static void activate_pick(OrrChartCanvas *self)
{
    guint node = self->pick.node;

    if (node == ORR_NO_NODE)
        return;
    if (self->pick.target == ORR_NO_NODE && orr_chart_can_grow(self->chart, node)) {
        /* What is under the pointer stays there. */
        orr_canvas_hold_view(ORR_CANVAS(self));
        orr_canvas_reveal(ORR_CANVAS(self), orr_chart_grow(self->chart, node));
        orr_canvas_bounds_changed(ORR_CANVAS(self));
        g_signal_emit(self, signals[CHART_CHANGED], 0);
    }
    g_signal_emit(self, signals[ACTIVATED], 0);
}

static gboolean open_menu(OrrChartCanvas *self, const OrrPoint *pointer)
{
    if (!self->menu || self->pick.node == ORR_NO_NODE || self->pick.target != ORR_NO_NODE)
        return FALSE;

    OrrRect place =
        pointer ? (OrrRect){pointer->x, pointer->y, 1, 1}
                : orr_canvas_rect_to_widget(ORR_CANVAS(self), get_pill(self, self->pick.node));
    gtk_popover_set_pointing_to(GTK_POPOVER(self->menu),
                                &(GdkRectangle){place.x, place.y, place.width, place.height});
    gtk_popover_popup(GTK_POPOVER(self->menu));
    return TRUE;
}

/* The pointer */

static OrrPick find_at(OrrChartCanvas *self, double x, double y)
{
    OrrCanvas *canvas = ORR_CANVAS(self);

    if (!self->chart)
        return ORR_PICK_NONE;
    return orr_chart_pick(self->chart, orr_canvas_from_widget(canvas, (OrrPoint){x, y}),
                          REACH / orr_canvas_get_zoom(canvas), self->pick);
}

static void on_menu_gesture(OrrChartCanvas *self, double x, double y)
{
    gtk_widget_grab_focus(GTK_WIDGET(self));
    pick_for_user(self, find_at(self, x, y));
    open_menu(self, &(OrrPoint){x, y});
}

/* On release, since a press may yet become a drag that pans. */
static void on_released(OrrChartCanvas *self, int n_presses, double x, double y, GtkGesture *click)
{
    pick_for_user(self, find_at(self, x, y));
    if (orr_clicks_count(&self->clicks, click, (OrrPoint){x, y}) == 2 ||
        self->pick.target == ORR_NO_NODE)
        activate_pick(self);
}

static gboolean query_tooltip(GtkWidget *widget, int x, int y, gboolean by_keyboard,
                              GtkTooltip *tooltip)
{
    OrrChartCanvas *self = ORR_CHART_CANVAS(widget);
    OrrPick pick = by_keyboard ? self->pick : find_at(self, x, y);

    /* On a projector it would cover the states that the class is looking at. */
    if (pick.node == ORR_NO_NODE || self->chart->options.lettering == ORR_LETTERING_LARGE)
        return FALSE;

    g_autofree char *words = orr_chart_dup_words(self->chart, pick);
    gtk_tooltip_set_text(tooltip, words);
    return TRUE;
}

/* The keys */

/* The keys begin at the scene's current state, or else at the origin. Returns whether something
 * was picked before. */
static gboolean ensure_pick(OrrChartCanvas *self)
{
    if (!self->chart || self->pick.node != ORR_NO_NODE)
        return self->chart != NULL;

    guint node = self->chart->scene.current;
    pick_for_user(self, (OrrPick){node == ORR_NO_NODE ? self->chart->origin : node, ORR_NO_NODE});
    reveal(self, self->pick.node);
    return FALSE;
}

static void move_action(GtkWidget *widget, const char *name, GVariant *parameter)
{
    OrrChartCanvas *self = ORR_CHART_CANVAS(widget);
    OrrPoint direction;

    if (!ensure_pick(self))
        return;
    g_variant_get(parameter, "(dd)", &direction.x, &direction.y);
    pick_for_user(self, (OrrPick){orr_chart_find_neighbour(self->chart, self->pick.node, direction),
                                  ORR_NO_NODE});
    reveal(self, self->pick.node);
}

static void next_arc_action(GtkWidget *widget, const char *name, GVariant *forward)
{
    OrrChartCanvas *self = ORR_CHART_CANVAS(widget);

    if (ensure_pick(self))
        pick_for_user(
            self, orr_chart_pick_next_arc(self->chart, self->pick, g_variant_get_boolean(forward)));
}

static void activate_action(GtkWidget *widget, const char *name, GVariant *parameter)
{
    OrrChartCanvas *self = ORR_CHART_CANVAS(widget);

    if (ensure_pick(self))
        activate_pick(self);
}

static void menu_action(GtkWidget *widget, const char *name, GVariant *parameter)
{
    ensure_pick(ORR_CHART_CANVAS(widget));
    open_menu(ORR_CHART_CANVAS(widget), NULL);
}

/* With nothing picked, Escape is left to the window. */
static gboolean drop_pick(GtkWidget *widget, GVariant *arguments, gpointer data)
{
    OrrChartCanvas *self = ORR_CHART_CANVAS(widget);
    gboolean had_pick = self->pick.node != ORR_NO_NODE;

    pick_for_user(self, ORR_PICK_NONE);
    return had_pick;
}

static void add_keys(GtkWidgetClass *class)
{
    static const struct {
        guint key;
        OrrPoint direction;
    } arrows[] = {{GDK_KEY_Left, {-1, 0}},
                  {GDK_KEY_Right, {1, 0}},
                  {GDK_KEY_Up, {0, -1}},
                  {GDK_KEY_Down, {0, 1}}};

    gtk_widget_class_install_action(class, "chart.move", "(dd)", move_action);
    gtk_widget_class_install_action(class, "chart.next-arc", "b", next_arc_action);
    gtk_widget_class_install_action(class, "chart.activate", NULL, activate_action);
    gtk_widget_class_install_action(class, "chart.menu", NULL, menu_action);
    for (guint i = 0; i < G_N_ELEMENTS(arrows); i++)
        gtk_widget_class_add_binding_action(class, arrows[i].key, GDK_SHIFT_MASK, "chart.move",
                                            "(dd)", arrows[i].direction.x, arrows[i].direction.y);
    gtk_widget_class_add_binding_action(class, GDK_KEY_period, 0, "chart.next-arc", "b", TRUE);
    gtk_widget_class_add_binding_action(class, GDK_KEY_comma, 0, "chart.next-arc", "b", FALSE);
    gtk_widget_class_add_binding_action(class, GDK_KEY_Return, 0, "chart.activate", NULL);
    gtk_widget_class_add_binding_action(class, GDK_KEY_KP_Enter, 0, "chart.activate", NULL);
    gtk_widget_class_add_binding_action(class, GDK_KEY_Menu, 0, "chart.menu", NULL);
    gtk_widget_class_add_binding_action(class, GDK_KEY_F10, GDK_SHIFT_MASK, "chart.menu", NULL);
    gtk_widget_class_add_binding(class, GDK_KEY_Escape, 0, drop_pick, NULL);
}

static void on_spread(double pending, gpointer data)
{
    OrrChartCanvas *self = data;

    self->pending = pending;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void orr_chart_canvas_dispose(GObject *object)
{
    OrrChartCanvas *self = ORR_CHART_CANVAS(object);

    g_clear_object(&self->spreading);
    g_clear_pointer(&self->menu, gtk_widget_unparent);
    self->chart = NULL;
    G_OBJECT_CLASS(orr_chart_canvas_parent_class)->dispose(object);
}

static void orr_chart_canvas_class_init(OrrChartCanvasClass *class)
{
    static const char *const names[N_SIGNALS] = {"picked", "activated", "chart-changed"};

    G_OBJECT_CLASS(class)->dispose = orr_chart_canvas_dispose;
    GTK_WIDGET_CLASS(class)->query_tooltip = query_tooltip;
    ORR_CANVAS_CLASS(class)->get_bounds = get_bounds;
    ORR_CANVAS_CLASS(class)->find_sight = find_sight;
    ORR_CANVAS_CLASS(class)->paint = paint;
    for (guint i = 0; i < N_SIGNALS; i++)
        signals[i] = g_signal_new(names[i], ORR_TYPE_CHART_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
    add_keys(GTK_WIDGET_CLASS(class));
}

static void orr_chart_canvas_init(OrrChartCanvas *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    GtkGesture *click = gtk_gesture_click_new();

    self->pick = ORR_PICK_NONE;
    /* It skips to its end where the desktop asks for no animation. */
    self->spreading = adw_timed_animation_new(
        widget, 1, 0, SPREAD_MS, adw_callback_animation_target_new(on_spread, self, NULL));
    adw_timed_animation_set_easing(ADW_TIMED_ANIMATION(self->spreading), ADW_EASE_OUT_SINE);
    orr_canvas_set_navigation(ORR_CANVAS(self), ORR_NAVIGATION_GRAB);
    gtk_widget_set_focusable(widget, TRUE);
    gtk_widget_set_has_tooltip(widget, TRUE);

    g_signal_connect_swapped(click, "pressed", G_CALLBACK(gtk_widget_grab_focus), self);
    g_signal_connect_swapped(click, "released", G_CALLBACK(on_released), self);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(click));
    orr_widget_add_menu_gestures(widget, (OrrMenuWanted)on_menu_gesture, self);
}

void orr_chart_canvas_set_chart(OrrChartCanvas *self, OrrChart *chart)
{
    store_pick(self, ORR_PICK_NONE);
    self->chart = chart;
    orr_canvas_follow(ORR_CANVAS(self), FALSE);
    g_signal_emit(self, signals[CHART_CHANGED], 0);
}

OrrChart *orr_chart_canvas_get_chart(OrrChartCanvas *self)
{
    return self->chart;
}

void orr_chart_canvas_scene_changed(OrrChartCanvas *self, gboolean animate)
{
    const OrrChartScene *shown = &self->chart->scene;

    adw_animation_reset(self->spreading);
    if (animate && shown->marks & ORR_MARK_FRESH)
        adw_animation_play(self->spreading);
    else
        adw_animation_skip(self->spreading);
    orr_canvas_bounds_changed(ORR_CANVAS(self));
    if (orr_canvas_is_following(ORR_CANVAS(self)))
        orr_canvas_follow(ORR_CANVAS(self), TRUE);
    else
        reveal(self, shown->current);
    g_signal_emit(self, signals[CHART_CHANGED], 0);
    /* In a partial chart, what was picked may have left with the last scene. */
    pick_for_user(self, self->pick);
}

OrrPick orr_chart_canvas_get_pick(OrrChartCanvas *self)
{
    return self->pick;
}

void orr_chart_canvas_set_pick(OrrChartCanvas *self, OrrPick pick)
{
    if (store_pick(self, pick))
        reveal(self, self->pick.node);
}

void orr_chart_canvas_go_to(OrrChartCanvas *self, guint node)
{
    zoom_to_read(self, node);
    reveal(self, node);
    pick_for_user(self, (OrrPick){node, ORR_NO_NODE});
}

void orr_chart_canvas_set_menu(OrrChartCanvas *self, GMenuModel *menu)
{
    g_clear_pointer(&self->menu, gtk_widget_unparent);
    self->menu = gtk_popover_menu_new_from_model(menu);
    gtk_popover_set_has_arrow(GTK_POPOVER(self->menu), FALSE);
    gtk_widget_set_halign(self->menu, GTK_ALIGN_START);
    gtk_widget_set_parent(self->menu, GTK_WIDGET(self));
}
