/* A trace as drawn: a table, or a sequence chart. It is laid out once, and then only painted.
 * Its top left corner is (0, 0). Read the fields directly. */
#pragma once

#include "core/explain/account/columns.h"
#include "core/paint/pen.h"

typedef enum {
    ORR_PLOT_TABLE,
    ORR_PLOT_SEQUENCE,
} OrrPlotKind;

typedef struct {
    OrrPlotKind kind;
    /* A table that is wider runs on in further bands. Where the plot is still too large, the steps
     * far from those that stand out are folded, if that makes it fit. A zero is no limit. */
    OrrSize room;
    gboolean all_rows;
    gboolean all_steps;
    const gboolean *automata; /* for each, whether to show it; or NULL for those that matter */
    gboolean clickable;       /* whether it offers to unfold and fold its rows */
} OrrPlotOptions;

typedef enum {
    ORR_SPOT_STEP,
    ORR_SPOT_CELL,
    ORR_SPOT_MESSAGE,
    ORR_SPOT_FOLD, /* the heading of folded steps */
    ORR_SPOT_REST, /* the offer to unfold or fold the rows */
} OrrSpotKind;

/* A part that can be pointed at. */
typedef struct {
    OrrSpotKind kind;
    OrrRect box;
    OrrColumn column;
    OrrCursor cursor; /* that it leads to */
} OrrSpot;

typedef struct {
    OrrSize size;
    double head_height; /* of the names along the top, which should stay in sight; or 0 */
    GArray *rows;       /* the numbers of those on show */
    GArray *columns;    /* of OrrColumn */
    GArray *spots;      /* of OrrSpot; later ones lie over earlier ones */
    GArray *pieces;     /* private */
} OrrTracePlot;

/* It borrows nothing but the account's messages. */
OrrTracePlot *orr_plot_new(const OrrAccount *account, const OrrPlotOptions *options);

typedef struct {
    double least;
    double most;
} OrrZoomRange;

/* Beside the graph; with the room to itself; and with no name under 16 pixels. */
#define ORR_PLOT_ZOOMS_SHARING ((OrrZoomRange){1, 1})
#define ORR_PLOT_ZOOMS_ALONE ((OrrZoomRange){1, 1.5})
#define ORR_PLOT_ZOOMS_PRESENTED ((OrrZoomRange){1.25, 2})

/* The same for a room in pixels. It also gives the zoom: the largest in a range at which nothing
 * more is folded or out of sight. */
OrrTracePlot *orr_plot_new_for_screen(const OrrAccount *account, const OrrPlotOptions *options,
                                      OrrZoomRange zooms, double *zoom);
void orr_plot_free(OrrTracePlot *self);

/* Outlines the step and the cell of a cursor, which may be NULL. */
void orr_plot_paint(const OrrTracePlot *self, OrrPen *pen, const OrrPalette *palette,
                    const OrrCursor *cursor);

/* Lends the uppermost spot at a point, or NULL. */
const OrrSpot *orr_plot_find_spot(const OrrTracePlot *self, OrrPoint point);

/* The box of a cursor's cell, or else of its step; or ORR_RECT_NONE. */
OrrRect orr_plot_find_box(const OrrTracePlot *self, OrrCursor cursor);

/* Goes so many columns and rows on, as far as there are any. */
OrrCursor orr_plot_move_cursor(const OrrTracePlot *self, OrrCursor cursor, int n_columns,
                               int n_rows);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrTracePlot, orr_plot_free)
