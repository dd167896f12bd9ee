#include "core/logic/lexer.h"

#include "core/base/text.h"

#include <string.h>

typedef enum {
    PLACE_OPERAND = 1 << 0, /* where a formula begins */
    PLACE_BETWEEN = 1 << 1, /* after an operand */
    PLACE_GUARD = 1 << 2,   /* anywhere in a guard */
    PLACE_UNTIL = 1 << 3,   /* where a formula begins, before an opening bracket */
    PLACE_SET = 1 << 4,     /* where a set begins, before an opening bracket */
    PLACE_CALL = 1 << 5,    /* before a round bracket, in a guard too */
    PLACE_LTL = 1 << 6,     /* anywhere in LTL */
    PLACE_BINDER = 1 << 7,  /* in a guard, before "name in" */
} Place;

#define PLACE_ANY (PLACE_OPERAND | PLACE_BETWEEN | PLACE_GUARD)

/* How many bytes an index or a range is followed for, which keeps the work linear. */
#define MAX_LOOKAHEAD 512

static const struct {
    const char *word;
    OrrTokenKind kind;
    Place places;
} keywords[] = {
    {"1", ORR_TOKEN_TRUE, PLACE_ANY},
    {"0", ORR_TOKEN_FALSE, PLACE_ANY},
    {"true", ORR_TOKEN_TRUE, PLACE_ANY},
    {"false", ORR_TOKEN_FALSE, PLACE_ANY},
    {"not", ORR_TOKEN_NOT, PLACE_ANY},
    {"and", ORR_TOKEN_AND, PLACE_ANY},
    {"or", ORR_TOKEN_OR, PLACE_ANY},
    {"else", ORR_TOKEN_ELSE, PLACE_GUARD},
    {"AX", ORR_TOKEN_AX, PLACE_OPERAND},
    {"EX", ORR_TOKEN_EX, PLACE_OPERAND},
    {"AF", ORR_TOKEN_AF, PLACE_OPERAND},
    {"EF", ORR_TOKEN_EF, PLACE_OPERAND},
    {"AG", ORR_TOKEN_AG, PLACE_OPERAND},
    {"EG", ORR_TOKEN_EG, PLACE_OPERAND},
    {"A", ORR_TOKEN_A, PLACE_UNTIL},
    {"E", ORR_TOKEN_E, PLACE_UNTIL},
    {"U", ORR_TOKEN_UNTIL, PLACE_BETWEEN | PLACE_LTL},
    {"Uw", ORR_TOKEN_WEAK_UNTIL, PLACE_BETWEEN | PLACE_LTL},
    {"W", ORR_TOKEN_WEAK_UNTIL, PLACE_BETWEEN | PLACE_LTL},
    {"R", ORR_TOKEN_RELEASE, PLACE_LTL},
    {"V", ORR_TOKEN_RELEASE, PLACE_LTL},
    {"X", ORR_TOKEN_X, PLACE_LTL},
    {"F", ORR_TOKEN_F, PLACE_LTL},
    {"G", ORR_TOKEN_G, PLACE_LTL},
    {"after", ORR_TOKEN_AFTER, PLACE_CALL},
    {"running", ORR_TOKEN_RUNNING, PLACE_CALL},
    {"forall", ORR_TOKEN_FORALL, PLACE_OPERAND | PLACE_BINDER},
    {"exists", ORR_TOKEN_EXISTS, PLACE_OPERAND | PLACE_BINDER},
    {"in", ORR_TOKEN_IN, PLACE_OPERAND | PLACE_BETWEEN},
    {"FUT", ORR_TOKEN_FUT, PLACE_SET},
    {"PAS", ORR_TOKEN_PAS, PLACE_SET},
    {"CYC", ORR_TOKEN_CYC, PLACE_SET},
    {"END", ORR_TOKEN_END, PLACE_SET},
    {"BEG", ORR_TOKEN_BEG, PLACE_SET},
};

typedef struct {
    const char *sign;
    OrrTokenKind kind;
} Sign;

static const Sign ltl_signs[] = {
    {"<>", ORR_TOKEN_F},
    {"◇", ORR_TOKEN_F},
    {"◊", ORR_TOKEN_F},
    {"[]", ORR_TOKEN_G},
    {"□", ORR_TOKEN_G},
    {"○", ORR_TOKEN_X},
    {NULL},
};

static const Sign sum_signs[] = {{"+", ORR_TOKEN_PLUS}, {"*", ORR_TOKEN_TIMES}, {NULL}};

/* A sign comes before those that it begins with. The stray ones are other checkers' operators,
 * which must not be taken for two of ours. */
static const Sign signs[] = {
    {"!=", ORR_TOKEN_UNEQUAL},    {"!", ORR_TOKEN_NOT},
    {"*", ORR_TOKEN_AND},         {"+", ORR_TOKEN_OR},
    {"(", ORR_TOKEN_OPEN},        {")", ORR_TOKEN_CLOSE},
    {"~", ORR_TOKEN_NOT},         {"¬", ORR_TOKEN_NOT},
    {"&&", ORR_TOKEN_AND},        {"&", ORR_TOKEN_AND},
    {"∧", ORR_TOKEN_AND},         {"|}", ORR_TOKEN_CLOSE_WHERE},
    {"||", ORR_TOKEN_OR},         {"|", ORR_TOKEN_OR},
    {"∨", ORR_TOKEN_OR},          {"=>", ORR_TOKEN_IMPLIES},
    {"->", ORR_TOKEN_IMPLIES},    {"⇒", ORR_TOKEN_IMPLIES},
    {"→", ORR_TOKEN_IMPLIES},     {"<=>", ORR_TOKEN_IFF},
    {"<->", ORR_TOKEN_IFF},       {"⇔", ORR_TOKEN_IFF},
    {"↔", ORR_TOKEN_IFF},         {"∀", ORR_TOKEN_FORALL},
    {"∃", ORR_TOKEN_EXISTS},      {"∈", ORR_TOKEN_IN},
    {"[", ORR_TOKEN_OPEN_SQUARE}, {"]", ORR_TOKEN_CLOSE_SQUARE},
    {"{|", ORR_TOKEN_OPEN_WHERE}, {"{", ORR_TOKEN_OPEN_LIST},
    {"}", ORR_TOKEN_CLOSE_LIST},  {"@", ORR_TOKEN_AT},
    {"..", ORR_TOKEN_RANGE},      {".", ORR_TOKEN_DOT},
    {",", ORR_TOKEN_COMMA},       {":=", ORR_TOKEN_BECOMES},
    {":", ORR_TOKEN_COLON},       {";", ORR_TOKEN_SEMICOLON},
    {"-->", ORR_TOKEN_STRAY},     {"==>", ORR_TOKEN_STRAY},
    {"<==>", ORR_TOKEN_STRAY},    {"<>", ORR_TOKEN_STRAY},
    {"/\\", ORR_TOKEN_STRAY},     {"==", ORR_TOKEN_EQUAL},
    {"=", ORR_TOKEN_EQUAL},       {"≠", ORR_TOKEN_UNEQUAL},
    {"<=", ORR_TOKEN_AT_MOST},    {"≤", ORR_TOKEN_AT_MOST},
    {"<", ORR_TOKEN_LESS},        {">=", ORR_TOKEN_AT_LEAST},
    {"≥", ORR_TOKEN_AT_LEAST},    {">", ORR_TOKEN_GREATER},
    {"-", ORR_TOKEN_MINUS},       {"/", ORR_TOKEN_DIVIDE},
    {"%", ORR_TOKEN_MODULO},      {NULL},
};

#define REPLACEMENT_CHARACTER 0xFFFD

/* Reads the character at p. A byte that is not UTF-8 is a character of its own. */
static gunichar read_char(const char *p, const char **next)
{
    gunichar c = (guchar)*p < 0x80 ? (gunichar)*p : g_utf8_get_char_validated(p, -1);
    gboolean valid = c < (gunichar)-2;
    *next = valid ? g_utf8_next_char(p) : p + 1;
    return valid ? c : REPLACEMENT_CHARACTER;
}

/* The spaces of no width come along when text is pasted from a web page or a paper. */
static gboolean is_space(gunichar c)
{
    return g_unichar_isspace(c) || c == '\v' || c == 0x200B || c == 0x2060 || c == 0xFEFF;
}

static gboolean is_quote(gunichar c)
{
    return c == '"' || c == 0x201C || c == 0x201D || c == 0x201E;
}

static const char *skip(const char *p, gboolean (*belongs)(gunichar c))
{
    const char *next;
    while (*p && belongs(read_char(p, &next)))
        p = next;
    return p;
}

static gboolean is_escape(const char *p)
{
    return p[0] == '\\' && (p[1] == '"' || p[1] == '\\');
}

/* Gives the end of a quoted name, or NULL. Only a straight quote closes a straight one, so that
 * any name can be written. */
static const char *skip_quoted(const char *p)
{
    gboolean straight = read_char(p, &p) == '"';
    while (*p) {
        if (is_escape(p)) {
            p += 2;
            continue;
        }
        gunichar c = read_char(p, &p);
        if (straight ? c == '"' : is_quote(c))
            return p;
    }
    return NULL;
}

static OrrTokenKind find_keyword(const char *word, gsize length, Place places,
                                 OrrTokenKind otherwise)
{
    for (gsize i = 0; i < G_N_ELEMENTS(keywords); i++) {
        const char *keyword = keywords[i].word;
        if ((keywords[i].places & places) && keyword[0] == word[0] &&
            strncmp(keyword, word, length) == 0 && !keyword[length])
            return keywords[i].kind;
    }
    return otherwise;
}

static const Sign *find_sign(const Sign *table, const char *p)
{
    for (; table->sign; table++)
        if (table->sign[0] == *p && g_str_has_prefix(p, table->sign))
            return table;
    return NULL;
}

/* Whether a sign of that kind has a number on either side. */
static gboolean joins_terms(OrrTokenKind kind)
{
    return kind >= ORR_TOKEN_EQUAL && kind <= ORR_TOKEN_MODULO;
}

/* Gives what follows the index at p, or p itself if no index begins there. */
static const char *skip_index(const char *p)
{
    guint depth = 0;

    for (guint i = 0; *p == '[' && i < MAX_LOOKAHEAD && p[i]; i++) {
        depth += (p[i] == '[') - (p[i] == ']');
        if (depth == 0)
            return skip(p + i + 1, is_space);
    }
    return p;
}

static gboolean begins_range(const char *p)
{
    for (guint i = 0; i < MAX_LOOKAHEAD && p[i] && !strchr(";{@\"", p[i]); i++)
        if (p[i] == '.' && p[i + 1] == '.')
            return TRUE;
    return FALSE;
}

/* Whether p is at "name in". */
static gboolean begins_binder(const char *p)
{
    const char *end = skip(p, orr_text_is_name_char), *word = skip(end, is_space);

    return end > p &&
           (g_str_has_prefix(word, "∈") ||
            (g_str_has_prefix(word, "in") && skip(word, orr_text_is_name_char) == word + 2));
}

static OrrTokenKind classify_term(const char *start, const char *end)
{
    return start + strspn(start, "0123456789") == end ? ORR_TOKEN_NUMBER : ORR_TOKEN_TERM;
}

static Place find_places(const OrrLexer *self, const char *next)
{
    Place places = *next == '(' ? PLACE_CALL : 0;

    if (self->syntax == ORR_SYNTAX_GUARD)
        return places | PLACE_GUARD | (begins_binder(next) ? PLACE_BINDER : 0);
    if (self->syntax == ORR_SYNTAX_LTL)
        places |= PLACE_LTL;
    return places | PLACE_OPERAND | (*next == '(' || *next == '[' ? PLACE_UNTIL : 0);
}

/* A quoted name is passed with its quotes, and so is never found among the keywords. */
static OrrTokenKind classify_name(const OrrLexer *self, const char *start, const char *end)
{
    gsize length = end - start;
    gboolean guard = self->syntax == ORR_SYNTAX_GUARD, in_sum = orr_lexer_is_in_sum(self);
    if (self->forced != ORR_TOKEN_EOF)
        return self->forced;

    const char *next = skip(end, is_space);
    const Sign *follower = find_sign(signs, skip_index(next));
    if (follower && follower->kind == ORR_TOKEN_DOT)
        return ORR_TOKEN_AUTOMATON;

    OrrTokenKind infix = find_keyword(start, length, PLACE_BETWEEN, ORR_TOKEN_EOF);
    if (self->after_operand && infix != ORR_TOKEN_EOF && !in_sum &&
        (!guard || self->previous == ORR_TOKEN_BINDER))
        return infix;

    if (in_sum || joins_terms(self->previous))
        return classify_term(start, end);
    if (self->previous == ORR_TOKEN_IN)
        return find_keyword(start, length, *next == '(' ? PLACE_SET : 0, ORR_TOKEN_SET);
    if (*next == ':' && !guard)
        return ORR_TOKEN_STATE;

    OrrTokenKind kind = find_keyword(start, length, find_places(self, next), ORR_TOKEN_SIGNAL);
    gboolean digits = classify_term(start, end) == ORR_TOKEN_NUMBER;
    /* No formula is compared, so “A[0] = q” opens no until. “AX[A] -1 < n” is still AX. */
    gboolean plain = kind == ORR_TOKEN_SIGNAL || kind == ORR_TOKEN_A || kind == ORR_TOKEN_E;
    if (follower && joins_terms(follower->kind) && (plain || digits))
        return classify_term(start, end);
    return digits && kind == ORR_TOKEN_SIGNAL ? ORR_TOKEN_NUMBER : kind;
}

static OrrTokenKind scan(const OrrLexer *self, const char *start, const char **end)
{
    if (!*start) {
        *end = start;
        return ORR_TOKEN_EOF;
    }
    gunichar first = read_char(start, end);
    if (orr_text_is_name_char(first)) {
        *end = skip(start, orr_text_is_name_char);
        return classify_name(self, start, *end);
    }
    if (is_quote(first)) {
        const char *closed = skip_quoted(start);
        *end = closed ? closed : start + strlen(start);
        return closed ? classify_name(self, start, closed) : ORR_TOKEN_UNCLOSED;
    }
    const Sign *sign = orr_lexer_is_in_sum(self) ? find_sign(sum_signs, start) : NULL;
    if (!sign && self->syntax == ORR_SYNTAX_LTL)
        sign = find_sign(ltl_signs, start);
    if (!sign)
        sign = find_sign(signs, start);
    if (!sign)
        return ORR_TOKEN_STRAY;
    *end = start + strlen(sign->sign);
    return sign->kind;
}

static gboolean opens_automaton(const OrrLexer *self, OrrTokenKind kind)
{
    if (kind == ORR_TOKEN_OPEN)
        return self->previous == ORR_TOKEN_RUNNING;
    return kind == ORR_TOKEN_OPEN_SQUARE &&
           (self->previous == ORR_TOKEN_AX || self->previous == ORR_TOKEN_EX);
}

static gboolean opens_sum(const OrrLexer *self, OrrTokenKind kind)
{
    if (kind == ORR_TOKEN_OPEN)
        return self->previous == ORR_TOKEN_AFTER;
    return kind == ORR_TOKEN_OPEN_SQUARE && !opens_automaton(self, kind) &&
           self->previous != ORR_TOKEN_A && self->previous != ORR_TOKEN_E;
}

/* Returns whether the token is a bracket that ends an operand, as that of AX[A] does not. */
static gboolean follow_brackets(OrrLexer *self, OrrToken token)
{
    OrrTokenKind kind = token.kind;

    if (kind == ORR_TOKEN_IN && self->previous == ORR_TOKEN_BINDER)
        self->in_range =
            self->syntax == ORR_SYNTAX_GUARD || begins_range(self->text + token.span.end);
    else if (kind == ORR_TOKEN_SEMICOLON)
        self->in_range = FALSE;

    if (self->sum_depth > 0) {
        self->sum_depth += orr_token_opens(token) - orr_token_closes(token);
    } else if (opens_sum(self, kind)) {
        self->sum_depth = 1;
    } else if (opens_automaton(self, kind)) {
        self->in_automaton = TRUE;
    } else if (self->in_automaton && orr_token_closes(token)) {
        self->in_automaton = FALSE;
        return kind == ORR_TOKEN_CLOSE;
    }
    return orr_token_closes(token);
}

static OrrTokenKind kind_forced_after(const OrrLexer *self, OrrTokenKind kind)
{
    OrrTokenKind previous = self->previous;
    if (kind == ORR_TOKEN_DOT)
        return ORR_TOKEN_LOCAL;
    if (kind == ORR_TOKEN_FORALL || kind == ORR_TOKEN_EXISTS)
        return ORR_TOKEN_BINDER;
    if (opens_automaton(self, kind))
        return ORR_TOKEN_AUTOMATON;
    if (kind == ORR_TOKEN_OPEN && previous >= ORR_TOKEN_FUT && previous <= ORR_TOKEN_BEG)
        return ORR_TOKEN_STATE;
    if (self->in_tuple && (kind == ORR_TOKEN_OPEN || kind == ORR_TOKEN_COMMA))
        return ORR_TOKEN_LOCAL;
    if (self->in_list && (kind == ORR_TOKEN_OPEN_LIST || kind == ORR_TOKEN_COMMA))
        return ORR_TOKEN_STATE;
    return ORR_TOKEN_EOF;
}

static void remember(OrrLexer *self, OrrToken token)
{
    OrrTokenKind kind = token.kind;
    if (kind == ORR_TOKEN_AT || kind == ORR_TOKEN_CLOSE)
        self->in_tuple = kind == ORR_TOKEN_AT;
    if (kind == ORR_TOKEN_OPEN_LIST || kind == ORR_TOKEN_CLOSE_LIST)
        self->in_list = kind == ORR_TOKEN_OPEN_LIST;
    self->forced = kind_forced_after(self, kind);

    gboolean closes_operand = follow_brackets(self, token);
    self->after_operand = orr_token_is_name(token) || kind == ORR_TOKEN_TRUE ||
                          kind == ORR_TOKEN_NUMBER || kind == ORR_TOKEN_FALSE ||
                          kind == ORR_TOKEN_ELSE || closes_operand;
    self->previous = kind;
    self->offset = token.span.end;
}

void orr_lexer_init(OrrLexer *self, const char *text, OrrSyntax syntax)
{
    *self = (OrrLexer){
        .text = text,
        .syntax = syntax,
        .previous = syntax == ORR_SYNTAX_SET ? ORR_TOKEN_IN : ORR_TOKEN_EOF,
    };
}

OrrToken orr_lexer_next(OrrLexer *self)
{
    const char *start = skip(self->text + self->offset, is_space);
    const char *end;
    OrrToken token = {.kind = scan(self, start, &end)};
    token.span = (OrrSpan){start - self->text, end - self->text};
    token.quoted = orr_token_is_name(token) && is_quote(read_char(start, &end));
    remember(self, token);
    return token;
}

gboolean orr_lexer_is_in_sum(const OrrLexer *self)
{
    return self->sum_depth > 0 || self->in_range || self->syntax >= ORR_SYNTAX_SUM;
}

gboolean orr_lexer_is_before_index(const OrrLexer *self)
{
    return *skip(self->text + self->offset, is_space) == '[';
}

gboolean orr_token_is_name(OrrToken token)
{
    return token.kind >= ORR_TOKEN_SIGNAL && token.kind <= ORR_TOKEN_SET;
}

gboolean orr_token_is_comparator(OrrToken token)
{
    return token.kind >= ORR_TOKEN_EQUAL && token.kind <= ORR_TOKEN_AT_MOST;
}

gboolean orr_token_opens(OrrToken token)
{
    return token.kind == ORR_TOKEN_OPEN || token.kind == ORR_TOKEN_OPEN_SQUARE ||
           token.kind == ORR_TOKEN_OPEN_LIST || token.kind == ORR_TOKEN_OPEN_WHERE;
}

gboolean orr_token_closes(OrrToken token)
{
    return token.kind == ORR_TOKEN_CLOSE || token.kind == ORR_TOKEN_CLOSE_SQUARE ||
           token.kind == ORR_TOKEN_CLOSE_LIST || token.kind == ORR_TOKEN_CLOSE_WHERE;
}

static char *dup_unquoted(const char *start, const char *end)
{
    GString *name = g_string_sized_new(end - start);
    const char *last = g_utf8_prev_char(end);
    for (const char *p = g_utf8_next_char(start); p < last; p++) {
        p += is_escape(p);
        g_string_append_c(name, *p);
    }
    return g_string_free(name, FALSE);
}

char *orr_token_dup_name(OrrToken token, const char *text)
{
    const char *start = text + token.span.start;
    const char *end = text + token.span.end;
    g_autofree char *name = token.quoted ? dup_unquoted(start, end) : g_strndup(start, end - start);
    return g_str_is_ascii(name) ? g_steal_pointer(&name) : orr_text_dup_clean(name);
}

gboolean orr_name_is_bare(const char *name)
{
    return *name && !*skip(name, orr_text_is_name_char);
}

void orr_name_append_quoted(GString *out, const char *name)
{
    g_string_append_c(out, '"');
    for (const char *p = name; *p; p++) {
        if (*p == '"' || *p == '\\')
            g_string_append_c(out, '\\');
        g_string_append_c(out, *p);
    }
    g_string_append_c(out, '"');
}

void orr_name_append(GString *out, const char *name, OrrTokenKind kind, OrrSyntax syntax)
{
    Place place = syntax == ORR_SYNTAX_GUARD ? PLACE_GUARD : PLACE_OPERAND;
    if (syntax == ORR_SYNTAX_LTL)
        place |= PLACE_LTL;
    gboolean reserved =
        kind == ORR_TOKEN_SIGNAL && find_keyword(name, strlen(name), place, kind) != kind;
    if (reserved || !orr_name_is_bare(name))
        orr_name_append_quoted(out, name);
    else
        g_string_append(out, name);
}

gsize orr_name_get_stem_length(const char *name)
{
    const char *open = strrchr(name, '[');
    if (!open || open == name)
        return strlen(name);

    char *end;
    g_autofree char *index =
        g_strdup_printf("[%" G_GINT64_FORMAT "]", g_ascii_strtoll(open + 1, &end, 10));
    return g_str_equal(open, index) ? (gsize)(open - name) : strlen(name);
}

void orr_name_append_indexed(GString *out, const char *name, OrrTokenKind kind, OrrSyntax syntax)
{
    if (kind == ORR_TOKEN_SIGNAL && g_str_has_prefix(name, "running(")) {
        g_string_append(out, name);
        return;
    }
    gsize length = orr_name_get_stem_length(name);
    g_autofree char *stem = g_strndup(name, length);
    gboolean opens_until = name[length] && kind == ORR_TOKEN_SIGNAL && syntax != ORR_SYNTAX_GUARD &&
                           find_keyword(stem, length, PLACE_UNTIL, kind) != kind;
    if (opens_until)
        orr_name_append_quoted(out, stem);
    else
        orr_name_append(out, stem, kind, syntax);
    g_string_append(out, name + length);
}

const char *orr_keyword_find_caseless(const char *word, OrrSyntax syntax)
{
    for (gsize i = 0; i < G_N_ELEMENTS(keywords); i++) {
        Place places = keywords[i].places;
        gboolean offered = syntax == ORR_SYNTAX_GUARD ? (places & PLACE_GUARD) != 0
                           : syntax == ORR_SYNTAX_LTL ? places != PLACE_CALL
                                                      : places != PLACE_CALL && places != PLACE_LTL;
        if (offered && g_ascii_strcasecmp(word, keywords[i].word) == 0)
            return strcmp(word, keywords[i].word) != 0 ? keywords[i].word : NULL;
    }
    return NULL;
}

char *orr_lexer_dup_with_symbols(const char *text, OrrSyntax syntax)
{
    static const char *const symbols[] = {"¬", "∧", "∨", "⇒", "⇔"};
    GString *out = g_string_new(NULL);
    OrrLexer lexer;
    orr_lexer_init(&lexer, text, syntax);
    guint copied = 0;
    for (OrrToken token; (token = orr_lexer_next(&lexer)).kind != ORR_TOKEN_EOF;) {
        if (token.kind < ORR_TOKEN_NOT || token.kind > ORR_TOKEN_IFF)
            continue;
        g_string_append_len(out, text + copied, token.span.start - copied);
        g_string_append(out, symbols[token.kind - ORR_TOKEN_NOT]);
        copied = token.span.end;
        if (token.kind == ORR_TOKEN_NOT)
            copied = skip(text + copied, is_space) - text;
    }
    g_string_append(out, text + copied);
    return g_string_free(out, FALSE);
}
