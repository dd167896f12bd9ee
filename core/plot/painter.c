#include "core/paint/shapes.h"
#include "core/plot/pieces.h"

#define CORNER_RADIUS 5.0

static OrrColor get_color(const OrrPalette *palette, OrrInk ink)
{
    const OrrColor colors[] = {
        [ORR_INK_TEXT] = palette->text,     [ORR_INK_DIM] = palette->dim_text,
        [ORR_INK_FAINT] = palette->faint,   [ORR_INK_SIGNAL] = palette->signal,
        [ORR_INK_CHANGE] = palette->accent, [ORR_INK_HOLDS] = palette->holds,
        [ORR_INK_FAILS] = palette->fails,
    };

    return colors[ink];
}

static OrrColor get_wash(const OrrPalette *palette, OrrColor color)
{
    return orr_color_mix(palette->background, color, palette->dark ? 0.13 : 0.08);
}

/* What lies behind a point: the last wash there, or the background. */
static OrrColor find_ground(const OrrPalette *palette, const GPtrArray *washes, OrrPoint point)
{
    for (guint i = washes->len; i-- > 0;) {
        const OrrPiece *wash = washes->pdata[i];

        if (orr_rect_contains(orr_rect_between(wash->from, wash->to), point))
            return get_wash(palette, get_color(palette, wash->ink));
    }
    return palette->background;
}

static void paint_piece(const OrrPiece *piece, OrrPen *pen, const OrrPalette *palette)
{
    OrrRect box = orr_rect_between(piece->from, piece->to);
    OrrColor color = get_color(palette, piece->ink);
    OrrCurve straight = orr_curve_bent(piece->from, piece->to, 0);
    gboolean strong = piece->kind == ORR_PIECE_STRONG_BAR;

    switch (piece->kind) {
    case ORR_PIECE_WASH:
    case ORR_PIECE_BLOCK:
        orr_pen_add_box(pen, box, CORNER_RADIUS);
        orr_pen_fill(pen, piece->kind == ORR_PIECE_WASH ? get_wash(palette, color) : color);
        break;
    case ORR_PIECE_LINE:
    case ORR_PIECE_DASHES:
        orr_pen_add_line(pen, piece->from, piece->to);
        orr_pen_stroke(pen, (OrrStroke){color, piece->ink == ORR_INK_FAINT ? 1 : 1.6,
                                        piece->kind == ORR_PIECE_DASHES});
        break;
    case ORR_PIECE_ARROW:
        orr_arrow_paint(pen, &straight, 1, (OrrStroke){color, 1.4});
        break;
    case ORR_PIECE_BAR:
    case ORR_PIECE_STRONG_BAR:
        orr_pen_add_box(pen, box, CORNER_RADIUS);
        orr_pen_fill_and_stroke(pen,
                                strong ? orr_color_mix(palette->state, color, 0.24)
                                       : orr_palette_get_tint(palette, color),
                                (OrrStroke){color, strong ? 2 : 1});
        break;
    default:
        orr_pen_write(pen, piece->font, piece->text, orr_rect_centre(box), color);
    }
}

/* It lies under the bars, so that it crosses no text. */
static void paint_cursor(const OrrTracePlot *self, OrrPen *pen, const OrrPalette *palette,
                         OrrCursor cursor)
{
    OrrRect step = orr_plot_find_box(self, (OrrCursor){cursor.step, ORR_NOT_FOUND});
    OrrRect cell = orr_plot_find_box(self, cursor);

    if (orr_rect_is_none(step))
        return;
    orr_pen_add_box(pen, step, CORNER_RADIUS);
    orr_pen_fill_and_stroke(pen, orr_color_fade(palette->text, 0.05),
                            (OrrStroke){palette->dim_text, 1.4});
    if (cursor.row == ORR_NOT_FOUND)
        return;
    orr_pen_add_box(pen, orr_rect_grow(cell, 1), CORNER_RADIUS);
    orr_pen_fill(pen, cursor.message ? orr_color_fade(palette->path, 0.3) : palette->path);
}

void orr_plot_paint(const OrrTracePlot *self, OrrPen *pen, const OrrPalette *palette,
                    const OrrCursor *cursor)
{
    OrrRect area = orr_rect_grow(orr_pen_get_area(pen), ORR_PLOT_MARGIN);
    g_autoptr(GPtrArray) washes = g_ptr_array_new();

    for (OrrPieceKind kind = 0; kind < ORR_N_PIECE_KINDS; kind++) {
        if (kind == ORR_PIECE_LINE && cursor)
            paint_cursor(self, pen, palette, *cursor);
        for (guint i = 0; i < self->pieces->len; i++) {
            const OrrPiece *piece = &g_array_index(self->pieces, OrrPiece, i);
            OrrRect box = orr_rect_between(piece->from, piece->to);

            if (piece->kind != kind || !orr_rect_overlaps(area, box))
                continue;
            if (kind == ORR_PIECE_WASH)
                g_ptr_array_add(washes, (gpointer)piece);
            if (kind == ORR_PIECE_LABEL) {
                orr_pen_add_box(pen, (OrrRect){box.x - 3, box.y, box.width + 6, box.height}, 0);
                orr_pen_fill(pen, find_ground(palette, washes, orr_rect_centre(box)));
            }
            paint_piece(piece, pen, palette);
        }
    }
}
