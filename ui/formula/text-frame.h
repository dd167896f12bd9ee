/* Holds a text view that wraps, and is as high as its text. A text view alone learns its height
 * only after it has been given a width, and until then asks for far too much or too little. */
#pragma once

#include <gtk/gtk.h>

#define ORR_TYPE_TEXT_FRAME (orr_text_frame_get_type())
G_DECLARE_FINAL_TYPE(OrrTextFrame, orr_text_frame, ORR, TEXT_FRAME, GtkWidget)

/* The view's room around its text must be its own margins, and not a style's padding. */
GtkWidget *orr_text_frame_new(GtkTextView *view);
