#include "core/edit/arc-label.h"

#include "core/logic/lexer.h"

OrrArcLabelParts orr_arc_label_split(const char *text)
{
    guint length = strlen(text), n_tokens = 0;
    OrrArcLabelParts whole = {{0, length}, {length, length}}, parted = whole;
    gboolean after_slash = FALSE;
    OrrLexer lexer;

    orr_lexer_init(&lexer, text, ORR_SYNTAX_GUARD);
    for (OrrToken token = orr_lexer_next(&lexer); token.kind != ORR_TOKEN_EOF;
         token = orr_lexer_next(&lexer), n_tokens++) {
        guint start = token.span.start;

        if (g_str_has_prefix(text + start, ":="))
            return n_tokens == 1 && !after_slash ? (OrrArcLabelParts){{0, 0}, {0, length}} : parted;
        after_slash = text[start] == '/';
        if (after_slash)
            parted = (OrrArcLabelParts){{0, start}, {start + 1, length}};
    }
    return after_slash ? parted : whole;
}

char *orr_arc_label_join(const char *guard, const char *gap, const char *assignments)
{
    if (!assignments || !*assignments)
        return g_strdup(guard);
    if (g_str_equal(guard, "1"))
        return g_strconcat("/ ", assignments, NULL);
    return g_strconcat(guard, gap, "/ ", assignments, NULL);
}
