/* The actions draw.tidy, draw.tidy-all and draw.stop-tidying, which wait for Graphviz on a worker.
 */
#pragma once

#include "ui/editor/editor.h"

#define ORR_TYPE_TIDIER (orr_tidier_get_type())
G_DECLARE_FINAL_TYPE(OrrTidier, orr_tidier, ORR, TIDIER, GObject)

/* draw.stop-tidying is enabled for as long as the work goes on. */
OrrTidier *orr_tidier_new(const OrrEditor *editor, GActionMap *actions);
