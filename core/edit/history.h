/* A document with its undo steps. One gesture is one step, and there is no limit. */
#pragma once

#include "core/document/document.h"

typedef struct OrrHistory OrrHistory;

/* Takes the document, which counts as saved. */
OrrHistory *orr_history_new(OrrDocument *document);
void orr_history_free(OrrHistory *self);

/* Lends the document as it is now, an open gesture's changes included, until the next call that
 * changes self. */
const OrrDocument *orr_history_get_document(const OrrHistory *self);

/* Lends the document without an open gesture's changes. */
const OrrDocument *orr_history_get_committed(const OrrHistory *self);

/* Opens a gesture unless one is open, and lends the document for changing until the gesture ends
 * by a commit or a cancel. */
OrrDocument *orr_history_begin(OrrHistory *self);
gboolean orr_history_is_open(const OrrHistory *self);

/* Makes the open gesture a step, under a translated label such as "Move". Returns FALSE, and makes
 * no step, if it changed nothing or none is open. */
gboolean orr_history_commit(OrrHistory *self, const char *label);

/* Drops the open gesture's changes, if there is one. */
void orr_history_cancel(OrrHistory *self);

/* Each lends the label of the step that would be undone or redone, or NULL if there is none. */
const char *orr_history_get_undo_label(const OrrHistory *self);
const char *orr_history_get_redo_label(const OrrHistory *self);

/* Each cancels any open gesture first, and returns FALSE if there is no such step. */
gboolean orr_history_undo(OrrHistory *self);
gboolean orr_history_redo(OrrHistory *self);

/* Records what the file now holds, which after a slow save may be an earlier document. NULL says
 * that no file holds the work, as for a recovered draft or an import. */
void orr_history_set_saved(OrrHistory *self, const OrrDocument *saved);

/* Whether the committed document differs from the saved one. */
gboolean orr_history_is_modified(const OrrHistory *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrHistory, orr_history_free)
