/* Copy, paste and their kin. A fragment is a document of its own, so the clipboard holds it as the
 * text of a .csm file. Errors are as in edit.h. */
#pragma once

#include "core/document/document.h"

/* Copies elements with every attribute. States bring the arcs between them, an arc brings its two
 * states, and texts bring the inputs, constants, variables and definitions that they read. An
 * automaton that is copied only in part is nameless in the fragment. Returns NULL if ids name
 * nothing. */
OrrDocument *orr_fragment_new(const OrrDocument *document, const OrrId *ids, guint n_ids);

/* Adds a fragment, with the middle of what it draws at position. The states of one partly copied
 * automaton join the automaton into, unless that is ORR_NO_ID; all else arrives in new automata.
 * Names that are taken step on, but signals and the system's declarations are shared with their
 * namesakes. Gives the OrrIds of what to select. */
GArray *orr_edit_paste(OrrDocument *document, const OrrDocument *fragment, OrrId into,
                       OrrPoint position, GError **error);

/* Adds all of another document, such as an import, beside the drawing. A declaration is shared
 * only with a namesake that says the same. Gives ids as above. */
GArray *orr_edit_merge(OrrDocument *document, const OrrDocument *other, GError **error);
