/* Which version of the file a document needs. */
#include "core/formats/csm.h"

#include "core/logic/formula.h"

static gboolean any(const GPtrArray *elements, gboolean (*test)(gconstpointer element))
{
    for (guint i = 0; i < elements->len; i++)
        if (test(elements->pdata[i]))
            return TRUE;
    return FALSE;
}

/* Version 1 had no numbers, and its guards had signals, !, *, + and round brackets alone. */
static gboolean has_newer_token(const char *text, OrrSyntax syntax)
{
    OrrLexer lexer;

    orr_lexer_init(&lexer, text, syntax);
    for (OrrToken token; (token = orr_lexer_next(&lexer)).kind != ORR_TOKEN_EOF;) {
        OrrTokenKind kind = token.kind;
        if (orr_lexer_is_in_sum(&lexer) || orr_token_is_comparator(token) ||
            kind == ORR_TOKEN_RUNNING)
            return TRUE;
        if (syntax == ORR_SYNTAX_GUARD &&
            (kind == ORR_TOKEN_DOT || kind == ORR_TOKEN_IMPLIES || kind == ORR_TOKEN_IFF))
            return TRUE;
    }
    return FALSE;
}

/* A text that does not parse is unfinished work in either version. */
static gboolean is_newer_text(const char *text, OrrSyntax syntax)
{
    g_autoptr(GPtrArray) ignored = orr_problems_new();
    g_autoptr(OrrFormula) tree = has_newer_token(text, syntax)
                                     ? orr_formula_parse_within(text, syntax, NULL, ignored)
                                     : NULL;

    return tree != NULL;
}

static gboolean is_newer_set(gconstpointer element)
{
    return is_newer_text(((const OrrSet *)element)->text, ORR_SYNTAX_SET);
}

static gboolean is_newer_input(gconstpointer element)
{
    const OrrInput *input = element;
    return input->group || strchr(input->name, '[');
}

static gboolean is_newer_state(gconstpointer element)
{
    const OrrState *state = element;
    for (char **name = state->emits; *name; name++)
        if (strchr(*name, '['))
            return TRUE;
    return state->initial_if != NULL;
}

static gboolean is_newer_arc(gconstpointer element)
{
    const OrrArc *arc = element;
    return arc->assignments || is_newer_text(arc->guard, ORR_SYNTAX_GUARD);
}

static gboolean is_newer_automaton(gconstpointer element)
{
    const OrrAutomaton *automaton = element;
    return automaton->index || automaton->from || automaton->to || automaton->interleaved ||
           automaton->inputs->len > 0 || automaton->variables->len > 0 ||
           automaton->definitions->len > 0 || automaton->assumptions->len > 0 ||
           any(automaton->states, is_newer_state) || any(automaton->arcs, is_newer_arc);
}

static gboolean is_newer_property(gconstpointer element)
{
    const OrrProperty *property = element;
    return property->semantics == ORR_SEMANTICS_LTL ||
           is_newer_text(property->text, ORR_SYNTAX_FORMULA);
}

guint orr_csm_find_version(const OrrDocument *document)
{
    gboolean newer =
        document->constants->len > 0 || document->variables->len > 0 ||
        document->definitions->len > 0 || document->assumptions->len > 0 ||
        any(document->inputs, is_newer_input) || any(document->automata, is_newer_automaton) ||
        any(document->sets, is_newer_set) || any(document->properties, is_newer_property);

    return newer ? 2 : 1;
}
