#include "core/diagram/tags.h"

#define MAX_CHARS 40
#define PADDING 6.0
#define INSET 10.0
/* In pixels of the screen. From further out, a tag is enlarged to this. */
#define LEAST_SIZE 11.0

typedef struct {
    GHashTable *tags;
    OrrPen *pen;
    const OrrPalette *palette;
    double factor; /* by which the pen is enlarged */
} Painter;

/* Puts the middle of a tag's left edge at a point, or of its right edge. */
static void paint_tag(const Painter *self, OrrId id, OrrPoint at, gboolean right)
{
    const char *whole = g_hash_table_lookup(self->tags, GUINT_TO_POINTER(id));
    if (!whole)
        return;

    g_autofree char *text = orr_font_dup_shortened(whole, MAX_CHARS);
    OrrSize size = orr_font_measure(ORR_FONT_BADGE, text);
    OrrRect box = {at.x / self->factor - (right ? size.width + 2 * PADDING : 0),
                   at.y / self->factor - size.height / 2 - 1, size.width + 2 * PADDING,
                   size.height + 2};
    orr_pen_add_box(self->pen, box, box.height / 2);
    orr_pen_fill(self->pen, self->palette->text);
    orr_pen_write(self->pen, ORR_FONT_BADGE, text, orr_rect_centre(box), self->palette->background);
}

void orr_tags_paint(GHashTable *tags, const OrrDiagram *diagram, OrrPen *pen,
                    const OrrPalette *palette)
{
    Painter self = {
        tags, pen, palette,
        fmax(LEAST_SIZE / (orr_font_get_face(ORR_FONT_BADGE)->size * orr_pen_get_scale(pen)), 1)};

    orr_pen_enlarge(pen, self.factor);
    for (guint i = 0; i < orr_diagram_get_n_frames(diagram); i++) {
        const OrrFrame *frame = orr_diagram_get_frame(diagram, i);
        paint_tag(
            &self, frame->id,
            (OrrPoint){frame->box.x + frame->box.width - INSET, orr_rect_centre(frame->title).y},
            TRUE);
        for (guint q = 0; q < frame->states->len; q++) {
            const OrrStateFigure *state = &g_array_index(frame->states, OrrStateFigure, q);
            paint_tag(&self, state->id,
                      (OrrPoint){state->pill.x + state->pill.width - INSET, state->pill.y}, FALSE);
        }
    }
    orr_pen_enlarge(pen, 1 / self.factor);
}
