/* For gestures that are worked out afresh at every move of the pointer or press of a key. */
#pragma once

#include "ui/session/session.h"

/* Makes the open gesture's document a copy of other, and lends it; or NULL if none is open. */
OrrDocument *orr_gesture_reset(OrrSession *session, const OrrDocument *other);
