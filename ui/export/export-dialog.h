/* Asks what to export and where, and does it on a worker. It hides when closed, and so remembers
 * its choices. */
#pragma once

#include "ui/session/session.h"

#include <adwaita.h>

#define ORR_TYPE_EXPORT_DIALOG (orr_export_dialog_get_type())
G_DECLARE_FINAL_TYPE(OrrExportDialog, orr_export_dialog, ORR, EXPORT_DIALOG, AdwWindow)

/* It is destroyed with its parent. */
OrrExportDialog *orr_export_dialog_new(GtkWindow *parent, OrrSession *session);

/* Proposes a file called stem in a folder, and the formula that was last checked. Both the folder
 * and that request may be NULL. */
void orr_export_dialog_present(OrrExportDialog *self, GFile *folder, const char *stem,
                               const OrrCheckRequest *checked);
