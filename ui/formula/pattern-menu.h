/* The menu of common patterns beside a formula. */
#pragma once

#include "ui/formula/field.h"

/* Gives a popover whose buttons activate "entry.pattern" with a pattern's index. */
GtkWidget *orr_pattern_menu_new(OrrEntryField *field);

/* Writes a pattern over the field's text, and selects the first of the names filled in. */
void orr_entry_field_use_pattern(OrrEntryField *self, guint index);

/* Selects the pattern's second name. Returns FALSE if there is none left to visit. */
gboolean orr_entry_field_select_next_slot(OrrEntryField *self);
