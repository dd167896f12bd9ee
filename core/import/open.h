/* Opens a file of any kind that Orrery reads. The kind is told by content, not by name. */
#pragma once

#include "core/document/document.h"

#include <gio/gio.h>

/* Returns NULL, with an error in problems, if there is no document to be had. See orr_csm_read()
 * for what else is reported. An import, which must never be saved over its source, sets *imported
 * and names its automaton after the file. *stamp is for orr_save_is_stale(). Either may be NULL.
 * It blocks, and is safe on any thread. */
OrrDocument *orr_open_file(GFile *file, gboolean *imported, char **stamp, GPtrArray *problems);

/* Likewise for a file's bytes. file_name may be NULL. */
OrrDocument *orr_open_bytes(GBytes *bytes, const char *file_name, gboolean *imported,
                            GPtrArray *problems);

/* In place of a file's name on a command line. */
#define ORR_STANDARD_INPUT "-"

OrrDocument *orr_open_standard_input(gboolean *imported, GPtrArray *problems);
