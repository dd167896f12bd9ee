/* Keeping what texts mean while the names around them change. Each name in a text is
 * looked up in the document before the edit, followed by id into the document after it, and written
 * again if it would otherwise be read as something else. Private to this folder. */
#pragma once

#include "core/document/document.h"

typedef struct {
    const OrrDocument *before;
    GHashTable *new_signals; /* of signals and definitions: new names by old ones; or NULL */
    GHashTable *new_ids;     /* by the ids in before, if elements were copied from it; or NULL */
    gboolean renames; /* whether any name changed, so that guards and their like must follow too */
} OrrChange;

/* Rewrites the texts that were there before the edit, or their copies. Fails, with some rewritten
 * and some not, if there is no way left to say what one of them said. */
gboolean orr_meaning_follow(OrrDocument *document, const OrrChange *change, GError **error);

/* Takes an edit back, by exchanging the document's contents for those of a copy made before it. */
void orr_meaning_revert(OrrDocument *document, OrrDocument *before);

/* Follows an edit that renamed nothing, or else reverts it. */
gboolean orr_meaning_keep(OrrDocument *document, OrrDocument *before, GError **error);

/* The same for one that renamed elements, or signals by a table. */
gboolean orr_meaning_keep_renamed(OrrDocument *document, OrrDocument *before,
                                  GHashTable *new_signals, GError **error);

/* Adds to a set that owns its keys the names in formulas that stand for nothing, and the parts of
 * those that may be joined names. */
void orr_meaning_add_lost_names(const OrrDocument *document, GHashTable *names);
