#include "core/suggest/polarity.h"

static OrrPolarity reverse(OrrPolarity polarity)
{
    return (polarity & ORR_POLARITY_ON ? ORR_POLARITY_OFF : 0) |
           (polarity & ORR_POLARITY_OFF ? ORR_POLARITY_ON : 0);
}

static OrrPolarity get_operand_polarity(const OrrFormula *node, guint i, OrrPolarity polarity)
{
    if (node->op == ORR_OP_IFF)
        return polarity | reverse(polarity);
    if (node->op == ORR_OP_NOT ||
        ((node->op == ORR_OP_IMPLIES || node->op == ORR_OP_FORALL) && i + 1 < node->n_operands))
        return reverse(polarity);
    return polarity;
}

/* Each node comes after its operands, so going backward hands a polarity down to all of them. */
static OrrPolarity find_polarity(const OrrQuery *query, const char *signal)
{
    g_autofree OrrPolarity *polarities = g_new0(OrrPolarity, query->n_nodes);
    gsize length = strcspn(signal, "[");
    OrrPolarity found = ORR_POLARITY_NONE;

    polarities[query->root->id] = ORR_POLARITY_ON;
    for (guint id = query->n_nodes; id-- > 0;) {
        const OrrFormula *node = query->nodes[id];
        if (node->op == ORR_OP_SIGNAL && strcspn(node->name, "[") == length &&
            strncmp(node->name, signal, length) == 0)
            found |= polarities[id];
        if (node->op == ORR_OP_NAMED || node->op == ORR_OP_DEFINED)
            polarities[node->inner->id] |= polarities[id];
        for (guint i = 0; node->op != ORR_OP_GLOBAL && i < node->n_operands; i++)
            polarities[node->operands[i]->id] |= get_operand_polarity(node, i, polarities[id]);
    }
    return found;
}

OrrPolarity orr_queries_find_polarity(const GPtrArray *queries, const char *signal)
{
    OrrPolarity found = ORR_POLARITY_NONE;

    for (guint i = 0; i < queries->len; i++)
        found |= find_polarity(queries->pdata[i], signal);
    return found;
}
