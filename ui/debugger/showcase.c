#include "ui/debugger/showcase.h"

#include "ui/debugger/parts.h"
#include "ui/debugger/plot-view.h"

/* About what a state of a path takes with its arc, and the legend and the bar beneath. */
#define STATE_WIDTH 250
#define STATE_HEIGHT 90
#define GRAPH_SURROUNDS 110
#define MIN_GRAPH_ROWS 2
#define MARGIN 8
#define SCROLLBAR_WIDTH 14

struct _OrrShowcase {
    GtkWidget parent_instance;
    OrrDebugger *debugger;
    GtkWidget *scroller;
    GtkWidget *plot;
    GtkWidget *graph;
};

G_DEFINE_FINAL_TYPE(OrrShowcase, orr_showcase, GTK_TYPE_WIDGET)

static void place(GtkWidget *child, GtkAllocation box)
{
    gtk_widget_measure(child, GTK_ORIENTATION_VERTICAL, box.width, NULL, NULL, NULL, NULL);
    gtk_widget_size_allocate(child, &box, -1);
}

/* The keys that step must keep working, so the focus passes to the part that stays. */
static void show_parts(OrrShowcase *self, gboolean plot, gboolean graph)
{
    GtkWidget *leaving = plot ? self->graph : self->scroller;
    gboolean had_focus = gtk_widget_get_focus_child(GTK_WIDGET(self)) == leaving;

    gtk_widget_set_child_visible(plot ? self->scroller : self->graph, TRUE);
    if (had_focus && !(plot && graph))
        gtk_widget_grab_focus(plot ? self->plot : self->graph);
    gtk_widget_set_child_visible(leaving, plot && graph);
}

/* A path that is cut off would only crowd the trace. */
static int estimate_graph_height(OrrShowcase *self, int width)
{
    guint n_states = orr_debugger_get_player(self->debugger)->asked->account->trace->n_steps;
    guint n_columns = MAX((width - MARGIN) / STATE_WIDTH, 1);

    return GRAPH_SURROUNDS +
           STATE_HEIGHT * (int)MAX((n_states + n_columns - 1) / n_columns, MIN_GRAPH_ROWS);
}

static void orr_showcase_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    OrrShowcase *self = ORR_SHOWCASE(widget);
    OrrTraceView view = orr_debugger_get_trace_view(self->debugger);
    int top = 0;

    if (view != ORR_TRACE_VIEW_GRAPH) {
        int asked =
            orr_plot_view_fit(ORR_PLOT_VIEW(self->plot),
                              view == ORR_TRACE_VIEW_TABLE ? ORR_PLOT_TABLE : ORR_PLOT_SEQUENCE,
                              (OrrSize){width - SCROLLBAR_WIDTH - MARGIN, height - MARGIN},
                              estimate_graph_height(self, width));

        top = asked > 0 ? asked + 2 * MARGIN : height;
    }
    show_parts(self, top > 0, top < height);
    if (top < height)
        place(self->graph, (GtkAllocation){0, top, width, height - top});
    if (top > 0) {
        place(self->scroller, (GtkAllocation){0, MARGIN, width, top - MARGIN});
        orr_plot_view_reveal(ORR_PLOT_VIEW(self->plot));
    }
}

static void orr_showcase_measure(GtkWidget *widget, GtkOrientation orientation, int for_size,
                                 int *minimum, int *natural, int *minimum_baseline,
                                 int *natural_baseline)
{
    gtk_widget_measure(ORR_SHOWCASE(widget)->graph, orientation, for_size, minimum, natural, NULL,
                       NULL);
}

static gboolean orr_showcase_grab_focus(GtkWidget *widget)
{
    OrrShowcase *self = ORR_SHOWCASE(widget);

    return gtk_widget_grab_focus(gtk_widget_get_child_visible(self->graph) ? self->graph
                                                                           : self->plot);
}

/* Going backward, a plain widget would grab the focus itself, and so give it to the same part. */
static gboolean orr_showcase_focus(GtkWidget *widget, GtkDirectionType direction)
{
    gboolean back =
        direction == GTK_DIR_TAB_BACKWARD || direction == GTK_DIR_UP || direction == GTK_DIR_LEFT;
    GtkWidget *part = gtk_widget_get_focus_child(widget);

    if (!part)
        part = back ? gtk_widget_get_last_child(widget) : gtk_widget_get_first_child(widget);
    while (part && !(gtk_widget_get_child_visible(part) && gtk_widget_child_focus(part, direction)))
        part = back ? gtk_widget_get_prev_sibling(part) : gtk_widget_get_next_sibling(part);
    return part != NULL;
}

static void orr_showcase_dispose(GObject *object)
{
    g_clear_pointer(&ORR_SHOWCASE(object)->scroller, gtk_widget_unparent);
    g_clear_pointer(&ORR_SHOWCASE(object)->graph, gtk_widget_unparent);
    G_OBJECT_CLASS(orr_showcase_parent_class)->dispose(object);
}

static void orr_showcase_class_init(OrrShowcaseClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = orr_showcase_dispose;
    widget_class->size_allocate = orr_showcase_size_allocate;
    widget_class->measure = orr_showcase_measure;
    widget_class->focus = orr_showcase_focus;
    widget_class->grab_focus = orr_showcase_grab_focus;
    gtk_widget_class_set_css_name(widget_class, "showcase");
}

static void orr_showcase_init(OrrShowcase *self)
{
    gtk_widget_set_vexpand(GTK_WIDGET(self), TRUE);
}

static void repaint_on_scroll(OrrShowcase *self, GtkAdjustment *adjustment)
{
    g_signal_connect_object(adjustment, "value-changed", G_CALLBACK(gtk_widget_queue_draw),
                            self->plot, G_CONNECT_SWAPPED);
}

GtkWidget *orr_showcase_new(OrrDebugger *debugger, GtkWidget *graph)
{
    OrrShowcase *self = g_object_new(ORR_TYPE_SHOWCASE, NULL);

    self->debugger = debugger;
    self->graph = graph;
    self->plot = orr_plot_view_new(debugger);
    self->scroller = g_object_new(
        GTK_TYPE_SCROLLED_WINDOW, "overlay-scrolling", FALSE, "child",
        g_object_new(GTK_TYPE_VIEWPORT, "child", self->plot, "scroll-to-focus", FALSE, NULL), NULL);
    repaint_on_scroll(self,
                      gtk_scrolled_window_get_hadjustment(GTK_SCROLLED_WINDOW(self->scroller)));
    repaint_on_scroll(self,
                      gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(self->scroller)));
    gtk_widget_set_parent(self->scroller, GTK_WIDGET(self));
    gtk_widget_set_parent(graph, GTK_WIDGET(self));
    gtk_widget_set_child_visible(self->scroller, FALSE);
    orr_debugger_watch(debugger, self, NULL, G_CALLBACK(gtk_widget_queue_allocate));
    return GTK_WIDGET(self);
}
