#include "ui/debugger/plot-view.h"

#include "ui/debugger/parts.h"

#include <adwaita.h>
#include <glib/gi18n.h>

#define REVEAL_MARGIN 40.0

struct _OrrPlotView {
    GtkWidget parent_instance;
    OrrDebugger *debugger;
    OrrPlotOptions options; /* with the room in pixels */
    gboolean presenting;
    gboolean sharing;   /* whether it leaves room to spare */
    OrrTracePlot *plot; /* NULL if it is due */
    double zoom;
    GtkRequisition size;
    OrrCursor revealed;
    guint reveal_source;
};

G_DEFINE_FINAL_TYPE(OrrPlotView, orr_plot_view, GTK_TYPE_WIDGET)

static const OrrAccount *get_account(OrrPlotView *self)
{
    return orr_debugger_get_player(self->debugger)->asked->account;
}

static OrrCursor get_cursor(OrrPlotView *self)
{
    return orr_player_get_cursor(orr_debugger_get_player(self->debugger));
}

static void drop_plot(OrrPlotView *self)
{
    g_clear_pointer(&self->plot, orr_plot_free);
    self->revealed.step = ORR_NOT_FOUND;
    gtk_widget_queue_resize(GTK_WIDGET(self));
}

static void describe(OrrPlotView *self)
{
    g_autofree char *table = orr_account_dup_table(get_account(self), self->options.all_rows);

    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   self->options.kind == ORR_PLOT_TABLE ? _("Trace table")
                                                                        : _("Sequence chart"),
                                   GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, table, -1);
}

static void lay_out(OrrPlotView *self, OrrZoomRange zooms)
{
    drop_plot(self);
    self->plot = orr_plot_new_for_screen(get_account(self), &self->options, zooms, &self->zoom);
    self->size = (GtkRequisition){(int)(self->plot->size.width * self->zoom),
                                  (int)(self->plot->size.height * self->zoom)};
}

int orr_plot_view_fit(OrrPlotView *self, OrrPlotKind kind, OrrSize room, int to_spare)
{
    gboolean presenting = orr_session_get_presenting(orr_debugger_get_session(self->debugger));

    if (!self->plot || kind != self->options.kind || presenting != self->presenting ||
        room.width != self->options.room.width || room.height != self->options.room.height) {
        self->options.kind = kind;
        self->options.room = room;
        self->presenting = presenting;
        lay_out(self, presenting ? ORR_PLOT_ZOOMS_PRESENTED : ORR_PLOT_ZOOMS_SHARING);
        self->sharing = !presenting && self->size.height + to_spare <= room.height;
        if (!presenting && !self->sharing)
            lay_out(self, ORR_PLOT_ZOOMS_ALONE);
        describe(self);
    }
    return self->sharing ? self->size.height : 0;
}

static void reveal(gpointer data)
{
    OrrPlotView *self = data;

    self->reveal_source = 0;
    if (!self->plot || !orr_debugger_has_trace(self->debugger))
        return;

    GtkScrollable *port = GTK_SCROLLABLE(gtk_widget_get_parent(GTK_WIDGET(self)));
    OrrCursor cursor = get_cursor(self);
    const OrrMessage *blamed = get_account(self)->blamed;

    if (blamed && !cursor.message && cursor.row == ORR_NOT_FOUND &&
        cursor.step == blamed->fact.step)
        cursor.message = blamed;

    OrrRect box = orr_plot_find_box(self->plot, cursor);

    if (orr_rect_is_none(box) ||
        (cursor.step == self->revealed.step && cursor.row == self->revealed.row))
        return;
    self->revealed = cursor;
    box = orr_rect_grow(box, REVEAL_MARGIN);
    if (self->options.kind == ORR_PLOT_TABLE || cursor.row != ORR_NOT_FOUND || cursor.message)
        gtk_adjustment_clamp_page(gtk_scrollable_get_hadjustment(port), box.x * self->zoom,
                                  (box.x + box.width) * self->zoom);
    gtk_adjustment_clamp_page(gtk_scrollable_get_vadjustment(port), box.y * self->zoom,
                              (box.y + box.height) * self->zoom);
}

/* A scroller that moves while sizes are being given out is left without its own, and stays blank.
 */
void orr_plot_view_reveal(OrrPlotView *self)
{
    if (!self->reveal_source)
        self->reveal_source = g_idle_add_once(reveal, self);
}

static const OrrSpot *find_spot(OrrPlotView *self, double x, double y)
{
    return self->plot ? orr_plot_find_spot(self->plot, (OrrPoint){x / self->zoom, y / self->zoom})
                      : NULL;
}

static void toggle_rows(OrrPlotView *self)
{
    self->options.all_rows = !self->options.all_rows;
    self->options.all_steps = FALSE;
    drop_plot(self);
}

static void on_pressed(OrrPlotView *self, int n_presses, double x, double y)
{
    const OrrSpot *spot = find_spot(self, x, y);

    gtk_widget_grab_focus(GTK_WIDGET(self));
    if (!spot) {
        orr_debugger_dismiss(self->debugger);
    } else if (spot->kind == ORR_SPOT_REST) {
        toggle_rows(self);
    } else if (spot->kind == ORR_SPOT_FOLD && !self->options.all_steps) {
        self->options.all_steps = TRUE;
        drop_plot(self);
    } else {
        orr_debugger_point(self->debugger, spot->cursor);
    }
}

static void on_motion(OrrPlotView *self, double x, double y)
{
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self), find_spot(self, x, y) ? "pointer" : NULL);
}

/* Left and Right go through the evidence, as elsewhere, until something has been pointed at. */
static gboolean on_key(OrrPlotView *self, guint key, guint code, GdkModifierType modifiers)
{
    int across = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
    int down = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);
    gboolean table = self->options.kind == ORR_PLOT_TABLE;

    if (!self->plot || (modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK)))
        return FALSE;
    if (key == GDK_KEY_Return) {
        toggle_rows(self);
        return TRUE;
    }
    if (!down && (!across || !orr_player_is_pointing(orr_debugger_get_player(self->debugger))))
        return FALSE;
    orr_debugger_point(self->debugger,
                       orr_plot_move_cursor(self->plot, get_cursor(self), table ? across : down,
                                            table ? down : across));
    return TRUE;
}

static void on_loaded(OrrPlotView *self)
{
    self->options.all_rows = self->options.all_steps = FALSE;
    drop_plot(self);
}

static void orr_plot_view_measure(GtkWidget *widget, GtkOrientation orientation, int for_size,
                                  int *minimum, int *natural, int *minimum_baseline,
                                  int *natural_baseline)
{
    GtkRequisition size = ORR_PLOT_VIEW(widget)->size;

    *minimum = *natural = orientation == GTK_ORIENTATION_HORIZONTAL ? size.width : size.height;
}

static void paint_head(OrrPlotView *self, cairo_t *cr, double top)
{
    OrrRect head = {0, 0, self->plot->size.width, self->plot->head_height};

    cairo_translate(cr, 0, top);
    cairo_rectangle(cr, head.x, head.y, head.width, head.height);
    cairo_clip(cr);

    g_autoptr(OrrPen) pen = orr_pen_new_cairo(cr);
    orr_pen_add_box(pen, head, 0);
    orr_pen_fill(pen, orr_style_get_palette()->background);
    orr_plot_paint(self->plot, pen, orr_style_get_palette(), NULL);
}

/* Only what the scroller shows is painted, so each scroll paints anew. */
static void orr_plot_view_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    OrrPlotView *self = ORR_PLOT_VIEW(widget);
    graphene_rect_t visible;

    if (!self->plot || !gtk_widget_compute_bounds(gtk_widget_get_parent(widget), widget, &visible))
        return;

    cairo_t *cr = gtk_snapshot_append_cairo(snapshot, &visible);
    OrrCursor cursor = get_cursor(self);

    cairo_scale(cr, self->zoom, self->zoom);
    OrrPen *pen = orr_pen_new_cairo(cr);
    orr_plot_paint(self->plot, pen, orr_style_get_palette(), &cursor);
    orr_pen_free(pen);
    if (visible.origin.y > 0 && self->plot->head_height > 0)
        paint_head(self, cr, visible.origin.y / self->zoom);
    cairo_destroy(cr);
}

static void orr_plot_view_dispose(GObject *object)
{
    g_clear_handle_id(&ORR_PLOT_VIEW(object)->reveal_source, g_source_remove);
    g_clear_pointer(&ORR_PLOT_VIEW(object)->plot, orr_plot_free);
    G_OBJECT_CLASS(orr_plot_view_parent_class)->dispose(object);
}

static void orr_plot_view_class_init(OrrPlotViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = orr_plot_view_dispose;
    widget_class->measure = orr_plot_view_measure;
    widget_class->snapshot = orr_plot_view_snapshot;
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void orr_plot_view_init(OrrPlotView *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    GtkEventController *click = GTK_EVENT_CONTROLLER(gtk_gesture_click_new());
    GtkEventController *motion = gtk_event_controller_motion_new();
    GtkEventController *keys = gtk_event_controller_key_new();

    self->options.clickable = TRUE;
    gtk_widget_set_focusable(widget, TRUE);
    gtk_widget_set_halign(widget, GTK_ALIGN_CENTER);
    gtk_widget_set_valign(widget, GTK_ALIGN_CENTER);
    g_signal_connect_swapped(click, "pressed", G_CALLBACK(on_pressed), self);
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(on_motion), self);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
    gtk_widget_add_controller(widget, click);
    gtk_widget_add_controller(widget, motion);
    gtk_widget_add_controller(widget, keys);
    g_signal_connect_object(adw_style_manager_get_default(), "notify",
                            G_CALLBACK(gtk_widget_queue_draw), self, G_CONNECT_SWAPPED);
}

GtkWidget *orr_plot_view_new(OrrDebugger *debugger)
{
    OrrPlotView *self = g_object_new(ORR_TYPE_PLOT_VIEW, NULL);

    self->debugger = debugger;
    orr_debugger_watch(debugger, self, G_CALLBACK(on_loaded), G_CALLBACK(gtk_widget_queue_draw));
    return GTK_WIDGET(self);
}
