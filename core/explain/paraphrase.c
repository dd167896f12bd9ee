/* Translators: in this file each text is a clause, with no capital and no full stop, that stands
 * within other clauses. {p} and {q} are such clauses too, {set} is a global state or a set
 * of them, and {name} is a name of the user's. The clauses of AG, AF, EG, EF, E, forall, exists
 * and "starting from" must begin with a word, as they may begin a sentence. */
#include "core/explain/paraphrase.h"

#include "core/explain/phrase.h"

#include <glib/gi18n.h>

#define MAX_DEPTH 10
#define MAX_CHAIN 8

static const char *const clauses[] = {
    [ORR_OP_TRUE] = NC_("reading", "anything goes"),
    [ORR_OP_FALSE] = NC_("reading", "the impossible happens"),
    [ORR_OP_ELSE] = NC_("reading", "no other guard is true"),
    [ORR_OP_SIGNAL] = NC_("reading", "{name} is emitted"),
    [ORR_OP_TERMINAL] = NC_("reading", "the system has halted"),
    [ORR_OP_LOCAL] = NC_("reading", "{name} is in {local}"),
    [ORR_OP_IN] = NC_("reading", "the system is in {set}"),
    [ORR_OP_NOT] = NC_("reading", "it is not so that {p}"),
    [ORR_OP_AND] = NC_("reading", "{p} and {q}"),
    [ORR_OP_OR] = NC_("reading", "{p} or {q}"),
    [ORR_OP_IMPLIES] = NC_("reading", "if {p}, then {q}"),
    [ORR_OP_IFF] = NC_("reading", "{p} exactly when {q}"),
    [ORR_OP_AX] = NC_("reading", "after every next step, {p}"),
    [ORR_OP_EX] = NC_("reading", "after some next step, {p}"),
    [ORR_OP_AX_IN] = NC_("reading", "however {name} next moves, {p}"),
    [ORR_OP_EX_IN] = NC_("reading", "after some next move of {name}, {p}"),
    [ORR_OP_AF] = NC_("reading", "sooner or later {p}"),
    [ORR_OP_EF] = NC_("reading", "it can come about that {p}"),
    [ORR_OP_AG] = NC_("reading", "at all times, {p}"),
    [ORR_OP_EG] = NC_("reading", "it can stay so for ever that {p}"),
    [ORR_OP_AU] = NC_("reading", "{p} until, sooner or later, {q}"),
    [ORR_OP_EU] = NC_("reading", "on some path {p} until {q}"),
    [ORR_OP_AW] = NC_("reading", "{p} until {q}, or else for ever"),
    [ORR_OP_EW] = NC_("reading", "on some path {p} until {q}, or else for ever"),
    [ORR_OP_FORALL] = NC_("reading", "for every {name} in {set}, {q}"),
    [ORR_OP_EXISTS] = NC_("reading", "for some {name} in {set}, {q}"),
    [ORR_OP_AT] = NC_("reading", "starting from {set}, {q}"),
    [ORR_OP_WHERE] = NC_("reading", "the states where {p}"),
    [ORR_OP_GS] = NC_("reading", "the reachable states"),
    [ORR_OP_FUT] = NC_("reading", "the future of {set}"),
    [ORR_OP_PAS] = NC_("reading", "the past of {set}"),
    [ORR_OP_CYC] = NC_("reading", "the states on a cycle through {set}"),
    [ORR_OP_END] = NC_("reading", "the states after {set} that never lead back to it"),
    [ORR_OP_BEG] = NC_("reading", "the states before {set} that it never leads back to"),
    [ORR_OP_INIT] = NC_("reading", "the initial state"),
    [ORR_OP_GLOBAL] = NULL,
};

/* Negations that have a plainer form than "it is not so that". */
static const char *const denials[] = {
    [ORR_OP_SIGNAL] = NC_("reading", "{name} is not emitted"),
    [ORR_OP_TERMINAL] = NC_("reading", "the system has not halted"),
    [ORR_OP_LOCAL] = NC_("reading", "{name} is not in {local}"),
    [ORR_OP_IN] = NC_("reading", "the system is not in {set}"),
    [ORR_OP_EF] = NC_("reading", "it can never come about that {p}"),
    [ORR_OP_GLOBAL] = NULL,
};

static char *read_node(const OrrFormula *node, guint depth);

static const char *translate(const char *clause)
{
    return g_dpgettext2(NULL, "reading", clause);
}

static gboolean is_literal(const OrrFormula *node)
{
    return orr_formula_is(node->op == ORR_OP_NOT ? node->operands[0] : node, ORR_KIND_ATOM);
}

/* Words have no precedence, so whatever could be read in two ways gets brackets. */
static gboolean needs_brackets(const OrrFormula *node, guint index)
{
    const OrrFormula *operand = node->operands[index];
    gboolean last = index + 1 == node->n_operands;
    if (is_literal(operand) || !orr_formula_has_value(operand))
        return FALSE;
    if (node->op == ORR_OP_IMPLIES)
        return !last && operand->op == ORR_OP_IMPLIES;
    if (orr_formula_is(node, ORR_KIND_CHAIN | ORR_KIND_UNTIL))
        return !last || orr_formula_is_chain(operand);
    return (node->op == ORR_OP_NOT && orr_formula_is_chain(operand)) || node->op == ORR_OP_WHERE;
}

static char *read_operand(const OrrFormula *node, guint index, guint depth)
{
    g_autofree char *clause = read_node(node->operands[index], depth + 1);
    return needs_brackets(node, index) ? g_strdup_printf("(%s)", clause) : g_steal_pointer(&clause);
}

static char *read_chain(const OrrFormula *node, guint depth)
{
    char *rest = read_operand(node, node->n_operands - 1, depth);
    for (guint i = node->n_operands - 1; i-- > 0;) {
        g_autofree char *p = read_operand(node, i, depth);
        g_autofree char *q = rest;
        rest = orr_phrase_fill(translate(clauses[node->op]), "p", p, "q", q, NULL);
    }
    return rest;
}

static char *read_with(const char *clause, const OrrFormula *node, guint depth)
{
    g_autofree char *p = node->n_operands > 0 ? read_operand(node, 0, depth) : NULL;
    g_autofree char *q = node->n_operands > 1 ? read_operand(node, 1, depth) : NULL;
    return orr_phrase_fill(translate(clause), "p", p, "set", p, "q", q, "name", node->name, "local",
                           node->local_name, NULL);
}

static char *read_node(const OrrFormula *node, guint depth)
{
    if (!clauses[node->op])
        return orr_phrase_dup_formula(node, ORR_PRINT_PLAIN);
    if (depth > MAX_DEPTH || node->n_operands > (node->op == ORR_OP_IFF ? 2 : MAX_CHAIN)) {
        g_autofree char *text = orr_phrase_dup_formula(node, ORR_PRINT_PLAIN);
        return orr_formula_has_value(node) ? g_strdup_printf(C_("reading", "“%s” holds"), text)
                                           : g_steal_pointer(&text);
    }
    if (orr_formula_is_chain(node))
        return read_chain(node, depth);
    if (node->n_operands == 0)
        return read_with(clauses[node->op], node, depth);
    const OrrFormula *operand = node->operands[0];
    if (node->op == ORR_OP_NOT && denials[operand->op])
        return read_with(denials[operand->op], operand, depth);
    if (node->op == ORR_OP_AG && operand->op == ORR_OP_NOT && !is_literal(operand))
        return read_with(NC_("reading", "it never happens that {p}"),
                         &(OrrFormula){ORR_OP_AG, .n_operands = 1, operand->operands}, depth);
    return read_with(clauses[node->op], node, depth);
}

/* Whether the clause would not tell which state it speaks of. All the others begin with a word of
 * ours, which may be given a capital, and not with a name. */
static gboolean speaks_of_start(const OrrFormula *node)
{
    return orr_formula_is(node, ORR_KIND_ATOM | ORR_KIND_CONNECTIVE | ORR_KIND_NEXT) ||
           node->op == ORR_OP_AU || node->op == ORR_OP_AW;
}

char *orr_formula_dup_paraphrase(const OrrFormula *self)
{
    g_autofree char *clause = read_node(self, 0);
    if (speaks_of_start(self))
        /* Translators: %s is a clause such as "resp is emitted". */
        return g_strdup_printf(!orr_formula_is_temporal(self) ? _("In the initial state, %s.")
                                                              : _("From the initial state, %s."),
                               clause);
    GString *sentence =
        g_string_append_unichar(g_string_new(NULL), g_unichar_totitle(g_utf8_get_char(clause)));
    g_string_append_printf(sentence, "%s.", g_utf8_next_char(clause));
    return g_string_free(sentence, FALSE);
}
