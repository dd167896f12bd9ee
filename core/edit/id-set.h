/* Sets of ids, for edits that take a selection. Private to this folder. */
#pragma once

#include "core/document/document.h"

GHashTable *orr_id_set_new(const OrrId *ids, guint n_ids);
void orr_id_set_add(GHashTable *self, OrrId id);
gboolean orr_id_set_has(GHashTable *self, OrrId id);

/* Whether the automaton or any part of it is among them. */
gboolean orr_id_set_touches(GHashTable *self, const OrrAutomaton *automaton);
