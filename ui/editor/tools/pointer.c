#include "ui/editor/tools/pointer.h"

#include "core/diagram/walk.h"
#include "ui/canvas/clicks.h"
#include "ui/editor/tools/tool.h"

/* In pixels. A press that strays less than this is a click. */
#define DRAG_THRESHOLD 5.0

/* The most that a drag beyond the edge pans in one frame. */
#define MAX_EDGE_PAN 18.0

enum {
    LIGHT_DELAY_MS = 300
};

struct _OrrPointer {
    GObject parent_instance;
    const OrrEditor *editor;
    const OrrTool *tool; /* for the present press, if it can become a drag */
    gboolean dragging;
    OrrDrag drag;
    OrrClicks clicks;
    OrrPoint pressed; /* this and the next are widget points */
    OrrPoint place;
    guint tick;
    char *signal; /* that is pointed at */
    guint light_source;
};

G_DEFINE_FINAL_TYPE(OrrPointer, orr_pointer, G_TYPE_OBJECT)

static guint menu_requested_signal;

static OrrPoint get_point(const OrrPointer *self)
{
    return orr_canvas_from_widget(ORR_CANVAS(self->editor->board), self->place);
}

static GdkModifierType get_held(gpointer controller)
{
    return gtk_event_controller_get_current_event_state(controller);
}

static gboolean is_adding(GdkModifierType held)
{
    return (held & (GDK_SHIFT_MASK | GDK_CONTROL_MASK)) != 0;
}

gboolean orr_pointer_is_dragging(OrrPointer *self)
{
    return self->dragging;
}

/* Hovering */

static void light_signal(gpointer data)
{
    OrrPointer *self = data;

    self->light_source = 0;
    orr_board_light_signal(self->editor->board, self->signal);
}

static void point_at_signal(OrrPointer *self, const char *signal)
{
    if (g_strcmp0(signal, self->signal) == 0)
        return;
    if (self->signal)
        orr_board_light_signal(self->editor->board, NULL);
    g_clear_handle_id(&self->light_source, g_source_remove);
    g_free(self->signal);
    self->signal = g_strdup(signal);
    if (signal)
        self->light_source = g_timeout_add_once(LIGHT_DELAY_MS, light_signal, self);
}

static const OrrTool *choose_tool(OrrHandleKind handle, OrrPart part)
{
    static const OrrTool *const by_handle[] = {
        [ORR_HANDLE_CONNECT] = &orr_connect_tool,
        [ORR_HANDLE_START] = &orr_reconnect_tool,
        [ORR_HANDLE_MIDDLE] = &orr_bend_tool,
        [ORR_HANDLE_END] = &orr_reconnect_tool,
    };
    static const OrrTool *const by_part[] = {
        [ORR_PART_NONE] = &orr_band_tool,   [ORR_PART_FRAME] = &orr_band_tool,
        [ORR_PART_TITLE] = &orr_move_tool,  [ORR_PART_STATE] = &orr_move_tool,
        [ORR_PART_RIM] = &orr_connect_tool, [ORR_PART_ARC] = &orr_bend_tool,
        [ORR_PART_LABEL] = &orr_label_tool, [ORR_PART_IMPLIED_EAR] = NULL,
        [ORR_PART_NOTE] = &orr_move_tool,
    };

    /* A label lies close by the middle handle, and is the only way to take hold of itself. */
    if (handle == ORR_HANDLE_NONE || part == ORR_PART_LABEL)
        return by_part[part];
    return by_handle[handle];
}

static const char *choose_cursor(const OrrTool *tool)
{
    if (tool == &orr_band_tool)
        return NULL;
    return tool && !tool->begin ? tool->cursor : "pointer";
}

static void on_motion(OrrPointer *self, double x, double y, GtkEventController *controller)
{
    OrrBoard *board = self->editor->board;
    OrrPoint point = orr_canvas_from_widget(ORR_CANVAS(board), (OrrPoint){x, y});
    g_autofree char *signal = NULL;
    OrrHit hit;

    if (self->dragging || (get_held(controller) & GDK_BUTTON2_MASK))
        return;
    orr_board_set_pointer(board, &point);
    hit = orr_board_hit(board, point);
    signal = orr_hit_dup_signal(&hit, point);
    point_at_signal(self, signal);
    gtk_widget_set_cursor_from_name(
        GTK_WIDGET(board),
        choose_cursor(choose_tool(orr_board_find_handle(board, point).kind, hit.part)));
}

static void on_leave(OrrPointer *self)
{
    orr_board_set_pointer(self->editor->board, NULL);
    point_at_signal(self, NULL);
}

/* Dragging */

static double measure_overshoot(double place, double length)
{
    return CLAMP((CLAMP(place, 0, length) - place) / 3, -MAX_EDGE_PAN, MAX_EDGE_PAN);
}

static gboolean pan_at_edge(GtkWidget *board, GdkFrameClock *clock, gpointer data)
{
    OrrPointer *self = data;
    OrrPoint step = {round(measure_overshoot(self->place.x, gtk_widget_get_width(board))),
                     round(measure_overshoot(self->place.y, gtk_widget_get_height(board)))};

    if (step.x != 0 || step.y != 0) {
        orr_canvas_pan(ORR_CANVAS(board), step);
        self->tool->update(&self->drag, get_point(self));
    }
    return G_SOURCE_CONTINUE;
}

static void start_drag(OrrPointer *self)
{
    OrrSession *session = self->editor->session;
    GtkWidget *board = GTK_WIDGET(self->editor->board);

    if (self->tool != &orr_band_tool && !orr_session_is_selected(session, self->drag.id))
        orr_editor_select(self->editor, self->drag.id);
    self->drag.selection = g_array_copy((GArray *)orr_session_get_selection(session));
    self->drag.base = orr_document_copy(orr_session_get_document(session));
    if (self->tool->begin)
        self->tool->begin(&self->drag);
    self->dragging = TRUE;
    self->tick = gtk_widget_add_tick_callback(board, pan_at_edge, self, NULL);
    orr_board_set_sketch(self->editor->board, &(OrrOverlay){0});
    gtk_widget_set_cursor_from_name(board, self->tool->cursor);
}

static void clear_drag(OrrDrag *drag)
{
    g_clear_pointer(&drag->selection, g_array_unref);
    g_clear_pointer(&drag->base, orr_document_free);
}

typedef enum {
    ENDING_DROP,
    ENDING_INTERRUPT, /* keeps what has been done so far */
    ENDING_CANCEL,
} Ending;

static void stop_drag(OrrPointer *self, Ending ending)
{
    const OrrTool *tool = g_steal_pointer(&self->tool);
    OrrSession *session = self->editor->session;
    const GArray *selection = self->drag.selection;

    if (self->dragging) {
        self->dragging = FALSE;
        gtk_widget_remove_tick_callback(GTK_WIDGET(self->editor->board), self->tick);
        gtk_widget_set_cursor(GTK_WIDGET(self->editor->board), NULL);
        orr_board_set_sketch(self->editor->board, NULL);
        orr_board_set_pointer(self->editor->board, NULL);
        if (ending == ENDING_DROP && tool->end)
            tool->end(&self->drag, get_point(self));
        if (ending == ENDING_CANCEL) {
            orr_session_cancel(session);
            orr_session_select(session, (const OrrId *)selection->data, selection->len);
        } else if (!orr_inline_entry_is_busy(self->editor->inline_entry)) {
            orr_board_commit(self->editor->board);
        }
    }
    clear_drag(&self->drag);
}

static void on_drag_update(OrrPointer *self, double dx, double dy, GtkGesture *gesture)
{
    self->place = orr_point_add(self->pressed, (OrrPoint){dx, dy});
    self->drag.held = get_held(gesture);
    if (self->tool && !self->dragging && hypot(dx, dy) >= DRAG_THRESHOLD)
        start_drag(self);
    if (self->tool && self->dragging)
        self->tool->update(&self->drag, get_point(self));
}

/* A click within a larger selection narrows it; a drag there would have moved all of it. */
static void on_drag_end(OrrPointer *self)
{
    if (self->tool && !self->dragging && !is_adding(self->drag.held))
        orr_editor_select(self->editor, self->drag.id);

    gboolean carried = self->dragging && self->tool == &orr_move_tool;
    stop_drag(self, ENDING_DROP);
    if (carried)
        orr_editor_reveal_if_hidden(self->editor, orr_session_get_selection(self->editor->session));
}

static void on_drag_cancel(OrrPointer *self)
{
    stop_drag(self, ENDING_CANCEL);
}

static void on_flush(OrrPointer *self)
{
    if (self->dragging)
        stop_drag(self, ENDING_INTERRUPT);
}

/* A tool's figures and gesture do not survive changes that the tool did not make. */
static void on_changed(OrrPointer *self)
{
    if (self->tool && !orr_session_get_gesture(self->editor->session))
        stop_drag(self, ENDING_INTERRUPT);
}

static gboolean on_key(OrrPointer *self, guint key)
{
    if (!self->dragging)
        return GDK_EVENT_PROPAGATE;
    if (key == GDK_KEY_Escape)
        stop_drag(self, ENDING_CANCEL);
    return GDK_EVENT_STOP;
}

/* Pressing */

static void toggle_selected(const OrrEditor *editor, OrrId id)
{
    const GArray *selection = orr_session_get_selection(editor->session);
    g_autoptr(GArray) ids = g_array_new(FALSE, FALSE, sizeof(OrrId));

    for (guint i = 0; i < selection->len; i++)
        if (g_array_index(selection, OrrId, i) != id)
            g_array_append_val(ids, g_array_index(selection, OrrId, i));
    if (ids->len == selection->len)
        g_array_append_val(ids, id);
    orr_session_select(editor->session, (const OrrId *)ids->data, ids->len);
}

static void press_once(OrrPointer *self, OrrHit hit, GdkModifierType held)
{
    const OrrEditor *editor = self->editor;
    OrrHandle handle = orr_board_find_handle(editor->board, get_point(self));
    const OrrTool *tool = choose_tool(handle.kind, hit.part);
    OrrId id = tool == &orr_band_tool                      ? ORR_NO_ID
               : handle.kind && hit.part != ORR_PART_LABEL ? handle.id
                                                           : hit.id;

    if (id != ORR_NO_ID && is_adding(held))
        toggle_selected(editor, id);
    else if (id != ORR_NO_ID && !orr_session_is_selected(editor->session, id))
        orr_editor_select(editor, id);
    self->tool = tool;
    self->drag = (OrrDrag){editor, id, handle.kind, get_point(self), held};
}

static void press_twice(const OrrEditor *editor, OrrHit hit, OrrPoint point)
{
    g_autofree char *signal = orr_hit_dup_signal(&hit, point);
    gboolean on_name =
        hit.part == ORR_PART_TITLE && orr_rect_contains(orr_rect_grow(hit.frame->title, 16), point);

    if (hit.part == ORR_PART_NONE || hit.part == ORR_PART_FRAME ||
        (hit.part == ORR_PART_TITLE && !on_name))
        orr_editor_add_state(editor, hit.id, point);
    else if (hit.part == ORR_PART_IMPLIED_EAR)
        orr_editor_add_arc(editor, hit.id, hit.id, "else");
    else if (hit.state && signal)
        orr_editor_retype_signals(editor, hit.id);
    else
        orr_editor_retype(editor, hit.id);
}

static OrrHit begin_press(OrrPointer *self, double x, double y)
{
    const OrrEditor *editor = self->editor;

    self->pressed = self->place = (OrrPoint){x, y};
    orr_session_flush(editor->session);
    gtk_widget_grab_focus(GTK_WIDGET(editor->board));
    orr_canvas_hold_view(ORR_CANVAS(editor->board));
    point_at_signal(self, NULL);
    return orr_board_hit(editor->board, get_point(self));
}

static void on_menu_press(OrrPointer *self, double x, double y)
{
    OrrHit hit = begin_press(self, x, y);
    OrrPoint point = get_point(self);

    self->tool = NULL;
    if (!orr_session_is_selected(self->editor->session, hit.id))
        orr_editor_select(self->editor, hit.id);
    g_signal_emit(self, menu_requested_signal, 0, &point);
}

static void on_press(OrrPointer *self, int n_presses, double x, double y, GtkGesture *gesture)
{
    if (orr_clicks_count(&self->clicks, gesture, (OrrPoint){x, y}) == 2 &&
        !is_adding(get_held(gesture))) {
        OrrHit hit = begin_press(self, x, y);

        self->tool = NULL;
        press_twice(self->editor, hit, get_point(self));
        gtk_event_controller_reset(GTK_EVENT_CONTROLLER(gesture));
    } else {
        press_once(self, begin_press(self, x, y), get_held(gesture));
    }
}

static void orr_pointer_finalize(GObject *object)
{
    OrrPointer *self = ORR_POINTER(object);

    g_clear_handle_id(&self->light_source, g_source_remove);
    clear_drag(&self->drag);
    g_free(self->signal);
    G_OBJECT_CLASS(orr_pointer_parent_class)->finalize(object);
}

static void orr_pointer_class_init(OrrPointerClass *class)
{
    G_OBJECT_CLASS(class)->finalize = orr_pointer_finalize;
    menu_requested_signal = g_signal_new("menu-requested", ORR_TYPE_POINTER, G_SIGNAL_RUN_LAST, 0,
                                         NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void orr_pointer_init(OrrPointer *self)
{
}

OrrPointer *orr_pointer_new(const OrrEditor *editor)
{
    OrrPointer *self = g_object_new(ORR_TYPE_POINTER, NULL);
    GtkWidget *board = GTK_WIDGET(editor->board);
    gpointer click = gtk_gesture_click_new(), drag = gtk_gesture_drag_new();
    gpointer keys = gtk_event_controller_key_new();
    gpointer motion = gtk_event_controller_motion_new();
    const gpointer controllers[] = {drag, click, keys, motion};

    self->editor = editor;
    orr_widget_add_menu_gestures(board, (OrrMenuWanted)on_menu_press, self);
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_object_connect(click, "swapped-object-signal::pressed", on_press, self, NULL);
    g_object_connect(keys, "swapped-object-signal::key-pressed", on_key, self, NULL);
    g_object_connect(drag, "swapped-object-signal::drag-update", on_drag_update, self,
                     "swapped-object-signal::drag-end", on_drag_end, self,
                     "swapped-object-signal::cancel", on_drag_cancel, self, NULL);
    g_object_connect(motion, "swapped-object-signal::motion", on_motion, self,
                     "swapped-object-signal::leave", on_leave, self, NULL);
    g_object_connect(editor->session, "swapped-object-signal::flush", on_flush, self,
                     "swapped-object-signal::changed", on_changed, self, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(controllers); i++)
        gtk_widget_add_controller(board, controllers[i]);
    return self;
}
