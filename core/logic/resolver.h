/* Gives the names in bound trees their meaning. For queries, and for the compiler of systems. */
#pragma once

#include "core/logic/query.h"

/* Where a node's span points. */
typedef struct {
    const OrrElement *element; /* as drawn; NULL in the formula of a query */
    const char *text;
} OrrTextOrigin;

/* Owns every tree that it has resolved. */
typedef struct {
    OrrScope *scope;
    OrrBudget *budget;         /* lent while trees are added, or NULL */
    GPtrArray *nodes;          /* by id */
    GArray *origins;           /* an OrrTextOrigin by id */
    GPtrArray *variable_names; /* by variable */
    GPtrArray *trees;
    GPtrArray *assignments;
    GPtrArray *unwritten;    /* the inner nodes, which borrow their operands */
    GHashTable *definitions; /* of the named sets and conditions met so far */
} OrrResolver;

void orr_resolver_init(OrrResolver *self, const OrrScope *scope, OrrBudget *budget);
void orr_resolver_clear(OrrResolver *self);

/* Each lends a tree, or returns NULL. A fault in a named set or a definition is appended to
 * problems only the first time that the resolver meets it. */
const OrrFormula *orr_resolver_add_formula(OrrResolver *self, const char *text,
                                           OrrSemantics semantics, GPtrArray *problems);
const OrrFormula *orr_resolver_add_set(OrrResolver *self, guint set, GPtrArray *problems);
const OrrFormula *orr_resolver_add_definition(OrrResolver *self, guint definition,
                                              GPtrArray *problems);

/* These take a drawn element and the automaton that it stands in, which for an assumption may be
 * ORR_NOT_FOUND. The last lends an array of OrrAssignments. */
const OrrFormula *orr_resolver_add_assumption(OrrResolver *self, guint automaton,
                                              const OrrAssumption *assumption, GPtrArray *problems);
const OrrFormula *orr_resolver_add_guard(OrrResolver *self, guint automaton, const OrrArc *arc,
                                         GPtrArray *problems);
const GArray *orr_resolver_add_assignments(OrrResolver *self, guint automaton, const OrrArc *arc,
                                           GPtrArray *problems);
