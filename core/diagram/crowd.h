/* An automaton with more arcs than the eye can follow, as imported ones often have. Its shortest
 * paths stand out, its long sums are cut short, and a state that is selected shows its own arcs. */
#pragma once

#include "core/diagram/painter.h"

gboolean orr_automaton_is_crowded(const OrrAutomaton *self);

/* Gives the first terms of a printed sum and a count of the rest, or NULL if it is no long sum. */
char *orr_sum_dup_abridged(const char *sum);

/* Tells a crowded frame's minor arcs from the others. */
void orr_frame_thin_out(OrrFrame *self);

typedef enum {
    ORR_PROMINENCE_FADED, /* it has nothing to do with the state in focus */
    ORR_PROMINENCE_MINOR, /* it is on no shortest path */
    ORR_PROMINENCE_PLAIN,
    ORR_PROMINENCE_BROUGHT_OUT, /* it leaves the state in focus */
} OrrProminence;

#define ORR_NO_FOCUS G_MAXUINT

/* The index of a crowded frame's only selected state, or else of its only lit one. */
guint orr_frame_find_focus(const OrrFrame *self, const OrrLooks *looks);

OrrProminence orr_arc_figure_get_prominence(const OrrArcFigure *self, OrrLook look, guint focus);
