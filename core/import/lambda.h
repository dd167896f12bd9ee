/* Takes the lambda arcs out of an acceptor, and leaves its language as it is. */
#pragma once

#include "core/import/word-machine.h"

/* In place of the number of a symbol. */
#define ORR_LAMBDA G_MAXUINT
#define ORR_ANY_SYMBOL (G_MAXUINT - 1)

/* More than this would not fit in a file. */
#define ORR_MAX_WORD_ARCS 2000000u

/* A transition on one symbol. */
typedef struct {
    guint to;
    guint symbol;
    const char *output;
} OrrWordArc;

/* arcs has, for each state, the GArray of the OrrWordArcs that leave it. Each state gains the arcs
 * and the acceptance of those that lambda arcs lead to, and a state that only such arcs enter is
 * marked as omitted. Returns FALSE if that makes too many arcs. */
gboolean orr_lambda_remove(OrrWordMachine *machine, GPtrArray *arcs);
