/* What is written on an arc and on a frame. */
#pragma once

#include "core/diagram/diagram.h"

/* Fills in an arc's text, whether it is timed, and the size of its label. */
void orr_arc_figure_letter(OrrArcFigure *self, const char *guard, const char *assignments,
                           gboolean crowded);

/* Gives the lines under an automaton's title: its index and whether it is interleaved, where its
 * copies start, and its own variables. It is empty if there is none of these. */
char *orr_automaton_dup_caption(const OrrAutomaton *self);

/* Gives an automaton's name, with the number of copies if it is a family. */
char *orr_frame_dup_heading(const OrrFrame *self, int n_copies);
