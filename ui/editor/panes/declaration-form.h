/* The popover in which a constant, a variable, a definition or a group is edited. */
#pragma once

#include "ui/editor/board/editor.h"

#define ORR_TYPE_DECLARATION_FORM (orr_declaration_form_get_type())
G_DECLARE_FINAL_TYPE(OrrDeclarationForm, orr_declaration_form, ORR, DECLARATION_FORM, GtkPopover)

/* The fields that Enter leads through before it closes the form. */
typedef enum {
    ORR_FORM_NAME_ONLY,
    ORR_FORM_AFTER_NAME,
    ORR_FORM_ALL, /* of what the open gesture has just declared, so that Escape takes it back */
} OrrFormRoute;

void orr_declaration_form_attach(OrrDeclarationForm *self, const OrrEditor *editor);

/* A group goes by the id of one of its inputs. */
void orr_declaration_form_open(OrrDeclarationForm *self, OrrId id, OrrFormRoute route);
void orr_declaration_form_delete(OrrDeclarationForm *self, OrrId id);
