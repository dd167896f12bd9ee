/* Paints a run as a waveform: a column for each moment, and a row for each automaton and signal.
 * The names on the left and the numbers along the top stay while the rest scrolls. */
#pragma once

#include "core/paint/pen.h"
#include "core/simulate/run.h"

/* What depends only on the system. Read the fields directly. */
typedef struct {
    OrrSystem *system;
    double names_width;
    double column;
    guint *signals; /* in the order of their rows: inputs first */
    double height;
} OrrTraces;

OrrTraces *orr_traces_new(const OrrSystem *system);
void orr_traces_free(OrrTraces *self);

/* Paints the part that a widget of this size shows when it is scrolled so far. */
void orr_traces_paint(const OrrTraces *self, const OrrRun *run, OrrPen *pen,
                      const OrrPalette *palette, OrrSize size, OrrPoint scroll);

/* The height to ask for where there is about so much room: a few rows at least, and none cut. */
double orr_traces_fit_height(const OrrTraces *self, double room);

/* How far down to scroll a widget of this height, from where it is, to show the automata that the
 * last step moved: all if they fit, or else one. It stays if the automata's rows are few enough to
 * be seen at once, or if only signals are in sight, as the user has then chosen what to watch. */
double orr_traces_find_scroll(const OrrTraces *self, const OrrRun *run, double height, double y);
