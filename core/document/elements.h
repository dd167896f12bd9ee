/* Copying, comparing and freeing the elements of a document. Private to this folder. */
#pragma once

#include "core/document/document.h"

/* Makes an element that is all zeroes but for the lists that its kind always has. */
gpointer orr_element_new(OrrElementKind kind);

/* Makes an empty array that owns elements of one kind. */
GPtrArray *orr_elements_new(OrrElementKind kind);

/* Automata are shared with the copy, and other elements copied. */
GPtrArray *orr_elements_copy(const GPtrArray *elements, OrrElementKind kind);

/* Takes one share of an automaton, and gives an automaton that no other document holds. */
OrrAutomaton *orr_automaton_unshare(OrrAutomaton *automaton);

void orr_source_clear(OrrSource *self);
