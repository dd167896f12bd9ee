#include "ui/session/settings.h"

#include "core/base/paths.h"

#include "config.h"

#define MEBIBYTE ((guint64)1 << 20)

/* Two panes of this width still leave some of a 1024-pixel screen between them. */
#define MAX_PANE_WIDTH 420

/* The schema beside the program comes before the desktop's, so that any prefix works. */
static GSettings *settings_new(void)
{
    g_autofree char *folder = orr_paths_dup(ORR_PLACE_SCHEMAS);
    g_autoptr(GSettingsSchemaSource) source = g_settings_schema_source_new_from_directory(
        folder, g_settings_schema_source_get_default(), FALSE, NULL);
    g_autoptr(GSettingsSchema) schema =
        source ? g_settings_schema_source_lookup(source, ORR_APP_ID, TRUE) : NULL;

    return schema ? g_settings_new_full(schema, NULL, NULL) : g_settings_new(ORR_APP_ID);
}

GSettings *orr_settings_get(void)
{
    static GSettings *settings;

    if (!settings)
        settings = settings_new();
    return settings;
}

OrrLimits orr_settings_get_limits(void)
{
    return (OrrLimits){
        .max_bytes = g_settings_get_uint(orr_settings_get(), "check-memory") * MEBIBYTE,
        .timeout = g_settings_get_uint(orr_settings_get(), "check-timeout"),
    };
}

typedef struct {
    const char *name;
    int least_width;
    gboolean dragged;
} Pane;

static void set_width(const char *pane, int width)
{
    g_autoptr(GVariant) widths = g_settings_get_value(orr_settings_get(), "pane-widths");
    GVariantBuilder builder;
    GVariantIter iter;
    const char *name;
    int other;

    g_variant_builder_init(&builder, G_VARIANT_TYPE("a{si}"));
    g_variant_iter_init(&iter, widths);
    while (g_variant_iter_next(&iter, "{&si}", &name, &other))
        if (!g_str_equal(name, pane))
            g_variant_builder_add(&builder, "{si}", name, other);
    g_variant_builder_add(&builder, "{si}", pane, width);
    g_settings_set_value(orr_settings_get(), "pane-widths", g_variant_builder_end(&builder));
}

static Pane *get_pane(GtkWidget *widget)
{
    return g_object_get_data(G_OBJECT(widget), "orr-pane");
}

static void on_handle_dragged(GtkWidget *widget)
{
    gtk_widget_set_size_request(widget, get_pane(widget)->least_width, -1);
    get_pane(widget)->dragged = TRUE;
}

static void on_pane_unmapped(GtkWidget *widget)
{
    const Pane *pane = get_pane(widget);
    int width = gtk_widget_get_allocated_width(widget);

    if (pane->dragged && width > 0)
        set_width(pane->name, width);
}

/* Until its handle is first dragged, a paned gives a child that does not resize its least width. So
 * the pane asks for the remembered width until then, which holds however the window is sized. */
void orr_settings_remember_pane(GtkWidget *widget, const char *name, int default_width)
{
    g_autoptr(GVariant) widths = g_settings_get_value(orr_settings_get(), "pane-widths");
    GtkPaned *paned = GTK_PANED(gtk_widget_get_parent(widget));
    Pane *pane = g_new0(Pane, 1);
    int width = default_width;

    gtk_paned_set_resize_start_child(paned, widget != gtk_paned_get_start_child(paned));
    gtk_paned_set_resize_end_child(paned, widget != gtk_paned_get_end_child(paned));
    pane->name = g_intern_string(name);
    gtk_widget_get_size_request(widget, &pane->least_width, NULL);
    g_object_set_data_full(G_OBJECT(widget), "orr-pane", pane, g_free);

    g_variant_lookup(widths, name, "i", &width);
    gtk_widget_set_size_request(widget, CLAMP(width, pane->least_width, MAX_PANE_WIDTH), -1);
    g_signal_connect_object(paned, "notify::position-set", G_CALLBACK(on_handle_dragged), widget,
                            G_CONNECT_SWAPPED);
    g_signal_connect(widget, "unmap", G_CALLBACK(on_pane_unmapped), NULL);
}
