#include "ui/formula/departure.h"

typedef struct {
    GtkWidget *widget;
    OrrDeparted departed;
    guint idle;
} Watch;

static void watch_free(gpointer data, GClosure *closure)
{
    Watch *watch = data;

    g_clear_handle_id(&watch->idle, g_source_remove);
    g_free(watch);
}

static gboolean look_for_focus(gpointer data)
{
    Watch *watch = data;
    GtkRoot *root = gtk_widget_get_root(watch->widget);
    GtkWidget *focus = root ? gtk_root_get_focus(root) : NULL;

    watch->idle = 0;
    if (focus && focus != watch->widget && !gtk_widget_is_ancestor(focus, watch->widget))
        watch->departed(watch->widget);
    return G_SOURCE_REMOVE;
}

static void on_leave(GtkEventController *controller, Watch *watch)
{
    if (!watch->idle)
        watch->idle = g_idle_add_full(G_PRIORITY_HIGH, look_for_focus, watch, NULL);
}

void orr_departure_watch(GtkWidget *widget, OrrDeparted departed)
{
    GtkEventController *controller = gtk_event_controller_focus_new();
    Watch *watch = g_new(Watch, 1);

    *watch = (Watch){widget, departed};
    g_signal_connect_data(controller, "leave", G_CALLBACK(on_leave), watch, watch_free, 0);
    gtk_widget_add_controller(widget, controller);
}
