/* Sums, terms and assignments. */
#include "core/logic/parser.h"

static OrrSum *begin(OrrParser *self, OrrSumOp op)
{
    OrrSum *node = orr_sum_new(op);
    node->span.start = self->token.span.start;
    return node;
}

static OrrSum *finish(OrrParser *self, OrrSum *node, gboolean parsed)
{
    if (!parsed || !orr_parser_charge(self)) {
        orr_sum_free(node);
        return NULL;
    }
    node->span.end = self->previous.span.end;
    return node;
}

static gboolean add(OrrSum *node, char sign, OrrSum *operand)
{
    if (!operand)
        return FALSE;
    operand->sign = sign;
    orr_sum_add_operand(node, operand);
    return TRUE;
}

static OrrSum *parse_bracketed(OrrParser *self)
{
    gboolean square = self->token.kind == ORR_TOKEN_OPEN_SQUARE;
    guint start = self->token.span.start;

    if (!orr_parser_enter(self))
        return NULL;
    orr_parser_advance(self);
    g_autoptr(OrrSum) node = orr_parser_read_sum(self);
    self->depth--;
    if (!node || !(square ? orr_parser_expect(self, ORR_TOKEN_CLOSE_SQUARE, "]")
                          : orr_parser_expect(self, ORR_TOKEN_CLOSE, ")")))
        return NULL;
    node->span = (OrrSpan){start, self->previous.span.end};
    return g_steal_pointer(&node);
}

gboolean orr_parser_read_index(OrrParser *self, OrrSum **index)
{
    if (self->token.kind != ORR_TOKEN_OPEN_SQUARE)
        return TRUE;
    *index = parse_bracketed(self);
    return *index != NULL;
}

static OrrSum *parse_name(OrrParser *self)
{
    OrrSum *node =
        begin(self, self->token.kind == ORR_TOKEN_NUMBER ? ORR_SUM_NUMBER : ORR_SUM_NAME);

    node->name = orr_token_dup_name(self->token, self->lexer.text);
    node->name_span = self->token.span;
    orr_parser_advance(self);
    if (node->op == ORR_SUM_NUMBER) {
        node->value = g_ascii_strtoll(node->name, NULL, 10);
        return finish(self, node, TRUE);
    }
    if (!orr_parser_read_index(self, &node->index))
        return finish(self, node, FALSE);
    if (orr_parser_take(self, ORR_TOKEN_DOT)) {
        if (!orr_parser_take(self, ORR_TOKEN_LOCAL))
            return finish(self, node, orr_parser_fail(self, ORR_WANTED_LOCAL, NULL));
        node->member = orr_token_dup_name(self->previous, self->lexer.text);
        node->member_span = self->previous.span;
    }
    return finish(self, node, TRUE);
}

static OrrSum *parse_unsigned(OrrParser *self)
{
    OrrTokenKind kind = self->token.kind;

    if (kind == ORR_TOKEN_OPEN_SQUARE ||
        (kind == ORR_TOKEN_OPEN && orr_lexer_is_in_sum(&self->lexer)))
        return parse_bracketed(self);
    if (kind == ORR_TOKEN_NUMBER || orr_token_is_name(self->token))
        return parse_name(self);
    orr_parser_fail(self, ORR_WANTED_NUMBER, NULL);
    return NULL;
}

static OrrSum *parse_factor(OrrParser *self)
{
    if (self->token.kind != ORR_TOKEN_MINUS)
        return parse_unsigned(self);
    OrrSum *node = begin(self, ORR_SUM_NEGATIVE);
    orr_parser_advance(self);
    return finish(self, node, add(node, '-', parse_unsigned(self)));
}

/* The sign that goes on with a chain of that kind, or 0. */
static char get_sign(const OrrParser *self, OrrSumOp op)
{
    OrrTokenKind kind = self->token.kind;

    if (kind < ORR_TOKEN_PLUS || kind > ORR_TOKEN_MODULO)
        return 0;
    gboolean adds = kind == ORR_TOKEN_PLUS || kind == ORR_TOKEN_MINUS;
    if (adds != (op == ORR_SUM_TERMS))
        return 0;
    return self->lexer.text[self->token.span.start];
}

static OrrSum *parse_chain(OrrParser *self, OrrSumOp op)
{
    guint start = self->token.span.start;
    OrrSum *first = op == ORR_SUM_TERMS ? parse_chain(self, ORR_SUM_FACTORS) : parse_factor(self);
    if (!first || !get_sign(self, op))
        return first;

    OrrSum *node = orr_sum_new(op);
    node->span.start = start;
    gboolean parsed = add(node, '+', first);
    for (char sign; parsed && (sign = get_sign(self, op));) {
        orr_parser_advance(self);
        parsed = add(node, sign,
                     op == ORR_SUM_TERMS ? parse_chain(self, ORR_SUM_FACTORS) : parse_factor(self));
    }
    return finish(self, node, parsed);
}

OrrSum *orr_parser_read_sum(OrrParser *self)
{
    return parse_chain(self, ORR_SUM_TERMS);
}

OrrSum *orr_sum_parse(const char *text, GPtrArray *problems)
{
    OrrParser parser;

    orr_parser_init(&parser, text, ORR_SYNTAX_SUM, NULL, problems);
    g_autoptr(OrrSum) root = orr_parser_read_sum(&parser);
    if (root &&
        (parser.token.kind == ORR_TOKEN_EOF || orr_parser_fail(&parser, ORR_WANTED_OPERATOR, NULL)))
        return g_steal_pointer(&root);
    return NULL;
}

static void clear_assignment(gpointer data)
{
    OrrAssignment *self = data;
    orr_sum_free(self->variable);
    orr_sum_free(self->value);
}

static gboolean parse_assignment(OrrParser *self, GArray *assignments)
{
    if (!orr_token_is_name(self->token))
        return orr_parser_fail(self, ORR_WANTED_ASSIGNMENT, NULL);
    OrrAssignment assignment = {parse_name(self)};
    if (assignment.variable && orr_parser_expect(self, ORR_TOKEN_BECOMES, ":="))
        assignment.value = orr_parser_read_sum(self);
    g_array_append_val(assignments, assignment);
    return assignment.value &&
           (self->token.kind == ORR_TOKEN_EOF || orr_parser_expect(self, ORR_TOKEN_SEMICOLON, ";"));
}

GArray *orr_assignments_parse(const char *text, GPtrArray *problems)
{
    g_autoptr(GArray) assignments = g_array_new(FALSE, FALSE, sizeof(OrrAssignment));
    OrrParser parser;

    g_array_set_clear_func(assignments, clear_assignment);
    orr_parser_init(&parser, text, ORR_SYNTAX_ASSIGNMENTS, NULL, problems);
    while (parser.token.kind != ORR_TOKEN_EOF)
        if (!parse_assignment(&parser, assignments))
            return NULL;
    return g_steal_pointer(&assignments);
}
