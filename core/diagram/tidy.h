/* Finds places for the states of a document. The functions that take a cancellable wait for
 * Graphviz, so the window calls them on a worker, with a copy. Where Graphviz fails or would take
 * too long they fall back on a grid; they return FALSE only when cancelled, and the document is
 * then half changed. */
#pragma once

#include "core/document/document.h"

#include <gio/gio.h>

/* Whether some state, note or empty automaton has no position. */
gboolean orr_document_has_unplaced(const OrrDocument *document);

/* Gives a position to all that has none, and moves nothing that has one. */
gboolean orr_document_place(OrrDocument *document, GCancellable *cancellable);

/* Likewise, but at once and in plain rows. */
void orr_document_place_roughly(OrrDocument *document);

/* Lays out one automaton afresh, or all if the id is ORR_NO_ID, and forgets how their arcs were
 * bent and their labels moved. Other automata move only as far as they must to make room. */
gboolean orr_document_tidy(OrrDocument *document, OrrId automaton, GCancellable *cancellable);
