/* The headline and the sentence of a timeline's position. */
#include "core/explain/formula-text.h"
#include "core/timeline/facts.h"

#include <glib/gi18n.h>

/* What the sentences of one position draw on. */
typedef struct {
    const OrrTimeline *timeline;
    const OrrMoment *moment;
    const OrrCall *call;   /* of the sweep on show, or else the outermost */
    const OrrVisit *visit; /* that is at hand, or NULL */
    GString *text;
} Narrator;

static const OrrCall *get_subject(const OrrTimeline *timeline, const OrrMoment *moment)
{
    gboolean whole = !moment->sweep || moment->kind == ORR_MOMENT_VERDICT;

    return orr_timeline_get_call(timeline, whole ? 0 : moment->sweep->call);
}

void orr_timeline_set_watched(OrrTimeline *self, const OrrFormula *formula)
{
    self->watched = formula;
}

static char *dup_watching(const OrrTimeline *self, const char *sentence)
{
    const OrrSystem *system = orr_graph_get_system(self->graph);
    g_autofree char *formula = orr_formula_text_dup_quoted(self->watched);

    return orr_phrase_fill(sentence, "formula", formula, "watcher",
                           system->automata[system->n_automata - 1].name, NULL);
}

/* Translators: {formula} is an LTL formula, and {watcher} the automaton that it becomes. */
static void say_watching(const Narrator *self, const char *sentence)
{
    g_autofree char *text = dup_watching(self->timeline, sentence);

    orr_formula_text_say(self->text, "%s", text);
}

char *orr_timeline_dup_headline(const OrrTimeline *self, guint position)
{
    const OrrMoment *moment = orr_timeline_get_moment(self, position);
    const OrrCall *call = get_subject(self, moment);

    if (self->watched && moment->kind == ORR_MOMENT_VERDICT)
        return dup_watching(self, call->value ? _("True: no run breaks {formula}.")
                                              : _("False: a run breaks {formula}."));
    if (self->watched)
        return dup_watching(self, _("Can a run break {formula}?"));
    if (moment->kind == ORR_MOMENT_VERDICT)
        return orr_formula_text_dup_answer(self->graph, call->node, call->state, call->value);
    return orr_formula_text_dup_question(self->graph, call->node, call->state);
}

static void say_result(const Narrator *self)
{
    g_autofree char *formula = orr_formula_text_dup_quoted(self->call->node);
    g_autofree char *state = orr_phrase_dup_state(self->timeline->graph, self->call->state);
    gboolean holds = self->call->value;

    if (self->timeline->watched)
        say_watching(self, holds ? _("So there is no bad cycle, and {formula} holds.")
                                 : _("So {formula} fails."));
    else if (self->call->node->anchored)
        /* Translators: %s is a formula. */
        orr_formula_text_say(self->text, holds ? _("So %s holds.") : _("So %s fails."), formula);
    else
        /* Translators: a formula and a state. */
        orr_formula_text_say(self->text, holds ? _("So %s holds in %s.") : _("So %s fails in %s."),
                             formula, state);
}

static void say_question(const Narrator *self)
{
    g_autofree char *state = orr_phrase_dup_state(self->timeline->graph, self->call->state);

    if (self->timeline->watched)
        say_watching(self, _("The formula becomes the automaton {watcher}, which follows a run "
                             "that may break it, and otherwise goes off. The search is for a bad "
                             "cycle: a fair one that {watcher} accepts."));
    else if (!self->call->sweep)
        orr_formula_text_say(self->text,
                             _("Only the parts that the answer needs will be evaluated."));
    else if (orr_formula_is_quantifier(self->call->node))
        /* Translators: %s is a variable. */
        orr_formula_text_say(
            self->text, _("The variable %s will stand for one state of the set after another."),
            self->call->node->name);
    else
        orr_formula_text_say(
            self->text,
            _("The search will spread from %s, sphere by sphere, and stop as soon as "
              "the answer is known."),
            state);
}

static void say_sphere(const Narrator *self)
{
    const OrrSweep *sweep = self->moment->sweep;
    guint number = orr_sweep_count_spheres(sweep, self->moment->time) - 1;
    const OrrSphere *sphere = orr_sweep_get_sphere(sweep, number);
    OrrStateId states[ORR_MAX_NAMED_STATES];
    guint n_listed = MIN(sphere->n_members, G_N_ELEMENTS(states));
    g_autofree char *names = NULL;

    for (guint i = 0; i < n_listed; i++)
        states[i] = orr_sweep_get_member(sweep, sphere->first_member + i)->state;
    names =
        orr_phrase_dup_states(self->timeline->graph, states, n_listed, sphere->n_members, n_listed);

    if (sphere->n_members == 0 && sphere->n_repeats > 0)
        orr_formula_text_say(
            self->text, _("Sphere %u is empty: every successor is already in a sphere."), number);
    else if (sphere->n_members == 0)
        orr_formula_text_say(self->text, _("Sphere %u is empty: there is no state to go on from."),
                             number);
    else if (number == 0)
        orr_formula_text_say(self->text, _("Sphere 0 is %s, where the search starts."), names);
    else if (sphere->n_members > n_listed)
        orr_formula_text_say(self->text,
                             ngettext("One step further lies sphere %u, with %u new state.",
                                      "One step further lies sphere %u, with %u new states.",
                                      sphere->n_members),
                             number, sphere->n_members);
    else
        /* Translators: the last %s is a list of states. */
        orr_formula_text_say(self->text,
                             ngettext("One step further lies sphere %u, with %u new state: %s.",
                                      "One step further lies sphere %u, with %u new states: %s.",
                                      sphere->n_members),
                             number, sphere->n_members, names);
}

static void say_visit(const Narrator *self)
{
    const OrrSphereMember *member = orr_sweep_get_member(self->moment->sweep, self->visit->member);
    g_autofree char *state = orr_phrase_dup_state(self->timeline->graph, member->state);
    const OrrMoment *previous = self->moment - 1;
    gboolean resumed = previous->time >= self->visit->begun;

    if (orr_formula_is_quantifier(self->call->node) && !resumed)
        /* Translators: a variable and a state. */
        orr_formula_text_say(self->text, _("Now %s stands for %s."), self->call->node->name, state);
    orr_facts_say(self->text, self->timeline, self->visit->first_call, self->moment->time,
                  member->state, self->moment->builds ? (int)member->sphere : ORR_NO_SPHERE);
}

static void say_descent(const Narrator *self)
{
    const OrrCall *nested = orr_timeline_get_call(self->timeline, self->moment->call);
    g_autofree char *formula = orr_formula_text_dup_quoted(nested->node);
    g_autofree char *state = orr_phrase_dup_state(self->timeline->graph, nested->state);

    if (self->visit && self->visit->tested > self->moment->time)
        say_visit(self);
    else if (!self->moment->sweep)
        orr_facts_say(self->text, self->timeline, 0, self->moment->time, ORR_NO_STATE,
                      ORR_NO_SPHERE);
    if (orr_formula_is_quantifier(nested->node))
        /* Translators: %s is a formula. */
        orr_formula_text_say(self->text, _("Next %s is needed."), formula);
    else if (nested->node == self->call->node->inner && self->call->node->op == ORR_OP_AF)
        /* Translators: a formula such as "EF resp", and a state. */
        orr_formula_text_say(
            self->text,
            _("By fairness it will come if it stays within reach, so a search for %s "
              "starts from %s."),
            formula, state);
    else
        /* Translators: a formula and a state. */
        orr_formula_text_say(self->text, _("Next %s is needed, so a new search starts from %s."),
                             formula, state);
}

static void say_outcome(const Narrator *self, const char *state)
{
    const OrrFormula *node = self->call->node;
    gboolean tested_nothing = self->visit->tested == self->visit->begun + 1;

    if (self->visit->remembered)
        orr_formula_text_say(self->text, _("An earlier search has already decided %s."), state);
    else if (tested_nothing && (node->op == ORR_OP_AX_IN || node->op == ORR_OP_EX_IN))
        /* Translators: an automaton and a state. */
        orr_formula_text_say(self->text, _("%s has not moved yet in %s."), node->name, state);

    if (self->visit->unfair)
        orr_formula_text_say(self->text,
                             _("But no fair run goes on from there, so it does not count."));
    else if (self->visit->outcome == ORR_OUTCOME_HIT && !self->visit->remembered)
        orr_formula_text_say(self->text, _("That meets cond1, which ends the search."));
    else if (self->visit->outcome == ORR_OUTCOME_BLOCKED)
        orr_formula_text_say(self->text, _("The search need not go on from there."));
    else if (self->visit->outcome != ORR_OUTCOME_HIT)
        orr_formula_text_say(self->text, _("The search goes on."));
}

static void say_test(const Narrator *self)
{
    const OrrSphereMember *member = orr_sweep_get_member(self->moment->sweep, self->visit->member);
    g_autofree char *state = orr_phrase_dup_state(self->timeline->graph, member->state);

    if (self->timeline->watched) {
        orr_formula_text_say(
            self->text,
            self->visit->outcome == ORR_OUTCOME_GO
                ? _("In %s the run may still break the formula. The search goes on.")
                : _("In %s the watcher has gone off. The search need not go on from there."),
            state);
        return;
    }
    say_visit(self);
    if (!orr_formula_is_quantifier(self->call->node))
        say_outcome(self, state);
    else if (self->visit->outcome != ORR_OUTCOME_HIT)
        orr_formula_text_say(self->text, _("That decides nothing yet."));
}

static void say_cycle_test(const Narrator *self)
{
    guint length = self->moment->n_arcs;

    if (self->timeline->watched)
        say_watching(self, length == 0
                               ? _("The spheres so far hold no bad cycle.")
                               : _("Here is a bad cycle: it is fair, and {watcher} accepts it."));
    else if (length == 0 && self->timeline->fair)
        orr_formula_text_say(self->text,
                             _("The spheres so far hold no cycle that meets every assumption."));
    else if (self->timeline->fair)
        orr_formula_text_say(self->text,
                             ngettext("The system can go round a cycle of %u step for ever, and it "
                                      "meets every assumption.",
                                      "The system can go round a cycle of %u steps for ever, and "
                                      "it meets every assumption.",
                                      length),
                             length);
    else if (length == 0)
        orr_formula_text_say(self->text,
                             _("The spheres so far hold no cycle to stay in for ever."));
    else
        orr_formula_text_say(self->text,
                             ngettext("The system can go round a cycle of %u state for ever.",
                                      "The system can go round a cycle of %u states for ever.",
                                      length),
                             length);
}

static void say_settled(const Narrator *self)
{
    g_autofree char *formula = orr_formula_text_dup_quoted(self->moment->node);

    /* Translators: %s is a formula. */
    orr_formula_text_say(
        self->text,
        ngettext("Searches keep crossing this ground, so %s is settled for %u state.",
                 "Searches keep crossing this ground, so %s is settled for %u states "
                 "in one pass.",
                 self->moment->n_arcs),
        formula, self->moment->n_arcs);
}

static void say_end(const Narrator *self)
{
    if (!orr_formula_is_quantifier(self->call->node))
        orr_formula_text_say(self->text, _("There is nothing more to test."));
    else if (self->moment->sweep->members->len == 0)
        orr_formula_text_say(self->text, _("The set is empty."));
    else
        orr_formula_text_say(self->text, _("Every state of the set has been tried."));
}

static void say_verdict(const Narrator *self)
{
    const OrrTimeline *timeline = self->timeline;
    guint n_tested = self->moment->n_tested;

    if (timeline->cut) {
        orr_formula_text_say(self->text,
                             _("The evaluation was too long to keep, so the steps between "
                               "the last one and this verdict are left out."));
        return;
    }
    if (timeline->sweeps->len == 0)
        orr_facts_say(self->text, timeline, 0, self->moment->time, ORR_NO_STATE, ORR_NO_SPHERE);
    orr_formula_text_say(
        self->text,
        ngettext("In all, %u state was tested.", "In all, %u states were tested.", n_tested),
        n_tested);
    if (timeline->n_remembered > 0)
        orr_formula_text_say(self->text,
                             ngettext("%u result was remembered.", "%u results were remembered.",
                                      timeline->n_remembered),
                             timeline->n_remembered);
    if (timeline->n_skipped > 0)
        orr_formula_text_say(
            self->text,
            ngettext("%u operand was skipped.", "%u operands were skipped.", timeline->n_skipped),
            timeline->n_skipped);
}

char *orr_timeline_dup_sentence(const OrrTimeline *self, guint position)
{
    static void (*const say[])(const Narrator *) = {
        [ORR_MOMENT_QUESTION] = say_question,
        [ORR_MOMENT_SPHERE] = say_sphere,
        [ORR_MOMENT_DESCENT] = say_descent,
        [ORR_MOMENT_TEST] = say_test,
        [ORR_MOMENT_CYCLE_TEST] = say_cycle_test,
        [ORR_MOMENT_SETTLED] = say_settled,
        [ORR_MOMENT_END] = say_end,
        [ORR_MOMENT_VERDICT] = say_verdict,
    };
    const OrrMoment *moment = orr_timeline_get_moment(self, position);
    Narrator narrator = {
        .timeline = self,
        .moment = moment,
        .call = get_subject(self, moment),
        .visit = moment->sweep ? orr_sweep_find_visit(moment->sweep, moment->time) : NULL,
        .text = g_string_new(NULL),
    };

    say[moment->kind](&narrator);
    if (moment->ends)
        say_result(&narrator);
    return g_string_free(narrator.text, FALSE);
}
