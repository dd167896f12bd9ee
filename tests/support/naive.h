/* A second opinion, written from the definitions with no thought for speed. It builds the whole
 * graph from the document's own guards by trying every set of inputs, and labels it bottom-up. It
 * shares only the parser and the numbering of names with the product. */
#pragma once

#include "tests/support/naive-text.h"

/* One way out of a state. */
typedef struct {
    const gboolean *picked; /* one of the graph's picks */
    guint to;
} NaiveStep;

typedef struct {
    OrrScope *scope;
    GPtrArray *picks;      /* all that the outside world can pick, each by signal, turns included */
    GPtrArray *states;     /* for each state its slots; the initial state is first */
    GPtrArray *successors; /* for each state a GArray of guint, with any ear */
    GPtrArray *steps;      /* for each state a GArray of NaiveStep */
    /* Sets of the OrrIds of drawn arcs: those that some step takes, takes with a value past its
     * variable's range, and takes with a value that another arc contradicts. */
    GHashTable *taken;
    GHashTable *overflowing;
    GHashTable *conflicting;
    GHashTable *numbers;
    GHashTable *trees;
} NaiveGraph;

NaiveGraph *naive_graph_new(const OrrDocument *document);
void naive_graph_free(NaiveGraph *self);

/* Returns ORR_NOT_FOUND for an unreachable state. */
guint naive_graph_find(const NaiveGraph *self, const guint *slots);

/* The successors in the graph that a semantics uses. */
GArray *naive_graph_dup_successors(const NaiveGraph *self, OrrSemantics semantics, guint state);

/* Whether one state can step to another when just these signals are picked. It cannot unless
 * they have exactly one of each group. */
gboolean naive_graph_can_step(const NaiveGraph *self, guint from, guint to, const gboolean *picked);

/* Whether a condition, parsed or resolved, holds in a step from a state. picked may be NULL. */
gboolean naive_graph_holds(const NaiveGraph *self, const OrrFormula *condition, guint state,
                           const gboolean *picked);

/* Gives for each assumption of fairness, the system's first and then each automaton's, a gboolean:
 * whether a step from a state meets it. */
GArray *naive_graph_dup_met(const NaiveGraph *self, guint state, const gboolean *picked);

typedef struct {
    const NaiveGraph *graph;
    OrrSemantics semantics;
    guint n_states;
    GPtrArray *successors;
    guint8 *reaches; /* at from * n_states + to: whether by one or more arcs */
    guint8 *fair;    /* for each state, whether it starts a run that counts */
    guint *bindings; /* for each variable, set by the caller for those that are free */
} NaiveChecker;

NaiveChecker *naive_checker_new(const NaiveGraph *graph, OrrSemantics semantics);
void naive_checker_free(NaiveChecker *self);

/* Gives, for each state, whether a formula holds there or a set contains it. */
guint8 *naive_checker_label(NaiveChecker *self, const OrrFormula *node);

/* A step between numbered nodes, and a bit for each mark that it meets. */
typedef struct {
    guint from;
    guint to;
    guint64 marks;
} NaiveArc;

/* The bits of the assumptions that a step meets, and of all of them. */
guint64 naive_graph_get_marks(const NaiveGraph *self, guint state, const gboolean *picked);
guint64 naive_graph_get_all_marks(const NaiveGraph *self);

/* Gives for each node whether an endless path of NaiveArcs from it meets each mark again and again.
 */
guint8 *naive_find_fair(const GArray *arcs, guint n_nodes, guint64 all_marks);

/* How many facts about the next step the naive check of an LTL formula guesses, in every way. */
guint naive_count_guesses(const OrrFormula *formula);

/* Gives for each state whether every fair run from it satisfies an LTL formula. */
guint8 *naive_graph_label_linear(const NaiveGraph *self, const OrrFormula *formula);

/* Whether an LTL formula holds on a run of NaiveSteps, where "to" is the state that each is in. */
gboolean naive_graph_holds_on_lasso(const NaiveGraph *self, const OrrFormula *formula,
                                    const GArray *steps, guint loop);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(NaiveGraph, naive_graph_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(NaiveChecker, naive_checker_free)
