#include "ui/editor/draw-view.h"

#include "ui/canvas/zoom-bar.h"
#include "ui/editor/actions/commands.h"
#include "ui/editor/actions/context-menu.h"
#include "ui/editor/actions/keys.h"
#include "ui/editor/actions/select.h"
#include "ui/editor/actions/tidy.h"
#include "ui/editor/panes/declaration-list.h"
#include "ui/editor/panes/element-rows.h"
#include "ui/editor/panes/finder.h"
#include "ui/editor/panes/inspector.h"
#include "ui/editor/panes/problem-bar.h"
#include "ui/editor/panes/signal-list.h"
#include "ui/editor/tools/pointer.h"
#include "ui/properties/property-list.h"
#include "ui/properties/status-line.h"
#include "ui/session/settings.h"

enum {
    MAX_SHOWN_AUTOMATA = 7,
    /* In a narrower view, the inspector gives way to a drawing that opens below the next zoom. */
    ROOMY_WIDTH = 1200,
};

#define COMFORTABLE_ZOOM 0.75

struct _OrrDrawView {
    GtkBox parent_instance;
    OrrEditor editor;
    GSimpleActionGroup *actions;
    OrrPointer *pointer;
    OrrTidyActions *tidy_actions;
    OrrSelectActions *select_actions;
    guint refresh_source;
    gboolean names_outdated;
    gboolean room_judged;      /* for this document */
    gboolean inspector_chosen; /* whether the user has shown or hidden it */
    GtkBox *left_pane;
    GtkBox *sections;
    OrrRows *automata;
    OrrDeclarationList *declarations;
    OrrSignalList *signals;
    GtkOverlay *overlay;
    GtkBox *tools;
    GtkMenuButton *find_button;
    OrrFinder *finder;
    GtkWidget *tidy_button;
    GtkWidget *stop_button;
    GtkWidget *separator;
    OrrProblemBar *problem_bar;
    GtkWidget *right_pane;
    OrrInspector *inspector;
};

G_DEFINE_FINAL_TYPE(OrrDrawView, orr_draw_view, GTK_TYPE_BOX)

static void judge_room(OrrDrawView *self)
{
    OrrCanvas *board = ORR_CANVAS(self->editor.board);

    if (self->room_judged || gtk_widget_get_width(GTK_WIDGET(board)) == 0)
        return;
    self->room_judged = TRUE;
    if (!self->inspector_chosen && gtk_widget_get_width(GTK_WIDGET(self)) < ROOMY_WIDTH &&
        orr_canvas_get_zoom(board) < COMFORTABLE_ZOOM)
        gtk_widget_hide(self->right_pane);
}

/* The lists and the problems wait for a gesture to end, since it may yet be cancelled. */
static gboolean refresh(gpointer data)
{
    OrrDrawView *self = data;

    self->refresh_source = 0;
    judge_room(self);
    orr_inspector_update(self->inspector);
    if (orr_session_get_gesture(self->editor.session))
        return G_SOURCE_REMOVE;
    orr_element_rows_list_automata(self->automata, &self->editor);
    orr_problem_bar_update(self->problem_bar);
    if (self->names_outdated) {
        orr_declaration_list_update(self->declarations);
        orr_signal_list_update(self->signals);
    }
    self->names_outdated = FALSE;
    return G_SOURCE_REMOVE;
}

/* Actions follow at once, as the next key may need them; the panes follow before the next frame. */
static void queue_refresh(OrrDrawView *self)
{
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    orr_commands_update(G_ACTION_MAP(self->actions), &self->editor);
    if (!self->refresh_source)
        self->refresh_source = g_idle_add_full(G_PRIORITY_HIGH_IDLE, refresh, self, NULL);
}

static void list_automata(OrrDrawView *self)
{
    orr_element_rows_list_automata(self->automata, &self->editor);
}

static void on_changed(OrrDrawView *self)
{
    self->names_outdated = TRUE;
    if (!orr_pointer_is_dragging(self->pointer))
        queue_refresh(self);
}

static void on_replaced(OrrDrawView *self)
{
    self->room_judged = FALSE;
}

static void on_view_changed(OrrDrawView *self)
{
    if (!self->room_judged)
        queue_refresh(self);
}

static void on_reveal_requested(OrrDrawView *self, const GArray *ids)
{
    gtk_widget_grab_focus(GTK_WIDGET(self->editor.board));
    orr_editor_reveal(&self->editor, ids);
}

static void on_travelled(OrrDrawView *self, const GArray *ids)
{
    if (gtk_widget_get_mapped(GTK_WIDGET(self)))
        orr_editor_reveal_if_hidden(&self->editor, ids);
}

static void on_menu_requested(OrrDrawView *self, const OrrPoint *point)
{
    OrrPoint place = orr_canvas_to_widget(ORR_CANVAS(self->editor.board), *point);

    orr_context_menu_show(&self->editor, GTK_WIDGET(self->editor.board),
                          (OrrRect){place.x, place.y}, point);
}

static void show_menu(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    OrrDrawView *self = data;
    OrrHit hit = orr_editor_get_chosen(&self->editor);
    OrrRect visible = orr_canvas_get_visible(ORR_CANVAS(self->editor.board));
    OrrPoint point = orr_rect_centre(hit.part == ORR_PART_TITLE ? hit.frame->title : hit.bounds);

    if (hit.part == ORR_PART_NONE || !orr_rect_contains(visible, point))
        point = orr_rect_centre(visible);
    on_menu_requested(self, &point);
}

static void find(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    OrrDrawView *self = data;

    orr_session_flush(self->editor.session);
    gtk_menu_button_popup(self->find_button);
}

static void add_input(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    gtk_widget_activate_action(GTK_WIDGET(ORR_DRAW_VIEW(data)->signals), "signals.add-input", NULL);
}

static void next_problem(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    gtk_widget_activate_action(GTK_WIDGET(ORR_DRAW_VIEW(data)->problem_bar), "problems.next", NULL);
}

static void fix(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    gtk_widget_activate_action(GTK_WIDGET(ORR_DRAW_VIEW(data)->problem_bar), "problems.fix", "u",
                               0);
}

static void toggle_inspector(GSimpleAction *action, GVariant *parameter, gpointer data)
{
    OrrDrawView *self = data;

    orr_session_flush(self->editor.session);
    gtk_widget_grab_focus(GTK_WIDGET(self->editor.board));
    self->inspector_chosen = TRUE;
    gtk_widget_set_visible(self->right_pane, !gtk_widget_get_visible(self->right_pane));
}

static void add_actions(OrrDrawView *self)
{
    static const GActionEntry entries[] = {
        {"menu", show_menu},
        {"find", find},
        {"add-input", add_input},
        {"next-problem", next_problem},
        {"fix", fix},
        {"inspector", toggle_inspector},
    };
    GActionMap *map = G_ACTION_MAP(self->actions);
    GAction *stop;

    g_action_map_add_action_entries(map, entries, G_N_ELEMENTS(entries), self);
    orr_commands_add(map, &self->editor);
    orr_clipboard_commands_add(map, &self->editor);
    orr_move_commands_add(map, &self->editor);
    self->select_actions = orr_select_actions_new(&self->editor, map);
    self->tidy_actions = orr_tidy_actions_new(&self->editor, map);
    stop = g_action_map_lookup_action(map, "stop-tidying");
    g_object_bind_property(stop, "enabled", self->stop_button, "visible", G_BINDING_SYNC_CREATE);
    g_object_bind_property(stop, "enabled", self->tidy_button, "visible", G_BINDING_INVERT_BOOLEAN);
    gtk_widget_insert_action_group(GTK_WIDGET(self), "draw", G_ACTION_GROUP(self->actions));
    orr_keys_add(GTK_WIDGET(self), &self->editor);
}

static void add_panes(OrrDrawView *self)
{
    const OrrEditor *editor = &self->editor;
    GtkWidget *properties = orr_property_list_new(editor->session);

    gtk_box_append(self->sections, properties);
    gtk_box_append(self->left_pane, orr_status_line_new(editor->session));
    gtk_box_insert_child_after(self->tools, orr_zoom_bar_new(ORR_CANVAS(editor->board)),
                               self->separator);
    orr_rows_set_max_shown(self->automata, MAX_SHOWN_AUTOMATA);
    orr_element_rows_attach(self->automata, editor);
    g_signal_connect_swapped(self->automata, "turned", G_CALLBACK(list_automata), self);
    orr_declaration_list_attach(self->declarations, editor, G_ACTION_MAP(self->actions));
    orr_signal_list_attach(self->signals, editor);
    orr_inspector_attach(self->inspector, editor);
    orr_problem_bar_attach(self->problem_bar, editor, properties);
    orr_finder_attach(self->finder, editor);
    orr_settings_remember_pane(GTK_WIDGET(self->left_pane), "draw-lists", 260);
    orr_settings_remember_pane(self->right_pane, "draw-inspector", 260);
}

static gboolean orr_draw_view_grab_focus(GtkWidget *widget)
{
    return gtk_widget_grab_focus(GTK_WIDGET(ORR_DRAW_VIEW(widget)->editor.board));
}

static void orr_draw_view_dispose(GObject *object)
{
    OrrDrawView *self = ORR_DRAW_VIEW(object);

    g_signal_handlers_disconnect_by_data(self->editor.session, self);
    g_clear_handle_id(&self->refresh_source, g_source_remove);
    g_clear_object(&self->pointer);
    g_clear_object(&self->tidy_actions);
    g_clear_object(&self->select_actions);
    g_clear_object(&self->actions);
    G_OBJECT_CLASS(orr_draw_view_parent_class)->dispose(object);
}

static void orr_draw_view_finalize(GObject *object)
{
    g_object_unref(ORR_DRAW_VIEW(object)->editor.session);
    G_OBJECT_CLASS(orr_draw_view_parent_class)->finalize(object);
}

static void orr_draw_view_class_init(OrrDrawViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = orr_draw_view_dispose;
    G_OBJECT_CLASS(class)->finalize = orr_draw_view_finalize;
    widget_class->grab_focus = orr_draw_view_grab_focus;
    g_type_ensure(ORR_TYPE_DECLARATION_LIST);
    g_type_ensure(ORR_TYPE_FINDER);
    g_type_ensure(ORR_TYPE_INSPECTOR);
    g_type_ensure(ORR_TYPE_PROBLEM_BAR);
    g_type_ensure(ORR_TYPE_ROWS);
    g_type_ensure(ORR_TYPE_SIGNAL_LIST);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/orrery/Orrery/ui/editor/draw-view.ui");
    gtk_widget_class_bind_template_child(widget_class, OrrDrawView, left_pane);
    gtk_widget_class_bind_template_child(widget_class, OrrDrawView, sections);
    gtk_widget_class_bind_template_child(widget_class, OrrDrawView, automata);
    gtk_widget_class_bind_template_child(widget_class, OrrDrawView, declarations);
    gtk_widget_class_bind_template_child(widget_class, OrrDrawView, signals);
    gtk_widget_class_bind_template_child(widget_class, OrrDrawView, overlay);
    gtk_widget_class_bind_template_child(widget_class, OrrDrawView, tools);
    gtk_widget_class_bind_template_child(widget_class, OrrDrawView, find_button);
    gtk_widget_class_bind_template_child(widget_class, OrrDrawView, finder);
    gtk_widget_class_bind_template_child(widget_class, OrrDrawView, tidy_button);
    gtk_widget_class_bind_template_child(widget_class, OrrDrawView, stop_button);
    gtk_widget_class_bind_template_child(widget_class, OrrDrawView, separator);
    gtk_widget_class_bind_template_child(widget_class, OrrDrawView, problem_bar);
    gtk_widget_class_bind_template_child(widget_class, OrrDrawView, right_pane);
    gtk_widget_class_bind_template_child(widget_class, OrrDrawView, inspector);
}

static void orr_draw_view_init(OrrDrawView *self)
{
    self->actions = g_simple_action_group_new();
    self->names_outdated = TRUE;
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *orr_draw_view_new(OrrSession *session)
{
    OrrDrawView *self = g_object_new(ORR_TYPE_DRAW_VIEW, NULL);
    OrrEditor *editor = &self->editor;

    editor->session = g_object_ref(session);
    editor->board = orr_board_new(session);
    gtk_overlay_set_child(self->overlay, GTK_WIDGET(editor->board));
    editor->inline_entry = orr_inline_entry_new(session, editor->board, self->overlay);
    self->pointer = orr_pointer_new(editor);
    add_actions(self);
    add_panes(self);
    g_signal_connect(self, "map", G_CALLBACK(queue_refresh), NULL);
    g_signal_connect_swapped(self->pointer, "menu-requested", G_CALLBACK(on_menu_requested), self);
    g_signal_connect_object(editor->board, "view-changed", G_CALLBACK(on_view_changed), self,
                            G_CONNECT_SWAPPED);
    g_object_connect(
        session, "swapped-signal::changed", on_changed, self, "swapped-signal::replaced",
        on_replaced, self, "swapped-signal::selection-changed", queue_refresh, self,
        "swapped-signal::analysed", queue_refresh, self, "swapped-signal::travelled", on_travelled,
        self, "swapped-signal::reveal-requested", on_reveal_requested, self, NULL);
    return GTK_WIDGET(self);
}
