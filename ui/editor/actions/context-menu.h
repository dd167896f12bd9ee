/* The menu for what is selected. */
#pragma once

#include "ui/editor/board/editor.h"

/* Pops the menu up on a box within parent. With a canvas point, it offers to add things there. */
void orr_context_menu_show(const OrrEditor *editor, GtkWidget *parent, OrrRect box,
                           const OrrPoint *point);
