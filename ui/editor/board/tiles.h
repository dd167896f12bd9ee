/* Remembers a picture of each automaton in sight, so that only those that change are painted. */
#pragma once

#include "core/diagram/painter.h"
#include "ui/canvas/canvas.h"

typedef struct OrrTiles OrrTiles;

OrrTiles *orr_tiles_new(void);
void orr_tiles_free(OrrTiles *self);

/* Appends the dots of the grid, and over them the frames of a diagram. */
void orr_tiles_snapshot(OrrTiles *self, GtkSnapshot *snapshot, OrrCanvas *canvas,
                        const OrrDiagram *diagram, const OrrDiagramStyle *style);
