/* The right pane: what is selected, to read and to change. */
#pragma once

#include "ui/editor/board/editor.h"

#define ORR_TYPE_INSPECTOR (orr_inspector_get_type())
G_DECLARE_FINAL_TYPE(OrrInspector, orr_inspector, ORR, INSPECTOR, GtkBox)

void orr_inspector_attach(OrrInspector *self, const OrrEditor *editor);
void orr_inspector_update(OrrInspector *self);
