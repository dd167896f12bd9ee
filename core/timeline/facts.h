/* What the operands of a search were found to be in a state, in sentences. Private to this folder.
 */
#pragma once

#include "core/timeline/recording.h"

/* Tells the last few things learnt by the calls from first_call on that had ended by a time. Unless
 * sphere is ORR_NO_SPHERE, the state is that whole sphere, and the first sentence says so. */
void orr_facts_say(GString *text, const OrrTimeline *timeline, guint first_call, guint time,
                   OrrStateId state, int sphere);
