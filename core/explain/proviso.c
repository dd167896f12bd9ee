#include "core/explain/proviso.h"

#include "core/explain/assumptions.h"
#include "core/explain/caveat-private.h"

#include <glib/gi18n.h>

static const char *word_dispute(const OrrInquiry *inquiry, const OrrCaveat *caveat)
{
    if (inquiry->semantics == ORR_SEMANTICS_CTL)
        return inquiry->holds ? _("true, but false under qsctl") : _("false, but true under qsctl");
    if (caveat->premises)
        return inquiry->holds ? _("true only if fair") : _("false only if fair");
    return inquiry->holds ? _("true, but false under ctl") : _("false, but true under ctl");
}

static void find_dispute(OrrProviso *self, const OrrInquiry *inquiry)
{
    self->other = orr_inquiry_find_fairness(inquiry);
    if (inquiry->caveats->len == 0)
        return;

    const OrrCaveat *caveat = inquiry->caveats->pdata[0];
    self->kind = ORR_PROVISO_DISPUTED;
    self->verdict = word_dispute(inquiry, caveat);
    self->gist = g_strdup(caveat->gist ? caveat->gist : self->verdict);
    self->text = g_strdup(caveat->text);
    self->premises = caveat->premises ? g_ptr_array_ref(caveat->premises) : NULL;
}

static void set_vacuous(OrrProviso *self, const char *gist, const char *text)
{
    self->kind = ORR_PROVISO_VACUOUS;
    self->verdict = _("vacuously true");
    self->gist = g_strdup(gist);
    self->text = g_strdup(text);
}

static void find_no_fair_run(OrrProviso *self, const OrrInquiry *inquiry)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();

    if (orr_assumptions_check(inquiry->graph, inquiry->engine, problems) == ORR_VERDICT_FALSE)
        set_vacuous(self, _("no run meets the assumptions"),
                    ((const OrrProblem *)problems->pdata[0])->message);
}

static void find_vacuity(OrrProviso *self, const OrrInquiry *inquiry)
{
    orr_inquiry_find_vacuity(inquiry);

    const OrrCaveat *caveat = orr_caveats_find(inquiry->caveats, ORR_CAVEAT_VACUOUS);
    if (caveat)
        set_vacuous(self, caveat->gist ? caveat->gist : _("vacuously true"), caveat->text);
}

OrrProviso *orr_proviso_new(const OrrSystem *system, const OrrQuery *query, OrrSemantics semantics,
                            gboolean holds, OrrEngineKind engine, OrrBudget *budget)
{
    OrrProviso *self = g_new0(OrrProviso, 1);
    g_autoptr(OrrGraph) graph = orr_graph_new(system, budget);
    g_autoptr(GPtrArray) caveats = orr_caveats_new_empty();
    OrrInquiry inquiry = {graph, query, semantics, engine, ORR_INITIAL_STATE, holds, caveats};

    self->other = ORR_VERDICT_UNKNOWN;
    if (holds && semantics != ORR_SEMANTICS_QSCTL)
        find_no_fair_run(self, &inquiry);
    if (self->kind == ORR_PROVISO_NONE)
        find_dispute(self, &inquiry);
    if (self->kind == ORR_PROVISO_NONE && holds)
        find_vacuity(self, &inquiry);
    self->finished = orr_budget_get_stop(budget) == ORR_STOP_NONE;
    return self;
}

void orr_proviso_free(OrrProviso *self)
{
    g_free(self->gist);
    g_free(self->text);
    g_clear_pointer(&self->premises, g_ptr_array_unref);
    g_free(self);
}
