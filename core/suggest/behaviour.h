/* The steps that a system can take, in a form that compares with those of an edited one. Ages are
 * left out, as an edit may change how they count. */
#pragma once

#include "core/system/graph.h"

typedef struct OrrBehaviour OrrBehaviour;

/* Explores the whole graph. Returns NULL on a stop. */
OrrBehaviour *orr_behaviour_new(OrrGraph *graph);
void orr_behaviour_free(OrrBehaviour *self);

/* The share of the steps that the other has too, from 0 to 1. This and the next look at local
 * states alone. */
double orr_behaviour_get_share(const OrrBehaviour *self, const OrrBehaviour *other);

/* Whether each of the terminal states is one of the other's. */
gboolean orr_behaviour_halts_within(const OrrBehaviour *self, const OrrBehaviour *other);

/* The same for two systems with the same steps. */
guint64 orr_behaviour_get_digest(const OrrBehaviour *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrBehaviour, orr_behaviour_free)
