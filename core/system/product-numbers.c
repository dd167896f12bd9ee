/* The lock-step product where options assign variables and automata age. */
#include "core/system/product.h"

/* A value for a variable of the whole system. */
typedef struct {
    guint slot;
    guint value;
} Write;

/* One automaton in the search for options that agree on the inputs. */
typedef struct {
    guint next_option;
    OrrCondition agreed; /* by those before it */
    guint n_writes;      /* likewise */
} Level;

typedef struct {
    const OrrSystem *system;
    const OrrPacking *packing;
    const guint *slots;
    GArray *writes; /* made when first needed */
    OrrVector *keys;
} Lister;

static guint count_writes(const Lister *self)
{
    return self->writes ? self->writes->len : 0;
}

static void add_write(Lister *self, Write write)
{
    if (!self->writes)
        self->writes = g_array_new(FALSE, FALSE, sizeof(Write));
    for (guint i = 0; i < self->writes->len; i++)
        if (memcmp(&g_array_index(self->writes, Write, i), &write, sizeof write) == 0)
            return;
    g_array_append_val(self->writes, write);
}

static void take_option(Lister *self, guint automaton, const OrrOption *option, guint64 *key)
{
    const OrrField *fields = self->packing->fields;
    guint age_slot = self->system->automata[automaton].age_slot;

    orr_field_set(&fields[automaton], key, option->target);
    if (age_slot != ORR_NOT_FOUND)
        orr_field_set(
            &fields[age_slot], key,
            orr_system_get_next_age(self->system, automaton, self->slots, option->target));
    for (guint i = 0; option->assignments && i < option->assignments->len; i++) {
        const OrrAssignment *assignment = &g_array_index(option->assignments, OrrAssignment, i);
        Write write = {assignment->variable->slot,
                       orr_assignment_evaluate(assignment, self->slots)};
        if (orr_system_is_shared(self->system, write.slot))
            add_write(self, write);
        else
            orr_field_set(&fields[write.slot], key, write.value);
    }
}

static guint64 *get_key(const Lister *self, gsize number)
{
    return (guint64 *)self->keys->data + number * self->packing->n_words;
}

/* Appends the key with the writes made. The first write to a variable goes into every key so far,
 * and each further one into a copy of those that have the first. */
static gboolean list_writes(Lister *self, const guint64 *key)
{
    OrrVector *keys = self->keys;
    gsize first = keys->length;

    if (!orr_vector_append(keys, key, 1))
        return FALSE;
    for (guint i = 0; i < count_writes(self); i++) {
        const Write *writes = &g_array_index(self->writes, Write, 0), *earliest = writes;
        const OrrField *field = &self->packing->fields[writes[i].slot];
        while (earliest->slot != writes[i].slot)
            earliest++;
        for (gsize k = first, end = keys->length; k < end; k++) {
            if (earliest == &writes[i]) {
                orr_field_set(field, get_key(self, k), writes[i].value);
            } else if (orr_field_get(field, get_key(self, k)) == earliest->value) {
                if (!orr_budget_spend(keys->budget, 1) ||
                    !orr_vector_reserve(keys, keys->length + 1))
                    return FALSE;
                memcpy(get_key(self, keys->length), get_key(self, k), keys->item_size);
                orr_field_set(field, get_key(self, keys->length++), writes[i].value);
            }
        }
    }
    return TRUE;
}

/* No fewer successors than this. */
static double count_free(const OrrOutlook *outlook)
{
    double n = 1;

    for (guint i = 0; i < outlook->n_open; i++) {
        const OrrChoice *choice = outlook->open[i];
        guint n_targets = 1;
        for (guint k = 1; !choice->coupled && k < choice->n_options; k++)
            n_targets += choice->options[k].target != choice->options[k - 1].target;
        n *= n_targets;
    }
    return n;
}

/* stack has a key for each depth, and begins with what the forced automata do. */
static gboolean list_open(Lister *self, const OrrOutlook *outlook, OrrConditions *conditions,
                          guint64 *stack)
{
    g_autofree Level *levels = g_new0(Level, outlook->n_open);
    gsize n_words = self->packing->n_words;

    levels[0] = (Level){0, ORR_ALWAYS, count_writes(self)};
    for (guint depth = 1; depth > 0;) {
        Level *level = &levels[depth - 1];
        const OrrChoice *choice = outlook->open[depth - 1];
        if (level->next_option == choice->n_options) {
            depth--;
            continue;
        }
        const OrrOption *option = &choice->options[level->next_option++];
        OrrCondition agreed = orr_conditions_and(conditions, level->agreed, option->condition);
        if (!orr_budget_spend(self->keys->budget, 1))
            return FALSE;
        if (agreed == ORR_NEVER)
            continue;

        guint64 *key = stack + depth * n_words;
        memcpy(key, key - n_words, n_words * sizeof *key);
        if (self->writes)
            g_array_set_size(self->writes, level->n_writes);
        take_option(self, choice->automaton, option, key);
        if (depth < outlook->n_open)
            levels[depth++] = (Level){0, agreed, count_writes(self)};
        else if (!list_writes(self, key))
            return FALSE;
    }
    return TRUE;
}

gboolean orr_product_list_with_numbers(const OrrOutlook *outlook, const OrrSystem *system,
                                       const OrrPacking *packing, OrrConditions *conditions,
                                       OrrVector *keys)
{
    Lister lister = {system, packing, outlook->slots, NULL, keys};
    double n_free = count_free(outlook);
    if (n_free > 0xFF && !orr_product_admit(keys, n_free))
        return FALSE;

    g_autofree guint64 *stack = g_new0(guint64, (outlook->n_open + (gsize)1) * packing->n_words);
    for (guint slot = system->n_automata; slot < system->n_slots; slot++)
        orr_field_set(&packing->fields[slot], stack, outlook->slots[slot]);
    for (guint a = 0; a < system->n_automata; a++)
        if (outlook->leaves[a]->n_options == 1)
            take_option(&lister, a, outlook->leaves[a]->options, stack);
    gboolean listed = outlook->n_open > 0 ? list_open(&lister, outlook, conditions, stack)
                                          : list_writes(&lister, stack);
    g_clear_pointer(&lister.writes, g_array_unref);
    return listed;
}

gboolean orr_product_stands_still(const OrrOutlook *outlook, const OrrSystem *system)
{
    for (guint a = 0; a < system->n_automata; a++)
        for (guint k = 0; k < outlook->leaves[a]->n_options; k++)
            if (!orr_system_changes_nothing(system, a, outlook->slots,
                                            outlook->leaves[a]->options[k].target,
                                            outlook->leaves[a]->options[k].assignments))
                return FALSE;
    return TRUE;
}
