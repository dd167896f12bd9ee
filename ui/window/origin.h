/* Where a window's document comes from, and where Save puts it. */
#pragma once

#include <gio/gio.h>

typedef struct {
    GFile *file;   /* NULL until an example, an import or a new document is saved */
    char *stamp;   /* of the file as it was last read or written, or NULL */
    char *name;    /* without a file: the name to propose for one, or NULL */
    GFile *folder; /* without a file: the folder to propose, or NULL */
} OrrOrigin;

/* Makes self a copy of other. */
void orr_origin_set(OrrOrigin *self, const OrrOrigin *other);
void orr_origin_clear(OrrOrigin *self);

/* Gives the name that the user knows the document by. */
char *orr_origin_dup_title(const OrrOrigin *self);

/* Gives the name that a file chooser should propose, perhaps with no extension. For a document that
 * began empty, it is made of the system's title, which may be NULL. */
char *orr_origin_dup_proposal(const OrrOrigin *self, const char *system_title);

/* Gives the folder in which a file chooser should start, or NULL. */
GFile *orr_origin_dup_folder(const OrrOrigin *self);

/* Gives a file's own name, or its folder's path with "~" for the home folder, fit for showing. */
char *orr_file_dup_name(GFile *file);
char *orr_file_dup_folder(GFile *file);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OrrOrigin, orr_origin_clear)
