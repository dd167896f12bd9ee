#include "core/logic/completion.h"

#include "core/base/text.h"

#include <glib/gi18n.h>

typedef struct {
    const char *text;
    const char *detail;
} Keyword;

static const Keyword guard_operands[] = {
    {"else", N_("when no other guard is true")},
    {"not ", N_("negation")},
    {"true", N_("always true")},
    {"false", N_("never true")},
    {"after(", N_("when the state has lasted so many steps")},
    {NULL},
};

static const Keyword over_indices[] = {
    {"forall ", N_("for every index in a range")},
    {"exists ", N_("for some index in a range")},
    {NULL},
};

static const Keyword turns[] = {
    {"running(", N_("it is an automaton's turn")},
    {NULL},
};

static const Keyword linear_operands[] = {
    {"G ", N_("from now on")},
    {"F ", N_("sooner or later")},
    {"X ", N_("at the next step")},
    {"G[<=", N_("now, and for so many steps")},
    {"F[<=", N_("within so many steps")},
    {"terminal", N_("no step leads out")},
    {"not ", N_("negation")},
    {"true", N_("always true")},
    {"false", N_("never true")},
    {NULL},
};

static const Keyword formula_operands[] = {
    {"AG ", N_("always, on every path")},
    {"AF ", N_("sooner or later, on every path")},
    {"AX ", N_("after every next step")},
    {"EG ", N_("always, on some path")},
    {"EF ", N_("sooner or later, on some path")},
    {"EX ", N_("after some next step")},
    {"AX[", N_("after every next move of an automaton")},
    {"EX[", N_("after some next move of an automaton")},
    {"A(", N_("until, on every path")},
    {"E(", N_("until, on some path")},
    {"in ", N_("in a local state or a set")},
    {"forall ", N_("for every state of a set")},
    {"exists ", N_("for some state of a set")},
    {"terminal", N_("no step leads out")},
    {"not ", N_("negation")},
    {"true", N_("always true")},
    {"false", N_("never true")},
    {NULL},
};

static const Keyword connectives[] = {
    {"and ", N_("both")},
    {"or ", N_("one or both")},
    {NULL},
};

static const Keyword untils[] = {
    {"U ", N_("until, which must come")},
    {"Uw ", N_("until, or for ever")},
    {NULL},
};

static const Keyword sets[] = {
    {"GS", N_("all reachable states")},
    {"FUT(", N_("the future of a state")},
    {"PAS(", N_("the past of a state")},
    {"CYC(", N_("both past and future")},
    {"END(", N_("future, but not past")},
    {"BEG(", N_("past, but not future")},
    {NULL},
};

typedef struct {
    const OrrScope *scope;
    const OrrAutomaton *home;
    OrrSyntax syntax;
    const char *before; /* the text before the word */
    const char *typed;  /* the word so far, case folded */
    GPtrArray *completions;
    GHashTable *offered; /* their texts */
} Offer;

static void free_completion(gpointer data)
{
    OrrCompletion *self = data;
    g_free(self->text);
    g_free(self->label);
    g_free(self);
}

static gboolean fits(const Offer *self, const char *candidate)
{
    g_autofree char *folded = g_utf8_casefold(candidate, -1);
    return g_str_has_prefix(folded, self->typed);
}

/* Takes text. */
static void add(Offer *self, char *text, const char *detail, OrrRole role)
{
    if (g_hash_table_contains(self->offered, text)) {
        g_free(text);
        return;
    }
    OrrCompletion completion = {text, g_strchomp(g_strdup(text)), detail, role};
    g_hash_table_add(self->offered, text);
    g_ptr_array_add(self->completions, g_memdup2(&completion, sizeof completion));
}

static void offer_keywords(Offer *self, const Keyword *keywords)
{
    for (; keywords->text; keywords++)
        if (fits(self, keywords->text))
            add(self, g_strdup(keywords->text), _(keywords->detail), ORR_ROLE_UNKNOWN);
}

static void offer_name(Offer *self, const char *name, OrrRole role, const char *suffix,
                       const char *detail)
{
    if (!fits(self, name))
        return;
    GString *text = g_string_new(NULL);
    orr_name_append(text, name, role == ORR_ROLE_SIGNAL ? ORR_TOKEN_SIGNAL : ORR_TOKEN_SET,
                    self->syntax);
    add(self, g_string_free(g_string_append(text, suffix), FALSE), detail, role);
}

/* The names that differ only in their index are offered once, up to the bracket. */
static void offer_stem(Offer *self, const char *name, OrrRole role, const char *suffix,
                       const char *detail)
{
    gsize length = orr_name_get_stem_length(name);
    g_autofree char *stem = g_strndup(name, length);

    offer_name(self, stem, role, name[length] ? "[" : suffix, detail);
}

static void offer_signals(Offer *self)
{
    gboolean of_step = self->syntax == ORR_SYNTAX_GUARD || self->syntax == ORR_SYNTAX_LTL;

    for (guint i = 0; i < orr_scope_get_n_signals(self->scope); i++) {
        const OrrSignal *signal = orr_scope_get_signal(self->scope, i);
        if (signal->turn_of == ORR_NOT_FOUND && (signal->emitted || of_step))
            offer_stem(self, signal->name, ORR_ROLE_SIGNAL, "",
                       signal->emitted ? _("signal") : _("input"));
    }
    for (guint i = 0; i < orr_scope_get_n_definitions(self->scope); i++)
        offer_stem(self, orr_scope_get_definition(self->scope, i)->name, ORR_ROLE_DEFINITION, "",
                   _("definition"));
}

static void offer_elements(Offer *self, const GPtrArray *elements, OrrElementKind kind)
{
    gboolean constant = kind == ORR_ELEMENT_CONSTANT;

    for (guint i = 0; i < elements->len; i++)
        offer_name(self, orr_element_get_name(elements->pdata[i], kind),
                   constant ? ORR_ROLE_CONSTANT : ORR_ROLE_NUMBER, "",
                   constant ? _("constant") : _("variable"));
}

static void offer_bound(Offer *self, OrrRole role, const char *suffix)
{
    g_auto(GStrv) names = orr_names_dup_bound(self->before, self->syntax, role);

    for (guint i = g_strv_length(names); i-- > 0;)
        offer_name(self, names[i], role, suffix,
                   role == ORR_ROLE_INDEX ? _("index") : _("variable"));
}

static void offer_numbers(Offer *self, gboolean constant)
{
    const OrrDocument *drawn = orr_scope_get_drawn(self->scope);

    offer_bound(self, ORR_ROLE_INDEX, "");
    if (self->home && self->home->index)
        offer_name(self, self->home->index, ORR_ROLE_INDEX, "", _("index"));
    if (self->home && !constant)
        offer_elements(self, self->home->variables, ORR_ELEMENT_VARIABLE);
    if (!constant)
        offer_elements(self, drawn->variables, ORR_ELEMENT_VARIABLE);
    offer_elements(self, drawn->constants, ORR_ELEMENT_CONSTANT);
}

static void offer_automata(Offer *self, const char *suffix)
{
    for (guint i = 0; i < orr_scope_get_n_automata(self->scope); i++)
        offer_stem(self, orr_scope_get_automaton_name(self->scope, i), ORR_ROLE_AUTOMATON, suffix,
                   _("automaton"));
}

/* Returns FALSE unless the name that ends the probe is an automaton's to have. */
static gboolean offer_members(Offer *self, const char *probe)
{
    g_autoptr(GArray) names = orr_names_new(self->scope, self->home, probe, self->syntax);
    const OrrName *last = &g_array_index(names, OrrName, names->len - 1);

    if (last->token.kind != ORR_TOKEN_LOCAL || last->index >= orr_scope_get_n_automata(self->scope))
        return FALSE;
    const OrrAutomaton *owner = orr_scope_get_drawn_automaton(self->scope, last->index);
    for (guint i = 0; self->syntax < ORR_SYNTAX_SUM && i < owner->states->len; i++)
        offer_name(self, orr_scope_get_local_name(self->scope, last->index, i), ORR_ROLE_LOCAL, "",
                   _("local state"));
    if (last->member)
        offer_elements(self, owner->variables, ORR_ELEMENT_VARIABLE);
    return TRUE;
}

static void offer_states(Offer *self)
{
    offer_bound(self, ORR_ROLE_VARIABLE, "");
    offer_name(self, "init", ORR_ROLE_INIT, "", _("the initial state"));
}

static void offer_sets(Offer *self, gboolean with_automata)
{
    if (with_automata)
        offer_automata(self, ".");
    const GPtrArray *named = orr_scope_get_document(self->scope)->sets;
    for (guint i = 0; i < named->len; i++)
        offer_name(self, ((const OrrSet *)named->pdata[i])->name, ORR_ROLE_SET, "", _("set"));
    offer_states(self);
    offer_keywords(self, sets);
}

static gboolean has_turns(const OrrScope *scope)
{
    guint n_groups = orr_scope_get_n_groups(scope);

    return n_groups > 0 && !orr_scope_get_group(scope, n_groups - 1)->name;
}

static void offer_operands(Offer *self)
{
    offer_signals(self);
    offer_numbers(self, FALSE);
    offer_bound(self, ORR_ROLE_VARIABLE, ": ");
    offer_automata(self, ".");
    if (self->syntax == ORR_SYNTAX_GUARD) {
        gboolean alone = !self->before[strspn(self->before, " \t\n")];
        offer_keywords(self, guard_operands + (alone ? 0 : 1));
    } else {
        offer_keywords(self, self->syntax == ORR_SYNTAX_LTL ? linear_operands : formula_operands);
    }
    if (orr_scope_get_drawn(self->scope)->constants->len > 0 || (self->home && self->home->index))
        offer_keywords(self, over_indices);
    if (has_turns(self->scope))
        offer_keywords(self, turns);
}

static void offer_terms(Offer *self, const char *probe, gboolean constant)
{
    if (offer_members(self, probe))
        return;
    offer_numbers(self, constant);
    for (guint i = 0; !constant && i < orr_scope_get_n_automata(self->scope); i++)
        if (orr_scope_get_drawn_automaton(self->scope, i)->variables->len > 0)
            offer_stem(self, orr_scope_get_automaton_name(self->scope, i), ORR_ROLE_AUTOMATON, ".",
                       _("automaton"));
}

/* The lexer tells what may stand in the word's place, when it is shown a name there. */
static void offer(Offer *self)
{
    g_autofree char *probe = g_strconcat(self->before, " _", NULL);
    OrrLexer lexer, earlier;
    orr_lexer_init(&lexer, probe, self->syntax);
    OrrToken token = {ORR_TOKEN_EOF};
    OrrTokenKind before_previous = ORR_TOKEN_EOF;
    gboolean in_until = self->syntax == ORR_SYNTAX_LTL;
    for (earlier = lexer; probe[lexer.offset]; token = orr_lexer_next(&lexer)) {
        in_until = in_until || token.kind == ORR_TOKEN_A || token.kind == ORR_TOKEN_E;
        before_previous = earlier.previous;
        earlier = lexer;
    }

    if (earlier.previous == ORR_TOKEN_BINDER) {
        offer_keywords(self, (const Keyword[]){{"in ", N_("the set to go through")}, {NULL}});
    } else if (earlier.after_operand) {
        if (orr_lexer_is_in_sum(&earlier))
            return;
        offer_keywords(self, connectives);
        if (in_until)
            offer_keywords(self, untils);
    } else if (token.kind == ORR_TOKEN_SIGNAL) {
        offer_operands(self);
    } else if (token.kind == ORR_TOKEN_AUTOMATON) {
        offer_automata(self, before_previous == ORR_TOKEN_RUNNING ? ")" : "] ");
    } else if (token.kind == ORR_TOKEN_TERM) {
        offer_terms(self, probe, self->syntax == ORR_SYNTAX_SUM || earlier.in_range);
    } else if (token.kind == ORR_TOKEN_LOCAL) {
        offer_members(self, probe);
    } else if (token.kind == ORR_TOKEN_STATE) {
        offer_states(self);
    } else if (token.kind == ORR_TOKEN_SET) {
        offer_sets(self, earlier.offset > 0 && before_previous != ORR_TOKEN_BINDER);
    }
}

/* Finds the word that the text ends in, which may be a quoted name that is still open. */
static char *dup_last_word(const char *text, OrrSyntax syntax, OrrSpan *span)
{
    OrrLexer lexer;
    orr_lexer_init(&lexer, text, syntax);
    OrrToken last = {ORR_TOKEN_EOF};
    while (text[lexer.offset])
        last = orr_lexer_next(&lexer);

    const char *start = text + last.span.start;
    *span = last.span;
    if (last.kind == ORR_TOKEN_UNCLOSED)
        return orr_text_dup_clean(g_utf8_next_char(start));
    if (orr_name_is_bare(start))
        return orr_token_dup_name(last, text);
    span->start = span->end;
    return g_strdup("");
}

GPtrArray *orr_completions_new(const OrrScope *scope, const OrrAutomaton *home, const char *text,
                               guint cursor, OrrSyntax syntax, OrrSpan *word)
{
    g_autofree char *before = g_strndup(text, cursor);
    g_autofree char *last = dup_last_word(before, syntax, word);
    g_autofree char *typed = g_utf8_casefold(last, -1);
    before[word->start] = '\0';
    g_autoptr(GHashTable) offered = g_hash_table_new(g_str_hash, g_str_equal);
    Offer self = {scope,  home,  syntax,
                  before, typed, g_ptr_array_new_with_free_func(free_completion),
                  offered};
    offer(&self);
    return self.completions;
}
