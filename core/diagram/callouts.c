#include "core/diagram/callouts.h"

#include "core/diagram/crowd.h"
#include "core/paint/shapes.h"

/* In pixels of the screen: the size below which names are called out, and the size they get. */
#define LEAST_NAME_SIZE 8.0
#define CALLOUT_SIZE 10.0

#define PADDING 5.0

enum {
    MAX_STATES = 400,
    MAX_CALLOUTS = 2 * MAX_STATES,
    MAX_NAME_CHARS = 16,
};

/* Places are in the enlarged pen's units. */
typedef struct {
    OrrPen *pen;
    const OrrDiagramStyle *style;
    double factor;
    OrrRect frame;
    GArray *taken; /* of OrrRect */
} Caller;

static double measure_name(const OrrPen *pen, const OrrDiagramStyle *style)
{
    return orr_font_get_face(ORR_FONT_NAME)->size * orr_pen_get_scale(pen) / MAX(style->density, 1);
}

gboolean orr_frame_needs_callouts(const OrrFrame *self, const OrrPen *pen,
                                  const OrrDiagramStyle *style)
{
    return style->looks && self->crowded && self->states->len <= MAX_STATES &&
           measure_name(pen, style) < LEAST_NAME_SIZE;
}

static OrrRect surround(const Caller *self, OrrPoint centre, OrrFont font, const char *text)
{
    OrrSize size = orr_font_measure(font, text);

    return orr_rect_around((OrrPoint){centre.x / self->factor, centre.y / self->factor},
                           (OrrSize){size.width + 2 * PADDING, size.height});
}

static gboolean take(Caller *self, OrrRect box)
{
    if (self->taken->len >= MAX_CALLOUTS ||
        !orr_rect_contains(self->frame, (OrrPoint){box.x, box.y}) ||
        !orr_rect_contains(self->frame, (OrrPoint){box.x + box.width, box.y + box.height}))
        return FALSE;
    for (guint i = 0; i < self->taken->len; i++)
        if (orr_rect_overlaps(g_array_index(self->taken, OrrRect, i), box))
            return FALSE;
    g_array_append_val(self->taken, box);
    return TRUE;
}

static void call_state(Caller *self, const OrrStateFigure *state)
{
    const OrrPalette *palette = self->style->palette;
    OrrLook look = orr_looks_get(self->style->looks, state->id);
    g_autofree char *name = orr_font_dup_shortened(state->name, MAX_NAME_CHARS);
    OrrRect box = surround(self, orr_rect_centre(state->pill), ORR_FONT_NAME, name);
    OrrRect pill = {state->pill.x / self->factor, state->pill.y / self->factor,
                    state->pill.width / self->factor, state->pill.height / self->factor};
    OrrColor fill = palette->state;
    OrrStroke outline = {palette->state_line, 1, (look & ORR_LOOK_DIMMED) != 0};

    box = orr_rect_union(box, pill);
    if (!take(self, box))
        return;
    if (look & ORR_LOOK_LIT)
        fill = self->style->lit.alpha > 0 ? self->style->lit : palette->lit;
    else if (look & ORR_LOOK_SELECTED)
        fill = palette->accent;
    if (look & (ORR_LOOK_ERROR | ORR_LOOK_WARNING))
        outline = (OrrStroke){look & ORR_LOOK_ERROR ? palette->fails : palette->warning, 2.5};
    if (state->initial)
        orr_pill_paint_initial_mark(self->pen, box, (OrrPoint){-1, 0}, palette->text);
    orr_pen_add_box(self->pen, box, box.height / 2);
    orr_pen_fill_and_stroke(self->pen, fill, outline);
    orr_pen_write(self->pen, ORR_FONT_NAME, name, orr_rect_centre(box), orr_color_get_ink(fill));
}

/* The arcs of one state are furthest apart toward their ends. An ear's label stands off it. */
static void call_arc(Caller *self, const OrrFrame *frame, const OrrArcFigure *arc)
{
    static const double places[] = {0.6, 0.7, 0.5, 0.8, 0.4, 0.3, 0.2};
    const OrrPalette *palette = self->style->palette;
    OrrPoint state = orr_rect_centre(g_array_index(frame->states, OrrStateFigure, arc->from).pill);

    for (guint i = 0; i < G_N_ELEMENTS(places); i++) {
        OrrPoint point = arc->from == arc->to ? orr_point_mix(state, arc->middle, 1 + i)
                                              : orr_curve_at(&arc->curve, places[i]);
        OrrRect box = surround(self, point, ORR_FONT_GUARD, arc->text);

        if (take(self, box)) {
            orr_pen_add_box(self->pen, box, PADDING);
            orr_pen_fill(self->pen, orr_color_mix(palette->frame, palette->accent, 0.18));
            orr_pen_write(self->pen, ORR_FONT_GUARD, arc->text, orr_rect_centre(box),
                          palette->text);
            return;
        }
    }
}

void orr_frame_paint_callouts(const OrrFrame *self, OrrPen *pen, const OrrDiagramStyle *style)
{
    g_autoptr(GArray) taken = g_array_new(FALSE, FALSE, sizeof(OrrRect));
    double factor = CALLOUT_SIZE / measure_name(pen, style);
    OrrRect box = self->box;
    Caller caller = {pen,
                     style,
                     factor,
                     {box.x / factor, box.y / factor, box.width / factor, box.height / factor},
                     taken};
    guint focus = orr_frame_find_focus(self, style->looks);

    orr_pen_enlarge(pen, factor);
    if (focus != ORR_NO_FOCUS)
        call_state(&caller, &g_array_index(self->states, OrrStateFigure, focus));
    /* The states that the focus leads to go before its labels, and those before all other states.
     */
    for (int labels = FALSE; labels <= TRUE; labels++) {
        for (guint i = 0; i < self->arcs->len; i++) {
            const OrrArcFigure *arc = &g_array_index(self->arcs, OrrArcFigure, i);

            if (arc->from == focus && labels)
                call_arc(&caller, self, arc);
            else if (arc->from == focus)
                call_state(&caller, &g_array_index(self->states, OrrStateFigure, arc->to));
        }
    }
    for (guint i = 0; i < self->states->len; i++)
        call_state(&caller, &g_array_index(self->states, OrrStateFigure, i));
    orr_pen_enlarge(pen, 1 / factor);
}
