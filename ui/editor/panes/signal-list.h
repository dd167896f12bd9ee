/* The "Signals" section of the left pane: who emits and who reads each. Pointing at a signal lights
 * them on the board, and choosing it lets it be renamed, declared an input, or deleted. */
#pragma once

#include "ui/editor/board/editor.h"

#define ORR_TYPE_SIGNAL_LIST (orr_signal_list_get_type())
G_DECLARE_FINAL_TYPE(OrrSignalList, orr_signal_list, ORR, SIGNAL_LIST, GtkBox)

void orr_signal_list_attach(OrrSignalList *self, const OrrEditor *editor);
void orr_signal_list_update(OrrSignalList *self);
