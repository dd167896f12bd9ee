/* Text, shaped once and then remembered. It has the same size at every zoom and in every export.
 * Each thread has a memory of its own, so any thread may measure. Texts are plain, never markup. */
#pragma once

#include "core/layout/geometry.h"

#include <pango/pango.h>

typedef enum {
    ORR_FONT_NAME,       /* of a state */
    ORR_FONT_SIGNALS,    /* under a state's name */
    ORR_FONT_LARGE_NAME, /* these three for the back of a room */
    ORR_FONT_LARGE_SIGNALS,
    ORR_FONT_LARGE_GUARD,
    ORR_FONT_GUARD,   /* on an arc */
    ORR_FONT_TITLE,   /* of an automaton */
    ORR_FONT_NOTE,    /* notes, legends and other running text */
    ORR_FONT_BADGE,   /* a sphere's number */
    ORR_FONT_HEADING, /* of a slide */
    ORR_FONT_BODY,    /* a slide's sentence */
    ORR_N_FONTS,
} OrrFont;

typedef struct {
    double size;
    gboolean bold;
    gboolean fixed; /* in width */
} OrrFace;

const OrrFace *orr_font_get_face(OrrFont font);

OrrSize orr_font_measure(OrrFont font, const char *text);

/* The same for text broken into lines no wider than width. */
OrrSize orr_font_measure_wrapped(OrrFont font, const char *text, double width);

/* Lends the shaped text until this thread's next use of a font. A width of 0 does not wrap. */
PangoLayout *orr_font_get_layout(OrrFont font, const char *text, double width);

/* Gives at most so many characters of a text, on one line, with an ellipsis for the rest. */
char *orr_font_dup_shortened(const char *text, guint max_chars);
