/* Automata for a small space. */
#pragma once

#include "core/diagram/diagram.h"

/* Gives the document with each automaton as narrow as its labels allow, so that less zooming out is
 * needed and the text stays larger. The diagram must be that of the document. With height to
 * spare, they become narrower still, and taller to make room for their arcs. */
OrrDocument *orr_miniature_new(const OrrDocument *document, const OrrDiagram *diagram,
                               gboolean height_to_spare);

/* Brings an automaton's rows of states as close together as leaves room for a label between them.
 */
void orr_miniature_lower(OrrAutomaton *automaton, const OrrFrame *frame);

/* Cuts an automaton's long labels short, for a drawing in which they would leave the names too
 * small to read. Its guards then no longer parse. */
void orr_miniature_abridge(OrrAutomaton *automaton);
