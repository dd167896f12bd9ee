#include "core/logic/habits/spellings.h"

#include <string.h>

static const OrrSpelling spellings[] = {
    {"/\\", "*"},
    {"\\/", "+"},
    {"==>", "=>"},
    {"<==>", "<=>"},
    {"−>", "->"},
    {"–>", "->"},
    {"−", "-"},
    {"≔", ":="},
    {"∗", "*"},
    {"·", "*"},
    {"⋅", "*"},
    {"×", "*"},
    {"⟹", "=>"},
    {"⟶", "=>"},
    {"⊃", "=>"},
    {"⟺", "<=>"},
    {"⟷", "<=>"},
    {"≡", "<=>"},
    {"∼", "!"},
    {"⊤", "1"},
    {"⊥", "0"},
    {"∊", "in"},
    {"∅", "{}"},
    {"\\land", "*"},
    {"\\wedge", "*"},
    {"\\lor", "+"},
    {"\\vee", "+"},
    {"\\neg", "!"},
    {"\\lnot", "!"},
    {"\\to", "=>"},
    {"\\rightarrow", "=>"},
    {"\\Rightarrow", "=>"},
    {"\\implies", "=>"},
    {"\\leftrightarrow", "<=>"},
    {"\\Leftrightarrow", "<=>"},
    {"\\iff", "<=>"},
    {"\\top", "1"},
    {"\\bot", "0"},
    {"\\le", "<="},
    {"\\leq", "<="},
    {"\\ge", ">="},
    {"\\geq", ">="},
    {"\\ne", "!="},
    {"\\neq", "!="},
    {"\\in", "in"},
    {"\\forall", "∀"},
    {"\\exists", "∃"},
};

/* These mean nothing alone: what they become depends on what stands around them. */
static const OrrSpelling in_context[] = {
    {"\\Box", "□"},     {"\\square", "□"},    {"\\Diamond", "◇"}, {"\\diamond", "◇"},
    {"\\lozenge", "◇"}, {"\\bigcirc", "○"},   {"\\circ", "○"},    {"◻", "□"},
    {"☐", "□"},         {"⋄", "◇"},           {"♢", "◇"},         {"◯", "○"},
    {"\\oplus", "⊕"},   {"\\leadsto", "-->"}, {"⇝", "-->"},       {"↝", "-->"},
};

static const OrrSpelling *find_in(const OrrSpelling *table, gsize n, const char *text)
{
    for (gsize i = 0; i < n; i++) {
        const char *foreign = table[i].foreign;
        gsize length = strlen(foreign);

        if (strncmp(text, foreign, length) == 0 &&
            !(g_ascii_isalpha(foreign[length - 1]) && g_ascii_isalpha(text[length])))
            return &table[i];
    }
    return NULL;
}

const OrrSpelling *orr_spelling_find(const char *text)
{
    return find_in(spellings, G_N_ELEMENTS(spellings), text);
}

/* The first group is a quoted name, the second the text within a choice of font, and the third an
 * underscore. */
#define QUOTED "(\"(?:[^\"\\\\]|\\\\.)*\"|[“„][^“”„\"]*[“”\"])"
#define TYPESETTING                                                                                \
    QUOTED "|\\\\(?:math[a-z]{2,3}|text[a-z]{0,2}|operatorname)\\{([^{}]*)\\}|\\\\(_)"             \
           "|\\$|\\\\(?:left|right|q?quad)(?![a-zA-Z])|(?<!/)\\\\[,;:! ]"

static gboolean strip(const GMatchInfo *match, GString *out, gpointer data)
{
    int group = g_match_info_get_match_count(match) - 1;
    g_autofree char *kept = g_match_info_fetch(match, group);

    if (group == 2) {
        g_auto(GStrv) parts = g_strsplit(kept, "\\_", -1);
        g_autofree char *name = g_strjoinv("_", parts);
        g_string_append_printf(out, " %s ", name);
    } else {
        g_string_append(out, group == 0 ? " " : kept);
    }
    return FALSE;
}

static const char *skip_quoted(const GRegex *quoted, const char *text)
{
    g_autoptr(GMatchInfo) match = NULL;
    int end = 0;

    if (g_regex_match(quoted, text, G_REGEX_MATCH_ANCHORED, &match))
        g_match_info_fetch_pos(match, 0, NULL, &end);
    return text + end;
}

char *orr_spellings_dup_replaced(const char *text)
{
    g_autoptr(GRegex) typesetting = g_regex_new(TYPESETTING, 0, 0, NULL);
    g_autoptr(GRegex) quoted = g_regex_new(QUOTED, 0, 0, NULL);
    g_autofree char *plain = g_regex_replace_eval(typesetting, text, -1, 0, 0, strip, NULL, NULL);
    GString *out = g_string_new(NULL);

    for (const char *p = plain; p && *p;) {
        const char *end = skip_quoted(quoted, p);
        const OrrSpelling *spelling = orr_spelling_find(p);

        if (!spelling)
            spelling = find_in(in_context, G_N_ELEMENTS(in_context), p);
        if (spelling) {
            g_string_append_printf(out, g_ascii_isalnum(*spelling->ours) ? " %s " : "%s",
                                   spelling->ours);
            p += strlen(spelling->foreign);
        } else {
            end = MAX(end, g_utf8_next_char(p));
            g_string_append_len(out, p, end - p);
            p = end;
        }
    }
    return g_string_free(out, FALSE);
}
