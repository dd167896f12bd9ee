#include "core/logic/habits/pieces.h"

#include "core/base/text.h"
#include "core/logic/lexer.h"

static const struct {
    const char *typed;
    OrrPieceKind kind;
    const char *ours; /* or NULL if it is the same */
} words[] = {
    {"A", ORR_PIECE_QUANTIFIER},
    {"E", ORR_PIECE_QUANTIFIER},
    {"∀", ORR_PIECE_QUANTIFIER},
    {"∃", ORR_PIECE_QUANTIFIER},
    {"X", ORR_PIECE_PATH},
    {"F", ORR_PIECE_PATH},
    {"G", ORR_PIECE_PATH},
    {"○", ORR_PIECE_PATH, "X"},
    {"◇", ORR_PIECE_PATH, "F"},
    {"◊", ORR_PIECE_PATH, "F"},
    {"□", ORR_PIECE_PATH, "G"},
    {"<>", ORR_PIECE_PATH, "F"},
    {"[]", ORR_PIECE_PATH, "G"},
    {"next", ORR_PIECE_PATH, "X"},
    {"eventually", ORR_PIECE_PATH, "F"},
    {"always", ORR_PIECE_PATH, "G"},
    {"until", ORR_PIECE_UNTIL, "U"},
    {"unless", ORR_PIECE_UNTIL, "W"},
    {"NOT", ORR_PIECE_NOT, "not"},
    {"AND", ORR_PIECE_AND, "and"},
    {"OR", ORR_PIECE_OR, "or"},
    {"xor", ORR_PIECE_XOR},
    {"XOR", ORR_PIECE_XOR},
    {"⊕", ORR_PIECE_XOR},
    {"imply", ORR_PIECE_IMPLIES, "=>"},
    {"implies", ORR_PIECE_IMPLIES, "=>"},
    {"iff", ORR_PIECE_IFF, "<=>"},
    {"-->", ORR_PIECE_LEADS_TO},
    {"TRUE", ORR_PIECE_TRUTH, "true"},
    {"FALSE", ORR_PIECE_TRUTH, "false"},
    {"deadlock", ORR_PIECE_NAME, "terminal"},
};

static const OrrPieceKind kinds[ORR_TOKEN_SEMICOLON + 1] = {
    [ORR_TOKEN_NOT] = ORR_PIECE_NOT,
    [ORR_TOKEN_AND] = ORR_PIECE_AND,
    [ORR_TOKEN_OR] = ORR_PIECE_OR,
    [ORR_TOKEN_IMPLIES] = ORR_PIECE_IMPLIES,
    [ORR_TOKEN_IFF] = ORR_PIECE_IFF,
    [ORR_TOKEN_UNTIL] = ORR_PIECE_UNTIL,
    [ORR_TOKEN_WEAK_UNTIL] = ORR_PIECE_UNTIL,
    [ORR_TOKEN_RELEASE] = ORR_PIECE_UNTIL,
    [ORR_TOKEN_EQUAL] = ORR_PIECE_EQUALITY,
    [ORR_TOKEN_UNEQUAL] = ORR_PIECE_EQUALITY,
    [ORR_TOKEN_DOT] = ORR_PIECE_DOT,
    [ORR_TOKEN_COLON] = ORR_PIECE_BINDING,
    [ORR_TOKEN_SEMICOLON] = ORR_PIECE_BINDING,
};

static void free_piece(gpointer data)
{
    OrrPiece *self = data;

    g_clear_pointer(&self->inside, g_ptr_array_unref);
    g_free(self->text);
    g_free(self);
}

GPtrArray *orr_pieces_new(void)
{
    return g_ptr_array_new_with_free_func(free_piece);
}

OrrPiece *orr_pieces_insert(GPtrArray *pieces, guint index, OrrPieceKind kind, const char *text)
{
    OrrPiece *piece = g_new(OrrPiece, 1);

    *piece = (OrrPiece){kind, g_strdup(text), .spaced = TRUE};
    g_ptr_array_insert(pieces, (int)index, piece);
    return piece;
}

void orr_piece_set(OrrPiece *self, OrrPieceKind kind, const char *text)
{
    g_free(self->text);
    self->kind = kind;
    self->text = g_strdup(text);
}

const OrrPiece *orr_pieces_peek(const GPtrArray *pieces, guint index)
{
    static const OrrPiece none = {ORR_PIECE_OTHER, (char *)""};

    return index < pieces->len ? pieces->pdata[index] : &none;
}

void orr_pieces_bracket(GPtrArray *pieces, guint start, guint end)
{
    if (end <= start + 1)
        return;

    GPtrArray *inside = orr_pieces_new();
    for (guint i = start; i < end; i++)
        g_ptr_array_add(inside, g_ptr_array_steal_index(pieces, start));
    orr_pieces_insert(pieces, start, ORR_PIECE_GROUP, "(")->inside = inside;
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
static gboolean add_run_together(GPtrArray *pieces, const OrrScope *scope, const char *word)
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
        orr_pieces_insert(pieces, pieces->len,
                          strchr("AE", word[i]) ? ORR_PIECE_QUANTIFIER : ORR_PIECE_PATH,
                          (char[]){word[i], '\0'});
    if (word[length])
        orr_pieces_insert(pieces, pieces->len, ORR_PIECE_NAME, word + length);
    return TRUE;
}

static gboolean add_word(GPtrArray *pieces, const char *typed)
{
    const OrrPiece *previous = orr_pieces_peek(pieces, pieces->len - 1);

    for (gsize i = 0; i < G_N_ELEMENTS(words); i++) {
        if (!g_str_equal(typed, words[i].typed))
            continue;
        gboolean query = previous->kind == ORR_PIECE_QUANTIFIER && previous->worded &&
                         words[i].kind == ORR_PIECE_PATH && strchr("<[", *typed);
        orr_pieces_insert(pieces, pieces->len, query ? ORR_PIECE_QUERY : words[i].kind,
                          words[i].ours ? words[i].ours : typed);
        return TRUE;
    }
    return FALSE;
}

static void add_token(GPtrArray *pieces, const OrrScope *scope, OrrToken token, const char *typed)
{
    const OrrPiece *previous = orr_pieces_peek(pieces, pieces->len - 1);
    gboolean name = previous->kind == ORR_PIECE_DOT || g_str_equal(previous->text, "in") ||
                    is_known(scope, typed);

    if (!name && token.kind == ORR_TOKEN_AUTOMATON)
        name = orr_scope_find_automaton(scope, typed) != ORR_NOT_FOUND ||
               orr_scope_find_family(scope, typed) != ORR_NOT_FOUND;
    if (name || (!add_word(pieces, typed) && !add_run_together(pieces, scope, typed)))
        orr_pieces_insert(pieces, pieces->len,
                          orr_token_is_name(token) || (name && !kinds[token.kind])
                              ? ORR_PIECE_NAME
                              : kinds[token.kind],
                          typed);
}

static const char *get_closer(const char *opener)
{
    return *opener == '(' ? ")" : *opener == '[' ? "]" : opener[1] ? "|}" : "}";
}

static GPtrArray *parse_until(OrrLexer *lexer, const OrrScope *scope, const char *closer)
{
    g_autoptr(GPtrArray) pieces = orr_pieces_new();

    for (;;) {
        guint offset = lexer->offset, first = pieces->len;
        OrrToken token = orr_lexer_next(lexer);
        g_autofree char *typed =
            g_strndup(lexer->text + token.span.start, token.span.end - token.span.start);

        if (token.kind == ORR_TOKEN_EOF || orr_token_closes(token))
            return g_str_equal(typed, closer) ? g_steal_pointer(&pieces) : NULL;
        if (orr_token_opens(token))
            orr_pieces_insert(pieces, first, ORR_PIECE_GROUP, typed);
        else
            add_token(pieces, scope, token, typed);

        OrrPiece *piece = pieces->pdata[first];
        piece->spaced = token.span.start > offset;
        piece->worded = g_ascii_isalpha(*typed);
        if (piece->kind == ORR_PIECE_GROUP)
            piece->inside = parse_until(lexer, scope, get_closer(typed));
        if (piece->kind == ORR_PIECE_GROUP && !piece->inside)
            return NULL;
    }
}

GPtrArray *orr_pieces_parse(const char *text, const OrrScope *scope)
{
    OrrLexer lexer;

    orr_lexer_init(&lexer, text, ORR_SYNTAX_LTL);
    return parse_until(&lexer, scope, "");
}

static gboolean wants_space(const OrrPiece *previous, const OrrPiece *piece)
{
    if (previous->kind == ORR_PIECE_NOT)
        return g_ascii_isalpha(*previous->text);
    if (piece->kind == ORR_PIECE_GROUP && previous->kind == ORR_PIECE_QUANTIFIER)
        return FALSE;
    if (previous->kind == ORR_PIECE_PATH && *piece->text != '[')
        return TRUE;
    return piece->spaced || previous->kind >= ORR_PIECE_UNTIL ||
           (piece->kind >= ORR_PIECE_UNTIL && piece->kind != ORR_PIECE_BINDING) ||
           (orr_name_is_bare(previous->text) && orr_name_is_bare(piece->text));
}

char *orr_pieces_print(const GPtrArray *pieces)
{
    GString *out = g_string_new(NULL);

    for (guint i = 0; i < pieces->len; i++) {
        const OrrPiece *piece = pieces->pdata[i];

        if (i > 0 && wants_space(pieces->pdata[i - 1], piece))
            g_string_append_c(out, ' ');
        g_string_append(out, piece->text);
        if (piece->inside) {
            g_autofree char *inside = orr_pieces_print(piece->inside);
            g_string_append_printf(out, "%s%s", inside, get_closer(piece->text));
        }
    }
    return g_string_free(out, FALSE);
}
