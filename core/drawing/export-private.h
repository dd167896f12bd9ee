/* What export.c shares with export-evaluation.c. */
#pragma once

#include "core/drawing/export.h"

/* Sets the error, and returns NULL. */
GBytes *orr_export_fail_as_stopped(GError **error);

/* Gives a chart that shows a scene, which may be NULL. Returns NULL if cancelled. */
OrrChart *orr_export_lay_out(const OrrExport *self, OrrGraph *graph, const OrrScene *scene,
                             guint max_states, OrrLettering lettering, OrrSize view);

/* The heading may be NULL, or have several lines. */
GBytes *orr_export_scene(const OrrExport *self, OrrGraph *graph, const OrrScene *scene,
                         const char *heading, GError **error);
