/* Turns whatever a painter paints into the bytes of a file. */
#pragma once

#include "core/paint/pen.h"

typedef enum {
    ORR_PICTURE_SVG,
    ORR_PICTURE_PDF,
    ORR_PICTURE_PNG,
    ORR_PICTURE_DOT,
    ORR_PICTURE_TIKZ,
    ORR_PICTURE_HTML,
    ORR_N_PICTURE_FORMATS,
} OrrPictureFormat;

/* With its dot. */
const char *orr_picture_format_get_extension(OrrPictureFormat format);

/* Goes by the extension, in any case. Returns FALSE if it is none of theirs. */
gboolean orr_picture_format_find(const char *file_name, OrrPictureFormat *format);

typedef struct {
    OrrRect area;
    OrrColor background;
    OrrPainter painter;
    gpointer data;
    double unit; /* in points */
} OrrPicture;

/* Paints the area on its background, in any format but DOT and HTML. A picture that is too large
 * for its format is scaled down. Returns NULL if memory runs out. */
GBytes *orr_picture_render(const OrrPicture *self, OrrPictureFormat format, GError **error);

/* A PNG that fits on a screen. */
GBytes *orr_picture_render_preview(const OrrPicture *self, GError **error);

/* The same of what is drawn with Cairo on a page of some size. */
typedef void (*OrrCairoPainter)(cairo_t *cr, gpointer data);
GBytes *orr_page_render_preview(OrrSize page, OrrCairoPainter painter, gpointer data,
                                GError **error);

/* A PDF in the making, to be painted on with Cairo. */
typedef struct {
    cairo_t *cr;
    GByteArray *bytes;
} OrrPdf;

/* The size of a page is in points. */
OrrPdf orr_pdf_begin(OrrSize page);
GBytes *orr_pdf_end(OrrPdf *self, GError **error);
