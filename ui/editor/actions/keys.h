/* Which key activates which of the actions "draw.*". */
#pragma once

#include "ui/editor/board/editor.h"

/* Most keys work only on the board, where nothing is being typed; a few anywhere in the view. */
void orr_keys_add(GtkWidget *view, const OrrEditor *editor);
