/* Adding an arc by typing the name of its target. Errors are as in edit.h. */
#pragma once

#include "core/document/document.h"

/* Lends the name of the first state that begins as typed, in that case if there is one and else in
 * any. Returns NULL if there is none, or the text is blank or a whole name already. */
const char *orr_target_complete(const OrrAutomaton *automaton, const char *typed);

/* Adds an arc to the state of that name, and first that state, at position, if there is none. */
OrrId orr_edit_add_arc_to(OrrDocument *document, OrrId from, const char *name, OrrPoint position,
                          GError **error);
