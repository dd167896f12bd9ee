/* Preloaded into the program under test. Since 4.10, GTK tells AT-SPI how far a widget's border is
 * from its parent's content. The sums then lack all padding, and a click aimed by them misses.
 * This measures from content to content, as GTK 4.8 does. */
#define GDK_DISABLE_DEPRECATION_WARNINGS /* which also cover what is newer than 4.8 */
#include <gtk/gtk.h>

#if GTK_CHECK_VERSION(4, 10, 0)

static GtkAccessibleInterface original;

static gboolean get_bounds(GtkAccessible *self, int *x, int *y, int *width, int *height)
{
    GtkWidget *widget = GTK_WIDGET(self);
    graphene_rect_t border;

    if (!original.get_bounds(self, x, y, width, height))
        return FALSE;
    if (gtk_widget_compute_bounds(widget, widget, &border)) {
        *x -= (int)border.origin.x;
        *y -= (int)border.origin.y;
        *width = gtk_widget_get_width(widget);
        *height = gtk_widget_get_height(widget);
    }
    return TRUE;
}

/* A page repeats its child's offset, which would count twice. */
static gboolean get_page_bounds(GtkAccessible *self, int *x, int *y, int *width, int *height)
{
    GtkWidget *child = gtk_stack_page_get_child(GTK_STACK_PAGE(self));
    gboolean known = child && get_bounds(GTK_ACCESSIBLE(child), x, y, width, height);

    *x = *y = 0;
    return known;
}

static GtkAccessibleInterface *get_interface(GType type)
{
    return g_type_interface_peek(g_type_class_ref(type), GTK_TYPE_ACCESSIBLE);
}

__attribute__((constructor)) static void install(void)
{
    original = *get_interface(GTK_TYPE_WIDGET);
    get_interface(GTK_TYPE_WIDGET)->get_bounds = get_bounds;
    get_interface(GTK_TYPE_STACK_PAGE)->get_bounds = get_page_bounds;
    g_unsetenv("LD_PRELOAD");
}

#endif
