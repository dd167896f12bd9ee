#include "core/logic/habits/chunks.h"

#include "core/base/text.h"
#include "core/logic/lexer.h"

static const struct {
    const char *typed;
    OrrChunkKind kind;
    const char *ours; /* or NULL if it is the same */
} words[] = {
    {"A", ORR_CHUNK_QUANTIFIER},
    {"E", ORR_CHUNK_QUANTIFIER},
    {"∀", ORR_CHUNK_QUANTIFIER},
    {"∃", ORR_CHUNK_QUANTIFIER},
    {"X", ORR_CHUNK_PATH},
    {"F", ORR_CHUNK_PATH},
    {"G", ORR_CHUNK_PATH},
    {"○", ORR_CHUNK_PATH, "X"},
    {"◇", ORR_CHUNK_PATH, "F"},
    {"◊", ORR_CHUNK_PATH, "F"},
    {"□", ORR_CHUNK_PATH, "G"},
    {"<>", ORR_CHUNK_PATH, "F"},
    {"[]", ORR_CHUNK_PATH, "G"},
    {"next", ORR_CHUNK_PATH, "X"},
    {"eventually", ORR_CHUNK_PATH, "F"},
    {"always", ORR_CHUNK_PATH, "G"},
    {"until", ORR_CHUNK_UNTIL, "U"},
    {"unless", ORR_CHUNK_UNTIL, "W"},
    {"NOT", ORR_CHUNK_NOT, "not"},
    {"AND", ORR_CHUNK_AND, "and"},
    {"OR", ORR_CHUNK_OR, "or"},
    {"xor", ORR_CHUNK_XOR},
    {"XOR", ORR_CHUNK_XOR},
    {"⊕", ORR_CHUNK_XOR},
    {"imply", ORR_CHUNK_IMPLIES, "=>"},
    {"implies", ORR_CHUNK_IMPLIES, "=>"},
    {"iff", ORR_CHUNK_IFF, "<=>"},
    {"-->", ORR_CHUNK_LEADS_TO},
    {"TRUE", ORR_CHUNK_TRUTH, "true"},
    {"FALSE", ORR_CHUNK_TRUTH, "false"},
    {"deadlock", ORR_CHUNK_NAME, "terminal"},
};

static const OrrChunkKind kinds[ORR_TOKEN_SEMICOLON + 1] = {
    [ORR_TOKEN_NOT] = ORR_CHUNK_NOT,
    [ORR_TOKEN_AND] = ORR_CHUNK_AND,
    [ORR_TOKEN_OR] = ORR_CHUNK_OR,
    [ORR_TOKEN_IMPLIES] = ORR_CHUNK_IMPLIES,
    [ORR_TOKEN_IFF] = ORR_CHUNK_IFF,
    [ORR_TOKEN_UNTIL] = ORR_CHUNK_UNTIL,
    [ORR_TOKEN_WEAK_UNTIL] = ORR_CHUNK_UNTIL,
    [ORR_TOKEN_RELEASE] = ORR_CHUNK_UNTIL,
    [ORR_TOKEN_EQUAL] = ORR_CHUNK_EQUALITY,
    [ORR_TOKEN_UNEQUAL] = ORR_CHUNK_EQUALITY,
    [ORR_TOKEN_DOT] = ORR_CHUNK_DOT,
    [ORR_TOKEN_COLON] = ORR_CHUNK_BINDING,
    [ORR_TOKEN_SEMICOLON] = ORR_CHUNK_BINDING,
};

static void free_chunk(gpointer data)
{
    OrrChunk *self = data;

    g_clear_pointer(&self->inside, g_ptr_array_unref);
    g_free(self->text);
    g_free(self);
}

GPtrArray *orr_chunks_new(void)
{
    return g_ptr_array_new_with_free_func(free_chunk);
}

OrrChunk *orr_chunks_insert(GPtrArray *chunks, guint index, OrrChunkKind kind, const char *text)
{
    OrrChunk *chunk = g_new(OrrChunk, 1);

    *chunk = (OrrChunk){kind, g_strdup(text), .spaced = TRUE};
    g_ptr_array_insert(chunks, (int)index, chunk);
    return chunk;
}

void orr_chunk_set(OrrChunk *self, OrrChunkKind kind, const char *text)
{
    g_free(self->text);
    self->kind = kind;
    self->text = g_strdup(text);
}

const OrrChunk *orr_chunks_peek(const GPtrArray *chunks, guint index)
{
    static const OrrChunk none = {ORR_CHUNK_OTHER, (char *)""};

    return index < chunks->len ? chunks->pdata[index] : &none;
}

void orr_chunks_bracket(GPtrArray *chunks, guint start, guint end)
{
    if (end <= start + 1)
        return;

    GPtrArray *inside = orr_chunks_new();
    for (guint i = start; i < end; i++)
        g_ptr_array_add(inside, g_ptr_array_steal_index(chunks, start));
    orr_chunks_insert(chunks, start, ORR_CHUNK_GROUP, "(")->inside = inside;
}

static gboolean is_atom(const OrrScope *scope, const char *word)
{
    return orr_scope_find_signal(scope, word) != ORR_NOT_FOUND ||
           orr_scope_is_name_taken(scope, ORR_NOT_FOUND, word);
}

/* A state that is named by one letter is never meant where an operator can stand. */
static gboolean is_known(const OrrScope *scope, const char *word)
{
    for (guint a = 0; word[1] && a < orr_scope_get_n_automata(scope); a++)
        if (orr_scope_find_local(scope, a, word) != ORR_NOT_FOUND)
            return TRUE;
    return is_atom(scope, word);
}

/* Splits a word such as "AGEF" or "Fp" into operators, and perhaps a name of the system's. */
static gboolean add_run_together(GPtrArray *chunks, const OrrScope *scope, const char *word)
{
    gsize length = 0;

    do {
        length += word[length] == 'A' || word[length] == 'E';
        if (!word[length] || !strchr("XFG", word[length]))
            return FALSE;
        length++;
    } while (word[length] && !is_atom(scope, word + length) &&
             orr_scope_find_automaton(scope, word + length) == ORR_NOT_FOUND);

    for (gsize i = 0; i < length; i++)
        orr_chunks_insert(chunks, chunks->len,
                          strchr("AE", word[i]) ? ORR_CHUNK_QUANTIFIER : ORR_CHUNK_PATH,
                          (char[]){word[i], '\0'});
    if (word[length])
        orr_chunks_insert(chunks, chunks->len, ORR_CHUNK_NAME, word + length);
    return TRUE;
}

static gboolean add_word(GPtrArray *chunks, const char *typed)
{
    const OrrChunk *previous = orr_chunks_peek(chunks, chunks->len - 1);

    for (gsize i = 0; i < G_N_ELEMENTS(words); i++) {
        if (!g_str_equal(typed, words[i].typed))
            continue;
        gboolean query = previous->kind == ORR_CHUNK_QUANTIFIER && previous->worded &&
                         words[i].kind == ORR_CHUNK_PATH && strchr("<[", *typed);
        orr_chunks_insert(chunks, chunks->len, query ? ORR_CHUNK_QUERY : words[i].kind,
                          words[i].ours ? words[i].ours : typed);
        return TRUE;
    }
    return FALSE;
}

static void add_token(GPtrArray *chunks, const OrrScope *scope, OrrToken token, const char *typed)
{
    const OrrChunk *previous = orr_chunks_peek(chunks, chunks->len - 1);
    gboolean name = previous->kind == ORR_CHUNK_DOT || g_str_equal(previous->text, "in") ||
                    is_known(scope, typed);

    if (!name && token.kind == ORR_TOKEN_AUTOMATON)
        name = orr_scope_find_automaton(scope, typed) != ORR_NOT_FOUND ||
               orr_scope_find_family(scope, typed) != ORR_NOT_FOUND;
    if (name || (!add_word(chunks, typed) && !add_run_together(chunks, scope, typed)))
        orr_chunks_insert(chunks, chunks->len,
                          orr_token_is_name(token) || (name && !kinds[token.kind])
                              ? ORR_CHUNK_NAME
                              : kinds[token.kind],
                          typed);
}

static const char *get_closer(const char *opener)
{
    return *opener == '(' ? ")" : *opener == '[' ? "]" : opener[1] ? "|}" : "}";
}

static GPtrArray *parse_until(OrrLexer *lexer, const OrrScope *scope, const char *closer)
{
    g_autoptr(GPtrArray) chunks = orr_chunks_new();

    for (;;) {
        guint offset = lexer->offset, first = chunks->len;
        OrrToken token = orr_lexer_next(lexer);
        g_autofree char *typed =
            g_strndup(lexer->text + token.span.start, token.span.end - token.span.start);

        if (token.kind == ORR_TOKEN_EOF || orr_token_closes(token))
            return g_str_equal(typed, closer) ? g_steal_pointer(&chunks) : NULL;
        if (orr_token_opens(token))
            orr_chunks_insert(chunks, first, ORR_CHUNK_GROUP, typed);
        else
            add_token(chunks, scope, token, typed);

        OrrChunk *chunk = chunks->pdata[first];
        chunk->spaced = token.span.start > offset;
        chunk->worded = g_ascii_isalpha(*typed);
        if (chunk->kind == ORR_CHUNK_GROUP)
            chunk->inside = parse_until(lexer, scope, get_closer(typed));
        if (chunk->kind == ORR_CHUNK_GROUP && !chunk->inside)
            return NULL;
    }
}

GPtrArray *orr_chunks_parse(const char *text, const OrrScope *scope)
{
    OrrLexer lexer;

    orr_lexer_init(&lexer, text, ORR_SYNTAX_LTL);
    return parse_until(&lexer, scope, "");
}

static gboolean wants_space(const OrrChunk *previous, const OrrChunk *chunk)
{
    if (previous->kind == ORR_CHUNK_NOT)
        return g_ascii_isalpha(*previous->text);
    if (chunk->kind == ORR_CHUNK_GROUP && previous->kind == ORR_CHUNK_QUANTIFIER)
        return FALSE;
    if (previous->kind == ORR_CHUNK_PATH && *chunk->text != '[')
        return TRUE;
    return chunk->spaced || previous->kind >= ORR_CHUNK_UNTIL ||
           (chunk->kind >= ORR_CHUNK_UNTIL && chunk->kind != ORR_CHUNK_BINDING) ||
           (orr_name_is_bare(previous->text) && orr_name_is_bare(chunk->text));
}

char *orr_chunks_print(const GPtrArray *chunks)
{
    GString *out = g_string_new(NULL);

    for (guint i = 0; i < chunks->len; i++) {
        const OrrChunk *chunk = chunks->pdata[i];

        if (i > 0 && wants_space(chunks->pdata[i - 1], chunk))
            g_string_append_c(out, ' ');
        g_string_append(out, chunk->text);
        if (chunk->inside) {
            g_autofree char *inside = orr_chunks_print(chunk->inside);
            g_string_append_printf(out, "%s%s", inside, get_closer(chunk->text));
        }
    }
    return g_string_free(out, FALSE);
}
