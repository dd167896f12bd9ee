/* The ways to mend a property by crippling the system: by cutting off a local state or an arc, by
 * a new deadlock of the whole or of one automaton, or by leaving no fair run. */
#pragma once

#include "core/suggest/claim.h"

/* What the system could do before any edit. */
typedef struct OrrAbilities OrrAbilities;

/* Returns NULL on a stop. */
OrrAbilities *orr_abilities_new(OrrBench bench);
void orr_abilities_free(OrrAbilities *self);

double orr_abilities_get_n_states(const OrrAbilities *self);

/* How many local states are never reached, and arcs never taken. */
guint orr_abilities_get_n_unused(const OrrAbilities *self);

/* Whether an edited system has them all still; FALSE on a stop. Gives its count of unused parts. */
gboolean orr_abilities_are_kept(const OrrAbilities *self, OrrBench bench, guint *n_unused);
