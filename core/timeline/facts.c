#include "core/timeline/facts.h"

#include "core/explain/formula-text.h"

#include <glib/gi18n.h>

#define MAX_FACTS 2

/* One call's result. Translations may reorder these, so each sentence has all that it needs. */
typedef struct {
    const OrrCall *call;
    const char *state;
    const char *subject; /* the signal, set or formula */
} Fact;

static void say_opening(GString *text, const Fact *fact, int sphere)
{
    const OrrFormula *node = fact->call->node;
    gboolean holds = fact->call->value;

    switch (node->op) {
    case ORR_OP_SIGNAL:
        orr_formula_text_say(text,
                             /* Translators: a number, a state and a signal. */
                             holds ? _("Sphere %d is %s, which emits %s.")
                                   : _("Sphere %d is %s, which does not emit %s."),
                             sphere, fact->state, fact->subject);
        break;
    case ORR_OP_LOCAL:
        orr_formula_text_say(
            text,
            /* Translators: a number, a global state, an automaton and its state. */
            holds ? _("Sphere %d is %s, where %s is in %s.")
                  : _("Sphere %d is %s, where %s is not in %s."),
            sphere, fact->state, node->name, node->local_name);
        break;
    case ORR_OP_IN:
        orr_formula_text_say(text,
                             /* Translators: a number, a state and a set of states. */
                             holds ? _("Sphere %d is %s, which is in %s.")
                                   : _("Sphere %d is %s, which is not in %s."),
                             sphere, fact->state, fact->subject);
        break;
    default:
        orr_formula_text_say(text,
                             /* Translators: a number, a state and a formula. */
                             holds ? _("Sphere %d is %s, where %s holds.")
                                   : _("Sphere %d is %s, where %s fails."),
                             sphere, fact->state, fact->subject);
    }
}

static void say_fact(GString *text, const Fact *fact)
{
    const OrrFormula *node = fact->call->node;
    gboolean holds = fact->call->value;

    if (fact->call->kind == ORR_CALL_SKIPPED) {
        /* Translators: %s is a formula. */
        orr_formula_text_say(text, _("%s is skipped: it cannot matter."), fact->subject);
    } else if (node->op == ORR_OP_SIGNAL) {
        /* Translators: a state and a signal. */
        orr_formula_text_say(text, holds ? _("%s emits %s.") : _("%s does not emit %s."),
                             fact->state, fact->subject);
    } else if (node->op == ORR_OP_LOCAL) {
        /* Translators: a global state, an automaton and its state. */
        orr_formula_text_say(text, holds ? _("In %s, %s is in %s.") : _("In %s, %s is not in %s."),
                             fact->state, node->name, node->local_name);
    } else if (node->op == ORR_OP_IN) {
        /* Translators: a state and a set of states. */
        orr_formula_text_say(text, holds ? _("%s is in %s.") : _("%s is not in %s."), fact->state,
                             fact->subject);
    } else if (node->op == ORR_OP_TERMINAL) {
        orr_formula_text_say(text, holds ? _("%s is terminal.") : _("%s is not terminal."),
                             fact->state);
    } else if (fact->call->kind == ORR_CALL_REMEMBERED) {
        orr_formula_text_say(text,
                             /* Translators: a formula and a state. */
                             holds ? _("%s is remembered to hold in %s.")
                                   : _("%s is remembered to fail in %s."),
                             fact->subject, fact->state);
    } else if (node->anchored) {
        /* Translators: %s is a formula. */
        orr_formula_text_say(text, holds ? _("%s holds.") : _("%s fails."), fact->subject);
    } else {
        /* Translators: a formula and a state. */
        orr_formula_text_say(text, holds ? _("%s holds in %s.") : _("%s fails in %s."),
                             fact->subject, fact->state);
    }
}

/* Whether a call is told as a whole, and not by way of the calls that it made. */
static gboolean is_fact(const OrrCall *call)
{
    return call->kind != ORR_CALL_EVALUATED || call->sweep ||
           orr_formula_is(call->node, ORR_KIND_ATOM);
}

/* Gives the last facts in their order. Once a nested search has been shown, what came before it
 * has been told already. */
static GPtrArray *find_facts(const OrrTimeline *timeline, guint first_call, guint time)
{
    GPtrArray *facts = g_ptr_array_new();
    guint told_until = 0;

    for (guint i = first_call; i < timeline->calls->len; i++) {
        OrrCall *call = orr_timeline_get_call(timeline, i);

        if (call->begun > time)
            break;
        if (call->begun <= told_until || call->ended > time || !is_fact(call))
            continue;
        if (call->sweep)
            g_ptr_array_set_size(facts, 0);
        if (facts->len == MAX_FACTS)
            g_ptr_array_remove_index(facts, 0);
        g_ptr_array_add(facts, call);
        told_until = call->ended;
    }
    return facts;
}

static char *dup_subject(const OrrCall *call)
{
    const OrrFormula *node = call->node;

    if (call->kind == ORR_CALL_SKIPPED || (node->op != ORR_OP_SIGNAL && node->op != ORR_OP_IN))
        return orr_formula_text_dup_quoted(node);
    return orr_formula_text_dup_formula(node->op == ORR_OP_IN ? node->operands[0] : node);
}

void orr_facts_say(GString *text, const OrrTimeline *timeline, guint first_call, guint time,
                   OrrStateId state, int sphere)
{
    g_autoptr(GPtrArray) facts = find_facts(timeline, first_call, time);
    const OrrCall *first = facts->len ? facts->pdata[0] : NULL;

    if (sphere != ORR_NO_SPHERE &&
        (!first || first->state != state || first->kind != ORR_CALL_EVALUATED)) {
        g_autofree char *name = orr_phrase_dup_state(timeline->graph, state);

        /* Translators: a number and a state. */
        orr_formula_text_say(text, _("Sphere %d is %s."), sphere, name);
        sphere = ORR_NO_SPHERE;
    }
    for (guint i = 0; i < facts->len; i++) {
        const OrrCall *call = facts->pdata[i];
        g_autofree char *name = orr_phrase_dup_state(timeline->graph, call->state);
        g_autofree char *subject = dup_subject(call);
        Fact fact = {call, name, subject};

        if (i == 0 && sphere != ORR_NO_SPHERE)
            say_opening(text, &fact, sphere);
        else
            say_fact(text, &fact);
    }
}
