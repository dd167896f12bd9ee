/* One automaton for a small card. */
#pragma once

#include "core/document/document.h"

/* Gives a document of that automaton alone, with the same ids. Its states are drawn as close
 * together as their labels allow, so that less zooming out is needed and the text stays larger. */
OrrDocument *orr_miniature_new(const OrrDocument *document, guint automaton);
