#include "ui/session/settings.h"

#include "core/base/paths.h"

#include "config.h"

#define MEBIBYTE ((guint64)1 << 20)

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
    char *name;
    int default_width;
    gboolean restored;
} Pane;

static void pane_free(gpointer data)
{
    Pane *pane = data;

    g_free(pane->name);
    g_free(pane);
}

static int get_width(const Pane *pane)
{
    g_autoptr(GVariant) widths = g_settings_get_value(orr_settings_get(), "pane-widths");
    int width = pane->default_width;

    g_variant_lookup(widths, pane->name, "i", &width);
    return width;
}

static void set_width(const Pane *pane, int width)
{
    g_autoptr(GVariant) widths = g_settings_get_value(orr_settings_get(), "pane-widths");
    GVariantBuilder builder;
    GVariantIter iter;
    const char *name;
    int other;

    g_variant_builder_init(&builder, G_VARIANT_TYPE("a{si}"));
    g_variant_iter_init(&iter, widths);
    while (g_variant_iter_next(&iter, "{&si}", &name, &other))
        if (!g_str_equal(name, pane->name))
            g_variant_builder_add(&builder, "{si}", name, other);
    g_variant_builder_add(&builder, "{si}", pane->name, width);
    g_settings_set_value(orr_settings_get(), "pane-widths", g_variant_builder_end(&builder));
}

static Pane *get_pane(GtkWidget *widget)
{
    return g_object_get_data(G_OBJECT(widget), "orr-pane");
}

/* Where the handle stands when a pane has that width. */
static int get_position(GtkWidget *widget, int width)
{
    GtkWidget *paned = gtk_widget_get_parent(widget);
    gboolean first = gtk_paned_get_start_child(GTK_PANED(paned)) == widget;

    return first ? width : gtk_widget_get_width(paned) - width - 1;
}

/* Where a last pane's handle belongs is known only once the paned has its size. */
static gboolean restore_width(GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
    GtkWidget *paned = gtk_widget_get_parent(widget);
    Pane *pane = get_pane(widget);

    if (gtk_widget_get_width(paned) == 0)
        return G_SOURCE_CONTINUE;
    gtk_paned_set_position(GTK_PANED(paned), get_position(widget, get_width(pane)));
    pane->restored = TRUE;
    return G_SOURCE_REMOVE;
}

static void on_pane_mapped(GtkWidget *widget)
{
    get_pane(widget)->restored = FALSE;
    gtk_widget_add_tick_callback(widget, restore_width, NULL, NULL);
}

static void on_pane_unmapped(GtkWidget *widget)
{
    Pane *pane = get_pane(widget);
    int width = gtk_widget_get_allocated_width(widget);

    if (pane->restored && width > 0 && width != get_width(pane))
        set_width(pane, width);
}

void orr_settings_remember_pane(GtkWidget *widget, const char *name, int default_width)
{
    GtkPaned *paned = GTK_PANED(gtk_widget_get_parent(widget));
    Pane *pane = g_new(Pane, 1);

    *pane = (Pane){g_strdup(name), default_width};
    g_object_set_data_full(G_OBJECT(widget), "orr-pane", pane, pane_free);
    if (gtk_paned_get_start_child(paned) == widget)
        gtk_paned_set_position(paned, get_width(pane));
    g_signal_connect(widget, "map", G_CALLBACK(on_pane_mapped), NULL);
    g_signal_connect(widget, "unmap", G_CALLBACK(on_pane_unmapped), NULL);
}
