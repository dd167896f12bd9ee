/* Finds states, automata, guards and notes by name. The best match is shown as the user types. */
#pragma once

#include "ui/editor/board/editor.h"

#define ORR_TYPE_FINDER (orr_finder_get_type())
G_DECLARE_FINAL_TYPE(OrrFinder, orr_finder, ORR, FINDER, GtkPopover)

void orr_finder_attach(OrrFinder *self, const OrrEditor *editor);
