/* The foot of a side pane: "11 states · 16 arcs · 1 warning", or the progress of the analysis with
 * a button to stop it. */
#pragma once

#include "ui/session/session.h"

#include <gtk/gtk.h>

#define ORR_TYPE_STATUS_LINE (orr_status_line_get_type())
G_DECLARE_FINAL_TYPE(OrrStatusLine, orr_status_line, ORR, STATUS_LINE, GtkBox)

GtkWidget *orr_status_line_new(OrrSession *session);

/* Puts a translated remark such as "2 ears hidden" after the counts, or none if it is NULL. */
void orr_status_line_set_remark(OrrStatusLine *self, const char *remark);
