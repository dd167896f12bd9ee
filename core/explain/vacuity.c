/* Finds the parts of a formula that have their value for an empty reason.
 *
 * A part is asked only in some states, and under some bindings. Those are described by a context:
 * the start of a formula, such as "EF (p * (EX (", which is true with a condition and closing
 * brackets after it if the condition holds in one of them. The engines do the rest. */
#include "core/explain/caveat-private.h"

#include "core/explain/phrase.h"

#include <glib/gi18n.h>

/* Each probe may cost as much as the verdict did. */
#define MAX_PROBES 64

/* The values of a part that work towards the verdict. */
typedef enum {
    HELPS_IF_FALSE = 1 << 0,
    HELPS_IF_TRUE = 1 << 1,
} Helps;

typedef struct {
    const OrrInquiry *inquiry;
    GString *context;
    guint n_open; /* brackets in the context */
    guint n_probes;
} Prober;

static void visit(Prober *self, const OrrFormula *node, Helps helps);

static OrrVerdict evaluate(Prober *self, const char *text, OrrStateId state)
{
    const OrrInquiry *inquiry = self->inquiry;
    if (self->n_probes++ >= MAX_PROBES)
        return ORR_VERDICT_UNKNOWN;
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(OrrQuery) query = orr_query_new_within(orr_graph_get_system(inquiry->graph)->scope,
                                                     text, inquiry->semantics, NULL, problems);
    if (!query)
        return ORR_VERDICT_UNKNOWN;
    g_autoptr(OrrChecker) checker =
        orr_checker_new(inquiry->graph, query, inquiry->semantics, inquiry->engine);
    if (!orr_checker_prepare(checker, problems))
        return ORR_VERDICT_UNKNOWN;
    return orr_checker_evaluate(checker, query->root, state);
}

/* Whether the condition holds anywhere in the context. */
static OrrVerdict probe(Prober *self, const OrrFormula *condition)
{
    g_autofree char *printed = orr_formula_print(condition, ORR_PRINT_PLAIN);
    g_autofree char *closers = g_strnfill(self->n_open, ')');
    g_autofree char *text = g_strconcat(self->context->str, printed, closers, NULL);
    return evaluate(self, text, self->inquiry->origin);
}

/* The node with a constant for its last operand. */
static OrrVerdict probe_variant(Prober *self, const OrrFormula *node, OrrOp op, OrrOp constant)
{
    OrrFormula variant = *node, last = {constant};
    OrrFormula *operands[] = {node->operands[0], &last};
    variant.op = op;
    variant.operands = operands + 2 - node->n_operands;
    return probe(self, &variant);
}

static void add(Prober *self, OrrCaveatKind kind, const OrrFormula *node, const OrrFormula *part,
                const char *sentence)
{
    g_autofree char *formula = orr_phrase_dup_formula(node, ORR_PRINT_PLAIN);
    g_autofree char *p = orr_phrase_dup_formula(part, ORR_PRINT_PLAIN);
    OrrCaveat *caveat = orr_caveats_add(
        self->inquiry->caveats, kind, node,
        orr_phrase_fill(sentence, "formula", formula, "p", p, "name", node->name, NULL));
    if (node->op == ORR_OP_IMPLIES)
        caveat->gist = orr_phrase_fill(_("vacuous: “{p}” never holds there"), "p", p, NULL);
}

/* Takes the text, which must leave one bracket open. */
static void visit_within(Prober *self, char *text, const OrrFormula *node, Helps helps)
{
    gsize length = self->context->len;
    g_string_append(self->context, text);
    g_free(text);
    self->n_open++;
    visit(self, node, helps);
    self->n_open--;
    g_string_truncate(self->context, length);
}

static Helps negate(Helps helps)
{
    return (helps & HELPS_IF_TRUE ? HELPS_IF_FALSE : 0) |
           (helps & HELPS_IF_FALSE ? HELPS_IF_TRUE : 0);
}

static const char *word_antecedent(Prober *self, const OrrFormula *antecedent, gboolean closed)
{
    g_autofree char *printed = orr_formula_print(antecedent, ORR_PRINT_PLAIN);
    g_autofree char *anywhere = g_strdup_printf("EF (%s)", printed);
    gboolean sees_all = self->inquiry->semantics == ORR_SEMANTICS_QSCTL ||
                        orr_graph_get_system(self->inquiry->graph)->n_assumptions == 0;
    if (closed && sees_all && evaluate(self, anywhere, ORR_INITIAL_STATE) == ORR_VERDICT_FALSE)
        return _("“{formula}” holds vacuously: its antecedent “{p}” is never true, in any "
                 "reachable state.");
    return _("“{formula}” holds vacuously: its antecedent “{p}” is never true where it is asked.");
}

static void visit_implication(Prober *self, const OrrFormula *node, Helps helps)
{
    guint n = node->n_operands - 1;
    OrrFormula all = {ORR_OP_AND, .n_operands = n, node->operands};
    const OrrFormula *antecedent = n == 1 ? node->operands[0] : &all;
    if ((helps & HELPS_IF_TRUE) && probe(self, antecedent) == ORR_VERDICT_FALSE) {
        gboolean closed = (n == 1 ? antecedent : node)->n_free == 0;
        add(self, ORR_CAVEAT_VACUOUS, node, antecedent, word_antecedent(self, antecedent, closed));
        return;
    }
    for (guint i = 0; i < n; i++)
        visit(self, node->operands[i], negate(helps));
    g_autofree char *printed = orr_formula_print(antecedent, ORR_PRINT_PLAIN);
    visit_within(self, g_strdup_printf("(%s) * (", printed), node->operands[n], helps);
}

static char *dup_written_name(const OrrFormula *node)
{
    GString *out = g_string_new(NULL);
    if (node->indexed)
        orr_name_append_indexed(out, node->name, ORR_TOKEN_AUTOMATON, ORR_SYNTAX_FORMULA);
    else
        orr_name_append_quoted(out, node->name);
    return g_string_free(out, FALSE);
}

static void visit_quantifier(Prober *self, const OrrFormula *node, Helps helps)
{
    gboolean all = node->op == ORR_OP_FORALL;
    if (probe_variant(self, node, ORR_OP_EXISTS, ORR_OP_TRUE) == ORR_VERDICT_FALSE) {
        if (helps & (all ? HELPS_IF_TRUE : HELPS_IF_FALSE))
            add(self, ORR_CAVEAT_VACUOUS, node, node->operands[0],
                all ? _("“{formula}” holds vacuously: the set {p} is empty.")
                    : _("“{formula}” is false whatever its body says: the set {p} is empty."));
        return;
    }
    g_autofree char *name = dup_written_name(node);
    g_autofree char *set = orr_formula_print(node->operands[0], ORR_PRINT_PLAIN);
    visit_within(self, g_strdup_printf("exists %s in %s; (", name, set), node->operands[1], helps);
}

static void visit_move(Prober *self, const OrrFormula *node, Helps helps)
{
    gboolean all = node->op == ORR_OP_AX_IN;
    gboolean matters = helps & (all ? HELPS_IF_TRUE : HELPS_IF_FALSE);
    if (probe_variant(self, node, ORR_OP_EX_IN, ORR_OP_TRUE) == ORR_VERDICT_FALSE) {
        if (matters)
            add(self, ORR_CAVEAT_VACUOUS, node, node,
                all ? _("“{formula}” holds vacuously: {name} never moves again from where it is "
                        "asked.")
                    : _("“{formula}” is false whatever its operand says: {name} never moves again "
                        "from where it is asked."));
        return;
    }
    if (matters && all && probe_variant(self, node, ORR_OP_AX_IN, ORR_OP_FALSE) == ORR_VERDICT_TRUE)
        add(self, ORR_CAVEAT_STUCK, node, node,
            _("In some of the states where “{formula}” is asked, {name} can never move again. "
              "There it is true for that reason alone."));
    g_autofree char *name = dup_written_name(node);
    visit_within(self, g_strdup_printf("EX[%s] (", name), node->operands[0], helps);
}

static void visit_temporal(Prober *self, const OrrFormula *node, Helps helps)
{
    const char *reach = node->op == ORR_OP_AX || node->op == ORR_OP_EX ? "EX (" : "EF (";
    for (guint i = 0; i < node->n_operands; i++)
        visit_within(self, g_strdup(reach), node->operands[i], helps);
}

static void visit(Prober *self, const OrrFormula *node, Helps helps)
{
    if (self->n_probes >= MAX_PROBES)
        return;
    if (node->op == ORR_OP_IMPLIES) {
        visit_implication(self, node, helps);
    } else if (orr_formula_is_quantifier(node)) {
        visit_quantifier(self, node, helps);
    } else if (node->op == ORR_OP_AX_IN || node->op == ORR_OP_EX_IN) {
        visit_move(self, node, helps);
    } else if (orr_formula_is_temporal(node)) {
        visit_temporal(self, node, helps);
    } else if (node->op == ORR_OP_AT) {
        g_autofree char *state = orr_formula_print(node->operands[0], ORR_PRINT_PLAIN);
        visit_within(self, g_strdup_printf("%s: (", state), node->operands[1], helps);
    } else {
        if (node->op == ORR_OP_NOT)
            helps = negate(helps);
        else if (node->op == ORR_OP_IFF)
            helps = HELPS_IF_TRUE | HELPS_IF_FALSE;
        for (guint i = 0; i < node->n_operands; i++)
            visit(self, node->operands[i], helps);
    }
}

/* Looks at each "G (p => q)" that a true LTL formula asks for outright. */
static void visit_runs(Prober *self, const OrrFormula *node)
{
    for (guint i = 0; node->op == ORR_OP_AND && i < node->n_operands; i++)
        visit_runs(self, node->operands[i]);
    if (node->op != ORR_OP_G || node->operands[0]->op != ORR_OP_IMPLIES)
        return;

    const OrrFormula *antecedent = node->operands[0]->operands[0];
    g_autofree char *printed = orr_formula_print(antecedent, ORR_PRINT_PLAIN);
    g_autofree char *never = g_strdup_printf("G !(%s)", printed);
    if (evaluate(self, never, self->inquiry->origin) == ORR_VERDICT_TRUE)
        add(self, ORR_CAVEAT_VACUOUS, node->operands[0], antecedent,
            _("“{formula}” holds vacuously: its antecedent “{p}” is never true where it is "
              "asked."));
}

void orr_inquiry_find_vacuity(const OrrInquiry *self)
{
    g_autoptr(GString) context = g_string_new(NULL);
    Prober prober = {self, context};
    if (!self->query->linear)
        visit(&prober, self->query->root, self->holds ? HELPS_IF_TRUE : HELPS_IF_FALSE);
    else if (self->holds)
        visit_runs(&prober, self->query->root);
}
