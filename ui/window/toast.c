#include "ui/window/toast.h"

/* How long a message stays: time to notice it, and time to read it. */
#define NOTICE_MS 2500
#define MS_PER_CHAR 45
#define MAX_MS 12000

struct _OrrToast {
    AdwBin parent_instance;
    GtkWidget *message;
    guint timer;
};

G_DEFINE_FINAL_TYPE(OrrToast, orr_toast, ADW_TYPE_BIN)

static void on_time_up(gpointer data)
{
    OrrToast *self = data;

    self->timer = 0;
    g_clear_pointer(&self->message, gtk_widget_unparent);
}

static void dismiss(OrrToast *self)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    g_clear_pointer(&self->message, gtk_widget_unparent);
}

void orr_toast_dismiss_seen(OrrToast *self)
{
    /* A message has no size until its first frame. */
    if (self->message && gtk_widget_get_width(self->message) > 0)
        dismiss(self);
}

void orr_toast_show(OrrToast *self, const char *text)
{
    dismiss(self);
    self->message = g_object_new(
        ADW_TYPE_BIN, "accessible-role", GTK_ACCESSIBLE_ROLE_ALERT, "can-target", FALSE, "halign",
        GTK_ALIGN_CENTER, "valign", GTK_ALIGN_START, "child",
        g_object_new(GTK_TYPE_LABEL, "label", text, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                     "max-width-chars", 48, "lines", 4, "ellipsize", PANGO_ELLIPSIZE_END, "justify",
                     GTK_JUSTIFY_CENTER, NULL),
        NULL);
    gtk_widget_add_css_class(self->message, "passing-message");
    gtk_accessible_update_property(GTK_ACCESSIBLE(self->message), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   text, -1);
    gtk_widget_set_parent(self->message, GTK_WIDGET(self));
    self->timer = g_timeout_add_once(MIN(NOTICE_MS + MS_PER_CHAR * g_utf8_strlen(text, -1), MAX_MS),
                                     on_time_up, self);
}

/* Panes may ask for more height in a wider window, which GTK does not allow of a window's parts. So
 * the height asked for here does not depend on the width. */
static void measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                    int *natural, int *minimum_baseline, int *natural_baseline)
{
    gtk_widget_measure(adw_bin_get_child(ADW_BIN(widget)), orientation, -1, minimum, natural, NULL,
                       NULL);
}

static GtkSizeRequestMode get_request_mode(GtkWidget *widget)
{
    return GTK_SIZE_REQUEST_CONSTANT_SIZE;
}

static void allocate(GtkWidget *widget, int width, int height, int baseline)
{
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        gtk_widget_allocate(child, width, height, baseline, NULL);
}

static void orr_toast_dispose(GObject *object)
{
    dismiss(ORR_TOAST(object));
    G_OBJECT_CLASS(orr_toast_parent_class)->dispose(object);
}

static void orr_toast_class_init(OrrToastClass *class)
{
    G_OBJECT_CLASS(class)->dispose = orr_toast_dispose;
}

static void orr_toast_init(OrrToast *self)
{
    gtk_widget_set_layout_manager(GTK_WIDGET(self),
                                  gtk_custom_layout_new(get_request_mode, measure, allocate));
}
