/* The actions draw.tidy, draw.tidy-all and draw.stop-tidying, which wait for Graphviz on a worker.
 */
#pragma once

#include "ui/editor/board/editor.h"

#define ORR_TYPE_TIDY_ACTIONS (orr_tidy_actions_get_type())
G_DECLARE_FINAL_TYPE(OrrTidyActions, orr_tidy_actions, ORR, TIDY_ACTIONS, GObject)

/* draw.stop-tidying is enabled for as long as the work goes on. */
OrrTidyActions *orr_tidy_actions_new(const OrrEditor *editor, GActionMap *actions);
