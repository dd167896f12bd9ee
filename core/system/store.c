#include "core/system/store.h"

#define FIRST_INDEX_BITS 9
/* So many lookups wait for memory side by side. */
#define BATCH 64
/* A direct table is so much quicker that up to this size it may be far larger than a hashed one. */
#define CHEAP_DIRECT_BYTES ((gsize)16 << 20)
#define CHEAP_DIRECT_FACTOR 64
#define SPARSE_SLOTS ((gsize)1 << 20)
/* Between these two a table is narrow. Past the second too few bits would be left for the hash. */
#define MIN_NARROW_BITS 21
#define MAX_NARROW_BITS 29

/* The hot functions take n_words as an argument, so that one-word keys get code of their own. */
#define HOT G_ALWAYS_INLINE static inline

HOT guint64 hash_key(const guint64 *key, guint n_words)
{
    guint64 hash = 0;
    for (guint w = 0; w < n_words; w++) {
        hash = (hash ^ key[w]) * 0x9E3779B97F4A7C15u;
        hash = (hash ^ hash >> 32) * 0xD6E8FEB86659FD93u;
    }
    return hash;
}

HOT gboolean is_exact(const OrrStore *self)
{
    return self->n_key_bits + self->n_index_bits <= 64;
}

HOT guint64 *get_home(const OrrStore *self, guint64 hash)
{
    return &orr_vector_at(&self->slots, guint64, hash >> (64 - self->n_index_bits));
}

HOT guint64 get_tag(const OrrStore *self, const guint64 *key, guint64 hash)
{
    return (is_exact(self) ? key[0] : hash) << self->n_index_bits;
}

HOT gboolean keys_equal(const guint64 *a, const guint64 *b, guint n_words)
{
    for (guint w = 0; w < n_words; w++) {
        if (a[w] != b[w])
            return FALSE;
    }
    return TRUE;
}

/* The slot that has the key, or else the free one where it belongs. */
HOT guint64 *probe(const OrrStore *self, const guint64 *key, guint64 hash, guint n_words)
{
    guint64 *slots = self->slots.data;
    guint64 mask = self->slots.length - 1, tag = get_tag(self, key, hash);

    for (gsize i = get_home(self, hash) - slots;; i = (i + 1) & mask) {
        if (slots[i] == 0)
            return &slots[i];
        if ((slots[i] ^ tag) <= mask &&
            (is_exact(self) ||
             keys_equal(orr_store_get_key(self, (slots[i] & mask) - 1), key, n_words)))
            return &slots[i];
    }
}

/* An empty slot gives ORR_NO_STATE. */
HOT OrrStateId get_state(const OrrStore *self, guint64 slot)
{
    return (slot & (self->slots.length - 1)) - 1;
}

HOT guint32 *get_narrow_home(const OrrStore *self, guint64 hash)
{
    return &orr_vector_at(&self->slots, guint32, hash >> (64 - self->n_index_bits));
}

HOT guint32 get_narrow_tag(const OrrStore *self, guint64 hash)
{
    return (guint32)hash << self->n_index_bits;
}

/* As probe(). With no key, it gives the first slot that has the tag or is free. */
HOT guint32 *probe_narrow(const OrrStore *self, const guint64 *key, guint64 hash, guint n_words)
{
    guint32 *slots = self->slots.data, mask = self->slots.length - 1,
            tag = get_narrow_tag(self, hash);

    for (gsize i = get_narrow_home(self, hash) - slots;; i = (i + 1) & mask) {
        if (slots[i] == 0 ||
            ((slots[i] ^ tag) <= mask &&
             (!key || keys_equal(orr_store_get_key(self, (slots[i] & mask) - 1), key, n_words))))
            return &slots[i];
    }
}

static void index_narrowly(OrrStore *self)
{
    for (gsize state = 0; state < self->keys.length; state++) {
        const guint64 *key = orr_store_get_key(self, state);
        guint64 hash = hash_key(key, self->n_words);
        if (state + BATCH < self->keys.length)
            __builtin_prefetch(
                get_narrow_home(self,
                                hash_key(orr_store_get_key(self, state + BATCH), self->n_words)),
                1);
        *probe_narrow(self, key, hash, self->n_words) =
            get_narrow_tag(self, hash) | (guint32)(state + 1);
    }
}

static void index_keys(OrrStore *self)
{
    guint64 hashes[BATCH];

    for (gsize first = 0; first < self->keys.length; first += BATCH) {
        guint n = MIN(BATCH, self->keys.length - first);
        for (guint i = 0; i < n; i++) {
            const guint64 *key = orr_store_get_key(self, first + i);
            if (self->direct) {
                orr_vector_at(&self->slots, guint32, key[0]) = first + i + 1;
                continue;
            }
            hashes[i] = hash_key(key, self->n_words);
            __builtin_prefetch(get_home(self, hashes[i]), 1);
        }
        for (guint i = 0; i < n && !self->direct; i++) {
            const guint64 *key = orr_store_get_key(self, first + i);
            *probe(self, key, hashes[i], self->n_words) =
                get_tag(self, key, hashes[i]) | (first + i + 1);
        }
    }
}

static gboolean is_direct_worthwhile(const OrrStore *self, gsize hashed_bytes)
{
    if (self->n_key_bits > 32)
        return FALSE;
    gsize bytes = sizeof(guint32) << self->n_key_bits;
    return bytes <= hashed_bytes ||
           (bytes <= MIN(CHEAP_DIRECT_BYTES, hashed_bytes * CHEAP_DIRECT_FACTOR) &&
            bytes <= orr_budget_get_bytes_left(self->slots.budget) / 4);
}

static gboolean grow_slots(OrrStore *self)
{
    gsize n_hashed = self->slots.length * 2;
    gboolean narrow =
        self->n_index_bits + 1 >= MIN_NARROW_BITS && self->n_index_bits < MAX_NARROW_BITS;
    gboolean direct = is_direct_worthwhile(self, n_hashed * sizeof(guint64));
    g_auto(OrrVector) slots = ORR_VECTOR(guint64, self->slots.budget);

    if (direct || narrow)
        slots.item_size = sizeof(guint32);
    if (!orr_vector_extend(&slots, direct ? (gsize)1 << self->n_key_bits : n_hashed))
        return FALSE;
    /* The old table goes before the new one's pages are touched. */
    orr_vector_swap(&self->slots, &slots);
    orr_vector_clear(&slots);
    self->direct = direct;
    self->narrow = narrow && !direct;
    self->n_index_bits++;
    (self->narrow ? index_narrowly : index_keys)(self);
    return TRUE;
}

void orr_store_init(OrrStore *self, const OrrPacking *packing, const guint64 *first,
                    OrrBudget *budget)
{
    static const guint64 free_slots[1 << FIRST_INDEX_BITS];

    *self = (OrrStore){
        .n_words = packing->n_words,
        .n_key_bits = packing->n_bits,
        .keys = {.item_size = packing->n_words * sizeof(guint64), .budget = budget},
        .slots = ORR_VECTOR(guint64, budget),
        .n_index_bits = FIRST_INDEX_BITS,
    };
    orr_vector_fill(&self->keys, first, 1);
    orr_vector_fill(&self->slots, free_slots, G_N_ELEMENTS(free_slots));
    index_keys(self);
}

void orr_store_init_copy(OrrStore *self, const OrrStore *other, OrrBudget *budget)
{
    *self = *other;
    self->keys = (OrrVector){.item_size = other->keys.item_size, .budget = budget};
    self->slots = (OrrVector){.item_size = other->slots.item_size, .budget = budget};
    orr_vector_fill(&self->keys, other->keys.data, other->keys.length);
    orr_vector_fill(&self->slots, other->slots.data, other->slots.length);
}

void orr_store_clear(OrrStore *self)
{
    orr_vector_clear(&self->keys);
    orr_vector_clear(&self->slots);
}

OrrStateId orr_store_find(const OrrStore *self, const guint64 *key)
{
    if (self->direct)
        return orr_vector_at(&self->slots, guint32, key[0]) - 1;
    if (self->narrow)
        return get_state(self,
                         *probe_narrow(self, key, hash_key(key, self->n_words), self->n_words));
    return get_state(self, *probe(self, key, hash_key(key, self->n_words), self->n_words));
}

/* Room for the key has been made. Returns its number plus one, or 0 if it is one too many. */
HOT guint32 append_key(OrrStore *self, const guint64 *key, guint n_words, gsize max_states)
{
    if (G_UNLIKELY(self->keys.length >= max_states)) {
        orr_budget_admit_states(self->keys.budget, (double)self->keys.length + 1);
        orr_budget_stop(self->keys.budget, ORR_STOP_MEMORY);
        return 0;
    }
    guint64 *copy = (guint64 *)self->keys.data + self->keys.length * n_words;
    for (guint w = 0; w < n_words; w++)
        copy[w] = key[w];
    return ++self->keys.length;
}

static gboolean add_direct(OrrStore *self, const guint64 *keys, guint n, OrrStateId *states,
                           gsize max_states)
{
    guint32 *slots = self->slots.data;

    for (guint i = 0; i < n; i++)
        __builtin_prefetch(&slots[keys[i]], 1);
    for (guint i = 0; i < n; i++) {
        guint32 *slot = &slots[keys[i]];
        if (*slot == 0) {
            *slot = append_key(self, &keys[i], 1, max_states);
            if (*slot == 0)
                return FALSE;
        }
        states[i] = *slot - 1;
    }
    return TRUE;
}

HOT gboolean add_hashed(OrrStore *self, const guint64 *keys, guint n, OrrStateId *states,
                        gsize max_states, guint n_words)
{
    /* The compiler can keep a copy in registers, where it would reload the store after each write.
     */
    const OrrStore table = *self;
    guint64 hashes[BATCH];

    for (guint i = 0; i < n; i++) {
        hashes[i] = hash_key(keys + i * n_words, n_words);
        __builtin_prefetch(get_home(&table, hashes[i]), 1);
    }
    for (guint i = 0; i < n; i++) {
        const guint64 *key = keys + i * n_words;
        guint64 *slot = probe(&table, key, hashes[i], n_words);
        if (*slot == 0) {
            guint32 number = append_key(self, key, n_words, max_states);
            if (number == 0)
                return FALSE;
            *slot = get_tag(&table, key, hashes[i]) | number;
        }
        states[i] = get_state(&table, *slot);
    }
    return TRUE;
}

HOT gboolean add_narrow(OrrStore *self, const guint64 *keys, guint n, OrrStateId *states,
                        gsize max_states, guint n_words)
{
    const OrrStore table = *self;
    guint64 hashes[BATCH];

    for (guint i = 0; i < n; i++) {
        hashes[i] = hash_key(keys + i * n_words, n_words);
        __builtin_prefetch(get_narrow_home(&table, hashes[i]), 1);
    }
    for (guint i = 0; i < n; i++) {
        guint32 likely = *probe_narrow(&table, NULL, hashes[i], n_words);
        __builtin_prefetch(orr_store_get_key(&table, likely ? get_state(&table, likely) : 0));
    }
    for (guint i = 0; i < n; i++) {
        guint32 *slot = probe_narrow(&table, keys + i * n_words, hashes[i], n_words);
        if (*slot == 0) {
            guint32 number = append_key(self, keys + i * n_words, n_words, max_states);
            if (number == 0)
                return FALSE;
            *slot = get_narrow_tag(&table, hashes[i]) | number;
        }
        states[i] = get_state(&table, *slot);
    }
    return TRUE;
}

/* Each extra probe is a mispredicted branch, so a table is kept sparse while that is cheap. */
static gsize get_max_load(const OrrStore *self)
{
    gsize quarter = self->slots.length / 4;
    return self->slots.length < SPARSE_SLOTS ? quarter : 3 * quarter;
}

static gboolean add_batch(OrrStore *self, const guint64 *keys, guint n, OrrStateId *states,
                          gsize max_states)
{
    gsize most = self->keys.length + n;

    if (!orr_vector_reserve(&self->keys, most) ||
        (!self->direct && most > get_max_load(self) && !grow_slots(self)))
        return FALSE;
    if (self->direct)
        return add_direct(self, keys, n, states, max_states);
    if (self->narrow)
        return self->n_words == 1 ? add_narrow(self, keys, n, states, max_states, 1)
                                  : add_narrow(self, keys, n, states, max_states, self->n_words);
    if (self->n_words == 1)
        return add_hashed(self, keys, n, states, max_states, 1);
    return add_hashed(self, keys, n, states, max_states, self->n_words);
}

gboolean orr_store_add(OrrStore *self, const guint64 *keys, gsize n_keys, OrrStateId *states)
{
    OrrBudget *budget = self->keys.budget;
    guint64 allowed = orr_budget_get_max_states(budget);
    gsize max_states = MIN(allowed, ORR_NO_STATE - 1);

    for (gsize done = 0; done < n_keys; done += BATCH) {
        guint n = MIN(BATCH, n_keys - done);
        if (!orr_budget_spend(budget, n) ||
            !add_batch(self, keys + done * self->n_words, n, states + done, max_states))
            return FALSE;
    }
    return TRUE;
}
