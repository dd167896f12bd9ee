#include "core/plot/pieces.h"

static void add(OrrTracePlot *self, OrrPiece piece)
{
    g_array_append_val(self->pieces, piece);
    self->size.width = fmax(self->size.width, fmax(piece.from.x, piece.to.x) + ORR_PLOT_MARGIN);
    self->size.height = fmax(self->size.height, fmax(piece.from.y, piece.to.y) + ORR_PLOT_MARGIN);
}

void orr_plot_add_line(OrrTracePlot *self, OrrPieceKind kind, OrrInk ink, OrrPoint from,
                       OrrPoint to)
{
    add(self, (OrrPiece){kind, ink, from, to});
}

static OrrPiece make_box(OrrPieceKind kind, OrrInk ink, OrrRect box)
{
    return (OrrPiece){kind, ink, {box.x, box.y}, {box.x + box.width, box.y + box.height}};
}

void orr_plot_add_box(OrrTracePlot *self, OrrPieceKind kind, OrrInk ink, OrrRect box)
{
    add(self, make_box(kind, ink, box));
}

void orr_plot_add_text(OrrTracePlot *self, OrrPieceKind kind, OrrInk ink, OrrFont font,
                       const char *text, OrrPoint centre)
{
    OrrPiece piece = make_box(kind, ink, orr_rect_around(centre, orr_font_measure(font, text)));

    piece.font = font;
    piece.text = g_strdup(text);
    add(self, piece);
}

OrrRect orr_plot_add_text_from(OrrTracePlot *self, OrrPieceKind kind, OrrInk ink, OrrFont font,
                               const char *text, OrrPoint start)
{
    OrrSize size = orr_font_measure(font, text);
    OrrPoint centre = {start.x + size.width / 2, start.y};

    orr_plot_add_text(self, kind, ink, font, text, centre);
    return orr_rect_around(centre, size);
}

void orr_plot_add_spot(OrrTracePlot *self, OrrSpotKind kind, OrrRect box, OrrColumn column,
                       guint row)
{
    OrrSpot spot = {kind, box, column, {column.last, row}};

    g_array_append_val(self->spots, spot);
}

char *orr_plot_dup_cell(const OrrAccount *account, const OrrTraceRow *row, OrrColumn column)
{
    g_autofree char *text = orr_account_dup_cell(account, row, column);

    return orr_font_dup_shortened(text, ORR_PLOT_MAX_CHARS);
}
