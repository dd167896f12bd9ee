/* The bar under the board: one problem at a time, with its cures. It shows the problem of what is
 * selected, if there is one, and otherwise the gravest.
 *
 * Its actions are problems.next, which goes to the problem or on to the next, and problems.fix,
 * which takes the number of a cure. */
#pragma once

#include "ui/editor/board/editor.h"

#define ORR_TYPE_PROBLEM_BAR (orr_problem_bar_get_type())
G_DECLARE_FINAL_TYPE(OrrProblemBar, orr_problem_bar, ORR, PROBLEM_BAR, GtkBox)

/* Problems of sets and properties are opened in the OrrPropertyList. */
void orr_problem_bar_attach(OrrProblemBar *self, const OrrEditor *editor, GtkWidget *properties);
void orr_problem_bar_update(OrrProblemBar *self);
