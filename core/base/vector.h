/* A growing array for what may fill the machine. Its memory is charged to a budget, and running
 * out is a stop, where a GArray would end the process. */
#pragma once

#include "core/base/budget.h"

typedef struct {
    gpointer data;
    gsize length;
    gsize capacity;
    gsize item_size;
    OrrBudget *budget; /* lent */
} OrrVector;

#define ORR_VECTOR(type, owner) ((OrrVector){.item_size = sizeof(type), .budget = (owner)})
#define orr_vector_at(self, type, index) (((type *)(self)->data)[index])

/* Is TRUE if there was room. */
#define orr_vector_push(self, type, ...)                                                           \
    (orr_vector_reserve((self), (self)->length + 1) &&                                             \
     (orr_vector_at((self), type, (self)->length++) = (__VA_ARGS__), TRUE))

gboolean orr_vector_grow(OrrVector *self, gsize capacity);

/* Makes room for so many items in all. This and the next two return FALSE on a stop. */
static inline gboolean orr_vector_reserve(OrrVector *self, gsize capacity)
{
    return G_LIKELY(capacity <= self->capacity) || orr_vector_grow(self, capacity);
}

/* Lengthens the vector with zeroes, if it is shorter than length. */
gboolean orr_vector_extend(OrrVector *self, gsize length);

gboolean orr_vector_append(OrrVector *self, gconstpointer items, gsize n_items);

/* Gives an empty vector its first items, even if the budget has stopped. */
void orr_vector_fill(OrrVector *self, gconstpointer items, gsize n_items);

static inline void orr_vector_swap(OrrVector *a, OrrVector *b)
{
    OrrVector first = *a;
    *a = *b;
    *b = first;
}

/* Frees the memory, and leaves the vector empty and usable. */
void orr_vector_clear(OrrVector *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OrrVector, orr_vector_clear)
