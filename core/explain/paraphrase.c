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
    [ORR_OP_DEFINED] = NC_("reading", "{name} holds"),
    [ORR_OP_RUNNING] = NC_("reading", "{name} has the turn"),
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
    [ORR_OP_EVERY] = NC_("reading", "for every {name} from {from} to {to}, {p}"),
    [ORR_OP_SOME] = NC_("reading", "for some {name} from {from} to {to}, {p}"),
    [ORR_OP_X] = NC_("reading", "in the next step, {p}"),
    [ORR_OP_F] = NC_("reading", "sooner or later {p}"),
    [ORR_OP_G] = NC_("reading", "at all times, {p}"),
    [ORR_OP_U] = NC_("reading", "{p} until, sooner or later, {q}"),
    [ORR_OP_W] = NC_("reading", "{p} until {q}, or else for ever"),
    [ORR_OP_R] = NC_("reading", "{q} up to and including a step where {p}, or else for ever"),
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
    [ORR_OP_DEFINED] = NC_("reading", "{name} does not hold"),
    [ORR_OP_RUNNING] = NC_("reading", "{name} does not have the turn"),
    [ORR_OP_IN] = NC_("reading", "the system is not in {set}"),
    [ORR_OP_EF] = NC_("reading", "it can never come about that {p}"),
    [ORR_OP_GLOBAL] = NULL,
};

static const char *const comparisons[] = {
    [ORR_COMPARATOR_EQUAL] = NC_("reading", "{p} is {q}"),
    [ORR_COMPARATOR_UNEQUAL] = NC_("reading", "{p} is not {q}"),
    [ORR_COMPARATOR_LESS] = NC_("reading", "{p} is less than {q}"),
    [ORR_COMPARATOR_AT_LEAST] = NC_("reading", "{p} is at least {q}"),
    [ORR_COMPARATOR_GREATER] = NC_("reading", "{p} is greater than {q}"),
    [ORR_COMPARATOR_AT_MOST] = NC_("reading", "{p} is at most {q}"),
};

typedef struct {
    const OrrScope *scope;
    guint depth;
} Reader;

static char *read_node(const OrrFormula *node, Reader reader);

static const char *translate(const char *clause)
{
    return g_dpgettext2(NULL, "reading", clause);
}

/* Gives a node as it was typed, with a quantifier over an index not written out. "A = q" is plainer
 * as it has been resolved. */
static const OrrFormula *get_written(const OrrFormula *node)
{
    return node->written && node->op != ORR_OP_LOCAL && node->op != ORR_OP_NOT
               ? get_written(node->written)
               : node;
}

static char *dup_sum(const OrrSum *sum)
{
    GString *out = g_string_new(NULL);
    if (sum)
        orr_sum_append(out, sum);
    return g_string_free(out, FALSE);
}

static char *dup_name(const OrrFormula *node)
{
    g_autofree char *index = dup_sum(node->name_index);
    return node->name_index ? g_strdup_printf("%s[%s]", node->name, index) : g_strdup(node->name);
}

/* Within a quantifier over an index, no name has been resolved. This lends the signal of that name,
 * or any of that stem; or NULL. */
static const OrrSignal *find_signal(const OrrFormula *node, const OrrScope *scope)
{
    g_autofree char *stem = g_strconcat(node->name, "[", NULL);
    guint found = node->name_index ? ORR_NOT_FOUND : orr_scope_find_signal(scope, node->name);

    for (guint i = 0; node->name_index && i < orr_scope_get_n_signals(scope); i++)
        if (g_str_has_prefix(orr_scope_get_signal(scope, i)->name, stem))
            found = i;
    return found == ORR_NOT_FOUND ? NULL : orr_scope_get_signal(scope, found);
}

static gboolean names_variable(const OrrFormula *local, const OrrScope *scope)
{
    guint automaton = local->name_index ? orr_scope_find_family(scope, local->name)
                                        : orr_scope_find_automaton(scope, local->name);
    return automaton != ORR_NOT_FOUND &&
           orr_scope_find_own_variable(scope, automaton, local->local_name) != ORR_NOT_FOUND;
}

/* Lends the clause of a node, or of its negation if that has a plain one; or NULL. */
static const char *get_clause(const OrrFormula *node, const OrrScope *scope, gboolean negated)
{
    const char *const *table = negated ? denials : clauses;

    if (node->op == ORR_OP_COMPARE)
        return comparisons[node->comparator ^ negated];
    if (node->op == ORR_OP_LOCAL && names_variable(node, scope))
        return negated ? NC_("reading", "{name}.{local} does not hold")
                       : NC_("reading", "{name}.{local} holds");
    if (node->op == ORR_OP_F && node->sums[0] && !negated)
        return NC_("reading", "now or by step {from} from now, {p}");
    if (node->op == ORR_OP_G && node->sums[0] && !negated)
        return NC_("reading", "now and up to step {from} from now, {p}");
    if (node->op != ORR_OP_SIGNAL)
        return table[node->op];

    const OrrSignal *signal = find_signal(node, scope);
    if (!signal)
        return table[g_str_equal(node->name, "terminal") ? ORR_OP_TERMINAL : ORR_OP_DEFINED];
    if (signal->emitted)
        return table[ORR_OP_SIGNAL];
    return negated ? NC_("reading", "{name} does not come") : NC_("reading", "{name} comes");
}

static gboolean is_literal(const OrrFormula *node)
{
    return orr_formula_is(node->op == ORR_OP_NOT ? get_written(node->operands[0]) : node,
                          ORR_KIND_ATOM);
}

/* Words have no precedence, so whatever could be read in two ways gets brackets. */
static gboolean needs_brackets(const OrrFormula *node, guint index)
{
    const OrrFormula *operand = get_written(node->operands[index]);
    gboolean last = index + 1 == node->n_operands;
    if (is_literal(operand) || !orr_formula_has_value(operand))
        return FALSE;
    if (node->op == ORR_OP_IMPLIES)
        return !last && operand->op == ORR_OP_IMPLIES;
    if (orr_formula_is(node, ORR_KIND_CHAIN | ORR_KIND_UNTIL | ORR_KIND_LINEAR_INFIX))
        return !last || node->op == ORR_OP_R || orr_formula_is(operand, ORR_KIND_LINEAR_INFIX) ||
               orr_formula_is_chain(operand);
    return orr_formula_is(operand, ORR_KIND_LINEAR_INFIX) ||
           (node->op == ORR_OP_NOT && orr_formula_is_chain(operand)) || node->op == ORR_OP_WHERE;
}

static char *read_operand(const OrrFormula *node, guint index, Reader reader)
{
    g_autofree char *clause =
        read_node(node->operands[index], (Reader){reader.scope, reader.depth + 1});
    return needs_brackets(node, index) ? g_strdup_printf("(%s)", clause) : g_steal_pointer(&clause);
}

static char *read_chain(const OrrFormula *node, Reader reader)
{
    char *rest = read_operand(node, node->n_operands - 1, reader);
    for (guint i = node->n_operands - 1; i-- > 0;) {
        g_autofree char *p = read_operand(node, i, reader);
        g_autofree char *q = rest;
        rest = orr_phrase_fill(translate(clauses[node->op]), "p", p, "q", q, NULL);
    }
    return rest;
}

static char *read_with(const char *clause, const OrrFormula *node, Reader reader)
{
    g_autofree char *p = node->n_operands > 0 ? read_operand(node, 0, reader) : NULL;
    g_autofree char *q = node->n_operands > 1 ? read_operand(node, 1, reader) : NULL;
    g_autofree char *name = dup_name(node);
    g_autofree char *from = dup_sum(node->sums[0]);
    g_autofree char *to = dup_sum(node->sums[1]);
    gboolean compares = node->op == ORR_OP_COMPARE;
    return orr_phrase_fill(translate(clause), "p", compares ? from : p, "set", p, "q",
                           compares ? to : q, "name", name, "local", node->local_name, "from", from,
                           "to", to, NULL);
}

static char *read_node(const OrrFormula *node, Reader reader)
{
    node = get_written(node);
    const char *clause = get_clause(node, reader.scope, FALSE);
    if (!clause)
        return orr_phrase_dup_formula(node, ORR_PRINT_PLAIN);
    if (reader.depth > MAX_DEPTH || node->n_operands > (node->op == ORR_OP_IFF ? 2 : MAX_CHAIN)) {
        g_autofree char *text = orr_phrase_dup_formula(node, ORR_PRINT_PLAIN);
        return orr_formula_has_value(node) ? g_strdup_printf(C_("reading", "“%s” holds"), text)
                                           : g_steal_pointer(&text);
    }
    if (orr_formula_is_chain(node))
        return read_chain(node, reader);
    if (node->n_operands == 0)
        return read_with(clause, node, reader);
    const OrrFormula *operand = get_written(node->operands[0]);
    if (node->op == ORR_OP_NOT && get_clause(operand, reader.scope, TRUE))
        return read_with(get_clause(operand, reader.scope, TRUE), operand, reader);
    gboolean endless = !node->sums[0] && !operand->sums[0];
    if (node->op == ORR_OP_G && operand->op == ORR_OP_F && endless)
        return read_with(NC_("reading", "again and again, {p}"), operand, reader);
    if (node->op == ORR_OP_F && operand->op == ORR_OP_G && endless)
        return read_with(NC_("reading", "from some step on, {p}"), operand, reader);
    if ((node->op == ORR_OP_AG || (node->op == ORR_OP_G && endless)) && operand->op == ORR_OP_NOT &&
        !is_literal(operand))
        return read_with(NC_("reading", "it never happens that {p}"),
                         &(OrrFormula){ORR_OP_AG, .n_operands = 1, operand->operands}, reader);
    return read_with(clause, node, reader);
}

/* Whether the clause would not tell which state it speaks of. All the others begin with a word of
 * ours, which may be given a capital, and not with a name. */
static gboolean speaks_of_start(const OrrFormula *node)
{
    return orr_formula_is(node, ORR_KIND_ATOM | ORR_KIND_CONNECTIVE | ORR_KIND_NEXT) ||
           node->op == ORR_OP_AU || node->op == ORR_OP_AW;
}

char *orr_query_dup_paraphrase(const OrrQuery *query, const OrrScope *scope)
{
    const OrrFormula *self = get_written(query->root);
    g_autofree char *clause = read_node(self, (Reader){scope});
    if (query->linear)
        /* Translators: %s is a clause such as "at all times, resp is emitted". */
        return g_strdup_printf(orr_formula_is(self, ORR_KIND_LINEAR | ORR_KIND_OVER_INDEX)
                                   ? _("On every run, %s.")
                                   : _("On every run, from its first step, %s."),
                               clause);
    if (speaks_of_start(self))
        /* Translators: %s is a clause such as "resp is emitted". */
        return g_strdup_printf(!orr_formula_is_temporal(self) ? _("In the initial state, %s.")
                                                              : _("From the initial state, %s."),
                               clause);
    g_autofree char *capitalised = orr_clause_dup_capitalised(clause);
    return g_strconcat(capitalised, ".", NULL);
}

char *orr_clause_dup_capitalised(const char *clause)
{
    GString *out =
        g_string_append_unichar(g_string_new(NULL), g_unichar_totitle(g_utf8_get_char(clause)));
    return g_string_free(g_string_append(out, g_utf8_next_char(clause)), FALSE);
}
