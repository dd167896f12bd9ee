/* Makes and moves the figures of one automaton. */
#pragma once

#include "core/diagram/diagram.h"

/* Gives the OrrNoteFigures of OrrNotes. Those with no place are stacked upward from spare. */
GArray *orr_note_figures_new(const GPtrArray *notes, OrrPoint spare);

/* Implied maps the id of a state to the guard of its implied ear. What has no place yet is put in
 * rows from spare. The box fits tightly, and the serial is left to the caller. */
void orr_frame_init(OrrFrame *self, const OrrAutomaton *automaton, GHashTable *implied,
                    OrrPoint spare);
void orr_frame_clear(OrrFrame *self);

/* The tight box that such a frame would have. */
OrrRect orr_automaton_measure_box(const OrrAutomaton *automaton, GHashTable *implied);

/* Whether it is plain from this arc alone that its state implies no ear. */
gboolean orr_arc_is_sure(const OrrArc *arc);

/* The box around its states, arcs and labels, or ORR_RECT_NONE. */
OrrRect orr_frame_measure_content(const OrrFrame *self, gboolean with_notes);

/* Sets the box, and puts the title in its corner. */
void orr_frame_set_box(OrrFrame *self, OrrRect box);

/* Says in a family's title how many copies it has; a negative number if that is not known. */
void orr_frame_set_count(OrrFrame *self, int n_copies);

/* Under the title. With no caption, it has no size. */
OrrRect orr_frame_get_caption_box(const OrrFrame *self);

void orr_frame_move(OrrFrame *self, OrrPoint offset);

/* Whether one automaton is drawn just like another, but for an offset. */
gboolean orr_automaton_find_offset(const OrrAutomaton *before, const OrrAutomaton *after,
                                   OrrPoint *offset);
