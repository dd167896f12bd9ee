/* One export, with all that it needs to run on a worker, and what came of it. */
#pragma once

#include "core/pictures/render.h"

/* In the order of the dialog's list. It begins with the OrrViews, the last of which is slides, and
 * ends with the OrrModelFormats. */
typedef enum {
    ORR_EXPORT_KIND_SLIDES = ORR_VIEW_LESSON,
    ORR_EXPORT_KIND_WEB_PAGE,
    ORR_EXPORT_KIND_FIRST_MODEL,
} OrrExportKind;

typedef struct {
    OrrExportKind subject;
    OrrDocument *document;
    char *formula;  /* for a view that shows one */
    char *property; /* its name, if it is one */
    OrrSemantics semantics;
    OrrRender export; /* its problems say what went wrong, or what was left out */
    GStrv automata;
    GFile *file;   /* NULL for a preview */
    GBytes *bytes; /* NULL unless they were made, and saved to any file */
} OrrExportTask;

OrrExportTask *orr_export_task_new(OrrExportKind subject, const OrrDocument *document);
void orr_export_task_free(gpointer data);

/* With its dot. */
const char *orr_export_task_get_extension(const OrrExportTask *self);

/* Whether it is a picture, and not a text. */
gboolean orr_export_task_is_painted(const OrrExportTask *self);

/* Gives the errors if it failed, and otherwise the warnings; one a line. */
char *orr_export_task_dup_listing(const OrrExportTask *self);

/* An OrrJobWork. */
void orr_export_task_run(gpointer data, OrrBudget *budget, GCancellable *cancellable);
