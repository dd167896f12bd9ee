#include "core/explain/phrase.h"

#include "core/base/text.h"
#include "core/explain/state-name.h"

#include <glib/gi18n.h>

#define MAX_FORMULA_CHARS 72
#define MAX_STATE_CHARS 100
/* A list of states names no more once it is this long. */
#define MAX_LIST_BYTES 4000

static const char *find_value(const GPtrArray *pairs, const char *key, gsize length)
{
    for (guint i = 0; i < pairs->len; i += 2)
        if (strlen(pairs->pdata[i]) == length && strncmp(pairs->pdata[i], key, length) == 0)
            return pairs->pdata[i + 1];
    return NULL;
}

char *orr_phrase_fill(const char *sentence, ...)
{
    g_autoptr(GPtrArray) pairs = g_ptr_array_new();
    va_list arguments;
    va_start(arguments, sentence);
    for (char *key; (key = va_arg(arguments, char *));) {
        g_ptr_array_add(pairs, key);
        g_ptr_array_add(pairs, va_arg(arguments, char *));
    }
    va_end(arguments);

    GString *out = g_string_new(NULL);
    for (const char *p = sentence; *p; p++) {
        const char *close = *p == '{' ? strchr(p, '}') : NULL;
        const char *value = close ? find_value(pairs, p + 1, close - p - 1) : NULL;
        if (value) {
            g_string_append(out, value);
            p = close;
        } else {
            g_string_append_c(out, *p);
        }
    }
    return g_string_free(out, FALSE);
}

/* Takes the text. */
static char *shorten(char *text, glong max_chars)
{
    glong length = g_utf8_strlen(text, -1);
    if (length <= max_chars)
        return text;
    g_autofree char *whole = text;
    int head = (int)(g_utf8_offset_to_pointer(whole, max_chars * 2 / 3) - whole);
    return g_strdup_printf("%.*s…%s", head, whole,
                           g_utf8_offset_to_pointer(whole, length - max_chars / 3 + 1));
}

char *orr_phrase_dup_formula(const OrrFormula *node, OrrPrintFlags flags)
{
    return shorten(orr_formula_print(node, flags), MAX_FORMULA_CHARS);
}

char *orr_phrase_dup_locals(const OrrSystem *system, const guint *locals)
{
    return shorten(orr_state_name_dup(system, locals), MAX_STATE_CHARS);
}

char *orr_phrase_dup_state(const OrrGraph *graph, OrrStateId state)
{
    const OrrSystem *system = orr_graph_get_system(graph);
    g_autofree guint *locals = g_new(guint, system->n_slots);
    orr_graph_get_slots(graph, state, locals);
    return orr_phrase_dup_locals(system, locals);
}

char *orr_phrase_dup_list(const GPtrArray *names, double total)
{
    double more = total - names->len;
    guint n_leading = more > 0 || names->len < 2 ? names->len : names->len - 1;
    g_autoptr(GString) leading = g_string_new(NULL);
    for (guint i = 0; i < n_leading; i++)
        g_string_append_printf(leading, "%s%s", i > 0 ? ", " : "", (char *)names->pdata[i]);

    g_autofree char *count = orr_text_dup_count(MAX(more, 0));
    if (more > 0 && names->len == 0)
        return g_strdup("…");
    if (more > 0)
        /* Translators: a list of names, and how many are left out of it. */
        return g_strdup_printf(
            ngettext("%s and %s other", "%s and %s others", orr_phrase_plural(more)), leading->str,
            count);
    if (names->len < 2)
        return g_strdup(leading->str);
    /* Translators: a list of names, and its last name. */
    return g_strdup_printf(C_("list", "%s and %s"), leading->str, (char *)names->pdata[n_leading]);
}

char *orr_phrase_dup_states(const OrrGraph *graph, const OrrStateId *states, guint n_states,
                            double total, guint max_named)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    gsize n_bytes = 0;
    for (guint i = 0; i < MIN(n_states, max_named) && n_bytes < MAX_LIST_BYTES; i++) {
        g_ptr_array_add(names, orr_phrase_dup_state(graph, states[i]));
        n_bytes += strlen(names->pdata[i]);
    }
    return orr_phrase_dup_list(names, total);
}

gulong orr_phrase_plural(double count)
{
    const gulong million = 1000000;
    if (count < million)
        return (gulong)count;
    return count > ORR_MAX_EXACT_COUNT ? million : million + (guint64)count % million;
}
