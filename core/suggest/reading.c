#include "core/suggest/reading.h"

static OrrReading reverse(OrrReading reading)
{
    return (reading & ORR_READING_ON ? ORR_READING_OFF : 0) |
           (reading & ORR_READING_OFF ? ORR_READING_ON : 0);
}

static OrrReading get_operand_reading(const OrrFormula *node, guint i, OrrReading reading)
{
    if (node->op == ORR_OP_IFF)
        return reading | reverse(reading);
    if (node->op == ORR_OP_NOT ||
        ((node->op == ORR_OP_IMPLIES || node->op == ORR_OP_FORALL) && i + 1 < node->n_operands))
        return reverse(reading);
    return reading;
}

/* Each node comes after its operands, so going backward hands a reading down to all of them. */
static OrrReading find_reading(const OrrQuery *query, const char *signal)
{
    g_autofree OrrReading *readings = g_new0(OrrReading, query->n_nodes);
    gsize length = strcspn(signal, "[");
    OrrReading found = ORR_READING_NONE;

    readings[query->root->id] = ORR_READING_ON;
    for (guint id = query->n_nodes; id-- > 0;) {
        const OrrFormula *node = query->nodes[id];
        if (node->op == ORR_OP_SIGNAL && strcspn(node->name, "[") == length &&
            strncmp(node->name, signal, length) == 0)
            found |= readings[id];
        if (node->op == ORR_OP_NAMED || node->op == ORR_OP_DEFINED)
            readings[node->inner->id] |= readings[id];
        for (guint i = 0; node->op != ORR_OP_GLOBAL && i < node->n_operands; i++)
            readings[node->operands[i]->id] |= get_operand_reading(node, i, readings[id]);
    }
    return found;
}

OrrReading orr_queries_find_reading(const GPtrArray *queries, const char *signal)
{
    OrrReading found = ORR_READING_NONE;

    for (guint i = 0; i < queries->len; i++)
        found |= find_reading(queries->pdata[i], signal);
    return found;
}
