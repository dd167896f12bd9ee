/* What the parts of a formula entry share: its kind, its text, and the names that it may use. */
#pragma once

#include "ui/formula/formula-entry.h"

#include <gtksourceview/gtksource.h>

typedef struct {
    OrrSession *session;
    OrrEntryKind kind;
    GtkTextBuffer *buffer;
    OrrId home;      /* the automaton that the text stands in, or ORR_NO_ID */
    OrrScope *scope; /* made when asked for */
} OrrEntryField;

/* Lends the names of the document without the open gesture, which may hold the half-typed text. */
const OrrScope *orr_entry_field_get_scope(OrrEntryField *self);

/* Gives the text exactly as it stands. Every OrrSpan counts bytes of it. */
char *orr_entry_field_dup_text(const OrrEntryField *self);
guint orr_entry_field_get_cursor(const OrrEntryField *self);
void orr_entry_field_get_bounds(const OrrEntryField *self, OrrSpan span, GtkTextIter *start,
                                GtkTextIter *end);

/* Types text over a span, and leaves the cursor after it. */
void orr_entry_field_replace(const OrrEntryField *self, OrrSpan span, const char *text);
