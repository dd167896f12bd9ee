#include "core/chart/legend.h"

#include "core/chart/marks.h"

#include <glib/gi18n.h>

#define SAMPLE_WIDTH 22.0
#define SAMPLE_GAP 6.0
#define ENTRY_GAP 18.0

enum {
    MAX_NAMED_SPHERES = 3, /* more are a row of numbered discs, with one name for all */
    MAX_DISCS = 8,         /* the newest */
};

typedef enum {
    SAMPLE_NONE,
    SAMPLE_SPHERE,
    SAMPLE_NUMBERED_SPHERE,
    SAMPLE_MARK,
    SAMPLE_REPEAT,
    SAMPLE_TERMINAL,
    SAMPLE_GROWTH,
    SAMPLE_STEP,
} Sample;

typedef struct {
    Sample sample;
    guint value; /* the sphere or the mark */
    char *text;  /* or NULL */
    OrrPoint corner;
} Entry;

struct OrrLegend {
    GArray *entries;
    double max_width;
    OrrPoint next;
    OrrSize size;
};

static double measure_sample(const Entry *entry)
{
    g_autofree char *number = g_strdup_printf("%u", entry->value);

    if (entry->sample == SAMPLE_NUMBERED_SPHERE)
        return orr_tag_measure(number).width;
    return entry->sample == SAMPLE_NONE ? 0 : SAMPLE_WIDTH;
}

static double find_text_offset(const Entry *entry)
{
    return entry->sample == SAMPLE_NONE ? 0 : measure_sample(entry) + SAMPLE_GAP;
}

/* Takes over the text. */
static void add(OrrLegend *self, Sample sample, guint value, char *text, double gap)
{
    Entry entry = {sample, value, text};
    double width = text ? find_text_offset(&entry) + orr_font_measure(ORR_FONT_NOTE, text).width
                        : measure_sample(&entry);

    if (self->next.x > 0 && self->next.x + gap + width > self->max_width)
        self->next = (OrrPoint){0, self->next.y + ORR_LEGEND_ROW_HEIGHT};
    else if (self->next.x > 0)
        self->next.x += gap;
    entry.corner = self->next;
    self->next.x += width;
    self->size =
        (OrrSize){fmax(self->size.width, self->next.x), self->next.y + ORR_LEGEND_ROW_HEIGHT};
    g_array_append_val(self->entries, entry);
}

static void add_spheres(OrrLegend *self, guint n_spheres)
{
    if (n_spheres <= MAX_NAMED_SPHERES) {
        for (guint i = 0; i < n_spheres; i++)
            add(self, SAMPLE_SPHERE, i, g_strdup_printf(_("sphere %u"), i), ENTRY_GAP);
        return;
    }
    add(self, SAMPLE_NONE, 0, g_strdup(_("spheres")), ENTRY_GAP);

    guint first = n_spheres > MAX_DISCS + 1 ? n_spheres - MAX_DISCS : 0;
    if (first > 0)
        add(self, SAMPLE_NONE, 0, g_strdup("…"), SAMPLE_GAP);
    for (guint i = first; i < n_spheres; i++)
        add(self, SAMPLE_NUMBERED_SPHERE, i, NULL, SAMPLE_GAP * 0.7);
}

static gboolean has_repeat(const OrrChartScene *scene)
{
    for (guint i = 0; i < scene->arcs->len; i++)
        if (g_array_index(scene->arcs, OrrSceneArc, i).role == ORR_ARC_REPEAT)
            return TRUE;
    return FALSE;
}

static void entry_clear(gpointer entry)
{
    g_free(((Entry *)entry)->text);
}

OrrLegend *orr_legend_new(const OrrChart *chart, double width)
{
    const OrrChartScene *scene = &chart->scene;
    gboolean is_path = chart->options.shape == ORR_SHAPE_PATH;
    OrrLegend *self = g_new(OrrLegend, 1);

    *self = (OrrLegend){g_array_new(FALSE, FALSE, sizeof(Entry)), width};
    g_array_set_clear_func(self->entries, entry_clear);
    if (!is_path)
        add_spheres(self, scene->n_spheres);
    else if (chart->shown->len > 1 &&
             orr_chart_get_node(chart, orr_chart_get_shown(chart, 1))->step)
        /* Translators: what the number on a state of a path is. */
        add(self, SAMPLE_STEP, 1, g_strdup(C_("legend", "step")), ENTRY_GAP);
    for (guint mark = 1; mark <= scene->marks; mark <<= 1) {
        char *meaning =
            scene->marks & mark ? orr_mark_dup_meaning(mark, scene->kind, scene->subject) : NULL;

        if (meaning)
            add(self, SAMPLE_MARK, mark, meaning, ENTRY_GAP);
    }
    if (has_repeat(scene))
        /* Translators: what a dashed arc is: it leads to a state that is in a sphere already. */
        add(self, SAMPLE_REPEAT, 0, g_strdup(_("nothing new")), ENTRY_GAP);
    if (chart->any_terminal)
        add(self, SAMPLE_TERMINAL, 0, g_strdup(_("terminal")), ENTRY_GAP);
    if (chart->partial)
        add(self, SAMPLE_GROWTH, 0, g_strdup(_("has more successors")), ENTRY_GAP);
    if (chart->brief)
        add(self, SAMPLE_NONE, 0,
            g_strdup(is_path ? _("Under each name: what its step changed.")
                             : _("Under each name: what differs from init.")),
            ENTRY_GAP);
    if (!chart->merged && orr_scope_get_turns(orr_graph_get_system(chart->graph)->scope))
        add(self, SAMPLE_NONE, 0, g_strdup(_("An automaton on an arc: its turn.")), ENTRY_GAP);
    if (chart->terse)
        add(self, SAMPLE_NONE, 0, g_strdup(_("Inputs that are off may be left out.")), ENTRY_GAP);
    return self;
}

void orr_legend_free(OrrLegend *self)
{
    g_array_unref(self->entries);
    g_free(self);
}

OrrSize orr_legend_get_size(const OrrLegend *self)
{
    return self->size;
}

static void paint_mark(OrrMarks mark, OrrPen *pen, const OrrPalette *palette, OrrRect pill)
{
    OrrPoint centre = orr_rect_centre(pill);

    if (mark == ORR_MARK_PATH) {
        orr_pen_add_line(pen, (OrrPoint){pill.x, centre.y},
                         (OrrPoint){pill.x + pill.width, centre.y});
        orr_pen_stroke(pen, (OrrStroke){palette->path, 4});
    } else if (mark == ORR_MARK_WAITING) {
        orr_pen_add_box(pen, pill, pill.height);
        orr_pen_stroke(pen, (OrrStroke){palette->dim_text, 1.3, TRUE});
    } else {
        orr_mark_paint(mark, pen, palette, centre);
    }
}

static void paint_sample(const Entry *entry, OrrPen *pen, const OrrPalette *palette,
                         OrrPoint centre)
{
    OrrRect pill = orr_rect_around(centre, (OrrSize){SAMPLE_WIDTH, 15});
    OrrColor sphere = orr_palette_get_sphere(palette, entry->value);
    g_autofree char *number = g_strdup_printf("%u", entry->value);

    switch (entry->sample) {
    case SAMPLE_NONE:
        break;
    case SAMPLE_SPHERE:
        orr_pen_add_circle(pen, centre, 8);
        orr_pen_fill(pen, sphere);
        break;
    case SAMPLE_NUMBERED_SPHERE:
        orr_tag_paint(pen, number, centre, sphere, (OrrColor){0});
        break;
    case SAMPLE_MARK:
        paint_mark(entry->value, pen, palette, pill);
        break;
    case SAMPLE_REPEAT:
        orr_pen_add_line(pen, (OrrPoint){pill.x, centre.y},
                         (OrrPoint){pill.x + pill.width, centre.y});
        orr_pen_stroke(pen, (OrrStroke){palette->dim_text, 1.8, TRUE});
        break;
    case SAMPLE_TERMINAL:
        orr_pen_add_box(pen, pill, pill.height);
        orr_pen_add_box(pen, orr_rect_grow(pill, -3), pill.height);
        orr_pen_stroke(pen, (OrrStroke){palette->state_line, 1.2});
        break;
    case SAMPLE_STEP:
        orr_tag_paint(pen, number, centre, palette->background, palette->path);
        break;
    case SAMPLE_GROWTH:
        orr_tag_paint(pen, "+", centre, palette->state, palette->accent);
        break;
    }
}

void orr_legend_paint(const OrrLegend *self, OrrPen *pen, const OrrPalette *palette,
                      OrrPoint corner)
{
    for (guint i = 0; i < self->entries->len; i++) {
        const Entry *entry = &g_array_index(self->entries, Entry, i);
        OrrPoint left = {corner.x + entry->corner.x,
                         corner.y + entry->corner.y + ORR_LEGEND_ROW_HEIGHT / 2};

        paint_sample(entry, pen, palette, (OrrPoint){left.x + measure_sample(entry) / 2, left.y});
        if (entry->text) {
            double half = orr_font_measure(ORR_FONT_NOTE, entry->text).width / 2;

            orr_pen_write(pen, ORR_FONT_NOTE, entry->text,
                          (OrrPoint){left.x + find_text_offset(entry) + half, left.y},
                          palette->text);
        }
    }
}
