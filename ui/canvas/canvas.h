/* An endless sheet to pan and zoom, in the colours of the desktop's style. Derive from it to paint.
 *
 * Scrolling and dragging with the middle button pan. Ctrl+scroll and pinching zoom at the pointer.
 * The actions are canvas.zoom-in (Ctrl++), canvas.zoom-out (Ctrl+-), canvas.zoom-reset (Ctrl+1)
 * and canvas.fit (Ctrl+0). "Canvas" points are the painters'; "widget" points are GTK's.
 *
 * A GtkPopover may be given the canvas as its parent.
 *
 * Signals:
 *   view-changed ()   the zoom, the pan or the widget's size changed */
#pragma once

#include "core/paint/pen.h"

#include <gtk/gtk.h>

#define ORR_TYPE_CANVAS (orr_canvas_get_type())
G_DECLARE_DERIVABLE_TYPE(OrrCanvas, orr_canvas, ORR, CANVAS, GtkWidget)

/* Paints in canvas points. */
typedef void (*OrrCanvasPaint)(OrrCanvas *self, OrrPen *pen);

struct _OrrCanvasClass {
    GtkWidgetClass parent_class;

    /* The box that fitting brings into sight, or ORR_RECT_NONE. */
    OrrRect (*get_bounds)(OrrCanvas *self);

    /* Optional. The area to show while following, in the shape of a room. The area that is shown
     * now may be ORR_RECT_NONE. */
    OrrRect (*find_sight)(OrrCanvas *self, OrrSize room, double max_zoom, OrrRect before);

    /* Optional. Paints all that can be seen, over the background. */
    OrrCanvasPaint paint;

    /* Optional. Adds what lies between the background and the painting, in widget points. */
    void (*snapshot_beneath)(OrrCanvas *self, GtkSnapshot *snapshot);
};

typedef enum {
    ORR_NAVIGATION_FREE,  /* the default: the primary button is left to the subclass */
    ORR_NAVIGATION_GRAB,  /* dragging with the primary button pans too; clicks still arrive */
    ORR_NAVIGATION_FIXED, /* no panning or zooming, and scrolling goes to the parent */
} OrrNavigation;

void orr_canvas_set_navigation(OrrCanvas *self, OrrNavigation navigation);

/* Light, dark or high contrast, as the desktop is. A canvas is redrawn when that changes. */
const OrrPalette *orr_style_get_palette(void);

double orr_canvas_get_zoom(OrrCanvas *self);

/* Zooms so that what lies under a widget point stays there. */
void orr_canvas_zoom_at(OrrCanvas *self, double zoom, OrrPoint widget_point);

/* Moves the drawing by so many pixels. */
void orr_canvas_pan(OrrCanvas *self, OrrPoint pixels);

/* Brings the bounds into sight, and keeps them so through changes of size until the user pans or
 * zooms. A new canvas starts that way. */
void orr_canvas_fit(OrrCanvas *self);

/* Likewise for what find_sight() gives, to which the view may glide. Fitting a canvas that has that
 * function and is fitted already comes to this. */
void orr_canvas_follow(OrrCanvas *self, gboolean glide);
gboolean orr_canvas_is_following(OrrCanvas *self);

/* Stops keeping anything in sight, and leaves the view as it is. */
void orr_canvas_hold_view(OrrCanvas *self);

/* Redraws, and fits again if the canvas is keeping its bounds in sight. */
void orr_canvas_bounds_changed(OrrCanvas *self);

/* How far fitting may zoom in, and the pixels that it leaves all round: 1 and 24 by default. */
void orr_canvas_set_fit(OrrCanvas *self, double max_zoom, double margin);

/* Pans as little as brings an area into sight, and zooms out only if it must. The view glides
 * there unless the desktop asks for no animation. */
void orr_canvas_reveal(OrrCanvas *self, OrrRect area);

/* For snapshot_beneath: paints within an area, so that the rest need not be drawn again. */
void orr_canvas_append_painting(OrrCanvas *self, GtkSnapshot *snapshot, OrrRect area,
                                OrrCanvasPaint paint);

/* The part of the canvas that can be seen. */
OrrRect orr_canvas_get_visible(OrrCanvas *self);

OrrPoint orr_canvas_from_widget(OrrCanvas *self, OrrPoint widget_point);
OrrPoint orr_canvas_to_widget(OrrCanvas *self, OrrPoint canvas_point);
OrrRect orr_canvas_rect_to_widget(OrrCanvas *self, OrrRect canvas_rect);
