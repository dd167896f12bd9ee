#include "ui/window/notices.h"

#include <glib/gi18n.h>

/* The data of a notice: all that it says and does, as one string. */
#define CONTENT "orr-content"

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

static GtkWidget *button_new(const OrrNoticeButton *button)
{
    GtkWidget *widget = gtk_button_new_with_label(button->label);

    gtk_widget_set_valign(widget, GTK_ALIGN_CENTER);
    if (button->target)
        gtk_actionable_set_action_target(GTK_ACTIONABLE(widget), "s", button->target);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(widget), button->action);
    return widget;
}

static GtkWidget *notice_new(const char *topic, const char *text, const OrrNoticeButton *buttons)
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
    for (const OrrNoticeButton *button = buttons; button && button->label; button++)
        gtk_box_append(GTK_BOX(notice), button_new(button));
    gtk_box_append(GTK_BOX(notice), close);
    return notice;
}

static char *dup_content(const char *text, const OrrNoticeButton *buttons)
{
    GString *content = g_string_new(text);

    for (const OrrNoticeButton *button = buttons; button && button->label; button++)
        g_string_append_printf(content, "\n%s\n%s\n%s", button->label, button->action,
                               button->target ? button->target : "");
    return g_string_free(content, FALSE);
}

void orr_notices_show(OrrNotices *self, const char *topic, const char *text,
                      const OrrNoticeButton *buttons)
{
    g_autofree char *content = dup_content(text, buttons);
    GtkWidget *old = find_notice(self, topic);

    /* Making the same notice anew would take its button from under a click. */
    if (old && g_str_equal(g_object_get_data(G_OBJECT(old), CONTENT), content))
        return;

    GtkWidget *notice = notice_new(topic, text, buttons);

    g_object_set_data_full(G_OBJECT(notice), CONTENT, g_steal_pointer(&content), g_free);
    orr_notices_withdraw(self, topic);
    gtk_box_append(GTK_BOX(self), notice);
}

static void orr_notices_class_init(OrrNoticesClass *klass)
{
}

static void orr_notices_init(OrrNotices *self)
{
    gtk_orientable_set_orientation(GTK_ORIENTABLE(self), GTK_ORIENTATION_VERTICAL);
}
