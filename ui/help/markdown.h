/* Turns a page of Markdown into widgets. */
#pragma once

#include <gtk/gtk.h>

/* The name of each block that holds the sought text. */
#define ORR_MARKDOWN_FOUND "(found)"

/* Gives a box with a child for each block; a heading is named by its number, from 1. Pictures are
 * left out, as the program is at hand. A link to one of the pages activates "manual.follow" with
 * its target. What is sought, unless NULL, is marked wherever it stands. */
GtkWidget *orr_markdown_render(const char *text, const char *const *pages, gsize n_pages,
                               const GRegex *sought);
