#include "ui/window/notices.h"

#include <glib/gi18n.h>

/* Each child is one notice, and has its topic as its widget name. */
struct _OrrNotices {
    GtkBox parent_instance;
};

G_DEFINE_FINAL_TYPE(OrrNotices, orr_notices, GTK_TYPE_BOX)

static GtkWidget *find_notice(OrrNotices *self, const char *topic)
{
    GtkWidget *notice = gtk_widget_get_first_child(GTK_WIDGET(self));

    while (notice && !g_str_equal(gtk_widget_get_name(notice), topic))
        notice = gtk_widget_get_next_sibling(notice);
    return notice;
}

static void dismiss(GtkWidget *notice)
{
    gtk_box_remove(GTK_BOX(gtk_widget_get_parent(notice)), notice);
}

void orr_notices_withdraw(OrrNotices *self, const char *topic)
{
    GtkWidget *notice = find_notice(self, topic);

    if (notice)
        dismiss(notice);
}

gboolean orr_notices_has(OrrNotices *self, const char *topic, const char *text)
{
    GtkWidget *notice = find_notice(self, topic);

    return notice &&
           g_str_equal(gtk_label_get_text(GTK_LABEL(gtk_widget_get_first_child(notice))), text);
}

void orr_notices_show(OrrNotices *self, const char *topic, const char *text)
{
    GtkWidget *notice = g_object_new(GTK_TYPE_BOX, "name", topic, "spacing", 8, "accessible-role",
                                     GTK_ACCESSIBLE_ROLE_ALERT, NULL);
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "hexpand", TRUE,
                                    "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "lines", 3,
                                    "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    GtkWidget *close =
        g_object_new(GTK_TYPE_BUTTON, "icon-name", "window-close-symbolic", "valign",
                     GTK_ALIGN_CENTER, "has-frame", FALSE, "tooltip-text", _("Dismiss"), NULL);

    gtk_widget_add_css_class(notice, "notice");
    gtk_accessible_update_property(GTK_ACCESSIBLE(notice), GTK_ACCESSIBLE_PROPERTY_LABEL, text, -1);
    gtk_accessible_update_property(GTK_ACCESSIBLE(close), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Dismiss"), -1);
    g_signal_connect_swapped(close, "clicked", G_CALLBACK(dismiss), notice);
    gtk_box_append(GTK_BOX(notice), label);
    gtk_box_append(GTK_BOX(notice), close);
    orr_notices_withdraw(self, topic);
    gtk_box_append(GTK_BOX(self), notice);
}

void orr_notices_add_button(OrrNotices *self, const char *topic, const char *label,
                            const char *action, const char *target)
{
    GtkWidget *notice = find_notice(self, topic);
    GtkWidget *close = gtk_widget_get_last_child(notice);
    GtkWidget *button = gtk_button_new_with_label(label);

    gtk_widget_set_valign(button, GTK_ALIGN_CENTER);
    if (target)
        gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "s", target);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), action);
    gtk_box_insert_child_after(GTK_BOX(notice), button, gtk_widget_get_prev_sibling(close));
}

static void orr_notices_class_init(OrrNoticesClass *klass)
{
}

static void orr_notices_init(OrrNotices *self)
{
    gtk_orientable_set_orientation(GTK_ORIENTABLE(self), GTK_ORIENTATION_VERTICAL);
}
