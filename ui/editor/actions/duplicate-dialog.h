/* Asks what the copy of an automaton and its signals are to be called, and makes it. */
#pragma once

#include "ui/editor/board/editor.h"

#include <adwaita.h>

#define ORR_TYPE_DUPLICATE_DIALOG (orr_duplicate_dialog_get_type())
G_DECLARE_FINAL_TYPE(OrrDuplicateDialog, orr_duplicate_dialog, ORR, DUPLICATE_DIALOG,
                     AdwMessageDialog)

/* The dialog goes over the window of the board. */
void orr_duplicate_dialog_present(const OrrEditor *editor, OrrId automaton);
