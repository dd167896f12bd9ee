/* Ending subgraphs: strongly connected, and with no way out. */
#pragma once

#include "core/check/engine.h"

/* As orr_checker_find_ending(). */
OrrStates *orr_explicit_find_ending(OrrEngine *engine, OrrStateId state, guint max_listed,
                                    GArray *approach);
