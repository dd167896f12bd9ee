/* The arcs of the graph, ears included, as a product of a few clusters of automata. A step through
 * it drops each variable as soon as the last cluster that mentions it has been taken in. */
#pragma once

#include "core/check/symbolic/bdd.h"
#include "core/check/symbolic/levels.h"

typedef enum {
    ORR_FORWARD,
    ORR_BACKWARD,
} OrrDirection;

typedef struct OrrRelation OrrRelation;

/* Returns NULL if halted. */
OrrRelation *orr_relation_new(const OrrLevels *levels);
void orr_relation_free(OrrRelation *self);

/* From now on every step also satisfies this, which says how a watcher's promises go on. */
void orr_relation_set_rules(OrrRelation *self, OrrBdd rules);

/* A step goes through a set once for each value of the inputs above it. This takes out of the arcs
 * the inputs that are neither observed nor the turn, where that leaves them small. Steps call it
 * once they have cost enough. */
void orr_relation_drop_inputs(OrrRelation *self, guint64 allowance);

/* The successors or predecessors of a set, by those arcs that satisfy via, which is over the copies
 * ORR_COPY_NOW and ORR_COPY_NEXT and the observed inputs. Further copies in the set come through
 * unchanged. */
OrrBdd orr_relation_step(OrrRelation *self, OrrDirection direction, OrrBdd set, OrrBdd via);

/* Those arcs, of the ones given, that the graph has. */
OrrBdd orr_relation_select(const OrrRelation *self, OrrBdd arcs);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrRelation, orr_relation_free)
