#include "core/edit/splice.h"

#include "core/base/text.h"
#include "core/logic/lexer.h"

OrrSplice orr_splice_begin(const char *text)
{
    return (OrrSplice){text, 0, g_string_new(NULL)};
}

static void append_apart(GString *out, const char *text, gsize length)
{
    if (out->len > 0 && length > 0 && orr_text_is_name_char(g_utf8_get_char(text)) &&
        orr_text_is_name_char(g_utf8_get_char(g_utf8_prev_char(out->str + out->len))))
        g_string_append_c(out, ' ');
    g_string_append_len(out, text, length);
}

void orr_splice_replace(OrrSplice *self, OrrSpan span, const char *replacement)
{
    g_assert(span.start >= self->copied);
    append_apart(self->out, self->text + self->copied, span.start - self->copied);
    append_apart(self->out, replacement, strlen(replacement));
    self->copied = span.end;
}

char *orr_splice_end(OrrSplice *self)
{
    const char *rest = self->text + self->copied;
    append_apart(self->out, rest, strlen(rest));
    return g_string_free(g_steal_pointer(&self->out), FALSE);
}

static void rename_read(OrrArc *arc, GHashTable *new_names)
{
    g_autofree char *guard = arc->guard;
    OrrSplice splice = orr_splice_begin(guard);
    OrrLexer lexer;

    orr_lexer_init(&lexer, guard, ORR_SYNTAX_GUARD);
    for (OrrToken token; (token = orr_lexer_next(&lexer)).kind != ORR_TOKEN_EOF;) {
        if (token.kind != ORR_TOKEN_SIGNAL)
            continue;
        g_autofree char *name = orr_token_dup_name(token, guard);
        const char *new_name = g_hash_table_lookup(new_names, name);
        if (new_name)
            orr_splice_replace(&splice, token.span, new_name);
    }
    arc->guard = orr_splice_end(&splice);
}

/* Two signals that get one name are emitted once. */
static void rename_emitted(OrrState *state, GHashTable *new_names)
{
    g_auto(GStrv) old_names = state->emits;
    g_autoptr(GHashTable) renamed = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();

    for (char **name = old_names; *name; name++) {
        char *new_name = g_hash_table_lookup(new_names, *name);
        if (!new_name || g_hash_table_add(renamed, new_name))
            g_strv_builder_add(names, new_name ? new_name : *name);
    }
    state->emits = g_strv_builder_end(names);
}

void orr_splice_signals(OrrAutomaton *automaton, GHashTable *new_names)
{
    for (guint i = 0; i < automaton->states->len; i++)
        rename_emitted(automaton->states->pdata[i], new_names);
    for (guint i = 0; i < automaton->arcs->len; i++)
        rename_read(automaton->arcs->pdata[i], new_names);
}
