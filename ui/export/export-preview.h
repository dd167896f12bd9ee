/* Shows what an export would be, and what it would warn of. It is made on a worker. */
#pragma once

#include "ui/export/export-task.h"

#include <gtk/gtk.h>

#define ORR_TYPE_EXPORT_PREVIEW (orr_export_preview_get_type())
G_DECLARE_FINAL_TYPE(OrrExportPreview, orr_export_preview, ORR, EXPORT_PREVIEW, GtkBox)

/* Takes over a task that has no file. */
void orr_export_preview_start(OrrExportPreview *self, OrrExportTask *task);

/* Stops any work, and shows only a sentence. */
void orr_export_preview_say(OrrExportPreview *self, const char *sentence);
