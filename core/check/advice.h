/* What to tell of a check that ran into a limit. */
#pragma once

#include "core/check/engine.h"

/* Gives translated sentences on what grew, and on what to try. */
char *orr_advice_dup(const OrrEngine *engine, OrrEngineKind asked);
