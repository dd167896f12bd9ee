/* Keeps frames from coming to overlap, by moving automata and notes of the system aside. */
#pragma once

#include "core/diagram/diagram.h"

/* Between frames that were placed or moved by the program. */
#define ORR_FRAME_SPACING 40.0

/* The room that an automaton or a note of the system takes. */
typedef struct {
    OrrId id;
    OrrRect box;
    OrrRect former; /* or ORR_RECT_NONE. Two plots that overlapped here may go on doing so. */
    gboolean firm;  /* gives way only to a firm one before it */
} OrrPlot;

/* Moves what the firm plots have come to cover, and in turn what that covers, each the shortest way
 * and by whole steps of the grid. */
void orr_document_push_aside(OrrDocument *document, const OrrPlot *plots, guint n_plots);

/* Ends an edit: the automata that it changed stay, and what they newly cover makes way. The diagram
 * must show the document as it is, with the implied ears of before. It is outdated afterwards. */
void orr_diagram_make_way(const OrrDiagram *self, OrrDocument *document, const OrrDocument *before);

/* Where the frame of an edited automaton was, and where it will be once it has its implied ears.
 * A new automaton has no earlier one. */
OrrPlot orr_diagram_plot_automaton(const OrrDiagram *self, const OrrFrame *frame,
                                   const OrrAutomaton *automaton, const OrrAutomaton *earlier);
