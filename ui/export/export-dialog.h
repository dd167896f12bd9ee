/* Asks what to export and where, and does it on a worker. It hides when closed, and so remembers
 * its choices. */
#pragma once

#include "ui/export/export-task.h"
#include "ui/session/session.h"

#include <adwaita.h>

#define ORR_TYPE_EXPORT_DIALOG (orr_export_dialog_get_type())
G_DECLARE_FINAL_TYPE(OrrExportDialog, orr_export_dialog, ORR, EXPORT_DIALOG, AdwWindow)

/* It is destroyed with its parent. */
OrrExportDialog *orr_export_dialog_new(GtkWindow *parent, OrrSession *session);

/* What the window shows. */
typedef struct {
    OrrView view;
    OrrShape shape;
    gboolean ears;
} OrrExportSight;

typedef struct {
    GFile *folder;           /* or NULL */
    const char *stem;        /* of the file's name */
    OrrCheckRequest checked; /* its formula is NULL if nothing is being checked */
    OrrExportSight sight;
    const char *const *automata; /* that the graph is projected on, or NULL */
} OrrExportProposal;

/* The user's earlier choices stand unless the window has come to show something else since. */
void orr_export_dialog_present(OrrExportDialog *self, const OrrExportProposal *proposal);
