#include "ui/help/manual.h"

#include "ui/help/markdown.h"

#include "ui/contents.h"

#include <glib/gi18n.h>

#define FOLDER "/org/orrery/Orrery/manual/"

static const char *const pages[] = {ORR_MANUAL_PAGES};

struct _OrrManual {
    AdwWindow parent_instance;

    GtkListBox *contents;
    GtkSearchEntry *search;
    GtkScrolledWindow *scroller;
    AdwClamp *page;
};

G_DEFINE_FINAL_TYPE(OrrManual, orr_manual, ADW_TYPE_WINDOW)

/* The language of the rest of the program, as the header of the catalogue in use names it. */
static char *dup_language(void)
{
    static const char header[] = "", key[] = "\nLanguage: ";
    const char *line = strstr(gettext(header), key);

    return line ? g_strndup(line + strlen(key), strcspn(line + strlen(key), "\n")) : g_strdup("en");
}

/* A resource is never unloaded, and ends with a zero byte. */
static const char *find_text(const char *language, const char *page)
{
    g_autofree char *path = g_strconcat(FOLDER, language, "-", page, NULL);
    g_autoptr(GBytes) bytes = g_resources_lookup_data(path, 0, NULL);

    return bytes ? g_bytes_get_data(bytes, NULL) : NULL;
}

static const char *get_text(guint page)
{
    g_autofree char *language = dup_language();
    const char *translated = find_text(language, pages[page]);

    return translated ? translated : find_text("en", pages[page]);
}

static char *dup_title(guint page)
{
    const char *title = get_text(page) + strspn(get_text(page), "# ");

    return g_strdelimit(g_strndup(title, strcspn(title, "\n")), "`", ' ');
}

/* Gives NULL while nothing is sought. */
static GRegex *dup_sought(OrrManual *self)
{
    g_autofree char *pattern =
        g_regex_escape_string(gtk_editable_get_text(GTK_EDITABLE(self->search)), -1);

    return *pattern ? g_regex_new(pattern, G_REGEX_CASELESS, 0, NULL) : NULL;
}

static gboolean scroll_to_target(GtkWidget *target, GdkFrameClock *clock, gpointer data)
{
    OrrManual *self = data;
    double x, y;

    if (gtk_widget_get_height(target) == 0)
        return G_SOURCE_CONTINUE;
    gtk_widget_translate_coordinates(target, GTK_WIDGET(self->page), 0, 0, &x, &y);
    gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), y);
    return G_SOURCE_REMOVE;
}

/* A block's name is its anchor, if it has one. */
static void scroll_to(OrrManual *self, const char *anchor)
{
    GtkWidget *block = gtk_widget_get_first_child(adw_clamp_get_child(self->page));

    while (block && !g_str_equal(gtk_widget_get_name(block), anchor))
        block = gtk_widget_get_next_sibling(block);
    if (block)
        gtk_widget_add_tick_callback(block, scroll_to_target, self, NULL);
}

static void activate_follow(GtkWidget *widget, const char *action, GVariant *link)
{
    OrrManual *self = ORR_MANUAL(widget);
    g_auto(GStrv) parts = g_strsplit(g_variant_get_string(link, NULL), "#", 2);

    gtk_editable_set_text(GTK_EDITABLE(self->search), "");
    for (int i = 0; i < (int)G_N_ELEMENTS(pages); i++)
        if (g_strcmp0(pages[i], parts[0]) == 0)
            gtk_list_box_select_row(self->contents,
                                    gtk_list_box_get_row_at_index(self->contents, i));
    if (parts[0] && parts[1])
        scroll_to(self, parts[1]);
}

static void show_page(OrrManual *self)
{
    GtkListBoxRow *row = gtk_list_box_get_selected_row(self->contents);
    g_autoptr(GRegex) sought = dup_sought(self);

    if (!row)
        return;
    adw_clamp_set_child(self->page, orr_markdown_render(get_text(gtk_list_box_row_get_index(row)),
                                                        pages, G_N_ELEMENTS(pages), sought));
    gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), 0);
    scroll_to(self, ORR_MARKDOWN_FOUND);
}

static gboolean has_sought_text(GtkListBoxRow *row, gpointer data)
{
    g_autoptr(GRegex) sought = dup_sought(data);

    return !sought || g_regex_match(sought, get_text(gtk_list_box_row_get_index(row)), 0, NULL);
}

static void on_search_changed(OrrManual *self)
{
    GtkListBoxRow *row = gtk_list_box_get_selected_row(self->contents);

    gtk_list_box_invalidate_filter(self->contents);
    for (int i = 0; i < (int)G_N_ELEMENTS(pages) && !(row && has_sought_text(row, self)); i++)
        row = gtk_list_box_get_row_at_index(self->contents, i);
    if (has_sought_text(row, self))
        gtk_list_box_select_row(self->contents, row);
    show_page(self);
}

static void on_search_stopped(OrrManual *self)
{
    gtk_editable_set_text(GTK_EDITABLE(self->search), "");
    gtk_widget_grab_focus(GTK_WIDGET(self->scroller));
}

static gboolean start_search(GtkWidget *widget, GVariant *arguments, gpointer data)
{
    return gtk_widget_grab_focus(GTK_WIDGET(ORR_MANUAL(widget)->search));
}

/* A list gives up its selection as it goes, by when the template's pointers are cleared. */
static void orr_manual_dispose(GObject *object)
{
    OrrManual *self = ORR_MANUAL(object);

    if (self->contents) {
        g_signal_handlers_disconnect_by_data(self->contents, self);
        g_signal_handlers_disconnect_by_data(self->search, self);
    }
    G_OBJECT_CLASS(orr_manual_parent_class)->dispose(object);
}

static void orr_manual_class_init(OrrManualClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    G_OBJECT_CLASS(klass)->dispose = orr_manual_dispose;

    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/orrery/Orrery/ui/help/manual.ui");
    gtk_widget_class_bind_template_child(widget_class, OrrManual, contents);
    gtk_widget_class_bind_template_child(widget_class, OrrManual, search);
    gtk_widget_class_bind_template_child(widget_class, OrrManual, scroller);
    gtk_widget_class_bind_template_child(widget_class, OrrManual, page);
    gtk_widget_class_bind_template_callback(widget_class, show_page);
    gtk_widget_class_bind_template_callback(widget_class, on_search_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_search_stopped);
    gtk_widget_class_install_action(widget_class, "manual.follow", "s", activate_follow);
    gtk_widget_class_add_binding(widget_class, GDK_KEY_f, GDK_CONTROL_MASK, start_search, NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_w, GDK_CONTROL_MASK, "window.close",
                                        NULL);
}

static void orr_manual_init(OrrManual *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    for (guint i = 0; i < G_N_ELEMENTS(pages); i++) {
        g_autofree char *title = dup_title(i);
        GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", g_strstrip(title), "xalign", 0.0,
                                        "wrap", TRUE, NULL);
        GtkWidget *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", label, NULL);

        gtk_accessible_update_property(GTK_ACCESSIBLE(row), GTK_ACCESSIBLE_PROPERTY_LABEL, title,
                                       -1);
        gtk_list_box_append(self->contents, row);
    }
    gtk_list_box_set_filter_func(self->contents, has_sought_text, self, NULL);
    gtk_list_box_select_row(self->contents, gtk_list_box_get_row_at_index(self->contents, 0));
}

void orr_manual_show(void)
{
    static GtkWindow *manual;

    if (!manual)
        g_set_weak_pointer(&manual, g_object_new(ORR_TYPE_MANUAL, NULL));
    gtk_window_present(manual);
}
