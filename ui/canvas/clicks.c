#include "ui/canvas/clicks.h"

#include <math.h>

/* In pixels. A finger does not come down twice on one spot. */
#define FINGER_REACH 24

int orr_clicks_count(OrrClicks *self, GtkGesture *gesture, OrrPoint place)
{
    GtkEventController *controller = GTK_EVENT_CONTROLLER(gesture);
    GdkDevice *device = gtk_event_controller_get_current_event_device(controller);
    guint32 time = gtk_event_controller_get_current_event_time(controller);
    int delay, reach;

    g_object_get(gtk_widget_get_settings(gtk_event_controller_get_widget(controller)),
                 "gtk-double-click-time", &delay, "gtk-double-click-distance", &reach, NULL);
    if (device && gdk_device_get_source(device) == GDK_SOURCE_TOUCHSCREEN)
        reach = MAX(reach, FINGER_REACH);

    gboolean second = self->waiting && time - self->time <= (guint32)delay &&
                      fmax(fabs(place.x - self->place.x), fabs(place.y - self->place.y)) <= reach;
    *self = (OrrClicks){!second, time, place};
    return second ? 2 : 1;
}
