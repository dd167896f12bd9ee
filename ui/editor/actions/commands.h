/* The actions "draw.*" that work on the selection. */
#pragma once

#include "ui/editor/board/editor.h"

/* Each adds its actions, whose user data is the editor. */
void orr_commands_add(GActionMap *actions, OrrEditor *editor);
void orr_clipboard_commands_add(GActionMap *actions, OrrEditor *editor);
void orr_move_commands_add(GActionMap *actions, OrrEditor *editor);

/* Enables the actions that suit the selection. */
void orr_commands_update(GActionMap *actions, const OrrEditor *editor);

/* Adds a copy of the selection beside it. */
void orr_clipboard_duplicate(const OrrEditor *editor);
