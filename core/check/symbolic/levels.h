/* Which level of the diagrams stands for what.
 *
 * A slot holds its value in binary. Each bit has a level in each of several copies of the global
 * state, side by side. Each input that several automata read has one level. Automata that signal
 * one another lie close together, wherever they stand in the file, and numbers lie by their
 * readers.
 *
 * A variable of the whole system has a chooser: a few more levels, which like inputs are picked in
 * each step, and say whose assignment the variable takes.
 *
 * Under ltl more slots follow the system's: one for each promise that a watcher can make, which
 * lies by what it speaks of. A state is then a pair of the system's and the watcher's. */
#pragma once

#include "core/check/linear/tableau.h"
#include "core/check/symbolic/ordering.h"
#include "core/system/system.h"

/* Any further copies are for the variables of quantifiers. */
enum {
    ORR_COPY_NOW,
    ORR_COPY_NEXT,
    ORR_N_STEP_COPIES,
};

/* It says 0 for nobody, and i + 1 for the writer in place i. The first of the interleaved writers
 * stands for whichever of them is running. */
typedef struct {
    GArray *writers; /* the automata that assign the variable: any interleaved ones last */
    guint n_choices;
    guint n_bits;
    guint first_level; /* of its highest bit */
} OrrChooser;

/* What one automaton's moves depend on and change. Each is a GArray of guint, rising. */
typedef struct {
    gboolean observed; /* whether it reads an observed input, so that none is left to chance */
    GArray *variables; /* of their conditions */
    GArray *read;      /* slots */
    GArray *written;   /* slots: the automaton's own, and the system's variables that it assigns */
} OrrFootprint;

typedef struct {
    guint slot;
    guint bit;
} OrrStateBit;

/* What the diagrams are wanted for, besides the system's steps. */
typedef struct {
    const OrrQuery *query;     /* or NULL; it tells which further numbers are compared */
    const OrrTableau *tableau; /* or NULL */
    gboolean fair;             /* whether the assumptions count */
    guint n_copies;
} OrrPurpose;

typedef struct {
    const OrrSystem *system;
    const OrrTableau *tableau;
    /* For each demand its slot, or ORR_NOT_FOUND. That has 0 unless the demand is promised of this
     * step; for a deadline it has the number of steps that count, this one included. The slot after
     * the system's says that the tableau's root is. */
    guint *promises;
    guint n_slots;
    guint n_copies;
    guint n_levels;
    guint n_turn_levels; /* at the top */
    guint *order;        /* the system's slots, from the top down */
    guint n_state_bits;
    OrrStateBit *state_bits; /* from the top down */
    /* For each slot: */
    guint *n_bits;
    guint *first_bit;     /* in bit_levels */
    OrrChooser *choosers; /* with no writers array unless it is a variable of the whole system */
    guint *bit_levels;
    OrrFootprint *footprints; /* for each automaton */
    /* For each variable of the conditions: */
    guint *input_level; /* or ORR_NOT_FOUND */
    gboolean *observed; /* whether it is picked, and an assumption or a proposition reads it */
} OrrLevels;

/* The system and the tableau must outlive them. Returns NULL on a stop. */
OrrLevels *orr_levels_new(const OrrSystem *system, OrrPurpose purpose, OrrOrderingStyle style,
                          OrrBudget *budget);
void orr_levels_free(OrrLevels *self);

/* Bit 0 is the least significant, and lies lowest. */
static inline guint orr_levels_get(const OrrLevels *self, guint slot, guint bit, guint copy)
{
    return self->bit_levels[self->first_bit[slot] + bit] + copy;
}

/* Gives the levels of one copy, in rising order. */
GArray *orr_levels_dup_copy(const OrrLevels *self, guint copy);

/* Fills in what is observed, the footprints, and the choosers but for their levels. */
void orr_levels_find_footprints(OrrLevels *self, OrrPurpose purpose, OrrBudget *budget);

/* The condition of a move that its diagram is made of. */
static inline OrrCondition orr_footprint_get_condition(const OrrFootprint *self,
                                                       const OrrMove *move)
{
    return self->observed ? move->condition : move->possible;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrLevels, orr_levels_free)
