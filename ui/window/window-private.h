/* What the parts of the window share: window.c has the views, and the others deal with files. */
#pragma once

#include "ui/session/job.h"
#include "ui/window/draft.h"
#include "ui/window/notices.h"
#include "ui/window/toast.h"
#include "ui/window/window.h"

struct _OrrWindow {
    AdwApplicationWindow parent_instance;

    GtkWidget *header;
    GtkLabel *title;
    GtkWidget *undo;
    GtkWidget *redo;
    GMenu *recent_menu;
    GMenu *examples_menu;
    OrrNotices *notices;
    OrrToast *toast;
    GtkStack *views;
    GtkWidget *welcome;

    OrrSession *session;
    OrrOrigin origin;
    OrrDraft *draft;
    gboolean was_fullscreen; /* before presenting */

    GPtrArray *readings;     /* those under way */
    GPtrArray *file_remarks; /* of OrrProblem: what the last reading of a file had to say */
    guint first_offered;     /* the place among the abandoned drafts of the first on show */
    GFileMonitor *monitor;
    guint monitor_timer;
    OrrJob *inspection; /* of the file on disk */
    OrrJob *saving;     /* the save under way */
    gpointer next_save; /* one that was asked for meanwhile */
    guint saving_timer;
    gboolean closing; /* as soon as the save under way succeeds */
};

/* Brings the title, the welcome and the enabled actions into line with the document. */
void orr_window_update(OrrWindow *self);

/* Whether nothing has been drawn in the window, nor opened. */
gboolean orr_window_is_blank(OrrWindow *self);

/* Adopts a copy of the origin, and watches its file for changes by other programs. */
void orr_window_set_origin(OrrWindow *self, const OrrOrigin *origin);
void orr_window_stop_watching(OrrWindow *self);

/* Looks afresh whether another program has changed the file, once no save is under way. */
void orr_window_inspect_disk(OrrWindow *self);

/* Lets go of any save under way, which leaves the file all old or all new. */
void orr_window_drop_saving(OrrWindow *self);

/* Lends the window that has this file open, or NULL. */
OrrWindow *orr_window_find(OrrWindow *self, GFile *file);

/* Lends self if it is blank, or else a new window that is not yet shown. */
OrrWindow *orr_window_get_blank(OrrWindow *self);

/* Takes over a document in place of the window's own, and shows the window. */
void orr_window_adopt(OrrWindow *self, OrrDocument *document, const OrrOrigin *origin);

/* Offers the abandoned drafts if one of them is of the window's file. */
void orr_window_offer_own_draft(OrrWindow *self);

/* Each adds the actions and handlers of the file that it is named for. */
void orr_window_init_reading(OrrWindow *self);
void orr_window_init_opening(OrrWindow *self);
void orr_window_init_recovery(OrrWindow *self);
void orr_window_init_saving(OrrWindow *self);
void orr_window_init_watching(OrrWindow *self);
void orr_window_init_exporting(OrrWindow *self);
