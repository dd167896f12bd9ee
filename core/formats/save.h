/* Replaces a file so that, whatever happens, it holds either all the old bytes or all the new.
 * These functions block, and are safe on any thread. */
#pragma once

#include "core/document/document.h"

#include <gio/gio.h>

/* Writes through symbolic links, keeps the file's owner, permissions, access list and extended
 * attributes, and returns only once the bytes are on the disk. On success it sets *stamp, unless
 * stamp is NULL. */
gboolean orr_save_bytes(GFile *file, GBytes *bytes, char **stamp, GError **error);
gboolean orr_save_document(GFile *file, const OrrDocument *document, char **stamp, GError **error);

/* A save that is cancelled in time fails with G_IO_ERROR_CANCELLED. */
gboolean orr_save_document_full(GFile *file, const OrrDocument *document, char **stamp,
                                GCancellable *cancellable, GError **error);

/* Gives what tells these contents of a file from all others. */
char *orr_save_dup_stamp(GBytes *bytes);

/* Whether the file holds something else than when stamp was taken, which a save would destroy.
 * A file that was only touched does not, nor does one that is gone. */
gboolean orr_save_is_stale(GFile *file, const char *stamp, GCancellable *cancellable);
