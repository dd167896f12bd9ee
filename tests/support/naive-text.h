/* What a typed text means, worked out from its parsed tree each time that it is asked. It shares
 * only the parser and the numbering of names with the product. */
#pragma once

#include "core/logic/query.h"

typedef struct NaiveIndex NaiveIndex;

struct NaiveIndex {
    const char *name;
    gint64 value;
    const NaiveIndex *outer;
};

/* Where a text stands, and the step that it is asked about. */
typedef struct {
    const OrrScope *scope;
    GHashTable *trees;  /* the conditions parsed so far */
    guint automaton;    /* or ORR_NOT_FOUND */
    const guint *slots; /* may be NULL for a text that reads only constants and what is picked */
    const gboolean *picked;  /* by signal; or NULL if nothing is */
    const NaiveIndex *bound; /* by the quantifiers around it */
} NaivePlace;

GHashTable *naive_trees_new(void);
const OrrFormula *naive_parse(const NaivePlace *place, const char *text, OrrSyntax syntax);

/* Each also takes a resolved tree. */
gint64 naive_evaluate(const NaivePlace *place, const OrrSum *sum);
gboolean naive_holds(const NaivePlace *place, const OrrFormula *condition);

gint64 naive_read_number(const NaivePlace *place, const char *text);

/* The slot of a variable that a sum names. */
guint naive_find_variable(const NaivePlace *place, const OrrSum *name);

/* The largest n of any after(n) in a guard, or 0. */
gint64 naive_find_longest_wait(const NaivePlace *place, const OrrFormula *guard);
