/* One automaton of the preview, under its name and that of its current state. */
#pragma once

#include "ui/preview/stage.h"

#define ORR_TYPE_CARD (orr_card_get_type())
G_DECLARE_FINAL_TYPE(OrrCard, orr_card, ORR, CARD, GtkBox)

OrrStage *orr_card_get_stage(OrrCard *self);
void orr_card_set_automaton(OrrCard *self, const OrrDocument *document, guint index);

/* Lights a state, which may be ORR_NO_ID, and those among the arcs that are this automaton's. */
void orr_card_light(OrrCard *self, OrrId state_id, const GArray *arcs, OrrColor fill);
