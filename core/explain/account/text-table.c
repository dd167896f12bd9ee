/* An account as plain text: a line for each step, since a page has no end downward. */
#include "core/explain/account/columns.h"

#include <glib/gi18n.h>

#define GAP 2

static guint measure(const char *text)
{
    guint width = 0;

    for (const char *p = text; *p; p = g_utf8_next_char(p)) {
        gunichar c = g_utf8_get_char(p);

        width += g_unichar_iszerowidth(c) ? 0 : 1 + (g_unichar_iswide(c) != FALSE);
    }
    return width;
}

/* Adds a cell to each line, as wide as the widest of them. */
static void add_cells(GPtrArray *lines, GPtrArray *cells)
{
    guint width = 0;

    for (guint i = 0; i < cells->len; i++)
        width = MAX(width, measure(cells->pdata[i]));
    for (guint i = 0; i < cells->len; i++)
        g_string_append_printf(lines->pdata[i], "%s%*s", (char *)cells->pdata[i],
                               (int)(width + GAP - measure(cells->pdata[i])), "");
    g_ptr_array_set_size(cells, 0);
}

/* A value is written where it changes, and a signal wherever it is on. */
static char *dup_change(const OrrAccount *self, const OrrTraceRow *row, OrrColumn column)
{
    if (orr_trace_row_is_signal(row)) {
        gboolean off = orr_account_is_steady(self, row, column) &&
                       orr_account_get_value(self, row, column.first) == 0;
        return off ? g_strdup(".") : orr_account_dup_cell(self, row, column);
    }
    if (column.first > 0 &&
        orr_account_is_steady(self, row, (OrrColumn){column.first - 1, column.last}))
        return g_strdup("|");
    return orr_account_dup_cell(self, row, column);
}

static char *dup_remarks(const OrrAccount *self, guint step)
{
    const char *landmark = orr_account_find_landmark(self, step);
    const char *loop = self->trace->loop == (int)step ? _("the loop begins") : NULL;

    return g_strjoin("; ", landmark ? landmark : loop, landmark ? loop : NULL, NULL);
}

static void free_line(gpointer line)
{
    g_string_free(line, TRUE);
}

static void append_table(GString *text, const OrrAccount *self, const GArray *rows,
                         const GArray *folded)
{
    const OrrColumn *columns = (const OrrColumn *)folded->data;
    g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func(free_line);
    g_autoptr(GPtrArray) cells = g_ptr_array_new_with_free_func(g_free);

    for (guint c = 0; c <= folded->len; c++) {
        g_ptr_array_add(lines, g_string_new(NULL));
        g_ptr_array_add(cells,
                        c == 0 ? g_strdup(_("step")) : orr_column_dup_heading(columns[c - 1]));
    }
    add_cells(lines, cells);
    for (guint i = 0; i < rows->len; i++) {
        const OrrTraceRow *row = orr_account_get_row(self, g_array_index(rows, guint, i));

        g_ptr_array_add(cells, g_strdup(row->name));
        for (guint c = 0; c < folded->len; c++)
            g_ptr_array_add(cells, dup_change(self, row, columns[c]));
        add_cells(lines, cells);
    }
    for (guint c = 0; c <= folded->len; c++) {
        g_autofree char *remarks = c > 0 ? dup_remarks(self, columns[c - 1].first) : g_strdup("");

        g_string_append_printf(text, "%s\n", g_strchomp(((GString *)lines->pdata[c])->str));
        if (*remarks)
            g_string_append_printf(text, "^ %s\n", remarks);
    }
}

char *orr_account_dup_table(const OrrAccount *self, gboolean all)
{
    g_autoptr(GArray) rows = orr_account_dup_rows(self, all, NULL);
    g_autoptr(GArray) columns = orr_account_dup_columns(self, rows, TRUE, ORR_ANY_DISTANCE);
    g_autofree char *rest = orr_account_dup_rest(self, rows, FALSE);
    GString *text = g_string_new(NULL);

    append_table(text, self, rows, columns);
    if (rest)
        g_string_append_printf(text, "%s\n", rest);
    return g_string_free(text, FALSE);
}
