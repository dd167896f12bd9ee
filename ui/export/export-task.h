/* One export, with all that it needs to run on a worker, and what came of it. */
#pragma once

#include "core/pictures/render.h"

/* In the order of the dialog's list. */
typedef enum {
    ORR_EXPORT_KIND_AUTOMATA,
    ORR_EXPORT_KIND_GRAPH,
    ORR_EXPORT_KIND_SPHERES,
    ORR_EXPORT_KIND_SLIDES,
    ORR_EXPORT_KIND_NUSMV,
    ORR_EXPORT_KIND_PROMELA,
} OrrExportKind;

typedef struct {
    OrrExportKind subject;
    OrrDocument *document;
    char *formula;  /* for spheres and slides */
    char *property; /* its name, if it is one */
    OrrSemantics semantics;
    OrrRender export; /* its problems say what went wrong, or what was left out */
    GFile *file;
    gboolean saved;
} OrrExportTask;

OrrExportTask *orr_export_task_new(OrrExportKind subject, const OrrDocument *document);
void orr_export_task_free(gpointer data);

/* With its dot. */
const char *orr_export_task_get_extension(const OrrExportTask *self);

/* An OrrJobWork. */
void orr_export_task_run(gpointer data, OrrBudget *budget, GCancellable *cancellable);
