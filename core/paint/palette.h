/* The colours of every picture, named for what they mean. */
#pragma once

#include <glib.h>

/* Each part runs from 0 to 1. All zeros is "no colour", which a pen does not paint. */
typedef struct {
    double red;
    double green;
    double blue;
    double alpha;
} OrrColor;

typedef struct {
    OrrColor background;
    OrrColor grid;
    OrrColor frame; /* behind an automaton */
    OrrColor frame_line;
    OrrColor state; /* within a state */
    OrrColor state_line;
    OrrColor text;
    OrrColor dim_text;
    OrrColor signal; /* the signals that a state emits */
    OrrColor arc;
    OrrColor faint;  /* arcs and outlines that do not matter at the moment */
    OrrColor accent; /* the selection */
    OrrColor path;   /* how we got here */
    OrrColor lit;    /* within a current local state */
    OrrColor holds;
    OrrColor fails; /* false, and errors */
    OrrColor warning;
    OrrColor note; /* behind a note */
    gboolean dark;
} OrrPalette;

/* The palettes last for ever, so that two may be compared as pointers. */
const OrrPalette *orr_palette_get(gboolean dark, gboolean high_contrast);

/* The fill of a sphere. It does not depend on how many spheres follow. Neighbours differ in
 * lightness, which every kind of colour vision sees, and the first eight colours never come again.
 */
OrrColor orr_palette_get_sphere(const OrrPalette *self, guint sphere);

/* A pale wash of a colour, to fill a state that is outlined in it. */
OrrColor orr_palette_get_tint(const OrrPalette *self, OrrColor color);

/* Gives a at 0 and b at 1. */
OrrColor orr_color_mix(OrrColor a, OrrColor b, double t);
OrrColor orr_color_fade(OrrColor self, double opacity);

/* Black or white, whichever reads better on this colour. */
OrrColor orr_color_get_ink(OrrColor self);

/* As 0xRRGGBB. */
guint32 orr_color_pack(OrrColor self);
