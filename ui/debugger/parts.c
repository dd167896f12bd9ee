#include "ui/debugger/parts.h"

#include "ui/debugger/check-view.h"

#include <adwaita.h>

void orr_debugger_watch(OrrDebugger *debugger, gpointer part, GCallback loaded, GCallback moved)
{
    if (loaded)
        g_signal_connect_object(debugger, "loaded", loaded, part, G_CONNECT_SWAPPED);
    if (moved)
        g_signal_connect_object(debugger, "moved", moved, part, G_CONNECT_SWAPPED);
}

void orr_part_yield_focus(GtkWidget *part)
{
    if (gtk_widget_get_focus_child(part))
        gtk_widget_grab_focus(gtk_widget_get_ancestor(part, ORR_TYPE_CHECK_VIEW));
}

void orr_widget_set_class(GtkWidget *widget, const char *name, gboolean set)
{
    if (set)
        gtk_widget_add_css_class(widget, name);
    else
        gtk_widget_remove_css_class(widget, name);
}

void orr_image_show_verdict(GtkImage *image, gboolean holds)
{
    gtk_image_set_from_icon_name(image, holds ? "orr-verdict-true-symbolic"
                                              : "orr-verdict-false-symbolic");
    orr_widget_set_class(GTK_WIDGET(image), "success", holds);
    orr_widget_set_class(GTK_WIDGET(image), "error", !holds);
}

void orr_list_box_clear(GtkListBox *list)
{
    for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index(list, 0));)
        gtk_list_box_remove(list, GTK_WIDGET(row));
}

void orr_scroller_reveal(GtkScrolledWindow *scroller, GtkWidget *descendant)
{
    GtkAdjustment *adjustment = gtk_scrolled_window_get_vadjustment(scroller);
    GtkWidget *content = gtk_widget_get_first_child(gtk_scrolled_window_get_child(scroller));
    graphene_rect_t bounds;

    if (gtk_widget_compute_bounds(descendant, content, &bounds))
        gtk_adjustment_clamp_page(adjustment, bounds.origin.y,
                                  bounds.origin.y + bounds.size.height);
}

static GtkSizeRequestMode get_snug_mode(GtkWidget *frame)
{
    return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void measure_snug(GtkWidget *frame, GtkOrientation orientation, int for_size, int *minimum,
                         int *natural, int *minimum_baseline, int *natural_baseline)
{
    GtkWidget *scroller = gtk_widget_get_first_child(frame);
    GtkWidget *viewport = gtk_scrolled_window_get_child(GTK_SCROLLED_WINDOW(scroller));

    gtk_widget_measure(scroller, orientation, -1, minimum, natural, NULL, NULL);
    if (orientation == GTK_ORIENTATION_VERTICAL) {
        gtk_widget_measure(gtk_widget_get_first_child(viewport), orientation, for_size, NULL,
                           natural, NULL, NULL);
        *natural = MAX(*natural, *minimum);
    }
}

static void allocate_snug(GtkWidget *frame, int width, int height, int baseline)
{
    gtk_widget_allocate(gtk_widget_get_first_child(frame), width, height, baseline, NULL);
}

GtkWidget *orr_snug_scroller_new(GtkWidget *child)
{
    GtkWidget *frame = adw_bin_new();

    adw_bin_set_child(ADW_BIN(frame), g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", child,
                                                   "hscrollbar-policy", GTK_POLICY_NEVER, NULL));
    gtk_widget_set_layout_manager(
        frame, gtk_custom_layout_new(get_snug_mode, measure_snug, allocate_snug));
    return frame;
}
