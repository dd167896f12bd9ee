/* A large chart from afar. */
#include "core/chart/painting.h"

#include "core/paint/stipple.h"

/* In pixels. */
#define BEACON_RADIUS 7.0

/* Of the usual sizes of lines and beacons. */
#define MINIATURE_SHARE 0.55

/* The part of the screen that hairlines may cover. */
#define MAX_LINE_COVER 0.5

enum {
    MAX_BEACONS = 200,
    MAX_PATH_ARCS = 2000,
};

static OrrPoint get_centre(const OrrPainting *self, guint node)
{
    return orr_rect_centre(orr_chart_get_node(self->chart, node)->pill);
}

static OrrColor choose_color(const OrrPainting *self, const OrrNode *node, OrrColor plain)
{
    OrrColor marked = orr_painting_get_mark_color(self, node);

    if (node->sphere != ORR_NO_SPHERE && !(node->marks & (ORR_MARK_TRAP | ORR_MARK_CULPRIT)))
        return orr_color_mix(plain, orr_palette_get_sphere(self->palette, node->sphere),
                             orr_painting_get_ripeness(self, node));
    return marked.alpha > 0 ? marked : plain;
}

/* Where the lines would only add up to a grey area, one in so many gives the same picture. */
static guint choose_stride(const OrrPainting *self)
{
    double length = 0, longest = fmax(self->area.width, self->area.height);
    double pixel = 1 / orr_pen_get_scale(self->pen);

    for (guint i = 0; self->style->density > 0 && i < self->nodes->len; i++) {
        guint node = g_array_index(self->nodes, guint, i);
        guint parent = orr_chart_get_node(self->chart, node)->parent;

        if (parent != ORR_NO_NODE)
            length +=
                MIN(longest, orr_point_distance(get_centre(self, parent), get_centre(self, node)));
    }
    return 1 + (guint)(length * pixel / (self->area.width * self->area.height * MAX_LINE_COVER));
}

static void stipple_tree(const OrrPainting *self, OrrStipple *stipple)
{
    const OrrChart *chart = self->chart;
    guint stride = choose_stride(self);
    /* The more lines share the room, the fainter each must be. */
    double opacity = CLAMP(18 / sqrt((double)self->nodes->len / stride + 1), 0.15, 0.7);
    OrrColor plain = orr_color_fade(self->palette->faint, opacity);
    double spread = orr_painting_get_spread(self);

    for (guint i = 0; i < self->nodes->len; i += stride) {
        const OrrNode *node = orr_chart_get_node(chart, g_array_index(self->nodes, guint, i));
        OrrPoint end = orr_rect_centre(node->pill);

        if (node->parent == ORR_NO_NODE)
            continue;

        const OrrNode *parent = orr_chart_get_node(chart, node->parent);
        OrrPoint start = orr_rect_centre(parent->pill);

        if (parent->sphere == ORR_NO_SPHERE || node->sphere != parent->sphere + 1)
            orr_stipple_add_line(stipple, start, end, plain);
        else
            orr_stipple_add_line(
                stipple, start,
                node->marks & ORR_MARK_FRESH ? orr_point_mix(start, end, spread) : end,
                orr_color_fade(orr_palette_get_sphere(self->palette, parent->sphere), opacity));
    }
}

static void stipple_focus(const OrrPainting *self, OrrStipple *stipple, guint focus)
{
    g_autoptr(GArray) successors = orr_chart_dup_successors(self->chart, focus);

    for (guint i = 0; i < successors->len; i++)
        orr_stipple_add_line(stipple, get_centre(self, focus),
                             get_centre(self, g_array_index(successors, guint, i)),
                             self->palette->accent);
}

static void stipple_all(const OrrPainting *self)
{
    g_autoptr(OrrStipple) stipple = orr_stipple_new(self->pen, fmax(1, self->style->density));
    OrrColor plain = orr_color_mix(self->palette->faint, self->palette->arc, 0.3);

    stipple_tree(self, stipple);
    for (guint i = 0; i < self->nodes->len; i++) {
        const OrrNode *node = orr_chart_get_node(self->chart, g_array_index(self->nodes, guint, i));

        orr_stipple_add_pill(stipple, node->pill, choose_color(self, node, plain));
    }
    if (self->style->selected.node != ORR_NO_NODE)
        stipple_focus(self, stipple, self->style->selected.node);
}

static void paint_paths(const OrrPainting *self, double pixel)
{
    const GArray *arcs = self->chart->scene.arcs;
    guint n_painted = 0;

    for (guint i = 0; i < arcs->len && n_painted < MAX_PATH_ARCS; i++) {
        const OrrSceneArc *arc = &g_array_index(arcs, OrrSceneArc, i);

        if (arc->role != ORR_ARC_PATH)
            continue;

        OrrPoint from = get_centre(self, arc->from), to = get_centre(self, arc->to);
        if (orr_rect_overlaps(self->area, orr_rect_between(from, to))) {
            orr_pen_add_line(self->pen, from, to);
            n_painted++;
        }
    }
    orr_pen_stroke(self->pen, (OrrStroke){self->palette->path, 2.5 * pixel});
}

/* A ring that keeps its size on the screen, around a node that must not be lost among the dots. */
static void paint_beacon(const OrrPainting *self, guint node, double pixel, double size,
                         OrrColor color)
{
    OrrRect pill = orr_chart_get_node(self->chart, node)->pill;
    double least = 2 * BEACON_RADIUS * size * pixel;
    OrrRect ring =
        orr_rect_around(orr_rect_centre(pill), (OrrSize){fmax(pill.width + least / 3, least),
                                                         fmax(pill.height + least / 3, least)});

    orr_pen_add_box(self->pen, ring, ring.height / 2);
    orr_pen_stroke(self->pen, (OrrStroke){self->palette->background, 5 * size * pixel});
    orr_pen_add_box(self->pen, ring, ring.height / 2);
    orr_pen_stroke(self->pen, (OrrStroke){color, 2.5 * size * pixel});
}

void orr_painting_paint_overview(const OrrPainting *self)
{
    /* In a file there are no pixels, and sizes go by the whole picture. */
    double pixel = self->style->density > 0 ? 1 / orr_pen_get_scale(self->pen)
                                            : fmax(1, self->area.width / 1500);
    guint n_beacons = 0;

    if (self->style->miniature)
        pixel *= MINIATURE_SHARE;

    stipple_all(self);
    paint_paths(self, pixel);
    for (guint i = 0; i < self->nodes->len; i++) {
        guint index = g_array_index(self->nodes, guint, i);
        const OrrNode *node = orr_chart_get_node(self->chart, index);

        if (index == self->style->selected.node)
            paint_beacon(self, index, pixel, 1.2, self->palette->accent);
        else if (node->marks & ORR_MARK_CURRENT)
            paint_beacon(self, index, pixel, 1, self->palette->text);
        else if (node->marks &
                 (ORR_MARK_HIT | ORR_MARK_CULPRIT | ORR_MARK_NO_RETURN | ORR_MARK_BREAKPOINT))
            paint_beacon(self, index, pixel, 0.8, self->palette->fails);
        else if (node->terminal && n_beacons++ < MAX_BEACONS)
            paint_beacon(self, index, pixel, 0.55, self->palette->state_line);
    }
}
