/* Automata to look at and not to change, with some of their states and arcs lit.
 *
 * Signals:
 *   element-clicked (guint id, int n_presses)   a state, an arc or an automaton */
#pragma once

#include "core/diagram/painter.h"
#include "ui/canvas/canvas.h"

#define ORR_TYPE_STAGE (orr_stage_get_type())
G_DECLARE_FINAL_TYPE(OrrStage, orr_stage, ORR, STAGE, OrrCanvas)

/* Leaves out frames, panning and zooming, and is as tall as the widget's width asks. */
void orr_stage_set_bare(OrrStage *self);

/* Keeps a bare stage from asking for more, as long as its names can be made out. */
void orr_stage_set_max_height(OrrStage *self, int height);

/* Shows the automata without their notes, and the ears that any problems imply. */
void orr_stage_set_document(OrrStage *self, const OrrDocument *document, const GPtrArray *problems);

/* Borrows looks, which may be NULL, until the next call. */
void orr_stage_set_looks(OrrStage *self, const OrrLooks *looks, OrrColor lit);

/* Takes a table as orr_tags_paint() wants it. */
void orr_stage_take_tags(OrrStage *self, GHashTable *tags);
