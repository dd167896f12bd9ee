/* One round of "Predict the next sphere": the class picks states, and is then shown how it did. */
#pragma once

#include "core/timeline/timeline.h"

typedef struct OrrPrediction OrrPrediction;

/* Asks about the first sphere after a position that is not a search's sphere 0, or returns NULL if
 * there is none. The timeline must outlive the prediction. */
OrrPrediction *orr_prediction_new(const OrrTimeline *timeline, guint position);
void orr_prediction_free(OrrPrediction *self);

/* The position on show: the one before the sphere is built or, once revealed, the one that builds
 * it.
 */
guint orr_prediction_get_position(const OrrPrediction *self);

/* Picks a state, or takes the pick back. Does nothing once the answer is revealed. */
void orr_prediction_toggle(OrrPrediction *self, OrrStateId state);

void orr_prediction_reveal(OrrPrediction *self);
gboolean orr_prediction_is_revealed(const OrrPrediction *self);

OrrScene *orr_prediction_dup_scene(const OrrPrediction *self);
char *orr_prediction_dup_headline(const OrrPrediction *self);
char *orr_prediction_dup_sentence(const OrrPrediction *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrPrediction, orr_prediction_free)
