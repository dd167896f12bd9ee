/* The Check view: the properties, the graph with an evaluation played over it, and the automata. */
#pragma once

#include "core/pictures/render.h"
#include "ui/session/session.h"

#include <gtk/gtk.h>

#define ORR_TYPE_CHECK_VIEW (orr_check_view_get_type())
G_DECLARE_FINAL_TYPE(OrrCheckView, orr_check_view, ORR, CHECK_VIEW, GtkBox)

GtkWidget *orr_check_view_new(OrrSession *session);

/* What is being checked. It lends the formula, which is NULL if nothing is. */
OrrCheckRequest orr_check_view_get_request(OrrCheckView *self);

/* How the graph is shown. */
const OrrChartOptions *orr_check_view_get_chart_options(OrrCheckView *self);

/* The view of a figure that is most like what is on show, and the automata that it is kept to. */
OrrView orr_check_view_get_view(OrrCheckView *self);
const char *const *orr_check_view_get_automata(OrrCheckView *self);
