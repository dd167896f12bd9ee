/* Recursive descent, a function for each line of the grammar in docs/logic.md. */
#include "core/logic/parser.h"

#include "core/base/text.h"

#include <glib/gi18n.h>

typedef struct {
    OrrTokenKind token;
    OrrOp op;
} Sign;

/* Each binds less tightly than the one before. */
static const Sign chains[] = {
    {ORR_TOKEN_AND, ORR_OP_AND},
    {ORR_TOKEN_OR, ORR_OP_OR},
    {ORR_TOKEN_IMPLIES, ORR_OP_IMPLIES},
    {ORR_TOKEN_IFF, ORR_OP_IFF},
};

static const Sign characteristic_sets[] = {
    {ORR_TOKEN_FUT, ORR_OP_FUT}, {ORR_TOKEN_PAS, ORR_OP_PAS}, {ORR_TOKEN_CYC, ORR_OP_CYC},
    {ORR_TOKEN_END, ORR_OP_END}, {ORR_TOKEN_BEG, ORR_OP_BEG},
};

static OrrFormula *parse_formula(OrrParser *self);
static OrrFormula *parse_unary(OrrParser *self);

static OrrFormula *begin(OrrParser *self, OrrOp op)
{
    OrrFormula *node = orr_formula_new(op);
    node->span.start = self->token.span.start;
    return node;
}

static OrrFormula *finish(OrrParser *self, OrrFormula *node, gboolean parsed)
{
    if (!parsed || !orr_parser_charge(self)) {
        orr_formula_free(node);
        return NULL;
    }
    node->span.end = self->previous.span.end;
    return node;
}

static OrrFormula *leave(OrrParser *self, OrrFormula *node, gboolean parsed)
{
    self->depth--;
    return finish(self, node, parsed);
}

/* Begins a node at the bracket, prefix operator or binder that is the current token. */
static OrrFormula *begin_nested(OrrParser *self, OrrOp op)
{
    if (!orr_parser_enter(self))
        return NULL;
    OrrFormula *node = begin(self, op);
    orr_parser_advance(self);
    return node;
}

static gboolean add(OrrFormula *node, OrrFormula *operand)
{
    if (operand)
        orr_formula_add_operand(node, operand);
    return operand != NULL;
}

static gboolean take_name(OrrParser *self, OrrFormula *node, OrrWanted wanted)
{
    if (!orr_token_is_name(self->token))
        return orr_parser_fail(self, wanted, NULL);
    node->name = orr_token_dup_name(self->token, self->lexer.text);
    node->name_span = self->token.span;
    node->quoted = self->token.quoted;
    orr_parser_advance(self);
    return TRUE;
}

static OrrFormula *parse_name(OrrParser *self, OrrOp op, OrrWanted wanted)
{
    OrrFormula *node = begin(self, op);
    return finish(self, node, take_name(self, node, wanted));
}

static OrrFormula *parse_tuple(OrrParser *self)
{
    OrrFormula *node = begin_nested(self, ORR_OP_GLOBAL);
    if (!node)
        return NULL;
    gboolean parsed = orr_parser_expect(self, ORR_TOKEN_OPEN, "(");
    do
        parsed = parsed && add(node, parse_name(self, ORR_OP_NAME, ORR_WANTED_LOCAL));
    while (parsed && orr_parser_take(self, ORR_TOKEN_COMMA));
    return leave(self, node, parsed && orr_parser_expect(self, ORR_TOKEN_CLOSE, ")"));
}

static OrrFormula *parse_state(OrrParser *self)
{
    if (self->token.kind == ORR_TOKEN_AT)
        return parse_tuple(self);
    return parse_name(self, ORR_OP_NAME, ORR_WANTED_STATE);
}

static gboolean parse_members(OrrParser *self, OrrFormula *list)
{
    if (orr_parser_take(self, ORR_TOKEN_CLOSE_LIST))
        return TRUE;
    do {
        if (!add(list, parse_state(self)))
            return FALSE;
    } while (orr_parser_take(self, ORR_TOKEN_COMMA));
    return orr_parser_expect(self, ORR_TOKEN_CLOSE_LIST, "}");
}

static OrrFormula *parse_set(OrrParser *self)
{
    OrrTokenKind kind = self->token.kind;
    OrrFormula *node;
    if (kind == ORR_TOKEN_OPEN_WHERE) {
        node = begin_nested(self, ORR_OP_WHERE);
        return leave(self, node,
                     node && add(node, parse_formula(self)) &&
                         orr_parser_expect(self, ORR_TOKEN_CLOSE_WHERE, "|}"));
    }
    if (kind == ORR_TOKEN_OPEN_LIST) {
        node = begin_nested(self, ORR_OP_LIST);
        return leave(self, node, node && parse_members(self, node));
    }
    for (guint i = 0; i < G_N_ELEMENTS(characteristic_sets); i++) {
        if (kind != characteristic_sets[i].token)
            continue;
        node = begin_nested(self, characteristic_sets[i].op);
        return leave(self, node,
                     node && orr_parser_expect(self, ORR_TOKEN_OPEN, "(") &&
                         add(node, parse_state(self)) &&
                         orr_parser_expect(self, ORR_TOKEN_CLOSE, ")"));
    }
    if (kind == ORR_TOKEN_SET || kind == ORR_TOKEN_AT)
        return parse_state(self);
    orr_parser_fail(self, ORR_WANTED_SET, NULL);
    return NULL;
}

static gboolean take_automaton(OrrParser *self, OrrFormula *node)
{
    return take_name(self, node, ORR_WANTED_AUTOMATON) &&
           orr_parser_read_index(self, &node->name_index);
}

static gboolean parse_local(OrrParser *self, OrrFormula *node)
{
    node->op = ORR_OP_LOCAL;
    if (!take_automaton(self, node) || !orr_parser_expect(self, ORR_TOKEN_DOT, "."))
        return FALSE;
    if (!orr_parser_take(self, ORR_TOKEN_LOCAL))
        return orr_parser_fail(self, ORR_WANTED_LOCAL, NULL);
    node->local_name = orr_token_dup_name(self->previous, self->lexer.text);
    node->local_span = self->previous.span;
    return TRUE;
}

static OrrFormula *parse_membership(OrrParser *self)
{
    OrrFormula *node = begin(self, ORR_OP_IN);
    orr_parser_take(self, ORR_TOKEN_IN);
    return finish(self, node,
                  self->token.kind == ORR_TOKEN_AUTOMATON ? parse_local(self, node)
                                                          : add(node, parse_set(self)));
}

static OrrFormula *parse_signal(OrrParser *self)
{
    OrrFormula *node = begin(self, ORR_OP_SIGNAL);
    node = finish(self, node,
                  take_name(self, node, ORR_WANTED_OPERAND) &&
                      orr_parser_read_index(self, &node->name_index));
    if (!node || self->lexer.syntax != ORR_SYNTAX_GUARD || orr_text_is_signal_name(node->name))
        return node;
    OrrProblem *problem =
        orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_NAME,
                         _("“%s” cannot be a signal. A signal is letters, digits and “_”, does not "
                           "start with a digit, and is not a keyword."),
                         node->name);
    orr_problem_set_text(problem, self->lexer.text, node->span);
    return finish(self, node, FALSE);
}

static OrrFormula *parse_constant(OrrParser *self, OrrOp op)
{
    OrrFormula *node = begin(self, op);
    orr_parser_advance(self);
    return finish(self, node, TRUE);
}

static gboolean take_sum(OrrParser *self, OrrFormula *node, guint side)
{
    node->sums[side] = orr_parser_read_sum(self);
    return node->sums[side] != NULL;
}

static gboolean is_and_or(OrrToken token)
{
    return token.kind == ORR_TOKEN_AND || token.kind == ORR_TOKEN_OR;
}

/* Makes "A.q" of a term that nothing is compared with. */
static void make_local(OrrFormula *node, gboolean quoted)
{
    g_autoptr(OrrSum) term = g_steal_pointer(&node->sums[0]);

    node->op = ORR_OP_LOCAL;
    node->quoted = quoted;
    node->name = g_steal_pointer(&term->name);
    node->name_span = term->name_span;
    node->name_index = g_steal_pointer(&term->index);
    node->local_name = g_steal_pointer(&term->member);
    node->local_span = term->member_span;
}

/* Whatever begins with a term. A number beside + or * is left for binding, which knows the cure. */
static OrrFormula *parse_comparison(OrrParser *self)
{
    OrrToken before = self->previous, first = self->token;
    OrrFormula *node = begin(self, ORR_OP_COMPARE);

    if (!take_sum(self, node, 0))
        return finish(self, node, FALSE);
    if (orr_token_is_comparator(self->token)) {
        node->comparator = (OrrComparator)(self->token.kind - ORR_TOKEN_EQUAL);
        orr_parser_advance(self);
        return finish(self, node, take_sum(self, node, 1));
    }
    node->op = ORR_OP_NUMBER;
    if (first.kind == ORR_TOKEN_AUTOMATON && node->sums[0]->member)
        make_local(node, first.quoted);
    else if (!is_and_or(before) && !is_and_or(self->token))
        return finish(self, node, orr_parser_fail(self, ORR_WANTED_COMPARATOR, NULL));
    return finish(self, node, TRUE);
}

/* after(…) or running(…). */
static OrrFormula *parse_call(OrrParser *self, OrrOp op)
{
    OrrFormula *node = begin_nested(self, op);
    return leave(self, node,
                 node && orr_parser_expect(self, ORR_TOKEN_OPEN, "(") &&
                     (op == ORR_OP_AFTER ? take_sum(self, node, 0) : take_automaton(self, node)) &&
                     orr_parser_expect(self, ORR_TOKEN_CLOSE, ")"));
}

static gboolean is_at_deadline(const OrrParser *self)
{
    OrrLexer ahead = self->lexer;
    return self->token.kind == ORR_TOKEN_OPEN_SQUARE &&
           orr_lexer_next(&ahead).kind == ORR_TOKEN_AT_MOST;
}

static OrrFormula *parse_prefix(OrrParser *self, OrrOp op)
{
    OrrFormula *node = begin_nested(self, op);
    gboolean parsed = node != NULL;
    if (parsed && (op == ORR_OP_AX || op == ORR_OP_EX) &&
        orr_parser_take(self, ORR_TOKEN_OPEN_SQUARE)) {
        node->op = op == ORR_OP_AX ? ORR_OP_AX_IN : ORR_OP_EX_IN;
        parsed = take_automaton(self, node) && orr_parser_expect(self, ORR_TOKEN_CLOSE_SQUARE, "]");
    } else if (parsed && (op == ORR_OP_F || op == ORR_OP_G) && is_at_deadline(self)) {
        orr_parser_advance(self);
        orr_parser_advance(self);
        parsed = take_sum(self, node, 0) && orr_parser_expect(self, ORR_TOKEN_CLOSE_SQUARE, "]");
    }
    return leave(self, node, parsed && add(node, parse_unary(self)));
}

static gboolean parse_until_operands(OrrParser *self, OrrFormula *node)
{
    gboolean square = self->token.kind == ORR_TOKEN_OPEN_SQUARE;
    orr_parser_advance(self);
    if (!add(node, parse_formula(self)))
        return FALSE;
    if (orr_parser_take(self, ORR_TOKEN_WEAK_UNTIL))
        node->op = node->op == ORR_OP_AU ? ORR_OP_AW : ORR_OP_EW;
    else if (!orr_parser_take(self, ORR_TOKEN_UNTIL))
        return orr_parser_fail(self, ORR_WANTED_UNTIL, NULL);
    return add(node, parse_formula(self)) &&
           (square ? orr_parser_expect(self, ORR_TOKEN_CLOSE_SQUARE, "]")
                   : orr_parser_expect(self, ORR_TOKEN_CLOSE, ")"));
}

static OrrFormula *parse_until(OrrParser *self, OrrOp op)
{
    OrrFormula *node = begin_nested(self, op);
    return leave(self, node, node && parse_until_operands(self, node));
}

static gboolean parse_domain(OrrParser *self, OrrFormula *node, gboolean of_numbers)
{
    if (!of_numbers && self->lexer.syntax == ORR_SYNTAX_LTL)
        return orr_parser_fail(self, ORR_WANTED_LINEAR, NULL);
    if (!of_numbers)
        return add(node, parse_set(self));
    node->op = node->op == ORR_OP_FORALL ? ORR_OP_EVERY : ORR_OP_SOME;
    return take_sum(self, node, 0) && orr_parser_expect(self, ORR_TOKEN_RANGE, "..") &&
           take_sum(self, node, 1);
}

static OrrFormula *parse_quantifier(OrrParser *self, OrrOp op)
{
    OrrFormula *node = begin_nested(self, op);
    gboolean parsed = node && take_name(self, node, ORR_WANTED_VARIABLE);
    gboolean of_numbers = self->lexer.in_range;

    return leave(self, node,
                 parsed && orr_parser_expect(self, ORR_TOKEN_IN, "in") &&
                     parse_domain(self, node, of_numbers) &&
                     orr_parser_expect(self, ORR_TOKEN_SEMICOLON, ";") &&
                     add(node, parse_formula(self)));
}

static OrrFormula *parse_at(OrrParser *self)
{
    OrrFormula *node = begin(self, ORR_OP_AT);
    if (!add(node, parse_state(self)))
        return finish(self, node, FALSE);
    return leave(self, node,
                 orr_parser_enter(self) && orr_parser_expect(self, ORR_TOKEN_COLON, ":") &&
                     add(node, parse_formula(self)));
}

static OrrFormula *parse_bracketed(OrrParser *self)
{
    if (!orr_parser_enter(self))
        return NULL;
    orr_parser_advance(self);
    g_autoptr(OrrFormula) node = parse_formula(self);
    self->depth--;
    if (node)
        node->bracketed = TRUE;
    return node && orr_parser_expect(self, ORR_TOKEN_CLOSE, ")") ? g_steal_pointer(&node) : NULL;
}

static OrrFormula *parse_linear_unary(OrrParser *self)
{
    OrrTokenKind kind = self->token.kind;
    OrrLexer ahead = self->lexer;

    if (kind >= ORR_TOKEN_X && kind <= ORR_TOKEN_G)
        return parse_prefix(self, kind == ORR_TOKEN_X   ? ORR_OP_X
                                  : kind == ORR_TOKEN_F ? ORR_OP_F
                                                        : ORR_OP_G);
    if (kind == ORR_TOKEN_IN && orr_lexer_next(&ahead).kind == ORR_TOKEN_AUTOMATON)
        return parse_membership(self);
    if ((kind >= ORR_TOKEN_AX && kind <= ORR_TOKEN_E) || kind == ORR_TOKEN_IN ||
        kind == ORR_TOKEN_STATE || kind == ORR_TOKEN_AT) {
        orr_parser_fail(self, ORR_WANTED_LINEAR, NULL);
        return NULL;
    }
    return parse_signal(self);
}

static OrrFormula *parse_branching_unary(OrrParser *self)
{
    switch (self->token.kind) {
    case ORR_TOKEN_AX:
        return parse_prefix(self, ORR_OP_AX);
    case ORR_TOKEN_EX:
        return parse_prefix(self, ORR_OP_EX);
    case ORR_TOKEN_AF:
        return parse_prefix(self, ORR_OP_AF);
    case ORR_TOKEN_EF:
        return parse_prefix(self, ORR_OP_EF);
    case ORR_TOKEN_AG:
        return parse_prefix(self, ORR_OP_AG);
    case ORR_TOKEN_EG:
        return parse_prefix(self, ORR_OP_EG);
    case ORR_TOKEN_A:
        return parse_until(self, ORR_OP_AU);
    case ORR_TOKEN_E:
        return parse_until(self, ORR_OP_EU);
    case ORR_TOKEN_STATE:
    case ORR_TOKEN_AT:
        return parse_at(self);
    case ORR_TOKEN_IN:
        return parse_membership(self);
    default:
        return parse_signal(self);
    }
}

static OrrFormula *parse_unary(OrrParser *self)
{
    switch (self->token.kind) {
    case ORR_TOKEN_TRUE:
        return parse_constant(self, ORR_OP_TRUE);
    case ORR_TOKEN_FALSE:
        return parse_constant(self, ORR_OP_FALSE);
    case ORR_TOKEN_NOT:
        return parse_prefix(self, ORR_OP_NOT);
    case ORR_TOKEN_OPEN:
        return parse_bracketed(self);
    case ORR_TOKEN_FORALL:
        return parse_quantifier(self, ORR_OP_FORALL);
    case ORR_TOKEN_EXISTS:
        return parse_quantifier(self, ORR_OP_EXISTS);
    case ORR_TOKEN_AFTER:
        return parse_call(self, ORR_OP_AFTER);
    case ORR_TOKEN_RUNNING:
        return parse_call(self, ORR_OP_RUNNING);
    case ORR_TOKEN_AUTOMATON:
    case ORR_TOKEN_TERM:
    case ORR_TOKEN_NUMBER:
    case ORR_TOKEN_MINUS:
    case ORR_TOKEN_OPEN_SQUARE:
        return parse_comparison(self);
    default:
        if (self->lexer.syntax == ORR_SYNTAX_LTL)
            return parse_linear_unary(self);
        return self->lexer.syntax == ORR_SYNTAX_GUARD ? parse_signal(self)
                                                      : parse_branching_unary(self);
    }
}

/* U, W and R, which group to the right. */
static OrrFormula *parse_linear_binary(OrrParser *self)
{
    guint start = self->token.span.start;
    g_autoptr(OrrFormula) left = parse_unary(self);
    OrrTokenKind kind = self->token.kind;

    if (!left ||
        (kind != ORR_TOKEN_UNTIL && kind != ORR_TOKEN_WEAK_UNTIL && kind != ORR_TOKEN_RELEASE))
        return g_steal_pointer(&left);
    OrrFormula *node = begin_nested(self, kind == ORR_TOKEN_UNTIL     ? ORR_OP_U
                                          : kind == ORR_TOKEN_RELEASE ? ORR_OP_R
                                                                      : ORR_OP_W);
    if (node) {
        node->span.start = start;
        add(node, g_steal_pointer(&left));
    }
    return leave(self, node, node && add(node, parse_linear_binary(self)));
}

guint orr_op_get_looseness(OrrOp op)
{
    for (guint i = 0; i < G_N_ELEMENTS(chains); i++)
        if (chains[i].op == op)
            return i;
    g_assert_not_reached();
}

/* Reads a formula in which only the first so many of the chains stand outside brackets. */
static OrrFormula *parse_chain(OrrParser *self, guint n_chains)
{
    if (n_chains == 0)
        return self->lexer.syntax == ORR_SYNTAX_LTL ? parse_linear_binary(self) : parse_unary(self);
    OrrTokenKind sign = chains[n_chains - 1].token;
    guint start = self->token.span.start;
    OrrFormula *first = parse_chain(self, n_chains - 1);
    if (!first || self->token.kind != sign)
        return first;

    OrrFormula *node = orr_formula_new(chains[n_chains - 1].op);
    node->span.start = start;
    gboolean parsed = add(node, first);
    while (parsed && orr_parser_take(self, sign))
        parsed = add(node, parse_chain(self, n_chains - 1));
    return finish(self, node, parsed);
}

static OrrFormula *parse_formula(OrrParser *self)
{
    return parse_chain(self, G_N_ELEMENTS(chains));
}

static OrrFormula *parse_guard(OrrParser *self)
{
    if (self->token.kind == ORR_TOKEN_ELSE)
        return parse_constant(self, ORR_OP_ELSE);
    return parse_formula(self);
}

OrrFormula *orr_formula_parse_within(const char *text, OrrSyntax syntax, OrrBudget *budget,
                                     GPtrArray *problems)
{
    static OrrFormula *(*const parse[])(OrrParser *) = {
        [ORR_SYNTAX_FORMULA] = parse_formula,
        [ORR_SYNTAX_GUARD] = parse_guard,
        [ORR_SYNTAX_SET] = parse_set,
        [ORR_SYNTAX_LTL] = parse_formula,
    };
    OrrParser parser;

    g_assert(syntax < G_N_ELEMENTS(parse));
    orr_parser_init(&parser, text, syntax, budget, problems);
    g_autoptr(OrrFormula) root = parse[syntax](&parser);
    if (root &&
        (parser.token.kind == ORR_TOKEN_EOF || orr_parser_fail(&parser, ORR_WANTED_OPERATOR, NULL)))
        return g_steal_pointer(&root);
    return NULL;
}

OrrFormula *orr_formula_parse(const char *text, GPtrArray *problems)
{
    return orr_formula_parse_within(text, ORR_SYNTAX_FORMULA, NULL, problems);
}

OrrFormula *orr_formula_parse_guard(const char *text, GPtrArray *problems)
{
    return orr_formula_parse_within(text, ORR_SYNTAX_GUARD, NULL, problems);
}

OrrFormula *orr_formula_parse_set(const char *text, GPtrArray *problems)
{
    return orr_formula_parse_within(text, ORR_SYNTAX_SET, NULL, problems);
}

static gboolean uses_ltl(const OrrFormula *node)
{
    for (guint i = 0; i < node->n_operands; i++)
        if (uses_ltl(node->operands[i]))
            return TRUE;
    return orr_formula_is(node, ORR_KIND_LINEAR);
}

gboolean orr_formula_is_meant_as_ltl(const char *text)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(OrrFormula) branching = orr_formula_parse(text, problems);
    g_autoptr(OrrFormula) linear =
        branching ? NULL : orr_formula_parse_within(text, ORR_SYNTAX_LTL, NULL, problems);

    return linear && uses_ltl(linear);
}
