#include "core/explain/state-name.h"

#include "core/system/numbering.h"

#include <glib/gi18n.h>

/* With more combinations, counting them would give longer codes than scrambling does. */
#define MAX_COUNTED 1e8

enum {
    /* A longer joined name hides the few local states that tell one global state from another. */
    MAX_JOINED_CHARS = 32,
    N_SAMPLED_LOCALS = 64,
    MAX_CHANGES_IN_MEANING = 12,
    N_SCRAMBLED_CHARS = 9,
};

static guint measure_longest_local(const OrrComponent *automaton)
{
    guint longest = 0;

    for (guint i = 0; i < MIN(automaton->n_locals, N_SAMPLED_LOCALS); i++)
        longest = MAX(longest, g_utf8_strlen(automaton->locals[i].name, -1));
    return longest;
}

/* As in "n=12, ". */
static guint measure_longest_number(const OrrNumber *number)
{
    char lowest[24], highest[24];

    return g_utf8_strlen(number->name, -1) + strlen("=, ") +
           MAX(g_snprintf(lowest, sizeof lowest, "%" G_GINT64_FORMAT, number->from),
               g_snprintf(highest, sizeof highest, "%" G_GINT64_FORMAT, number->to));
}

gboolean orr_state_names_are_codes(const OrrSystem *system)
{
    guint length = system->n_automata - (system->n_slots == system->n_automata);

    for (guint slot = 0; slot < system->n_slots && length <= MAX_JOINED_CHARS; slot++)
        length += slot < system->n_automata
                      ? measure_longest_local(&system->automata[slot])
                      : measure_longest_number(orr_scope_get_number(system->scope, slot));
    return system->n_slots > 1 && length > MAX_JOINED_CHARS;
}

/* How far a slot's value lies beyond its initial one, going round. */
static guint find_digit(const OrrSystem *system, const guint *slots, guint slot)
{
    return (slots[slot] + system->sizes[slot] - system->initial[slot]) % system->sizes[slot];
}

static char *dup_scrambled_code(const OrrSystem *system, const guint *slots)
{
    /* Without the letters that are taken for digits. */
    static const char alphabet[] = "0123456789abcdefghjkmnpqrstvwxyz";
    g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_MD5);
    GString *code = g_string_new("#");
    guint8 digest[16];
    gsize length = sizeof digest;

    for (guint slot = 0; slot < system->n_slots; slot++) {
        guint32 value = GUINT32_TO_LE(slots[slot]);

        g_checksum_update(sum, (const guchar *)&value, sizeof value);
    }
    g_checksum_get_digest(sum, digest, &length);
    for (guint i = 0; i < N_SCRAMBLED_CHARS; i++)
        g_string_append_c(code, alphabet[digest[i] % (sizeof alphabet - 1)]);
    return g_string_free(code, FALSE);
}

static char *dup_code(const OrrSystem *system, const guint *slots)
{
    double n_combinations = 1, number = 0;
    gboolean is_initial = TRUE;

    for (guint slot = 0; slot < system->n_slots; slot++) {
        is_initial &= find_digit(system, slots, slot) == 0;
        if (n_combinations <= MAX_COUNTED) {
            number += n_combinations * find_digit(system, slots, slot);
            n_combinations *= system->sizes[slot];
        }
    }
    if (is_initial)
        return g_strdup("init");

    guint counted = orr_system_find_number(system, slots);
    if (counted != ORR_NOT_FOUND)
        return g_strdup_printf("#%u", counted);
    return n_combinations <= MAX_COUNTED ? g_strdup_printf("#%u", (guint)number)
                                         : dup_scrambled_code(system, slots);
}

/* Gives "n=2" or "GATE age 2"; or NULL for the age that every stay begins with. */
static char *dup_number(const OrrSystem *system, guint slot, guint value)
{
    const OrrNumber *number = orr_scope_get_number(system->scope, slot);

    if (number->variable)
        return orr_scope_dup_slot(system->scope, slot, value);
    /* Translators: an automaton, and for how many steps it has been in its state. */
    return value == 0 ? NULL
                      : g_strdup_printf(_("%1$s age %2$u"),
                                        system->automata[number->automaton].name, value + 1);
}

static char *dup_locals(const OrrSystem *system, const guint *slots, const gboolean *kept)
{
    if (!kept)
        return orr_scope_dup_locals_name(system->scope, slots);

    GString *name = g_string_new(NULL);
    for (guint i = 0; i < system->n_automata; i++)
        if (kept[i])
            g_string_append_printf(name, name->len > 0 ? "_%s" : "%s",
                                   system->automata[i].locals[slots[i]].name);
    return g_string_free(name, FALSE);
}

char *orr_state_name_dup_joined(const OrrSystem *system, const guint *slots, const gboolean *kept)
{
    g_autofree char *locals = dup_locals(system, slots, kept);
    GString *name = g_string_new(locals);
    gsize n_joined = name->len;

    for (guint slot = system->n_automata; slot < system->n_slots; slot++) {
        g_autofree char *number =
            !kept || kept[slot] ? dup_number(system, slot, slots[slot]) : NULL;

        if (number)
            g_string_append_printf(name, name->len > n_joined ? ", %s" : " (%s", number);
    }
    return g_string_free(g_string_append(name, name->len > n_joined ? ")" : ""), FALSE);
}

char *orr_state_name_dup(const OrrSystem *system, const guint *slots)
{
    if (orr_state_names_are_codes(system))
        return dup_code(system, slots);
    return orr_state_name_dup_joined(system, slots, NULL);
}

GPtrArray *orr_state_name_dup_changes(const OrrGraph *graph, OrrStateId state, OrrStateId before)
{
    const OrrSystem *system = orr_graph_get_system(graph);
    GPtrArray *words = g_ptr_array_new_null_terminated(0, g_free, TRUE);

    for (guint i = 0; i < system->n_automata; i++) {
        const OrrComponent *automaton = &system->automata[i];
        guint local = orr_graph_get_local(graph, state, i);

        if (local != orr_graph_get_local(graph, before, i))
            g_ptr_array_add(words,
                            g_strconcat(automaton->name, ".", automaton->locals[local].name, NULL));
    }
    for (guint slot = system->n_automata; slot < system->n_slots; slot++) {
        guint value = orr_graph_get_local(graph, state, slot);
        char *number = value != orr_graph_get_local(graph, before, slot)
                           ? dup_number(system, slot, value)
                           : NULL;

        if (number)
            g_ptr_array_add(words, number);
    }
    return words;
}

char *orr_state_name_dup_meaning(const OrrGraph *graph, OrrStateId state)
{
    g_autoptr(GPtrArray) words = orr_state_name_dup_changes(graph, state, ORR_INITIAL_STATE);

    if (words->len == 0)
        return g_strdup("init");
    if (words->len > MAX_CHANGES_IN_MEANING) {
        g_ptr_array_set_size(words, MAX_CHANGES_IN_MEANING);
        g_ptr_array_add(words, g_strdup("…"));
    }

    g_autofree char *list = g_strjoinv(", ", (char **)words->pdata);
    return g_strdup_printf("init[%s]", list);
}
