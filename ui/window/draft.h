/* A copy of a session's unsaved work, kept on disk so that it outlives a crash.
 *
 * A draft is two files in the user's state folder: ID.csm, and ID.ini with its origin. A running
 * program holds a lock on the second, so a draft that can be locked has been abandoned. */
#pragma once

#include "ui/window/origin.h"

#include "ui/session/session.h"

typedef struct OrrDraft OrrDraft;

/* Follows the session from now on. Both arguments must outlive the draft. */
OrrDraft *orr_draft_new(OrrSession *session, const OrrOrigin *origin);

/* Brings the files up to date before it returns. Returns FALSE if they could not be written. */
gboolean orr_draft_write_now(OrrDraft *self);

/* Leaves the files as they are, or deletes them first. */
void orr_draft_free(OrrDraft *self);
void orr_draft_discard(OrrDraft *self);

/* A draft that nobody was following. It is locked until it is freed. */
typedef struct {
    char *id;
    OrrOrigin origin;
    GFile *file; /* that holds the work */
    GDateTime *time;
    int lock;
} OrrAbandoned;

/* Gives every OrrAbandoned, newest first. */
GPtrArray *orr_abandoned_list(void);

/* Returns NULL if the draft is gone or in use. */
OrrAbandoned *orr_abandoned_new(const char *id);
void orr_abandoned_delete(const OrrAbandoned *self);
void orr_abandoned_free(OrrAbandoned *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrAbandoned, orr_abandoned_free)
