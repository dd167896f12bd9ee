#include "core/diagram/painter.h"

#include "core/diagram/callouts.h"
#include "core/diagram/crowd.h"
#include "core/diagram/frame.h"
#include "core/paint/shapes.h"

#define FRAME_RADIUS 14.0
#define BADGE_RADIUS 8.0
#define WAVE_STEP 2.5
#define CLOCK_RADIUS 5.5

/* Between the sheets of a family's stack. */
#define SHEET_STEP 5.0

/* In pixels of the screen. From further out, a title is enlarged to this. */
#define LEAST_TITLE_SIZE 11.0

/* How far outlines, badges and initial marks stand out from the boxes of their figures. */
#define OVERHANG (ORR_INITIAL_MARK_LENGTH + 2)

enum {
    N_SHEETS = 3
};

typedef struct {
    OrrPen *pen;
    const OrrDiagramStyle *style;
    const OrrPalette *palette;
    OrrRect area;
    gboolean sketch; /* from so far away that no text can be read */
} Painter;

static Painter painter_for(OrrPen *pen, const OrrDiagramStyle *style)
{
    return (Painter){pen, style, style->palette, orr_rect_grow(orr_pen_get_area(pen), OVERHANG),
                     !orr_pen_can_read(pen, ORR_FONT_NAME)};
}

static OrrLook get_look(const Painter *self, OrrId id)
{
    return orr_looks_get(self->style->looks, id);
}

static OrrColor get_lit_color(const Painter *self)
{
    return self->style->lit.alpha > 0 ? self->style->lit : self->palette->lit;
}

/* A line that means something is never thinner than a pixel and a half. */
static double widen(const Painter *self, double width)
{
    return fmax(width, 1.5 / orr_pen_get_scale(self->pen));
}

/* An error is a disc and a warning a triangle, so that they differ in more than colour. */
static void paint_badge(const Painter *self, OrrLook look, OrrPoint centre)
{
    OrrColor color = look & ORR_LOOK_ERROR ? self->palette->fails : self->palette->warning;

    if (look & ORR_LOOK_ERROR) {
        orr_pen_add_circle(self->pen, centre, BADGE_RADIUS);
    } else if (look & ORR_LOOK_WARNING) {
        orr_pen_move_to(self->pen, (OrrPoint){centre.x, centre.y - BADGE_RADIUS - 2});
        orr_pen_line_to(self->pen, (OrrPoint){centre.x + BADGE_RADIUS + 1, centre.y + 7});
        orr_pen_line_to(self->pen, (OrrPoint){centre.x - BADGE_RADIUS - 1, centre.y + 7});
        orr_pen_close(self->pen);
    } else {
        return;
    }
    orr_pen_fill(self->pen, color);
    orr_pen_write(self->pen, ORR_FONT_BADGE, "!", centre, orr_color_get_ink(color));
}

static OrrPillStyle choose_pill_style(const Painter *self, OrrLook look)
{
    const OrrPalette *palette = self->palette;
    OrrPillStyle style = orr_pill_style_plain(palette);

    if (look & ORR_LOOK_LIT) {
        style = orr_pill_style_filled(palette, get_lit_color(self));
        style.outline.width = 2.5;
    } else if (look & ORR_LOOK_SELECTED) {
        style = orr_pill_style_tinted(palette, palette->accent);
    } else if (look & ORR_LOOK_DIMMED) {
        style.outline.color = palette->faint;
        style.name = style.signals = orr_color_mix(palette->faint, palette->dim_text, 0.5);
    }
    if (look & ORR_LOOK_SELECTED)
        style.outline = (OrrStroke){palette->accent, widen(self, 2.5)};
    style.outline.dashed = (look & ORR_LOOK_DIMMED) && !self->sketch;
    return style;
}

static void paint_state(const Painter *self, const OrrStateFigure *state)
{
    OrrLook look = get_look(self, state->id);
    OrrPillStyle style = choose_pill_style(self, look);
    OrrRect pill = state->pill;

    if (self->sketch) {
        orr_pen_add_box(self->pen, pill, pill.height / 2);
        orr_pen_fill(self->pen, look & ORR_LOOK_LIT
                                    ? style.fill
                                    : orr_color_mix(style.fill, style.outline.color, 0.6));
    } else {
        orr_pill_paint(self->pen, pill, state->name, state->signals, &style);
    }
    if (state->initial)
        orr_pill_paint_initial_mark(self->pen, pill, (OrrPoint){-1, 0}, self->palette->text);
    paint_badge(self, look, (OrrPoint){pill.x + pill.width - 8, pill.y + 4});
}

static OrrLook get_arc_look(const Painter *self, const OrrFrame *frame, const OrrArcFigure *arc)
{
    OrrId state = g_array_index(frame->states, OrrStateFigure, arc->from).id;

    if (arc->id != ORR_NO_ID)
        return get_look(self, arc->id);
    return get_look(self, state) & ORR_LOOK_EAR_LIT ? ORR_LOOK_LIT : ORR_LOOK_PLAIN;
}

static OrrStroke choose_arc_stroke(const Painter *self, const OrrArcFigure *arc, OrrLook look)
{
    const OrrPalette *palette = self->palette;
    gboolean dashed = arc->id == ORR_NO_ID || (look & ORR_LOOK_DIMMED);

    if (look & ORR_LOOK_LIT)
        return (OrrStroke){orr_color_mix(get_lit_color(self), palette->text, 0.25), widen(self, 3),
                           dashed};
    if (look & ORR_LOOK_SELECTED)
        return (OrrStroke){palette->accent, widen(self, 2.4), dashed};
    if (look & ORR_LOOK_ERROR)
        return (OrrStroke){palette->fails, 1.5, dashed};
    if (arc->id == ORR_NO_ID)
        return (OrrStroke){palette->warning, 1.4, TRUE};
    return (OrrStroke){look & ORR_LOOK_DIMMED ? palette->faint : palette->arc, 1.5, dashed};
}

static void paint_arc(const Painter *self, const OrrArcFigure *arc, OrrLook look,
                      OrrProminence prominence)
{
    static const double strengths[] = {
        [ORR_PROMINENCE_FADED] = 0.14, [ORR_PROMINENCE_MINOR] = 0.25};
    gboolean out = prominence == ORR_PROMINENCE_BROUGHT_OUT;
    OrrStroke stroke = choose_arc_stroke(self, arc, out ? look | ORR_LOOK_SELECTED : look);

    if (prominence < ORR_PROMINENCE_PLAIN)
        stroke.color = orr_color_mix(self->palette->frame, stroke.color, strengths[prominence]);
    if (self->sketch) {
        orr_pen_add_curve(self->pen, &arc->curve);
        orr_pen_stroke(self->pen, (OrrStroke){stroke.color, stroke.width * 1.5});
    } else {
        orr_arrow_paint(self->pen, &arc->curve, 1, stroke);
    }
}

/* A label has no room for a badge. An error is underlined in waves and a warning in dashes. */
static void underline(const Painter *self, OrrRect label, OrrColor color, gboolean wavy)
{
    double foot = label.y + label.height;
    int n_steps = (int)ceil(label.width / WAVE_STEP);

    orr_pen_move_to(self->pen, (OrrPoint){label.x, foot});
    for (int i = 1; i <= n_steps; i++)
        orr_pen_line_to(self->pen,
                        (OrrPoint){label.x + i * WAVE_STEP, foot + (wavy && i % 2 ? 2.5 : 0)});
    orr_pen_stroke(self->pen, (OrrStroke){color, widen(self, 1.2), !wavy});
}

static void paint_clock(const Painter *self, OrrRect label, OrrColor color)
{
    OrrPoint centre = {label.x + CLOCK_RADIUS + 1,
                       label.y + orr_font_measure(ORR_FONT_GUARD, "1").height / 2};

    orr_pen_add_circle(self->pen, centre, CLOCK_RADIUS);
    orr_pen_move_to(self->pen, (OrrPoint){centre.x, centre.y - 0.65 * CLOCK_RADIUS});
    orr_pen_line_to(self->pen, centre);
    orr_pen_line_to(self->pen, (OrrPoint){centre.x + 0.5 * CLOCK_RADIUS, centre.y + 1});
    orr_pen_stroke(self->pen, (OrrStroke){color, 1.2});
}

static void paint_label(const Painter *self, const OrrArcFigure *arc, OrrLook look,
                        OrrProminence prominence)
{
    const OrrPalette *palette = self->palette;
    OrrRect label = arc->label, text = orr_arc_figure_get_text_box(arc);
    OrrColor color = palette->text;

    if (prominence == ORR_PROMINENCE_BROUGHT_OUT && !self->sketch) {
        orr_pen_add_box(self->pen, orr_rect_grow(label, 2), 5);
        orr_pen_fill(self->pen, orr_color_mix(palette->frame, palette->accent, 0.12));
    }
    if (look & ORR_LOOK_LIT) {
        orr_pen_add_box(self->pen, orr_rect_grow(label, 2), 5);
        orr_pen_fill(self->pen, orr_color_mix(palette->frame, get_lit_color(self), 0.3));
    } else if (look & ORR_LOOK_ERROR) {
        color = palette->fails;
    } else if (arc->id == ORR_NO_ID || (look & ORR_LOOK_WARNING)) {
        color = palette->warning;
    } else if (look & ORR_LOOK_SELECTED) {
        color = palette->signal;
    } else if (look & ORR_LOOK_DIMMED) {
        color = orr_color_mix(palette->faint, palette->dim_text, 0.5);
    }
    if (prominence < ORR_PROMINENCE_PLAIN)
        color =
            orr_color_mix(palette->frame, color, prominence == ORR_PROMINENCE_MINOR ? 0.6 : 0.12);
    if (arc->timed && !self->sketch)
        paint_clock(self, label, color);
    orr_pen_write_from(self->pen, ORR_FONT_GUARD, arc->text, (OrrPoint){text.x, text.y},
                       ORR_LABEL_WIDTH, color);
    if (look & (ORR_LOOK_ERROR | ORR_LOOK_WARNING))
        underline(self, label, color, (look & ORR_LOOK_ERROR) != 0);
}

/* Paints the lines or the labels, with the more prominent on top. */
static void paint_arcs(const Painter *self, const OrrFrame *frame, gboolean labels)
{
    guint focus = orr_frame_find_focus(frame, self->style->looks);
    OrrProminence first = frame->crowded ? ORR_PROMINENCE_FADED : ORR_PROMINENCE_PLAIN;
    OrrProminence last = frame->crowded ? ORR_PROMINENCE_BROUGHT_OUT : ORR_PROMINENCE_PLAIN;

    for (OrrProminence prominence = first; prominence <= last; prominence++) {
        for (guint i = 0; i < frame->arcs->len; i++) {
            const OrrArcFigure *arc = &g_array_index(frame->arcs, OrrArcFigure, i);

            if (!orr_rect_overlaps(self->area, labels ? arc->label : arc->bounds))
                continue;

            OrrLook look = get_arc_look(self, frame, arc);
            if (orr_arc_figure_get_prominence(arc, look, focus) == prominence)
                (labels ? paint_label : paint_arc)(self, arc, look, prominence);
        }
    }
}

static void paint_note(const Painter *self, const OrrNoteFigure *note)
{
    const OrrPalette *palette = self->palette;
    OrrStroke outline = {orr_color_mix(palette->note, palette->text, 0.2), 1};

    if (get_look(self, note->id) & ORR_LOOK_SELECTED)
        outline = (OrrStroke){palette->accent, widen(self, 2)};
    orr_pen_add_box(self->pen, note->box, 6);
    orr_pen_fill_and_stroke(self->pen, palette->note, outline);
    orr_pen_write_from(self->pen, ORR_FONT_NOTE, note->text,
                       (OrrPoint){note->box.x + ORR_NOTE_PADDING, note->box.y + ORR_NOTE_PADDING},
                       ORR_NOTE_WIDTH, palette->text);
}

static void paint_notes(const Painter *self, const GArray *notes)
{
    for (guint i = 0; !self->style->noteless && i < notes->len; i++) {
        const OrrNoteFigure *note = &g_array_index(notes, OrrNoteFigure, i);

        if (orr_rect_overlaps(self->area, note->box))
            paint_note(self, note);
    }
}

/* A family is a stack of sheets. A frame is not filled where that would hide another. */
static void paint_border(const Painter *self, const OrrFrame *frame)
{
    const OrrPalette *palette = self->palette;
    OrrLook look = get_look(self, frame->id);
    OrrStroke outline = {palette->frame_line, fmax(1, 0.7 / orr_pen_get_scale(self->pen))};

    if (look & ORR_LOOK_SELECTED)
        outline = (OrrStroke){palette->accent, widen(self, 2)};

    int n_behind = frame->family && !frame->covers ? N_SHEETS - 1 : 0;
    OrrRect sheet = {frame->box.x, frame->box.y, frame->box.width - n_behind * SHEET_STEP,
                     frame->box.height - n_behind * SHEET_STEP};
    for (int i = n_behind; i >= 0; i--) {
        orr_pen_add_box(self->pen,
                        orr_rect_shift(sheet, (OrrPoint){i * SHEET_STEP, i * SHEET_STEP}),
                        FRAME_RADIUS);
        orr_pen_fill_and_stroke(self->pen, orr_color_fade(palette->frame, !frame->covers), outline);
    }
}

static void write_title(const Painter *self, const OrrFrame *frame, const char *text, OrrRect box)
{
    orr_pen_write(self->pen, ORR_FONT_TITLE, text, orr_rect_centre(box), self->palette->text);
    paint_badge(self, get_look(self, frame->id),
                (OrrPoint){box.x + box.width + 2 * BADGE_RADIUS, orr_rect_centre(box).y});
}

/* Gives as much of a title as fits a width, or NULL if not one letter does. */
static char *dup_fitting(const char *title, double width)
{
    guint n_chars = g_utf8_strlen(title, -1);
    double share = fmin(1, width / fmax(1, orr_font_measure(ORR_FONT_TITLE, title).width));

    for (guint n = share * n_chars; n > 1 || (n == 1 && n_chars == 1); n--) {
        g_autofree char *text = orr_font_dup_shortened(title, n);

        if (orr_font_measure(ORR_FONT_TITLE, text).width <= width)
            return g_steal_pointer(&text);
    }
    return NULL;
}

/* From far away a title keeps its size, within its frame and over whatever it then reaches. */
static void paint_title(const Painter *self, const OrrFrame *frame)
{
    double size = orr_font_get_face(ORR_FONT_TITLE)->size * orr_pen_get_scale(self->pen);
    double factor = LEAST_TITLE_SIZE * MAX(self->style->density, 1) / size;
    OrrRect box = frame->box, title = frame->title;

    if (factor <= 1) {
        write_title(self, frame, frame->heading, title);
        return;
    }

    double inset = fmax((title.x - box.x) / factor, 3);
    double badge =
        get_look(self, frame->id) & (ORR_LOOK_ERROR | ORR_LOOK_WARNING) ? 3 * BADGE_RADIUS : 0;
    g_autofree char *text =
        dup_fitting(frame->heading, fmax(0, box.width / factor - inset - 2 - badge));
    if (!text || box.height / factor < title.height)
        return;
    title = (OrrRect){box.x / factor + inset,
                      fmax(box.y / factor + 1, (title.y + title.height) / factor - title.height),
                      orr_font_measure(ORR_FONT_TITLE, text).width, title.height};
    orr_pen_enlarge(self->pen, factor);
    orr_pen_add_box(self->pen, title, 3);
    orr_pen_fill(self->pen, orr_color_fade(self->palette->frame, 0.85));
    write_title(self, frame, text, title);
    orr_pen_enlarge(self->pen, 1 / factor);
}

static void paint_caption(const Painter *self, const OrrFrame *frame)
{
    OrrRect box = orr_frame_get_caption_box(frame);

    if (*frame->caption)
        orr_pen_write_from(self->pen, ORR_FONT_SIGNALS, frame->caption, (OrrPoint){box.x, box.y}, 0,
                           self->palette->dim_text);
}

void orr_frame_paint(const OrrFrame *self, OrrPen *pen, const OrrDiagramStyle *style)
{
    Painter painter = painter_for(pen, style);
    gboolean called_out = orr_frame_needs_callouts(self, pen, style);

    if (!orr_rect_overlaps(painter.area, self->box))
        return;
    painter.sketch |= called_out;
    if (!style->frameless)
        paint_border(&painter, self);
    paint_notes(&painter, self->notes);
    paint_arcs(&painter, self, FALSE);
    for (guint i = 0; i < self->states->len; i++) {
        const OrrStateFigure *state = &g_array_index(self->states, OrrStateFigure, i);

        if (orr_rect_overlaps(painter.area, state->pill))
            paint_state(&painter, state);
    }
    if (called_out)
        orr_frame_paint_callouts(self, pen, style);
    else
        paint_arcs(&painter, self, TRUE);
    if (!style->frameless) {
        paint_caption(&painter, self);
        paint_title(&painter, self);
    }
}

void orr_diagram_paint_notes(const OrrDiagram *self, OrrPen *pen, const OrrDiagramStyle *style)
{
    Painter painter = painter_for(pen, style);

    paint_notes(&painter, orr_diagram_get_notes(self));
}

void orr_diagram_paint(const OrrDiagram *self, OrrPen *pen, const OrrDiagramStyle *style)
{
    for (guint i = 0; i < orr_diagram_get_n_frames(self); i++)
        orr_frame_paint(orr_diagram_get_frame(self, i), pen, style);
    orr_diagram_paint_notes(self, pen, style);
}

OrrRect orr_frame_get_bounds(const OrrFrame *self, const OrrDiagramStyle *style)
{
    if (style->frameless && self->states->len > 0)
        return orr_rect_grow(orr_frame_measure_content(self, !style->noteless), 3);
    return orr_rect_grow(self->box, 2);
}
