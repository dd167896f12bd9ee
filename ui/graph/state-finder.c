#include "ui/graph/state-finder.h"

#include "core/base/text.h"
#include "core/chart/words.h"

#include <glib/gi18n.h>

enum {
    /* The search runs in slices of so many states, between which the window answers. */
    SLICE = 1000,
    /* Rows are made so many at a time, when the end of the list comes into sight. */
    PAGE = 60,
};

struct _OrrStateFinder {
    GtkPopover parent_instance;
    GtkEditable *entry;
    GtkListBox *list;
    GtkLabel *summary;
    OrrChartCanvas *canvas;
    GStrv words;   /* folded; a state matches if it has them all */
    GArray *found; /* the nodes that match, of which the first have rows */
    guint n_rows;
    guint n_rows_wanted;
    guint n_tried;
    guint search_source;
};

G_DEFINE_FINAL_TYPE(OrrStateFinder, orr_state_finder, GTK_TYPE_POPOVER)

static char *dup_folded(const char *text)
{
    g_autofree char *normal = g_utf8_normalize(text, -1, G_NORMALIZE_NFC);

    return g_utf8_casefold(normal, -1);
}

static gboolean matches(OrrStateFinder *self, OrrChart *chart, guint node)
{
    if (!self->words[0])
        return TRUE;

    g_autofree char *words = orr_chart_dup_words(chart, (OrrPick){node, ORR_NO_NODE});
    g_autofree char *folded = dup_folded(words);
    for (GStrv word = self->words; *word; word++)
        if (!strstr(folded, *word))
            return FALSE;
    return TRUE;
}

static GtkWidget *new_label(const char *text)
{
    return g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "ellipsize",
                        PANGO_ELLIPSIZE_MIDDLE, "max-width-chars", 1, NULL);
}

static void add_row(OrrStateFinder *self, OrrChart *chart, guint node)
{
    g_autofree char *words = orr_chart_dup_words(chart, (OrrPick){node, ORR_NO_NODE});
    g_autofree char *standing = orr_chart_dup_standing(chart, node);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    GtkWidget *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, NULL);

    gtk_widget_set_valign(box, GTK_ALIGN_CENTER);
    gtk_box_append(GTK_BOX(box), new_label(orr_chart_describe(chart, node)->name));
    if (*standing) {
        GtkWidget *detail = new_label(standing);

        gtk_widget_set_css_classes(detail, (const char *[]){"caption", "dim-label", NULL});
        gtk_box_append(GTK_BOX(box), detail);
    }
    gtk_accessible_update_property(GTK_ACCESSIBLE(row), GTK_ACCESSIBLE_PROPERTY_LABEL, words, -1);
    gtk_list_box_append(self->list, row);
}

static void add_rows(OrrStateFinder *self)
{
    for (; self->n_rows < MIN(self->found->len, self->n_rows_wanted); self->n_rows++)
        add_row(self, orr_chart_canvas_get_chart(self->canvas),
                g_array_index(self->found, guint, self->n_rows));
}

static void on_edge_reached(OrrStateFinder *self, GtkPositionType edge)
{
    if (edge == GTK_POS_BOTTOM) {
        self->n_rows_wanted = self->n_rows + PAGE;
        add_rows(self);
    }
}

static void summarise(OrrStateFinder *self, const OrrChart *chart)
{
    guint n = self->found->len;
    g_autofree char *text = NULL;

    if (n > PAGE)
        text = g_strdup_printf(ngettext("%u state; type more to narrow the list",
                                        "%u states; type more to narrow the list", n),
                               n);
    else if (chart->partial)
        text = g_strdup_printf(
            ngettext("%u state in this partial view", "%u states in this partial view", n), n);
    else
        text = g_strdup_printf(ngettext("%u state", "%u states", n), n);
    gtk_label_set_text(self->summary, text);
}

static gboolean search_slice(gpointer data)
{
    OrrStateFinder *self = data;
    OrrChart *chart = orr_chart_canvas_get_chart(self->canvas);
    guint end = MIN(self->n_tried + SLICE, chart->shown->len);

    for (; self->n_tried < end; self->n_tried++) {
        guint node = orr_chart_get_shown(chart, self->n_tried);

        if (matches(self, chart, node))
            g_array_append_val(self->found, node);
    }
    add_rows(self);
    summarise(self, chart);
    if (end < chart->shown->len)
        return G_SOURCE_CONTINUE;
    self->search_source = 0;
    return G_SOURCE_REMOVE;
}

static void restart(OrrStateFinder *self)
{
    g_autofree char *folded = dup_folded(gtk_editable_get_text(self->entry));

    g_clear_handle_id(&self->search_source, g_source_remove);
    g_array_set_size(self->found, 0);
    for (; self->n_rows > 0; self->n_rows--)
        gtk_list_box_remove(self->list, GTK_WIDGET(gtk_list_box_get_row_at_index(self->list, 0)));
    g_strfreev(self->words);
    self->words = orr_text_split_names(folded);
    self->n_tried = 0;
    self->n_rows_wanted = PAGE;
    if (gtk_widget_get_visible(GTK_WIDGET(self)) && orr_chart_canvas_get_chart(self->canvas) &&
        search_slice(self))
        self->search_source = g_idle_add(search_slice, self);
}

static void choose(OrrStateFinder *self, guint index)
{
    if (index >= self->found->len)
        return;

    guint node = g_array_index(self->found, guint, index);
    gtk_popover_popdown(GTK_POPOVER(self));
    gtk_widget_grab_focus(GTK_WIDGET(self->canvas));
    orr_chart_canvas_go_to(self->canvas, node);
}

static void on_row_activated(OrrStateFinder *self, GtkListBoxRow *row)
{
    choose(self, gtk_list_box_row_get_index(row));
}

/* Enter takes the row of just that name if there is one, and otherwise the first. */
static void on_entry_activated(OrrStateFinder *self)
{
    OrrChart *chart = orr_chart_canvas_get_chart(self->canvas);
    guint best = 0;

    while (self->search_source && self->found->len == 0) {
        guint source = self->search_source;

        if (!search_slice(self))
            g_source_remove(source);
    }
    for (guint i = 0; i < self->n_rows; i++)
        if (g_str_equal(orr_chart_describe(chart, g_array_index(self->found, guint, i))->name,
                        gtk_editable_get_text(self->entry)))
            best = i;
    choose(self, best);
}

static void on_visible_changed(OrrStateFinder *self)
{
    restart(self);
    gtk_editable_select_region(self->entry, 0, -1);
    if (gtk_widget_get_visible(GTK_WIDGET(self)))
        gtk_widget_grab_focus(GTK_WIDGET(self->entry));
}

static void on_chart_changed(OrrStateFinder *self)
{
    if (gtk_widget_get_visible(GTK_WIDGET(self)))
        restart(self);
}

static void orr_state_finder_dispose(GObject *object)
{
    OrrStateFinder *self = ORR_STATE_FINDER(object);

    g_clear_handle_id(&self->search_source, g_source_remove);
    g_signal_handlers_disconnect_by_func(self, on_visible_changed, NULL);
    G_OBJECT_CLASS(orr_state_finder_parent_class)->dispose(object);
}

static void orr_state_finder_finalize(GObject *object)
{
    OrrStateFinder *self = ORR_STATE_FINDER(object);

    g_strfreev(self->words);
    g_array_unref(self->found);
    G_OBJECT_CLASS(orr_state_finder_parent_class)->finalize(object);
}

static void orr_state_finder_class_init(OrrStateFinderClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = orr_state_finder_dispose;
    G_OBJECT_CLASS(class)->finalize = orr_state_finder_finalize;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/orrery/Orrery/ui/graph/state-finder.ui");
    gtk_widget_class_bind_template_child(widget_class, OrrStateFinder, entry);
    gtk_widget_class_bind_template_child(widget_class, OrrStateFinder, list);
    gtk_widget_class_bind_template_child(widget_class, OrrStateFinder, summary);
    gtk_widget_class_bind_template_callback(widget_class, restart);
    gtk_widget_class_bind_template_callback(widget_class, on_edge_reached);
    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
    gtk_widget_class_bind_template_callback(widget_class, on_entry_activated);
    gtk_widget_class_bind_template_callback(widget_class, gtk_popover_popdown);
}

static void orr_state_finder_init(OrrStateFinder *self)
{
    self->found = g_array_new(FALSE, FALSE, sizeof(guint));
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *orr_state_finder_new(OrrChartCanvas *canvas)
{
    OrrStateFinder *self = g_object_new(ORR_TYPE_STATE_FINDER, NULL);

    self->canvas = canvas;
    g_signal_connect(self, "notify::visible", G_CALLBACK(on_visible_changed), NULL);
    g_signal_connect_object(canvas, "chart-changed", G_CALLBACK(on_chart_changed), self,
                            G_CONNECT_SWAPPED);
    return GTK_WIDGET(self);
}
