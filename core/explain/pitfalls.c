/* Shapes of formula that beginners write when they mean something else. */
#include "core/explain/caveat-private.h"

#include "core/explain/phrase.h"

#include <glib/gi18n.h>

#define MAX_SHAPES 5

static void add(GPtrArray *caveats, const OrrFormula *node, const OrrFormula *part,
                const OrrFormula *meant, const char *sentences)
{
    g_autofree char *grouped = orr_phrase_dup_formula(node, ORR_PRINT_GROUPED);
    g_autofree char *p = orr_phrase_dup_formula(part, ORR_PRINT_PLAIN);
    g_autofree char *brief = orr_phrase_dup_formula(meant, ORR_PRINT_PLAIN);
    char *text = orr_phrase_fill(sentences, "grouped", grouped, "p", p, "meant", brief, "name",
                                 node->name, NULL);
    orr_caveats_add(caveats, ORR_CAVEAT_SHAPE, node, text)->suggestion =
        orr_formula_print(meant, ORR_PRINT_PLAIN);
}

static gboolean is_prefix(const OrrFormula *node)
{
    return orr_formula_is(node, ORR_KIND_PREFIX);
}

/* Whether a part of the formula speaks of the very state in which the formula is asked. */
static gboolean speaks_of_present(const OrrFormula *node)
{
    if (orr_formula_is(node, ORR_KIND_ATOM))
        return !node->anchored;
    for (guint i = 0; orr_formula_is(node, ORR_KIND_CONNECTIVE) && i < node->n_operands; i++)
        if (speaks_of_present(node->operands[i]))
            return TRUE;
    return FALSE;
}

/* "EF (p => q)" */
static void find_possible_implication(GPtrArray *caveats, const OrrFormula *node)
{
    if (node->op != ORR_OP_EF && node->op != ORR_OP_EXISTS)
        return;
    const OrrFormula *implication = node->operands[node->n_operands - 1];
    gboolean anchored = node->op == ORR_OP_EXISTS && implication->op == ORR_OP_AT;
    if (anchored)
        implication = implication->operands[1];
    if (implication->op != ORR_OP_IMPLIES)
        return;

    OrrFormula both = *implication, at = *node->operands[node->n_operands - 1], meant = *node;
    both.op = ORR_OP_AND;
    OrrFormula *at_operands[] = {at.operands[0], &both};
    at.operands = at_operands;
    OrrFormula *operands[] = {node->operands[0], anchored ? &at : &both};
    meant.operands = operands + 2 - node->n_operands;
    add(caveats, node, implication->operands[0], &meant,
        node->op == ORR_OP_EF
            ? _("“{grouped}” has an implication directly under EF, so any state where “{p}” is "
                "false makes it true. Did you mean “{meant}”?")
            : _("“{grouped}” has an implication directly under “exists”, so any state where “{p}” "
                "is false makes it true. Did you mean “{meant}”?"));
}

/* "forall s in S; p" */
static void find_idle_variable(GPtrArray *caveats, const OrrFormula *node)
{
    if (node->op != ORR_OP_FORALL && node->op != ORR_OP_EXISTS)
        return;
    OrrFormula *body = node->operands[1];
    if (body->anchored || (body->n_free > 0 && body->free[body->n_free - 1] == node->index))
        return;
    OrrFormula variable = {ORR_OP_VARIABLE, .name = node->name};
    OrrFormula at = {ORR_OP_AT, .n_operands = 2, (OrrFormula *[]){&variable, body}};
    OrrFormula meant = *node;
    meant.operands = (OrrFormula *[]){node->operands[0], &at};
    add(caveats, node, body, &meant,
        _("“{grouped}” never uses its variable {name}, so “{p}” is not asked in the states of the "
          "set. Did you mean “{meant}”?"));
}

/* "AG p => q", where the user put no brackets round "AG p". */
static void find_short_reach(GPtrArray *caveats, const OrrFormula *node)
{
    const OrrFormula *first = node->operands[0];
    const OrrFormula *last = node->operands[node->n_operands - 1];
    if (node->written || !is_prefix(first) || first->span.start != node->span.start)
        return;
    if (node->op == ORR_OP_IMPLIES ? last->op == first->op : !speaks_of_present(last))
        return;

    OrrFormula chain = *node, meant = *first;
    g_autofree OrrFormula **operands =
        g_memdup2(node->operands, node->n_operands * sizeof *node->operands);
    operands[0] = first->operands[0];
    chain.operands = operands;
    meant.operands = (OrrFormula *[]){&chain};
    add(caveats, node, first->operands[0], &meant,
        _("This is read as “{grouped}”: the temporal operator reaches only over “{p}”. Did you "
          "mean “{meant}”?"));
}

/* "p => AF q", with no AG before it. */
static void find_initial_only(GPtrArray *caveats, const OrrFormula *node)
{
    if (node->op != ORR_OP_IMPLIES || !speaks_of_present(node->operands[0]))
        return;
    OrrFormula meant = {ORR_OP_AG, .n_operands = 1, (OrrFormula *[]){(OrrFormula *)node}};
    add(caveats, node, node->operands[0], &meant,
        _("“{grouped}” asks about “{p}” in the initial state alone. For every state, write "
          "“{meant}”."));
}

/* "p U q * r", which "A(p U q * r)" would group otherwise. */
static void find_tight_until(GPtrArray *caveats, const OrrFormula *node)
{
    for (guint i = 0; (node->op == ORR_OP_AND || node->op == ORR_OP_OR) && !node->written &&
                      i < node->n_operands;
         i++) {
        const OrrFormula *until = node->operands[i];
        if (!orr_formula_is(until, ORR_KIND_LINEAR_INFIX) || until->bracketed)
            continue;
        g_autofree char *grouped = orr_phrase_dup_formula(node, ORR_PRINT_GROUPED);
        orr_caveats_add(caveats, ORR_CAVEAT_SHAPE, node,
                        orr_phrase_fill(_("This is read as “{grouped}”: in LTL, U, W and R bind "
                                          "more tightly than “and” and “or”."),
                                        "grouped", grouped, NULL));
        return;
    }
}

/* Under a temporal operator, "EF p => q" is common and means what it says. */
static void find(GPtrArray *caveats, const OrrFormula *node, gboolean under_temporal)
{
    find_possible_implication(caveats, node);
    find_idle_variable(caveats, node);
    find_tight_until(caveats, node);
    if (!under_temporal && orr_formula_is_chain(node))
        find_short_reach(caveats, node);
    under_temporal = under_temporal || orr_formula_is_temporal(node) || node->op == ORR_OP_WHERE;
    for (guint i = 0; i < node->n_operands && caveats->len < MAX_SHAPES; i++)
        find(caveats, node->operands[i], under_temporal);
}

void orr_caveats_find_shapes(GPtrArray *caveats, const OrrQuery *query)
{
    if (!query->linear)
        find_initial_only(caveats, query->root);
    find(caveats, query->root, FALSE);
}
