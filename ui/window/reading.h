/* A file on its way into a window: read, and laid out where it has no positions, by a worker. */
#pragma once

#include "ui/window/window-private.h"

typedef struct OrrReading OrrReading;

/* Called once there is a document. A failure is shown to the user instead. */
typedef void (*OrrReadingDone)(OrrWindow *window, OrrReading *reading);

struct OrrReading {
    GFile *file;
    OrrDocument *document; /* may be stolen */
    GPtrArray *problems;
    gboolean imported;
    char *stamp;

    /* The caller may fill these in, and the reading then owns them. */
    OrrLaunch *launch;
    OrrAbandoned *draft;
    OrrDocument *replaces; /* what the user has agreed to lose by a reload */
};

/* Lends the reading, which lasts until done returns, or the user cancels, or the window closes. */
OrrReading *orr_window_read(OrrWindow *self, GFile *file, OrrReadingDone done);

/* Gives the file that an argument names, or a stand-in for standard input. */
GFile *orr_reading_dup_file(const char *argument);

gboolean orr_reading_is_piped(const OrrReading *self);
