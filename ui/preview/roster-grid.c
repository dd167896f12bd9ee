#include "ui/preview/roster-grid.h"

#include "core/explain/roster.h"

#include <glib/gi18n.h>

#define MAX_ROWS 80

static void show_label(GtkGrid *grid, int column, int row, const char *text, const char *look)
{
    GtkWidget *label = gtk_grid_get_child_at(grid, column, row);

    if (!label) {
        label = g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, "xalign", 0.0,
                             "max-width-chars", column == 0 ? 16 : 1, "hexpand", column > 0, NULL);
        gtk_grid_attach(grid, label, column, row, 1, 1);
    }
    gtk_label_set_text(GTK_LABEL(label), text);
    gtk_widget_set_tooltip_text(label, text);
    gtk_widget_set_css_classes(label, (const char *[]){look, NULL});
}

void orr_roster_grid_show(GtkGrid *grid, const GArray *rows, const guint *remoteness)
{
    int n_rows = rows ? (int)MIN(rows->len, MAX_ROWS) : 0;

    for (int i = 0; i < n_rows; i++) {
        const OrrRosterRow *row = &g_array_index(rows, OrrRosterRow, i);
        gboolean aside = remoteness && row->automaton != ORR_NOT_FOUND &&
                         remoteness[row->automaton] == ORR_NOT_FOUND;

        show_label(grid, 0, i, row->name, aside ? "aside" : "holder");
        show_label(grid, 1, i, row->value, row->changes ? "changes" : aside ? "aside" : NULL);
    }
    if (rows && rows->len > MAX_ROWS) {
        guint n_left = rows->len - MAX_ROWS;
        g_autofree char *rest = g_strdup_printf(ngettext("%u more", "%u more", n_left), n_left);

        show_label(grid, 0, n_rows, "…", "aside");
        show_label(grid, 1, n_rows++, rest, "aside");
    }
    while (gtk_grid_get_child_at(grid, 0, n_rows))
        gtk_grid_remove_row(grid, n_rows);
}
