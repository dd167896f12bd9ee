/* About how much room things take on the canvas, for finding free space. Only the painter knows
 * exactly, and it belongs to a later layer. Private to this folder. */
#pragma once

#include "core/document/document.h"

typedef struct {
    gboolean known; /* whether anything within has a place */
    OrrPoint min;
    OrrPoint max;
} OrrExtent;

OrrExtent orr_extent_of_automaton(const OrrAutomaton *automaton);
OrrExtent orr_extent_of_document(const OrrDocument *document);

/* The offset, in whole steps of the grid, that takes an extent to free space: to the right of start
 * while the row is not too long, and else below the drawing. */
OrrPoint orr_extent_find_room(OrrExtent self, const OrrDocument *document, OrrPoint start);
