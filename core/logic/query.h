/* A formula with every name resolved, ready for an engine. Immutable, and so safe on any thread.
 * It says nothing of the semantics, and does not know which global states are reachable. */
#pragma once

#include "core/logic/formula.h"
#include "core/logic/scope.h"

typedef struct {
    char *text;
    const OrrFormula *root;
    /* Every node by id, those reached through inner included. */
    guint n_nodes;
    const OrrFormula **nodes;
    /* Each quantifier has a variable of its own, even if two share a name. */
    guint n_variables;
    const char **variable_names;
} OrrQuery;

/* Returns NULL, and appends to problems, if the text does not parse or a name does not resolve. */
OrrQuery *orr_query_new(const OrrScope *scope, const char *text, GPtrArray *problems);
OrrQuery *orr_query_ref(const OrrQuery *self);
void orr_query_unref(OrrQuery *self);

/* Points a problem at a node: within the formula, or within the named set that it comes from. */
void orr_query_locate(const OrrQuery *self, const OrrFormula *node, OrrProblem *problem);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrQuery, orr_query_unref)
