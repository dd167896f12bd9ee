/* An arc's guard and assignments as one text: "guard / n := n + 1". */
#pragma once

#include "core/document/document.h"

/* Where the two parts lie in a label. Either may be empty. */
typedef struct {
    OrrSpan guard;
    OrrSpan assignments;
} OrrArcLabelParts;

/* The slash that parts them is the last before the first ":=", or one that ends the text. Any other
 * is a division. A text that begins with an assignment needs no slash. */
OrrArcLabelParts orr_arc_label_split(const char *text);

/* Beside assignments, which may be NULL, a guard of "1" is left out: it would read as a dividend.
 * The gap goes between the guard and the slash. */
char *orr_arc_label_join(const char *guard, const char *gap, const char *assignments);

static inline char *orr_arc_dup_label(const OrrArc *self)
{
    return orr_arc_label_join(self->guard, " ", self->assignments);
}
