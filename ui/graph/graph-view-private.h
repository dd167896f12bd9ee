#pragma once

#include "ui/graph/automaton-chooser.h"
#include "ui/graph/chart-job.h"
#include "ui/graph/graph-view.h"
#include "ui/graph/legend-strip.h"
#include "ui/graph/overview.h"

#define ORR_GRAPH_MARGIN 12.0

/* When the evidence is shown alone. The user's choice lasts until the next evaluation. */
typedef enum {
    ORR_ALONE_IF_NEEDED,
    ORR_ALONE_ALWAYS,
    ORR_ALONE_NEVER,
} OrrAlone;

struct _OrrGraphView {
    GtkBox parent_instance;
    OrrChartCanvas *canvas;
    OrrLegendStrip *legend;
    OrrOverview *overview;
    OrrAutomatonChooser *chooser;
    GtkLabel *notice;
    GtkStack *progress;
    GtkWidget *controls;
    GtkWidget *path_button;
    GtkMenuButton *find;
    GSimpleActionGroup *actions;

    OrrGraph *graph;
    OrrSystem *system; /* the graph's, which may be gone by the time that the next is set */
    OrrSemantics semantics;
    OrrScene *scene;
    OrrScene *rings;
    OrrChartOptions options;
    gboolean filling; /* whether it is to have the width of the screen */

    /* The canvas shows one of the two. Either may be NULL. */
    OrrChart *whole;
    OrrChart *path;
    OrrAlone alone;
    OrrJob *path_job;
    OrrSize room; /* that the canvas last had */
    guint settling_source;

    guint start_source;
    guint progress_source;
    OrrJob *job;
    gboolean rings_changed; /* since the job began */
    OrrStateId awaited;     /* to select when the job is done */
};

static inline OrrChart *orr_graph_view_get_chart(OrrGraphView *self)
{
    return orr_chart_canvas_get_chart(self->canvas);
}

/* In charting.c. */
void orr_graph_view_stop_layout(OrrGraphView *self);
void orr_graph_view_show_progress(OrrGraphView *self, const char *page);
void orr_graph_view_show_scene(OrrGraphView *self, gboolean animate);
void orr_graph_view_drop_path(OrrGraphView *self);
void orr_graph_view_lay_out_after(OrrGraphView *self, guint milliseconds);
void orr_graph_view_lay_out_soon(OrrGraphView *self);
void orr_graph_view_note_room(OrrGraphView *self);
gboolean orr_graph_view_is_presenting(OrrGraphView *self);
