/* A file on a network share that can fail, played by a local one. Like a server, it writes in place
 * when asked to replace, and deletes a file before it moves another over it. */
#pragma once

#include <gio/gio.h>

GFile *share_file_new(GFile *local);

/* Lets so many changes to the share pass, and then fails so many. */
void share_fail(guint n_passing, guint n_failing);
