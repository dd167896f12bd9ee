/* The parts of the relation: what one automaton, or one variable of the whole system, allows of a
 * step. Each is over ORR_COPY_NOW, ORR_COPY_NEXT, the inputs and the choosers. */
#pragma once

#include "core/check/symbolic/encoding.h"

/* The translator is one with inputs. Any other slot is part of its automaton, and gives true. */
OrrBdd orr_encode_part(const OrrLevels *levels, guint slot, OrrTranslator *translator);
