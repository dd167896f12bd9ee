/* Puts the vertices of a graph in a row so that, wherever the row is cut, few vertices before the
 * cut have neighbours after it. Their number bounds the width of a diagram in that order. */
#pragma once

#include "core/base/budget.h"

typedef struct OrrOrdering OrrOrdering;

OrrOrdering *orr_ordering_new(guint n_vertices);
void orr_ordering_free(OrrOrdering *self);

/* Makes two vertices neighbours. Other things being equal, first will come before second, and the
 * neighbours of a vertex will come in the order in which they were linked. */
void orr_ordering_link(OrrOrdering *self, guint first, guint second);

typedef enum {
    ORR_ORDERING_NARROW,
    /* By distance along the links. It is wider, but keeps together what one cause affects at the
     * same moment, such as the stages of two shift registers with one input. */
    ORR_ORDERING_BY_DEPTH,
} OrrOrderingStyle;

/* Gives every vertex once, or NULL on a stop. */
guint *orr_ordering_finish(OrrOrdering *self, OrrOrderingStyle style, OrrBudget *budget);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrOrdering, orr_ordering_free)
