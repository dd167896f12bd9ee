/* The waveform of a run, for a GtkScrolledWindow. A click or a drag goes to a moment. */
#pragma once

#include "ui/simulator/simulator.h"

#include <gtk/gtk.h>

#define ORR_TYPE_WAVEFORM (orr_waveform_get_type())
G_DECLARE_FINAL_TYPE(OrrWaveform, orr_waveform, ORR, WAVEFORM, GtkWidget)

/* The simulator must outlast the waveform. */
void orr_waveform_follow(OrrWaveform *self, OrrSimulator *simulator);

/* Says about how much height it may ask of the scrolled window that it is in. */
void orr_waveform_set_room(OrrWaveform *self, int height);
