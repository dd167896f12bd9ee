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

/* The hot functions take n_words and narrow as arguments, so that each case gets code of its own.
 */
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

HOT gboolean is_exact(const OrrStore *self, gboolean narrow)
{
    return !narrow && self->n_key_bits + self->n_index_bits <= 64;
}

HOT gsize get_home(const OrrStore *self, guint64 hash)
{
    return hash >> (64 - self->n_index_bits);
}

HOT void prefetch_home(const OrrStore *self, guint64 hash, gboolean narrow)
{
    gsize slot_size = narrow ? sizeof(guint32) : sizeof(guint64);
    __builtin_prefetch((char *)self->slots.data + get_home(self, hash) * slot_size, 1);
}

HOT guint64 get_tag(const OrrStore *self, const guint64 *key, guint64 hash, gboolean narrow)
{
    guint64 tag = (is_exact(self, narrow) ? key[0] : hash) << self->n_index_bits;
    return narrow ? (guint32)tag : tag;
}

HOT void set_slot(const OrrStore *self, gsize place, guint64 slot, gboolean narrow)
{
    if (narrow)
        orr_vector_at(&self->slots, guint32, place) = (guint32)slot;
    else
        orr_vector_at(&self->slots, guint64, place) = slot;
}

HOT gboolean keys_equal(const guint64 *a, const guint64 *b, guint n_words)
{
    for (guint w = 0; w < n_words; w++) {
        if (a[w] != b[w])
            return FALSE;
    }
    return TRUE;
}

/* The state with the key, or ORR_NO_STATE and the free place where it belongs. Unless sure, it
 * takes the first state with the key's tag. */
HOT OrrStateId probe(const OrrStore *self, const guint64 *key, guint64 hash, gsize *place,
                     gboolean sure, guint n_words, gboolean narrow)
{
    guint64 mask = self->slots.length - 1, tag = get_tag(self, key, hash, narrow);

    for (*place = get_home(self, hash);; *place = (*place + 1) & mask) {
        guint64 slot = narrow ? orr_vector_at(&self->slots, guint32, *place)
                              : orr_vector_at(&self->slots, guint64, *place);
        if (slot == 0)
            return ORR_NO_STATE;
        OrrStateId state = (slot & mask) - 1;
        if ((slot ^ tag) <= mask && (!sure || is_exact(self, narrow) ||
                                     keys_equal(orr_store_get_key(self, state), key, n_words)))
            return state;
    }
}

static void index_keys(OrrStore *self)
{
    const OrrStore table = *self;
    gsize place;

    for (gsize state = 0; state < table.keys.length; state++) {
        const guint64 *key = orr_store_get_key(&table, state);
        if (table.direct) {
            orr_vector_at(&table.slots, guint32, key[0]) = state + 1;
            continue;
        }
        if (state + BATCH < table.keys.length)
            prefetch_home(&table, hash_key(orr_store_get_key(&table, state + BATCH), table.n_words),
                          table.narrow);
        guint64 hash = hash_key(key, table.n_words);
        probe(&table, key, hash, &place, TRUE, table.n_words, table.narrow);
        set_slot(&table, place, get_tag(&table, key, hash, table.narrow) | (state + 1),
                 table.narrow);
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

G_GNUC_NO_INLINE static gboolean grow_slots(OrrStore *self)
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
    index_keys(self);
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
    gsize place;

    if (self->direct)
        return orr_vector_at(&self->slots, guint32, key[0]) - 1;
    return probe(self, key, hash_key(key, self->n_words), &place, TRUE, self->n_words,
                 self->narrow);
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

HOT gboolean add_direct(OrrStore *self, const guint64 *keys, guint n, OrrStateId *states,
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
                        gsize max_states, guint n_words, gboolean narrow)
{
    /* The compiler can keep a copy in registers, where it would reload the store after each write.
     */
    const OrrStore table = *self;
    guint64 hashes[BATCH];
    gsize place;

    for (guint i = 0; i < n; i++) {
        hashes[i] = hash_key(keys + i * n_words, n_words);
        prefetch_home(&table, hashes[i], narrow);
    }
    for (guint i = 0; narrow && i < n; i++) {
        OrrStateId likely =
            probe(&table, keys + i * n_words, hashes[i], &place, FALSE, n_words, narrow);
        __builtin_prefetch(orr_store_get_key(&table, likely == ORR_NO_STATE ? 0 : likely));
    }
    for (guint i = 0; i < n; i++) {
        const guint64 *key = keys + i * n_words;
        states[i] = probe(&table, key, hashes[i], &place, TRUE, n_words, narrow);
        if (states[i] != ORR_NO_STATE)
            continue;
        guint32 number = append_key(self, key, n_words, max_states);
        if (number == 0)
            return FALSE;
        set_slot(&table, place, get_tag(&table, key, hashes[i], narrow) | number, narrow);
        states[i] = number - 1;
    }
    return TRUE;
}

/* Each extra probe is a mispredicted branch, so a table is kept sparse while that is cheap. */
static gsize get_max_load(const OrrStore *self)
{
    gsize quarter = self->slots.length / 4;
    return self->slots.length < SPARSE_SLOTS ? quarter : 3 * quarter;
}

G_GNUC_NO_INLINE static gboolean add_to_hash_table(OrrStore *self, const guint64 *keys, guint n,
                                                   OrrStateId *states, gsize max_states)
{
    if (self->n_words > 1)
        return add_hashed(self, keys, n, states, max_states, self->n_words, self->narrow);
    return self->narrow ? add_hashed(self, keys, n, states, max_states, 1, TRUE)
                        : add_hashed(self, keys, n, states, max_states, 1, FALSE);
}

HOT gboolean add_batch(OrrStore *self, const guint64 *keys, guint n, OrrStateId *states)
{
    guint64 allowed = orr_budget_get_max_states(self->keys.budget);
    gsize max_states = MIN(allowed, ORR_NO_STATE - 1), most = self->keys.length + n;

    if (!orr_budget_spend(self->keys.budget, n) || !orr_vector_reserve(&self->keys, most) ||
        (!self->direct && most > get_max_load(self) && !grow_slots(self)))
        return FALSE;
    return self->direct ? add_direct(self, keys, n, states, max_states)
                        : add_to_hash_table(self, keys, n, states, max_states);
}

gboolean orr_store_add(OrrStore *self, const guint64 *keys, gsize n_keys, OrrStateId *states)
{
    for (; n_keys > BATCH; n_keys -= BATCH, keys += (gsize)BATCH * self->n_words, states += BATCH)
        if (!add_batch(self, keys, BATCH, states))
            return FALSE;
    return add_batch(self, keys, n_keys, states);
}
