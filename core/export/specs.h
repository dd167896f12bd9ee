/* Properties in the logic of another checker, where they mean there just what they mean here. */
#pragma once

#include "core/export/translation.h"

typedef struct {
    const OrrProperty *property;
    char *comment; /* whole lines: the property as typed and, if it is left out, why */
    char *text;    /* CTL, or what an invariant says of each state; NULL if left out */
} OrrSpec;

/* Translates every property, and appends a warning for each that is left out. The text is for the
 * graph with all its ears, unless *without_ears comes back TRUE: then only terminal states may
 * keep theirs. A dialect with no CTL never needs that, and passes NULL. */
GArray *orr_specs_translate(OrrTranslation *translation, gboolean *without_ears);
