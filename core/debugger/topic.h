/* What is being asked: a part of a formula, in a state, under some bindings. It names states by
 * their local states, so that any worker can take it up in a graph of its own. */
#pragma once

#include "core/check/evidence.h"
#include "core/timeline/scene.h"

typedef struct OrrTopic OrrTopic;

struct OrrTopic {
    OrrSystem *system;
    OrrQuery *query;
    OrrSemantics semantics;
    const OrrFormula *node;
    guint *origin;      /* NULL for the initial state */
    guint **bindings;   /* for each variable of the query; NULL where it has none */
    GPtrArray *samples; /* the states to paint first, if the graph is too large to paint whole */
    OrrTopic
        *watched; /* the topic under ltl that this one shows at work, or NULL; see watching.h */
};

/* Asks the whole query in the initial state. */
OrrTopic *orr_topic_new(const OrrSystem *system, const OrrQuery *query, OrrSemantics semantics);
OrrTopic *orr_topic_copy(const OrrTopic *self);
void orr_topic_free(OrrTopic *self);

void orr_topic_set_origin(OrrTopic *self, const OrrGraph *graph, OrrStateId state);
void orr_topic_bind(OrrTopic *self, const OrrGraph *graph, OrrBinding binding);
void orr_topic_add_sample(OrrTopic *self, const OrrGraph *graph, OrrStateId state);

/* Whether it asks the whole query in the initial state. */
gboolean orr_topic_is_whole(const OrrTopic *self);

/* Lends the name of a variable that the node uses and that has no binding, or NULL. */
const char *orr_topic_find_unbound(const OrrTopic *self);

/* Gives a graph of the system, which is explored whole if it is small enough to step through. */
OrrGraph *orr_topic_dup_graph(const OrrTopic *self, OrrBudget *budget, gboolean *whole);

/* Gives a prepared checker with the bindings made, and the origin's number in its graph. Returns
 * NULL on a stop, or with errors appended to problems. */
OrrChecker *orr_topic_dup_checker(const OrrTopic *self, OrrGraph *graph, OrrEngineKind engine,
                                  OrrStateId *origin, GPtrArray *problems);

/* Gives the reason why work on a topic came to nothing: the first problem, or else the stop. */
char *orr_topic_dup_failure(const GPtrArray *problems, const OrrBudget *budget);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrTopic, orr_topic_free)
