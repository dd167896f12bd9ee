/* The arcs of a chart in full detail. Each is painted once, and the more it matters the later. */
#include "core/chart/painting.h"

#include "core/paint/shapes.h"
#include "core/paint/stipple.h"

#define MAX_EMBOLDENING 1.5
#define LOOSE_MARGIN 2.0
/* So far beyond the area, a state may still be under a label that is in sight. */
#define LOOSE_REACH 320.0

enum {
    /* With more in sight on a screen, those that matter least are hairlines. */
    MAX_ARROWS = 420,
    /* Labels with no room of their own are shown for no more arcs than this. */
    MAX_LOOSE_LABELS = 24,
    N_LOOSE_PLACES = 16,
};

typedef enum {
    RANK_PLAIN,
    RANK_REPEAT,
    RANK_SPHERE,
    RANK_FOCUS, /* out of the selected or the current state */
    RANK_PATH,
    RANK_SELECTED,
} Rank;

typedef struct {
    OrrGraphArc ends;
    Rank rank;
    OrrStroke stroke;
    gboolean fresh;
} Arrow;

OrrStroke orr_painting_get_stroke(const OrrPainting *self, const OrrSceneArc *arc)
{
    const OrrPalette *palette = self->palette;
    OrrColor color =
        arc->sphere == ORR_NO_SPHERE ? palette->arc : orr_palette_get_sphere(palette, arc->sphere);

    /* A yellow line would be lost on white. */
    if (!palette->dark && orr_color_get_ink(color).red == 0)
        color = orr_color_mix(color, palette->text, (color.red + color.green) / 9);
    switch (arc->role) {
    case ORR_ARC_REPEAT:
        return (OrrStroke){color, 1.8, TRUE};
    case ORR_ARC_SPHERE:
        return (OrrStroke){color, 2.5};
    case ORR_ARC_TRAP:
        return (OrrStroke){palette->fails, 2.5};
    default:
        return (OrrStroke){palette->path, 3};
    }
}

static OrrStroke get_plain_stroke(const OrrPainting *self)
{
    const OrrChartScene *scene = &self->chart->scene;
    gboolean steps_back = scene->marks || scene->n_spheres > 0 || self->chart->sparse;

    return (OrrStroke){steps_back ? self->palette->faint : self->palette->arc, 1.3};
}

static guint get_focus(const OrrPainting *self)
{
    guint selected = self->style->selected.node;

    return selected != ORR_NO_NODE ? selected : self->chart->scene.current;
}

static void add_standing(const OrrPainting *self, GArray *arrows)
{
    g_autoptr(GArray) arcs = orr_chart_dup_arcs_within(self->chart, self->area, get_focus(self));
    OrrPick selected = self->style->selected;

    for (guint i = 0; i < arcs->len; i++) {
        Arrow arrow = {g_array_index(arcs, OrrGraphArc, i), RANK_PLAIN, get_plain_stroke(self)};

        if (arrow.ends.from == selected.node)
            arrow.stroke = (OrrStroke){self->palette->dim_text, 1.6};
        if (arrow.ends.from == get_focus(self))
            arrow.rank = RANK_FOCUS;
        g_array_append_val(arrows, arrow);
    }
    if (selected.target != ORR_NO_NODE)
        g_array_append_vals(
            arrows,
            &(Arrow){{selected.node, selected.target}, RANK_SELECTED, {self->palette->accent, 3.5}},
            1);
}

static gboolean is_in_sight(const OrrPainting *self, const OrrSceneArc *arc)
{
    OrrRect from = orr_chart_get_node(self->chart, arc->from)->pill;
    OrrRect to = orr_chart_get_node(self->chart, arc->to)->pill;

    if (!self->chart->sparse)
        return TRUE;
    if (arc->role == ORR_ARC_PATH)
        return orr_rect_overlaps(self->area, orr_rect_union(from, to));
    /* In a large chart, all the arcs that lead nowhere new would hide everything. */
    if (arc->role == ORR_ARC_REPEAT && !self->chart->partial)
        return arc->from == get_focus(self);
    return orr_rect_overlaps(self->area, from) || orr_rect_overlaps(self->area, to);
}

static void add_scene(const OrrPainting *self, GArray *arrows)
{
    static const Rank ranks[] = {[ORR_ARC_REPEAT] = RANK_REPEAT,
                                 [ORR_ARC_SPHERE] = RANK_SPHERE,
                                 [ORR_ARC_TRAP] = RANK_PATH,
                                 [ORR_ARC_PATH] = RANK_PATH};
    const GArray *arcs = self->chart->scene.arcs;

    for (guint i = 0; i < arcs->len; i++) {
        const OrrSceneArc *arc = &g_array_index(arcs, OrrSceneArc, i);

        if (is_in_sight(self, arc)) {
            Arrow arrow = {{arc->from, arc->to},
                           MAX(ranks[arc->role], arc->from == get_focus(self) ? RANK_FOCUS : 0),
                           orr_painting_get_stroke(self, arc),
                           arc->fresh};

            g_array_append_val(arrows, arrow);
        }
    }
}

static int compare_ends(gconstpointer a, gconstpointer b)
{
    const Arrow *first = a, *second = b;

    if (first->ends.from != second->ends.from)
        return first->ends.from < second->ends.from ? -1 : 1;
    return (first->ends.to > second->ends.to) - (first->ends.to < second->ends.to);
}

static int compare_ranks(gconstpointer a, gconstpointer b)
{
    return (int)((const Arrow *)a)->rank - (int)((const Arrow *)b)->rank;
}

/* Of two arrows for one arc the later stays, unless the earlier matters more. Sorting is stable. */
static void sort_out(GArray *arrows)
{
    Arrow *all = (Arrow *)arrows->data;
    guint n_kept = 0;

    g_array_sort(arrows, compare_ends);
    for (guint i = 0; i < arrows->len; i++) {
        if (n_kept == 0 || compare_ends(&all[n_kept - 1], &all[i]) != 0)
            all[n_kept++] = all[i];
        else if (all[i].rank >= all[n_kept - 1].rank)
            all[n_kept - 1] = all[i];
    }
    g_array_sort(g_array_set_size(arrows, n_kept), compare_ranks);
}

/* A small chart that is scaled down to fit keeps lines that can be followed. */
static OrrStroke embolden(const OrrPainting *self, OrrStroke stroke)
{
    if (!self->chart->sparse)
        stroke.width *= CLAMP(1 / orr_pen_get_scale(self->pen), 1, MAX_EMBOLDENING);
    return stroke;
}

static void paint_arrow(const OrrPainting *self, const Arrow *arrow)
{
    const GArray *route = orr_chart_get_arc(self->chart, arrow->ends.from, arrow->ends.to)->curves;
    const OrrCurve *curves = (const OrrCurve *)route->data;
    double reached = arrow->fresh ? orr_painting_get_spread(self) * route->len : route->len;

    if (reached >= route->len) {
        orr_arrow_paint(self->pen, curves, route->len, embolden(self, arrow->stroke));
        return;
    }
    orr_arrow_paint(self->pen, curves, route->len, embolden(self, get_plain_stroke(self)));
    for (guint i = 0; i < reached; i++) {
        OrrCurve part = orr_curve_part(&curves[i], 0, fmin(1, reached - i));

        orr_pen_add_curve(self->pen, &part);
    }
    orr_pen_stroke(self->pen, embolden(self, arrow->stroke));
}

static void paint_hairlines(const OrrPainting *self, const Arrow *arrows, guint n_arrows)
{
    g_autoptr(OrrStipple) stipple = orr_stipple_new(self->pen, self->style->density);

    for (const Arrow *arrow = arrows; arrow < arrows + n_arrows; arrow++)
        orr_stipple_add_line(
            stipple, orr_rect_centre(orr_chart_get_node(self->chart, arrow->ends.from)->pill),
            orr_rect_centre(orr_chart_get_node(self->chart, arrow->ends.to)->pill),
            arrow->stroke.color);
}

static void write_label(const OrrPainting *self, const char *label, OrrPoint centre, Rank rank)
{
    orr_pen_write(self->pen, orr_chart_get_label_font(self->chart), label, centre,
                  rank == RANK_PLAIN ? self->palette->dim_text : self->palette->text);
}

static GArray *dup_pills_nearby(const OrrPainting *self)
{
    GArray *pills = g_array_new(FALSE, FALSE, sizeof(OrrRect));
    OrrRect nearby = orr_rect_grow(self->area, LOOSE_REACH);

    for (guint i = 0; i < self->chart->shown->len; i++) {
        OrrRect pill = orr_chart_get_node(self->chart, orr_chart_get_shown(self->chart, i))->pill;

        if (orr_rect_overlaps(nearby, pill))
            g_array_append_val(pills, pill);
    }
    return pills;
}

static gboolean is_clear(const GArray *taken, OrrRect box)
{
    for (guint i = 0; i < taken->len; i++)
        if (orr_rect_overlaps(box, g_array_index(taken, OrrRect, i)))
            return FALSE;
    return TRUE;
}

/* Slides the label along its arc, off the states and the other labels. If there is no such place,
 * it is left to the tooltip. */
static void paint_loose_label(const OrrPainting *self, OrrChartArc *arc, Rank rank, GArray *taken)
{
    const char *label = orr_chart_get_label(self->chart, arc);
    if (!*label)
        return;

    OrrRect box = orr_rect_grow(orr_chart_get_label_box(self->chart, arc), LOOSE_MARGIN);
    for (guint i = 1; !is_clear(taken, box); i++) {
        double t = (double)i / N_LOOSE_PLACES * arc->curves->len;

        if (i == N_LOOSE_PLACES)
            return;
        box = orr_rect_around(
            orr_curve_at(&g_array_index(arc->curves, OrrCurve, (guint)t), t - floor(t)),
            (OrrSize){box.width, box.height});
    }
    g_array_append_val(taken, box);
    orr_pen_add_box(self->pen, box, 2 * LOOSE_MARGIN);
    orr_pen_fill(self->pen, orr_color_fade(self->palette->background, 0.9));
    write_label(self, label, orr_rect_centre(box), rank);
}

static void paint_labels(const OrrPainting *self, const Arrow *arrows, guint n_arrows)
{
    g_autoptr(GArray) taken = NULL;
    guint n_loose = 0;

    for (guint i = n_arrows; i-- > 0;) {
        OrrChartArc *arc = orr_chart_get_arc(self->chart, arrows[i].ends.from, arrows[i].ends.to);
        gboolean wanted = arrows[i].rank >= RANK_FOCUS || arc->from == arc->to;

        if (arc->labelled && *arc->label) {
            write_label(self, arc->label, arc->label_centre, arrows[i].rank);
        } else if (!arc->labelled && wanted && n_loose++ < MAX_LOOSE_LABELS) {
            taken = taken ? taken : dup_pills_nearby(self);
            paint_loose_label(self, arc, arrows[i].rank, taken);
        }
    }
}

void orr_painting_paint_arcs(const OrrPainting *self)
{
    g_autoptr(GArray) listed = g_array_new(FALSE, FALSE, sizeof(Arrow));

    add_standing(self, listed);
    add_scene(self, listed);
    sort_out(listed);
    if (listed->len == 0)
        return;

    const Arrow *arrows = (const Arrow *)listed->data;
    guint n_hairlines = self->style->density > 0 && self->chart->sparse
                            ? listed->len - MIN(listed->len, MAX_ARROWS)
                            : 0;

    if (n_hairlines > 0)
        paint_hairlines(self, arrows, n_hairlines);
    for (guint i = n_hairlines; i < listed->len; i++)
        paint_arrow(self, &arrows[i]);
    if (orr_pen_can_read(self->pen, orr_chart_get_label_font(self->chart)))
        paint_labels(self, arrows + n_hairlines, listed->len - n_hairlines);
}
