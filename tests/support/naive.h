/* A second opinion, written from the definitions with no thought for speed. It builds the whole
 * graph from the document's own guards by trying every set of inputs, and labels it bottom-up. It
 * shares only the parser and the numbering of names with the product. */
#pragma once

#include "core/logic/query.h"

typedef struct {
    OrrScope *scope;
    GPtrArray *states;     /* for each state its local states; the initial state is first */
    GPtrArray *successors; /* for each state a GArray of guint, with any ear */
    GHashTable *numbers;
    GHashTable *taken; /* the OrrIds of the local arcs that some step takes */
} NaiveGraph;

NaiveGraph *naive_graph_new(const OrrDocument *document);
void naive_graph_free(NaiveGraph *self);

/* Returns ORR_NOT_FOUND for an unreachable state. */
guint naive_graph_find(const NaiveGraph *self, const guint *locals);

/* The successors in the graph that a semantics uses. */
GArray *naive_graph_dup_successors(const NaiveGraph *self, OrrSemantics semantics, guint state);

/* Whether one state can step to another when just these signals are picked. */
gboolean naive_graph_can_step(const NaiveGraph *self, guint from, guint to, const gboolean *picked);

typedef struct {
    const NaiveGraph *graph;
    OrrSemantics semantics;
    guint n_states;
    GPtrArray *successors;
    guint8 *reaches; /* at from * n_states + to: whether by one or more arcs */
    guint *bindings; /* for each variable, set by the caller for those that are free */
} NaiveChecker;

NaiveChecker *naive_checker_new(const NaiveGraph *graph, OrrSemantics semantics);
void naive_checker_free(NaiveChecker *self);

/* Gives, for each state, whether a formula holds there or a set contains it. */
guint8 *naive_checker_label(NaiveChecker *self, const OrrFormula *node);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NaiveGraph, naive_graph_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(NaiveChecker, naive_checker_free)
