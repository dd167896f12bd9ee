/* Edits that change only how the drawing looks. Places are rounded to what a file keeps. */
#pragma once

#include "core/document/document.h"

#define ORR_GRID 10.0

/* Puts a state, a note or an empty automaton at position. */
void orr_edit_place(OrrDocument *document, OrrId id, OrrPoint position);

/* Moves states, notes and whole automata, each once however often it is named. Other ids, and
 * what has no place yet, are passed over. */
void orr_edit_move(OrrDocument *document, const OrrId *ids, guint n_ids, OrrPoint offset);

/* See OrrArc for what these numbers mean. */
void orr_edit_set_bend(OrrDocument *document, OrrId arc_id, double bend);
void orr_edit_set_label_offset(OrrDocument *document, OrrId arc_id, OrrPoint offset);

/* Gives an arc its default shape and label place. */
void orr_edit_reset_shape(OrrDocument *document, OrrId arc_id);

/* The nearest point of the grid. */
OrrPoint orr_grid_snap(OrrPoint point);

/* A line to draw through states that are in line with a dragged one. */
typedef struct {
    OrrPoint from;
    OrrPoint to;
} OrrGuide;

typedef struct {
    OrrPoint position;
    guint n_guides;
    OrrGuide guides[2];
} OrrSnap;

/* Where a point that is dragged along with ids should come to rest: on each axis in line with a
 * state that stays, if one is within reach, and otherwise on the grid. */
OrrSnap orr_snap_find(const OrrDocument *document, const OrrId *ids, guint n_ids, OrrPoint point,
                      double reach);
