/* Texts that differ a little from a guard or from an arc's assignments. */
#pragma once

#include "core/logic/formula.h"
#include "core/suggest/vocabulary.h"

/* Gives the tree of a guard, or NULL if it does not parse. */
OrrFormula *orr_rewrite_parse(const char *guard);

/* Each gives a guard: the opposite of one, and two joined by ORR_OP_AND or ORR_OP_OR. */
char *orr_rewrite_negate(const OrrFormula *guard);
char *orr_rewrite_join(const OrrFormula *first, OrrOp op, const OrrFormula *second);

/* Gives a sum that is so much greater: "3" for "2", and "N" for "N - 1". */
char *orr_rewrite_shift(const char *sum, gint64 amount);

/* Gives as OrrTerms the guards that differ from one in a single part. The parts that may take the
 * place of an atom are conditions, an array of OrrTerms. */
GArray *orr_rewrite_guard(const char *guard, const GArray *conditions);

/* The same for assignments, which may be NULL. An empty text stands for none. */
GArray *orr_rewrite_assignments(const char *assignments, const GArray *offered);
