#include "ui/graph/legend-strip.h"

#include "core/chart/legend.h"

#define MARGIN 16.0
#define LARGE_ZOOM 1.45

enum {
    WIDTH_FOR_ONE_ROW = 760,
    MAX_ROWS = 6,
};

struct _OrrLegendStrip {
    GtkDrawingArea parent_instance;
    OrrChartCanvas *canvas;
    double zoom;
    int n_rows; /* the most that it has needed at this width, so that the graph does not jump */
    guint room_source;
};

G_DEFINE_FINAL_TYPE(OrrLegendStrip, orr_legend_strip, GTK_TYPE_DRAWING_AREA)

/* A large legend shrinks before it takes a second row. */
static double find_zoom(OrrLegendStrip *self, const OrrChart *chart, double width)
{
    g_autoptr(OrrLegend) row = orr_legend_new(chart, INFINITY);

    return CLAMP(width / (orr_legend_get_size(row).width + 2 * MARGIN + 1), 1, self->zoom);
}

static void make_room_soon(OrrLegendStrip *self);

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer unused)
{
    OrrLegendStrip *self = ORR_LEGEND_STRIP(area);
    const OrrChart *chart = orr_chart_canvas_get_chart(self->canvas);
    const OrrPalette *palette = orr_style_get_palette();

    if (!chart)
        return;

    double zoom = find_zoom(self, chart, width);
    cairo_scale(cr, zoom, zoom);

    g_autoptr(OrrLegend) legend = orr_legend_new(chart, width / zoom - 2 * MARGIN);
    g_autoptr(OrrPen) pen = orr_pen_new_cairo(cr);
    OrrSize size = orr_legend_get_size(legend);
    OrrPoint corner = {MARGIN, height / zoom - size.height};

    orr_pen_add_box(pen, (OrrRect){0, corner.y, size.width + 2 * MARGIN, size.height}, 0);
    orr_pen_fill(pen, orr_color_fade(palette->background, 0.9));
    orr_legend_paint(legend, pen, palette, corner);

    int n_rows = MIN((int)round(size.height / ORR_LEGEND_ROW_HEIGHT), MAX_ROWS);
    if (n_rows > self->n_rows) {
        self->n_rows = n_rows;
        make_room_soon(self);
    }
}

static void make_room(gpointer data)
{
    OrrLegendStrip *self = data;
    int row_height = (int)ceil(ORR_LEGEND_ROW_HEIGHT * self->zoom);
    int n_rows = MAX(self->n_rows, gtk_widget_get_width(data) < WIDTH_FOR_ONE_ROW ? 2 : 1);

    self->room_source = 0;
    gtk_widget_set_margin_bottom(GTK_WIDGET(self->canvas), n_rows * row_height);
    gtk_widget_set_size_request(data, -1, MAX_ROWS * row_height);
}

/* No size may change while sizes are being given out. */
static void make_room_soon(OrrLegendStrip *self)
{
    if (!self->room_source)
        self->room_source = g_timeout_add_once(0, make_room, self);
}

static void on_resized(OrrLegendStrip *self)
{
    self->n_rows = 0;
    make_room_soon(self);
}

void orr_legend_strip_attach(OrrLegendStrip *self, OrrChartCanvas *canvas)
{
    self->canvas = canvas;
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), draw, NULL, NULL);
    g_signal_connect_object(canvas, "chart-changed", G_CALLBACK(gtk_widget_queue_draw), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect(self, "resize", G_CALLBACK(on_resized), NULL);
}

void orr_legend_strip_set_large(OrrLegendStrip *self, gboolean large)
{
    self->zoom = large ? LARGE_ZOOM : 1;
    make_room_soon(self);
}

static void orr_legend_strip_dispose(GObject *object)
{
    g_clear_handle_id(&ORR_LEGEND_STRIP(object)->room_source, g_source_remove);
    G_OBJECT_CLASS(orr_legend_strip_parent_class)->dispose(object);
}

static void orr_legend_strip_class_init(OrrLegendStripClass *class)
{
    G_OBJECT_CLASS(class)->dispose = orr_legend_strip_dispose;
}

static void orr_legend_strip_init(OrrLegendStrip *self)
{
    self->zoom = 1;
}
