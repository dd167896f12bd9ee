#include "ui/debugger/table-painter.h"

#include "core/explain/phrase.h"
#include "ui/debugger/parts.h"

#define CELL 22
#define DOT_RADIUS 4.5
#define GAP 6
#define MAX_NAME_LENGTH 130

static PangoLayout *dup_name(const OrrGraph *graph, OrrStateId state, GtkWidget *widget)
{
    g_autofree char *name = orr_phrase_dup_state(graph, state);
    PangoLayout *layout = gtk_widget_create_pango_layout(widget, name);

    pango_layout_set_width(layout, MAX_NAME_LENGTH * PANGO_SCALE);
    pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_MIDDLE);
    return layout;
}

static int measure_heading(const OrrSphereTable *self, const OrrGraph *graph, GtkWidget *widget)
{
    int longest = 0;

    for (guint column = 0; column < self->n_columns; column++) {
        g_autoptr(PangoLayout) name = dup_name(graph, self->states[column], widget);
        int length;

        pango_layout_get_pixel_size(name, &length, NULL);
        longest = MAX(longest, length);
    }
    return longest + GAP;
}

void orr_sphere_table_measure(const OrrSphereTable *self, const OrrGraph *graph, GtkWidget *widget,
                              int *width, int *height)
{
    *width = (int)(self->n_columns + 1) * CELL + GAP;
    *height = measure_heading(self, graph, widget) + (int)self->n_rows * CELL;
}

static void set_color(cairo_t *cr, OrrColor color)
{
    cairo_set_source_rgba(cr, color.red, color.green, color.blue, color.alpha);
}

static void paint_name(cairo_t *cr, PangoLayout *name, double x)
{
    int thickness;

    pango_layout_get_pixel_size(name, NULL, &thickness);
    cairo_save(cr);
    cairo_move_to(cr, x + (CELL - thickness) / 2.0, -GAP);
    cairo_rotate(cr, -G_PI / 2);
    pango_cairo_show_layout(cr, name);
    cairo_restore(cr);
    cairo_new_path(cr);
}

static void paint_number(cairo_t *cr, const OrrPalette *palette, GtkWidget *widget, guint row)
{
    g_autofree char *text = g_strdup_printf("%u", row);
    g_autoptr(PangoLayout) number = gtk_widget_create_pango_layout(widget, text);
    OrrColor fill = orr_palette_get_sphere(palette, row);
    double middle = (row + 0.5) * CELL;
    int width;
    int height;

    set_color(cr, fill);
    cairo_arc(cr, CELL / 2.0, middle, CELL / 2.0 - 1, 0, 2 * G_PI);
    cairo_fill(cr);
    pango_layout_get_pixel_size(number, &width, &height);
    set_color(cr, orr_color_get_ink(fill));
    cairo_move_to(cr, (CELL - width) / 2.0, middle - height / 2.0);
    pango_cairo_show_layout(cr, number);
    cairo_new_path(cr);
}

/* As in the paper, a state's background is grey until it has been in a sphere. */
static void paint_cell(cairo_t *cr, const OrrPalette *palette, OrrCell cell, double x, double y)
{
    gboolean visited = cell == ORR_CELL_VISITED || cell == ORR_CELL_REPEATED;

    set_color(cr, orr_color_mix(palette->background, palette->text, visited ? 0 : 0.16));
    cairo_rectangle(cr, x + 0.5, y + 0.5, CELL - 1, CELL - 1);
    cairo_fill_preserve(cr);
    set_color(cr, palette->frame_line);
    cairo_set_line_width(cr, 1);
    cairo_stroke(cr);
    if (cell != ORR_CELL_INSERTED && cell != ORR_CELL_REPEATED)
        return;
    set_color(cr, palette->text);
    cairo_set_line_width(cr, 1.5);
    cairo_arc(cr, x + CELL / 2.0, y + CELL / 2.0, DOT_RADIUS, 0, 2 * G_PI);
    if (cell == ORR_CELL_INSERTED)
        cairo_fill_preserve(cr);
    cairo_stroke(cr);
}

void orr_sphere_table_paint(const OrrSphereTable *self, const OrrGraph *graph, GtkWidget *widget,
                            cairo_t *cr)
{
    const OrrPalette *palette = orr_style_get_palette();

    cairo_translate(cr, 0, measure_heading(self, graph, widget));
    for (guint column = 0; column < self->n_columns; column++) {
        g_autoptr(PangoLayout) name = dup_name(graph, self->states[column], widget);
        double x = (column + 1.0) * CELL + GAP;

        set_color(cr, palette->text);
        paint_name(cr, name, x);
        for (guint row = 0; row < self->n_rows; row++)
            paint_cell(cr, palette, self->cells[row * self->n_columns + column], x,
                       (double)row * CELL);
    }
    for (guint row = 0; row < self->n_rows; row++)
        paint_number(cr, palette, widget, row);
}
