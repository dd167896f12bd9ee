/* Copying elements, with every attribute, from one document into another. Private to this folder.
 */
#pragma once

#include "core/document/document.h"

typedef struct {
    OrrDocument *target;
    GHashTable *new_ids; /* of the copies, by those of the originals */
    GHashTable *only;    /* the ids of the parts to copy, or NULL for all */
} OrrCopier;

OrrCopier orr_copier_begin(OrrDocument *target);
void orr_copier_clear(OrrCopier *self);

/* ORR_NO_ID if that element has not been copied. */
OrrId orr_copier_get_new_id(const OrrCopier *self, OrrId id);

/* Adds an automaton with the attributes of another, and its declarations, but as yet no state. */
OrrAutomaton *orr_copier_add_frame(OrrCopier *self, const OrrAutomaton *original, const char *name);

/* Copies states, arcs and notes. The names of states step on if they are taken. The initial state
 * stays so if into had no state. */
void orr_copier_add_parts(OrrCopier *self, const OrrAutomaton *original, OrrAutomaton *into);

/* With no automaton, the notes belong to the whole system. */
void orr_copier_add_notes(OrrCopier *self, const GPtrArray *notes, OrrAutomaton *into);

/* Copies an input, a constant, a variable, a definition or an assumption. */
void orr_copier_add_declaration(OrrCopier *self, gconstpointer original, OrrElementKind kind,
                                OrrAutomaton *into);

/* Makes an automaton a family, and interleaved, if the original is. */
void orr_copier_take_manner(const OrrAutomaton *original, OrrAutomaton *into);

/* Copies assumptions, sets and properties. Their names step on if they are taken. */
void orr_copier_add_formulas(OrrCopier *self, const OrrDocument *source);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OrrCopier, orr_copier_clear)
