#include "core/logic/syntax-errors.h"

#include "core/base/text.h"
#include "core/logic/habits/spellings.h"

#include <glib/gi18n.h>

/* The operators of LTL, with the two of ours that each may be meant as. */
static const struct {
    const char *sign;
    char letter;
} linear_operators[] = {
    {"G", 'G'}, {"[]", 'G'}, {"□", 'G'},          {"always", 'G'}, {"F", 'F'}, {"<>", 'F'},
    {"◇", 'F'}, {"◊", 'F'},  {"eventually", 'F'}, {"X", 'X'},      {"○", 'X'},
};

static const OrrSpelling foreign_words[] = {
    {"until", "U"}, {"unless", "Uw"}, {"implies", "=>"}, {"imply", "=>"}, {"iff", "<=>"},
};

static gboolean is_branching(const OrrSyntaxError *self)
{
    return self->syntax == ORR_SYNTAX_FORMULA || self->syntax == ORR_SYNTAX_SET;
}

static char *dup_meaningless(const OrrSyntaxError *self, const char *sign)
{
    if (self->syntax >= ORR_SYNTAX_SUM)
        return g_strdup_printf(
            _("“%s” has no meaning in a sum, which uses whole numbers, + - * / %% "
              "and round brackets."),
            sign);
    return g_strdup_printf(self->syntax == ORR_SYNTAX_GUARD
                               ? _("“%s” has no meaning in a guard.")
                               : _("“%s” has no meaning in a formula. If it is part of a "
                                   "name, put the name in double quotes."),
                           sign);
}

static gboolean report(const OrrSyntaxError *self, GPtrArray *problems, OrrSpan span,
                       const char *suggestion, char *message)
{
    OrrProblem *problem =
        orr_problems_add(problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_SYNTAX, "%s", message);
    orr_problem_set_text(problem, self->text, span);
    problem->suggestion = g_strdup(suggestion);
    g_free(message);
    return TRUE;
}

static gboolean report_spelling(const OrrSyntaxError *self, GPtrArray *problems, guint start,
                                const OrrSpelling *spelling)
{
    OrrSpan span = {start, start + strlen(spelling->foreign)};
    return report(self, problems, span, spelling->ours,
                  g_strdup_printf(_("“%s” is not an operator here. Did you mean “%s”?"),
                                  spelling->foreign, spelling->ours));
}

/* Whether all paths or some are meant is not for us to guess, so nothing is offered. */
static gboolean report_linear(const OrrSyntaxError *self, GPtrArray *problems, OrrToken token)
{
    guint start = token.span.start;

    for (gsize i = 0; is_branching(self) && i < G_N_ELEMENTS(linear_operators); i++) {
        const char *sign = linear_operators[i].sign;
        guint end = start + strlen(sign);
        char letter = linear_operators[i].letter;

        if (g_str_has_prefix(self->text + start, sign) && end >= token.span.end)
            return report(self, problems, (OrrSpan){start, end}, NULL,
                          g_strdup_printf(_("“%1$s” alone belongs to LTL. Here say which paths you "
                                            "mean: “A%2$c” for all, or “E%2$c” for some. Their "
                                            "operand stands in brackets."),
                                          sign, letter));
    }
    return FALSE;
}

static gboolean report_stray(const OrrSyntaxError *self, GPtrArray *problems)
{
    OrrSpan span = self->found.span;
    const char *at = self->text + span.start;
    /* To offer “=>” here would quietly turn a response into something that holds vacuously. */
    if (g_str_has_prefix(at, "-->") && self->syntax != ORR_SYNTAX_GUARD)
        return report(self, problems, (OrrSpan){span.start, span.start + strlen("-->")}, NULL,
                      g_strdup(_("There is no “-->”. For “p leads to q”, write “AG (p => AF q)”. "
                                 "Implication alone is “=>”.")));
    if (*at == '^' && self->syntax < ORR_SYNTAX_SUM)
        return report(self, problems, span, NULL,
                      g_strdup(_("There is no “^”. For “and” write “p * q”, and for “exclusive or” "
                                 "write “!(p <=> q)”.")));
    if (orr_spelling_find(at))
        return report_spelling(self, problems, span.start, orr_spelling_find(at));
    if (report_linear(self, problems, self->found))
        return TRUE;

    gunichar c = g_utf8_get_char_validated(at, -1);
    char *message;
    if (c >= (gunichar)-2)
        message = g_strdup(_("The text is not valid UTF-8."));
    else if (!g_unichar_isprint(c))
        message = g_strdup_printf(_("The invisible character U+%04X has no meaning here."), c);
    else if (c == '\'' || c == 0x2018 || c == 0x2019)
        message = g_strdup(_("Names stand in double quotes, not in single ones."));
    else {
        g_autofree char *sign = orr_token_dup_name(self->found, self->text);
        message = dup_meaningless(self, sign);
    }
    return report(self, problems, span, NULL, message);
}

/* Gives "AG EF" for "AGEF", or NULL if the word is not such a run of operators. */
static char *dup_spaced_operators(const char *word)
{
    g_autoptr(GString) spaced = g_string_new(NULL);
    for (; *word; word += 2) {
        if (!strchr("AE", word[0]) || !word[1] || !strchr("XFG", word[1]))
            return NULL;
        g_string_append_printf(spaced, "%s%.2s", spaced->len ? " " : "", word);
    }
    return spaced->len > 2 ? g_strdup(spaced->str) : NULL;
}

/* Reports a token that was read as a name, if it looks meant as an operator. */
static gboolean report_as_operator(const OrrSyntaxError *self, GPtrArray *problems, OrrToken token,
                                   OrrToken next)
{
    if ((token.kind != ORR_TOKEN_SIGNAL && token.kind != ORR_TOKEN_SET) || token.quoted)
        return FALSE;
    g_autofree char *word = orr_token_dup_name(token, self->text);
    const char *keyword = orr_keyword_find_caseless(word, self->syntax);
    /* Signals are often called a or e. */
    if (keyword && strchr("AE", keyword[0]) && !keyword[1] && !orr_token_opens(next))
        keyword = NULL;
    if (keyword)
        return report(self, problems, token.span, keyword,
                      g_strdup_printf(_("Operators are case-sensitive: write “%s”, not “%s”."),
                                      keyword, word));
    if (!is_branching(self))
        return FALSE;

    if (strlen(word) == 1 && strchr("AE", *word) && next.span.end == next.span.start + 1 &&
        strchr("XFG", self->text[next.span.start])) {
        char joined[] = {*word, self->text[next.span.start], '\0'};
        g_autofree char *typed =
            g_strndup(self->text + token.span.start, next.span.end - token.span.start);
        return report_spelling(self, problems, token.span.start, &(OrrSpelling){typed, joined});
    }
    for (gsize i = 0; i < G_N_ELEMENTS(foreign_words); i++)
        if (g_str_equal(word, foreign_words[i].foreign))
            return report_spelling(self, problems, token.span.start, &foreign_words[i]);
    if (report_linear(self, problems, token))
        return TRUE;
    g_autofree char *spaced = dup_spaced_operators(word);
    return spaced &&
           report_spelling(self, problems, token.span.start, &(OrrSpelling){word, spaced});
}

/* Reports the e of "e[p U q]", which was read as a name with an index. */
static gboolean report_small_until(const OrrSyntaxError *self, GPtrArray *problems)
{
    const char *open = g_strrstr_len(self->text, self->found.span.start, "[");
    guint end = open ? open - self->text : 0;

    if (end == 0 || g_strcmp0(self->sign, "]") != 0 || self->found.kind != ORR_TOKEN_TERM ||
        !strchr("UW", self->text[self->found.span.start]) || !strchr("ae", open[-1]) ||
        (end > 1 && orr_text_is_name_char((guchar)open[-2])))
        return FALSE;
    return report_as_operator(self, problems, (OrrToken){ORR_TOKEN_SIGNAL, {end - 1, end}},
                              (OrrToken){ORR_TOKEN_OPEN_SQUARE});
}

static char *dup_early_end_message(const OrrSyntaxError *self)
{
    if (self->wanted == ORR_WANTED_SIGN)
        return g_strdup_printf(_("“%s” is missing at the end."), self->sign);
    if (self->previous.kind == ORR_TOKEN_EOF) {
        if (self->syntax == ORR_SYNTAX_SUM)
            return g_strdup(_("A number is needed here."));
        if (self->syntax == ORR_SYNTAX_GUARD)
            return g_strdup(
                _("The guard is empty. Write “1” for an arc that can always be taken."));
        return g_strdup(self->syntax == ORR_SYNTAX_SET
                            ? _("The set is not defined. Write “{}” for the set of no states.")
                            : _("The formula is empty."));
    }
    return NULL;
}

/* Gives a message for tokens that are wrong for a reason of their own, or NULL. */
static char *dup_misplaced_message(const OrrSyntaxError *self, const char *found)
{
    OrrTokenKind kind = self->found.kind;
    if (kind == ORR_TOKEN_EOF)
        return dup_early_end_message(self);
    if (kind == ORR_TOKEN_UNCLOSED)
        return g_strdup(_("This quote is never closed."));
    if (kind == ORR_TOKEN_ELSE || self->previous.kind == ORR_TOKEN_ELSE)
        return g_strdup(_("“else” stands alone: it cannot be part of a longer guard."));
    if (kind == ORR_TOKEN_BECOMES && self->syntax != ORR_SYNTAX_ASSIGNMENTS)
        return g_strdup(
            _("“:=” assigns, and belongs after the guard of an arc, as in “go / n := 0”. "
              "To compare, write “=”."));
    if (self->syntax == ORR_SYNTAX_GUARD && kind >= ORR_TOKEN_OPEN_LIST &&
        self->wanted != ORR_WANTED_SIGN)
        return dup_meaningless(self, found);
    if (is_branching(self) && (kind == ORR_TOKEN_UNTIL || kind == ORR_TOKEN_WEAK_UNTIL))
        return g_strdup_printf(
            _("“%s” stands only once, directly within “A(…)” or “E(…)”, as in “A(p U q)”."), found);
    if (self->wanted == ORR_WANTED_OPERATOR && orr_token_closes(self->found))
        return g_strdup_printf(_("“%s” closes no bracket."), found);
    return NULL;
}

/* Gives a message for a pair of tokens that shows what was being attempted, or NULL. */
static const char *get_attempt_message(const OrrSyntaxError *self)
{
    OrrTokenKind previous = self->previous.kind, found = self->found.kind;
    if (self->syntax == ORR_SYNTAX_GUARD && previous == ORR_TOKEN_SIGNAL &&
        found == ORR_TOKEN_AUTOMATON &&
        g_str_has_prefix(self->text + self->previous.span.start, "in "))
        return _("In a guard a local state stands without “in”, as in “A.q”.");
    if (orr_token_is_comparator(self->found) && self->wanted != ORR_WANTED_NUMBER &&
        self->syntax < ORR_SYNTAX_SUM && self->wanted != ORR_WANTED_OPERAND)
        return _("Only two numbers are compared, and arithmetic stands in square brackets, as in "
                 "“[n + 1] < m”. To say that two conditions agree, write “<=>”.");
    if (self->wanted == ORR_WANTED_NUMBER && found == ORR_TOKEN_OPEN)
        return _("In a comparison arithmetic stands in square brackets, as in “n < [m + 1]”.");
    if (self->wanted == ORR_WANTED_COMPARATOR && previous == ORR_TOKEN_CLOSE_SQUARE &&
        is_branching(self))
        return _("Only AX and EX take an automaton in square brackets, and any other pair holds a "
                 "number to compare. Operands stand in round ones.");
    if (previous == ORR_TOKEN_SET && found == ORR_TOKEN_COLON && self->wanted != ORR_WANTED_SIGN)
        return _("“:” follows one global state, with no “in” before it. For all the states of a "
                 "set, write “forall s in S; s: …”.");
    if (previous == ORR_TOKEN_LOCAL && orr_token_is_name(self->found))
        return _("An operator is missing here, or else a name with spaces needs double quotes.");
    if (self->wanted == ORR_WANTED_SIGN && g_str_equal(self->sign, ":"))
        return _("A global state is not a formula. Put “in” before it, or “:” and a formula after "
                 "it.");
    return NULL;
}

static char *dup_wanted_message(const OrrSyntaxError *self, const char *previous, const char *found)
{
    gboolean first = self->previous.kind == ORR_TOKEN_EOF;
    gboolean is_guard = self->syntax == ORR_SYNTAX_GUARD;
    switch (self->wanted) {
    case ORR_WANTED_OPERAND:
        if (first)
            return g_strdup_printf(is_guard ? _("A guard cannot begin with “%s”.")
                                            : _("A formula cannot begin with “%s”."),
                                   found);
        if (self->previous.kind >= ORR_TOKEN_AX && self->previous.kind <= ORR_TOKEN_EG)
            return g_strdup_printf(_("A formula must follow “%s”. A signal of that name needs "
                                     "double quotes."),
                                   previous);
        return g_strdup_printf(is_guard ? _("A signal must follow “%s”.")
                                        : _("A formula must follow “%s”."),
                               previous);
    case ORR_WANTED_OPERATOR:
        if (self->syntax == ORR_SYNTAX_SET)
            return g_strdup_printf(_("The set ends before “%s”. For the states where a formula "
                                     "holds, write “{| formula |}”."),
                                   found);
        return g_strdup_printf(_("An operator such as “*” or “+” is missing before “%s”."), found);
    case ORR_WANTED_UNTIL:
        return g_strdup_printf(_("“U” or “Uw” must follow “%s”, as in “A(p U q)”."), previous);
    case ORR_WANTED_AUTOMATON:
        return g_strdup_printf(_("The name of an automaton must follow “%s”."), previous);
    case ORR_WANTED_LOCAL:
        return g_strdup_printf(_("The name of a local state must follow “%s”."), previous);
    case ORR_WANTED_VARIABLE:
        return g_strdup_printf(_("A variable must follow “%s”, as in “forall s in GS; s: p”."),
                               previous);
    case ORR_WANTED_STATE:
        return g_strdup_printf(
            _("A global state must follow “%s”: a variable, “init”, a joined name or “@(…)”."),
            previous);
    case ORR_WANTED_SET:
        return g_strdup(_("A set is needed here, such as “{| formula |}”, “{init}”, “FUT(init)” "
                          "or “GS”."));
    case ORR_WANTED_NUMBER:
        if (first)
            return g_strdup_printf(_("A sum cannot begin with “%s”."), found);
        return g_strdup_printf(_("A number, a constant or a variable must follow “%s”."), previous);
    case ORR_WANTED_COMPARATOR:
        return g_strdup(_("A number is not a condition. Compare it with another, as in “n < 3”."));
    case ORR_WANTED_ASSIGNMENT:
        return g_strdup(_("An assignment begins with a variable, as in “n := n + 1”."));
    case ORR_WANTED_LINEAR:
        return g_strdup_printf(
            _("“%s” has no place in LTL, which speaks of all runs, and has no “A”, "
              "“E”, sets or global states. Its operators are X, F, G, U, W and R."),
            found);
    case ORR_WANTED_SIGN:
        /* Translators: the first %s is a sign such as a closing bracket. */
        return g_strdup_printf(_("Expected “%s”, but found “%s”."), self->sign, found);
    }
    g_assert_not_reached();
}

void orr_syntax_error_report(const OrrSyntaxError *self, GPtrArray *problems)
{
    if (report_small_until(self, problems) || (self->previous.kind == ORR_TOKEN_OPEN_SQUARE &&
                                               report_linear(self, problems, self->previous)))
        return;
    if (self->found.kind == ORR_TOKEN_STRAY) {
        report_stray(self, problems);
        return;
    }
    gboolean operand_follows = self->found.kind != ORR_TOKEN_EOF && !orr_token_closes(self->found);
    if ((operand_follows && report_as_operator(self, problems, self->previous, self->found)) ||
        report_as_operator(self, problems, self->found, self->found))
        return;

    g_autofree char *previous = orr_token_dup_name(self->previous, self->text);
    g_autofree char *found = orr_token_dup_name(self->found, self->text);
    const char *attempt = get_attempt_message(self);
    char *message = attempt ? g_strdup(attempt) : dup_misplaced_message(self, found);
    OrrSpan span = self->found.span;
    if (self->found.kind == ORR_TOKEN_EOF)
        span = (OrrSpan){self->previous.span.end, self->previous.span.end};
    gboolean replaceable = self->found.kind == ORR_TOKEN_EOF || self->found.kind > ORR_TOKEN_OPEN;
    report(self, problems, span, replaceable && !attempt ? self->sign : NULL,
           message ? message : dup_wanted_message(self, previous, found));
}
