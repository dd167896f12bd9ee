/* What the pens that write text files have in common. */
#pragma once

#include "core/paint/pen-private.h"

typedef struct {
    char *text;
    OrrPoint start; /* of its baseline */
    double width;
    PangoLayoutLine *shaped; /* lent as by orr_font_get_layout() */
} OrrTextLine;

/* Gives the OrrTextLines of a text that a pen has been asked to write. */
GArray *orr_text_lines_new(OrrFont font, const char *text, OrrRect box, double width);

/* Appends a number with at most two decimals, the same in every locale. */
void orr_append_number(GString *out, double number);
