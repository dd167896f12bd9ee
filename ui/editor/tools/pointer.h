/* Turns presses, drags and hovering on the board into selections, tools and context menus. */
#pragma once

#include "ui/editor/board/editor.h"

#define ORR_TYPE_POINTER (orr_pointer_get_type())
G_DECLARE_FINAL_TYPE(OrrPointer, orr_pointer, ORR, POINTER, GObject)

/* Signals:
 *   menu-requested (const OrrPoint *point)   at a canvas point, for what is now selected */
OrrPointer *orr_pointer_new(const OrrEditor *editor);

gboolean orr_pointer_is_dragging(OrrPointer *self);
