#include "core/explain/formula-text.h"

#include "core/explain/rule-text.h"

#include <glib/gi18n.h>

char *orr_formula_text_dup_formula(const OrrFormula *node)
{
    return orr_phrase_dup_formula(node, ORR_PRINT_SYMBOLS);
}

char *orr_formula_text_dup_quoted(const OrrFormula *node)
{
    g_autofree char *formula = orr_formula_text_dup_formula(node);

    /* Translators: the quotation marks around a formula in a sentence. */
    return g_strdup_printf(_("“%s”"), formula);
}

static gboolean is_flat(const OrrFormula *node)
{
    for (guint i = 0; i < node->n_operands; i++) {
        if (!orr_formula_is(node->operands[i], ORR_KIND_ATOM | ORR_KIND_SET | ORR_KIND_STATE))
            return FALSE;
    }
    return TRUE;
}

char *orr_formula_text_dup_label(const OrrFormula *node)
{
    static const char *const signs[] = {
        [ORR_OP_NOT] = "¬",        [ORR_OP_AND] = "∧",        [ORR_OP_OR] = "∨",
        [ORR_OP_IMPLIES] = "⇒",    [ORR_OP_IFF] = "⇔",        [ORR_OP_AX] = "AX",
        [ORR_OP_EX] = "EX",        [ORR_OP_AX_IN] = "AX",     [ORR_OP_EX_IN] = "EX",
        [ORR_OP_AF] = "AF",        [ORR_OP_EF] = "EF",        [ORR_OP_AG] = "AG",
        [ORR_OP_EG] = "EG",        [ORR_OP_AU] = "A(… U …)",  [ORR_OP_EU] = "E(… U …)",
        [ORR_OP_AW] = "A(… Uw …)", [ORR_OP_EW] = "E(… Uw …)", [ORR_OP_FORALL] = "∀",
        [ORR_OP_EXISTS] = "∃",     [ORR_OP_X] = "X",          [ORR_OP_F] = "F",
        [ORR_OP_G] = "G",          [ORR_OP_U] = "U",          [ORR_OP_W] = "W",
        [ORR_OP_R] = "R",
    };
    g_autofree char *first = NULL;

    if (is_flat(node))
        return orr_formula_text_dup_formula(node);
    first = orr_formula_text_dup_formula(node->operands[0]);
    switch (node->op) {
    case ORR_OP_AX_IN:
    case ORR_OP_EX_IN:
        return g_strdup_printf("%s[%s]", signs[node->op], node->name);
    case ORR_OP_FORALL:
    case ORR_OP_EXISTS:
        return g_strdup_printf("%s%s ∈ %s", signs[node->op], node->name, first);
    case ORR_OP_F:
    case ORR_OP_G:
        return node->deadline == ORR_NO_DEADLINE
                   ? g_strdup(signs[node->op])
                   : g_strdup_printf("%s[≤%u]", signs[node->op], node->deadline);
    case ORR_OP_AT:
        return g_strconcat(first, ":", NULL);
    default:
        return g_strdup(signs[node->op]);
    }
}

/* Asks whether a signal or a local state can or must come, or returns NULL if node asks more. */
static char *dup_plain_question(const OrrFormula *node, const char *state)
{
    gboolean must = node->op == ORR_OP_AF;
    const OrrFormula *goal = must || node->op == ORR_OP_EF ? node->operands[0] : NULL;

    if (goal && goal->op == ORR_OP_SIGNAL)
        /* Translators: a signal and a state. */
        return g_strdup_printf(must ? _("Must %s come after %s?")
                                    : _("Can %s still come after %s?"),
                               goal->name, state);
    if (goal && goal->op == ORR_OP_LOCAL)
        /* Translators: an automaton, one of its states, and a global state. */
        return g_strdup_printf(must ? _("Must %s get to %s from %s?")
                                    : _("Can %s still get to %s from %s?"),
                               goal->name, goal->local_name, state);
    return NULL;
}

/* Asks about an operator with one operand, p. */
static char *dup_unary_question(const OrrFormula *node, const char *p, const char *state)
{
    switch (node->op) {
    case ORR_OP_AG:
        /* Translators: in these questions the first %s is a formula and the last a state. */
        return g_strdup_printf(_("Does %s hold everywhere from %s on?"), p, state);
    case ORR_OP_EF:
        return g_strdup_printf(_("Can %s come true from %s?"), p, state);
    case ORR_OP_AF:
        return g_strdup_printf(_("Must %s come true from %s?"), p, state);
    case ORR_OP_EG:
        return g_strdup_printf(_("Can %s hold for ever from %s on?"), p, state);
    case ORR_OP_AX:
        return g_strdup_printf(_("Does %s hold in every successor of %s?"), p, state);
    case ORR_OP_EX:
        return g_strdup_printf(_("Does %s hold in some successor of %s?"), p, state);
    case ORR_OP_AX_IN:
        /* Translators: a formula, an automaton and a state. */
        return g_strdup_printf(_("Must %s hold when %s next moves after %s?"), p, node->name,
                               state);
    default:
        /* Translators: a formula, an automaton and a state. */
        return g_strdup_printf(_("Can %s hold when %s next moves after %s?"), p, node->name, state);
    }
}

/* Asks about an until, or about a quantifier with the set p and the body q. */
static char *dup_binary_question(const OrrFormula *node, const char *p, const char *state)
{
    g_autofree char *q = orr_formula_text_dup_quoted(node->operands[1]);

    switch (node->op) {
    case ORR_OP_AU:
        /* Translators: in these four questions, two formulas and a state. */
        return g_strdup_printf(_("Must %s hold until %s does, from %s on?"), p, q, state);
    case ORR_OP_EU:
        return g_strdup_printf(_("Can %s hold until %s does, from %s on?"), p, q, state);
    case ORR_OP_AW:
        return g_strdup_printf(_("Must %s hold until %s does, or for ever, from %s on?"), p, q,
                               state);
    case ORR_OP_EW:
        return g_strdup_printf(_("Can %s hold until %s does, or for ever, from %s on?"), p, q,
                               state);
    case ORR_OP_FORALL:
        /* Translators: a formula, a variable and a set of states. */
        return g_strdup_printf(_("Does %s hold for every %s in %s?"), q, node->name, p);
    default:
        /* Translators: a formula, a variable and a set of states. */
        return g_strdup_printf(_("Does %s hold for some %s in %s?"), q, node->name, p);
    }
}

char *orr_formula_text_dup_question(const OrrGraph *graph, const OrrFormula *node, OrrStateId state)
{
    gboolean searches = orr_formula_is_temporal(node) || orr_formula_is_quantifier(node);
    g_autofree char *name = orr_phrase_dup_state(graph, state);
    g_autofree char *p = orr_formula_text_dup_quoted(searches ? node->operands[0] : node);
    char *question = dup_plain_question(node, name);

    if (question)
        return question;
    if (searches)
        return node->n_operands == 1 ? dup_unary_question(node, p, name)
                                     : dup_binary_question(node, p, name);
    /* Translators: %s is a formula. */
    return node->anchored ? g_strdup_printf(_("Does %s hold?"), p)
                          : g_strdup_printf(_("Does %s hold in %s?"), p, name);
}

char *orr_formula_text_dup_answer(const OrrGraph *graph, const OrrFormula *node, OrrStateId state,
                                  gboolean holds)
{
    g_autofree char *name = orr_phrase_dup_state(graph, state);
    g_autofree char *p = orr_formula_text_dup_quoted(node);

    if (node->anchored)
        /* Translators: %s is a formula. */
        return g_strdup_printf(holds ? _("True: %s holds.") : _("False: %s fails."), p);
    /* Translators: a formula and a state. */
    return g_strdup_printf(holds ? _("True: %s holds in %s.") : _("False: %s fails in %s."), p,
                           name);
}

char *orr_formula_text_dup_marked(const char *text, OrrSemantics semantics)
{
    return semantics == ORR_SEMANTICS_QSCTL
               ? g_strdup(text)
               : g_strdup_printf("%s  [%s]", text, orr_semantics_get_name(semantics));
}

char *orr_formula_text_dup_introduction(const char *name, const OrrQuery *query)
{
    GString *text = g_string_new(name);

    for (guint i = 0; i < query->n_nodes; i++) {
        const OrrFormula *node = query->nodes[i];
        g_autofree char *set =
            node->op == ORR_OP_NAMED ? orr_formula_text_dup_formula(node->inner) : NULL;
        g_autofree char *definition = set ? g_strdup_printf("%s = %s", node->name, set) : NULL;

        if (definition && !strstr(text->str, definition))
            g_string_append_printf(text, "%s%s", text->len > 0 ? "  ·  " : "", definition);
    }
    return g_string_free(text, FALSE);
}

char *orr_formula_text_dup_rule(const OrrFormula *node, OrrSemantics semantics)
{
    g_autoptr(OrrRuleText) rule = orr_rule_text_new(node, semantics, ORR_PRINT_SYMBOLS);

    /* Translators: both are formulas. */
    return g_strdup_printf(rule->cycles ? _("cond1: %s, or a cycle  ·  cond2: %s")
                                        : _("cond1: %s  ·  cond2: %s"),
                           rule->cond1, rule->cond2);
}

void orr_formula_text_say(GString *text, const char *format, ...)
{
    va_list arguments;

    if (text->len > 0)
        g_string_append_c(text, ' ');
    va_start(arguments, format);
    g_string_append_vprintf(text, format, arguments);
    va_end(arguments);
}
