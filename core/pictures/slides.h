/* A lesson as a PDF for a projector. */
#pragma once

#include "core/debugger/study.h"
#include "core/pictures/render.h"

/* Takes over a study that has evidence. */
GBytes *orr_slides_render(const OrrRender *render, OrrStudy *study, GError **error);

/* The same for a picture of the first page of the evidence, in a lesson of at most so many pages.
 */
GBytes *orr_slides_render_preview(const OrrRender *render, OrrStudy *study, guint max_pages,
                                  GError **error);
