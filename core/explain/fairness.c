/* Finds out whether a verdict would be the same under the other semantics. */
#include "core/explain/caveat-private.h"

#include "core/check/evidence.h"
#include "core/explain/phrase.h"

#include <glib/gi18n.h>

#define MAX_NAMED_STATES 6

typedef struct {
    gboolean fairness; /* AF, EG and the untils that have them within */
    gboolean ears;     /* AX, EX, and the sets made of one or more arcs */
} Sensitivity;

static Sensitivity get_sensitivity(const OrrQuery *query)
{
    Sensitivity sensitivity = {FALSE};
    for (guint i = 0; i < query->n_nodes; i++) {
        OrrOp op = query->nodes[i]->op;
        if (op == ORR_OP_AF || op == ORR_OP_EG || op == ORR_OP_AU || op == ORR_OP_EW)
            sensitivity.fairness = TRUE;
        if (op == ORR_OP_AX || op == ORR_OP_EX ||
            orr_formula_is(query->nodes[i], ORR_KIND_CHARACTERISTIC_SET))
            sensitivity.ears = TRUE;
    }
    return sensitivity;
}

static const OrrEvidence *find_loop(const OrrEvidence *evidence)
{
    const OrrEvidence *found = evidence->loop >= 0 ? evidence : NULL;
    for (guint i = 0; !found && i < evidence->because->len; i++)
        found = find_loop(evidence->because->pdata[i]);
    return found;
}

/* Names the states of a cycle that decides the verdict under ctl, or gives NULL. */
static char *dup_unfair_cycle(const OrrInquiry *self, OrrChecker *checker)
{
    g_autoptr(OrrEvidence) evidence = orr_evidence_new(checker, self->query->root, self->origin, 0);
    const OrrEvidence *loop = evidence ? find_loop(evidence) : NULL;
    if (!loop)
        return NULL;
    guint length = loop->path->len - loop->loop;
    return orr_phrase_dup_states(self->graph, &g_array_index(loop->path, OrrStateId, loop->loop),
                                 length, length, MAX_NAMED_STATES);
}

static const char *word_fairness(const OrrInquiry *self, gboolean with_ears, gboolean with_cycle)
{
    if (self->semantics == ORR_SEMANTICS_CTL && with_ears)
        return self->holds
                   ? _("It holds only because ctl counts ears, and paths that are not fair. "
                       "Under qsctl it is false.")
                   : _("It fails only because ctl counts ears, and paths that are not fair. "
                       "Under qsctl it is true.");
    if (self->semantics == ORR_SEMANTICS_CTL)
        return self->holds ? _("It holds only because ctl counts paths that are not fair. Under "
                               "qsctl it is false.")
                           : _("It fails only because ctl counts paths that are not fair. Under "
                               "qsctl it is true.");
    if (with_cycle)
        return self->holds ? _("It holds only thanks to fairness. Under ctl it is false, as the "
                               "system may stay for ever in {states}.")
                           : _("It fails only because of fairness. Under ctl it is true, as the "
                               "system may stay for ever in {states}.");
    return self->holds ? _("It holds only thanks to fairness, or to the ears that fair paths leave "
                           "out. Under ctl it is false.")
                       : _("It fails only because of fairness, or of the ears that fair paths "
                           "leave out. Under ctl it is true.");
}

static const char *word_ears(const OrrInquiry *self)
{
    if (self->semantics == ORR_SEMANTICS_CTL)
        return _("The verdict depends on an ear, a step that changes nothing. Under qsctl, which "
                 "leaves such steps out, it is the opposite.");
    return _("The verdict depends on leaving out ears, the steps that change nothing. Under ctl, "
             "which counts them, it is the opposite.");
}

void orr_inquiry_find_fairness(const OrrInquiry *self)
{
    Sensitivity sensitivity = get_sensitivity(self->query);
    if (!sensitivity.fairness && !sensitivity.ears)
        return;
    gboolean fair = self->semantics == ORR_SEMANTICS_QSCTL;
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(OrrChecker) checker = orr_checker_new(
        self->graph, self->query, fair ? ORR_SEMANTICS_CTL : ORR_SEMANTICS_QSCTL, self->engine);
    if (!orr_checker_prepare(checker, problems) ||
        orr_checker_evaluate(checker, self->query->root, self->origin) !=
            (self->holds ? ORR_VERDICT_FALSE : ORR_VERDICT_TRUE))
        return;

    if (!sensitivity.fairness) {
        orr_caveats_add(self->caveats, ORR_CAVEAT_EARS, self->query->root,
                        g_strdup(word_ears(self)));
        return;
    }
    g_autofree char *cycle = fair ? dup_unfair_cycle(self, checker) : NULL;
    orr_caveats_add(self->caveats, ORR_CAVEAT_FAIRNESS, self->query->root,
                    orr_phrase_fill(word_fairness(self, sensitivity.ears, cycle != NULL), "states",
                                    cycle, NULL));
}
