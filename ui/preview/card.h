/* One automaton of the preview, as it was drawn, under its name. */
#pragma once

#include "ui/preview/stage.h"

#define ORR_TYPE_CARD (orr_card_get_type())
G_DECLARE_FINAL_TYPE(OrrCard, orr_card, ORR, CARD, GtkBox)

OrrStage *orr_card_get_stage(OrrCard *self);
void orr_card_set_automaton(OrrCard *self, const OrrDocument *document, guint index);

/* Lights those among some OrrIds that are this automaton's states and arcs. */
void orr_card_light(OrrCard *self, const GArray *ids, OrrColor fill);
