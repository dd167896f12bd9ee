#include "core/import/dot-scan.h"

#include "core/formats/decode.h"

#include <glib/gi18n.h>

#define MAX_BRACES 500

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
            next = *at == '"' ? skip_quoted(at) : *at == '<' ? skip_html(at) : g_utf8_next_char(at);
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
    return g_steal_pointer(&plain);
}
