/* The constants, variables, definitions and groups, in a list that shows only if there are any. */
#pragma once

#include "ui/editor/board/editor.h"

#define ORR_TYPE_DECLARATION_LIST (orr_declaration_list_get_type())
G_DECLARE_FINAL_TYPE(OrrDeclarationList, orr_declaration_list, ORR, DECLARATION_LIST, GtkBox)

/* Adds the actions "declare", which takes "constant", "variable", "own-variable" or "definition",
 * and "edit-declaration", which takes an id. */
void orr_declaration_list_attach(OrrDeclarationList *self, const OrrEditor *editor,
                                 GActionMap *actions);
void orr_declaration_list_update(OrrDeclarationList *self);
