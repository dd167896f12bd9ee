#include "core/system/product.h"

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

/* Multiplies the keys from first on by an automaton's options; room has been made. */
G_ALWAYS_INLINE static inline void multiply(OrrVector *keys, gsize first, const OrrChoice *choice,
                                            const OrrField *field, guint n_words)
{
    guint64 *block = (guint64 *)keys->data + first * n_words;
    gsize n = keys->length - first;

    for (guint k = choice->n_options; k-- > 0;) {
        guint64 bits = (guint64)choice->options[k].target << field->shift;
        guint64 *copy = block + k * n * n_words;
        if (n_words == 1) {
            for (gsize i = 0; i < n; i++)
                copy[i] = block[i] | bits;
            continue;
        }
        if (k > 0)
            memcpy(copy, block, n * n_words * sizeof(guint64));
        for (gsize i = 0; i < n; i++)
            copy[i * n_words + field->word] |= bits;
    }
    keys->length = first + n * choice->n_options;
}

/* Appends base with every combination of the options that need no input, of which there are n. */
static gboolean list_free(const OrrOutlook *outlook, const OrrPacking *packing, const guint64 *base,
                          gsize n, OrrVector *keys)
{
    gsize first = keys->length;

    if (!orr_vector_reserve(keys, first + n))
        return FALSE;
    for (guint w = 0; w < packing->n_words; w++)
        orr_vector_at(keys, guint64, first * packing->n_words + w) = base[w];
    keys->length++;
    for (guint i = 0; i < outlook->n_open; i++) {
        const OrrChoice *choice = outlook->open[i];
        const OrrField *field = &packing->fields[choice->automaton];
        if (choice->coupled)
            continue;
        if (keys->length - first > 0xFFFF && !orr_budget_poll(keys->budget))
            return FALSE;
        if (packing->n_words == 1)
            multiply(keys, first, choice, field, 1);
        else
            multiply(keys, first, choice, field, packing->n_words);
    }
    return TRUE;
}

/* One automaton in the search for options that agree on the inputs. */
typedef struct {
    const OrrChoice *choice;
    guint next_option;
    OrrCondition agreed; /* by those before it */
} Level;

static gboolean list_coupled(const OrrOutlook *outlook, const OrrPacking *packing,
                             OrrConditions *conditions, gsize n_free, OrrVector *keys)
{
    g_autofree Level *levels = g_new0(Level, outlook->n_open);
    g_autofree guint64 *key = g_memdup2(outlook->forced, keys->item_size);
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
                 !list_free(outlook, packing, key, n_free, keys))
            return FALSE;
    }
    return TRUE;
}

gboolean orr_product_list(const OrrOutlook *outlook, const OrrPacking *packing,
                          OrrConditions *conditions, OrrVector *keys)
{
    double n_free = 1;
    gboolean coupled = FALSE;

    for (guint i = 0; i < outlook->n_open; i++) {
        if (outlook->open[i]->coupled)
            coupled = TRUE;
        else
            n_free *= outlook->open[i]->n_options;
    }
    if (n_free > 0xFF && !orr_product_admit(keys, n_free))
        return FALSE;
    if (coupled)
        return list_coupled(outlook, packing, conditions, (gsize)n_free, keys);
    return list_free(outlook, packing, outlook->forced, (gsize)n_free, keys);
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
        } else if (orr_field_get(&packing->fields[a], outlook->forced) == local) {
            stays = ORR_ALWAYS;
        }
        agreed = orr_conditions_and(conditions, agreed, stays);
    }
    return agreed != ORR_NEVER;
}
