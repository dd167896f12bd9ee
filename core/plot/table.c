/* The table: a row for each thing that has a value, and a column for each step. A value is one bar
 * for as long as it lasts, so that columns can be narrower than names, and changes stand out. */
#include "core/plot/pieces.h"

#include <glib/gi18n.h>

#define ROW_HEIGHT 24.0
#define LINE_HEIGHT 19.0
#define BAR_INSET 2.0
#define PADDING 5.0
#define INDENT 10.0
#define MIN_COLUMN_WIDTH 18.0
#define ROOMY_COLUMN_WIDTH 56.0
#define LOOP_DEPTH 16.0
#define BAND_GAP 10.0

typedef struct {
    char *text; /* or NULL */
    double width;
    gboolean steady;
    gboolean continues; /* the bar of the column before */
} Cell;

typedef struct {
    OrrTracePlot *plot;
    const OrrAccount *account;
    const OrrColumn *columns;
    guint n_columns;
    Cell *cells; /* by row, then column */
    double *widths;
    double left;  /* of the first column */
    double right; /* the limit */
} Table;

/* The columns that stand side by side. */
typedef struct {
    guint first;
    guint end;
    double top;
} Band;

static const OrrTraceRow *get_row(const Table *self, guint index)
{
    return orr_account_get_row(self->account, g_array_index(self->plot->rows, guint, index));
}

static Cell *get_cell(const Table *self, guint row, guint column)
{
    return &self->cells[(gsize)row * self->n_columns + column];
}

static gboolean is_blamed(const Table *self, const OrrTraceRow *row, OrrColumn column)
{
    const OrrMessage *blamed = self->account->blamed;

    return blamed && row->kind == ORR_TRACE_ROW_SIGNAL && row->index == blamed->fact.atom->index &&
           orr_column_has(column, blamed->fact.step);
}

static void fill_cell(Table *self, guint r, guint c)
{
    const OrrTraceRow *row = get_row(self, r);
    OrrColumn column = self->columns[c];
    Cell *cell = get_cell(self, r, c);

    cell->steady = orr_account_is_steady(self->account, row, column);
    cell->continues =
        c > 0 && cell->steady && cell[-1].steady &&
        orr_account_is_steady(self->account, row, (OrrColumn){column.first - 1, column.first});
    if (is_blamed(self, row, column)) {
        /* Translators: of a signal. */
        cell->text = g_strdup(_("lost"));
        cell->continues = FALSE;
    } else if (!orr_trace_row_is_signal(row) || !cell->steady) {
        cell->text = orr_plot_dup_cell(self->account, row, column);
    }
    if (cell->text && !*cell->text)
        g_clear_pointer(&cell->text, g_free);
    if (cell->text)
        cell->width = orr_font_measure(ORR_FONT_NOTE, cell->text).width + 2 * PADDING + BAR_INSET;
}

static double sum_widths(const Table *self, guint first, guint end)
{
    double sum = 0;

    for (guint c = first; c < end; c++)
        sum += self->widths[c];
    return sum;
}

static guint find_bar_end(const Table *self, guint row, guint first, guint end)
{
    guint c = first + 1;

    while (c < end && get_cell(self, row, c)->continues)
        c++;
    return c;
}

/* Widens columns until each bar holds its text, short bars first. Returns the width of all. */
static double solve(Table *self, guint first, guint end)
{
    for (guint c = first; c < end; c++) {
        g_autofree char *heading = orr_column_dup_heading(self->columns[c]);

        self->widths[c] =
            fmax(MIN_COLUMN_WIDTH, orr_font_measure(ORR_FONT_BADGE, heading).width + PADDING);
    }
    for (guint longest = 1; longest < 2 * (end - first); longest *= 2) {
        for (guint r = 0; r < self->plot->rows->len; r++) {
            for (guint c = first, next; c < end; c = next) {
                next = find_bar_end(self, r, c, end);

                double lack = get_cell(self, r, c)->width - sum_widths(self, c, next);
                for (guint k = c; k < next && lack > 0 && next - c <= longest; k++)
                    self->widths[k] += lack / (next - c);
            }
        }
    }
    return sum_widths(self, first, end);
}

/* Takes as many columns as fit, and gives spare room to the narrowest. */
static guint fit_band(Table *self, guint first)
{
    double room = self->right - self->left;
    guint end = self->n_columns;

    if (solve(self, first, end) > room) {
        for (end = first + 1; end < self->n_columns && solve(self, first, end + 1) <= room;)
            end++;
        solve(self, first, end);
    }
    for (int least = (int)ROOMY_COLUMN_WIDTH; least > MIN_COLUMN_WIDTH; least--) {
        double total = 0;

        for (guint c = first; c < end; c++)
            total += fmax(self->widths[c], least);
        if (total > room)
            continue;
        for (guint c = first; c < end; c++)
            self->widths[c] = fmax(self->widths[c], least);
        break;
    }
    return end;
}

static double get_x(const Table *self, Band band, guint column)
{
    return self->left + sum_widths(self, band.first, column);
}

static guint find_column(const Table *self, Band band, guint step)
{
    for (guint c = band.first; c < band.end; c++)
        if (orr_column_has(self->columns[c], step))
            return c;
    return ORR_NOT_FOUND;
}

/* Where a label stands that belongs around x. */
static double place_label(const Table *self, Band band, const char *text, double x)
{
    double half = orr_font_measure(ORR_FONT_BADGE, text).width / 2;

    return fmax(fmin(x, get_x(self, band, band.end) - half), ORR_PLOT_MARGIN + half);
}

/* Labels that would touch part to either side. Returns the height that they take. */
static double add_landmarks(Table *self, Band band)
{
    g_autoptr(GArray) landmarks = orr_account_dup_landmarks(self->account);
    double edge = INFINITY, height = 0;

    for (guint i = landmarks->len; i-- > 0;) {
        OrrLandmark landmark = g_array_index(landmarks, OrrLandmark, i);
        guint c = find_column(self, band, landmark.step);

        if (c == ORR_NOT_FOUND)
            continue;

        double half = orr_font_measure(ORR_FONT_BADGE, landmark.label).width / 2;
        double start = get_x(self, band, c), x = start + self->widths[c] / 2;

        x = place_label(self, band, landmark.label,
                        i > 0 ? fmax(x, start + half + PADDING) : fmin(x, edge - half));
        if (height == 0 || x + half > edge)
            height += LINE_HEIGHT;
        edge = x - half - 2 * PADDING;
        orr_plot_add_text(self->plot, ORR_PIECE_TEXT, orr_plot_get_verdict_ink(self->account),
                          ORR_FONT_BADGE, landmark.label,
                          (OrrPoint){x, band.top + height - LINE_HEIGHT / 2});
    }
    return height;
}

static void add_headings(Table *self, Band band, double height)
{
    OrrInk verdict = orr_plot_get_verdict_ink(self->account);
    double middle = band.top + LINE_HEIGHT / 2;

    orr_plot_add_text_from(self->plot, ORR_PIECE_TEXT, ORR_INK_DIM, ORR_FONT_NOTE, _("step"),
                           (OrrPoint){ORR_PLOT_MARGIN, middle});
    for (guint c = band.first; c < band.end; c++) {
        OrrColumn column = self->columns[c];
        OrrRect box = {get_x(self, band, c), band.top, self->widths[c], height};
        g_autofree char *heading = orr_column_dup_heading(column);
        gboolean marked = orr_account_find_landmark(self->account, column.first) != NULL;
        gboolean folded = column.first < column.last;

        if (marked || folded)
            orr_plot_add_box(self->plot, ORR_PIECE_WASH, marked ? verdict : ORR_INK_DIM, box);
        orr_plot_add_text(self->plot, ORR_PIECE_TEXT, marked ? verdict : ORR_INK_DIM,
                          ORR_FONT_BADGE, heading, (OrrPoint){box.x + box.width / 2, middle});
        orr_plot_add_spot(self->plot, ORR_SPOT_STEP, box, column, ORR_NOT_FOUND);
        box.height = LINE_HEIGHT;
        if (folded)
            orr_plot_add_spot(self->plot, ORR_SPOT_FOLD, box, column, ORR_NOT_FOUND);
    }
}

static void add_bar(Table *self, guint r, guint first, guint end, OrrRect box)
{
    const OrrTraceRow *row = get_row(self, r);
    const Cell *cell = get_cell(self, r, first);
    OrrColumn steps = {self->columns[first].first, self->columns[end - 1].last};
    OrrPoint start = {box.x + PADDING, box.y + box.height / 2};
    gboolean deciding = orr_account_decides(self->account, row, steps);
    OrrInk verdict = orr_plot_get_verdict_ink(self->account);

    if (!cell->text && orr_account_get_value(self->account, row, steps.first) == 0)
        orr_plot_add_line(self->plot, ORR_PIECE_DASHES, ORR_INK_FAINT, (OrrPoint){box.x, start.y},
                          (OrrPoint){box.x + box.width, start.y});
    else if (!cell->text)
        orr_plot_add_box(self->plot, ORR_PIECE_BLOCK, deciding ? verdict : ORR_INK_SIGNAL,
                         (OrrRect){box.x, box.y + PADDING, box.width, box.height - 2 * PADDING});
    else if (cell->steady && (deciding || is_blamed(self, row, steps)))
        orr_plot_add_box(self->plot, ORR_PIECE_STRONG_BAR, verdict, box);
    else
        orr_plot_add_box(
            self->plot, ORR_PIECE_BAR,
            cell->steady && first > 0 && !cell->continues ? ORR_INK_CHANGE : ORR_INK_FAINT, box);
    if (!cell->text)
        return;

    OrrRect text = orr_plot_add_text_from(self->plot, ORR_PIECE_TEXT, ORR_INK_TEXT, ORR_FONT_NOTE,
                                          cell->text, start);
    g_autofree char *duration =
        cell->continues ? NULL : orr_account_dup_duration(self->account, row, steps);

    start.x += text.width + PADDING;
    if (duration &&
        start.x + orr_font_measure(ORR_FONT_NOTE, duration).width + PADDING <= box.x + box.width)
        orr_plot_add_text_from(self->plot, ORR_PIECE_TEXT, ORR_INK_DIM, ORR_FONT_NOTE, duration,
                               start);
}

static char *dup_name(const OrrTraceRow *row)
{
    g_autofree char *name = orr_font_dup_shortened(row->name, ORR_PLOT_MAX_CHARS);

    return row->kind == ORR_TRACE_ROW_INPUT ? g_strdup_printf(_("%s (input)"), name)
                                            : g_steal_pointer(&name);
}

static OrrFont get_name_font(const OrrTraceRow *row)
{
    return row->kind == ORR_TRACE_ROW_AUTOMATON ? ORR_FONT_NAME : ORR_FONT_NOTE;
}

static double get_name_x(const OrrTraceRow *row)
{
    return ORR_PLOT_MARGIN +
           (row->kind != ORR_TRACE_ROW_AUTOMATON && row->owner != ORR_NOT_FOUND ? INDENT : 0);
}

static void add_row(Table *self, Band band, guint r)
{
    const OrrTraceRow *row = get_row(self, r);
    g_autofree char *name = dup_name(row);

    orr_plot_add_text_from(self->plot, ORR_PIECE_TEXT,
                           !row->matters                  ? ORR_INK_DIM
                           : orr_trace_row_is_signal(row) ? ORR_INK_SIGNAL
                                                          : ORR_INK_TEXT,
                           get_name_font(row), name,
                           (OrrPoint){get_name_x(row), band.top + ROW_HEIGHT / 2});
    for (guint c = band.first, next; c < band.end; c = next) {
        next = find_bar_end(self, r, c, band.end);
        add_bar(self, r, c, next,
                (OrrRect){get_x(self, band, c) + BAR_INSET / 2, band.top + BAR_INSET,
                          sum_widths(self, c, next) - BAR_INSET, ROW_HEIGHT - 2 * BAR_INSET});
    }
    for (guint c = band.first; c < band.end; c++)
        orr_plot_add_spot(self->plot, ORR_SPOT_CELL,
                          (OrrRect){get_x(self, band, c), band.top, self->widths[c], ROW_HEIGHT},
                          self->columns[c], g_array_index(self->plot->rows, guint, r));
}

/* An arrow under the band, from the last step back to the loop's first. */
static void add_loop(Table *self, Band band)
{
    int loop = self->account->trace->loop;

    if (loop < 0 || self->columns[band.end - 1].last < (guint)loop)
        return;

    OrrInk ink = orr_plot_get_verdict_ink(self->account);
    guint first = find_column(self, band, (guint)loop);
    const char *label = _("repeats for ever");
    OrrPoint from = {get_x(self, band, band.end) - PADDING, band.top + LOOP_DEPTH};
    OrrPoint to = {get_x(self, band, first == ORR_NOT_FOUND ? band.first : first) + PADDING,
                   from.y};
    double half = orr_font_measure(ORR_FONT_BADGE, label).width / 2 + 2 * PADDING;

    orr_plot_add_line(self->plot, ORR_PIECE_LINE, ink, from, to);
    if (band.end == self->n_columns)
        orr_plot_add_line(self->plot, ORR_PIECE_LINE, ink, (OrrPoint){from.x, band.top}, from);
    if (first != ORR_NOT_FOUND)
        orr_plot_add_line(self->plot, ORR_PIECE_ARROW, ink, to, (OrrPoint){to.x, band.top});
    orr_plot_add_text(
        self->plot, ORR_PIECE_LABEL, ink, ORR_FONT_BADGE, label,
        (OrrPoint){place_label(self, band, label,
                               from.x - to.x > 2 * half ? (from.x + to.x) / 2 : to.x - half),
                   from.y});
}

static void add_band(Table *self, Band band)
{
    guint n_rows = self->plot->rows->len;

    band.top += add_landmarks(self, band);
    add_headings(self, band, LINE_HEIGHT + n_rows * ROW_HEIGHT);
    band.top += LINE_HEIGHT;
    for (guint r = 0; r < n_rows; r++, band.top += ROW_HEIGHT)
        add_row(self, band, r);
    add_loop(self, band);
}

void orr_plot_lay_out_table(OrrTracePlot *self, const OrrAccount *account, double width)
{
    guint n_columns = self->columns->len;
    gsize n_cells = (gsize)self->rows->len * n_columns;
    g_autofree Cell *cells = g_new0(Cell, n_cells + 1);
    g_autofree double *widths = g_new0(double, n_columns);
    Table table = {self,
                   account,
                   (const OrrColumn *)self->columns->data,
                   n_columns,
                   cells,
                   widths,
                   orr_font_measure(ORR_FONT_NOTE, _("step")).width + 3 * PADDING,
                   width > 0 ? width - ORR_PLOT_MARGIN : INFINITY};

    for (guint r = 0; r < self->rows->len; r++) {
        const OrrTraceRow *row = get_row(&table, r);
        g_autofree char *name = dup_name(row);

        table.left = fmax(table.left, get_name_x(row) + 2 * PADDING +
                                          orr_font_measure(get_name_font(row), name).width);
        for (guint c = 0; c < n_columns; c++)
            fill_cell(&table, r, c);
    }
    for (Band band = {.top = ORR_PLOT_MARGIN / 2}; band.first < n_columns; band.first = band.end) {
        band.end = fit_band(&table, band.first);
        add_band(&table, band);
        band.top = self->size.height + BAND_GAP;
    }
    for (gsize i = 0; i < n_cells; i++)
        g_free(cells[i].text);
}
