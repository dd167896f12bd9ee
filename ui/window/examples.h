/* The systems that ship inside the program. */
#pragma once

#include <gio/gio.h>

typedef struct {
    const char *file_name;
    const char *title; /* pass this and the summary through _() to show them */
    const char *summary;
} OrrExample;

/* Lends them all, in the order in which they are offered. */
const OrrExample *orr_examples_get(guint *n_examples);

/* Gives the file among the program's resources. */
GFile *orr_example_dup_file(const char *file_name);

/* Appends an item for each, which activates "win.open-example". */
void orr_examples_fill_menu(GMenu *menu);
