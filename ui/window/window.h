/* A window on one document, with its three views. */
#pragma once

#include "ui/session/session.h"

#include <adwaita.h>

#define ORR_TYPE_WINDOW (orr_window_get_type())
G_DECLARE_FINAL_TYPE(OrrWindow, orr_window, ORR, WINDOW, AdwApplicationWindow)

/* What the command line asks for once its file is open. */
typedef struct {
    char *check; /* a property's name or a formula, or NULL */
    gboolean play;
    gboolean present;
    GStrv settings; /* each "NAME=VALUE"; or NULL */
} OrrLaunch;

/* Starts empty. */
OrrWindow *orr_window_new(GtkApplication *application);

OrrSession *orr_window_get_session(OrrWindow *self);

/* Opens a file in the background: in this window if that is still blank by then, or else in a new
 * one. With a launch, a failure is also told on standard error. */
void orr_window_open(OrrWindow *self, GFile *file, const OrrLaunch *launch);

/* Offers the work that was left unsaved when Orrery last ended without asking. */
void orr_window_offer_drafts(OrrWindow *self);

/* Closes without asking, and leaves any unsaved work as a draft. */
void orr_window_abandon(OrrWindow *self);

/* Shows plain text in a notice, which stays until it is dismissed. */
void orr_window_warn(OrrWindow *self, const char *text);
