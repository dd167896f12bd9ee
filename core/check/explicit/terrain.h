/* What a walk goes over: the graph of a semantics, or its pairs with a watcher. */
#pragma once

#include "core/check/explicit/pairs.h"

typedef struct {
    OrrGraph *graph;
    OrrSemantics semantics;
    OrrPairs *pairs; /* or NULL */
} OrrTerrain;

static inline guint orr_terrain_get_size(const OrrTerrain *self)
{
    return self->pairs ? orr_pairs_get_size(self->pairs) : orr_graph_get_n_states(self->graph);
}

static inline const OrrStateId *orr_terrain_get_successors(const OrrTerrain *self, OrrStateId node,
                                                           guint *n_successors)
{
    return self->pairs ? orr_pairs_get_successors(self->pairs, node, n_successors)
                       : orr_graph_get_successors(self->graph, node, self->semantics, n_successors);
}

static inline OrrStateId orr_terrain_get_state(const OrrTerrain *self, OrrStateId node)
{
    return self->pairs ? orr_pairs_get(self->pairs, node).state : node;
}
