/* A lesson as one HTML file that plays it, and loads nothing else. */
#pragma once

#include "core/debugger/study.h"
#include "core/pictures/render.h"

/* Takes over a study that has evidence. */
GBytes *orr_web_page_render(const OrrRender *render, OrrStudy *study, GError **error);
