/* Writes a path into a cycle down step by step, with what is picked in each. An engine finds the
 * states. The picks are chosen here, so that the loop meets every mark: each eventuality of an LTL
 * formula, and then each assumption of fairness. */
#pragma once

#include "core/check/answer.h"

typedef struct {
    OrrGraph *graph;
    OrrSearch *record;
    guint n_eventualities;
    guint n_marks;
    gboolean *met; /* for each mark, whether the loop so far meets it */
    guint n_unmet;
} OrrLasso;

/* The record's path is empty. */
void orr_lasso_init(OrrLasso *self, OrrGraph *graph, guint n_eventualities, OrrSearch *record);
void orr_lasso_clear(OrrLasso *self);

/* The loop begins with the next step. */
void orr_lasso_begin_loop(OrrLasso *self);

/* Whether the loop has a step and meets every mark, so that it only has to get back. */
gboolean orr_lasso_is_satisfied(const OrrLasso *self);

/* Adds a step along an arc, with inputs that satisfy allowed, which some do. In the loop it meets
 * at least one more mark if the arc can. fulfils says for each eventuality which inputs meet it.
 * The conditions are of the graph's store. Returns FALSE on a stop. */
gboolean orr_lasso_add_step(OrrLasso *self, OrrStateId from, OrrStateId to, OrrCondition allowed,
                            const OrrCondition *fulfils);

/* The last step has led back to where the loop began. Writes the same run as briefly as it can. */
void orr_lasso_finish(OrrLasso *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OrrLasso, orr_lasso_clear)
