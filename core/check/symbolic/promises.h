/* The watcher of an LTL formula as diagrams. It may promise more than it has to, but keeps every
 * promise. So each demand adds a slot, where a list of the watcher's states could double. */
#pragma once

#include "core/check/symbolic/encoding.h"

/* Gives how the promises of ORR_COPY_NOW are kept: by that state, the inputs, and the promises of
 * ORR_COPY_NEXT. Fills in, for each eventuality, which steps do not put it off. terminal is the
 * terminal states, and the translator is one with inputs. */
OrrBdd orr_encode_rules(const OrrLevels *levels, const OrrQuery *query, OrrTranslator *translator,
                        OrrBdd terminal, OrrBdd *fulfils);

/* The watcher of "G p" can wait while the system takes any step. Gives the states of a copy in
 * which it does. */
OrrBdd orr_encode_waiting(const OrrLevels *levels, guint copy);
