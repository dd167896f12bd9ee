/* The Draw view: all automata on one board, with their lists on the left and the inspector on the
 * right. gtk_widget_grab_focus() gives the board the keyboard. */
#pragma once

#include "ui/session/session.h"

#include <gtk/gtk.h>

#define ORR_TYPE_DRAW_VIEW (orr_draw_view_get_type())
G_DECLARE_FINAL_TYPE(OrrDrawView, orr_draw_view, ORR, DRAW_VIEW, GtkBox)

GtkWidget *orr_draw_view_new(OrrSession *session);
