/* The two ways to replace a file whole or not at all, for save.c. */
#pragma once

#include <gio/gio.h>

#define ORR_MAX_LINKS 40

/* Each error is the system's bare reason, which names no file. */
gboolean orr_replace_local(const char *path, GBytes *bytes, GCancellable *cancellable,
                           GError **error);

/* For a file that GVfs serves. If the old file was set aside and could not be put back, *aside is
 * where it is. */
gboolean orr_replace_remote(GFile *file, GBytes *bytes, GFile **aside, GCancellable *cancellable,
                            GError **error);
