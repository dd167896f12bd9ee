/* Finds out whether a verdict would be the same under the other semantics. */
#include "core/explain/caveat-private.h"

#include "core/explain/phrase.h"
#include "core/explain/premise.h"

#include <glib/gi18n.h>

#define MAX_NAMED_STATES 3
#define MAX_NAME_CHARS 80

typedef struct {
    gboolean fairness; /* AF, EG and the untils that have them within; with assumptions, all */
    gboolean ears;     /* AX, EX, and the sets made of one or more arcs */
} Sensitivity;

static Sensitivity get_sensitivity(const OrrInquiry *self)
{
    gboolean assumes = orr_graph_get_system(self->graph)->n_assumptions > 0;
    Sensitivity sensitivity = {FALSE};
    for (guint i = 0; i < self->query->n_nodes; i++) {
        const OrrFormula *node = self->query->nodes[i];
        OrrOp op = node->op;
        if (op == ORR_OP_AF || op == ORR_OP_EG || op == ORR_OP_AU || op == ORR_OP_EW ||
            (assumes && orr_formula_is_temporal(node)))
            sensitivity.fairness = TRUE;
        if (op == ORR_OP_AX || op == ORR_OP_EX || orr_formula_is(node, ORR_KIND_CHARACTERISTIC_SET))
            sensitivity.ears = TRUE;
    }
    return sensitivity;
}

/* The sentence may stand where there is no graph to look a state's code up in. */
static char *dup_state(const OrrSystem *system, const guint *slots)
{
    g_autofree char *whole = orr_scope_dup_global_name(system->scope, slots);

    return g_utf8_strlen(whole, -1) <= MAX_NAME_CHARS ? g_steal_pointer(&whole)
                                                      : orr_phrase_dup_locals(system, slots);
}

/* Names the states of a loop, each once. */
static char *dup_loop(const OrrTrace *lasso)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GHashTable) seen =
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);

    for (guint step = lasso->loop; step < lasso->n_steps; step++) {
        const guint *slots = orr_trace_get_slots(lasso, step);
        GBytes *key = g_bytes_new_static(slots, lasso->system->n_slots * sizeof *slots);

        if (g_hash_table_add(seen, key) && names->len < MAX_NAMED_STATES)
            g_ptr_array_add(names, dup_state(lasso->system, slots));
    }
    return orr_phrase_dup_list(names, g_hash_table_size(seen));
}

/* Tells of a run that ctl counts and qsctl does not. fair_holds is the verdict under qsctl. */
static void add_run(const OrrInquiry *self, const OrrTrace *lasso, gboolean fair_holds)
{
    gboolean suffice = FALSE;
    GPtrArray *premises =
        self->origin == ORR_INITIAL_STATE
            ? orr_premises_new_for_verdict(lasso, self->query, fair_holds, self->engine,
                                           orr_graph_get_budget(self->graph), &suffice)
            : orr_premises_new();
    g_autofree char *states = dup_loop(lasso);
    g_autofree char *premise =
        suffice ? orr_premises_dup_words(premises)
                : g_strdup(C_("premise", "no step that keeps being possible is put off for ever"));
    const char *sentences =
        fair_holds ? _("It holds only if {premise}. Otherwise the system can stay for ever in "
                       "{states}: ctl counts that run, and qsctl does not.")
                   : _("It fails only if {premise}. Otherwise the system can stay for ever in "
                       "{states}: ctl counts that run, and qsctl does not.");
    OrrCaveat *caveat =
        orr_caveats_add(self->caveats, ORR_CAVEAT_FAIRNESS, self->query->root,
                        orr_phrase_fill(sentences, "premise", premise, "states", states, NULL));

    caveat->premises = premises;
    if (suffice)
        caveat->gist = orr_phrase_fill(fair_holds ? _("holds only if {premise}")
                                                  : _("fails only if {premise}"),
                                       "premise", premise, NULL);
}

static const char *word_runs(const OrrInquiry *self, gboolean fair_holds)
{
    if (orr_graph_get_system(self->graph)->n_assumptions > 0)
        return fair_holds ? _("It depends on which runs count. It is true under qsctl, which "
                              "ignores the assumptions, and false under ctl, which heeds them.")
                          : _("It depends on which runs count. It is false under qsctl, which "
                              "ignores the assumptions, and true under ctl, which heeds them.");
    return fair_holds ? _("It depends on which runs count. It is true under qsctl, which leaves "
                          "out ears and unfair runs, and false under ctl, which counts them.")
                      : _("It depends on which runs count. It is false under qsctl, which leaves "
                          "out ears and unfair runs, and true under ctl, which counts them.");
}

static const char *word_ears(const OrrInquiry *self)
{
    if (self->semantics == ORR_SEMANTICS_CTL)
        return _("The verdict depends on an ear, a step that changes nothing. Under qsctl, which "
                 "leaves such steps out, it is the opposite.");
    return _("The verdict depends on leaving out ears, the steps that change nothing. Under ctl, "
             "which counts them, it is the opposite.");
}

/* The checker is NULL after a stop. */
static void describe(const OrrInquiry *self, OrrChecker *under_ctl, gboolean fair_holds)
{
    g_autoptr(OrrTrace) lasso = under_ctl ? orr_checker_dup_lasso(under_ctl, self->origin) : NULL;

    if (lasso)
        add_run(self, lasso, fair_holds);
    else
        orr_caveats_add(self->caveats, ORR_CAVEAT_FAIRNESS, self->query->root,
                        g_strdup(word_runs(self, fair_holds)));
}

/* Returns NULL on a stop. */
static OrrChecker *checker_new(const OrrInquiry *self, OrrSemantics semantics)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(OrrChecker) checker =
        orr_checker_new(self->graph, self->query, semantics, self->engine);

    return orr_budget_poll(orr_graph_get_budget(self->graph)) &&
                   orr_checker_prepare(checker, problems)
               ? g_steal_pointer(&checker)
               : NULL;
}

OrrVerdict orr_inquiry_find_fairness(const OrrInquiry *self)
{
    OrrVerdict own = self->holds ? ORR_VERDICT_TRUE : ORR_VERDICT_FALSE;
    Sensitivity sensitivity = get_sensitivity(self);
    if (self->query->linear || (!sensitivity.fairness && !sensitivity.ears))
        return own;

    gboolean fair = self->semantics == ORR_SEMANTICS_QSCTL;
    g_autoptr(OrrChecker) checker =
        checker_new(self, fair ? ORR_SEMANTICS_CTL : ORR_SEMANTICS_QSCTL);
    OrrVerdict other = checker ? orr_checker_evaluate(checker, self->query->root, self->origin)
                               : ORR_VERDICT_UNKNOWN;
    if (other == own || other == ORR_VERDICT_UNKNOWN)
        return other;

    if (!sensitivity.fairness) {
        orr_caveats_add(self->caveats, ORR_CAVEAT_EARS, self->query->root,
                        g_strdup(word_ears(self)));
        return other;
    }
    if (!fair) {
        orr_checker_free(checker);
        checker = checker_new(self, ORR_SEMANTICS_CTL);
    }
    describe(self, checker, fair == self->holds);
    return other;
}
