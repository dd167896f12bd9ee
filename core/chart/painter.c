#include "core/chart/painting.h"

#include "core/chart/marks.h"
#include "core/paint/shapes.h"

#define HALO_WIDTH 13.0

#define BAD_MARKS (ORR_MARK_TRAP | ORR_MARK_CULPRIT | ORR_MARK_NO_RETURN)

/* Colour runs along the arcs first, and then floods the states: these parts of the time. */
#define SPREAD_TIME 0.65
#define FLOOD_TIME 0.45

/* In a smaller scale a large chart is dots, however few of them are in sight. */
#define MIN_SCALE_FOR_DETAIL 0.16

enum {
    /* How many pills with their texts fit in a frame's time, and in a file of moderate size. */
    MAX_DETAILED_ON_SCREEN = 130,
    MAX_DETAILED_IN_FILE = 2000,
};

double orr_painting_get_spread(const OrrPainting *self)
{
    return fmin(1, (1 - self->style->pending) / SPREAD_TIME);
}

double orr_painting_get_ripeness(const OrrPainting *self, const OrrNode *node)
{
    return node->marks & ORR_MARK_FRESH ? fmax(0, 1 - self->style->pending / FLOOD_TIME) : 1;
}

OrrColor orr_painting_get_mark_color(const OrrPainting *self, const OrrNode *node)
{
    static const OrrMarks by_weight[] = {ORR_MARK_CULPRIT, ORR_MARK_TRAP,   ORR_MARK_NO_RETURN,
                                         ORR_MARK_PATH,    ORR_MARK_TRUE,   ORR_MARK_FALSE,
                                         ORR_MARK_MEMBER,  ORR_MARK_MISSED, ORR_MARK_PICKED};

    for (guint i = 0; node->marks && i < G_N_ELEMENTS(by_weight); i++)
        if (node->marks & by_weight[i])
            return orr_mark_get_color(by_weight[i], self->palette);
    return (OrrColor){0};
}

static void paint_halo(const OrrPainting *self, const OrrNode *node)
{
    const OrrPalette *palette = self->palette;
    double width = HALO_WIDTH * orr_painting_get_ripeness(self, node);
    OrrRect halo = orr_rect_grow(node->pill, width);
    gboolean bad = (node->marks & (ORR_MARK_TRAP | ORR_MARK_CULPRIT)) != 0;

    if (node->sphere == ORR_NO_SPHERE && !bad)
        return;

    OrrColor color = bad ? palette->fails : orr_palette_get_sphere(palette, node->sphere);
    orr_pen_add_box(self->pen, halo, halo.height / 2);
    orr_pen_fill_and_stroke(
        self->pen, orr_color_mix(palette->background, color, palette->dark ? 0.26 : 0.16),
        node->marks & ORR_MARK_WAITING ? (OrrStroke){color, 1.3, TRUE} : (OrrStroke){0});
}

static OrrPillStyle choose_style(const OrrPainting *self, const OrrNode *node)
{
    const OrrPalette *palette = self->palette;
    OrrColor marked = orr_painting_get_mark_color(self, node);
    OrrPillStyle style = orr_pill_style_plain(palette);
    double ripeness = orr_painting_get_ripeness(self, node);

    /* A sphere's colour may well be green. */
    if (node->sphere != ORR_NO_SPHERE && ripeness > 0 && !(node->marks & BAD_MARKS)) {
        style = orr_pill_style_filled(
            palette,
            orr_color_mix(palette->state, orr_palette_get_sphere(palette, node->sphere), ripeness));
        if (node->marks & ORR_MARK_PATH)
            style.outline = (OrrStroke){palette->path, 3};
    } else if (marked.alpha > 0) {
        style = orr_pill_style_tinted(palette, marked);
    } else if (self->chart->scene.marks || self->chart->scene.n_spheres > 0) {
        /* What the scene is not about steps back. */
        style.outline = (OrrStroke){orr_color_mix(palette->faint, palette->state_line, 0.3), 1.3};
        style.name = style.signals = palette->dim_text;
    }
    if (node->marks & ORR_MARK_CURRENT)
        style.outline = (OrrStroke){palette->text, 3.5};
    style.lettering = self->chart->options.lettering;
    return style;
}

static void paint_badges(const OrrPainting *self, guint index, const OrrNode *node)
{
    const OrrPalette *palette = self->palette;
    OrrRect pill = node->pill;
    guint n_below = 0;

    if (node->sphere != ORR_NO_SPHERE && orr_painting_get_ripeness(self, node) > 0.5) {
        char number[16];

        g_snprintf(number, sizeof number, "%d", node->sphere);
        orr_tag_paint(self->pen, number, orr_tag_find_sphere_place(pill), palette->background,
                      orr_palette_get_sphere(palette, node->sphere));
    } else if (node->step > 0) {
        char number[16];

        g_snprintf(number, sizeof number, "%u", node->step);
        orr_tag_paint(self->pen, number, orr_tag_find_sphere_place(pill), palette->background,
                      palette->path);
    }
    for (guint mark = 1; mark <= node->marks; mark <<= 1) {
        if (node->marks & mark & ORR_BADGED_MARKS)
            orr_mark_paint(mark, self->pen, palette,
                           mark & (ORR_MARK_TRUE | ORR_MARK_FALSE)
                               ? orr_mark_find_truth_place(pill)
                               : orr_mark_find_place(pill, node->badge_shift, n_below++));
    }
    if (orr_chart_can_grow(self->chart, index))
        orr_tag_paint(self->pen, "+", (OrrPoint){pill.x + 8, pill.y + pill.height}, palette->state,
                      palette->accent);
}

static void paint_node(const OrrPainting *self, guint index)
{
    const OrrNode *node = orr_chart_get_node(self->chart, index);
    OrrPillStyle style = choose_style(self, node);
    OrrPick selected = self->style->selected;

    if (selected.node == index && selected.target == ORR_NO_NODE) {
        orr_pen_add_box(self->pen, orr_rect_grow(node->pill, node->terminal ? 8 : 6),
                        ORR_PILL_HEIGHT);
        orr_pen_stroke(self->pen, (OrrStroke){self->palette->accent, 3});
    }
    if (index == ORR_INITIAL_STATE)
        orr_pill_paint_initial_mark(self->pen, node->pill, self->chart->initial_side,
                                    self->palette->text);
    orr_pill_paint(self->pen, node->pill, node->name, node->detail, &style);
    /* A gap parts the heavy outline from a fill of much the same shade. */
    if (node->marks & ORR_MARK_CURRENT && node->sphere != ORR_NO_SPHERE) {
        orr_pen_add_box(self->pen, orr_rect_grow(node->pill, -2.2), ORR_PILL_HEIGHT);
        orr_pen_stroke(self->pen, (OrrStroke){self->palette->background, 1.4});
    }
    if (node->terminal) {
        orr_pen_add_box(self->pen, orr_rect_grow(node->pill, 4), ORR_PILL_HEIGHT);
        orr_pen_stroke(self->pen, (OrrStroke){self->palette->text, 1.3});
    }
    if (orr_pen_can_read(self->pen, ORR_FONT_BADGE) || !self->chart->sparse)
        paint_badges(self, index, node);
}

static void paint_in_detail(const OrrPainting *self)
{
    const guint *nodes = (const guint *)self->nodes->data;

    for (guint i = 0; i < self->nodes->len; i++)
        paint_halo(self, orr_chart_describe(self->chart, nodes[i]));
    orr_painting_paint_arcs(self);
    for (guint i = 0; i < self->nodes->len; i++)
        paint_node(self, nodes[i]);
}

static gboolean has_time_for_detail(const OrrPainting *self)
{
    guint most = self->style->density > 0 ? MAX_DETAILED_ON_SCREEN : MAX_DETAILED_IN_FILE;

    return !self->chart->sparse ||
           (self->nodes->len <= most && orr_pen_get_scale(self->pen) >= MIN_SCALE_FOR_DETAIL);
}

void orr_chart_paint(OrrChart *self, OrrPen *pen, const OrrChartStyle *style)
{
    g_autoptr(GArray) nodes = g_array_new(FALSE, FALSE, sizeof(guint));
    OrrPainting painting = {
        self, pen, style, style->palette, orr_rect_grow(orr_pen_get_area(pen), ORR_PILL_HEIGHT),
        nodes};

    for (guint i = 0; i < self->shown->len; i++) {
        guint node = orr_chart_get_shown(self, i);

        if (orr_rect_overlaps(painting.area, orr_chart_get_node(self, node)->pill))
            g_array_append_val(nodes, node);
    }
    if (!style->miniature)
        orr_painting_paint_bands(&painting);
    if (!style->miniature && has_time_for_detail(&painting))
        paint_in_detail(&painting);
    else
        orr_painting_paint_overview(&painting);
}
