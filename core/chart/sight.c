#include "core/chart/sight.h"

/* Sizes of a name, in pixels: where it is followed, and where seeing all is worth smaller ones. */
#define READING_SIZE 12.0
#define LEAST_SIZE 8.5
#define PRESENTED_SIZE 16.0

/* For the badges and the halo around a state, and an ear. */
#define MARGIN 22.0

/* Heights of an overview, in widths. */
#define FLATTEST 0.3
#define TALLEST 0.7

double orr_chart_get_reading_zoom(const OrrChart *self)
{
    if (self->options.lettering != ORR_LETTERING_LARGE)
        return READING_SIZE / orr_font_get_face(ORR_FONT_NAME)->size;
    /* Under a code, the names are in the second line. */
    return PRESENTED_SIZE /
           orr_font_get_face(self->brief ? ORR_FONT_LARGE_SIGNALS : ORR_FONT_LARGE_NAME)->size;
}

double orr_chart_get_least_zoom(const OrrChart *self)
{
    gboolean may_shrink = self->options.lettering != ORR_LETTERING_LARGE && !self->brief;

    return orr_chart_get_reading_zoom(self) * (may_shrink ? LEAST_SIZE / READING_SIZE : 1);
}

gboolean orr_chart_fits(const OrrChart *self, OrrSize room)
{
    return orr_rect_find_zoom(self->bounds, room) >= orr_chart_get_least_zoom(self);
}

static OrrRect get_place(const OrrChart *self, guint node)
{
    return orr_rect_grow(orr_chart_get_node(self, node)->pill, MARGIN);
}

/* The box around the nodes with any of some marks, or only the first of them. */
static OrrRect find_marked(const OrrChart *self, OrrMarks marks, gboolean first_only)
{
    OrrRect box = ORR_RECT_NONE;

    for (guint i = 0; i < self->shown->len && (!first_only || orr_rect_is_none(box)); i++)
        if (orr_chart_get_node(self, orr_chart_get_shown(self, i))->marks & marks)
            box = orr_rect_union(box, get_place(self, orr_chart_get_shown(self, i)));
    return box;
}

static OrrRect find_evidence(const OrrChart *self)
{
    return find_marked(self, ORR_MARK_PATH | ORR_MARK_TRAP | ORR_MARK_CURRENT, FALSE);
}

gboolean orr_chart_fits_scene(const OrrChart *self, OrrSize room)
{
    OrrRect evidence = find_evidence(self);

    return orr_chart_fits(self, room) ||
           (!orr_rect_is_none(evidence) &&
            orr_rect_find_zoom(evidence, room) >= orr_chart_get_reading_zoom(self));
}

/* Takes in another box if both can be seen together. */
static OrrRect extend(OrrRect box, OrrRect other, OrrSize size)
{
    OrrRect both = orr_rect_union(box, other);

    return both.width <= size.width && both.height <= size.height ? both : box;
}

/* The state that the scene is about, and as much of what else matters as there is room for. */
static OrrRect find_wanted(const OrrChart *self, OrrSize size)
{
    guint current = self->scene.current;
    OrrRect box =
        current != ORR_NO_NODE ? get_place(self, current) : find_marked(self, ORR_MARK_FRESH, TRUE);

    if (orr_rect_is_none(box))
        return box;
    box = extend(box, find_marked(self, ORR_MARK_FRESH, FALSE), size);
    box = extend(box, find_evidence(self), size);
    for (guint i = 0; i < self->scene.arcs->len; i++) {
        const OrrSceneArc *arc = &g_array_index(self->scene.arcs, OrrSceneArc, i);

        if (arc->fresh && arc->role != ORR_ARC_REPEAT)
            box = extend(extend(box, get_place(self, arc->from), size), get_place(self, arc->to),
                         size);
        else if (arc->to == current && arc->role != ORR_ARC_REPEAT)
            box = extend(box, get_place(self, arc->from), size);
        else if (arc->from == current && arc->role >= ORR_ARC_TRAP)
            box = extend(box, get_place(self, arc->to), size);
    }
    return box;
}

gboolean orr_sight_holds(OrrRect sight, OrrRect box)
{
    sight = orr_rect_grow(sight, 1);
    return orr_rect_is_none(box) ||
           (orr_rect_contains(sight, (OrrPoint){box.x, box.y}) &&
            orr_rect_contains(sight, (OrrPoint){box.x + box.width, box.y + box.height}));
}

static gboolean serves(OrrRect sight, OrrSize size, OrrRect wanted)
{
    return fabs(sight.width - size.width) < 1 && fabs(sight.height - size.height) < 1 &&
           orr_sight_holds(sight, wanted);
}

/* A scene of all states, or a cloud of dots with no scene, is about the whole. */
static gboolean is_about_all(const OrrChart *self)
{
    return self->scene.kind == ORR_SCENE_TRUTH || self->scene.kind == ORR_SCENE_SET ||
           (self->sparse && !self->scene.marks);
}

/* Moves a stretch as little as keeps it within a longer one; on a shorter one it is centred. */
static double confine(double start, double length, double outer_start, double outer_length)
{
    if (length >= outer_length)
        return outer_start - (length - outer_length) / 2;
    return CLAMP(start, outer_start, outer_start + outer_length - length);
}

OrrRect orr_chart_find_sight(const OrrChart *self, OrrSize room, double max_zoom, OrrRect before)
{
    gboolean fits = orr_chart_fits(self, room) || is_about_all(self);
    double zoom = fits ? fmin(max_zoom, orr_rect_find_zoom(self->bounds, room))
                       : orr_chart_get_reading_zoom(self);
    OrrSize size = {room.width / zoom, room.height / zoom};

    if (fits)
        return orr_rect_around(orr_rect_centre(self->bounds), size);

    OrrRect wanted = find_wanted(self, size);
    if (serves(before, size, wanted))
        return before;
    if (orr_rect_is_none(wanted))
        wanted = get_place(self, self->origin);

    OrrRect sight = orr_rect_around(orr_rect_centre(wanted), size);
    OrrRect bounds = orr_rect_union(self->bounds, wanted);
    sight.x = confine(sight.x, sight.width, bounds.x, bounds.width);
    sight.y = confine(sight.y, sight.height, bounds.y, bounds.height);
    return sight;
}

OrrRect orr_chart_get_overview_area(const OrrChart *self)
{
    OrrRect all = orr_rect_grow(self->bounds, fmax(self->bounds.width, self->bounds.height) / 30);
    double width = fmax(all.width, all.height / TALLEST);

    return orr_rect_around(orr_rect_centre(all),
                           (OrrSize){width, fmax(all.height, width * FLATTEST)});
}

void orr_sight_paint(OrrRect sight, OrrPen *pen, const OrrPalette *palette, double pixel)
{
    OrrSize size = {fmax(sight.width, 6 * pixel), fmax(sight.height, 6 * pixel)};

    orr_pen_add_box(pen, orr_rect_around(orr_rect_centre(sight), size), 2 * pixel);
    orr_pen_fill_and_stroke(pen, orr_color_fade(palette->accent, 0.12),
                            (OrrStroke){palette->accent, 1.5 * pixel});
}
