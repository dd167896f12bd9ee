/* A chip for each signal, filled while it is active. */
#pragma once

#include "core/system/system.h"

#include <gtk/gtk.h>

/* Brings the box's children up to date. Any of the last three may be NULL. Of more than a few,
 * only the active ones are shown. */
void orr_chips_show(GtkFlowBox *box, const OrrSystem *system, const guint *locals,
                    const gboolean *picked);
