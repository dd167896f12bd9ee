/* A lesson as a PDF for a projector. */
#pragma once

#include "core/debugger/study.h"
#include "core/pictures/render.h"

/* Takes over a study that has evidence. */
GBytes *orr_slides_render(const OrrRender *render, OrrStudy *study, GError **error);
