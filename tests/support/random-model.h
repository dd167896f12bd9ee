/* Random systems and formulas, the same for the same seed. */
#pragma once

#include "core/system/system.h"

/* Up to four small automata that share signals and inputs, with "else" guards, incomplete states
 * and an input that is also emitted. It has a named set S. */
OrrDocument *random_system_new(GRand *rand);

/* One automaton whose arcs are mostly short hops along a line, so that the graph is deep, has many
 * strongly connected subgraphs, and makes nested searches cross each other. It has the set too. */
OrrDocument *random_maze_new(GRand *rand, guint n_states);

/* Gives a formula over all of the logic that resolves in such a system. It names only the global
 * states in reachable, an array of arrays of local states, as origins. */
char *random_formula_new(GRand *rand, const OrrSystem *system, const GPtrArray *reachable,
                         guint depth);
