/* The actions that walk the selection about the drawing by keyboard: draw.select-next,
 * draw.select-toward, draw.select-automaton, and draw.keep, after which what is selected stays so
 * while the walk goes on. */
#pragma once

#include "ui/editor/editor.h"

#define ORR_TYPE_WALKER (orr_walker_get_type())
G_DECLARE_FINAL_TYPE(OrrWalker, orr_walker, ORR, WALKER, GObject)

OrrWalker *orr_walker_new(const OrrEditor *editor, GActionMap *actions);
