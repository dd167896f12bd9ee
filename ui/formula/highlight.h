/* Colours the text of a field by the logic's own lexer, and underlines its problems. */
#pragma once

#include "ui/formula/field.h"

void orr_entry_field_highlight(const OrrEntryField *self, const GPtrArray *problems);
