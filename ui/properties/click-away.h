/* Tells when the user has moved on from a form: by a click anywhere else in its window, even on a
 * control that takes no focus, or by taking the focus away. The form's popovers are part of it. */
#pragma once

#include "ui/formula/departure.h"

/* The call waits until the click has done its own work, since a form that closed at the press would
 * move the controls below it from under the pointer. It may remove the form. */
void orr_click_away_watch(GtkWidget *form, OrrDeparted departed);
