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

/* Joins the words of a text: "a[0]" becomes "a_0". */
static void append_words(GString *name, const char *text)
{
    gboolean gap = FALSE;
    for (const char *c = text; *c; c = g_utf8_next_char(c)) {
        gboolean legal = orr_text_is_name_char(g_utf8_get_char(c));
        if (legal && gap && name->len > 0)
            g_string_append_c(name, '_');
        if (legal)
            g_string_append_unichar(name, g_utf8_get_char(c));
        gap = !legal;
    }
}

/* Spells out a text that has no words: "<=" becomes "less_equals". */
static void append_signs(GString *name, const char *text)
{
    for (const char *c = text; *c; c = g_utf8_next_char(c)) {
        gunichar sign = g_utf8_get_char(c);
        if (c > text)
            g_string_append_c(name, '_');
        if (sign < G_N_ELEMENTS(sign_names) && sign_names[sign])
            g_string_append(name, sign_names[sign]);
        else
            g_string_append_printf(name, "u%04X", sign);
    }
}

char *orr_symbols_dup_legal_name(const char *text, const char *prefix)
{
    g_autoptr(GString) name = g_string_new(NULL);
    append_words(name, text);
    if (name->len == 0)
        append_signs(name, text);
    if (orr_text_is_signal_name(name->str))
        return g_strdup(name->str);
    return g_strconcat(prefix, "_", name->str, NULL);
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
    GString *list = g_string_new(NULL);
    for (guint i = 0; i < self->symbols->len; i++) {
        Symbol *symbol = get_symbol(self, i);
        if (symbol->kind != kind || symbol->name)
            continue;
        g_autofree char *legal = orr_symbols_dup_legal_name(symbol->text, prefix);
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
