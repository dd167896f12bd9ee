#include "core/pictures/picture.h"

#include <cairo-pdf.h>
#include <gio/gio.h>
#include <glib/gi18n.h>

#define MAX_PDF_SIDE 14400.0

/* Twice the screen's, to be sharp in print and on slides. */
#define PIXELS_PER_UNIT 2.0
#define MAX_PNG_SIDE 16000.0
#define MAX_PNG_PIXELS 16e6
#define MAX_PREVIEW_SIDE 1400.0

static const char *const extensions[ORR_N_PICTURE_FORMATS] = {
    [ORR_PICTURE_SVG] = ".svg", [ORR_PICTURE_PDF] = ".pdf",  [ORR_PICTURE_PNG] = ".png",
    [ORR_PICTURE_DOT] = ".dot", [ORR_PICTURE_TIKZ] = ".tex", [ORR_PICTURE_HTML] = ".html",
};

const char *orr_picture_format_get_extension(OrrPictureFormat format)
{
    return extensions[format];
}

gboolean orr_picture_format_find(const char *file_name, OrrPictureFormat *format)
{
    const char *extension = strrchr(file_name, '.');

    for (OrrPictureFormat known = 0; extension && known < ORR_N_PICTURE_FORMATS; known++) {
        if (g_ascii_strcasecmp(extension, extensions[known]) == 0) {
            *format = known;
            return TRUE;
        }
    }
    return FALSE;
}

static cairo_status_t append_bytes(void *bytes, const unsigned char *data, unsigned int length)
{
    g_byte_array_append(bytes, data, length);
    return CAIRO_STATUS_SUCCESS;
}

static GBytes *conclude(GByteArray *bytes, cairo_status_t status, GError **error)
{
    if (status == CAIRO_STATUS_SUCCESS)
        return g_byte_array_free_to_bytes(bytes);
    /* Translators: %s is the cause, such as "out of memory". */
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_FAILED, _("The picture could not be drawn: %s."),
                cairo_status_to_string(status));
    g_byte_array_unref(bytes);
    return NULL;
}

OrrPdf orr_pdf_begin(OrrSize page)
{
    GByteArray *bytes = g_byte_array_new();
    cairo_surface_t *surface =
        cairo_pdf_surface_create_for_stream(append_bytes, bytes, page.width, page.height);
    OrrPdf self = {cairo_create(surface), bytes};

    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "Orrery");
    cairo_surface_destroy(surface);
    return self;
}

GBytes *orr_pdf_end(OrrPdf *self, GError **error)
{
    cairo_status_t status = cairo_status(self->cr);

    cairo_surface_finish(cairo_get_target(self->cr));
    if (status == CAIRO_STATUS_SUCCESS)
        status = cairo_surface_status(cairo_get_target(self->cr));
    cairo_destroy(self->cr);
    return conclude(self->bytes, status, error);
}

/* Takes over the pen. */
static void paint(const OrrPicture *self, OrrPen *pen)
{
    orr_pen_add_box(pen, orr_rect_grow(orr_pen_get_area(pen), 1), 0);
    orr_pen_fill(pen, self->background);
    self->painter(pen, self->data);
    orr_pen_free(pen);
}

static void paint_with_cairo(cairo_t *cr, gpointer data)
{
    const OrrPicture *self = data;

    cairo_translate(cr, -self->area.x, -self->area.y);
    paint(self, orr_pen_new_cairo(cr));
}

/* A product that should be the cap itself can come out a little over it. */
static OrrSize round_up(OrrSize area, double scale, double max_side)
{
    return (OrrSize){fmin(ceil(area.width * scale - 1e-6), max_side),
                     fmin(ceil(area.height * scale), max_side)};
}

static OrrSize get_size(const OrrPicture *self)
{
    return (OrrSize){self->area.width, self->area.height};
}

static GBytes *render_pdf(const OrrPicture *self, GError **error)
{
    OrrSize area = get_size(self);
    double scale = fmin(self->unit, MAX_PDF_SIDE / fmax(area.width, area.height));
    OrrPdf pdf = orr_pdf_begin(round_up(area, scale, MAX_PDF_SIDE));

    cairo_scale(pdf.cr, scale, scale);
    paint_with_cairo(pdf.cr, (gpointer)self);
    return orr_pdf_end(&pdf, error);
}

static GBytes *render_png(OrrSize area, OrrCairoPainter painter, gpointer data, double max_side,
                          GError **error)
{
    double scale = fmin(fmin(PIXELS_PER_UNIT, max_side / fmax(area.width, area.height)),
                        sqrt(MAX_PNG_PIXELS / (area.width * area.height)));
    OrrSize size = round_up(area, scale, MAX_PNG_SIDE);

    if (size.width * size.height > MAX_PNG_PIXELS)
        size = (OrrSize){floor(area.width * scale), floor(area.height * scale)};

    cairo_surface_t *image =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)size.width, (int)size.height);
    cairo_t *cr = cairo_create(image);
    GByteArray *bytes = g_byte_array_new();
    cairo_status_t status;

    cairo_scale(cr, scale, scale);
    painter(cr, data);
    status = cairo_status(cr);
    if (status == CAIRO_STATUS_SUCCESS)
        status = cairo_surface_write_to_png_stream(image, append_bytes, bytes);
    cairo_destroy(cr);
    cairo_surface_destroy(image);
    return conclude(bytes, status, error);
}

GBytes *orr_picture_render(const OrrPicture *self, OrrPictureFormat format, GError **error)
{
    g_assert(format != ORR_PICTURE_DOT && format != ORR_PICTURE_HTML);
    if (format == ORR_PICTURE_PDF)
        return render_pdf(self, error);
    if (format == ORR_PICTURE_PNG)
        return render_png(get_size(self), paint_with_cairo, (gpointer)self, MAX_PNG_SIDE, error);

    GString *text = g_string_new(NULL);
    paint(self, (format == ORR_PICTURE_SVG ? orr_pen_new_svg : orr_pen_new_tikz)(text, self->area,
                                                                                 self->unit));
    return g_string_free_to_bytes(text);
}

GBytes *orr_page_render_preview(OrrSize page, OrrCairoPainter painter, gpointer data,
                                GError **error)
{
    return render_png(page, painter, data, MAX_PREVIEW_SIDE, error);
}

GBytes *orr_picture_render_preview(const OrrPicture *self, GError **error)
{
    return orr_page_render_preview(get_size(self), paint_with_cairo, (gpointer)self, error);
}
