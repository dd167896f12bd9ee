/* Small systems are explored at once. Undoing that tries what larger ones go through: sets over all
 * codes, halts at any point, a universe that shrinks on the way, zones, and arcs with no inputs.
 */
#pragma once

#include "tests/support/replay.h"

/* Holds the symbolic solver against the truth in each state, or under ltl in the initial one. Each
 * of six variants mixes those things differently. */
void unexplored_compare(const NaiveGraph *naive, const OrrSystem *system, const OrrQuery *query,
                        OrrSemantics semantics, const guint8 *truth, guint variant);
