/* A search as the table of the paper's Fig. 5: a row for each sphere, a column for each state. */
#pragma once

#include "core/timeline/timeline.h"

typedef enum {
    ORR_CELL_UNVISITED, /* the state is in no earlier sphere, nor a candidate for this one */
    ORR_CELL_VISITED,
    ORR_CELL_INSERTED, /* the black dot: a candidate that goes into the sphere */
    ORR_CELL_REPEATED, /* the white dot: a candidate that is in an earlier sphere */
} OrrCell;

typedef struct {
    guint n_rows;
    guint n_columns;
    OrrStateId *states; /* of the columns, in the order in which they were met */
    OrrCell *cells;     /* row after row */
    gboolean partial;   /* whether rows or columns were left out */
} OrrSphereTable;

/* The table so far of the search on show at a position, with at most max_size rows and as many
 * columns. It has no row if no search is on show. */
OrrSphereTable *orr_sphere_table_new(const OrrTimeline *timeline, guint position, guint max_size);
void orr_sphere_table_free(OrrSphereTable *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrSphereTable, orr_sphere_table_free)
