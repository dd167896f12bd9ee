/* What the evaluator reports as it works. The animation plays these and nothing else. */
#pragma once

#include "core/check/rule.h"
#include "core/system/graph.h"

/* BEGIN and DECIDED nest like brackets, and the events between them with the same node belong to
 * that evaluation. A stop ends the events with brackets still open. */
typedef enum {
    /* The evaluation of node in state begins. */
    ORR_EVENT_BEGIN,
    /* Sphere number sphere of node's search from state is built: arcs lead into each of its states
     * from a parent (ORR_NO_STATE for the origin); repeats lead to states that were already in a
     * sphere. The last sphere of a search that finds nothing is empty. */
    ORR_EVENT_SPHERE,
    /* The search turns to state, in sphere; the operands' events follow, and then TESTED. */
    ORR_EVENT_VISIT,
    /* state has outcome, by the rule's clause with that index or, if clause is -1, by none. If
     * remembered, an earlier search of this node had already decided the state. If unfair, it
     * would have hit, but starts no fair run. A PENDING state is visited and tested again if the
     * next sphere is needed. */
    ORR_EVENT_TESTED,
    /* The spheres so far were searched for a cycle. value tells if one was found; arcs are it. */
    ORR_EVENT_CYCLE_TEST,
    /* The states that arcs lead to were decided for node in one pass, after one of its DECIDED. */
    ORR_EVENT_SETTLED,
    /* The quantifier node binds its variable to state. */
    ORR_EVENT_BOUND,
    /* node has value in state, as was known. There is no BEGIN for it. */
    ORR_EVENT_REMEMBERED,
    /* node could not change the result in state. There is no BEGIN for it. */
    ORR_EVENT_SKIPPED,
    /* node has value in state. If a search ended on a state, arcs are the path there. */
    ORR_EVENT_DECIDED,
} OrrEventKind;

typedef struct {
    OrrStateId from;
    OrrStateId to;
} OrrGraphArc;

typedef struct {
    OrrEventKind kind;
    const OrrFormula *node;
    OrrStateId state;
    guint sphere;
    gboolean value;
    OrrOutcome outcome;
    int clause;
    gboolean remembered;
    gboolean unfair;
    guint n_arcs;
    const OrrGraphArc *arcs;
    guint n_repeats;
    const OrrGraphArc *repeats;
} OrrEvent;

/* The event and its arrays are lent for the call. Returning FALSE asks for no more events; the
 * evaluation goes on. The observer may read the graph, but makes no states. */
typedef gboolean (*OrrObserver)(const OrrEvent *event, gpointer data);
