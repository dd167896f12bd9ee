#include "ui/formula/text-frame.h"

/* What a text view keeps free for its cursor. */
#define CURSOR_WIDTH 1

/* More lines than this scroll. */
#define MAX_LINES 12
#define MAX_MEASURED_CHARS 4000

struct _OrrTextFrame {
    GtkWidget parent_instance;
    GtkWidget *scroller;
    GtkTextView *view;
};

G_DEFINE_FINAL_TYPE(OrrTextFrame, orr_text_frame, GTK_TYPE_WIDGET)

static GtkSizeRequestMode orr_text_frame_get_request_mode(GtkWidget *widget)
{
    return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

/* With a negative width, nothing wraps. */
static int measure_text(GtkTextView *view, int width)
{
    GtkTextBuffer *buffer = gtk_text_view_get_buffer(view);
    int sides = gtk_text_view_get_left_margin(view) + gtk_text_view_get_right_margin(view);
    GtkTextIter start, end;
    int height;

    gtk_text_buffer_get_start_iter(buffer, &start);
    gtk_text_buffer_get_iter_at_offset(buffer, &end, MAX_MEASURED_CHARS);

    g_autofree char *text = gtk_text_iter_get_text(&start, &end);
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(GTK_WIDGET(view), text);

    pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
    if (width >= 0)
        pango_layout_set_width(layout, MAX(width - sides - CURSOR_WIDTH, 1) * PANGO_SCALE);
    pango_layout_get_pixel_size(layout, NULL, &height);

    int n_lines = pango_layout_get_line_count(layout);
    return height * MIN(n_lines, MAX_LINES) / n_lines + gtk_text_view_get_top_margin(view) +
           gtk_text_view_get_bottom_margin(view);
}

static void orr_text_frame_measure(GtkWidget *widget, GtkOrientation orientation, int for_size,
                                   int *minimum, int *natural, int *minimum_baseline,
                                   int *natural_baseline)
{
    OrrTextFrame *self = ORR_TEXT_FRAME(widget);

    gtk_widget_measure(self->scroller, orientation, -1, minimum, NULL, NULL, NULL);
    if (orientation == GTK_ORIENTATION_VERTICAL)
        *minimum = MAX(*minimum, measure_text(self->view, for_size));
    *natural = *minimum;
}

static void orr_text_frame_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    gtk_widget_allocate(ORR_TEXT_FRAME(widget)->scroller, width, height, baseline, NULL);
}

static void orr_text_frame_dispose(GObject *object)
{
    g_clear_pointer(&ORR_TEXT_FRAME(object)->scroller, gtk_widget_unparent);
    G_OBJECT_CLASS(orr_text_frame_parent_class)->dispose(object);
}

static void orr_text_frame_class_init(OrrTextFrameClass *class)
{
    G_OBJECT_CLASS(class)->dispose = orr_text_frame_dispose;
    GTK_WIDGET_CLASS(class)->get_request_mode = orr_text_frame_get_request_mode;
    GTK_WIDGET_CLASS(class)->measure = orr_text_frame_measure;
    GTK_WIDGET_CLASS(class)->size_allocate = orr_text_frame_size_allocate;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "textframe");
}

static void orr_text_frame_init(OrrTextFrame *self)
{
    self->scroller =
        g_object_new(GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_EXTERNAL,
                     "vscrollbar-policy", GTK_POLICY_EXTERNAL, "focusable", FALSE, NULL);
    gtk_widget_set_parent(self->scroller, GTK_WIDGET(self));
}

GtkWidget *orr_text_frame_new(GtkTextView *view)
{
    OrrTextFrame *self = g_object_new(ORR_TYPE_TEXT_FRAME, NULL);

    self->view = view;
    gtk_scrolled_window_set_child(GTK_SCROLLED_WINDOW(self->scroller), GTK_WIDGET(view));
    g_signal_connect_object(gtk_text_view_get_buffer(view), "changed",
                            G_CALLBACK(gtk_widget_queue_resize), self, G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}
