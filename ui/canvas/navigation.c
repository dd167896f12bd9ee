#include "ui/canvas/navigation.h"

/* What one click of a wheel does, and how many pixels on a touchpad count as one. */
#define WHEEL_PAN 60.0
#define WHEEL_ZOOM 1.15
#define PIXELS_PER_CLICK 25.0

/* A press that strays less than this is a click. */
#define DRAG_THRESHOLD 4.0

struct OrrNavigator {
    OrrCanvas *canvas;
    OrrNavigation navigation;
    OrrPoint pointer;
    gboolean panning;
    OrrPoint panned; /* by the present drag */
    double pinch_zoom;
    OrrPoint pinch_centre;
};

static void on_motion(OrrNavigator *self, double x, double y)
{
    self->pointer = (OrrPoint){x, y};
}

static gboolean on_scroll(OrrNavigator *self, double dx, double dy,
                          GtkEventControllerScroll *scroll)
{
    GdkModifierType held =
        gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(scroll));
    gboolean wheel = gtk_event_controller_scroll_get_unit(scroll) == GDK_SCROLL_UNIT_WHEEL;
    double step = wheel ? -WHEEL_PAN : -1;

    if (self->navigation == ORR_NAVIGATION_FIXED)
        return GDK_EVENT_PROPAGATE;
    if (held & GDK_CONTROL_MASK) {
        double factor = pow(WHEEL_ZOOM, wheel ? -dy : -dy / PIXELS_PER_CLICK);

        orr_canvas_zoom_at(self->canvas, orr_canvas_get_zoom(self->canvas) * factor, self->pointer);
    } else if (wheel && (held & GDK_SHIFT_MASK)) {
        orr_canvas_pan(self->canvas, (OrrPoint){dy * step, dx * step});
    } else {
        orr_canvas_pan(self->canvas, (OrrPoint){dx * step, dy * step});
    }
    return GDK_EVENT_STOP;
}

static void on_drag_begin(OrrNavigator *self, double x, double y, GtkGesture *drag)
{
    guint button = gtk_gesture_single_get_current_button(GTK_GESTURE_SINGLE(drag));
    gboolean pans = button == GDK_BUTTON_MIDDLE
                        ? self->navigation != ORR_NAVIGATION_FIXED
                        : button == GDK_BUTTON_PRIMARY && self->navigation == ORR_NAVIGATION_GRAB;

    self->panned = (OrrPoint){0};
    if (!pans)
        gtk_gesture_set_state(drag, GTK_EVENT_SEQUENCE_DENIED);
}

static void on_drag_update(OrrNavigator *self, double dx, double dy, GtkGesture *drag)
{
    OrrPoint offset = {dx, dy};

    if (!self->panning) {
        if (hypot(dx, dy) < DRAG_THRESHOLD)
            return;
        self->panning = TRUE;
        gtk_gesture_set_state(drag, GTK_EVENT_SEQUENCE_CLAIMED);
        gtk_widget_set_cursor_from_name(GTK_WIDGET(self->canvas), "grabbing");
    }
    orr_canvas_pan(self->canvas, orr_point_subtract(offset, self->panned));
    self->panned = offset;
}

static void on_drag_end(OrrNavigator *self)
{
    if (self->panning)
        gtk_widget_set_cursor(GTK_WIDGET(self->canvas), NULL);
    self->panning = FALSE;
}

/* On a touchpad the fingers have no place on the canvas, so the pointer stands for them. */
static OrrPoint find_pinch_centre(OrrNavigator *self, GtkGesture *pinch)
{
    GdkDevice *device = gtk_gesture_get_device(pinch);
    OrrPoint centre = self->pointer;

    if (device && gdk_device_get_source(device) == GDK_SOURCE_TOUCHSCREEN)
        gtk_gesture_get_bounding_box_center(pinch, &centre.x, &centre.y);
    return centre;
}

static void on_pinch_begin(OrrNavigator *self, GdkEventSequence *sequence, GtkGesture *pinch)
{
    gtk_gesture_set_state(pinch, self->navigation == ORR_NAVIGATION_FIXED
                                     ? GTK_EVENT_SEQUENCE_DENIED
                                     : GTK_EVENT_SEQUENCE_CLAIMED);
    self->pinch_zoom = orr_canvas_get_zoom(self->canvas);
    self->pinch_centre = find_pinch_centre(self, pinch);
}

static void on_pinch(OrrNavigator *self, double scale, GtkGesture *pinch)
{
    OrrPoint centre = find_pinch_centre(self, pinch);

    orr_canvas_pan(self->canvas, orr_point_subtract(centre, self->pinch_centre));
    orr_canvas_zoom_at(self->canvas, self->pinch_zoom * scale, centre);
    self->pinch_centre = centre;
}

OrrNavigator *orr_navigator_new(OrrCanvas *canvas)
{
    OrrNavigator *self = g_new0(OrrNavigator, 1);
    GtkEventController *motion = gtk_event_controller_motion_new();
    GtkEventController *scroll =
        gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);
    GtkGesture *drag = gtk_gesture_drag_new();
    GtkGesture *pinch = gtk_gesture_zoom_new();

    self->canvas = canvas;
    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(drag), 0);
    g_signal_connect_swapped(motion, "enter", G_CALLBACK(on_motion), self);
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), self);
    g_signal_connect_swapped(scroll, "scroll", G_CALLBACK(on_scroll), self);
    g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(on_drag_begin), self);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag_update), self);
    g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_drag_end), self);
    g_signal_connect_swapped(pinch, "begin", G_CALLBACK(on_pinch_begin), self);
    g_signal_connect_swapped(pinch, "scale-changed", G_CALLBACK(on_pinch), self);
    gtk_widget_add_controller(GTK_WIDGET(canvas), motion);
    gtk_widget_add_controller(GTK_WIDGET(canvas), scroll);
    gtk_widget_add_controller(GTK_WIDGET(canvas), GTK_EVENT_CONTROLLER(drag));
    gtk_widget_add_controller(GTK_WIDGET(canvas), GTK_EVENT_CONTROLLER(pinch));
    return self;
}

void orr_navigator_set_navigation(OrrNavigator *self, OrrNavigation navigation)
{
    self->navigation = navigation;
}
