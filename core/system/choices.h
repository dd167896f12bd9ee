/* What each automaton may do in a global state. Private to this folder.
 *
 * Every local state has a tree that tests what its guards read of the global state, and whose
 * leaves list the moves that remain. Branches are worked out when they are first followed, so the
 * guards are interpreted once for each case that occurs and not once for each global state. */
#pragma once

#include "core/system/packing.h"

typedef struct {
    guint target;
    OrrCondition condition; /* in a leaf, on inputs that several automata read */
    const GArray *assignments;
} OrrOption;

typedef struct OrrChoice OrrChoice;

struct OrrChoice {
    guint variable; /* the one to test, or G_MAXUINT in a leaf */
    guint n_options;
    OrrChoice *next[2];
    guint64 forced_bits; /* the only option's target, shifted into its field; or 0 */
    gboolean coupled;    /* whether some option has a condition */
    guint automaton;
    OrrOption options[];
};

/* What can follow one global state. */
typedef struct {
    guint64 *forced; /* a key with the targets of the automata that have one option, and else 0 */
    guint n_open;
    const OrrChoice **open; /* the leaves of the others, in order */
    /* These two only in a system with numbers: the state, and every automaton's leaf. */
    guint *slots;
    const OrrChoice **leaves;
} OrrOutlook;

typedef struct OrrChoices OrrChoices;

/* Borrows all three. Returns NULL on a stop. */
OrrChoices *orr_choices_new(const OrrSystem *system, const OrrPacking *packing, OrrBudget *budget);
void orr_choices_free(OrrChoices *self);

/* The store of the options' conditions, which begins as a copy of the system's. */
OrrConditions *orr_choices_get_conditions(const OrrChoices *self);

/* Whether so much has piled up that it is better to start again. */
gboolean orr_choices_is_overgrown(const OrrChoices *self);

/* Lends the outlook until the next call, or returns NULL on a stop. */
const OrrOutlook *orr_choices_look(OrrChoices *self, const guint64 *key);
