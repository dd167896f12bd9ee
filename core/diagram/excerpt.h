/* The part of an automaton that matters now, for a space in which all of it could not be read. */
#pragma once

#include "core/diagram/painter.h"

/* Gives a document of one automaton with only its lit state, the arcs that leave it or are lit, and
 * the states at their other ends. These stand in a row beneath it. Returns NULL unless one state is
 * lit, and if that has too many neighbours. */
OrrDocument *orr_excerpt_new(const OrrDocument *document, const OrrLooks *looks);
