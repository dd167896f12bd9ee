#include "core/system/product.h"

#define STRIDE 4

gboolean orr_product_admit(OrrVector *keys, double n_successors)
{
    if (!orr_budget_admit_states(keys->budget, n_successors))
        return FALSE;
    if (n_successors >= ORR_NO_STATE) {
        orr_budget_stop(keys->budget, ORR_STOP_MEMORY);
        return FALSE;
    }
    return TRUE;
}

/* Follows n keys with a copy of them for each flip, and returns how many there then are. */
static gsize multiply(guint64 *keys, gsize n, const OrrFactor *factor, guint n_words)
{
    for (guint k = 0; k < factor->n_flips; k++) {
        guint64 *copy = memcpy(keys + (k + 1) * n * n_words, keys, n * n_words * sizeof *keys);
        for (gsize i = 0; i < n; i++)
            copy[i * n_words + factor->word] ^= factor->flips[k];
    }
    return n * (factor->n_flips + 1);
}

/* The same for keys of one word. It runs over the end, so that most copies take no loop. */
static gsize multiply_words(guint64 *keys, gsize n, const OrrFactor *factor)
{
    const guint64 *flips = factor->flips, *end = flips + factor->n_flips;
    guint64 *copy = keys + n;

    for (; flips < end; flips++, copy += n) {
        guint64 flip = *flips;
        for (gsize i = 0; i < n; i += STRIDE) {
            guint64 a = keys[i], b = keys[i + 1], c = keys[i + 2], d = keys[i + 3];
            copy[i] = a ^ flip;
            copy[i + 1] = b ^ flip;
            copy[i + 2] = c ^ flip;
            copy[i + 3] = d ^ flip;
        }
    }
    return copy - keys;
}

/* Appends base with every combination of the options that need no input. */
G_ALWAYS_INLINE static inline gboolean list_free(const OrrOutlook *outlook, guint n_words,
                                                 const guint64 *base, gsize n_free, OrrVector *keys)
{
    if (!orr_vector_reserve(keys, keys->length + n_free + STRIDE))
        return FALSE;

    guint64 *block = (guint64 *)keys->data + keys->length * n_words;
    gsize n = 1;
    for (guint w = 0; w < n_words; w++)
        block[w] = base[w];
    for (guint i = 0; i < outlook->n_factors; i++) {
        if (n > 0xFFFF && !orr_budget_poll(keys->budget))
            return FALSE;
        n = n_words == 1 ? multiply_words(block, n, outlook->factors[i])
                         : multiply(block, n, outlook->factors[i], n_words);
    }
    keys->length += n;
    return TRUE;
}

/* One automaton in the search for options that agree on the inputs. */
typedef struct {
    const OrrChoice *choice;
    guint next_option;
    OrrCondition agreed; /* by those before it */
} Level;

G_GNUC_NO_INLINE static gboolean list_coupled(const OrrOutlook *outlook, const OrrPacking *packing,
                                              OrrConditions *conditions, gsize n_free,
                                              OrrVector *keys)
{
    g_autofree Level *levels = g_new0(Level, outlook->n_open);
    g_autofree guint64 *key = g_memdup2(outlook->first, keys->item_size);
    gsize first = keys->length;
    guint n_levels = 0;

    for (guint i = outlook->n_open; i-- > 0;) {
        if (outlook->open[i]->coupled)
            levels[n_levels++] = (Level){outlook->open[i], 0, ORR_ALWAYS};
    }
    for (guint depth = MIN(1, n_levels); depth > 0;) {
        Level *level = &levels[depth - 1];
        if (level->next_option == level->choice->n_options) {
            level->next_option = 0;
            depth--;
            continue;
        }
        OrrOption option = level->choice->options[level->next_option++];
        OrrCondition agreed = orr_conditions_and(conditions, level->agreed, option.condition);
        if (!orr_budget_spend(keys->budget, 1))
            return FALSE;
        if (agreed == ORR_NEVER)
            continue;

        orr_field_set(&packing->fields[level->choice->automaton], key, option.target);
        if (depth < n_levels)
            levels[depth++].agreed = agreed;
        else if (!orr_product_admit(keys, (double)(keys->length - first + n_free)) ||
                 !list_free(outlook, packing->n_words, key, n_free, keys))
            return FALSE;
    }
    return TRUE;
}

gboolean orr_product_list(const OrrOutlook *outlook, const OrrPacking *packing,
                          OrrConditions *conditions, OrrVector *keys)
{
    double n_free = 1;

    for (guint i = 0; i < outlook->n_factors; i++)
        n_free *= outlook->factors[i]->n_flips + 1;
    if (n_free > 0xFF && !orr_product_admit(keys, n_free))
        return FALSE;
    if (outlook->coupled)
        return list_coupled(outlook, packing, conditions, (guint)n_free, keys);
    if (packing->n_words == 1)
        return list_free(outlook, 1, outlook->first, (guint)n_free, keys);
    return list_free(outlook, packing->n_words, outlook->first, (guint)n_free, keys);
}

gboolean orr_product_has_ear(const OrrOutlook *outlook, const OrrPacking *packing,
                             OrrConditions *conditions, const guint64 *key)
{
    OrrCondition agreed = ORR_ALWAYS;

    for (guint a = 0, i = 0; a < packing->n_fields && agreed != ORR_NEVER; a++) {
        guint local = orr_field_get(&packing->fields[a], key);
        OrrCondition stays = ORR_NEVER;
        if (i < outlook->n_open && outlook->open[i]->automaton == a) {
            const OrrChoice *choice = outlook->open[i++];
            for (guint k = 0; k < choice->n_options; k++) {
                if (choice->options[k].target == local)
                    stays = choice->options[k].condition;
            }
        } else if (orr_field_get(&packing->fields[a], outlook->first) == local) {
            stays = ORR_ALWAYS;
        }
        agreed = orr_conditions_and(conditions, agreed, stays);
    }
    return agreed != ORR_NEVER;
}
