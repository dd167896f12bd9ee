/* Recursive descent, a function for each line of the grammar in docs/logic.md. A function that
 * fails returns NULL or FALSE, and has reported why unless the budget stopped it. */
#include "core/logic/formula.h"

#include "core/base/text.h"
#include "core/logic/syntax-errors.h"

#include <glib/gi18n.h>

/* With a short name, the pointers to it, and what the allocator adds. */
#define BYTES_PER_NODE (sizeof(OrrFormula) + 80)

typedef struct {
    OrrLexer lexer;
    OrrToken previous;
    OrrToken token;
    guint depth;
    OrrBudget *budget; /* or NULL */
    GPtrArray *problems;
} Parser;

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

static OrrFormula *parse_formula(Parser *self);
static OrrFormula *parse_unary(Parser *self);

static void advance(Parser *self)
{
    self->previous = self->token;
    self->token = orr_lexer_next(&self->lexer);
}

static gboolean take(Parser *self, OrrTokenKind kind)
{
    if (self->token.kind != kind)
        return FALSE;
    advance(self);
    return TRUE;
}

static gboolean fail(Parser *self, OrrWanted wanted, const char *sign)
{
    OrrSyntaxError slip = {
        self->lexer.text, self->lexer.syntax, self->previous, self->token, wanted, sign};
    orr_syntax_error_report(&slip, self->problems);
    return FALSE;
}

static gboolean expect(Parser *self, OrrTokenKind kind, const char *sign)
{
    return take(self, kind) || fail(self, ORR_WANTED_SIGN, sign);
}

/* Goes one level deeper, at the current token. */
static gboolean enter(Parser *self)
{
    if (++self->depth <= ORR_MAX_NESTING)
        return TRUE;
    OrrProblem *problem = orr_problems_add(
        self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_LIMIT,
        _("Brackets and operators are nested too deeply: the limit is %d."), ORR_MAX_NESTING);
    orr_problem_set_text(problem, self->lexer.text, self->token.span);
    return FALSE;
}

static OrrFormula *begin(Parser *self, OrrOp op)
{
    OrrFormula *node = orr_formula_new(op);
    node->span.start = self->token.span.start;
    return node;
}

static OrrFormula *finish(Parser *self, OrrFormula *node, gboolean parsed)
{
    if (!parsed || (self->budget && !orr_budget_charge(self->budget, BYTES_PER_NODE))) {
        orr_formula_free(node);
        return NULL;
    }
    node->span.end = self->previous.span.end;
    return node;
}

static OrrFormula *leave(Parser *self, OrrFormula *node, gboolean parsed)
{
    self->depth--;
    return finish(self, node, parsed);
}

/* Begins a node at the bracket, prefix operator or binder that is the current token. */
static OrrFormula *begin_nested(Parser *self, OrrOp op)
{
    if (!enter(self))
        return NULL;
    OrrFormula *node = begin(self, op);
    advance(self);
    return node;
}

static gboolean add(OrrFormula *node, OrrFormula *operand)
{
    if (operand)
        orr_formula_add_operand(node, operand);
    return operand != NULL;
}

static gboolean take_name(Parser *self, OrrFormula *node, OrrWanted wanted)
{
    if (!orr_token_is_name(self->token))
        return fail(self, wanted, NULL);
    node->name = orr_token_dup_name(self->token, self->lexer.text);
    node->name_span = self->token.span;
    node->quoted = self->token.quoted;
    advance(self);
    return TRUE;
}

static OrrFormula *parse_name(Parser *self, OrrOp op, OrrWanted wanted)
{
    OrrFormula *node = begin(self, op);
    return finish(self, node, take_name(self, node, wanted));
}

static OrrFormula *parse_tuple(Parser *self)
{
    OrrFormula *node = begin_nested(self, ORR_OP_GLOBAL);
    if (!node)
        return NULL;
    gboolean parsed = expect(self, ORR_TOKEN_OPEN, "(");
    do
        parsed = parsed && add(node, parse_name(self, ORR_OP_NAME, ORR_WANTED_LOCAL));
    while (parsed && take(self, ORR_TOKEN_COMMA));
    return leave(self, node, parsed && expect(self, ORR_TOKEN_CLOSE, ")"));
}

static OrrFormula *parse_state(Parser *self)
{
    if (self->token.kind == ORR_TOKEN_AT)
        return parse_tuple(self);
    return parse_name(self, ORR_OP_NAME, ORR_WANTED_STATE);
}

static gboolean parse_members(Parser *self, OrrFormula *list)
{
    if (take(self, ORR_TOKEN_CLOSE_LIST))
        return TRUE;
    do {
        if (!add(list, parse_state(self)))
            return FALSE;
    } while (take(self, ORR_TOKEN_COMMA));
    return expect(self, ORR_TOKEN_CLOSE_LIST, "}");
}

static OrrFormula *parse_set(Parser *self)
{
    OrrTokenKind kind = self->token.kind;
    OrrFormula *node;
    if (kind == ORR_TOKEN_OPEN_WHERE) {
        node = begin_nested(self, ORR_OP_WHERE);
        return leave(self, node,
                     node && add(node, parse_formula(self)) &&
                         expect(self, ORR_TOKEN_CLOSE_WHERE, "|}"));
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
                     node && expect(self, ORR_TOKEN_OPEN, "(") && add(node, parse_state(self)) &&
                         expect(self, ORR_TOKEN_CLOSE, ")"));
    }
    if (kind == ORR_TOKEN_SET || kind == ORR_TOKEN_AT)
        return parse_state(self);
    fail(self, ORR_WANTED_SET, NULL);
    return NULL;
}

static gboolean parse_local(Parser *self, OrrFormula *node)
{
    node->op = ORR_OP_LOCAL;
    if (!take_name(self, node, ORR_WANTED_AUTOMATON) || !expect(self, ORR_TOKEN_DOT, "."))
        return FALSE;
    if (!take(self, ORR_TOKEN_LOCAL))
        return fail(self, ORR_WANTED_LOCAL, NULL);
    node->local_name = orr_token_dup_name(self->previous, self->lexer.text);
    node->local_span = self->previous.span;
    return TRUE;
}

static OrrFormula *parse_membership(Parser *self)
{
    OrrFormula *node = begin(self, ORR_OP_IN);
    take(self, ORR_TOKEN_IN);
    return finish(self, node,
                  self->token.kind == ORR_TOKEN_AUTOMATON ? parse_local(self, node)
                                                          : add(node, parse_set(self)));
}

static OrrFormula *parse_signal(Parser *self)
{
    OrrFormula *node = parse_name(self, ORR_OP_SIGNAL, ORR_WANTED_OPERAND);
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

static OrrFormula *parse_constant(Parser *self, OrrOp op)
{
    OrrFormula *node = begin(self, op);
    advance(self);
    return finish(self, node, TRUE);
}

static OrrFormula *parse_prefix(Parser *self, OrrOp op)
{
    OrrFormula *node = begin_nested(self, op);
    gboolean parsed = node != NULL;
    if (parsed && (op == ORR_OP_AX || op == ORR_OP_EX) && take(self, ORR_TOKEN_OPEN_SQUARE)) {
        node->op = op == ORR_OP_AX ? ORR_OP_AX_IN : ORR_OP_EX_IN;
        parsed = take_name(self, node, ORR_WANTED_AUTOMATON) &&
                 expect(self, ORR_TOKEN_CLOSE_SQUARE, "]");
    }
    return leave(self, node, parsed && add(node, parse_unary(self)));
}

static gboolean parse_until_operands(Parser *self, OrrFormula *node)
{
    gboolean square = self->token.kind == ORR_TOKEN_OPEN_SQUARE;
    advance(self);
    if (!add(node, parse_formula(self)))
        return FALSE;
    if (take(self, ORR_TOKEN_WEAK_UNTIL))
        node->op = node->op == ORR_OP_AU ? ORR_OP_AW : ORR_OP_EW;
    else if (!take(self, ORR_TOKEN_UNTIL))
        return fail(self, ORR_WANTED_UNTIL, NULL);
    return add(node, parse_formula(self)) && (square ? expect(self, ORR_TOKEN_CLOSE_SQUARE, "]")
                                                     : expect(self, ORR_TOKEN_CLOSE, ")"));
}

static OrrFormula *parse_until(Parser *self, OrrOp op)
{
    OrrFormula *node = begin_nested(self, op);
    return leave(self, node, node && parse_until_operands(self, node));
}

static OrrFormula *parse_quantifier(Parser *self, OrrOp op)
{
    OrrFormula *node = begin_nested(self, op);
    return leave(self, node,
                 node && take_name(self, node, ORR_WANTED_VARIABLE) &&
                     expect(self, ORR_TOKEN_IN, "in") && add(node, parse_set(self)) &&
                     expect(self, ORR_TOKEN_SEMICOLON, ";") && add(node, parse_formula(self)));
}

static OrrFormula *parse_at(Parser *self)
{
    OrrFormula *node = begin(self, ORR_OP_AT);
    if (!add(node, parse_state(self)))
        return finish(self, node, FALSE);
    return leave(self, node,
                 enter(self) && expect(self, ORR_TOKEN_COLON, ":") &&
                     add(node, parse_formula(self)));
}

static OrrFormula *parse_bracketed(Parser *self)
{
    if (!enter(self))
        return NULL;
    advance(self);
    g_autoptr(OrrFormula) node = parse_formula(self);
    self->depth--;
    return node && expect(self, ORR_TOKEN_CLOSE, ")") ? g_steal_pointer(&node) : NULL;
}

static OrrFormula *parse_temporal_unary(Parser *self)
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
    case ORR_TOKEN_FORALL:
        return parse_quantifier(self, ORR_OP_FORALL);
    case ORR_TOKEN_EXISTS:
        return parse_quantifier(self, ORR_OP_EXISTS);
    case ORR_TOKEN_STATE:
    case ORR_TOKEN_AT:
        return parse_at(self);
    case ORR_TOKEN_IN:
    case ORR_TOKEN_AUTOMATON:
        return parse_membership(self);
    default:
        return parse_signal(self);
    }
}

static OrrFormula *parse_unary(Parser *self)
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
    default:
        return self->lexer.syntax == ORR_SYNTAX_GUARD ? parse_signal(self)
                                                      : parse_temporal_unary(self);
    }
}

guint orr_op_get_looseness(OrrOp op)
{
    for (guint i = 0; i < G_N_ELEMENTS(chains); i++)
        if (chains[i].op == op)
            return i;
    g_assert_not_reached();
}

/* Reads a formula in which only the first so many of the chains stand outside brackets. */
static OrrFormula *parse_chain(Parser *self, guint n_chains)
{
    if (n_chains == 0)
        return parse_unary(self);
    OrrTokenKind sign = chains[n_chains - 1].token;
    guint start = self->token.span.start;
    OrrFormula *first = parse_chain(self, n_chains - 1);
    if (!first || self->token.kind != sign)
        return first;

    OrrFormula *node = orr_formula_new(chains[n_chains - 1].op);
    node->span.start = start;
    gboolean parsed = add(node, first);
    while (parsed && take(self, sign))
        parsed = add(node, parse_chain(self, n_chains - 1));
    return finish(self, node, parsed);
}

static OrrFormula *parse_formula(Parser *self)
{
    OrrOp loosest = self->lexer.syntax == ORR_SYNTAX_GUARD ? ORR_OP_OR : ORR_OP_IFF;
    return parse_chain(self, orr_op_get_looseness(loosest) + 1);
}

static OrrFormula *parse_guard(Parser *self)
{
    if (self->token.kind == ORR_TOKEN_ELSE)
        return parse_constant(self, ORR_OP_ELSE);
    return parse_formula(self);
}

OrrFormula *orr_formula_parse_within(const char *text, OrrSyntax syntax, OrrBudget *budget,
                                     GPtrArray *problems)
{
    static OrrFormula *(*const parse[])(Parser *) = {
        [ORR_SYNTAX_FORMULA] = parse_formula,
        [ORR_SYNTAX_GUARD] = parse_guard,
        [ORR_SYNTAX_SET] = parse_set,
    };
    Parser parser = {.budget = budget, .problems = problems};
    orr_lexer_init(&parser.lexer, text, syntax);
    advance(&parser);
    g_autoptr(OrrFormula) root = parse[syntax](&parser);
    if (root && (parser.token.kind == ORR_TOKEN_EOF || fail(&parser, ORR_WANTED_OPERATOR, NULL)))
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
