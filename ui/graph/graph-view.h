/* The reachability graph with a scene painted over it, its legend and its controls. It explores and
 * lays out the system by itself, on a worker, and shows a graph that is too large in part. Evidence
 * that could not be read within the whole graph is shown alone.
 *
 * Signals, whose states are those of the graph that was set:
 *   state-selected (guint state)         ORR_NO_STATE when nothing is selected any more
 *   state-clicked (guint state)          every click on a state, and Enter on the selected one
 *   arc-selected (guint from, guint to)
 *   arc-activated (guint from, guint to) a double click, or Enter
 *   laid-out ()                          a chart with other options may be on show */
#pragma once

#include "core/chart/chart.h"

#include <gtk/gtk.h>

#define ORR_TYPE_GRAPH_VIEW (orr_graph_view_get_type())
G_DECLARE_FINAL_TYPE(OrrGraphView, orr_graph_view, ORR, GRAPH_VIEW, GtkBox)

GtkWidget *orr_graph_view_new(void);

/* Borrows the graph that numbers the states of scenes and signals, until the next call; NULL shows
 * nothing. It need not be explored. The view reads it on the main thread, and adds to it any state
 * that it must name in a signal. The scene is dropped. While the system stays the same object, no
 * state moves and the selection stays. Under ctl, ears are shown from the start. */
void orr_graph_view_set_graph(OrrGraphView *self, OrrGraph *graph, OrrSemantics semantics);

/* Makes the rings those of a search: pass the scene in which the outermost search has all its
 * spheres, once for each evaluation. With NULL they are distances from the initial state. */
void orr_graph_view_set_rings(OrrGraphView *self, const OrrScene *scene);

/* Paints a copy of a scene, which may be NULL, and brings its current state into sight. */
void orr_graph_view_set_scene(OrrGraphView *self, const OrrScene *scene, gboolean animate);

/* Selects a state, or nothing, and brings it into sight. Emits no signal. */
void orr_graph_view_select_state(OrrGraphView *self, OrrStateId state);

/* The menu that a secondary click or the Menu key opens on a state, after selecting it. */
void orr_graph_view_set_state_menu(OrrGraphView *self, GMenuModel *menu);

/* Hides the controls, enlarges the legend and lets the graph fill the room. */
void orr_graph_view_set_presenting(OrrGraphView *self, gboolean presenting);

/* The shape and the ears that are asked for, by the user or by the semantics. */
const OrrChartOptions *orr_graph_view_get_options(OrrGraphView *self);

/* Lends the names of the automata that the graph is projected on, or NULL. */
const char *const *orr_graph_view_get_automata(OrrGraphView *self);

/* Whether the evidence is on show alone. */
gboolean orr_graph_view_shows_path(OrrGraphView *self);

/* Lays a presented graph out again, once a pane beside it has come or gone. */
void orr_graph_view_fit_layout(OrrGraphView *self);

/* Goes from layers to rings, to the evidence alone if there is any, and back. */
void orr_graph_view_switch_shape(OrrGraphView *self);
