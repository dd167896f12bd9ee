/* Every call into Graphviz, whose types change between releases. */
#pragma once

#include "core/layout/layout.h"

/* Fills in the results. */
gboolean orr_graphviz_lay_out(OrrLayout *layout);

/* After a failure: the name of the engine that the layout needs if it is not installed, or NULL. */
const char *orr_graphviz_find_missing_engine(const OrrLayout *layout);
