/* Finds out whether a verdict would be the same under the other semantics. */
#include "core/explain/caveat-private.h"

#include "core/explain/phrase.h"
#include "core/explain/premise.h"
#include "core/explain/state-name.h"

#include <glib/gi18n.h>

#define MAX_NAMED_STATES 3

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

static gboolean stands_still(const OrrTrace *lasso, guint automaton)
{
    for (guint step = lasso->loop + 1; step < lasso->n_steps; step++)
        if (orr_trace_get_slots(lasso, step)[automaton] !=
            orr_trace_get_slots(lasso, lasso->loop)[automaton])
            return FALSE;
    return TRUE;
}

/* Tells of a loop by the automata that have left their initial states and are stuck, or else by any
 * that stand still. Gives NULL if all move. */
static char *dup_standstill(const OrrTrace *lasso)
{
    const guint *slots = orr_trace_get_slots(lasso, lasso->loop);
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    guint n_still = 0;

    for (gboolean initial = FALSE; initial <= TRUE && n_still == 0; initial++) {
        for (guint a = 0; a < lasso->system->n_automata; a++) {
            const OrrComponent *automaton = &lasso->system->automata[a];

            if ((slots[a] == automaton->initial) == initial && stands_still(lasso, a) &&
                n_still++ < MAX_NAMED_STATES)
                g_ptr_array_add(names, g_strconcat(automaton->name, ".",
                                                   automaton->locals[slots[a]].name, NULL));
        }
    }

    g_autofree char *list = orr_phrase_dup_list(names, n_still);
    /* Translators: follows "stay for ever in"; %s is a list such as "GATE.closed and TRAIN.far". */
    return n_still > 0 ? g_strdup_printf(_("states with %s"), list) : NULL;
}

/* Names the states of a loop, each once. Codes are the last resort, since the sentence may stand
 * where there is no graph to look them up in. */
static char *dup_loop(const OrrTrace *lasso)
{
    char *standstill = orr_state_names_are_codes(lasso->system) ? dup_standstill(lasso) : NULL;
    if (standstill)
        return standstill;

    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GHashTable) seen =
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);

    for (guint step = lasso->loop; step < lasso->n_steps; step++) {
        const guint *slots = orr_trace_get_slots(lasso, step);
        GBytes *key = g_bytes_new_static(slots, lasso->system->n_slots * sizeof *slots);

        if (g_hash_table_add(seen, key) && names->len < MAX_NAMED_STATES)
            g_ptr_array_add(names, orr_phrase_dup_locals(lasso->system, slots));
    }
    return orr_phrase_dup_list(names, g_hash_table_size(seen));
}

/* Under ctl the verdict is the one without the premise. */
static const char *word_run(const OrrInquiry *self, gboolean fair_holds)
{
    if (self->semantics == ORR_SEMANTICS_CTL)
        return fair_holds ? _("It would hold if {premise}. But the system can stay for ever in "
                              "{states}: ctl counts that run, and qsctl does not.")
                          : _("It would fail if {premise}. But the system can stay for ever in "
                              "{states}: ctl counts that run, and qsctl does not.");
    return fair_holds ? _("It holds only if {premise}. Otherwise the system can stay for ever in "
                          "{states}: ctl counts that run, and qsctl does not.")
                      : _("It fails only if {premise}. Otherwise the system can stay for ever in "
                          "{states}: ctl counts that run, and qsctl does not.");
}

static const char *word_gist(const OrrInquiry *self, gboolean fair_holds)
{
    if (self->semantics == ORR_SEMANTICS_CTL)
        return fair_holds ? _("would hold if {premise}") : _("would fail if {premise}");
    return fair_holds ? _("holds only if {premise}") : _("fails only if {premise}");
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
    OrrCaveat *caveat = orr_caveats_add(
        self->caveats, ORR_CAVEAT_FAIRNESS, self->query->root,
        orr_phrase_fill(word_run(self, fair_holds), "premise", premise, "states", states, NULL));

    caveat->premises = premises;
    if (suffice)
        caveat->gist = orr_phrase_fill(word_gist(self, fair_holds), "premise", premise, NULL);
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
