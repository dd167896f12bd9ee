/* Gives the names in parsed trees their meaning. Only query.c needs it. */
#pragma once

#include "core/logic/query.h"

/* Owns every tree that it has resolved. */
typedef struct {
    OrrScope *scope;
    OrrBudget *budget;         /* lent while trees are added, or NULL */
    GPtrArray *nodes;          /* by id */
    GPtrArray *origins;        /* by id: the OrrSet that the node stands in, or NULL */
    GPtrArray *variable_names; /* by variable */
    GPtrArray *trees;
    GPtrArray *unwritten;    /* the inner nodes, which borrow their operands */
    GHashTable *definitions; /* of the named sets met so far */
} OrrResolver;

void orr_resolver_init(OrrResolver *self, const OrrScope *scope, OrrBudget *budget);
void orr_resolver_clear(OrrResolver *self);

/* Both lend a tree, or return NULL. A fault in a named set is appended to problems only the first
 * time that the resolver meets it. */
const OrrFormula *orr_resolver_add_formula(OrrResolver *self, const char *text,
                                           GPtrArray *problems);
const OrrFormula *orr_resolver_add_set(OrrResolver *self, guint set, GPtrArray *problems);
