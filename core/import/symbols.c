#include "core/import/symbols.h"

#include "core/base/text.h"
#include "core/formats/namer.h"

#include <glib/gi18n.h>

typedef struct {
    OrrSymbolKind kind;
    char *text;
    const char *name;
} Symbol;

struct OrrSymbols {
    GArray *symbols;
    GHashTable *interned[2]; /* for each kind, numbers by text */
    OrrNamer *namer;
};

static const char *const sign_names[128] = {
    ['\t'] = "tab",      ['\n'] = "newline",  ['\r'] = "return",     [' '] = "space",
    ['!'] = "bang",      ['"'] = "quote",     ['#'] = "hash",        ['$'] = "dollar",
    ['%'] = "percent",   ['&'] = "ampersand", ['\''] = "apostrophe", ['('] = "lparen",
    [')'] = "rparen",    ['*'] = "star",      ['+'] = "plus",        [','] = "comma",
    ['-'] = "minus",     ['.'] = "dot",       ['/'] = "slash",       [':'] = "colon",
    [';'] = "semicolon", ['<'] = "less",      ['='] = "equals",      ['>'] = "greater",
    ['?'] = "question",  ['@'] = "at",        ['['] = "lbracket",    ['\\'] = "backslash",
    [']'] = "rbracket",  ['^'] = "caret",     ['`'] = "backtick",    ['{'] = "lbrace",
    ['|'] = "bar",       ['}'] = "rbrace",    ['~'] = "tilde",
};

static void clear_symbol(gpointer symbol)
{
    g_free(((Symbol *)symbol)->text);
}

OrrSymbols *orr_symbols_new(void)
{
    OrrSymbols *self = g_new(OrrSymbols, 1);
    self->symbols = g_array_new(FALSE, FALSE, sizeof(Symbol));
    g_array_set_clear_func(self->symbols, clear_symbol);
    for (guint i = 0; i < G_N_ELEMENTS(self->interned); i++)
        self->interned[i] = g_hash_table_new(g_str_hash, g_str_equal);
    self->namer = orr_namer_new("");
    return self;
}

void orr_symbols_free(OrrSymbols *self)
{
    for (guint i = 0; i < G_N_ELEMENTS(self->interned); i++)
        g_hash_table_unref(self->interned[i]);
    g_array_unref(self->symbols);
    orr_namer_free(self->namer);
    g_free(self);
}

static Symbol *get_symbol(const OrrSymbols *self, guint number)
{
    return &g_array_index(self->symbols, Symbol, number);
}

guint orr_symbols_add(OrrSymbols *self, OrrSymbolKind kind, const char *text)
{
    Symbol symbol = {kind, orr_text_dup_clean(text)};
    g_array_append_val(self->symbols, symbol);
    return self->symbols->len - 1;
}

guint orr_symbols_intern(OrrSymbols *self, OrrSymbolKind kind, const char *text)
{
    g_autofree char *clean = orr_text_dup_clean(text);
    gpointer known = NULL;
    if (g_hash_table_lookup_extended(self->interned[kind], clean, NULL, &known))
        return GPOINTER_TO_UINT(known);
    guint number = orr_symbols_add(self, kind, clean);
    g_hash_table_insert(self->interned[kind], get_symbol(self, number)->text,
                        GUINT_TO_POINTER(number));
    return number;
}

static void append_word(GString *name, const char *word)
{
    g_string_append_printf(name, "%s%s", name->len > 0 ? "_" : "", word);
}

/* Lends the word for signs that change what a text means, and measures them. "!" negates and "-"
 * subtracts only before a word; elsewhere they are punctuation. */
static const char *find_operator(const char *at, gboolean after_word, gsize *length)
{
    static const struct {
        const char *signs;
        const char *word;
        gboolean is_prefix;
    } operators[] = {
        {"!=", "not_equals"}, {"≠", "not_equals"}, {"<>", "not_equals"}, {"<=", "at_most"},
        {"≤", "at_most"},     {">=", "at_least"},  {"≥", "at_least"},    {"->", "to"},
        {":=", "gets"},       {"==", "equals"},    {"=", "equals"},      {"<", "less"},
        {">", "greater"},     {"&&", "and"},       {"&", "and"},         {"∧", "and"},
        {"||", "or"},         {"∨", "or"},         {"++", "plus_plus"},  {"--", "minus_minus"},
        {"¬", "not"},         {"!", "not", TRUE},  {"~", "not", TRUE},   {"^", "not", TRUE},
        {"-", "minus", TRUE},
    };
    for (guint i = 0; i < G_N_ELEMENTS(operators); i++) {
        if (!g_str_has_prefix(at, operators[i].signs))
            continue;
        *length = strlen(operators[i].signs);
        gboolean dangles = after_word || !at[*length] || (*at == '-' && at[1] == ' ');
        return operators[i].is_prefix && dangles ? NULL : operators[i].word;
    }
    return NULL;
}

/* Joins the words of a text: "a[0]" becomes "a_0", and "!stop" "not_stop". */
static void append_words(GString *name, const char *text)
{
    /* Brackets, as in "<EOF>", compare nothing. */
    gboolean bracketed = *text == '<' && g_str_has_suffix(text, ">");
    gboolean after_word = FALSE;
    for (const char *c = text; *c;) {
        gunichar letter = g_utf8_get_char(c);
        gboolean legal = orr_text_is_name_char(letter);
        gsize length = 0;
        const char *word = legal || bracketed ? NULL : find_operator(c, after_word, &length);
        if (word || (legal && !after_word))
            append_word(name, word ? word : "");
        if (legal)
            g_string_append_unichar(name, letter);
        after_word = legal;
        c = word ? c + length : g_utf8_next_char(c);
    }
}

/* Spells out every sign: "<=" becomes "less_equals", and "go?" "go_question". */
static void append_signs(GString *name, const char *text)
{
    gboolean after_word = FALSE;
    for (const char *c = text; *c; c = g_utf8_next_char(c)) {
        gunichar sign = g_utf8_get_char(c);
        gboolean legal = orr_text_is_name_char(sign);
        if (!legal || !after_word)
            append_word(name, "");
        if (legal)
            g_string_append_unichar(name, sign);
        else if (sign < G_N_ELEMENTS(sign_names) && sign_names[sign])
            g_string_append(name, sign_names[sign]);
        else
            g_string_append_printf(name, "u%04X", sign);
        after_word = legal;
    }
}

static gboolean has_word(const char *text)
{
    while (*text && !orr_text_is_name_char(g_utf8_get_char(text)))
        text = g_utf8_next_char(text);
    return *text != '\0';
}

static char *dup_name(const char *text, const char *prefix, gboolean spelt_out)
{
    g_autoptr(GString) name = g_string_new(NULL);
    (spelt_out || !has_word(text) ? append_signs : append_words)(name, text);
    if (orr_text_is_signal_name(name->str))
        return g_strdup(name->str);
    return g_strconcat(prefix, "_", name->str, NULL);
}

char *orr_symbols_dup_legal_name(const char *text, const char *prefix)
{
    return dup_name(text, prefix, FALSE);
}

/* Gives the names that several texts of one kind would get, which only their signs tell apart. */
static GHashTable *dup_contested(const OrrSymbols *self, OrrSymbolKind kind, const char *prefix)
{
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    GHashTable *contested = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; i < self->symbols->len; i++) {
        if (get_symbol(self, i)->kind != kind)
            continue;
        char *name = dup_name(get_symbol(self, i)->text, prefix, FALSE);
        g_hash_table_add(g_hash_table_contains(seen, name) ? contested : seen, name);
    }
    return contested;
}

static void keep_legal_names(OrrSymbols *self, OrrSymbolKind kind)
{
    for (guint i = 0; i < self->symbols->len; i++) {
        Symbol *symbol = get_symbol(self, i);
        if (symbol->kind == kind && orr_text_is_signal_name(symbol->text) &&
            orr_namer_is_free(self->namer, symbol->text))
            symbol->name = orr_namer_take(self->namer, symbol->text);
    }
}

/* Gives a list of what was renamed, which may be empty. */
static char *rename_the_rest(OrrSymbols *self, OrrSymbolKind kind)
{
    const char *prefix = kind == ORR_SYMBOL_INPUT ? "in" : "out";
    g_autoptr(GHashTable) contested = dup_contested(self, kind, prefix);
    GString *list = g_string_new(NULL);
    for (guint i = 0; i < self->symbols->len; i++) {
        Symbol *symbol = get_symbol(self, i);
        if (symbol->kind != kind || symbol->name)
            continue;
        g_autofree char *usual = dup_name(symbol->text, prefix, FALSE);
        g_autofree char *legal =
            dup_name(symbol->text, prefix, g_hash_table_contains(contested, usual));
        g_autofree char *prefixed = g_strconcat(prefix, "_", legal, NULL);
        gboolean plain = orr_namer_is_free(self->namer, legal) || g_str_has_prefix(legal, prefix);
        symbol->name = orr_namer_take(self->namer, plain ? legal : prefixed);

        g_autoptr(GString) shown = g_string_new(symbol->text);
        g_string_replace(shown, "\n", "\\n", 0);
        g_string_replace(shown, "\r", "\\r", 0);
        g_string_append_printf(list, "%s“%s” → %s", list->len ? ", " : "", shown->str,
                               symbol->name);
    }
    return g_string_free(list, FALSE);
}

void orr_symbols_settle(OrrSymbols *self, GPtrArray *problems)
{
    keep_legal_names(self, ORR_SYMBOL_OUTPUT);
    keep_legal_names(self, ORR_SYMBOL_INPUT);
    g_autofree char *outputs = rename_the_rest(self, ORR_SYMBOL_OUTPUT);
    g_autofree char *inputs = rename_the_rest(self, ORR_SYMBOL_INPUT);
    if (*inputs)
        orr_problems_add(problems, ORR_SEVERITY_NOTE, ORR_PROBLEM_IMPORT,
                         /* Translators: %s is a list of old and new names. */
                         _("Inputs were renamed: %s."), inputs);
    if (*outputs)
        orr_problems_add(problems, ORR_SEVERITY_NOTE, ORR_PROBLEM_IMPORT,
                         /* Translators: %s is a list of old and new names. */
                         _("Outputs were renamed: %s."), outputs);
}

const char *orr_symbols_get_name(const OrrSymbols *self, guint symbol)
{
    return get_symbol(self, symbol)->name;
}

GPtrArray *orr_symbols_dup_inputs(const OrrSymbols *self)
{
    GPtrArray *names = g_ptr_array_new();
    for (guint i = 0; i < self->symbols->len; i++)
        if (get_symbol(self, i)->kind == ORR_SYMBOL_INPUT)
            g_ptr_array_add(names, (gpointer)get_symbol(self, i)->name);
    return names;
}
