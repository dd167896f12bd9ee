#include "ui/graph/overview.h"

#include "core/chart/painter.h"
#include "core/chart/sight.h"

#include <adwaita.h>

#define MAX_WIDTH 150.0
/* Of the canvas's width or height. */
#define MAX_SHARE 0.3
#define CLEARANCE 20.0

struct _OrrOverview {
    GtkDrawingArea parent_instance;
    OrrChartCanvas *canvas;
    cairo_surface_t *picture; /* of the chart, which is not painted again while the view glides */
    gboolean dragging;
    guint update_source;
};

G_DEFINE_FINAL_TYPE(OrrOverview, orr_overview, GTK_TYPE_DRAWING_AREA)

static OrrChart *get_chart(OrrOverview *self)
{
    return orr_chart_canvas_get_chart(self->canvas);
}

/* Returns how many units make a pixel. */
static double enter_chart(OrrOverview *self, cairo_t *cr)
{
    OrrRect area = orr_chart_get_overview_area(get_chart(self));
    double pixel = area.width / gtk_widget_get_width(GTK_WIDGET(self));

    cairo_scale(cr, 1 / pixel, 1 / pixel);
    cairo_translate(cr, -area.x, -area.y);
    return pixel;
}

static cairo_surface_t *paint_picture(OrrOverview *self, int width, int height)
{
    int density = gtk_widget_get_scale_factor(GTK_WIDGET(self));
    cairo_surface_t *picture =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width * density, height * density);

    cairo_surface_set_device_scale(picture, density, density);

    cairo_t *cr = cairo_create(picture);
    enter_chart(self, cr);

    OrrPen *pen = orr_pen_new_cairo(cr);
    orr_chart_paint(get_chart(self), pen,
                    &(OrrChartStyle){orr_style_get_palette(), ORR_PICK_NONE, 0, density, TRUE});
    orr_pen_free(pen);
    cairo_destroy(cr);
    return picture;
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer unused)
{
    OrrOverview *self = ORR_OVERVIEW(area);

    if (!get_chart(self))
        return;
    if (!self->picture)
        self->picture = paint_picture(self, width, height);
    cairo_set_source_surface(cr, self->picture, 0, 0);
    cairo_paint(cr);

    double pixel = enter_chart(self, cr);
    g_autoptr(OrrPen) pen = orr_pen_new_cairo(cr);
    orr_sight_paint(orr_canvas_get_visible(ORR_CANVAS(self->canvas)), pen, orr_style_get_palette(),
                    pixel);
}

/* How much of the scene it would hide at some distance from the left. */
static guint weigh_hidden(OrrOverview *self, double x, OrrSize size)
{
    OrrCanvas *canvas = ORR_CANVAS(self->canvas);
    const OrrChart *chart = get_chart(self);
    OrrRect place =
        orr_rect_between(orr_canvas_from_widget(canvas, (OrrPoint){x - CLEARANCE, 0}),
                         orr_canvas_from_widget(canvas, (OrrPoint){x + size.width + CLEARANCE,
                                                                   size.height + CLEARANCE}));
    guint weight = 0;

    for (guint i = 0; i < chart->shown->len; i++) {
        const OrrNode *node = orr_chart_get_node(chart, orr_chart_get_shown(chart, i));

        if ((node->marks || node->sphere != ORR_NO_SPHERE) && orr_rect_overlaps(place, node->pill))
            weight += node->marks & ORR_MARK_CURRENT ? chart->shown->len : 1;
    }
    return weight;
}

/* While the view follows the scene, it changes sides if it hides less there. */
static void give_way(OrrOverview *self, OrrSize size)
{
    guint left = weigh_hidden(self, 0, size);
    guint right =
        weigh_hidden(self, gtk_widget_get_width(GTK_WIDGET(self->canvas)) - size.width, size);

    if (left != right && orr_canvas_is_following(ORR_CANVAS(self->canvas)))
        gtk_widget_set_halign(GTK_WIDGET(self), left < right ? GTK_ALIGN_START : GTK_ALIGN_END);
}

static void update(gpointer data)
{
    OrrOverview *self = data;
    GtkWidget *canvas = GTK_WIDGET(self->canvas);
    const OrrChart *chart = get_chart(self);
    /* A path is read in order, and its steps have numbers. */
    gboolean needed = chart && chart->options.shape != ORR_SHAPE_PATH &&
                      !orr_sight_holds(orr_canvas_get_visible(ORR_CANVAS(canvas)), chart->bounds);

    self->update_source = 0;
    gtk_widget_set_visible(data, needed);
    if (!needed || self->dragging)
        return;

    OrrRect area = orr_chart_get_overview_area(chart);
    double zoom = orr_rect_find_zoom(
        area, (OrrSize){fmin(MAX_WIDTH, gtk_widget_get_width(canvas) * MAX_SHARE),
                        gtk_widget_get_height(canvas) * MAX_SHARE});
    OrrSize size = {ceil(area.width * zoom), ceil(area.height * zoom)};
    gtk_drawing_area_set_content_width(data, (int)size.width);
    gtk_drawing_area_set_content_height(data, (int)size.height);
    give_way(self, size);
}

/* The view also changes while widgets are being given their sizes, when no size may change. */
static void on_view_changed(OrrOverview *self)
{
    gtk_widget_queue_draw(GTK_WIDGET(self));
    if (!self->update_source)
        self->update_source = g_idle_add_once(update, self);
}

static void forget_picture(OrrOverview *self)
{
    g_clear_pointer(&self->picture, cairo_surface_destroy);
    on_view_changed(self);
}

static void go_to(OrrOverview *self, double x, double y)
{
    OrrCanvas *canvas = ORR_CANVAS(self->canvas);

    if (!get_chart(self))
        return;

    OrrRect area = orr_chart_get_overview_area(get_chart(self));
    OrrPoint wanted = orr_point_along((OrrPoint){area.x, area.y}, (OrrPoint){x, y},
                                      area.width / gtk_widget_get_width(GTK_WIDGET(self)));
    orr_canvas_pan(
        canvas, orr_point_subtract(
                    orr_canvas_to_widget(canvas, orr_rect_centre(orr_canvas_get_visible(canvas))),
                    orr_canvas_to_widget(canvas, wanted)));
}

static void on_drag_begin(OrrOverview *self, double x, double y)
{
    self->dragging = TRUE;
    go_to(self, x, y);
}

static void on_drag_update(OrrOverview *self, double dx, double dy, GtkGestureDrag *drag)
{
    double x, y;

    if (gtk_gesture_drag_get_start_point(drag, &x, &y))
        go_to(self, x + dx, y + dy);
}

static void on_drag_end(OrrOverview *self)
{
    self->dragging = FALSE;
}

void orr_overview_attach(OrrOverview *self, OrrChartCanvas *canvas)
{
    GtkGesture *drag = gtk_gesture_drag_new();

    self->canvas = canvas;
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), draw, NULL, NULL);
    g_signal_connect_object(canvas, "view-changed", G_CALLBACK(on_view_changed), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(canvas, "chart-changed", G_CALLBACK(forget_picture), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(adw_style_manager_get_default(), "notify", G_CALLBACK(forget_picture),
                            self, G_CONNECT_SWAPPED);
    g_signal_connect(self, "resize", G_CALLBACK(forget_picture), NULL);
    g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(on_drag_begin), self);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag_update), self);
    g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_drag_end), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(drag));
}

static void orr_overview_dispose(GObject *object)
{
    OrrOverview *self = ORR_OVERVIEW(object);

    g_clear_handle_id(&self->update_source, g_source_remove);
    g_clear_pointer(&self->picture, cairo_surface_destroy);
    G_OBJECT_CLASS(orr_overview_parent_class)->dispose(object);
}

static void orr_overview_class_init(OrrOverviewClass *class)
{
    G_OBJECT_CLASS(class)->dispose = orr_overview_dispose;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "overview");
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
}

static void orr_overview_init(OrrOverview *self)
{
    gtk_widget_set_overflow(GTK_WIDGET(self), GTK_OVERFLOW_HIDDEN);
}
