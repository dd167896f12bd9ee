/* The states that a search has met, in order, each with the place of the one that led to it.
 *
 * A search that makes the graph as it goes meets the states in the order of their numbers, and its
 * parents rise by small steps. Such a beginning is folded into about a byte for each state. */
#pragma once

#include "core/base/vector.h"
#include "core/system/packing.h"

typedef struct {
    OrrStateId state;
    guint32 parent;
} OrrEntry;

typedef struct {
    OrrVector rises; /* for each folded entry, how much greater its parent is than the last one's */
    OrrVector landmarks; /* the parents of some of them */
    OrrVector leaps;     /* of OrrEntry: the folded ones whose rise is too great for a byte */
    OrrVector rest;      /* of OrrEntry; append to it directly */
} OrrQueue;

void orr_queue_init(OrrQueue *self, OrrBudget *budget);
void orr_queue_clear(OrrQueue *self);

/* Takes out every entry, and keeps the memory. */
void orr_queue_empty(OrrQueue *self);

/* Folds as much as it can, once rest has this length. */
#define ORR_QUEUE_FOLD_LENGTH 4096
void orr_queue_fold(OrrQueue *self);

guint32 orr_queue_get_parent(const OrrQueue *self, gsize index);

static inline gsize orr_queue_get_length(const OrrQueue *self)
{
    return self->rises.length + self->rest.length;
}

static inline OrrStateId orr_queue_get_state(const OrrQueue *self, gsize index)
{
    if (index < self->rises.length)
        return (OrrStateId)index;
    return orr_vector_at(&self->rest, OrrEntry, index - self->rises.length).state;
}
