/* The manual: the pages of docs/ in the user's language, which are built into the program. */
#pragma once

#include <adwaita.h>

#define ORR_TYPE_MANUAL (orr_manual_get_type())
G_DECLARE_FINAL_TYPE(OrrManual, orr_manual, ORR, MANUAL, AdwWindow)

/* Opens the manual's one window, or raises it. */
void orr_manual_show(void);
