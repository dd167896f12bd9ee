/* One open document, as its three views share it. Belongs to the main thread.
 *
 * Signals, each with the session first and the user's data last:
 *   changed ()              the document changed, within a gesture too, or was undone or replaced
 *   replaced ()             another document took its place; comes after that "changed"
 *   flush ()                text that is being typed in place must be accepted now
 *   form-changed ()         a form has something new, which is not in the document yet
 *   fill-in (OrrDocument *copy)   forms must write what they have into this copy
 *   travelled (const GArray *ids)   undo or redo changed these elements; after that "changed"
 *   selection-changed ()
 *   analysed ()             the analysis went stale, or one more part of it is ready
 *   reveal-requested (const GArray *ids)
 *   check-requested (const OrrCheckRequest *request)
 *   simulate-requested (const OrrTrace *trace)
 *   toast-requested (const char *text)
 * The window shows the view that a request is for before that view's handler runs; but Simulate
 * only afterwards, when it has the new run.
 *
 * Properties:
 *   modified (gboolean)     read-only
 *   presenting (gboolean)   the window then fills the screen with the Check view alone */
#pragma once

#include "core/analysis/analysis.h"
#include "core/check/trace.h"
#include "core/edit/history.h"

#define ORR_TYPE_SESSION (orr_session_get_type())
G_DECLARE_FINAL_TYPE(OrrSession, orr_session, ORR, SESSION, GObject)

/* Starts with an empty document. */
OrrSession *orr_session_new(void);

/* Takes over a document, with a new history and nothing selected. */
void orr_session_replace(OrrSession *self, OrrDocument *document);

/* Lends the document until the next change. Within a gesture, it is the one being changed. */
const OrrDocument *orr_session_get_document(OrrSession *self);

/* Lends the names of the current document until the next change. */
const OrrScope *orr_session_get_scope(OrrSession *self);

/* For questions only; every change goes through the functions below. */
const OrrHistory *orr_session_get_history(OrrSession *self);

/* Begins a gesture, and lends the document to change until the gesture ends. The label is a
 * translated name for the undo step. A gesture that is still open is committed first. */
OrrDocument *orr_session_begin(OrrSession *self, const char *label);

/* Lends the open gesture's document again, or NULL if there is no open gesture: undoing and
 * saving end one. */
OrrDocument *orr_session_get_gesture(OrrSession *self);

/* Shows what the open gesture has done so far, as in a drag. Starts no analysis. */
void orr_session_changed(OrrSession *self);

/* Ends the open gesture, if any, as one undo step; as none if it changed nothing. */
void orr_session_commit(OrrSession *self);

/* Ends the open gesture, if any, and takes back what it did. */
void orr_session_cancel(OrrSession *self);

/* Has typed text accepted and the open gesture committed, as before saving or leaving a view. */
void orr_session_flush(OrrSession *self);

/* Says that a form has been typed in. */
void orr_session_form_changed(OrrSession *self);

/* Gives the document as it would be if all that is being typed were accepted. */
OrrDocument *orr_session_dup_work(OrrSession *self);

void orr_session_undo(OrrSession *self);
void orr_session_redo(OrrSession *self);

/* Whether the document differs from the one last saved or opened. */
gboolean orr_session_is_modified(OrrSession *self);

/* Records what the file now holds, or with NULL that no file holds the work. */
void orr_session_set_saved(OrrSession *self, const OrrDocument *saved);

/* The selected OrrIds, in the order of selecting. Elements that are removed leave it. */
const GArray *orr_session_get_selection(OrrSession *self);
gboolean orr_session_is_selected(OrrSession *self, OrrId id);
void orr_session_select(OrrSession *self, const OrrId *ids, guint n_ids);

/* Lends what is known of the document, never NULL, until the next "analysed". */
const OrrAnalysis *orr_session_get_analysis(OrrSession *self);

/* How many states the running part of the analysis has met. */
double orr_session_get_progress(OrrSession *self);

/* Stops the analysis, which leaves its open questions unknown; or starts it afresh. */
void orr_session_stop_analysis(OrrSession *self);
void orr_session_restart_analysis(OrrSession *self);

gboolean orr_session_get_presenting(OrrSession *self);
void orr_session_set_presenting(OrrSession *self, gboolean presenting);

typedef enum {
    ORR_CHECK_START,    /* wait at the first step */
    ORR_CHECK_PLAY,     /* play from the first step */
    ORR_CHECK_EVIDENCE, /* go straight to the verdict and its reasons */
} OrrCheckMode;

typedef struct {
    OrrId property;      /* or ORR_NO_ID for a formula that is not in the document */
    const char *formula; /* the property's own, if there is one; likewise the semantics */
    OrrSemantics semantics;
    OrrCheckMode mode;
} OrrCheckRequest;

/* Selects the elements and asks Draw to bring them into sight. */
void orr_session_reveal(OrrSession *self, const OrrId *ids, guint n_ids);

/* These may come before the analysis has a system, as from the command line. */
void orr_session_check_property(OrrSession *self, OrrId property, OrrCheckMode mode);
void orr_session_check_formula(OrrSession *self, const char *formula, OrrSemantics semantics,
                               OrrCheckMode mode);

void orr_session_simulate(OrrSession *self, const OrrTrace *trace);

/* Shows a short message, which is plain text. */
void orr_session_toast(OrrSession *self, const char *format, ...) G_GNUC_PRINTF(2, 3);
