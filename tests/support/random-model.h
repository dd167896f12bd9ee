/* Random systems and formulas, the same for the same seed. */
#pragma once

#include "core/system/system.h"
#include "tests/support/random-text.h"

/* Up to four small automata that share signals and inputs, with "else" guards, incomplete states
 * and an input that is also emitted. It has a named set S. */
OrrDocument *random_system_new(GRand *rand);

/* One automaton whose arcs are mostly short hops along a line, so that the graph is deep, has many
 * strongly connected subgraphs, and makes nested searches cross each other. It has the set too. */
OrrDocument *random_maze_new(GRand *rand, guint n_states);

/* A system of version 2 with 3 to 120 states: families, variables that hit their bounds and are
 * assigned at once, timers, definitions, groups and turns. It has the set too. */
OrrDocument *random_modelled_new(GRand *rand);

/* These two are for such a system. The first declares some fairness in it. */
void random_add_assumptions(GRand *rand, OrrDocument *document);
char *random_condition_new(GRand *rand, const OrrDocument *document, RandomReach reach,
                           guint depth);

/* By the seed, in turn: a system of version 1, one of version 2 with assumptions, and one without.
 */
OrrDocument *random_any_new(GRand *rand, guint seed);

/* Gives a formula over all of the logic that resolves in such a system. It names only the global
 * states in reachable, an array of arrays of slots, as origins. */
char *random_formula_new(GRand *rand, const OrrSystem *system, const GPtrArray *reachable,
                         guint depth);
