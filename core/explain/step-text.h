/* One step of the system, or the lack of any, in words. */
#pragma once

#include "core/explain/account/account.h"

/* Gives a few short sentences on an arc of the graph: the inputs that drive it, and which automata
 * move, on which guards and emitting what. */
char *orr_graph_dup_moves(OrrGraph *self, OrrStateId from, OrrStateId to, OrrPrintFlags flags);

/* The same for what leads on from a step of a trace. If brief, it keeps to what matters. */
char *orr_account_dup_moves(const OrrAccount *self, guint step, gboolean brief,
                            OrrPrintFlags flags);

/* Gives a sentence for each of the first few automata, on what it waits for in a terminal state,
 * and a last one that counts any others. */
GPtrArray *orr_graph_dup_waits(const OrrGraph *self, OrrStateId state, OrrPrintFlags flags);

/* Quotes the guards by which an automaton can leave a local state, or gives NULL if it has none. */
char *orr_local_dup_exits(const OrrComponent *automaton, guint index, OrrPrintFlags flags);
