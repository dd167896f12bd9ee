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

/* The successors or predecessors of a set, by those arcs that satisfy via, which is over the copies
 * ORR_COPY_NOW and ORR_COPY_NEXT and the observed inputs. Further copies in the set come through
 * unchanged. */
OrrBdd orr_relation_step(const OrrRelation *self, OrrDirection direction, OrrBdd set, OrrBdd via);

/* Those arcs, of the ones given, that the graph has. */
OrrBdd orr_relation_select(const OrrRelation *self, OrrBdd arcs);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrRelation, orr_relation_free)
