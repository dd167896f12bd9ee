/* Random sums and conditions over the names of a system that random_modelled_new() made. */
#pragma once

#include "core/document/document.h"

#define RANDOM_PICK(rand, array) ((array)[g_rand_int_range((rand), 0, G_N_ELEMENTS(array))])

static inline guint random_below(GRand *rand, guint n)
{
    return g_rand_int_range(rand, 0, (gint32)n);
}

/* Each may read all that the one before it may. */
typedef enum {
    RANDOM_OF_CONSTANTS,
    RANDOM_OF_STATE, /* as under qsctl and ctl */
    RANDOM_OF_STEP,  /* also inputs and turns, as under ltl and in an assumption */
    RANDOM_OF_ARC,   /* also timers */
} RandomReach;

typedef struct {
    GRand *rand;
    const OrrDocument *document;
    const OrrAutomaton *within; /* or NULL */
    RandomReach reach;
    GString *text;
    guint n_indices;        /* k0, k1 and so on are bound */
    gboolean in_definition; /* which uses no other */
} RandomText;

void random_text_add_sum(RandomText *self, guint depth);
void random_text_add_condition(RandomText *self, guint depth);

/* Writes "(forall k0 in 1..N; " or the like. The caller writes the body and then closes it. */
void random_text_open_quantifier(RandomText *self);
void random_text_close_quantifier(RandomText *self);
