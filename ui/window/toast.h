/* Holds the views, and shows a passing message at their top, where it covers no control and takes
 * no click. The newest takes the place of the last. AdwToast would cut a long message short, and in
 * libadwaita 1.2 it crashes when one is dismissed while another is still fading. */
#pragma once

#include <adwaita.h>

#define ORR_TYPE_TOAST (orr_toast_get_type())
G_DECLARE_FINAL_TYPE(OrrToast, orr_toast, ORR, TOAST, AdwBin)

/* The text is plain. */
void orr_toast_show(OrrToast *self, const char *text);

/* Takes the message away, unless it is so new that it has not been on the screen. */
void orr_toast_dismiss_seen(OrrToast *self);
