/* One export, with all that it needs to run on a worker, and what came of it. */
#pragma once

#include "core/drawing/export.h"

/* In the order of the dialog's list. */
typedef enum {
    ORR_SUBJECT_AUTOMATA,
    ORR_SUBJECT_GRAPH,
    ORR_SUBJECT_SPHERES,
    ORR_SUBJECT_SLIDES,
    ORR_SUBJECT_NUSMV,
    ORR_SUBJECT_PROMELA,
} OrrSubject;

typedef struct {
    OrrSubject subject;
    OrrDocument *document;
    char *formula;  /* for spheres and slides */
    char *property; /* its name, if it is one */
    OrrSemantics semantics;
    OrrExport export; /* its problems say what went wrong, or what was left out */
    GFile *file;
    gboolean saved;
} OrrExportTask;

OrrExportTask *orr_export_task_new(OrrSubject subject, const OrrDocument *document);
void orr_export_task_free(gpointer data);

/* With its dot. */
const char *orr_export_task_get_extension(const OrrExportTask *self);

/* An OrrJobWork. */
void orr_export_task_run(gpointer data, OrrBudget *budget, GCancellable *cancellable);
