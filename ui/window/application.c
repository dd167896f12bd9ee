#include "ui/window/application.h"

#include "core/layout/layout.h"
#include "ui/canvas/clicks.h"
#include "ui/help/manual.h"
#include "ui/window/preferences.h"
#include "ui/window/reading.h"

#include <glib-unix.h>
#include <glib/gi18n.h>
#include <gtksourceview/gtksource.h>

#include "config.h"

#define STYLES "/org/orrery/Orrery/styles/"

struct _OrrApplication {
    AdwApplication parent_instance;

    const char *const *paths;
    const OrrLaunch *launch;
};

G_DEFINE_FINAL_TYPE(OrrApplication, orr_application, ADW_TYPE_APPLICATION)

static void present_dialog(GtkApplication *self, gpointer dialog)
{
    gtk_window_set_transient_for(dialog, gtk_application_get_active_window(self));
    gtk_window_set_destroy_with_parent(dialog, TRUE);
    gtk_window_present(dialog);
}

static void activate_new(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    gtk_window_present(GTK_WINDOW(orr_window_new(self)));
}

static void activate_preferences(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    present_dialog(self, orr_preferences_new());
}

static void activate_shortcuts(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    g_autoptr(GtkBuilder) builder =
        gtk_builder_new_from_resource("/org/orrery/Orrery/ui/window/shortcuts.ui");

    present_dialog(self, gtk_builder_get_object(builder, "shortcuts"));
}

static void activate_help(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    orr_manual_show();
}

static void activate_about(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    present_dialog(
        self, g_object_new(ADW_TYPE_ABOUT_WINDOW, "application-name", "Orrery", "application-icon",
                           ORR_APP_ID, "version", ORR_VERSION, "license-type", GTK_LICENSE_GPL_3_0,
                           "comments",
                           _("Draw concurrent state machines, and watch their properties being "
                             "checked sphere by sphere."),
                           "translator-credits", _("translator-credits"), NULL));
}

/* Each window with changes asks for itself. */
static void activate_quit(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    g_autoptr(GList) windows = g_list_copy(gtk_application_get_windows(self));

    for (GList *l = windows; l; l = l->next)
        gtk_window_close(l->data);
}

/* Nobody may be there to answer a question, so unsaved work is left as drafts. */
static gboolean on_terminated(gpointer self)
{
    g_autoptr(GList) windows = g_list_copy(gtk_application_get_windows(self));

    for (GList *l = windows; l; l = l->next)
        orr_window_abandon(l->data);
    g_application_quit(self);
    return G_SOURCE_CONTINUE;
}

static gboolean show_warning(gpointer message)
{
    GtkWindow *window =
        gtk_application_get_active_window(GTK_APPLICATION(g_application_get_default()));

    if (ORR_IS_WINDOW(window))
        orr_window_warn(ORR_WINDOW(window), message);
    return G_SOURCE_REMOVE;
}

static void warn_from_any_thread(const char *message)
{
    g_idle_add_full(G_PRIORITY_DEFAULT_IDLE, show_warning, g_strdup(message), g_free);
}

static void load_style(const char *path)
{
    g_autoptr(GtkCssProvider) provider = gtk_css_provider_new();

    gtk_css_provider_load_from_resource(provider, path);
    gtk_style_context_add_provider_for_display(gdk_display_get_default(),
                                               GTK_STYLE_PROVIDER(provider),
                                               GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
}

static void load_styles(void)
{
    g_auto(GStrv) names = g_resources_enumerate_children(STYLES, 0, NULL);
    gboolean composited = gdk_display_is_composited(gdk_display_get_default());

    for (guint i = 0; names[i]; i++) {
        g_autofree char *path = g_strconcat(STYLES, names[i], NULL);

        if (!composited || !g_str_has_suffix(path, "uncomposited.css"))
            load_style(path);
    }
}

static void add_actions(GtkApplication *self)
{
    static const GActionEntry actions[] = {
        {"new", activate_new},
        {"preferences", activate_preferences},
        {"shortcuts", activate_shortcuts},
        {"help", activate_help},
        {"about", activate_about},
        {"quit", activate_quit},
    };
    static const struct {
        const char *action;
        const char *keys[2];
    } accelerators[] = {
        {"app.new", {"<Control>n"}},
        {"app.preferences", {"<Control>comma"}},
        {"app.shortcuts", {"<Control>question"}},
        {"app.help", {"F1"}},
        {"app.quit", {"<Control>q"}},
        {"window.close", {"<Control>w"}},
        {"win.open", {"<Control>o"}},
        {"win.add", {"<Control><Shift>o"}},
        {"win.save", {"<Control>s"}},
        {"win.save-as", {"<Control><Shift>s"}},
        {"win.export", {"<Control>e"}},
        {"win.view::draw", {"<Alt>1"}},
        {"win.view::check", {"<Alt>2"}},
        {"win.view::simulate", {"<Alt>3"}},
        {"win.present", {"F5"}},
    };

    g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
    for (gsize i = 0; i < G_N_ELEMENTS(accelerators); i++)
        gtk_application_set_accels_for_action(self, accelerators[i].action, accelerators[i].keys);
}

static void orr_application_startup(GApplication *application)
{
    static const int endings[] = {SIGHUP, SIGINT, SIGTERM};

    G_APPLICATION_CLASS(orr_application_parent_class)->startup(application);
    gtk_source_init();
    gtk_window_set_default_icon_name(ORR_APP_ID);
    load_styles();
    orr_clicks_guard_windows();
    orr_layout_set_warn(warn_from_any_thread);
    /* Without this, an older GTK may cut the dot off an i. */
    if (gtk_check_version(4, 12, 0))
        g_object_set(gtk_settings_get_default(), "gtk-hint-font-metrics", TRUE, NULL);
    orr_preferences_follow_color_scheme();
    add_actions(GTK_APPLICATION(application));
    for (gsize i = 0; i < G_N_ELEMENTS(endings); i++)
        g_unix_signal_add(endings[i], on_terminated, application);
    /* A write past the limit on file sizes must fail like any other, and not end the program. */
    signal(SIGXFSZ, SIG_IGN);
}

static void orr_application_activate(GApplication *application)
{
    OrrApplication *self = ORR_APPLICATION(application);
    OrrWindow *window = orr_window_new(GTK_APPLICATION(self));

    for (guint i = 0; self->paths && self->paths[i]; i++) {
        g_autoptr(GFile) file = orr_reading_dup_file(self->paths[i]);

        orr_window_open(window, file, self->launch);
    }
    orr_window_offer_drafts(window);
    gtk_window_present(GTK_WINDOW(window));
    if (!self->paths)
        orr_session_set_presenting(orr_window_get_session(window), self->launch->present);
}

static void orr_application_class_init(OrrApplicationClass *klass)
{
    G_APPLICATION_CLASS(klass)->startup = orr_application_startup;
    G_APPLICATION_CLASS(klass)->activate = orr_application_activate;
}

static void orr_application_init(OrrApplication *self)
{
}

OrrApplication *orr_application_new(const char *const *paths, const OrrLaunch *launch)
{
    OrrApplication *self = g_object_new(ORR_TYPE_APPLICATION, "application-id", ORR_APP_ID, "flags",
                                        G_APPLICATION_NON_UNIQUE, NULL);

    self->paths = paths;
    self->launch = launch;
    return self;
}
