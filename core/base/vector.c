#include "core/base/vector.h"

#include <sys/mman.h>

#define HUGE_PAGE ((gsize)2 << 20)

/* A large block is a mapping of its own, which grows without being copied and gets huge pages.
 * Those spare most of the page faults and address translations of a search. */
static gboolean is_mapped(gsize bytes)
{
    return bytes >= HUGE_PAGE;
}

static gsize round_to_pages(gsize bytes)
{
    return (bytes + HUGE_PAGE - 1) / HUGE_PAGE * HUGE_PAGE;
}

static gpointer reallocate(gpointer data, gsize old_bytes, gsize bytes)
{
    if (!is_mapped(bytes))
        return g_try_realloc(data, bytes);

    gpointer block =
        is_mapped(old_bytes)
            ? mremap(data, round_to_pages(old_bytes), round_to_pages(bytes), MREMAP_MAYMOVE)
            : mmap(NULL, round_to_pages(bytes), PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS,
                   -1, 0);
    if (block == MAP_FAILED)
        return NULL;
    /* The last huge page is on average half unused, which only a larger block can afford. */
    madvise(block, round_to_pages(bytes), bytes >= 4 * HUGE_PAGE ? MADV_HUGEPAGE : MADV_NOHUGEPAGE);
    if (data && !is_mapped(old_bytes)) {
        memcpy(block, data, old_bytes);
        g_free(data);
    }
    return block;
}

gboolean orr_vector_grow(OrrVector *self, gsize capacity)
{
    /* Near the limit it grows by less, so that the limit is not met while much of it is unused. */
    gsize affordable = orr_budget_get_bytes_left(self->budget) / self->item_size / 4;
    capacity = MAX(capacity, self->capacity + MIN(self->capacity + 8, affordable));

    gsize old_bytes = self->capacity * self->item_size;
    gsize bytes = capacity * self->item_size;
    if (!orr_budget_charge(self->budget, bytes - old_bytes))
        return FALSE;
    gpointer data = reallocate(self->data, old_bytes, bytes);
    if (!data) {
        orr_budget_release(self->budget, bytes - old_bytes);
        orr_budget_stop(self->budget, ORR_STOP_MEMORY);
        return FALSE;
    }
    self->data = data;
    self->capacity = capacity;
    return TRUE;
}

gboolean orr_vector_extend(OrrVector *self, gsize length)
{
    if (length <= self->length)
        return TRUE;

    gboolean had_data = self->data != NULL;
    if (!orr_vector_reserve(self, length))
        return FALSE;
    /* A new mapping is zero already. */
    if (self->data && (had_data || !is_mapped(self->capacity * self->item_size)))
        memset((char *)self->data + self->length * self->item_size, 0,
               (length - self->length) * self->item_size);
    self->length = length;
    return TRUE;
}

gboolean orr_vector_append(OrrVector *self, gconstpointer items, gsize n_items)
{
    if (!orr_vector_reserve(self, self->length + n_items))
        return FALSE;
    if (n_items > 0)
        memcpy((char *)self->data + self->length * self->item_size, items,
               n_items * self->item_size);
    self->length += n_items;
    return TRUE;
}

void orr_vector_fill(OrrVector *self, gconstpointer items, gsize n_items)
{
    gsize bytes = n_items * self->item_size;

    g_assert(self->capacity == 0 && n_items > 0);
    orr_budget_overdraw(self->budget, bytes);
    self->data = reallocate(NULL, 0, bytes);
    if (!self->data)
        g_error("failed to allocate %" G_GSIZE_FORMAT " bytes", bytes);
    memcpy(self->data, items, bytes);
    self->length = self->capacity = n_items;
}

void orr_vector_clear(OrrVector *self)
{
    gsize bytes = self->capacity * self->item_size;

    if (is_mapped(bytes))
        munmap(self->data, round_to_pages(bytes));
    else
        g_free(self->data);
    if (bytes > 0)
        orr_budget_release(self->budget, bytes);
    self->data = NULL;
    self->length = self->capacity = 0;
}
