/* Works out what is constant in a parsed text. It gives constants and indices their values, makes
 * each index part of its name, writes out the quantifiers over indices, and folds comparisons of
 * constants through !, *, + and =>. What is wrong in a part that is folded away is no error. */
#pragma once

#include "core/logic/formula.h"
#include "core/logic/scope.h"

/* How many nodes the quantifiers of one text may come to. */
#define ORR_MAX_WRITTEN_OUT 1000000

/* More errors in one text help nobody, and each holds a copy of the text. */
#define ORR_MAX_ERRORS_IN_TEXT 20

/* Lives on the stack, for one text. */
typedef struct {
    const OrrScope *scope;
    guint automaton; /* that the text stands in, or ORR_NOT_FOUND */
    const char *text;
    OrrBudget *budget; /* or NULL */
    GPtrArray *problems;

    gboolean folds_literals; /* whether 1 and 0 fold too */
    guint longest_wait;      /* the largest n of any after(n) so far, folded away or not */
    guint64 n_written_out;
} OrrBinder;

/* Takes a tree, and gives the bound one; or NULL on an error or a stop. NULL gives NULL. */
OrrFormula *orr_binder_bind(OrrBinder *self, OrrFormula *root);
gboolean orr_binder_bind_sum(OrrBinder *self, OrrSum *root);

/* Each reads the text as something constant: a sum, a condition, or a name with perhaps an index.
 * They return FALSE or NULL on an error. */
gboolean orr_binder_read_number(OrrBinder *self, gint64 *value);
gboolean orr_binder_read_truth(OrrBinder *self, gboolean *value);
char *orr_binder_dup_name(OrrBinder *self);

/* Appends an error at a place in the text, and lends it. */
OrrProblem *orr_binder_report(OrrBinder *self, OrrProblemKind kind, OrrSpan span,
                              const char *format, ...) G_GNUC_PRINTF(4, 5);

/* The parts that binder.c has from the files beside it. The first binds a sum in which the indices
 * have their values already; the second insists that it is constant. */
gboolean orr_binder_fold_sum(OrrBinder *self, OrrSum *sum);
gboolean orr_binder_fold_constant(OrrBinder *self, OrrSum *sum);

/* Makes an index, which it frees, part of a name. */
gboolean orr_binder_fold_index(OrrBinder *self, char **name, OrrSum **index);

/* Puts a value in the place of an index. */
void orr_sum_substitute(OrrSum *self, const char *index, gint64 value);

/* Whether a comparison that is not bound yet is "A = q" or "A != q". */
gboolean orr_binder_compares_automaton(const OrrBinder *self, const OrrFormula *comparison);

/* Reports a + or * of a chain that looks like arithmetic. */
void orr_binder_check_neighbours(OrrBinder *self, const OrrFormula *chain);
