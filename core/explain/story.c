#include "core/explain/story.h"

#include "core/base/text.h"
#include "core/explain/account/columns.h"
#include "core/explain/claim.h"
#include "core/explain/formula-text.h"
#include "core/explain/step-text.h"

#include <glib/gi18n.h>

/* So many steps are told from each end of a path. */
#define MAX_STEPS_AT_END 50
#define MAX_NAMED_STATES 100
#define MAX_TOLD_PARTS 8

typedef struct {
    OrrGraph *graph;
    OrrSemantics semantics;
    OrrPrintFlags flags;
    const OrrAccount *account;
    gboolean brief;
    GArray *columns; /* of the account, if it is told briefly */
    GPtrArray *sentences;
} Teller;

/* The node being told. */
typedef struct {
    const OrrEvidence *evidence;
    guint depth;
    guint n_steps; /* that the nodes above have taken to get here, if they lead here unbroken */
} Place;

static void free_sentence(gpointer data)
{
    OrrSentence *self = data;
    g_free(self->text);
    g_free(self);
}

static OrrStateId get_first(const GArray *path)
{
    return g_array_index(path, OrrStateId, 0);
}

/* The step of the trace that lies so far along a node's path. */
static guint find_step(const Teller *self, Place place, guint distance)
{
    return self->account
               ? orr_account_find_later(
                     self->account, orr_account_find_start(self->account, place.evidence), distance)
               : ORR_NOT_FOUND;
}

/* Takes the text. */
static OrrSentence *say(Teller *self, Place place, OrrSentenceKind kind, OrrStateId state,
                        char *text)
{
    OrrSentence *sentence = g_new(OrrSentence, 1);
    guint depth = place.depth + (kind != ORR_SENTENCE_CLAIM);
    *sentence = (OrrSentence){kind, text, depth, place.evidence, state, ORR_NO_STATE};
    sentence->step =
        state == get_first(place.evidence->path) ? find_step(self, place, 0) : ORR_NOT_FOUND;
    g_ptr_array_add(self->sentences, sentence);
    return sentence;
}

static void remark(Teller *self, Place place, char *text)
{
    say(self, place, ORR_SENTENCE_REMARK, get_first(place.evidence->path), text);
}

static void tell_step(Teller *self, Place place, OrrStateId from, OrrStateId to, guint number)
{
    guint step = find_step(self, place, number);
    g_autofree char *name = orr_phrase_dup_state(self->graph, to);
    g_autofree char *moves =
        step == ORR_NOT_FOUND
            ? orr_graph_dup_moves(self->graph, from, to, self->flags)
            : orr_account_dup_moves(self->account, find_step(self, place, number - 1), self->brief,
                                    self->flags);
    /* Translators: the first %s is a global state, and the second is whole sentences. */
    char *text = g_strdup_printf(_("Step %u leads to %s. %s"), place.n_steps + number, name, moves);
    OrrSentence *sentence = say(self, place, ORR_SENTENCE_STEP, to, text);
    sentence->from = from;
    sentence->step = step;
}

/* How many steps the trace's table folds into one from a step on, or 1. */
static guint count_folded(const Teller *self, guint step)
{
    for (guint i = 0; self->columns && i < self->columns->len; i++) {
        OrrColumn column = g_array_index(self->columns, OrrColumn, i);
        if (orr_column_has(column, step))
            return column.last - step + 1;
    }
    return 1;
}

static void tell_wait(Teller *self, Place place, OrrStateId last, guint number, guint n_steps)
{
    guint first = place.n_steps + number;
    /* Translators: the numbers of the first and the last of the steps. */
    char *text =
        g_strdup_printf(_("Steps %u to %u only pass the time."), first, first + n_steps - 1);
    say(self, place, ORR_SENTENCE_REMARK, last, text)->step =
        find_step(self, place, number + n_steps - 1);
}

static void tell_path(Teller *self, Place place, const GArray *path, guint n_before)
{
    const OrrStateId *states = (const OrrStateId *)path->data;
    for (guint i = 1; i < path->len; i++) {
        guint n_folded = count_folded(self, find_step(self, place, n_before + i));
        n_folded = MIN(n_folded, path->len - i);
        if (n_folded > 1 && self->account && self->account->trace->n_steps <= ORR_MAX_COLUMNS) {
            tell_wait(self, place, states[i + n_folded - 1], n_before + i, n_folded);
            i += n_folded - 1;
            continue;
        }
        if (i > MAX_STEPS_AT_END && path->len - i > MAX_STEPS_AT_END + 1) {
            guint n_left_out = path->len - i - MAX_STEPS_AT_END;
            remark(self, place,
                   g_strdup_printf(ngettext("%u step is left out here.",
                                            "%u steps are left out here.", n_left_out),
                                   n_left_out));
            i += n_left_out;
        }
        tell_step(self, place, states[i - 1], states[i], n_before + i);
    }
}

/* Says what keeps each automaton where it is, in a terminal state. */
static void tell_waits(Teller *self, Place place, OrrStateId state)
{
    g_autoptr(GPtrArray) waits = orr_graph_dup_waits(self->graph, state, self->flags);
    const OrrSystem *system = orr_graph_get_system(self->graph);
    guint n_told = waits->len == system->n_automata ? waits->len : waits->len - 1;
    gboolean traced = find_step(self, place, 0) != ORR_NOT_FOUND;
    for (guint i = 0; i < waits->len; i++) {
        if (traced && self->brief && i < n_told && !orr_account_automaton_matters(self->account, i))
            continue;
        OrrSentence *sentence =
            say(self, place, ORR_SENTENCE_REMARK, state, g_steal_pointer(&waits->pdata[i]));
        sentence->waiter = i < n_told ? &system->automata[i] : NULL;
        sentence->step = traced ? self->account->trace->n_steps - 1 : ORR_NOT_FOUND;
    }
}

static void tell_trap(Teller *self, Place place, const OrrStateId *states, guint n_states,
                      double count, const char *sentence)
{
    const OrrFormula *node = place.evidence->formula;
    g_autofree char *operand =
        node->n_operands == 0
            ? NULL
            : orr_phrase_dup_formula(
                  node->operands[place.evidence->holds ? 0 : node->n_operands - 1], self->flags);
    g_autofree char *list =
        orr_phrase_dup_states(self->graph, states, n_states, count,
                              self->brief ? ORR_MAX_NAMED_STATES : MAX_NAMED_STATES);
    gboolean traced = find_step(self, place, 0) != ORR_NOT_FOUND;
    say(self, place, ORR_SENTENCE_TRAP, n_states > 0 ? states[0] : get_first(place.evidence->path),
        orr_phrase_fill(sentence, "states", list, "p", operand, NULL))
        ->step = traced ? (guint)self->account->trace->loop : ORR_NOT_FOUND;
}

static void tell_meetings(Teller *self, Place place)
{
    const OrrEvidence *evidence = place.evidence;
    const OrrSystem *system = orr_graph_get_system(self->graph);
    guint n_told =
        system->n_assumptions <= MAX_TOLD_PARTS + 1 ? system->n_assumptions : MAX_TOLD_PARTS;
    guint n_more = system->n_assumptions - n_told;

    for (guint i = 0; i < n_told; i++) {
        guint index = orr_evidence_find_meeting(evidence, self->graph, &system->assumptions[i]);
        g_autofree char *condition =
            orr_phrase_dup_formula(system->assumptions[i].formula, self->flags);
        say(self, place, ORR_SENTENCE_REMARK, g_array_index(evidence->path, OrrStateId, index),
            g_strdup_printf(_("The loop meets the assumption “%1$s” on leaving step %2$u."),
                            condition, place.n_steps + index))
            ->step = find_step(self, place, index);
    }
    if (n_more > 0)
        remark(self, place,
               g_strdup_printf(ngettext("It meets %u more assumption.",
                                        "It meets %u more assumptions.", n_more),
                               n_more));
}

/* A fair loop may pass a state more than once. */
static GArray *dup_distinct(const OrrStateId *states, guint n_states)
{
    GArray *distinct = g_array_new(FALSE, FALSE, sizeof(OrrStateId));
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);

    for (guint i = 0; i < n_states; i++)
        if (g_hash_table_add(seen, GUINT_TO_POINTER(states[i])))
            g_array_append_val(distinct, states[i]);
    return distinct;
}

static void tell_loop(Teller *self, Place place)
{
    const OrrEvidence *evidence = place.evidence;
    const OrrStateId *cycle = &g_array_index(evidence->path, OrrStateId, evidence->loop);
    guint length = evidence->path->len - evidence->loop;
    tell_step(self, place, cycle[length - 1], cycle[0], evidence->path->len);
    g_autoptr(GArray) states = dup_distinct(cycle, length);
    tell_trap(self, place, (const OrrStateId *)states->data, states->len, states->len,
              states->len == 1 ? _("The system can stay in {states} for ever.")
                               : _("The system can circle in {states} for ever."));
    if (evidence->picks->len > 0)
        tell_meetings(self, place);
}

static void tell_ending(Teller *self, Place place)
{
    const OrrEvidence *evidence = place.evidence;
    const OrrStates *ending = evidence->ending;
    const char *sentence;
    if (ending->count == 1)
        sentence = evidence->holds
                       ? _("The system then stays for ever in {states}, where “{p}” is true.")
                       : _("The system then stays for ever in {states}, where “{p}” never comes.");
    else
        sentence = evidence->holds ? _("The system then circles for ever in {states}: an ending "
                                       "subgraph, where “{p}” is always true.")
                                   : _("The system then circles for ever in {states}: an ending "
                                       "subgraph, where “{p}” never comes.");
    tell_path(self, place, evidence->approach, evidence->path->len - 1);
    tell_trap(self, place, (const OrrStateId *)ending->states->data, ending->states->len,
              ending->count, sentence);
    if (ending->count == 1 && ending->states->len == 1 && !evidence->holds)
        tell_waits(self, place, get_first(ending->states));
}

static void tell_coverage(Teller *self, Place place)
{
    const OrrEvidence *evidence = place.evidence;
    g_autofree char *count = orr_text_dup_count(evidence->covered);
    gulong n = orr_phrase_plural(evidence->covered);
    if (evidence->finding == ORR_FINDING_SAT_ANY_PATH)
        remark(self, place, g_strdup(_("ABC found this path, and there may be a shorter one.")));
    else if (evidence->finding == ORR_FINDING_SAT && evidence->reason == ORR_REASON_EXHAUSTED)
        remark(self, place,
               g_strdup(_("ABC proved this for all reachable states, without listing them.")));
    else if (evidence->reason == ORR_REASON_ALL_BINDINGS && evidence->covered > 0)
        remark(
            self, place,
            g_strdup_printf(ngettext("The set has %s state.", "The set has %s states.", n), count));
    else if (evidence->reason == ORR_REASON_EXHAUSTED && evidence->covered > 1)
        remark(self, place,
               g_strdup_printf(
                   ngettext("The search covered %s state.", "The search covered %s states.", n),
                   count));
}

static void tell_binding(Teller *self, Place place, const OrrEvidence *body)
{
    const OrrFormula *quantifier = place.evidence->formula;
    for (guint i = 0; i < body->bindings->len; i++) {
        const OrrBinding *binding = &g_array_index(body->bindings, OrrBinding, i);
        if (binding->variable != quantifier->index)
            continue;
        g_autofree char *name = orr_phrase_dup_state(self->graph, binding->state);
        /* Translators: a variable, and a global state. */
        char *text = g_strdup_printf(_("As an example, let %s be %s."), quantifier->name, name);
        say(self, place, ORR_SENTENCE_REMARK, binding->state, text);
    }
}

static void tell_examples(Teller *self, Place place)
{
    const GPtrArray *because = place.evidence->because;
    OrrStateId first = get_first(((const OrrEvidence *)because->pdata[0])->path);
    OrrStateId last = get_first(((const OrrEvidence *)because->pdata[because->len - 1])->path);
    g_autofree char *name = orr_phrase_dup_state(self->graph, first);
    if (first != last)
        remark(self, place, g_strdup(_("Some of them serve as examples.")));
    else
        /* Translators: %s is a global state. */
        say(self, place, ORR_SENTENCE_REMARK, first,
            g_strdup_printf(_("Take %s as an example."), name));
}

static void tell(Teller *self, Place place);

static void tell_causes(Teller *self, Place place, guint depth)
{
    const OrrEvidence *evidence = place.evidence;
    gboolean examples = evidence->reason == ORR_REASON_EXHAUSTED &&
                        (evidence->covered > 1 || evidence->finding != ORR_FINDING_SPHERES);
    if (examples && evidence->because->len > 0)
        tell_examples(self, place);

    for (guint i = 0; i < evidence->because->len; i++) {
        const OrrEvidence *cause = evidence->because->pdata[i];
        guint n_left = evidence->because->len - i;
        if (i >= MAX_TOLD_PARTS && n_left > 2) {
            remark(self, place,
                   g_strdup_printf(ngettext("%u more part is left out here.",
                                            "%u more parts are left out here.", n_left - 1),
                                   n_left - 1));
            i += n_left - 2;
            continue;
        }
        /* Of a point of no return, the claim has said all that these would. */
        if (evidence->ending &&
            (cause->formula == evidence->formula->inner || cause->formula->n_operands == 0))
            continue;
        if (evidence->reason == ORR_REASON_ALL_BINDINGS)
            tell_binding(self, place, cause);
        gboolean indented = examples || evidence->reason == ORR_REASON_ALL_BINDINGS;
        gboolean follows_on = get_first(cause->path) == orr_path_get_last(evidence->path);
        tell(self, (Place){cause, depth + indented,
                           follows_on ? place.n_steps + evidence->path->len - 1 : 0});
    }
}

/* As in "!p is false because p is true". */
static gboolean only_restates(const OrrEvidence *evidence)
{
    OrrOp op = evidence->formula->op;
    return evidence->reason == ORR_REASON_OPERANDS && !evidence->cut &&
           (op == ORR_OP_NOT || op == ORR_OP_AND || op == ORR_OP_OR);
}

static void tell(Teller *self, Place place)
{
    const OrrEvidence *evidence = place.evidence;
    guint start = find_step(self, place, 0);
    if (start != ORR_NOT_FOUND)
        place.n_steps = start;
    if (self->brief && place.depth > 0 && only_restates(evidence)) {
        tell_causes(self, place, place.depth);
        return;
    }
    say(self, place, ORR_SENTENCE_CLAIM, get_first(evidence->path),
        orr_evidence_dup_claim(evidence, self->graph, self->semantics, self->flags));
    tell_path(self, place, evidence->path, 0);
    if (evidence->loop >= 0)
        tell_loop(self, place);
    if (evidence->reason == ORR_REASON_ATOM && evidence->formula->op == ORR_OP_TERMINAL &&
        evidence->holds)
        tell_waits(self, place, get_first(evidence->path));
    tell_coverage(self, place);
    tell_causes(self, place, place.depth + 1);
    if (evidence->cut)
        remark(self, place, g_strdup(_("The reasons are left out, as the evidence is long.")));
    if (evidence->ending)
        tell_ending(self, place);
}

GPtrArray *orr_story_new(const OrrEvidence *evidence, const OrrTelling *telling)
{
    const OrrAccount *account = telling->account;
    g_autoptr(GArray) rows =
        account && telling->brief ? orr_account_dup_rows(account, FALSE, NULL) : NULL;
    g_autoptr(GArray) columns =
        rows ? orr_account_dup_columns(account, rows, TRUE, ORR_ANY_DISTANCE) : NULL;
    Teller teller = {telling->graph,
                     telling->semantics,
                     telling->flags,
                     account,
                     telling->brief,
                     columns,
                     g_ptr_array_new_with_free_func(free_sentence)};
    tell(&teller, (Place){evidence, 0});
    return teller.sentences;
}
