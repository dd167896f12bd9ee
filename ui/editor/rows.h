/* A headed list in a side pane, whose rows have a title and a detail. It is filled afresh at every
 * change, and reuses its widgets so that the focus and the scrolling stay.
 *
 * Properties: heading, add-action and add-label (for a button beside the heading), list-class.
 * Signals:
 *   chosen (const OrrRow *row, OrrRowUse use)
 *   pointed (const OrrRow *row)   by the pointer or the keyboard; NULL when both have left */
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

/* Rows are added between a begin and an end. Past a few hundred they are only counted, as they are
 * by a NULL row, and orr_rows_is_full() says that making them is no longer worth while. */
void orr_rows_begin(OrrRows *self);
void orr_rows_add(OrrRows *self, const OrrRow *row);
gboolean orr_rows_is_full(OrrRows *self);

/* Returns how many rows were added. */
guint orr_rows_end(OrrRows *self);
