/* Three buttons that choose the logic of the formula in an entry. The choice follows the text when
 * that can be read in only one kind of logic, and the entry follows the choice.
 *
 * Signals:
 *   picked   the user pressed a button */
#pragma once

#include "ui/formula/formula-entry.h"

#define ORR_TYPE_LOGIC_PICKER (orr_logic_picker_get_type())
G_DECLARE_FINAL_TYPE(OrrLogicPicker, orr_logic_picker, ORR, LOGIC_PICKER, GtkBox)

/* The entry must last as long as the picker is used. */
OrrLogicPicker *orr_logic_picker_new(OrrFormulaEntry *entry);

OrrSemantics orr_logic_picker_get_semantics(OrrLogicPicker *self);
/* Call it after setting the entry's text. */
void orr_logic_picker_set_semantics(OrrLogicPicker *self, OrrSemantics semantics);
