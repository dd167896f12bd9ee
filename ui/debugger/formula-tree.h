/* The parts of the formula with how each stands. Activating one paints where it is true. */
#pragma once

#include "ui/debugger/debugger.h"

#include <gtk/gtk.h>

#define ORR_TYPE_FORMULA_TREE (orr_formula_tree_get_type())
G_DECLARE_FINAL_TYPE(OrrFormulaTree, orr_formula_tree, ORR, FORMULA_TREE, GtkBox)

/* The debugger must outlive the widget. */
GtkWidget *orr_formula_tree_new(OrrDebugger *debugger);
