/* The shapes that automata and graphs have in common: the pill of a state, and arrows. */
#pragma once

#include "core/paint/pen.h"

#define ORR_PILL_HEIGHT 48.0
#define ORR_PILL_MIN_WIDTH 84.0

/* How far the mark of an initial state reaches from its pill. */
#define ORR_INITIAL_MARK_LENGTH 34.0

typedef enum {
    ORR_LETTERING_PLAIN,
    ORR_LETTERING_LARGE, /* as large as a pill's height allows */
} OrrLettering;

typedef struct {
    OrrColor fill;
    OrrStroke outline;
    OrrColor name;
    OrrColor signals;
    OrrLettering lettering;
} OrrPillStyle;

/* A state at rest. */
OrrPillStyle orr_pill_style_plain(const OrrPalette *palette);

/* A state with a strong outline and a wash of the same colour, as when it is selected. */
OrrPillStyle orr_pill_style_tinted(const OrrPalette *palette, OrrColor color);

/* A state filled with a colour, and written on in whatever reads best. */
OrrPillStyle orr_pill_style_filled(const OrrPalette *palette, OrrColor color);

/* A pill grows to fit its name and the line of signals beneath, which may be NULL or empty. */
OrrSize orr_pill_measure(const char *name, const char *signals, OrrLettering lettering);
void orr_pill_paint(OrrPen *pen, OrrRect pill, const char *name, const char *signals,
                    const OrrPillStyle *style);

/* The distance from the rim, which is negative inside. */
double orr_pill_distance(OrrRect pill, OrrPoint point);

/* Where a ray from the centre crosses the rim. The direction has length 1. */
OrrPoint orr_pill_rim(OrrRect pill, OrrPoint direction);

/* Cuts a curve that joins the centres of two pills down to the part between them. */
OrrCurve orr_pill_trim(const OrrCurve *curve, OrrRect from, OrrRect to);

/* The same for an array of OrrCurves that follow on from each other. */
void orr_pill_trim_route(GArray *curves, OrrRect from, OrrRect to);

/* A loop that stands out by reach, at an angle in radians clockwise from east. */
OrrCurve orr_pill_ear(OrrRect pill, double angle, double reach);

/* The mark of an initial state lies on a side, given as a direction of length 1. */
OrrCurve orr_pill_find_initial_mark(OrrRect pill, OrrPoint side);
void orr_pill_paint_initial_mark(OrrPen *pen, OrrRect pill, OrrPoint side, OrrColor color);

/* Paints curves that follow on from each other, with a head whose tip is the end of the last. */
void orr_arrow_paint(OrrPen *pen, const OrrCurve *curves, guint n_curves, OrrStroke stroke);
