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

static void on_released(GtkGesture *click, int n_presses, double x, double y, GtkGesture *hold)
{
    g_signal_emit_by_name(hold, "pressed", x, y);
}

void orr_widget_add_menu_gestures(GtkWidget *widget, OrrMenuWanted wanted, gpointer data)
{
    GtkGesture *click = gtk_gesture_click_new(), *hold = gtk_gesture_long_press_new();

    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(click), GDK_BUTTON_SECONDARY);
    gtk_gesture_single_set_touch_only(GTK_GESTURE_SINGLE(hold), TRUE);
    g_signal_connect_object(click, "released", G_CALLBACK(on_released), hold, 0);
    g_signal_connect_object(hold, "pressed", G_CALLBACK(wanted), data, G_CONNECT_SWAPPED);
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(click));
    gtk_widget_add_controller(widget, GTK_EVENT_CONTROLLER(hold));
}

static gboolean on_event(GtkEventControllerLegacy *controller, GdkEvent *event, gpointer unused)
{
    static gboolean pressed; /* as far as the events so far have told */
    const GdkModifierType buttons = GDK_BUTTON1_MASK | GDK_BUTTON2_MASK | GDK_BUTTON3_MASK;
    GdkEventType type = gdk_event_get_event_type(event);

    if (type == GDK_BUTTON_PRESS || type == GDK_BUTTON_RELEASE)
        pressed = type == GDK_BUTTON_PRESS;
    if (type != GDK_MOTION_NOTIFY || gdk_event_get_modifier_state(event) & buttons)
        return GDK_EVENT_PROPAGATE;
    if (gdk_event_get_time(event) != GDK_CURRENT_TIME)
        pressed = FALSE;
    return pressed ? GDK_EVENT_STOP : GDK_EVENT_PROPAGATE;
}

static void on_windows_changed(GListModel *windows, guint position, guint n_removed, guint n_added)
{
    for (guint i = position; i < position + n_added; i++) {
        g_autoptr(GtkWidget) window = g_list_model_get_item(windows, i);
        GtkEventController *guard = gtk_event_controller_legacy_new();

        gtk_event_controller_set_propagation_phase(guard, GTK_PHASE_CAPTURE);
        gtk_event_controller_set_propagation_limit(guard, GTK_LIMIT_NONE);
        g_signal_connect(guard, "event", G_CALLBACK(on_event), NULL);
        gtk_widget_add_controller(window, guard);
    }
}

void orr_clicks_guard_windows(void)
{
    g_signal_connect(gtk_window_get_toplevels(), "items-changed", G_CALLBACK(on_windows_changed),
                     NULL);
}
