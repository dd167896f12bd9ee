/* Offers the logic's completions in GtkSourceView's list. */
#pragma once

#include "ui/formula/field.h"

#define ORR_TYPE_COMPLETER (orr_completer_get_type())
G_DECLARE_FINAL_TYPE(OrrCompleter, orr_completer, ORR, COMPLETER, GObject)

/* The field must outlive the view that the completer is added to. */
GtkSourceCompletionProvider *orr_completer_new(OrrEntryField *field);

/* Finishes the word before the cursor as the list would first suggest. Returns FALSE if the word
 * is whole, or nothing fits. */
gboolean orr_entry_field_complete(OrrEntryField *self);
