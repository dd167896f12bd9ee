#include "ui/window/window-private.h"

#include "ui/debugger/check-view.h"
#include "ui/editor/draw-view.h"
#include "ui/session/settings.h"
#include "ui/simulator/simulate-view.h"
#include "ui/window/examples.h"
#include "ui/window/fitter.h"
#include "ui/window/recent.h"
#include "ui/window/welcome.h"

#include <glib/gi18n.h>

G_DEFINE_FINAL_TYPE(OrrWindow, orr_window, ADW_TYPE_APPLICATION_WINDOW)

static void add_views(OrrWindow *self)
{
    gtk_stack_add_titled(self->views, orr_draw_view_new(self->session), "draw", _("Draw"));
    gtk_stack_add_titled(self->views, orr_check_view_new(self->session), "check", _("Check"));
    gtk_stack_add_titled(self->views, orr_simulate_view_new(self->session), "simulate",
                         _("Simulate"));
}

static void show_view(OrrWindow *self, const char *name)
{
    if (!g_str_equal(name, "check"))
        orr_session_set_presenting(self->session, FALSE);
    gtk_stack_set_visible_child_name(self->views, name);
}

gboolean orr_window_is_blank(OrrWindow *self)
{
    const OrrHistory *history = orr_session_get_history(self->session);

    return !self->origin.file && !self->origin.name && !self->saving &&
           !orr_history_is_open(history) && !orr_history_is_modified(history) &&
           !orr_history_get_undo_label(history) && !orr_history_get_redo_label(history);
}

static void update_title(OrrWindow *self)
{
    g_autofree char *name = orr_origin_dup_title(&self->origin);
    g_autofree char *place = self->origin.file ? g_file_get_parse_name(self->origin.file) : NULL;
    g_autofree char *marked =
        g_strconcat(orr_session_is_modified(self->session) ? "• " : "", name, NULL);
    /* Translators: a window's title; %s is the document's name. */
    g_autofree char *title = g_strdup_printf(_("%s — Orrery"), marked);

    if (g_strcmp0(title, gtk_window_get_title(GTK_WINDOW(self))) != 0) {
        gtk_label_set_text(self->title, marked);
        gtk_window_set_title(GTK_WINDOW(self), title);
    }
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->title), place ? place : _("Not saved in a file"));
}

static void set_enabled(OrrWindow *self, const char *name, gboolean enabled)
{
    GAction *action = g_action_map_lookup_action(G_ACTION_MAP(self), name);

    g_simple_action_set_enabled(G_SIMPLE_ACTION(action), enabled);
}

static void update_history(OrrWindow *self)
{
    const OrrHistory *history = orr_session_get_history(self->session);
    const char *undo = orr_history_get_undo_label(history);
    const char *redo = orr_history_get_redo_label(history);
    /* Translators: %s names an edit, such as "Move". */
    g_autofree char *undo_tip = undo ? g_strdup_printf(_("Undo: %s"), undo) : NULL;
    /* Translators: %s names an edit, such as "Move". */
    g_autofree char *redo_tip = redo ? g_strdup_printf(_("Redo: %s"), redo) : NULL;

    set_enabled(self, "undo", undo || orr_history_is_open(history));
    set_enabled(self, "redo", redo != NULL);
    gtk_widget_set_tooltip_text(self->undo, undo ? undo_tip : _("Undo"));
    gtk_widget_set_tooltip_text(self->redo, redo ? redo_tip : _("Redo"));
}

void orr_window_update(OrrWindow *self)
{
    gboolean drawing = g_strcmp0(gtk_stack_get_visible_child_name(self->views), "draw") == 0;

    update_title(self);
    update_history(self);
    gtk_widget_set_visible(self->welcome,
                           drawing && orr_window_is_blank(self) && self->readings->len == 0);
}

static void on_presenting_changed(OrrWindow *self)
{
    gboolean presenting = orr_session_get_presenting(self->session);

    gtk_widget_set_visible(self->header, !presenting);
    gtk_widget_set_visible(GTK_WIDGET(self->notices), !presenting);
    if (presenting) {
        self->was_fullscreen = gtk_window_is_fullscreen(GTK_WINDOW(self));
        show_view(self, "check");
        gtk_window_fullscreen(GTK_WINDOW(self));
    } else if (!self->was_fullscreen) {
        gtk_window_unfullscreen(GTK_WINDOW(self));
    }
}

static void on_reveal_requested(OrrWindow *self)
{
    show_view(self, "draw");
}

static void on_check_requested(OrrWindow *self)
{
    show_view(self, "check");
}

static void on_simulate_requested(OrrWindow *self)
{
    show_view(self, "simulate");
}

static void on_view_changed(OrrWindow *self)
{
    /* The new view is mapped by now, and may have a message of its own. */
    orr_toast_dismiss_seen(self->toast);
    /* Accepting a kept formula asks for its check, which must not turn the user back. */
    g_signal_handlers_block_by_func(self->session, on_check_requested, self);
    orr_session_flush(self->session);
    g_signal_handlers_unblock_by_func(self->session, on_check_requested, self);
    orr_window_update(self);
    gtk_widget_grab_focus(gtk_stack_get_visible_child(self->views));
}

static void on_toast_requested(OrrWindow *self, const char *text)
{
    orr_toast_show(self->toast, text);
}

static void on_recent_changed(OrrWindow *self)
{
    orr_recent_fill_menu(self->recent_menu);
}

static void activate_undo(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    orr_session_undo(ORR_WINDOW(self)->session);
}

static void activate_redo(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    orr_session_redo(ORR_WINDOW(self)->session);
}

static void activate_view(GSimpleAction *action, GVariant *name, gpointer self)
{
    show_view(self, g_variant_get_string(name, NULL));
}

static void activate_present(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    OrrSession *session = ORR_WINDOW(self)->session;

    orr_session_set_presenting(session, !orr_session_get_presenting(session));
}

static gboolean stop_presenting(GtkWidget *widget, GVariant *arguments, gpointer data)
{
    OrrSession *session = ORR_WINDOW(widget)->session;
    gboolean presenting = orr_session_get_presenting(session);

    orr_session_set_presenting(session, FALSE);
    return presenting;
}

/* On X11, a wish to be maximized that comes before the window is on the screen is lost. */
static void maximize_once(GtkWindow *window)
{
    g_signal_handlers_disconnect_by_func(window, maximize_once, NULL);
    gtk_window_maximize(window);
}

static void restore_size(OrrWindow *self)
{
    int width, height;

    g_settings_get(orr_settings_get(), "window-size", "(ii)", &width, &height);
    gtk_window_set_default_size(GTK_WINDOW(self), MAX(width, 1), MAX(height, 1));
    if (g_settings_get_boolean(orr_settings_get(), "window-maximized"))
        g_signal_connect_after(self, "map", G_CALLBACK(maximize_once), NULL);
}

static gboolean remember_size(GtkWindow *window)
{
    int width, height;

    gtk_window_get_default_size(window, &width, &height);
    if (!gtk_window_is_fullscreen(window)) {
        g_settings_set(orr_settings_get(), "window-size", "(ii)", width, height);
        g_settings_set_boolean(orr_settings_get(), "window-maximized",
                               gtk_window_is_maximized(window));
    }
    return GDK_EVENT_PROPAGATE;
}

void orr_window_warn(OrrWindow *self, const char *text)
{
    orr_notices_show(self->notices, "warning", text, NULL);
}

void orr_window_abandon(OrrWindow *self)
{
    orr_session_flush(self->session);
    /* Nobody will see how a save under way ends. */
    if (self->saving)
        orr_session_set_saved(self->session, NULL);
    orr_draft_write_now(self->draft);
    g_clear_pointer(&self->draft, orr_draft_free);
    gtk_window_destroy(GTK_WINDOW(self));
}

static void orr_window_dispose(GObject *object)
{
    OrrWindow *self = ORR_WINDOW(object);

    if (self->readings) {
        g_signal_handlers_disconnect_by_data(self->session, self);
        g_signal_handlers_disconnect_by_data(self->views, self);
    }
    g_clear_pointer(&self->readings, g_ptr_array_unref);
    g_clear_pointer(&self->draft, orr_draft_free);
    orr_window_stop_watching(self);
    orr_window_drop_saving(self);
    G_OBJECT_CLASS(orr_window_parent_class)->dispose(object);
}

static void orr_window_finalize(GObject *object)
{
    OrrWindow *self = ORR_WINDOW(object);

    g_object_unref(self->session);
    orr_origin_clear(&self->origin);
    g_clear_pointer(&self->file_remarks, g_ptr_array_unref);
    G_OBJECT_CLASS(orr_window_parent_class)->finalize(object);
}

static void orr_window_class_init(OrrWindowClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = orr_window_dispose;
    G_OBJECT_CLASS(klass)->finalize = orr_window_finalize;

    g_type_ensure(ORR_TYPE_FITTER);
    g_type_ensure(ORR_TYPE_NOTICES);
    g_type_ensure(ORR_TYPE_TOAST);
    g_type_ensure(ORR_TYPE_WELCOME);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/orrery/Orrery/ui/window/window.ui");
    gtk_widget_class_bind_template_child(widget_class, OrrWindow, header);
    gtk_widget_class_bind_template_child(widget_class, OrrWindow, title);
    gtk_widget_class_bind_template_child(widget_class, OrrWindow, undo);
    gtk_widget_class_bind_template_child(widget_class, OrrWindow, redo);
    gtk_widget_class_bind_template_child(widget_class, OrrWindow, recent_menu);
    gtk_widget_class_bind_template_child(widget_class, OrrWindow, examples_menu);
    gtk_widget_class_bind_template_child(widget_class, OrrWindow, notices);
    gtk_widget_class_bind_template_child(widget_class, OrrWindow, toast);
    gtk_widget_class_bind_template_child(widget_class, OrrWindow, views);
    gtk_widget_class_bind_template_child(widget_class, OrrWindow, welcome);

    /* Unlike the application's accelerators, these leave a text field its own use of the keys. */
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_z, GDK_CONTROL_MASK, "win.undo",
                                        NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_z, GDK_CONTROL_MASK | GDK_SHIFT_MASK,
                                        "win.redo", NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_y, GDK_CONTROL_MASK, "win.redo",
                                        NULL);
    gtk_widget_class_add_binding(widget_class, GDK_KEY_Escape, 0, stop_presenting, NULL);
}

static void follow_session(OrrWindow *self)
{
    static const struct {
        const char *signal;
        GCallback handler;
    } handlers[] = {
        {"changed", G_CALLBACK(orr_window_update)},
        {"notify::modified", G_CALLBACK(orr_window_update)},
        {"notify::presenting", G_CALLBACK(on_presenting_changed)},
        {"reveal-requested", G_CALLBACK(on_reveal_requested)},
        {"check-requested", G_CALLBACK(on_check_requested)},
        {"toast-requested", G_CALLBACK(on_toast_requested)},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(handlers); i++)
        g_signal_connect_swapped(self->session, handlers[i].signal, handlers[i].handler, self);
    g_signal_connect_object(self->session, "simulate-requested", G_CALLBACK(on_simulate_requested),
                            self, G_CONNECT_SWAPPED | G_CONNECT_AFTER);
}

static void orr_window_init(OrrWindow *self)
{
    static const GActionEntry actions[] = {
        {"undo", activate_undo},
        {"redo", activate_redo},
        {"view", activate_view, "s"},
        {"present", activate_present},
    };

    gtk_widget_init_template(GTK_WIDGET(self));
    g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
    g_signal_connect(self, "close-request", G_CALLBACK(remember_size), NULL);
    self->session = orr_session_new();
    self->draft = orr_draft_new(self->session, &self->origin);
    orr_window_init_reading(self);
    orr_window_init_opening(self);
    orr_window_init_recovery(self);
    orr_window_init_saving(self);
    orr_window_init_watching(self);
    orr_window_init_exporting(self);

    /* Before the views do, so that each is on show when a request reaches it. */
    follow_session(self);
    add_views(self);
    g_signal_connect_swapped(self->views, "notify::visible-child", G_CALLBACK(on_view_changed),
                             self);

    g_signal_connect_object(orr_settings_get(), "changed::recent-files",
                            G_CALLBACK(on_recent_changed), self, G_CONNECT_SWAPPED);
    on_recent_changed(self);
    orr_examples_fill_menu(self->examples_menu);
    restore_size(self);
    orr_window_update(self);
}

OrrWindow *orr_window_new(GtkApplication *application)
{
    OrrWindow *self = g_object_new(ORR_TYPE_WINDOW, "application", application, NULL);
    g_autoptr(GtkWindowGroup) group = gtk_window_group_new();

    /* A dialog then blocks only the window that it belongs to. */
    gtk_window_group_add_window(group, GTK_WINDOW(self));
    gtk_widget_grab_focus(gtk_stack_get_visible_child(self->views));
    return self;
}

OrrSession *orr_window_get_session(OrrWindow *self)
{
    return self->session;
}
