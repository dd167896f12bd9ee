#include "ui/properties/click-away.h"

/* The data of a form: its Watch. */
#define WATCH "orr-click-away"

#define ANY_BUTTON (GDK_BUTTON1_MASK | GDK_BUTTON2_MASK | GDK_BUTTON3_MASK)

typedef struct {
    GtkWidget *form;
    OrrDeparted departed;
    GtkEventController *in_window; /* while the form is mapped */
    gboolean pressed_outside;
    guint idle;
} Watch;

static gboolean is_press(GdkEvent *event)
{
    GdkEventType type = gdk_event_get_event_type(event);

    return type == GDK_BUTTON_PRESS || type == GDK_TOUCH_BEGIN;
}

/* A menu or the window manager may keep the release for itself, so what follows one counts too. */
static gboolean ends_press(GdkEvent *event)
{
    switch (gdk_event_get_event_type(event)) {
    case GDK_BUTTON_RELEASE:
    case GDK_TOUCH_END:
    case GDK_TOUCH_CANCEL:
        return TRUE;
    case GDK_MOTION_NOTIFY:
    case GDK_KEY_PRESS:
        return !(gdk_event_get_modifier_state(event) & ANY_BUTTON);
    default:
        return FALSE;
    }
}

static gboolean depart(gpointer data)
{
    Watch *self = data;

    self->idle = 0;
    self->pressed_outside = FALSE;
    self->departed(self->form);
    return G_SOURCE_REMOVE;
}

static gboolean on_event_in_window(Watch *self, GdkEvent *event)
{
    if (is_press(event))
        self->pressed_outside = TRUE;
    else if (self->pressed_outside && !self->idle && ends_press(event))
        self->idle = g_idle_add_full(G_PRIORITY_HIGH, depart, self, NULL);
    return GDK_EVENT_PROPAGATE;
}

/* The window has seen the same event just before. */
static gboolean on_event_in_form(Watch *self, GdkEvent *event)
{
    if (is_press(event))
        self->pressed_outside = FALSE;
    return GDK_EVENT_PROPAGATE;
}

static void on_focus_gone(gpointer form)
{
    Watch *self = g_object_get_data(form, WATCH);

    if (!self->pressed_outside)
        self->departed(form);
}

static GtkEventController *listen(Watch *self, GtkWidget *widget, GCallback handler)
{
    GtkEventController *controller = gtk_event_controller_legacy_new();

    gtk_event_controller_set_propagation_phase(controller, GTK_PHASE_CAPTURE);
    gtk_event_controller_set_propagation_limit(controller, GTK_LIMIT_NONE);
    g_signal_connect_swapped(controller, "event", handler, self);
    gtk_widget_add_controller(widget, controller);
    return controller;
}

static void on_map(Watch *self)
{
    self->in_window =
        listen(self, GTK_WIDGET(gtk_widget_get_root(self->form)), G_CALLBACK(on_event_in_window));
}

static void on_unmap(Watch *self)
{
    GtkEventController *controller = g_steal_pointer(&self->in_window);

    gtk_widget_remove_controller(gtk_event_controller_get_widget(controller), controller);
    g_clear_handle_id(&self->idle, g_source_remove);
    self->pressed_outside = FALSE;
}

void orr_click_away_watch(GtkWidget *form, OrrDeparted departed)
{
    Watch *self = g_new(Watch, 1);

    *self = (Watch){form, departed};
    g_object_set_data_full(G_OBJECT(form), WATCH, self, g_free);
    listen(self, form, G_CALLBACK(on_event_in_form));
    g_signal_connect_swapped(form, "map", G_CALLBACK(on_map), self);
    g_signal_connect_swapped(form, "unmap", G_CALLBACK(on_unmap), self);
    orr_departure_watch(form, on_focus_gone);
}
