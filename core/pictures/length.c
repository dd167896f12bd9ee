#include "core/pictures/length.h"

#define LEAST_CM 1
#define MOST_CM 500

gboolean orr_length_parse(const char *text, double *points)
{
    /* "pt" is TeX's, which is a little shorter than PostScript's. */
    static const struct {
        const char *name;
        double points;
    } units[] = {{"cm", ORR_POINTS_PER_CM},
                 {"mm", ORR_POINTS_PER_CM / 10},
                 {"in", 72},
                 {"pt", 72 / 72.27},
                 {"bp", 1},
                 {"px", 0.75}};
    g_autofree char *pointed = g_strdelimit(g_strdup(text), ",", '.');
    char *unit;
    double number = g_ascii_strtod(pointed, &unit);

    g_strstrip(unit);
    for (guint i = 0; i < G_N_ELEMENTS(units); i++) {
        if (g_ascii_strcasecmp(unit, units[i].name) == 0) {
            *points = number * units[i].points;
            return *points >= LEAST_CM * ORR_POINTS_PER_CM &&
                   *points <= MOST_CM * ORR_POINTS_PER_CM;
        }
    }
    return FALSE;
}
