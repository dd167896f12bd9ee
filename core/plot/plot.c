#include "core/plot/pieces.h"

#include <glib/gi18n.h>

#define REST_HEIGHT 24.0
#define ZOOM_STEP 0.125

static void clear_piece(gpointer data)
{
    g_free(((OrrPiece *)data)->text);
}

static void add_rest(OrrTracePlot *self, const OrrAccount *account, const OrrPlotOptions *options)
{
    g_autoptr(GArray) rows = orr_account_dup_rows(account, FALSE, options->automata);
    g_autofree char *rest =
        orr_account_dup_rest(account, self->rows, options->kind == ORR_PLOT_SEQUENCE);
    g_autofree char *folded =
        orr_account_dup_rest(account, rows, options->kind == ORR_PLOT_SEQUENCE);
    OrrPoint start = {ORR_PLOT_MARGIN, self->size.height + REST_HEIGHT / 2 - ORR_PLOT_MARGIN / 2};
    double room = (options->room.width > 0 ? options->room.width : INFINITY) - 2 * ORR_PLOT_MARGIN;
    const char *offer = options->all_rows ? _("Show only what matters") : _("Show all");

    if (!folded)
        return;
    if (options->clickable) {
        OrrRect box = orr_plot_add_text_from(self, ORR_PIECE_TEXT, ORR_INK_SIGNAL, ORR_FONT_NOTE,
                                             offer, start);

        orr_plot_add_spot(self, ORR_SPOT_REST, orr_rect_grow(box, 3), (OrrColumn){0},
                          ORR_NOT_FOUND);
        start.x += box.width + 2 * ORR_PLOT_MARGIN;
        room -= box.width + 2 * ORR_PLOT_MARGIN;
    }
    for (guint n_chars = rest ? (guint)g_utf8_strlen(rest, -1) : 0; n_chars > 1; n_chars--) {
        g_autofree char *text = orr_font_dup_shortened(rest, n_chars);

        if (orr_font_measure(ORR_FONT_NOTE, text).width <= room) {
            orr_plot_add_text_from(self, ORR_PIECE_TEXT, ORR_INK_DIM, ORR_FONT_NOTE, text, start);
            break;
        }
    }
}

/* A sequence chart has only automata. */
static GArray *dup_rows(const OrrAccount *account, const OrrPlotOptions *options)
{
    GArray *rows = orr_account_dup_rows(account, options->all_rows, options->automata);

    for (guint i = rows->len; options->kind == ORR_PLOT_SEQUENCE && i-- > 0;)
        if (orr_account_get_row(account, g_array_index(rows, guint, i))->kind !=
            ORR_TRACE_ROW_AUTOMATON)
            g_array_remove_index(rows, i);
    return rows;
}

static OrrTracePlot *lay_out(const OrrAccount *account, const OrrPlotOptions *options, guint reach)
{
    OrrTracePlot *self = g_new0(OrrTracePlot, 1);

    self->rows = dup_rows(account, options);
    self->columns = orr_account_dup_columns(account, self->rows, !options->all_steps, reach);
    self->spots = g_array_new(FALSE, FALSE, sizeof(OrrSpot));
    self->pieces = g_array_new(FALSE, FALSE, sizeof(OrrPiece));
    g_array_set_clear_func(self->pieces, clear_piece);
    if (options->kind == ORR_PLOT_TABLE)
        orr_plot_lay_out_table(self, account, options->room.width);
    else
        orr_plot_lay_out_sequence(self, account, options->room.width);
    add_rest(self, account, options);
    return self;
}

OrrTracePlot *orr_plot_new(const OrrAccount *account, const OrrPlotOptions *options)
{
    static const guint reaches[] = {16, 12, 9, 7, 5, 4, 3, 2, 1};
    OrrTracePlot *lowest = lay_out(account, options, ORR_ANY_DISTANCE);
    double height =
        options->all_steps || options->room.height <= 0 ? INFINITY : options->room.height;

    for (guint i = 0; i < G_N_ELEMENTS(reaches) && lowest->size.height > height; i++) {
        g_autoptr(OrrTracePlot) folded = lay_out(account, options, reaches[i]);

        if (folded->size.height < lowest->size.height) {
            orr_plot_free(lowest);
            lowest = g_steal_pointer(&folded);
        }
    }
    return lowest;
}

static OrrTracePlot *dup_zoomed(const OrrAccount *account, OrrPlotOptions options, double zoom)
{
    options.room =
        (OrrSize){fmax(options.room.width / zoom, 1), fmax(options.room.height / zoom, 1)};
    return orr_plot_new(account, &options);
}

OrrTracePlot *orr_plot_new_for_screen(const OrrAccount *account, const OrrPlotOptions *options,
                                      OrrZoomRange zooms, double *zoom)
{
    g_autoptr(OrrTracePlot) least = dup_zoomed(account, *options, zooms.least);

    for (int n_steps = (int)((zooms.most - zooms.least) / ZOOM_STEP); n_steps > 0; n_steps--) {
        *zoom = zooms.least + n_steps * ZOOM_STEP;

        g_autoptr(OrrTracePlot) plot = dup_zoomed(account, *options, *zoom);
        if (plot->columns->len == least->columns->len &&
            plot->size.width * *zoom <= options->room.width + 1 &&
            plot->size.height <=
                fmin(least->size.height + REST_HEIGHT, options->room.height / *zoom))
            return g_steal_pointer(&plot);
    }
    *zoom = zooms.least;
    return g_steal_pointer(&least);
}

void orr_plot_free(OrrTracePlot *self)
{
    g_array_unref(self->rows);
    g_array_unref(self->columns);
    g_array_unref(self->spots);
    g_array_unref(self->pieces);
    g_free(self);
}

const OrrSpot *orr_plot_find_spot(const OrrTracePlot *self, OrrPoint point)
{
    for (guint i = self->spots->len; i-- > 0;)
        if (orr_rect_contains(g_array_index(self->spots, OrrSpot, i).box, point))
            return &g_array_index(self->spots, OrrSpot, i);
    return NULL;
}

OrrRect orr_plot_find_box(const OrrTracePlot *self, OrrCursor cursor)
{
    for (guint i = self->spots->len; i-- > 0;) {
        const OrrSpot *spot = &g_array_index(self->spots, OrrSpot, i);
        gboolean fits = spot->kind == ORR_SPOT_STEP ||
                        (spot->kind == ORR_SPOT_CELL && spot->cursor.row == cursor.row);

        if (cursor.message && spot->cursor.message == cursor.message)
            return spot->box;
        if (fits && orr_column_has(spot->column, cursor.step))
            return spot->box;
    }
    return ORR_RECT_NONE;
}

OrrCursor orr_plot_move_cursor(const OrrTracePlot *self, OrrCursor cursor, int n_columns,
                               int n_rows)
{
    const OrrColumn *columns = (const OrrColumn *)self->columns->data;
    const guint *rows = (const guint *)self->rows->data;
    int column = (int)self->columns->len - 1, row = (int)self->rows->len - 1;

    while (column > 0 && !orr_column_has(columns[column], cursor.step))
        column--;
    while (row >= 0 && rows[row] != cursor.row)
        row--;
    column = CLAMP(column + n_columns, 0, (int)self->columns->len - 1);
    row = CLAMP(row + n_rows, -1, (int)self->rows->len - 1);
    return (OrrCursor){columns[column].last, row < 0 ? ORR_NOT_FOUND : rows[row]};
}
