#include "core/chart/marks.h"

#include <glib/gi18n.h>

enum {
    /* A longer subject is left to the sentence under the graph. */
    MAX_SUBJECT_CHARS = 36
};

typedef enum {
    PLATE_ROUND,
    PLATE_SQUARE,
    PLATE_DIAMOND,
} Plate;

/* A sign is drawn, not written, so that it needs no font and is the same in TikZ. */
typedef struct {
    guint n_points;
    OrrPoint points[7];
} Line;

typedef struct {
    OrrMarks mark;
    Plate plate;
    Line lines[3];
} Badge;

/* clang-format off */
static const Badge badges[] = {
    {ORR_MARK_TRUE, PLATE_ROUND, {{3, {{-4.5, 0}, {-1.5, 3.5}, {4.5, -3.5}}}}},
    {ORR_MARK_FALSE, PLATE_SQUARE, {{2, {{-4, -4}, {4, 4}}}, {2, {{4, -4}, {-4, 4}}}}},
    /* A flag. */
    {ORR_MARK_HIT, PLATE_ROUND, {{4, {{-3, 6}, {-3, -5}, {4.5, -2}, {-3, 1}}}}},
    {ORR_MARK_CULPRIT, PLATE_SQUARE, {{4, {{-3, 6}, {-3, -5}, {4.5, -2}, {-3, 1}}}}},
    {ORR_MARK_BLOCKED, PLATE_ROUND, {{2, {{-5.5, 0}, {5.5, 0}}}}},
    /* A bookmark. */
    {ORR_MARK_REMEMBERED, PLATE_ROUND,
     {{7, {{0, -4.5}, {3, -4.5}, {3, 4.5}, {0, 2}, {-3, 4.5}, {-3, -4.5}, {0, -4.5}}}}},
    {ORR_MARK_NO_RETURN, PLATE_DIAMOND, {{2, {{0, -6}, {0, 1.5}}}, {2, {{0, 3.5}, {0, 6}}}}},
    /* Bars. */
    {ORR_MARK_TRAP, PLATE_SQUARE,
     {{2, {{-4, -5}, {-4, 5}}}, {2, {{0, -5}, {0, 5}}}, {2, {{4, -5}, {4, 5}}}}},
    {ORR_MARK_MEMBER, PLATE_ROUND,
     {{6, {{4, -4.5}, {-1.5, -4.5}, {-4, -2}, {-4, 2}, {-1.5, 4.5}, {4, 4.5}}},
      {2, {{-4, 0}, {4, 0}}}}},
    {ORR_MARK_BOUND, PLATE_SQUARE, {{2, {{-4.5, -2.5}, {4.5, -2.5}}}, {2, {{-4.5, 2.5}, {4.5, 2.5}}}}},
    /* Pause. */
    {ORR_MARK_BREAKPOINT, PLATE_ROUND, {{2, {{-2.5, -4.5}, {-2.5, 4.5}}}, {2, {{2.5, -4.5}, {2.5, 4.5}}}}},
    /* A question mark. */
    {ORR_MARK_PICKED, PLATE_ROUND,
     {{7, {{-3, -3}, {-1.5, -5}, {1.5, -5}, {3, -3}, {2.5, -1.3}, {0, 0.5}, {0, 2.3}}},
      {2, {{0, 4}, {0, 6}}}}},
    {ORR_MARK_MISSED, PLATE_DIAMOND, {{2, {{-4.5, 0}, {4.5, 0}}}, {2, {{0, -4.5}, {0, 4.5}}}}},
};
/* clang-format on */

OrrColor orr_mark_get_color(OrrMarks mark, const OrrPalette *palette)
{
    if (mark & ORR_MARK_TRUE)
        return palette->holds;
    if (mark & (ORR_MARK_FALSE | ORR_MARK_NO_RETURN | ORR_MARK_TRAP | ORR_MARK_BREAKPOINT |
                ORR_MARK_CULPRIT))
        return palette->fails;
    if (mark & (ORR_MARK_MEMBER | ORR_MARK_BOUND | ORR_MARK_PICKED))
        return palette->accent;
    if (mark & ORR_MARK_MISSED)
        return palette->warning;
    if (mark & ORR_MARK_PATH)
        return palette->path;
    return mark & ORR_MARK_HIT ? palette->text : palette->dim_text;
}

static void add_plate(OrrPen *pen, Plate plate, OrrPoint centre)
{
    const double radius = ORR_BADGE_RADIUS;

    if (plate == PLATE_ROUND) {
        orr_pen_add_circle(pen, centre, radius);
    } else if (plate == PLATE_SQUARE) {
        orr_pen_add_box(pen, orr_rect_around(centre, (OrrSize){radius * 1.9, radius * 1.9}), 4);
    } else {
        orr_pen_move_to(pen, (OrrPoint){centre.x + radius * 1.25, centre.y});
        for (int i = 1; i < 4; i++)
            orr_pen_line_to(
                pen, orr_point_along(centre, orr_point_at_angle(i * G_PI / 2), radius * 1.25));
        orr_pen_close(pen);
    }
}

void orr_mark_paint(OrrMarks mark, OrrPen *pen, const OrrPalette *palette, OrrPoint centre)
{
    const Badge *badge = badges;

    g_assert(mark & ORR_BADGED_MARKS);
    while (badge->mark != mark)
        badge++;
    add_plate(pen, badge->plate, centre);
    orr_pen_fill_and_stroke(pen, orr_mark_get_color(mark, palette),
                            (OrrStroke){palette->background, 1.2});
    for (guint i = 0; i < G_N_ELEMENTS(badge->lines); i++)
        for (guint j = 0; j < badge->lines[i].n_points; j++)
            (j == 0 ? orr_pen_move_to
                    : orr_pen_line_to)(pen, orr_point_add(centre, badge->lines[i].points[j]));
    orr_pen_stroke(pen, (OrrStroke){palette->background, 1.9});
}

static char *dup_meaning_for(OrrMarks mark, const char *subject)
{
    if (mark == ORR_MARK_TRUE)
        /* Translators: %s is a formula. */
        return g_strdup_printf(_("%s is true"), subject);
    if (mark == ORR_MARK_FALSE)
        /* Translators: %s is a formula. */
        return g_strdup_printf(_("%s is false"), subject);
    /* Translators: %s is a set of states. */
    return g_strdup_printf(_("in %s"), subject);
}

char *orr_mark_dup_meaning(OrrMarks mark, OrrSceneKind kind, const char *subject)
{
    static const struct {
        OrrMarks mark;
        const char *words;
    } meanings[] = {
        {ORR_MARK_WAITING, N_("not tested yet")},
        {ORR_MARK_PATH, N_("how we got here")},
        {ORR_MARK_TRUE, N_("true")},
        {ORR_MARK_FALSE, N_("false")},
        {ORR_MARK_HIT, N_("meets cond1")},
        {ORR_MARK_BLOCKED, N_("fails cond2")},
        {ORR_MARK_REMEMBERED, N_("remembered")},
        {ORR_MARK_NO_RETURN, N_("point of no return")},
        {ORR_MARK_TRAP, N_("trap")},
        {ORR_MARK_MEMBER, N_("in the set")},
        {ORR_MARK_BOUND, N_("bound to a variable")},
        {ORR_MARK_BREAKPOINT, N_("breakpoint")},
        {ORR_MARK_PICKED, N_("predicted")},
        {ORR_MARK_MISSED, N_("missed")},
        {ORR_MARK_CULPRIT, N_("breaks the property")},
    };

    if (subject && g_utf8_strlen(subject, -1) <= MAX_SUBJECT_CHARS &&
        mark & (ORR_MARK_TRUE | ORR_MARK_FALSE | ORR_MARK_MEMBER))
        return dup_meaning_for(mark, subject);
    if (mark == ORR_MARK_PATH && kind == ORR_SCENE_EVIDENCE)
        return g_strdup(_("the path"));
    if (mark == ORR_MARK_HIT && kind == ORR_SCENE_EVIDENCE)
        return g_strdup(_("decides it"));
    if (mark & (ORR_MARK_TRUE | ORR_MARK_FALSE) && kind == ORR_SCENE_PREDICTION)
        return g_strdup(mark == ORR_MARK_TRUE ? C_("pick", "right") : C_("pick", "wrong"));
    for (guint i = 0; i < G_N_ELEMENTS(meanings); i++)
        if (meanings[i].mark == mark)
            return g_strdup(_(meanings[i].words));
    return NULL;
}

OrrPoint orr_tag_find_sphere_place(OrrRect pill)
{
    return (OrrPoint){pill.x + pill.width - 6, pill.y - 1};
}

OrrPoint orr_mark_find_truth_place(OrrRect pill)
{
    return (OrrPoint){pill.x + 6, pill.y - 1};
}

OrrPoint orr_mark_find_place(OrrRect pill, double shift, guint index)
{
    return (OrrPoint){pill.x + pill.width - 10 - shift - index * (2 * ORR_BADGE_RADIUS + 3),
                      pill.y + pill.height + 7};
}

OrrSize orr_tag_measure(const char *text)
{
    const double height = 2 * ORR_BADGE_RADIUS + 1;

    return (OrrSize){fmax(height, orr_font_measure(ORR_FONT_BADGE, text).width + 10), height};
}

void orr_tag_paint(OrrPen *pen, const char *text, OrrPoint centre, OrrColor fill, OrrColor outline)
{
    OrrRect box = orr_rect_around(centre, orr_tag_measure(text));

    orr_pen_add_box(pen, box, box.height / 2);
    orr_pen_fill_and_stroke(pen, fill, (OrrStroke){outline, 1.8});
    orr_pen_write(pen, ORR_FONT_BADGE, text, centre, orr_color_get_ink(fill));
}
