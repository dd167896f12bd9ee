/* What the files of the chart share. */
#pragma once

#include "core/chart/chart.h"

/* Gives every state of the chart's graph its node. */
void orr_chart_add_nodes(OrrChart *self);

/* The sphere that a node is known to be in, or ORR_NO_SPHERE. */
int orr_chart_get_ring(const OrrChart *self, guint node);
void orr_chart_set_ring(OrrChart *self, guint node, guint sphere);

/* Finds out whether the chart is partial. If not, gives each node its band and parent and puts it
 * on show, and appends to arcs the OrrGraphArcs that are to be drawn, but no more than max_arcs
 * + 1. Returns FALSE if cancelled. */
gboolean orr_chart_explore(OrrChart *self, GArray *arcs, guint max_arcs, GCancellable *cancellable);

/* Lends a node's successors, or a sample if there are too many, which sets its has_others. */
const GArray *orr_chart_list_successors(OrrChart *self, guint index);

/* Decides from some of the states how names are written, and how large a pill is likely to be. */
void orr_chart_choose_names(OrrChart *self);

/* Adds an arc that stands. It takes over the curves. */
OrrChartArc *orr_chart_add_arc(OrrChart *self, guint from, guint to, GArray *curves);
GHashTable *orr_chart_routes_new(void);

/* Gives curves and places for labels to OrrArcFigures that have their ends and label sizes. */
void orr_chart_shape_bows(const OrrChart *self, GArray *figures);

/* Slides apart the ends of arcs that meet a state at nearly the same point. */
void orr_chart_part_ends(OrrChart *self);

/* Finds clear places for the badges and the mark of the initial state, and moves each label that
 * touches something to a clear place beside its arc, if there is one. */
void orr_chart_clear_labels(OrrChart *self);

/* Gives the label of an arc as it is drawn. */
char *orr_chart_dup_label(OrrChart *self, guint from, guint to);

/* Decides what a partial chart shows for a scene, which may be NULL. */
void orr_chart_show_part(OrrChart *self, const OrrScene *scene);

/* Takes what a path is to show from a scene. */
void orr_chart_note_path(OrrChart *self, const OrrScene *scene);

/* Puts the nodes of a path on show and in their places. Appends the OrrGraphArcs that are to be
 * drawn, and a label for each. */
void orr_chart_place_path(OrrChart *self, GArray *arcs, GPtrArray *labels);

/* The node for a state of the source if there is one already, and otherwise ORR_NO_NODE. */
guint orr_chart_peek_node(const OrrChart *self, OrrStateId state);

/* The node of a projection that stands for a state of any graph of the system. If there is none
 * yet, the first makes the state one, and the second gives ORR_NO_NODE. */
guint orr_chart_merge(OrrChart *self, const OrrGraph *graph, OrrStateId state);
guint orr_chart_peek_merged(const OrrChart *self, const OrrGraph *graph, OrrStateId state);

/* Explores the system, and gives each node of a projection its successors. */
void orr_chart_project(OrrChart *self, GCancellable *cancellable);

/* Gives the sentence that says what a chart is a projection on. */
char *orr_chart_dup_projection_notice(const OrrChart *self);
