#include "core/import/dot-scan.h"

#include "core/formats/decode.h"

#include <glib/gi18n.h>

#define MAX_BRACES 500

/* cgraph gives every object a place for each attribute that any has. */
#define MAX_ATTRIBUTES 200

/* Each skip lends what follows the thing that starts here, or NULL if that has no end. */

static const char *skip_comment_or_blank(const char *at)
{
    if (*at == '#' || (at[0] == '/' && at[1] == '/'))
        return at + strcspn(at, "\n");
    if (at[0] != '/' || at[1] != '*')
        return at + orr_decode_measure_blank(at);
    for (at += 2; *at; at++)
        if (at[0] == '*' && at[1] == '/')
            return at + 2;
    return NULL;
}

static const char *skip_quoted(const char *at)
{
    for (at++; *at && *at != '"'; at++)
        if (*at == '\\' && at[1])
            at++;
    return *at ? at + 1 : NULL;
}

static const char *skip_html(const char *at)
{
    for (gsize depth = 0; *at; at++) {
        depth += *at == '<';
        if (*at == '>' && --depth == 0)
            return at + 1;
    }
    return NULL;
}

static const char *skip_token(const char *at)
{
    const char *end = at;
    if (*at == '"' || *at == '<')
        return *at == '"' ? skip_quoted(at) : skip_html(at);
    while ((g_ascii_isalnum(*end) || *end == '_' || (guchar)*end >= 0x80) &&
           orr_decode_measure_blank(end) == 0)
        end = g_utf8_next_char(end);
    return MAX(end, at + 1);
}

static const char *skip_to_token(const char *at)
{
    for (const char *next; (next = skip_comment_or_blank(at)) && next > at;)
        at = next;
    return at;
}

gboolean orr_dot_recognize(const char *text)
{
    static const char *const keywords[] = {"digraph", "graph", "strict"};
    const char *first = skip_to_token(text);
    for (guint i = 0; i < G_N_ELEMENTS(keywords); i++) {
        gsize length = strlen(keywords[i]);
        if (g_ascii_strncasecmp(first, keywords[i], length) == 0 && !g_ascii_isalnum(first[length]))
            return strchr(first, '{') != NULL;
    }
    return FALSE;
}

static void locate(OrrProblem *problem, const char *text, const char *place)
{
    problem->line = 1;
    for (const char *c = text; c < place; c++)
        problem->line += *c == '\n';
}

static char *refuse_open(const char *text, const char *place, GPtrArray *problems)
{
    locate(orr_problems_add(problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_FILE,
                            _("The “%.*s” that opens here is never closed."), *place == '/' ? 2 : 1,
                            place),
           text, place);
    return NULL;
}

/* Takes a text that has no comments, and nothing left open. */
static gboolean admit_attributes(const char *text, GPtrArray *problems)
{
    g_autoptr(GHashTable) names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (const char *at = skip_to_token(text); *at;) {
        const char *end = skip_token(at), *next = skip_to_token(end);
        if (*next == '=')
            g_hash_table_add(names, g_strndup(at, end - at));
        if (g_hash_table_size(names) > MAX_ATTRIBUTES) {
            locate(
                orr_problems_add(problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_LIMIT,
                                 _("The graph has more different attributes than the limit of %d."),
                                 MAX_ATTRIBUTES),
                text, at);
            return FALSE;
        }
        at = next;
    }
    return TRUE;
}

char *orr_dot_scan(const char *text, GPtrArray *problems)
{
    g_autofree char *plain = g_strdup(text);
    const char *at = text, *braces[MAX_BRACES];
    guint depth = 0;

    for (gboolean closed = FALSE; *at && !closed;) {
        const char *next = skip_comment_or_blank(at);
        for (const char *c = at; next && c < next; c++)
            plain[c - text] = *c == '\n' ? '\n' : ' ';
        if (next == at)
            next = skip_token(at);
        if (!next)
            return refuse_open(text, at, problems);
        if (*at == '{' && depth == MAX_BRACES) {
            locate(orr_problems_add(problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_LIMIT,
                                    _("Braces are nested deeper than the limit of %d."),
                                    MAX_BRACES),
                   text, at);
            return NULL;
        }
        if (*at == '{')
            braces[depth++] = at;
        else if (*at == '}' && depth > 0)
            closed = --depth == 0;
        at = next;
    }
    if (depth > 0)
        return refuse_open(text, braces[depth - 1], problems);
    plain[at - text] = '\0';
    at = skip_to_token(at + (*at == ';'));
    if (*at)
        locate(orr_problems_add(problems, ORR_SEVERITY_WARNING, ORR_PROBLEM_IMPORT,
                                _("Only the first graph was read. What follows was passed over.")),
               text, at);
    return admit_attributes(plain, problems) ? g_steal_pointer(&plain) : NULL;
}
