#include "core/explain/caveat-private.h"

#include "core/explain/assumptions.h"

#include <glib/gi18n.h>

static void free_caveat(gpointer data)
{
    OrrCaveat *self = data;
    g_free(self->text);
    g_free(self->suggestion);
    g_clear_pointer(&self->premises, g_ptr_array_unref);
    g_free(self->gist);
    g_free(self);
}

GPtrArray *orr_caveats_new_empty(void)
{
    return g_ptr_array_new_with_free_func(free_caveat);
}

const OrrCaveat *orr_caveats_find(const GPtrArray *caveats, OrrCaveatKind kind)
{
    for (guint i = 0; i < caveats->len; i++)
        if (((const OrrCaveat *)caveats->pdata[i])->kind == kind)
            return caveats->pdata[i];
    return NULL;
}

OrrCaveat *orr_caveats_add(GPtrArray *caveats, OrrCaveatKind kind, const OrrFormula *node,
                           char *text)
{
    OrrCaveat *caveat = g_new(OrrCaveat, 1);
    *caveat = (OrrCaveat){kind, text, node};
    g_ptr_array_add(caveats, caveat);
    return caveat;
}

GPtrArray *orr_caveats_new_for_shape(const OrrQuery *query)
{
    GPtrArray *caveats = orr_caveats_new_empty();
    orr_caveats_find_shapes(caveats, query);
    return caveats;
}

GPtrArray *orr_caveats_new(OrrGraph *graph, const OrrQuery *query, OrrSemantics semantics,
                           OrrEngineKind engine, OrrStateId origin, gboolean holds)
{
    OrrInquiry inquiry = {
        graph, query, semantics, engine, origin, holds, orr_caveats_new_for_shape(query),
    };
    char *unfair =
        semantics == ORR_SEMANTICS_QSCTL ? NULL : orr_assumptions_dup_note(graph, engine);
    if (unfair)
        orr_caveats_add(inquiry.caveats, ORR_CAVEAT_NO_FAIR_RUN, query->root, unfair);
    orr_inquiry_find_vacuity(&inquiry);
    orr_inquiry_find_fairness(&inquiry);
    if (orr_budget_get_stop(orr_graph_get_budget(graph)) != ORR_STOP_NONE)
        orr_caveats_add(inquiry.caveats, ORR_CAVEAT_UNFINISHED, query->root,
                        g_strdup(_("The search for reasons to doubt this verdict was stopped "
                                   "before its end. The verdict itself stands.")));
    return inquiry.caveats;
}

GPtrArray *orr_caveats_new_for_vacuity(OrrGraph *graph, const OrrQuery *query,
                                       OrrSemantics semantics, OrrEngineKind engine, gboolean holds)
{
    OrrInquiry inquiry = {
        graph, query, semantics, engine, ORR_INITIAL_STATE, holds, orr_caveats_new_empty(),
    };
    orr_inquiry_find_vacuity(&inquiry);
    return inquiry.caveats;
}
