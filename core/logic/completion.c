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
    OrrSyntax syntax;
    const char *before; /* the text before the word */
    const char *typed;  /* the word so far, case folded */
    GPtrArray *completions;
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
    OrrCompletion completion = {text, g_strchomp(g_strdup(text)), detail, role};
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

static void offer_signals(Offer *self)
{
    for (guint i = 0; i < orr_scope_get_n_signals(self->scope); i++) {
        const OrrSignal *signal = orr_scope_get_signal(self->scope, i);
        if (signal->emitted || self->syntax == ORR_SYNTAX_GUARD)
            offer_name(self, signal->name, ORR_ROLE_SIGNAL, "",
                       signal->emitted ? _("signal") : _("input"));
    }
}

static void offer_automata(Offer *self, const char *suffix)
{
    for (guint i = 0; i < orr_scope_get_n_automata(self->scope); i++)
        offer_name(self, orr_scope_get_automaton_name(self->scope, i), ORR_ROLE_AUTOMATON, suffix,
                   _("automaton"));
}

static void offer_locals(Offer *self, const char *probe)
{
    g_autoptr(GArray) names = orr_names_new(self->scope, probe, self->syntax);
    guint automaton = g_array_index(names, OrrName, names->len - 1).index;
    if (automaton >= orr_scope_get_n_automata(self->scope))
        return;
    const OrrAutomaton *owner = orr_scope_get_document(self->scope)->automata->pdata[automaton];
    for (guint i = 0; i < owner->states->len; i++)
        offer_name(self, orr_scope_get_local_name(self->scope, automaton, i), ORR_ROLE_LOCAL, "",
                   _("local state"));
}

static void offer_variables(Offer *self, const char *suffix)
{
    g_auto(GStrv) variables = orr_names_dup_variables(self->before, self->syntax);
    for (guint i = g_strv_length(variables); i-- > 0;)
        if (!g_strv_contains((const char *const *)variables + i + 1, variables[i]))
            offer_name(self, variables[i], ORR_ROLE_VARIABLE, suffix, _("variable"));
}

static void offer_states(Offer *self)
{
    offer_variables(self, "");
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

static void offer_operands(Offer *self)
{
    offer_signals(self);
    if (self->syntax == ORR_SYNTAX_GUARD) {
        gboolean alone = !self->before[strspn(self->before, " \t\n")];
        offer_keywords(self, guard_operands + (alone ? 0 : 1));
        return;
    }
    offer_variables(self, ": ");
    offer_automata(self, ".");
    offer_keywords(self, formula_operands);
}

/* The lexer tells what may stand in the word's place, when it is shown a name there. */
static void offer(Offer *self)
{
    g_autofree char *probe = g_strconcat(self->before, " _", NULL);
    OrrLexer lexer, earlier;
    orr_lexer_init(&lexer, probe, self->syntax);
    OrrToken token = {ORR_TOKEN_EOF};
    OrrTokenKind before_previous = ORR_TOKEN_EOF;
    gboolean in_until = FALSE;
    for (earlier = lexer; probe[lexer.offset]; token = orr_lexer_next(&lexer)) {
        in_until = in_until || token.kind == ORR_TOKEN_A || token.kind == ORR_TOKEN_E;
        before_previous = earlier.previous;
        earlier = lexer;
    }

    if (earlier.previous == ORR_TOKEN_BINDER) {
        offer_keywords(self, (const Keyword[]){{"in ", N_("the set to go through")}, {NULL}});
    } else if (earlier.after_operand) {
        offer_keywords(self, connectives);
        if (in_until)
            offer_keywords(self, untils);
    } else if (token.kind == ORR_TOKEN_SIGNAL) {
        offer_operands(self);
    } else if (token.kind == ORR_TOKEN_AUTOMATON) {
        offer_automata(self, "] ");
    } else if (token.kind == ORR_TOKEN_LOCAL) {
        offer_locals(self, probe);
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

GPtrArray *orr_completions_new(const OrrScope *scope, const char *text, guint cursor,
                               OrrSyntax syntax, OrrSpan *word)
{
    g_autofree char *before = g_strndup(text, cursor);
    g_autofree char *last = dup_last_word(before, syntax, word);
    g_autofree char *typed = g_utf8_casefold(last, -1);
    before[word->start] = '\0';
    Offer self = {scope, syntax, before, typed, g_ptr_array_new_with_free_func(free_completion)};
    offer(&self);
    return self.completions;
}
