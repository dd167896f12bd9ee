/* A parser's place among the tokens. */
#include "core/logic/parser.h"

#include <glib/gi18n.h>

void orr_parser_init(OrrParser *self, const char *text, OrrSyntax syntax, OrrBudget *budget,
                     GPtrArray *problems)
{
    *self = (OrrParser){.budget = budget, .problems = problems};
    orr_lexer_init(&self->lexer, text, syntax);
    orr_parser_advance(self);
}

void orr_parser_advance(OrrParser *self)
{
    self->previous = self->token;
    self->token = orr_lexer_next(&self->lexer);
}

gboolean orr_parser_take(OrrParser *self, OrrTokenKind kind)
{
    if (self->token.kind != kind)
        return FALSE;
    orr_parser_advance(self);
    return TRUE;
}

gboolean orr_parser_fail(OrrParser *self, OrrWanted wanted, const char *sign)
{
    OrrSyntaxError error = {
        self->lexer.text, self->lexer.syntax, self->previous, self->token, wanted, sign};
    orr_syntax_error_report(&error, self->problems);
    return FALSE;
}

gboolean orr_parser_expect(OrrParser *self, OrrTokenKind kind, const char *sign)
{
    return orr_parser_take(self, kind) || orr_parser_fail(self, ORR_WANTED_SIGN, sign);
}

gboolean orr_parser_enter(OrrParser *self)
{
    if (++self->depth <= ORR_MAX_NESTING)
        return TRUE;
    OrrProblem *problem = orr_problems_add(
        self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_LIMIT,
        _("Brackets and operators are nested too deeply: the limit is %d."), ORR_MAX_NESTING);
    orr_problem_set_text(problem, self->lexer.text, self->token.span);
    return FALSE;
}

gboolean orr_parser_charge(OrrParser *self)
{
    return !self->budget || orr_budget_charge(self->budget, ORR_BYTES_PER_NODE);
}
