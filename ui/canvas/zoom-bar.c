#include "ui/canvas/zoom-bar.h"

#include <glib/gi18n.h>

struct _OrrZoomBar {
    GtkBox parent_instance;
    OrrCanvas *canvas;
    GtkLabel *level;
    double shown; /* the percentage */
    guint update_source;
};

G_DEFINE_FINAL_TYPE(OrrZoomBar, orr_zoom_bar, GTK_TYPE_BOX)

static void update_level(OrrZoomBar *self)
{
    g_autofree char *text = NULL;

    self->shown = round(orr_canvas_get_zoom(self->canvas) * 100);
    /* Translators: the zoom, as a percentage. */
    text = g_strdup_printf(_("%.0f%%"), self->shown);
    gtk_label_set_text(self->level, text);
}

static void on_idle(gpointer data)
{
    OrrZoomBar *self = data;

    self->update_source = 0;
    if (self->canvas)
        update_level(self);
}

/* The view also changes while widgets are being given their sizes, when a label must not. */
static void on_view_changed(OrrZoomBar *self)
{
    if (!self->update_source && round(orr_canvas_get_zoom(self->canvas) * 100) != self->shown)
        self->update_source = g_idle_add_once(on_idle, self);
}

/* The bar lies outside the canvas, where the canvas's actions cannot be seen. */
static void run_action(GtkWidget *widget, const char *name, GVariant *parameter)
{
    gtk_widget_activate_action(GTK_WIDGET(ORR_ZOOM_BAR(widget)->canvas),
                               g_variant_get_string(parameter, NULL), NULL);
}

static void orr_zoom_bar_dispose(GObject *object)
{
    OrrZoomBar *self = ORR_ZOOM_BAR(object);

    g_clear_handle_id(&self->update_source, g_source_remove);
    g_clear_weak_pointer(&self->canvas);
    G_OBJECT_CLASS(orr_zoom_bar_parent_class)->dispose(object);
}

static void orr_zoom_bar_class_init(OrrZoomBarClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = orr_zoom_bar_dispose;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/orrery/Orrery/ui/canvas/zoom-bar.ui");
    gtk_widget_class_bind_template_child(widget_class, OrrZoomBar, level);
    gtk_widget_class_install_action(widget_class, "zoom.run", "s", run_action);
}

static void orr_zoom_bar_init(OrrZoomBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *orr_zoom_bar_new(OrrCanvas *canvas)
{
    OrrZoomBar *self = g_object_new(ORR_TYPE_ZOOM_BAR, NULL);

    g_set_weak_pointer(&self->canvas, canvas);
    g_signal_connect_object(canvas, "view-changed", G_CALLBACK(on_view_changed), self,
                            G_CONNECT_SWAPPED);
    update_level(self);
    return GTK_WIDGET(self);
}
