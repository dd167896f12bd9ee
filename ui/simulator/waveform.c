#include "ui/simulator/waveform.h"

#include "core/simulate/run-text.h"
#include "core/waveform/traces.h"
#include "ui/canvas/canvas.h"

#include <adwaita.h>

/* GtkScrollable's properties; each pair is in the order of GtkOrientation. */
enum {
    PROP_HADJUSTMENT = 1,
    PROP_VADJUSTMENT,
    PROP_HSCROLL_POLICY,
    PROP_VSCROLL_POLICY,
};

struct _OrrWaveform {
    GtkWidget parent_instance;
    OrrSimulator *simulator;
    OrrTraces *traces;
    GtkAdjustment *adjustments[2];
    guint followed; /* the moment whose step was last brought into sight */
    gboolean dragging;
    int room; /* the height that it may ask for */
};

G_DEFINE_FINAL_TYPE_WITH_CODE(OrrWaveform, orr_waveform, GTK_TYPE_WIDGET,
                              G_IMPLEMENT_INTERFACE(GTK_TYPE_SCROLLABLE, NULL))

static OrrSize get_size(GtkWidget *widget)
{
    return (OrrSize){gtk_widget_get_width(widget), gtk_widget_get_height(widget)};
}

static OrrPoint get_scroll(OrrWaveform *self)
{
    return (OrrPoint){round(gtk_adjustment_get_value(self->adjustments[0])),
                      round(gtk_adjustment_get_value(self->adjustments[1]))};
}

static void configure(GtkAdjustment *adjustment, double value, double length, double page)
{
    gtk_adjustment_configure(adjustment, value, 0, fmax(length, page), page / 10, page * 0.9, page);
}

/* Scrolls by whole columns, as few as bring the present moment into sight, and to the automata
 * that have just moved. */
static void follow_present(OrrWaveform *self, OrrSize room, gboolean changed)
{
    const OrrRun *run = orr_simulator_get_run(self->simulator);
    if (!run || !self->traces || room.width <= 0)
        return;

    OrrPoint scroll = get_scroll(self);
    double column = self->traces->column, now = orr_run_get_now(run);
    double n_seen = fmax(floor((room.width - self->traces->names_width) / column), 1);
    if (changed || room.width != gtk_adjustment_get_page_size(self->adjustments[0]))
        scroll.x = column * CLAMP(round(scroll.x / column), now + 1 - n_seen, now);
    /* The rows must not move under a pointer that picks a moment. */
    if (now != self->followed && !self->dragging)
        scroll.y = orr_traces_find_scroll(self->traces, run, room.height, scroll.y);
    self->followed = orr_run_get_now(run);
    configure(self->adjustments[0], scroll.x,
              room.width + (orr_run_get_end(run) + 1 - n_seen) * column, room.width);
    configure(self->adjustments[1], scroll.y, self->traces->height, room.height);
}

static void ask_for_height(OrrWaveform *self)
{
    if (self->traces)
        gtk_scrolled_window_set_min_content_height(
            GTK_SCROLLED_WINDOW(gtk_widget_get_parent(GTK_WIDGET(self))),
            orr_traces_fit_height(self->traces, self->room));
}

void orr_waveform_set_room(OrrWaveform *self, int height)
{
    self->room = height;
    ask_for_height(self);
}

static void update(OrrWaveform *self)
{
    const OrrRun *run = orr_simulator_get_run(self->simulator);
    if (!run)
        return;

    if (!self->traces || self->traces->system != orr_run_get_system(run)) {
        g_clear_pointer(&self->traces, orr_traces_free);
        self->traces = orr_traces_new(orr_run_get_system(run), NULL);
        ask_for_height(self);
    }
    g_autofree char *reading = orr_run_dup_reading(run);
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                   reading, -1);
    follow_present(self, get_size(GTK_WIDGET(self)), TRUE);
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void orr_waveform_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    follow_present(ORR_WAVEFORM(widget), (OrrSize){width, height}, FALSE);
}

static void orr_waveform_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    OrrWaveform *self = ORR_WAVEFORM(widget);
    const OrrRun *run = orr_simulator_get_run(self->simulator);
    OrrSize size = get_size(widget);
    if (!run)
        return;

    cairo_t *cr =
        gtk_snapshot_append_cairo(snapshot, &GRAPHENE_RECT_INIT(0, 0, size.width, size.height));
    OrrPen *pen = orr_pen_new_cairo(cr);
    orr_traces_paint(self->traces, run, pen, orr_style_get_palette(), size, get_scroll(self));
    orr_pen_free(pen);
    cairo_destroy(cr);
}

static void go_to_pointer(OrrWaveform *self, double x)
{
    double along = x + get_scroll(self).x - self->traces->names_width;
    orr_simulator_go_to(self->simulator, floor(along / self->traces->column));
}

static void on_drag_begin(OrrWaveform *self, double x, double y)
{
    gtk_widget_grab_focus(GTK_WIDGET(self));
    self->dragging = self->traces && x >= self->traces->names_width;
    if (self->dragging)
        go_to_pointer(self, x);
}

static void on_drag_update(OrrWaveform *self, double dx, double dy, GtkGestureDrag *drag)
{
    double x;
    if (self->dragging && gtk_gesture_drag_get_start_point(drag, &x, NULL))
        go_to_pointer(self, x + dx);
}

static void on_drag_end(OrrWaveform *self)
{
    self->dragging = FALSE;
}

void orr_waveform_follow(OrrWaveform *self, OrrSimulator *simulator)
{
    self->simulator = simulator;
    g_signal_connect_object(simulator, "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
}

static void orr_waveform_set_property(GObject *object, guint id, const GValue *value,
                                      GParamSpec *pspec)
{
    if (id > PROP_VADJUSTMENT)
        return;
    GtkAdjustment **adjustment = &ORR_WAVEFORM(object)->adjustments[id - PROP_HADJUSTMENT];
    GtkAdjustment *given = g_value_get_object(value);

    g_clear_object(adjustment);
    *adjustment = g_object_ref_sink(given ? given : gtk_adjustment_new(0, 0, 0, 0, 0, 0));
    g_signal_connect_object(*adjustment, "value-changed", G_CALLBACK(gtk_widget_queue_draw), object,
                            G_CONNECT_SWAPPED);
}

static void orr_waveform_get_property(GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
    if (id > PROP_VADJUSTMENT)
        g_value_set_enum(value, GTK_SCROLL_MINIMUM);
    else
        g_value_set_object(value, ORR_WAVEFORM(object)->adjustments[id - PROP_HADJUSTMENT]);
}

static void orr_waveform_finalize(GObject *object)
{
    OrrWaveform *self = ORR_WAVEFORM(object);

    g_clear_pointer(&self->traces, orr_traces_free);
    g_clear_object(&self->adjustments[0]);
    g_clear_object(&self->adjustments[1]);
    G_OBJECT_CLASS(orr_waveform_parent_class)->finalize(object);
}

static void orr_waveform_class_init(OrrWaveformClass *class)
{
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    object_class->set_property = orr_waveform_set_property;
    object_class->get_property = orr_waveform_get_property;
    object_class->finalize = orr_waveform_finalize;
    widget_class->size_allocate = orr_waveform_size_allocate;
    widget_class->snapshot = orr_waveform_snapshot;
    g_object_class_override_property(object_class, PROP_HADJUSTMENT, "hadjustment");
    g_object_class_override_property(object_class, PROP_VADJUSTMENT, "vadjustment");
    g_object_class_override_property(object_class, PROP_HSCROLL_POLICY, "hscroll-policy");
    g_object_class_override_property(object_class, PROP_VSCROLL_POLICY, "vscroll-policy");
    gtk_widget_class_set_css_name(widget_class, "waveform");
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void orr_waveform_init(OrrWaveform *self)
{
    GtkGesture *drag = gtk_gesture_drag_new();

    g_signal_connect_swapped(drag, "drag-begin", G_CALLBACK(on_drag_begin), self);
    g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag_update), self);
    g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_drag_end), self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(drag));
    gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
    g_signal_connect_object(adw_style_manager_get_default(), "notify",
                            G_CALLBACK(gtk_widget_queue_draw), self, G_CONNECT_SWAPPED);
}
