#include "core/import/label.h"

#include "core/formats/decode.h"

/* No script has more letters in a row than people would list. */
#define MAX_RANGE 256

const char *orr_label_find_sign(const char *text, const char *signs)
{
    guint depth = 0;
    for (const char *c = text; *c; c++) {
        if (depth == 0 && strchr(signs, *c))
            return c;
        /* A bracket that is itself a symbol, as in "(, )", opens nothing. */
        if (strchr("([{", *c) && !strchr(signs, c[1]))
            depth++;
        else if (strchr(")]}", *c) && depth > 0)
            depth--;
    }
    return NULL;
}

GStrv orr_label_split(const char *text, const char *signs)
{
    g_autoptr(GPtrArray) parts = g_ptr_array_new_with_free_func(g_free);
    for (const char *rest = text; rest;) {
        const char *end = orr_label_find_sign(rest, signs);
        char *part = g_strstrip(end ? g_strndup(rest, end - rest) : g_strdup(rest));
        g_ptr_array_add(parts, part);
        if (!*part)
            return g_strdupv((char *[]){(char *)text, NULL});
        rest = end ? end + 1 : NULL;
    }
    g_ptr_array_add(parts, NULL);
    return (GStrv)g_ptr_array_free(g_steal_pointer(&parts), FALSE);
}

static void add_range(GPtrArray *symbols, gunichar first, gunichar last)
{
    for (gunichar c = first; c <= last; c++) {
        char bytes[6];
        if (g_unichar_isprint(c) || g_unichar_isspace(c))
            g_ptr_array_add(symbols, g_strndup(bytes, g_unichar_to_utf8(c, bytes)));
    }
}

static gboolean is_range(gunichar first, gunichar last)
{
    return first <= last && last - first < MAX_RANGE;
}

/* "0-9", "a..z": two digits, or two letters of one case. */
static gboolean add_bare_range(GPtrArray *symbols, const char *text)
{
    static const char *const dashes[] = {"...", "..", "…", "-", "–"};
    gunichar first = g_utf8_get_char(text);
    const char *dash = *text ? orr_decode_skip_blanks(g_utf8_next_char(text)) : text;
    for (guint i = 0; i < G_N_ELEMENTS(dashes); i++) {
        if (!g_str_has_prefix(dash, dashes[i]))
            continue;
        const char *end = orr_decode_skip_blanks(dash + strlen(dashes[i]));
        gunichar last = g_utf8_get_char(end);
        if (!g_unichar_isalnum(first) || g_unichar_type(first) != g_unichar_type(last) ||
            *g_utf8_next_char(end) || first == last || !is_range(first, last))
            return FALSE;
        add_range(symbols, first, last);
        return TRUE;
    }
    return FALSE;
}

/* "[0-2]", "[a-zA-Z_]". Brackets around words, as in "[time-out]", make no class. */
static gboolean add_class(GPtrArray *symbols, const char *text, gsize max_symbols)
{
    if (text[0] != '[' || text[1] == '^' || !g_str_has_suffix(text, "]"))
        return FALSE;
    const char *end = text + strlen(text) - 1;
    guint n_before = symbols->len, n_ranges = 0;
    gboolean sound = TRUE;
    for (const char *c = text + 1; c < end && sound && symbols->len <= max_symbols;) {
        gunichar first = g_utf8_get_char(c), last = first;
        c = g_utf8_next_char(c);
        if (*c == '-' && c + 1 < end) {
            last = g_utf8_get_char(c + 1);
            c = g_utf8_next_char(c + 1);
            sound = is_range(first, last);
            n_ranges++;
        } else {
            sound = !g_unichar_isalpha(first);
        }
        if (sound && (first != last || !strchr(", ", (int)MIN(first, 0x7f))))
            add_range(symbols, first, last);
    }
    if (!sound || n_ranges == 0)
        g_ptr_array_set_size(symbols, (int)n_before);
    return symbols->len > n_before;
}

GStrv orr_label_dup_symbols(const char *label, gsize max_symbols)
{
    GPtrArray *symbols = g_ptr_array_new_with_free_func(g_free);
    g_auto(GStrv) items = orr_label_split(label, orr_label_find_sign(label, ",") ? "," : "|");
    for (char **item = items; *item && symbols->len <= max_symbols; item++)
        if (!add_class(symbols, *item, max_symbols) && !add_bare_range(symbols, *item))
            g_ptr_array_add(symbols, g_strdup(*item));
    g_ptr_array_add(symbols, NULL);
    return (GStrv)g_ptr_array_free(symbols, FALSE);
}

gboolean orr_label_is_lambda(const char *text)
{
    static const char *const signs[] = {"", "λ", "Λ", "ε", "ϵ", "ɛ", "𝜀", "𝜆", NULL};
    return g_strv_contains(signs, text);
}
