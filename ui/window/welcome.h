/* Lies over the canvas of a blank window: says how to begin, and offers the examples. Clicks
 * anywhere but on the examples go through to the canvas. */
#pragma once

#include <gtk/gtk.h>

#define ORR_TYPE_WELCOME (orr_welcome_get_type())
G_DECLARE_FINAL_TYPE(OrrWelcome, orr_welcome, ORR, WELCOME, GtkBox)
