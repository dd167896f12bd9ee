#include "ui/window/preferences.h"

#include "ui/session/settings.h"

#include <adwaita.h>

/* In the order of the choices in preferences.ui. */
static const struct {
    const char *name;
    AdwColorScheme scheme;
} schemes[] = {
    {"system", ADW_COLOR_SCHEME_DEFAULT},
    {"light", ADW_COLOR_SCHEME_FORCE_LIGHT},
    {"dark", ADW_COLOR_SCHEME_FORCE_DARK},
};

static guint get_scheme(void)
{
    g_autofree char *name = g_settings_get_string(orr_settings_get(), "color-scheme");

    for (guint i = 0; i < G_N_ELEMENTS(schemes); i++)
        if (g_str_equal(schemes[i].name, name))
            return i;
    return 0;
}

static void apply_scheme(void)
{
    adw_style_manager_set_color_scheme(adw_style_manager_get_default(),
                                       schemes[get_scheme()].scheme);
}

void orr_preferences_follow_color_scheme(void)
{
    g_signal_connect(orr_settings_get(), "changed::color-scheme", apply_scheme, NULL);
    apply_scheme();
}

static void on_scheme_selected(AdwComboRow *row)
{
    guint selected = adw_combo_row_get_selected(row);

    if (selected != GTK_INVALID_LIST_POSITION)
        g_settings_set_string(orr_settings_get(), "color-scheme", schemes[selected].name);
}

GtkWindow *orr_preferences_new(void)
{
    static const char *const numbers[] = {"check-timeout", "check-memory"};
    g_autoptr(GtkBuilder) builder =
        gtk_builder_new_from_resource("/org/orrery/Orrery/ui/window/preferences.ui");
    GObject *scheme = gtk_builder_get_object(builder, "color-scheme");

    adw_combo_row_set_selected(ADW_COMBO_ROW(scheme), get_scheme());
    g_signal_connect(scheme, "notify::selected", G_CALLBACK(on_scheme_selected), NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(numbers); i++)
        g_settings_bind(orr_settings_get(), numbers[i], gtk_builder_get_object(builder, numbers[i]),
                        "value", G_SETTINGS_BIND_DEFAULT);
    g_settings_bind(orr_settings_get(), "suggest-fixes",
                    gtk_builder_get_object(builder, "suggest-fixes"), "active",
                    G_SETTINGS_BIND_DEFAULT);
    return GTK_WINDOW(gtk_builder_get_object(builder, "preferences"));
}
