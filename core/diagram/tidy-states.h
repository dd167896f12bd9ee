/* Measures the states and arcs of automata, and has them laid out. */
#pragma once

#include "core/layout/scatter.h"

/* Remembers its layouts, since automata are often copies of each other, and stops asking Graphviz
 * once it has waited for a few seconds in all. */
typedef struct OrrPlacer OrrPlacer;

OrrPlacer *orr_placer_new(GCancellable *cancellable);
void orr_placer_free(OrrPlacer *self);

/* Places those states of an automaton that have no place, as a block by itself, and appends them to
 * moved. Returns the box of that block, with room for ears. */
OrrRect orr_placer_place_states(OrrPlacer *self, OrrAutomaton *automaton, GPtrArray *moved);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrPlacer, orr_placer_free)
