#include "core/check/explicit/queue.h"

#define ENTRIES_PER_LANDMARK 32
#define LEAP G_MAXUINT8

void orr_queue_init(OrrQueue *self, OrrBudget *budget)
{
    *self = (OrrQueue){ORR_VECTOR(guint8, budget), ORR_VECTOR(guint32, budget),
                       ORR_VECTOR(OrrEntry, budget), ORR_VECTOR(OrrEntry, budget)};
}

void orr_queue_clear(OrrQueue *self)
{
    orr_vector_clear(&self->rises);
    orr_vector_clear(&self->landmarks);
    orr_vector_clear(&self->leaps);
    orr_vector_clear(&self->rest);
}

void orr_queue_empty(OrrQueue *self)
{
    self->rises.length = self->landmarks.length = self->leaps.length = self->rest.length = 0;
}

void orr_queue_fold(OrrQueue *self)
{
    OrrEntry *rest = self->rest.data;
    gsize first = self->rises.length, n = 0, end = first + self->rest.length;

    if (rest[0].state != first || !orr_vector_reserve(&self->rises, end) ||
        !orr_vector_reserve(&self->landmarks, end / ENTRIES_PER_LANDMARK + 1))
        return;
    for (guint32 last = first > 0 ? orr_queue_get_parent(self, first - 1) : 0;
         n < self->rest.length && rest[n].state == first + n; last = rest[n++].parent) {
        guint32 rise = rest[n].parent - last;
        if (rise >= LEAP && !orr_vector_push(&self->leaps, OrrEntry, rest[n]))
            break;
        if ((first + n) % ENTRIES_PER_LANDMARK == 0)
            orr_vector_at(&self->landmarks, guint32, self->landmarks.length++) = rest[n].parent;
        orr_vector_at(&self->rises, guint8, first + n) = (guint8)MIN(rise, LEAP);
    }
    self->rises.length += n;
    self->rest.length -= n;
    if (n > 0)
        memmove(rest, rest + n, self->rest.length * sizeof *rest);
}

static int compare_entries(const void *a, const void *b)
{
    OrrStateId x = ((const OrrEntry *)a)->state, y = ((const OrrEntry *)b)->state;
    return (x > y) - (x < y);
}

guint32 orr_queue_get_parent(const OrrQueue *self, gsize index)
{
    if (index >= self->rises.length)
        return orr_vector_at(&self->rest, OrrEntry, index - self->rises.length).parent;
    guint32 risen = 0;
    for (; index % ENTRIES_PER_LANDMARK > 0; index--) {
        guint8 rise = orr_vector_at(&self->rises, guint8, index);
        if (rise == LEAP) {
            const OrrEntry *leap = bsearch(&(OrrEntry){(OrrStateId)index}, self->leaps.data,
                                           self->leaps.length, sizeof *leap, compare_entries);
            return leap->parent + risen;
        }
        risen += rise;
    }
    return orr_vector_at(&self->landmarks, guint32, index / ENTRIES_PER_LANDMARK) + risen;
}
