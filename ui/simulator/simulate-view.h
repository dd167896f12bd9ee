/* The Simulate view: switches for the inputs, the possible steps, the lit automata and a waveform.
 * Its actions are named simulate.*. */
#pragma once

#include "ui/session/session.h"

#include <adwaita.h>

#define ORR_TYPE_SIMULATE_VIEW (orr_simulate_view_get_type())
G_DECLARE_FINAL_TYPE(OrrSimulateView, orr_simulate_view, ORR, SIMULATE_VIEW, AdwBin)

GtkWidget *orr_simulate_view_new(OrrSession *session);
