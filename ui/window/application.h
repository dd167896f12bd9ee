/* The running program: its windows, its style, and the commands that belong to no document.
 * Each start of the program is a process of its own, so that none can take another's work down. */
#pragma once

#include "ui/window/window.h"

#define ORR_TYPE_APPLICATION (orr_application_get_type())
G_DECLARE_FINAL_TYPE(OrrApplication, orr_application, ORR, APPLICATION, AdwApplication)

/* When run, it opens these files, or a blank window for none. Both must outlive it. */
OrrApplication *orr_application_new(const char *const *paths, const OrrLaunch *launch);
