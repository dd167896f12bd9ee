/* The sequence chart: a lifeline for each automaton, with time running down. The arrows between two
 * steps are the signals of the upper one that bring about the states of the lower. */
#include "core/plot/pieces.h"

#include "core/explain/account/words.h"
#include "core/explain/number-text.h"

#include <glib/gi18n.h>

#define STEP_HEIGHT 23.0
#define QUIET_STEP_HEIGHT 17.0
#define PILL_HEIGHT 20.0
#define LANE_HEIGHT 19.0
#define PADDING 6.0
#define CROSS_RADIUS 4.5
#define LOST_SHORTFALL 12.0
#define LOOP_REACH 16.0
#define ROOMY_GAP 130.0

/* A message between lifelines. One from outside comes from just left of its reader. */
typedef struct {
    const OrrMessage *message;
    guint column; /* that it leaves */
    guint from;
    guint to;
    char *label;
    double length; /* that its label needs */
} Arrow;

typedef struct {
    OrrTracePlot *plot;
    const OrrAccount *account;
    const OrrColumn *columns;
    GArray *lifelines; /* the numbers of their rows */
    GArray *arrows;    /* of Arrow, by rising column */
    double *xs;
    double left; /* of all but the numbers of the steps */
    double right;
    double y;
    gboolean narrow; /* there is no room at the right, so labels stand under their steps */
} Chart;

static const OrrTraceRow *get_row(const Chart *self, guint lifeline)
{
    return orr_account_get_row(self->account, g_array_index(self->lifelines, guint, lifeline));
}

static guint find_lifeline(const Chart *self, guint automaton)
{
    for (guint i = 0; i < self->lifelines->len; i++)
        if (get_row(self, i)->index == automaton)
            return i;
    return ORR_NOT_FOUND;
}

static void clear_arrow(gpointer data)
{
    g_free(((Arrow *)data)->label);
}

static void find_arrows(Chart *self)
{
    const GArray *messages = self->account->messages;

    for (guint i = 0, c = 0; i < messages->len; i++) {
        const OrrMessage *message = &g_array_index(messages, OrrMessage, i);

        while (self->columns[c].last < message->fact.step)
            c++;
        if (self->columns[c].last > message->fact.step)
            continue;

        Arrow arrow = {message, c, find_lifeline(self, message->from),
                       find_lifeline(self, message->to)};
        if (arrow.to == ORR_NOT_FOUND || (message->lost && arrow.from == ORR_NOT_FOUND))
            continue;

        g_autofree char *whole = orr_account_dup_message(self->account, message);
        g_autofree char *name = orr_font_dup_shortened(whole, ORR_PLOT_MAX_CHARS);
        /* Translators: %s is a signal. */
        arrow.label = message->lost ? g_strdup_printf(_("%s is lost"), name) : g_strdup(name);
        arrow.length = orr_font_measure(ORR_FONT_NOTE, arrow.label).width + 3 * PADDING +
                       (message->lost ? LOST_SHORTFALL : 0);
        g_array_append_val(self->arrows, arrow);
    }
}

/* Gives what is written on a lifeline in a column, or NULL if nothing happens there. */
static char *dup_pill(const Chart *self, guint lifeline, OrrColumn column)
{
    const OrrTraceRow *row = get_row(self, lifeline);
    const OrrTrace *trace = self->account->trace;
    g_autofree char *cell = orr_plot_dup_cell(self->account, row, column);

    if (column.first == 0)
        return g_steal_pointer(&cell);

    OrrInstant before = orr_instant_at(trace, column.first - 1);
    const OrrLocalArc *arc = orr_instant_find_move(&before, row->index);
    gboolean single = column.first == column.last;
    g_autofree char *changes = arc && single ? orr_number_text_dup_changes(&before, arc) : NULL;
    g_autofree char *brief = changes ? orr_font_dup_shortened(changes, ORR_PLOT_MAX_CHARS) : NULL;

    if (brief)
        return g_strconcat(cell, ", ", brief, NULL);
    if (!orr_account_is_steady(self->account, row, (OrrColumn){column.first - 1, column.last}) ||
        orr_account_decides(self->account, row, (OrrColumn){column.first, column.first}))
        return g_steal_pointer(&cell);
    if (single && orr_scope_get_turn(trace->system->scope, row->index) != ORR_NOT_FOUND &&
        orr_instant_is_running(&before, row->index))
        /* Translators: of an automaton that has its turn, and does not move. */
        return g_strdup_printf(_("still %s"), cell);
    return NULL;
}

static double measure_half(const Chart *self, guint lifeline)
{
    g_autofree char *name =
        orr_font_dup_shortened(get_row(self, lifeline)->name, ORR_PLOT_MAX_CHARS);
    double width = orr_font_measure(ORR_FONT_NAME, name).width;

    for (guint c = 0; c < self->plot->columns->len; c++) {
        g_autofree char *pill = dup_pill(self, lifeline, self->columns[c]);

        if (pill)
            width = fmax(width, orr_font_measure(ORR_FONT_NOTE, pill).width + 2 * PADDING);
    }
    return width / 2 + PADDING / 2;
}

/* Each lifeline stands as far left as its pills and the arrows that end on it allow. */
static void place_lifelines(Chart *self, double least_gap)
{
    double edge = self->left;

    for (guint i = 0; i < self->lifelines->len; i++) {
        double half = measure_half(self, i), before = i > 0 ? self->xs[i - 1] : self->left;

        self->xs[i] = fmax(edge + half, i > 0 ? before + least_gap : 0);
        for (guint k = 0; k < self->arrows->len; k++) {
            const Arrow *arrow = &g_array_index(self->arrows, Arrow, k);

            if (arrow->from == ORR_NOT_FOUND && arrow->to == i)
                self->xs[i] = fmax(self->xs[i], before + arrow->length + PADDING);
            else if (MAX(arrow->from, arrow->to) == i)
                self->xs[i] =
                    fmax(self->xs[i], self->xs[MIN(arrow->from, arrow->to)] + arrow->length);
        }
        edge = self->xs[i] + half;
    }
    self->right = edge;
}

static double get_start(const Chart *self, const Arrow *arrow)
{
    return arrow->from == ORR_NOT_FOUND ? self->xs[arrow->to] - arrow->length
                                        : self->xs[arrow->from];
}

static void add_cross(Chart *self, OrrInk ink, OrrPoint centre)
{
    for (int side = -1; side <= 1; side += 2) {
        OrrPoint reach = {CROSS_RADIUS, side * CROSS_RADIUS};

        orr_plot_add_line(self->plot, ORR_PIECE_LINE, ink, orr_point_subtract(centre, reach),
                          orr_point_add(centre, reach));
    }
}

static void add_arrow(Chart *self, const Arrow *arrow, double top)
{
    const OrrMessage *message = arrow->message;
    OrrPoint from = {get_start(self, arrow), top + LANE_HEIGHT - 1};
    OrrPoint to = {self->xs[arrow->to], from.y};
    double sign = to.x > from.x ? 1 : -1;
    OrrInk ink = !message->lost ? ORR_INK_SIGNAL : message->missed ? ORR_INK_FAILS : ORR_INK_DIM;
    double half = orr_font_measure(ORR_FONT_NOTE, arrow->label).width / 2;
    OrrRect box = orr_rect_between((OrrPoint){from.x, top + 2}, (OrrPoint){to.x, to.y + 4});

    if (message->lost) {
        to.x -= sign * LOST_SHORTFALL;
        add_cross(self, ink, to);
    }
    orr_plot_add_line(self->plot, message->lost ? ORR_PIECE_DASHES : ORR_PIECE_ARROW, ink, from,
                      to);
    orr_plot_add_box(self->plot, ORR_PIECE_BLOCK, ink, orr_rect_around(from, (OrrSize){5, 5}));
    orr_plot_add_text(self->plot, ORR_PIECE_LABEL, ink, ORR_FONT_NOTE, arrow->label,
                      (OrrPoint){from.x + sign * (half + PADDING), top + LANE_HEIGHT / 2 - 1});
    orr_plot_add_spot(self->plot, ORR_SPOT_MESSAGE, box, self->columns[arrow->column],
                      g_array_index(self->lifelines, guint, arrow->to));
    g_array_index(self->plot->spots, OrrSpot, self->plot->spots->len - 1).cursor.message = message;
}

static gboolean collide(const Chart *self, const Arrow *a, const Arrow *b)
{
    double a1 = get_start(self, a), a2 = self->xs[a->to];
    double b1 = get_start(self, b), b2 = self->xs[b->to];

    return fmin(a1, a2) < fmax(b1, b2) && fmin(b1, b2) < fmax(a1, a2);
}

/* Each takes the first lane that is free. Returns the number of the next column's first arrow. */
static guint add_arrows(Chart *self, guint first, guint column)
{
    const Arrow *arrows = (const Arrow *)self->arrows->data;
    g_autofree guint *lanes = NULL;
    guint end = first, n_lanes = 0;

    while (end < self->arrows->len && arrows[end].column == column)
        end++;
    lanes = g_new0(guint, end - first + 1);
    for (guint i = first; i < end; i++) {
        guint *lane = &lanes[i - first];

        for (guint k = first; k < i;) {
            gboolean taken = lanes[k - first] == *lane && collide(self, &arrows[k], &arrows[i]);

            *lane += taken;
            k = taken ? first : k + 1;
        }
        add_arrow(self, &arrows[i], self->y + *lane * LANE_HEIGHT);
        n_lanes = MAX(n_lanes, *lane + 1);
    }
    self->y += n_lanes * LANE_HEIGHT + (n_lanes > 0 ? 3 : 0);
    return end;
}

static void add_pill(Chart *self, guint lifeline, OrrColumn column, double height)
{
    g_autofree char *text = dup_pill(self, lifeline, column);
    OrrPoint centre = {self->xs[lifeline], self->y + height / 2};
    OrrSize size = {2 * PADDING + (text ? orr_font_measure(ORR_FONT_NOTE, text).width : PADDING),
                    fmin(PILL_HEIGHT, height - 3)};
    gboolean single = column.first == column.last;

    orr_plot_add_spot(self->plot, ORR_SPOT_CELL, orr_rect_grow(orr_rect_around(centre, size), 2),
                      column, g_array_index(self->lifelines, guint, lifeline));
    if (!text)
        return;
    if (single && orr_account_decides(self->account, get_row(self, lifeline), column))
        orr_plot_add_box(self->plot, ORR_PIECE_STRONG_BAR, orr_plot_get_verdict_ink(self->account),
                         orr_rect_around(centre, size));
    else
        orr_plot_add_box(self->plot, ORR_PIECE_BAR,
                         single && column.first > 0 ? ORR_INK_CHANGE : ORR_INK_FAINT,
                         orr_rect_around(centre, size));
    orr_plot_add_text(self->plot, ORR_PIECE_TEXT, ORR_INK_TEXT, ORR_FONT_NOTE, text, centre);
}

/* Where the labels of steps begin, beyond the arrow of the loop. */
static double get_label_x(const Chart *self)
{
    return self->right + PADDING + (self->account->trace->loop >= 0 ? LOOP_REACH : 0);
}

/* Beside what is at a height, or else on a line of its own. */
static void add_label(Chart *self, const char *text, double middle)
{
    OrrPoint below = {self->left, self->y + LANE_HEIGHT / 2};

    orr_plot_add_text_from(self->plot, ORR_PIECE_LABEL, orr_plot_get_verdict_ink(self->account),
                           ORR_FONT_BADGE, text,
                           self->narrow ? below : (OrrPoint){get_label_x(self), middle});
    self->y += self->narrow ? LANE_HEIGHT : 0;
}

static double measure_step(const Chart *self, OrrColumn column)
{
    for (guint i = 0; i < self->lifelines->len; i++) {
        g_autofree char *pill = dup_pill(self, i, column);

        if (pill)
            return STEP_HEIGHT;
    }
    return QUIET_STEP_HEIGHT;
}

static void add_step(Chart *self, OrrColumn column)
{
    OrrRect box = {ORR_PLOT_MARGIN, self->y, self->right - ORR_PLOT_MARGIN,
                   measure_step(self, column)};
    g_autofree char *heading = orr_column_dup_heading(column);
    const char *landmark = orr_account_find_landmark(self->account, column.first);
    OrrInk ink = landmark ? orr_plot_get_verdict_ink(self->account) : ORR_INK_DIM;
    double middle = self->y + box.height / 2;

    if (landmark || column.first < column.last)
        orr_plot_add_box(self->plot, ORR_PIECE_WASH, ink, box);
    orr_plot_add_text_from(self->plot, ORR_PIECE_TEXT, ink, ORR_FONT_BADGE, heading,
                           (OrrPoint){ORR_PLOT_MARGIN + PADDING / 2, middle});
    orr_plot_add_spot(self->plot, ORR_SPOT_STEP, box, column, ORR_NOT_FOUND);
    box.width = self->left - box.x;
    if (column.first < column.last)
        orr_plot_add_spot(self->plot, ORR_SPOT_FOLD, box, column, ORR_NOT_FOUND);
    for (guint i = 0; i < self->lifelines->len; i++)
        add_pill(self, i, column, box.height);
    self->y += box.height;
    if (landmark)
        add_label(self, landmark, middle);
}

static void add_loop(Chart *self, double top)
{
    OrrInk ink = orr_plot_get_verdict_ink(self->account);
    OrrPoint from = {self->right + LOOP_REACH, self->y + LANE_HEIGHT / 2}, to = {from.x, top};

    orr_plot_add_line(self->plot, ORR_PIECE_LINE, ink, (OrrPoint){self->left, from.y}, from);
    orr_plot_add_line(self->plot, ORR_PIECE_LINE, ink, from, to);
    orr_plot_add_line(self->plot, ORR_PIECE_ARROW, ink, to, (OrrPoint){self->right, top});
    self->y = from.y;
}

static void add_all(Chart *self)
{
    double loop_top = 0;

    self->y = ORR_PLOT_MARGIN / 2 + STEP_HEIGHT;
    for (guint c = 0, next_arrow = 0; c < self->plot->columns->len; c++) {
        if (self->account->trace->loop == (int)self->columns[c].first)
            loop_top = self->y + measure_step(self, self->columns[c]) / 2;
        add_step(self, self->columns[c]);
        next_arrow = add_arrows(self, next_arrow, c);
    }
    if (self->account->trace->loop >= 0)
        add_loop(self, loop_top);

    double bottom = self->y;
    self->plot->head_height = ORR_PLOT_MARGIN / 2 + STEP_HEIGHT;
    if (self->account->trace->loop >= 0)
        add_label(self, _("repeats for ever"), bottom);
    for (guint i = 0; i < self->lifelines->len; i++) {
        const OrrTraceRow *row = get_row(self, i);
        g_autofree char *name = orr_font_dup_shortened(row->name, ORR_PLOT_MAX_CHARS);

        orr_plot_add_text(self->plot, ORR_PIECE_TEXT, row->matters ? ORR_INK_TEXT : ORR_INK_DIM,
                          ORR_FONT_NAME, name,
                          (OrrPoint){self->xs[i], (ORR_PLOT_MARGIN + STEP_HEIGHT) / 2});
        orr_plot_add_line(self->plot, ORR_PIECE_LINE, ORR_INK_FAINT,
                          (OrrPoint){self->xs[i], ORR_PLOT_MARGIN / 2 + STEP_HEIGHT},
                          (OrrPoint){self->xs[i], bottom});
    }
}

/* The width that the labels of steps take at the right. */
static double measure_labels(const Chart *self)
{
    g_autoptr(GArray) landmarks = orr_account_dup_landmarks(self->account);
    double width = self->account->trace->loop < 0
                       ? 0
                       : orr_font_measure(ORR_FONT_BADGE, _("repeats for ever")).width;

    for (guint i = 0; i < landmarks->len; i++)
        width = fmax(
            width,
            orr_font_measure(ORR_FONT_BADGE, g_array_index(landmarks, OrrLandmark, i).label).width);
    return width + ORR_PLOT_MARGIN;
}

void orr_plot_lay_out_sequence(OrrTracePlot *self, const OrrAccount *account, double width)
{
    g_autoptr(GArray) arrows = g_array_new(FALSE, FALSE, sizeof(Arrow));
    g_autofree double *xs = g_new0(double, self->rows->len + 1);
    Chart chart = {self, account, (const OrrColumn *)self->columns->data, self->rows, arrows, xs};

    g_array_set_clear_func(arrows, clear_arrow);
    for (guint c = 0; c < self->columns->len; c++) {
        g_autofree char *heading = orr_column_dup_heading(chart.columns[c]);

        chart.left = fmax(chart.left, ORR_PLOT_MARGIN + 2 * PADDING +
                                          orr_font_measure(ORR_FONT_BADGE, heading).width);
    }
    find_arrows(&chart);
    for (int gap = (int)ROOMY_GAP; gap >= 0; gap -= (int)ROOMY_GAP / 5) {
        place_lifelines(&chart, gap);
        chart.narrow = width > 0 && get_label_x(&chart) + measure_labels(&chart) > width;
        if (!chart.narrow)
            break;
    }
    add_all(&chart);
}
