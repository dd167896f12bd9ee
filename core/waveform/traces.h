/* Paints a run as a waveform: a column for each moment, and a row for the turn and for each
 * automaton, variable, group and signal. The names on the left and the numbers along the top stay
 * while the rest scrolls. */
#pragma once

#include "core/paint/pen.h"
#include "core/simulate/run.h"

typedef enum {
    ORR_WAVE_SLOT,  /* an automaton or a variable */
    ORR_WAVE_GROUP, /* of inputs, or of the turns */
    ORR_WAVE_SIGNAL,
} OrrWaveKind;

/* What one row shows. */
typedef struct {
    OrrWaveKind kind;
    guint index;
} OrrWave;

/* What depends only on the system. Read the fields directly. */
typedef struct {
    OrrSystem *system;
    double names_width;
    double column;
    guint n_state_rows; /* these come first: the turn, the automata and the variables */
    guint n_rows;
    OrrWave *rows;
    double height;
} OrrTraces;

/* With kept, which says for each slot whether to show it, the other automata and their variables
 * have no rows, and neither have the signals that only they emit. */
OrrTraces *orr_traces_new(const OrrSystem *system, const gboolean *kept);
void orr_traces_free(OrrTraces *self);

/* Paints the part that a widget of this size shows when it is scrolled so far. */
void orr_traces_paint(const OrrTraces *self, const OrrRun *run, OrrPen *pen,
                      const OrrPalette *palette, OrrSize size, OrrPoint scroll);

/* For a figure: paints the moments from first up to end, of which none is the present one, with
 * their top at y. */
void orr_traces_paint_band(const OrrTraces *self, const OrrRun *run, OrrPen *pen,
                           const OrrPalette *palette, guint first, guint end, double y);

/* The height to ask for where there is about so much room: a few rows at least, and none cut. */
double orr_traces_fit_height(const OrrTraces *self, double room);

/* How far down to scroll a widget of this height, from where it is, to show the automata that the
 * last step moved: all if they fit, or else one. It stays if the automata's rows are few enough to
 * be seen at once, or if only signals are in sight, as the user has then chosen what to watch. */
double orr_traces_find_scroll(const OrrTraces *self, const OrrRun *run, double height, double y);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrTraces, orr_traces_free)
