#include "core/diagram/crowd.h"

#include "core/layout/layers.h"
#include "core/paint/font.h"

#include <glib/gi18n.h>

#define OR " ∨ "

enum {
    /* Of arcs that are no ears. */
    LEAST_CROWD = 40,
    /* What a label may hold whole, and what the first terms of a longer one may take. */
    MAX_WHOLE_CHARS = 26,
    MAX_LEADING_CHARS = 16,
};

gboolean orr_automaton_is_crowded(const OrrAutomaton *self)
{
    guint n_arcs = 0;

    for (guint i = 0; i < self->arcs->len && n_arcs < LEAST_CROWD; i++) {
        const OrrArc *arc = self->arcs->pdata[i];

        n_arcs += arc->from != arc->to;
    }
    return n_arcs >= LEAST_CROWD;
}

/* Gives where each term of a sum ends. Nothing if it is no sum, but has a weaker operator. */
static GArray *dup_term_ends(const char *sum)
{
    GArray *ends = g_array_new(FALSE, FALSE, sizeof(guint));
    gboolean is_sum = !strstr(sum, "⇒") && !strstr(sum, "⇔") && !strpbrk(sum, ";\"");
    int depth = 0;

    for (guint i = 0; is_sum; i++) {
        depth += (sum[i] == '(' || sum[i] == '[') - (sum[i] == ')' || sum[i] == ']');
        if (!sum[i] || (depth == 0 && strncmp(sum + i, OR, strlen(OR)) == 0))
            g_array_append_val(ends, i);
        is_sum = sum[i] != '\0';
    }
    return ends;
}

char *orr_sum_dup_abridged(const char *sum)
{
    if (g_utf8_strlen(sum, -1) <= MAX_WHOLE_CHARS)
        return NULL;

    g_autoptr(GArray) ends = dup_term_ends(sum);
    guint n_kept = 1;

    while (n_kept < ends->len &&
           g_utf8_strlen(sum, g_array_index(ends, guint, n_kept)) <= MAX_LEADING_CHARS)
        n_kept++;
    if (n_kept >= ends->len)
        return NULL;

    g_autofree char *kept = g_strndup(sum, g_array_index(ends, guint, n_kept - 1));
    /* Translators: on an arc; the first terms of a long sum, and how many others it has. */
    return g_strdup_printf(ngettext("%s ∨ %u more", "%s ∨ %u more", ends->len - n_kept), kept,
                           ends->len - n_kept);
}

void orr_frame_thin_out(OrrFrame *self)
{
    g_autoptr(OrrLayout) layout = orr_layout_new(ORR_LAYOUT_ACROSS);
    guint initial = 0;

    for (guint i = 0; i < self->states->len; i++) {
        orr_layout_add_node(layout, (OrrSize){0, 0});
        if (g_array_index(self->states, OrrStateFigure, i).initial)
            initial = i;
    }
    for (guint i = 0; i < self->arcs->len; i++)
        orr_layout_add_edge(layout, g_array_index(self->arcs, OrrArcFigure, i).from,
                            g_array_index(self->arcs, OrrArcFigure, i).to);

    g_autofree gboolean *shortest = orr_layout_dup_shortest(layout, initial);
    for (guint i = 0; i < self->arcs->len; i++)
        g_array_index(self->arcs, OrrArcFigure, i).minor = !shortest[i];
}

static guint find_only(const OrrFrame *self, const OrrLooks *looks, OrrLook look)
{
    guint found = ORR_NO_FOCUS;

    for (guint i = 0; i < self->states->len; i++) {
        if (!(orr_looks_get(looks, g_array_index(self->states, OrrStateFigure, i).id) & look))
            continue;
        if (found != ORR_NO_FOCUS)
            return ORR_NO_FOCUS;
        found = i;
    }
    return found;
}

guint orr_frame_find_focus(const OrrFrame *self, const OrrLooks *looks)
{
    guint selected = self->crowded ? find_only(self, looks, ORR_LOOK_SELECTED) : ORR_NO_FOCUS;

    return self->crowded && selected == ORR_NO_FOCUS ? find_only(self, looks, ORR_LOOK_LIT)
                                                     : selected;
}

OrrProminence orr_arc_figure_get_prominence(const OrrArcFigure *self, OrrLook look, guint focus)
{
    if (self->from == focus)
        return ORR_PROMINENCE_BROUGHT_OUT;
    if (look & (ORR_LOOK_SELECTED | ORR_LOOK_LIT | ORR_LOOK_ERROR | ORR_LOOK_WARNING))
        return ORR_PROMINENCE_PLAIN;
    if (focus != ORR_NO_FOCUS)
        return self->to == focus ? ORR_PROMINENCE_PLAIN : ORR_PROMINENCE_FADED;
    return self->minor ? ORR_PROMINENCE_MINOR : ORR_PROMINENCE_PLAIN;
}
