/* The actions that walk the selection about the drawing by keyboard: draw.select-next,
 * draw.select-toward, draw.select-automaton, and draw.keep, after which what is selected stays so
 * while the walk goes on. */
#pragma once

#include "ui/editor/board/editor.h"

#define ORR_TYPE_SELECT_ACTIONS (orr_select_actions_get_type())
G_DECLARE_FINAL_TYPE(OrrSelectActions, orr_select_actions, ORR, SELECT_ACTIONS, GObject)

OrrSelectActions *orr_select_actions_new(const OrrEditor *editor, GActionMap *actions);
