/* Asks how many copies a family is to have, and which signals each has for itself. */
#pragma once

#include "ui/editor/board/editor.h"

#include <adwaita.h>

#define ORR_TYPE_FAMILY_DIALOG (orr_family_dialog_get_type())
G_DECLARE_FINAL_TYPE(OrrFamilyDialog, orr_family_dialog, ORR, FAMILY_DIALOG, AdwMessageDialog)

/* Does nothing unless that is an automaton and no family. */
void orr_family_dialog_present(const OrrEditor *editor, OrrId automaton);
