/* What the board shows over the drawing: handles, and the traces of a gesture under way. */
#pragma once

#include "core/edit/arrange.h"
#include "ui/canvas/canvas.h"

typedef enum {
    ORR_HANDLE_NONE,
    ORR_HANDLE_CONNECT, /* on a state's rim */
    ORR_HANDLE_START,   /* this and the next two are on an arc */
    ORR_HANDLE_MIDDLE,
    ORR_HANDLE_END,
} OrrHandleKind;

typedef struct {
    OrrHandleKind kind;
    OrrId id;
    OrrPoint centre;
} OrrHandle;

enum {
    ORR_MAX_HANDLES = 4
};

/* All zeros shows nothing. */
typedef struct {
    guint n_handles;
    OrrHandle handles[ORR_MAX_HANDLES];
    OrrSnap snap;
    gboolean has_band;
    OrrRect band;
    gboolean has_arrow;
    OrrCurve arrow;
    gboolean has_target;
    OrrRect target; /* the pill that the arrow would end on */
    gboolean target_is_new;
} OrrOverlay;

/* The nearest handle that a press at a point would take hold of. */
OrrHandle orr_overlay_find_handle(const OrrOverlay *self, OrrPoint point, double zoom);

OrrRect orr_overlay_get_bounds(const OrrOverlay *self, double zoom);
void orr_overlay_paint(const OrrOverlay *self, OrrPen *pen, const OrrPalette *palette, double zoom);
