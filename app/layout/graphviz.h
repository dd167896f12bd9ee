/* Every call into Graphviz, whose types change between releases. */
#pragma once

#include "core/layout/layout.h"

/* Fills in the results. */
gboolean orr_graphviz_lay_out(OrrLayout *layout);
