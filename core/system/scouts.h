/* Lists the keys of successors before a search asks for them, on other threads if there are cores
 * to spare. Private to this folder.
 *
 * Scouts number no state. Which states each one takes, and the work and memory that it costs,
 * depend only on what was asked, so a search goes the same way on any number of threads. */
#pragma once

#include "core/system/store.h"

typedef struct OrrScouts OrrScouts;

/* Whether so many states wait from this one on, and so much memory is free, that scouts would pay.
 */
gboolean orr_scouts_are_worthwhile(const OrrStore *store, OrrStateId state);

/* Borrows the first three, and draws on the store's budget; returns NULL on a stop. Only the
 * caller's thread uses the store, and it counts as one of max_threads. */
OrrScouts *orr_scouts_new(const OrrSystem *system, const OrrPacking *packing, const OrrStore *store,
                          guint max_threads);
void orr_scouts_free(OrrScouts *self);

/* If none is out, sends them to the states from this one on. */
void orr_scouts_send(OrrScouts *self, OrrStateId state);

/* Lends until the next call what orr_stepper_list() would give, or returns NULL if no scout has it.
 * Scouts keep ahead for as long as most of what they list is taken, in rising order. */
const guint64 *orr_scouts_take(OrrScouts *self, OrrStateId state, gsize *n_keys);
