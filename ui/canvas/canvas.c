#include "ui/canvas/canvas.h"

#include "ui/canvas/navigation.h"

#include <adwaita.h>

#define MIN_ZOOM 0.01
#define MAX_ZOOM 8.0
#define ZOOM_STEP 1.25

enum {
    GLIDE_MS = 220
};

/* A canvas point p is shown at the widget point origin + zoom * p. */
typedef struct {
    double zoom;
    OrrPoint origin;
} View;

typedef struct {
    View view;
    OrrSize size;
    gboolean fitted;
    gboolean following;
    OrrRect sight; /* that is being followed */
    double fit_zoom;
    double fit_margin;
    OrrRect awaited; /* to reveal as soon as the widget has a size */
    AdwAnimation *glide;
    View glide_from;
    View glide_to;
    OrrNavigator *navigator;
} OrrCanvasPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(OrrCanvas, orr_canvas, GTK_TYPE_WIDGET)

static guint view_changed_signal;

static OrrCanvasPrivate *get_private(OrrCanvas *self)
{
    return orr_canvas_get_instance_private(self);
}

static void set_view(OrrCanvas *self, View view)
{
    get_private(self)->view = view;
    gtk_widget_queue_draw(GTK_WIDGET(self));
    g_signal_emit(self, view_changed_signal, 0);
}

static OrrPoint get_middle(OrrCanvas *self)
{
    OrrSize size = get_private(self)->size;

    return (OrrPoint){size.width / 2, size.height / 2};
}

/* The largest zoom at which an area can be seen whole. */
static double find_zoom_for(OrrCanvas *self, OrrRect area)
{
    OrrCanvasPrivate *priv = get_private(self);
    double across = fmax(priv->size.width - 2 * priv->fit_margin, 1) / fmax(area.width, 1);
    double down = fmax(priv->size.height - 2 * priv->fit_margin, 1) / fmax(area.height, 1);

    return fmin(across, down);
}

/* However large the drawing is, all of it can be brought into sight. */
static double find_least_zoom(OrrCanvas *self)
{
    return fmin(MIN_ZOOM, find_zoom_for(self, ORR_CANVAS_GET_CLASS(self)->get_bounds(self)));
}

static View find_centred_view(OrrCanvas *self, OrrRect area, double zoom)
{
    OrrPoint origin = orr_point_along(get_middle(self), orr_rect_centre(area), -zoom);

    return (View){zoom, {round(origin.x), round(origin.y)}};
}

static void apply_fit(OrrCanvas *self)
{
    OrrRect bounds = ORR_CANVAS_GET_CLASS(self)->get_bounds(self);
    double zoom = fmin(find_zoom_for(self, bounds), get_private(self)->fit_zoom);

    set_view(self, orr_rect_is_none(bounds) ? (View){1} : find_centred_view(self, bounds, zoom));
}

void orr_canvas_hold_view(OrrCanvas *self)
{
    OrrCanvasPrivate *priv = get_private(self);

    priv->fitted = priv->following = FALSE;
    if (priv->glide && adw_animation_get_state(priv->glide) == ADW_ANIMATION_PLAYING)
        adw_animation_pause(priv->glide);
}

void orr_canvas_fit(OrrCanvas *self)
{
    orr_canvas_hold_view(self);
    get_private(self)->fitted = TRUE;
    get_private(self)->awaited = ORR_RECT_NONE;
    orr_canvas_bounds_changed(self);
}

void orr_canvas_bounds_changed(OrrCanvas *self)
{
    OrrCanvasPrivate *priv = get_private(self);

    if (priv->fitted && priv->size.width > 0)
        apply_fit(self);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void orr_canvas_set_fit(OrrCanvas *self, double max_zoom, double margin)
{
    get_private(self)->fit_zoom = max_zoom;
    get_private(self)->fit_margin = margin;
    orr_canvas_bounds_changed(self);
}

double orr_canvas_get_zoom(OrrCanvas *self)
{
    return get_private(self)->view.zoom;
}

void orr_canvas_zoom_at(OrrCanvas *self, double zoom, OrrPoint widget_point)
{
    OrrPoint pinned = orr_canvas_from_widget(self, widget_point);

    zoom = zoom < MIN_ZOOM ? fmax(zoom, find_least_zoom(self)) : fmin(zoom, MAX_ZOOM);
    orr_canvas_hold_view(self);
    set_view(self, (View){zoom, orr_point_along(widget_point, pinned, -zoom)});
}

void orr_canvas_pan(OrrCanvas *self, OrrPoint pixels)
{
    View view = get_private(self)->view;

    orr_canvas_hold_view(self);
    set_view(self, (View){view.zoom, orr_point_add(view.origin, pixels)});
}

static void glide_step(double t, gpointer data)
{
    OrrCanvasPrivate *priv = get_private(data);
    View from = priv->glide_from, to = priv->glide_to;

    set_view(data, (View){from.zoom + (to.zoom - from.zoom) * t,
                          orr_point_mix(from.origin, to.origin, t)});
}

static void glide_to(OrrCanvas *self, View view)
{
    OrrCanvasPrivate *priv = get_private(self);

    orr_canvas_hold_view(self);
    if (!priv->glide)
        priv->glide =
            adw_timed_animation_new(GTK_WIDGET(self), 0, 1, GLIDE_MS,
                                    adw_callback_animation_target_new(glide_step, self, NULL));
    priv->glide_from = priv->view;
    priv->glide_to = view;
    adw_animation_play(priv->glide);
}

void orr_canvas_follow(OrrCanvas *self, gboolean glide)
{
    OrrCanvasPrivate *priv = get_private(self);
    OrrSize room = {priv->size.width - 2 * priv->fit_margin,
                    priv->size.height - 2 * priv->fit_margin};
    OrrRect before = priv->following && glide ? priv->sight : ORR_RECT_NONE;

    orr_canvas_hold_view(self);
    priv->awaited = priv->sight = ORR_RECT_NONE;
    if (room.width > 0 && room.height > 0)
        priv->sight = ORR_CANVAS_GET_CLASS(self)->find_sight(self, room, priv->fit_zoom, before);

    View view = orr_rect_is_none(priv->sight)
                    ? priv->view
                    : find_centred_view(self, priv->sight, room.width / priv->sight.width);
    if (glide &&
        (view.zoom != priv->view.zoom || orr_point_distance(view.origin, priv->view.origin) > 0))
        glide_to(self, view);
    else
        set_view(self, view);
    priv->following = TRUE;
}

gboolean orr_canvas_is_following(OrrCanvas *self)
{
    return get_private(self)->following;
}

/* How far a stretch must move to lie between margin and room - margin. */
static double find_shift(double start, double length, double room, double margin)
{
    return round(fmax(0, margin - start) - fmax(0, start + length - (room - margin)));
}

void orr_canvas_reveal(OrrCanvas *self, OrrRect area)
{
    OrrCanvasPrivate *priv = get_private(self);
    OrrRect shown = orr_canvas_rect_to_widget(self, area);
    OrrPoint shift = {find_shift(shown.x, shown.width, priv->size.width, priv->fit_margin),
                      find_shift(shown.y, shown.height, priv->size.height, priv->fit_margin)};
    double zoom = find_zoom_for(self, area);

    if (orr_rect_is_none(area))
        return;
    if (priv->size.width <= 0)
        priv->awaited = area;
    else if (zoom < priv->view.zoom * 0.999)
        glide_to(self, find_centred_view(self, area, zoom));
    else if (shift.x != 0 || shift.y != 0)
        glide_to(self, (View){priv->view.zoom, orr_point_add(priv->view.origin, shift)});
}

OrrPoint orr_canvas_from_widget(OrrCanvas *self, OrrPoint widget_point)
{
    View view = get_private(self)->view;

    return orr_point_along((OrrPoint){0}, orr_point_subtract(widget_point, view.origin),
                           1 / view.zoom);
}

OrrPoint orr_canvas_to_widget(OrrCanvas *self, OrrPoint canvas_point)
{
    View view = get_private(self)->view;

    return orr_point_along(view.origin, canvas_point, view.zoom);
}

OrrRect orr_canvas_rect_to_widget(OrrCanvas *self, OrrRect canvas_rect)
{
    OrrPoint corner = orr_canvas_to_widget(self, (OrrPoint){canvas_rect.x, canvas_rect.y});
    double zoom = orr_canvas_get_zoom(self);

    return (OrrRect){corner.x, corner.y, canvas_rect.width * zoom, canvas_rect.height * zoom};
}

OrrRect orr_canvas_get_visible(OrrCanvas *self)
{
    OrrSize size = get_private(self)->size;

    return orr_rect_between(orr_canvas_from_widget(self, (OrrPoint){0}),
                            orr_canvas_from_widget(self, (OrrPoint){size.width, size.height}));
}

const OrrPalette *orr_style_get_palette(void)
{
    AdwStyleManager *style = adw_style_manager_get_default();

    return orr_palette_get(adw_style_manager_get_dark(style),
                           adw_style_manager_get_high_contrast(style));
}

void orr_canvas_set_navigation(OrrCanvas *self, OrrNavigation navigation)
{
    orr_navigator_set_navigation(get_private(self)->navigator, navigation);
}

void orr_canvas_append_painting(OrrCanvas *self, GtkSnapshot *snapshot, OrrRect area,
                                OrrCanvasPaint paint)
{
    OrrCanvasPrivate *priv = get_private(self);
    OrrRect shown = orr_canvas_rect_to_widget(self, area);
    graphene_rect_t whole = GRAPHENE_RECT_INIT(0, 0, priv->size.width, priv->size.height);
    graphene_rect_t part = GRAPHENE_RECT_INIT(shown.x, shown.y, shown.width, shown.height);
    OrrPen *pen;
    cairo_t *cr;

    graphene_rect_round_extents(&part, &part);
    if (orr_rect_is_none(area) || !graphene_rect_intersection(&whole, &part, &part))
        return;
    cr = gtk_snapshot_append_cairo(snapshot, &part);
    cairo_translate(cr, priv->view.origin.x, priv->view.origin.y);
    cairo_scale(cr, priv->view.zoom, priv->view.zoom);
    pen = orr_pen_new_cairo(cr);
    paint(self, pen);
    orr_pen_free(pen);
    cairo_destroy(cr);
}

static void orr_canvas_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    OrrCanvas *self = ORR_CANVAS(widget);
    OrrCanvasClass *class = ORR_CANVAS_GET_CLASS(self);
    OrrColor paper = orr_style_get_palette()->background;
    OrrSize size = get_private(self)->size;

    gtk_snapshot_append_color(snapshot, &(GdkRGBA){paper.red, paper.green, paper.blue, 1},
                              &GRAPHENE_RECT_INIT(0, 0, size.width, size.height));
    if (class->snapshot_beneath)
        class->snapshot_beneath(self, snapshot);
    if (class->paint)
        orr_canvas_append_painting(self, snapshot, orr_canvas_get_visible(self), class->paint);
}

static void orr_canvas_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    OrrCanvas *self = ORR_CANVAS(widget);
    OrrCanvasPrivate *priv = get_private(self);
    OrrRect awaited = priv->awaited;

    if (width != priv->size.width || height != priv->size.height) {
        priv->size = (OrrSize){width, height};
        priv->awaited = ORR_RECT_NONE;
        if (priv->fitted)
            apply_fit(self);
        else if (priv->following)
            orr_canvas_follow(self, FALSE);
        else
            set_view(self, priv->view);
        orr_canvas_reveal(self, awaited);
    }
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        if (GTK_IS_POPOVER(child))
            gtk_popover_present(GTK_POPOVER(child));
}

static void zoom_action(GtkWidget *widget, const char *name, GVariant *parameter)
{
    OrrCanvas *self = ORR_CANVAS(widget);
    double zoom = orr_canvas_get_zoom(self);

    if (g_str_equal(name, "canvas.zoom-reset"))
        zoom = 1;
    else
        zoom *= g_str_equal(name, "canvas.zoom-in") ? ZOOM_STEP : 1 / ZOOM_STEP;
    orr_canvas_zoom_at(self, zoom, get_middle(self));
}

static void fit_action(GtkWidget *widget, const char *name, GVariant *parameter)
{
    OrrCanvas *self = ORR_CANVAS(widget);

    if (get_private(self)->fitted && ORR_CANVAS_GET_CLASS(self)->find_sight)
        orr_canvas_follow(self, TRUE);
    else
        orr_canvas_fit(self);
}

static void orr_canvas_dispose(GObject *object)
{
    g_clear_object(&get_private(ORR_CANVAS(object))->glide);
    G_OBJECT_CLASS(orr_canvas_parent_class)->dispose(object);
}

static void orr_canvas_finalize(GObject *object)
{
    g_free(get_private(ORR_CANVAS(object))->navigator);
    G_OBJECT_CLASS(orr_canvas_parent_class)->finalize(object);
}

static void orr_canvas_class_init(OrrCanvasClass *class)
{
    static const struct {
        guint key;
        const char *action;
    } keys[] = {
        {GDK_KEY_plus, "canvas.zoom-in"},
        {GDK_KEY_equal, "canvas.zoom-in"},
        {GDK_KEY_KP_Add, "canvas.zoom-in"},
        {GDK_KEY_minus, "canvas.zoom-out"},
        {GDK_KEY_KP_Subtract, "canvas.zoom-out"},
        {GDK_KEY_1, "canvas.zoom-reset"},
        {GDK_KEY_0, "canvas.fit"},
        {GDK_KEY_KP_0, "canvas.fit"},
    };
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = orr_canvas_dispose;
    G_OBJECT_CLASS(class)->finalize = orr_canvas_finalize;
    widget_class->snapshot = orr_canvas_snapshot;
    widget_class->size_allocate = orr_canvas_size_allocate;
    gtk_widget_class_set_css_name(widget_class, "canvas");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
    view_changed_signal = g_signal_new("view-changed", ORR_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL,
                                       NULL, NULL, G_TYPE_NONE, 0);

    gtk_widget_class_install_action(widget_class, "canvas.zoom-in", NULL, zoom_action);
    gtk_widget_class_install_action(widget_class, "canvas.zoom-out", NULL, zoom_action);
    gtk_widget_class_install_action(widget_class, "canvas.zoom-reset", NULL, zoom_action);
    gtk_widget_class_install_action(widget_class, "canvas.fit", NULL, fit_action);
    for (guint i = 0; i < G_N_ELEMENTS(keys); i++)
        gtk_widget_class_add_binding_action(widget_class, keys[i].key, GDK_CONTROL_MASK,
                                            keys[i].action, NULL);
}

static void orr_canvas_init(OrrCanvas *self)
{
    AdwStyleManager *style = adw_style_manager_get_default();

    *get_private(self) = (OrrCanvasPrivate){
        .view = {1},
        .fitted = TRUE,
        .fit_zoom = 1,
        .fit_margin = 24,
        .awaited = ORR_RECT_NONE,
        .navigator = orr_navigator_new(self),
    };
    gtk_widget_set_overflow(GTK_WIDGET(self), GTK_OVERFLOW_HIDDEN);
    g_signal_connect_object(style, "notify::dark", G_CALLBACK(gtk_widget_queue_draw), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(style, "notify::high-contrast", G_CALLBACK(gtk_widget_queue_draw), self,
                            G_CONNECT_SWAPPED);
}
