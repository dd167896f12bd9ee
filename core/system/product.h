/* The lock-step product of the automata's choices. Private to this folder. */
#pragma once

#include "core/base/vector.h"
#include "core/system/bands.h"

/* Appends the key of every successor, each once. The work grows with their number alone: automata
 * are complete, so any options that agree on the inputs are part of some step. FALSE on a stop. */
gboolean orr_product_list(const OrrOutlook *outlook, const OrrPacking *packing,
                          OrrConditions *conditions, OrrVector *keys);

/* Whether the key, whose outlook this is, is among its own successors. */
gboolean orr_product_has_ear(const OrrOutlook *outlook, const OrrPacking *packing,
                             OrrConditions *conditions, const guint64 *key);

/* Asks whether a state may have so many successors. */
gboolean orr_product_admit(OrrVector *keys, double n_successors);

/* Lists successors in a system with numbers, whose list may have a key more than once. */
gboolean orr_product_list_with_numbers(const OrrOutlook *outlook, const OrrSystem *system,
                                       const OrrPacking *packing, OrrConditions *conditions,
                                       OrrVector *keys);

/* Whether no option of such a system changes anything. */
gboolean orr_product_stands_still(const OrrOutlook *outlook, const OrrSystem *system);
