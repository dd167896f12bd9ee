/* What export.c shares with export-evaluation.c. */
#pragma once

#include "core/pictures/render.h"

/* Sets the error, and returns NULL. */
GBytes *orr_render_fail_as_stopped(GError **error);

/* Gives a chart that shows a scene, which may be NULL. Returns NULL if cancelled. */
OrrChart *orr_render_lay_out(const OrrRender *self, OrrGraph *graph, const OrrScene *scene,
                             guint max_states, OrrLettering lettering, OrrSize view);

/* The heading may be NULL, or have several lines. */
GBytes *orr_render_scene(const OrrRender *self, OrrGraph *graph, const OrrScene *scene,
                         const char *heading, GError **error);
