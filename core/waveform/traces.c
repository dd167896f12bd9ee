#include "core/waveform/traces.h"

#include "core/paint/shapes.h"

#include <glib/gi18n.h>

#define MAX_NAME_CHARS 18
#define MAX_STATE_CHARS 12
#define HEADER_HEIGHT 30.0
#define ROW_HEIGHT 28.0
#define MIN_ROWS_ASKED 4
#define MAX_ROWS_ASKED 9
#define NAME_MARGIN 16.0
#define INSET 5.0 /* of a trace within its row */
#define SLANT 4.0 /* of the change from one state to the next */

static double measure_shortened(OrrFont font, const char *text, guint max_chars)
{
    g_autofree char *shortened = orr_font_dup_shortened(text, max_chars);
    return orr_font_measure(font, shortened).width;
}

static const OrrSignal *get_signal(const OrrTraces *self, guint row)
{
    return orr_scope_get_signal(self->system->scope, self->rows[row].index);
}

static gboolean is_automaton(const OrrTraces *self, OrrWave wave)
{
    return wave.kind == ORR_WAVE_SLOT && wave.index < self->system->n_automata;
}

static const char *get_row_name(const OrrTraces *self, guint row, OrrFont *font)
{
    const OrrScope *scope = self->system->scope;
    OrrWave wave = self->rows[row];

    *font = is_automaton(self, wave) ? ORR_FONT_TITLE : ORR_FONT_GUARD;
    if (wave.kind == ORR_WAVE_SIGNAL)
        return get_signal(self, row)->name;
    if (wave.kind == ORR_WAVE_SLOT)
        return is_automaton(self, wave) ? self->system->automata[wave.index].name
                                        : orr_scope_get_number(scope, wave.index)->name;
    if (orr_scope_get_group(scope, wave.index)->name)
        return orr_scope_get_group(scope, wave.index)->name;
    *font = ORR_FONT_NOTE;
    /* Translators: the row of a waveform that says which automaton runs in each step. */
    return _("Turn");
}

/* What a slot holds, or the place in a group of what is picked; ORR_NOT_FOUND for no turn yet. */
static guint get_value(const OrrTraces *self, const OrrRun *run, OrrWave wave, guint moment)
{
    if (wave.kind == ORR_WAVE_SLOT)
        return orr_run_get_slots(run, moment)[wave.index];

    const GArray *signals = orr_scope_get_group(self->system->scope, wave.index)->signals;
    for (guint i = 0; i < signals->len; i++) {
        if (orr_run_get_picked(run, moment)[g_array_index(signals, guint, i)])
            return i;
    }
    return ORR_NOT_FOUND;
}

static guint count_values(const OrrTraces *self, OrrWave wave)
{
    if (wave.kind == ORR_WAVE_GROUP)
        return orr_scope_get_group(self->system->scope, wave.index)->signals->len;
    return wave.kind == ORR_WAVE_SLOT ? self->system->sizes[wave.index] : 0;
}

static char *dup_value_name(const OrrTraces *self, OrrWave wave, guint value)
{
    const OrrScope *scope = self->system->scope;

    if (is_automaton(self, wave))
        return orr_font_dup_shortened(orr_scope_get_local_name(scope, wave.index, value),
                                      MAX_STATE_CHARS);
    if (wave.kind == ORR_WAVE_SLOT)
        return g_strdup_printf("%" G_GINT64_FORMAT,
                               orr_scope_get_number(scope, wave.index)->from + value);

    const OrrSignal *signal = orr_scope_get_signal(
        scope, g_array_index(orr_scope_get_group(scope, wave.index)->signals, guint, value));
    return orr_font_dup_shortened(signal->turn_of == ORR_NOT_FOUND
                                      ? signal->name
                                      : orr_scope_get_automaton_name(scope, signal->turn_of),
                                  MAX_STATE_CHARS);
}

static double measure_value(const OrrTraces *self, OrrWave wave, guint value)
{
    g_autofree char *name = dup_value_name(self, wave, value);
    return orr_font_measure(ORR_FONT_NOTE, name).width;
}

/* Wide enough for any value. The first hundred of a row, and its last, speak for all. */
static double find_column_width(const OrrTraces *self)
{
    double widest = 28;

    for (guint row = 0; row < self->n_rows; row++) {
        OrrWave wave = self->rows[row];
        guint n = count_values(self, wave),
              n_first = wave.kind == ORR_WAVE_SLOT && !is_automaton(self, wave) ? 1 : 100;
        for (guint value = 0; value < n;
             value = value + 1 == n_first ? MAX(n - 1, n_first) : value + 1)
            widest = fmax(widest, measure_value(self, wave, value));
    }
    return ceil(widest) + 4 * SLANT;
}

static gboolean is_emitted_by(const OrrSystem *system, guint signal, const gboolean *kept)
{
    const GArray *sources = system->sources[signal];

    for (guint i = 0; i < sources->len; i++)
        if (kept[g_array_index(sources, guint, i)])
            return TRUE;
    return FALSE;
}

static void add_row(OrrTraces *self, OrrWaveKind kind, guint index)
{
    self->rows[self->n_rows++] = (OrrWave){kind, index};
}

static void add_groups(OrrTraces *self, gboolean of_inputs)
{
    for (guint i = 0; i < orr_scope_get_n_groups(self->system->scope); i++) {
        if ((orr_scope_get_group(self->system->scope, i)->name != NULL) == of_inputs)
            add_row(self, ORR_WAVE_GROUP, i);
    }
}

/* Adds the variables from a slot on that have this owner, and returns the slot after them. */
static guint add_variables(OrrTraces *self, guint slot, guint owner, const gboolean *kept)
{
    for (; slot < self->system->n_slots; slot++) {
        const OrrNumber *number = orr_scope_get_number(self->system->scope, slot);
        if (!number->variable || number->automaton != owner)
            break;
        if (!kept || owner == ORR_NOT_FOUND || kept[owner])
            add_row(self, ORR_WAVE_SLOT, slot);
    }
    return slot;
}

/* A group's row says what is picked, so one of its inputs has a row only if it is emitted too. */
static void add_signals(OrrTraces *self, gboolean inputs, const gboolean *kept)
{
    for (guint i = 0; i < self->system->n_signals; i++) {
        const OrrSignal *signal = orr_scope_get_signal(self->system->scope, i);
        if (signal->input == inputs && (signal->group == ORR_NOT_FOUND || signal->emitted) &&
            (inputs || !kept || is_emitted_by(self->system, i, kept)))
            add_row(self, ORR_WAVE_SIGNAL, i);
    }
}

OrrTraces *orr_traces_new(const OrrSystem *system, const gboolean *kept)
{
    OrrTraces *self = g_new(OrrTraces, 1);

    *self = (OrrTraces){orr_system_ref(system),
                        .rows = g_new0(OrrWave, system->n_slots + system->n_signals +
                                                    orr_scope_get_n_groups(system->scope))};
    add_groups(self, FALSE);
    guint slot = add_variables(self, system->n_automata, ORR_NOT_FOUND, kept);
    for (guint a = 0; a < system->n_automata; a++) {
        if (!kept || kept[a])
            add_row(self, ORR_WAVE_SLOT, a);
        slot = add_variables(self, slot, a, kept);
    }
    self->n_state_rows = self->n_rows;
    add_groups(self, TRUE);
    add_signals(self, TRUE, kept);
    add_signals(self, FALSE, kept);
    self->column = find_column_width(self);
    for (guint row = 0; row < self->n_rows; row++) {
        OrrFont font;
        const char *name = get_row_name(self, row, &font);
        self->names_width = fmax(self->names_width, measure_shortened(font, name, MAX_NAME_CHARS));
    }
    self->names_width = ceil(self->names_width) + 2 * NAME_MARGIN;
    self->height = HEADER_HEIGHT + self->n_rows * ROW_HEIGHT + 2 * INSET;
    return self;
}

void orr_traces_free(OrrTraces *self)
{
    orr_system_unref(self->system);
    g_free(self->rows);
    g_free(self);
}

double orr_traces_fit_height(const OrrTraces *self, double room)
{
    double n_rows =
        CLAMP(floor((room - HEADER_HEIGHT) / ROW_HEIGHT), MIN_ROWS_ASKED, MAX_ROWS_ASKED);

    return n_rows >= self->n_rows ? self->height : HEADER_HEIGHT + n_rows * ROW_HEIGHT + INSET;
}

double orr_traces_find_scroll(const OrrTraces *self, const OrrRun *run, double height, double y)
{
    guint now = orr_run_get_now(run), n_rows = self->n_state_rows;
    double room = fmax(height - HEADER_HEIGHT - INSET, ROW_HEIGHT);
    double first = INFINITY, last = -INFINITY;
    gboolean one_in_sight = FALSE;

    if (now == 0 || n_rows * ROW_HEIGHT <= room || y >= n_rows * ROW_HEIGHT)
        return y;
    for (guint row = 0; row < n_rows; row++) {
        OrrWave wave = self->rows[row];
        double top = row * ROW_HEIGHT;
        if (wave.kind != ORR_WAVE_SLOT ||
            get_value(self, run, wave, now) == get_value(self, run, wave, now - 1))
            continue;
        first = fmin(first, top);
        last = top;
        one_in_sight |= top >= y && top + ROW_HEIGHT <= y + room;
    }
    if (first > last)
        return y;
    if (last + ROW_HEIGHT - first <= room)
        return CLAMP(y, last + ROW_HEIGHT - room, first);
    return one_in_sight ? y : first;
}

typedef struct {
    const OrrTraces *traces;
    const OrrRun *run;
    OrrPen *pen;
    const OrrPalette *palette;
    OrrSize size;
    OrrPoint scroll;
    double top;
    guint now; /* or ORR_NOT_FOUND */
    /* The moments and rows that can be seen. Each end is one past the last. */
    guint first_moment;
    guint end_moment;
    guint first_row;
    guint end_row;
} Painter;

static double get_x(const Painter *self, double moment)
{
    return self->traces->names_width + moment * self->traces->column - self->scroll.x;
}

static double get_y(const Painter *self, guint row)
{
    return self->top + HEADER_HEIGHT + row * ROW_HEIGHT - self->scroll.y;
}

static void fill_box(const Painter *self, OrrRect box, double radius, OrrColor color)
{
    orr_pen_add_box(self->pen, box, radius);
    orr_pen_fill(self->pen, color);
}

static void paint_grid(const Painter *self)
{
    OrrRect now = {get_x(self, self->now), self->top, self->traces->column, self->size.height};

    for (guint moment = self->first_moment; moment <= self->end_moment; moment++)
        fill_box(self, (OrrRect){get_x(self, moment), self->top, 1, self->size.height}, 0,
                 orr_color_fade(self->palette->faint, 0.3));
    if (now.x + now.width > 0 && now.x < self->size.width)
        fill_box(self, now, 0, orr_color_fade(self->palette->accent, 0.13));
}

/* One stay at a value, from a moment up to another. What is picked has the colour of inputs. */
static void paint_stay(const Painter *self, guint row, guint from, guint to)
{
    OrrWave wave = self->traces->rows[row];
    const OrrPalette *palette = self->palette;
    guint value = get_value(self->traces, self->run, wave, from);
    if (value == ORR_NOT_FOUND)
        return;

    gboolean picked = wave.kind == ORR_WAVE_GROUP;
    gboolean current = !picked && from <= self->now && self->now < to;
    double left = get_x(self, from), right = get_x(self, to);
    double top = get_y(self, row) + 3.5, bottom = top + ROW_HEIGHT - 7;
    double middle = (top + bottom) / 2;
    const OrrPoint corners[] = {{left + SLANT, top},     {right - SLANT, top},   {right, middle},
                                {right - SLANT, bottom}, {left + SLANT, bottom}, {left, middle}};

    orr_pen_move_to(self->pen, corners[0]);
    for (guint i = 1; i < G_N_ELEMENTS(corners); i++)
        orr_pen_line_to(self->pen, corners[i]);
    orr_pen_close(self->pen);
    OrrColor fill = current ? palette->lit : palette->frame;
    orr_pen_fill_and_stroke(self->pen, picked ? orr_palette_get_tint(palette, palette->path) : fill,
                            (OrrStroke){picked ? palette->path : palette->state_line, 1});

    g_autofree char *name = dup_value_name(self->traces, wave, value);
    double seen = (fmax(left, self->traces->names_width) + fmin(right, self->size.width)) / 2;
    double half = self->traces->column / 2;
    orr_pen_write(self->pen, ORR_FONT_NOTE, name,
                  (OrrPoint){CLAMP(seen, left + half, right - half), middle},
                  current ? orr_color_get_ink(palette->lit) : palette->text);
}

static void paint_values(const Painter *self, guint row)
{
    OrrWave wave = self->traces->rows[row];

    for (guint from = self->first_moment, to = from + 1; from < self->end_moment; to++) {
        if (to < self->end_moment && get_value(self->traces, self->run, wave, to) ==
                                         get_value(self->traces, self->run, wave, from))
            continue;
        paint_stay(self, row, from, to);
        from = to;
    }
}

static OrrColor get_signal_color(const Painter *self, guint row)
{
    return get_signal(self->traces, row)->input ? self->palette->path : self->palette->signal;
}

static void paint_signal(const Painter *self, guint row)
{
    guint signal = self->traces->rows[row].index;
    OrrColor color = get_signal_color(self, row);
    double high = get_y(self, row) + INSET + 1, low = get_y(self, row) + ROW_HEIGHT - INSET;

    for (guint moment = self->first_moment; moment < self->end_moment; moment++) {
        if (orr_run_is_active(self->run, moment, signal))
            fill_box(self, (OrrRect){get_x(self, moment), high, self->traces->column, low - high},
                     0, orr_color_fade(color, 0.22));
    }
    for (guint moment = self->first_moment; moment < self->end_moment; moment++) {
        OrrPoint start = {get_x(self, moment),
                          orr_run_is_active(self->run, moment, signal) ? high : low};
        if (moment == self->first_moment)
            orr_pen_move_to(self->pen, start);
        orr_pen_line_to(self->pen, start);
        orr_pen_line_to(self->pen, (OrrPoint){get_x(self, moment + 1), start.y});
    }
    orr_pen_stroke(self->pen, (OrrStroke){color, 2});
}

/* Steps that were gone back over are still there, but pale. */
static void veil_future(const Painter *self)
{
    double left = fmax(get_x(self, self->now + 1) + 1, 0);

    if (left < self->size.width)
        fill_box(self, (OrrRect){left, 0, self->size.width - left, self->size.height}, 0,
                 orr_color_fade(self->palette->background, 0.45));
}

/* An arrow under the numbers, from the last moment back to the one that it repeats. */
static void paint_loop(const Painter *self, guint loop)
{
    double y = self->top + HEADER_HEIGHT - 4;
    double tip = CLAMP(get_x(self, loop + 0.5), -20, self->size.width + 20);
    double tail = CLAMP(get_x(self, orr_run_get_end(self->run) + 0.5), -20, self->size.width + 20);
    OrrCurve arrow = orr_curve_bent((OrrPoint){tail, y}, (OrrPoint){tip, y}, 0);

    if (tail > tip)
        orr_arrow_paint(self->pen, &arrow, 1, (OrrStroke){self->palette->path, 2});
}

static void paint_numbers(const Painter *self)
{
    const OrrPalette *palette = self->palette;

    fill_box(self, (OrrRect){0, self->top, self->size.width, HEADER_HEIGHT}, 0,
             palette->background);
    for (guint moment = self->first_moment; moment < self->end_moment; moment++) {
        g_autofree char *number = g_strdup_printf("%u", moment);
        OrrPoint centre = {get_x(self, moment + 0.5), self->top + 13};
        gboolean now = moment == self->now;
        if (now)
            fill_box(self, orr_rect_around(centre, (OrrSize){self->traces->column - 6, 18}), 9,
                     palette->accent);
        orr_pen_write(self->pen, now ? ORR_FONT_BADGE : ORR_FONT_SIGNALS, number, centre,
                      now ? palette->background : palette->dim_text);
    }
    if (orr_run_get_loop(self->run) >= 0)
        paint_loop(self, orr_run_get_loop(self->run));
}

static void paint_names(const Painter *self)
{
    double width = self->traces->names_width - 1;

    fill_box(self, (OrrRect){0, self->top, width, self->size.height}, 0, self->palette->background);
    for (guint row = self->first_row; row < self->end_row; row++) {
        OrrFont font;
        const char *whole = get_row_name(self->traces, row, &font);
        g_autofree char *name = orr_font_dup_shortened(whole, MAX_NAME_CHARS);
        OrrPoint centre = {NAME_MARGIN + orr_font_measure(font, name).width / 2,
                           get_y(self, row) + ROW_HEIGHT / 2};
        orr_pen_write(self->pen, font, name, centre, self->palette->text);
    }
    fill_box(self, (OrrRect){0, self->top, width, HEADER_HEIGHT}, 0, self->palette->background);
}

static void paint_rows(const Painter *self)
{
    paint_grid(self);
    for (guint row = self->first_row; row < self->end_row; row++)
        (self->traces->rows[row].kind == ORR_WAVE_SIGNAL ? paint_signal : paint_values)(self, row);
}

void orr_traces_paint(const OrrTraces *self, const OrrRun *run, OrrPen *pen,
                      const OrrPalette *palette, OrrSize size, OrrPoint scroll)
{
    Painter painter = {self, run, pen, palette, size, scroll, 0, orr_run_get_now(run)};

    /* One moment more on either side, so that what goes on out of sight is not seen to end. */
    painter.first_moment = fmax(scroll.x / self->column - 1, 0);
    painter.end_moment = fmin((scroll.x + size.width) / self->column + 1, orr_run_get_end(run) + 1);
    painter.first_row = fmax(scroll.y / ROW_HEIGHT, 0);
    painter.end_row = fmin((scroll.y + size.height) / ROW_HEIGHT + 1, self->n_rows);

    fill_box(&painter, (OrrRect){0, 0, size.width, size.height}, 0, palette->background);
    paint_rows(&painter);
    veil_future(&painter);
    paint_numbers(&painter);
    paint_names(&painter);
}

void orr_traces_paint_band(const OrrTraces *self, const OrrRun *run, OrrPen *pen,
                           const OrrPalette *palette, guint first, guint end, double y)
{
    OrrSize size = {self->names_width + (end - first) * self->column, self->height};
    Painter painter = {self, run,           pen,   palette, size, {first * self->column, 0},
                       y,    ORR_NOT_FOUND, first, end,     0,    self->n_rows};

    paint_rows(&painter);
    paint_numbers(&painter);
    paint_names(&painter);
}
