/* Which level of the diagrams stands for what.
 *
 * A local state is its number in binary. Each bit has a level in each of several copies of the
 * global state, side by side. Each input that several automata read has one level. Automata that
 * signal one another lie close together, wherever they stand in the file. */
#pragma once

#include "core/check/symbolic/ordering.h"
#include "core/system/system.h"

/* Any further copies are for the variables of quantifiers. */
enum {
    ORR_COPY_NOW,
    ORR_COPY_NEXT,
    ORR_N_STEP_COPIES,
};

typedef struct {
    const OrrSystem *system;
    guint n_copies;
    guint n_levels;
    guint *order; /* the automata, from the top down */
    /* For each automaton: */
    guint *n_bits;
    guint *first_level;
    GPtrArray *reads; /* a GArray of the variables of its moves' conditions, in rising order */
    /* For each variable of the conditions: */
    guint *input_level; /* or ORR_NOT_FOUND */
} OrrLevels;

/* The system must outlive them. Returns NULL on a stop. */
OrrLevels *orr_levels_new(const OrrSystem *system, guint n_copies, OrrOrderingStyle style,
                          OrrBudget *budget);
void orr_levels_free(OrrLevels *self);

/* Bit 0 is the least significant, and lies lowest. */
static inline guint orr_levels_get(const OrrLevels *self, guint automaton, guint bit, guint copy)
{
    guint n_above = self->n_bits[automaton] - 1 - bit;
    return self->first_level[automaton] + n_above * self->n_copies + copy;
}

/* Gives the levels of one copy, in rising order. */
GArray *orr_levels_dup_copy(const OrrLevels *self, guint copy);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrLevels, orr_levels_free)
