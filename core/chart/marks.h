/* The badges by which a chart shows a scene's marks. Each has a shape of its own, so that colour is
 * never the only cue. */
#pragma once

#include "core/paint/pen.h"
#include "core/timeline/scene.h"

#define ORR_BADGE_RADIUS 10.0

/* The marks that have a badge. */
#define ORR_BADGED_MARKS                                                                           \
    (ORR_MARK_TRUE | ORR_MARK_FALSE | ORR_MARK_HIT | ORR_MARK_BLOCKED | ORR_MARK_REMEMBERED |      \
     ORR_MARK_NO_RETURN | ORR_MARK_TRAP | ORR_MARK_MEMBER | ORR_MARK_BOUND | ORR_MARK_BREAKPOINT | \
     ORR_MARK_PICKED | ORR_MARK_MISSED | ORR_MARK_CULPRIT)

/* Each takes a single mark. */
OrrColor orr_mark_get_color(OrrMarks mark, const OrrPalette *palette);
void orr_mark_paint(OrrMarks mark, OrrPen *pen, const OrrPalette *palette, OrrPoint centre);

/* Gives a few words on what a mark means, or NULL if it needs none. The subject may be NULL. */
char *orr_mark_dup_meaning(OrrMarks mark, OrrSceneKind kind, const char *subject);

/* A state bears the number of its sphere at the top right, its truth at the top left, and its
 * other badges below, from the right or so much further left. */
OrrPoint orr_tag_find_sphere_place(OrrRect pill);
OrrPoint orr_mark_find_truth_place(OrrRect pill);
OrrPoint orr_mark_find_place(OrrRect pill, double shift, guint index);

/* A small disc or pill with a text, such as a sphere's number. */
OrrSize orr_tag_measure(const char *text);
void orr_tag_paint(OrrPen *pen, const char *text, OrrPoint centre, OrrColor fill, OrrColor outline);
