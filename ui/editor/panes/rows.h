/* A headed list in a side pane, whose rows have a title and a detail. It is filled afresh at every
 * change, and reuses its widgets so that the focus and the scrolling stay. A long list shows a page
 * at a time, between rows that lead to the previous and the next.
 *
 * Properties: heading, add-action and add-label (for a button beside the heading), list-class.
 * Signals:
 *   chosen (const OrrRow *row, OrrRowUse use)
 *   pointed (const OrrRow *row)   by the pointer or the keyboard; NULL when both have left
 *   spun (const OrrRow *row)      with its new number
 *   turned ()                     to another page, so the list must be filled afresh now */
#pragma once

#include "core/base/problem.h"

#include <gtk/gtk.h>

typedef struct {
    OrrId id;
    const char *title;
    const char *detail;
    const char *spoken; /* what a screen reader says; with NULL, the title */
    gboolean title_is_code;
    gboolean detail_is_code;
    gboolean current;
    gboolean spins; /* whether it has a spin button with its number, in place of the detail */
    gint64 number;
    GtkWidget *widget; /* set only in signals, where of the texts there is only the title */
} OrrRow;

typedef enum {
    ORR_ROW_ACTIVATE,
    ORR_ROW_RENAME,
    ORR_ROW_DELETE,
    ORR_ROW_MENU,
} OrrRowUse;

#define ORR_TYPE_ROWS (orr_rows_get_type())
G_DECLARE_FINAL_TYPE(OrrRows, orr_rows, ORR, ROWS, GtkBox)

/* Makes a list of more rows scroll by itself, and so leave what follows it in sight. */
void orr_rows_set_max_shown(OrrRows *self, guint n_rows);

/* Says by some number what is listed. A list of something else starts on its first page. */
void orr_rows_set_subject(OrrRows *self, guint subject);

/* Rows are added between a begin and an end. Before making each, call orr_rows_skip(), which counts
 * it and returns TRUE if it is not on the page. */
void orr_rows_begin(OrrRows *self);
gboolean orr_rows_skip(OrrRows *self);
void orr_rows_add(OrrRows *self, const OrrRow *row);

/* Returns how many rows were added or skipped. */
guint orr_rows_end(OrrRows *self);

/* Lends the widget of the row with that id, or NULL if the page has none. */
GtkWidget *orr_rows_find(OrrRows *self, OrrId id);
