/* What all automata may do in a global state. Private to this folder.
 *
 * A band is a few automata that are neighbours in the key. Its tree walks their trees of choices
 * side by side, and tests several variables at once, so a look takes a few table lookups for each
 * band and not for each automaton and signal. It too grows only where it is followed. */
#pragma once

#include "core/system/choices.h"
#include "core/system/packing.h"

#define ORR_MAX_BAND_WIDTH 8

/* The ways in which a band's options that need no input can differ from the first of each. */
typedef struct {
    guint word;
    guint n_flips;
    guint64 *flips; /* the bits of that word of the key to invert */
} OrrFactor;

/* What can follow one global state. */
typedef struct {
    gboolean coupled; /* whether an automaton's choice among several options depends on inputs */
    /* These only in a system without numbers. */
    guint64 *first; /* a key with each automaton's first option */
    guint n_factors;
    const OrrFactor **factors;
    /* These only if coupled, or asked for: each automaton's leaf, and those with several options.
     */
    const OrrChoice **leaves;
    guint n_open;
    const OrrChoice **open;
    guint *slots; /* the state, in a system with numbers */
} OrrOutlook;

typedef struct OrrBands OrrBands;

/* Borrows all four. A table is indexed by width bits at most, unless one automaton needs more.
 * Wider tables are quicker, but there are more of them to fill. */
OrrBands *orr_bands_new(const OrrSystem *system, const OrrPacking *packing, OrrChoices *choices,
                        OrrBudget *budget, guint width);
void orr_bands_free(OrrBands *self);

gsize orr_bands_get_bytes(const OrrBands *self);

/* Lends the outlook until the next call, or returns NULL on a stop. */
const OrrOutlook *orr_bands_look(OrrBands *self, const guint64 *key, gboolean with_leaves);
