#include "core/base/text.h"

/* Longer names are not compared, which keeps a suggestion cheap whatever the input. */
#define MAX_COMPARED 48
#define MIN_PIECE 128
#define MAX_PIECE 4096

static gboolean is_allowed_in_xml(gunichar c)
{
    return c == '\t' || c == '\n' || c == '\r' || (c >= 0x20 && c != 0xFFFE && c != 0xFFFF);
}

/* GLib takes quadratic time to compose, so a text is normalised piece by piece. A piece ends before
 * a character that joins nothing in front of it, unless marks run on beyond any real script. */
static char *dup_composed(const char *text)
{
    GString *composed = g_string_new(NULL);

    for (const char *end = text; *text; text = end) {
        for (; *end && end - text < MAX_PIECE; end = g_utf8_next_char(end)) {
            gunichar c = g_utf8_get_char(end);
            if (end - text >= MIN_PIECE && !g_unichar_ismark(c) &&
                g_unichar_get_script(c) != G_UNICODE_SCRIPT_HANGUL)
                break;
        }
        g_autofree char *piece = g_utf8_normalize(text, end - text, G_NORMALIZE_NFC);
        g_string_append(composed, piece);
    }
    return g_string_free(composed, FALSE);
}

char *orr_text_dup_clean(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    char *out = valid;

    while (*out >= ' ' && *out <= '~')
        out++;
    for (const char *in = out; *in;) {
        gunichar c = g_utf8_get_char(in);
        in = g_utf8_next_char(in);
        if (is_allowed_in_xml(c))
            out += g_unichar_to_utf8(c, out);
    }
    *out = '\0';
    if (g_str_is_ascii(valid))
        return g_steal_pointer(&valid);
    return dup_composed(valid);
}

gboolean orr_text_is_name_char(gunichar c)
{
    if (c < 0x80)
        return c == '_' || g_ascii_isalnum(c);
    return g_unichar_isalpha(c) || g_unichar_isdigit(c) || g_unichar_ismark(c);
}

gboolean orr_text_is_signal_name(const char *name)
{
    static const char *const reserved[] = {"not", "and", "or", "true", "false", "else", NULL};

    if (!*name || g_unichar_isdigit(g_utf8_get_char(name)) || g_strv_contains(reserved, name))
        return FALSE;
    for (const char *p = name; *p; p = g_utf8_next_char(p)) {
        if (!orr_text_is_name_char(g_utf8_get_char(p)))
            return FALSE;
    }
    return TRUE;
}

GStrv orr_text_split_names(const char *text)
{
    GPtrArray *names = g_ptr_array_new();
    const char *start = text;
    guint depth = 0;

    for (const char *p = text;; p = g_utf8_next_char(p)) {
        gunichar c = g_utf8_get_char(p);
        depth += (c == '[') - (c == ']' && depth > 0);
        if (c != 0 && (depth > 0 || (c != ',' && !g_unichar_isspace(c))))
            continue;
        if (p > start)
            g_ptr_array_add(names, g_strndup(start, p - start));
        if (c == 0)
            break;
        start = g_utf8_next_char(p);
    }
    g_ptr_array_add(names, NULL);
    return (GStrv)g_ptr_array_free(names, FALSE);
}

typedef struct {
    int length;
    gunichar chars[MAX_COMPARED];
} Folded;

static gboolean fold(Folded *folded, const char *name)
{
    for (folded->length = 0; *name; name = g_utf8_next_char(name)) {
        if (folded->length == MAX_COMPARED)
            return FALSE;
        folded->chars[folded->length++] = g_unichar_tolower(g_utf8_get_char(name));
    }
    return TRUE;
}

/* Counts insertions, deletions, changes and swaps of neighbours. */
static int count_slips(const Folded *a, const Folded *b)
{
    int cost[MAX_COMPARED + 1][MAX_COMPARED + 1];
    int last = 0;

    for (int i = 0; i <= a->length; i++) {
        for (int j = 0; j <= b->length; j++) {
            last = i + j;
            if (i > 0 && j > 0) {
                last = cost[i - 1][j - 1] + (a->chars[i - 1] != b->chars[j - 1]);
                last = MIN(last, MIN(cost[i - 1][j], cost[i][j - 1]) + 1);
            }
            if (i > 1 && j > 1 && a->chars[i - 1] == b->chars[j - 2] &&
                a->chars[i - 2] == b->chars[j - 1])
                last = MIN(last, cost[i - 2][j - 2] + 1);
            cost[i][j] = last;
        }
    }
    return last;
}

const char *orr_text_nearest(const char *name, const char *const *candidates, gsize n_candidates)
{
    Folded wanted, candidate;
    const char *nearest = NULL;

    if (!fold(&wanted, name))
        return NULL;
    /* A third of the name may be wrong, but never all of it. */
    int allowed = MIN(MAX(1, (wanted.length + 1) / 3), wanted.length - 1);
    for (gsize i = 0; i < n_candidates && allowed >= 0; i++) {
        if (!fold(&candidate, candidates[i]) || ABS(candidate.length - wanted.length) > allowed ||
            g_str_equal(candidates[i], name))
            continue;
        int slips = count_slips(&wanted, &candidate);
        if (slips <= allowed) {
            nearest = candidates[i];
            allowed = slips - 1;
        }
    }
    return nearest;
}

char *orr_text_dup_count(double count)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];

    if (count <= ORR_MAX_EXACT_COUNT)
        return g_strdup_printf("%" G_GUINT64_FORMAT, (guint64)count);
    GString *text = g_string_new(g_ascii_formatd(digits, sizeof digits, "%.1e", count));
    g_string_replace(text, "+", "", 1);
    return g_string_free(text, FALSE);
}
