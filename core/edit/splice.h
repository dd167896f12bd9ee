/* Replacing parts of a text while the rest stays as typed. Private to this folder. */
#pragma once

#include "core/document/document.h"

typedef struct {
    const char *text;
    guint copied;
    GString *out;
} OrrSplice;

OrrSplice orr_splice_begin(const char *text);

/* Spans must come in order. Adds a space where two words would otherwise run together. */
void orr_splice_replace(OrrSplice *self, OrrSpan span, const char *replacement);

/* Gives the new text. */
char *orr_splice_end(OrrSplice *self);
