/* Other tools draw states as small circles. Orrery's are wider, and may not fit where those did. */
#pragma once

#include "core/document/document.h"

typedef struct {
    OrrPoint centre;
    const OrrState *state; /* whose name and signals make its width */
    double extra_height;
} OrrSpreadState;

/* The factor by which positions must grow for no two footprints to overlap: mostly 1, and 0 if
 * they are better laid out afresh. Appends a note unless it is 1. */
double orr_spread_find_scale(const GArray *footprints, GPtrArray *problems);

/* A program that writes a large machine often sets its states in rows, by their numbers. Takes such
 * positions from an import, so that it is laid out by its structure, and appends a note. */
void orr_spread_drop_rows(OrrDocument *import, GPtrArray *problems);
