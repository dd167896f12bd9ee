/* Making, copying and freeing the elements of a document. Private to this folder. */
#pragma once

#include "core/document/document.h"

#define ORR_N_ELEMENT_KINDS (ORR_ELEMENT_ASSUMPTION + 1)

/* What all elements of a kind have. Places are offsets, and 0 stands for none. */
typedef struct {
    gsize size;
    gsize in_document;  /* of the array of them */
    gsize in_automaton; /* likewise */
    gsize name;
    gsize texts[5]; /* the others that are saved as they are */
    gsize lost[3];  /* the names of states that are not there */
} OrrElementLayout;

const OrrElementLayout *orr_element_get_layout(OrrElementKind kind);

/* Makes an element that is all zeroes but for the lists that its kind always has. */
gpointer orr_element_new(OrrElementKind kind);

/* Makes an empty array that owns elements of one kind. */
GPtrArray *orr_elements_new(OrrElementKind kind);

/* Automata are shared with the copy, and other elements copied. */
GPtrArray *orr_elements_copy(const GPtrArray *elements, OrrElementKind kind);

/* Gives a copy, ids and all, that no document holds. */
OrrAutomaton *orr_automaton_copy(const OrrAutomaton *automaton);

/* Gives one more share of an automaton. */
OrrAutomaton *orr_automaton_share(const OrrAutomaton *automaton);

/* About how many bytes of text a copy of the element would hold, its parts aside. */
gsize orr_element_count_text(gconstpointer element, OrrElementKind kind);

/* Takes one share of an automaton, and gives an automaton that no other document holds. */
OrrAutomaton *orr_automaton_unshare(OrrAutomaton *automaton);

void orr_source_clear(OrrSource *self);
