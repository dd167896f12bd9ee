/* A formula with every name resolved, ready for an engine. Immutable, and so safe on any thread.
 * It serves qsctl and ctl alike, or else ltl, and does not know which global states are reachable.
 */
#pragma once

#include "core/logic/formula.h"
#include "core/logic/scope.h"

/* No tree is taller than this, with its named sets written out; so it is safe to recurse on one. */
#define ORR_MAX_HEIGHT 5000

typedef struct {
    char *text;
    gboolean linear; /* whether it was read under ltl */
    const OrrFormula *root;
    /* Every node by id, those reached through inner included. Each comes after its operands. */
    guint n_nodes;
    const OrrFormula **nodes;
    /* Each quantifier has a variable of its own, even if two share a name. */
    guint n_variables;
    const char **variable_names;
} OrrQuery;

/* The semantics for a text that was given none: ltl if it is meant so, and else the usual one. */
OrrSemantics orr_query_choose_semantics(const char *text, OrrSemantics usual);

/* For qsctl and ctl. Returns NULL, and appends to problems, if the text does not parse or a name
 * does not resolve. */
OrrQuery *orr_query_new(const OrrScope *scope, const char *text, GPtrArray *problems);
/* The same under any semantics, with the budget of orr_formula_parse_within() for the text and the
 * sets and definitions that it uses. */
OrrQuery *orr_query_new_within(const OrrScope *scope, const char *text, OrrSemantics semantics,
                               OrrBudget *budget, GPtrArray *problems);
OrrQuery *orr_query_ref(const OrrQuery *self);
void orr_query_unref(OrrQuery *self);

/* The semantics of a property when one is asked for a whole file: that one if it is of the same
 * logic, branching or linear, and else its own. */
OrrSemantics orr_semantics_override(OrrSemantics own, OrrSemantics asked);

/* Points a problem at a node: within the formula, or within the named set or definition that it
 * comes from. */
void orr_query_locate(const OrrQuery *self, const OrrFormula *node, OrrProblem *problem);

/* Append what is wrong with the document's named sets, and with its sets and its properties. Each
 * problem has its subject and line, and one in a set is listed once, however often the set is used.
 * Whether a global state is reachable is not looked at, nor is any text once the budget (which may
 * be NULL) has stopped. */
void orr_scope_check_sets(const OrrScope *scope, GPtrArray *problems);
void orr_scope_check_formulas(const OrrScope *scope, OrrBudget *budget, GPtrArray *problems);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrQuery, orr_query_unref)
