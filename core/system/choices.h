/* What one automaton may do in a global state. Private to this folder.
 *
 * Every local state has a tree that tests what its guards read of the global state, and whose
 * leaves list the moves that remain. Branches are worked out when they are first followed, so the
 * guards are interpreted once for each case that occurs and not once for each global state. */
#pragma once

#include "core/system/system.h"

#define ORR_LEAF G_MAXUINT

typedef struct {
    guint target;
    OrrCondition condition; /* in a leaf, on inputs that several automata read */
    const GArray *assignments;
} OrrOption;

typedef struct OrrChoice OrrChoice;

struct OrrChoice {
    guint variable; /* the one to test, which is higher further down; or ORR_LEAF */
    guint n_options;
    OrrChoice *next[2];
    gboolean coupled; /* whether some option has a condition */
    guint automaton;
    OrrOption options[];
};

typedef struct OrrChoices OrrChoices;

/* Borrows both. This and the two that give a node return NULL on a stop. */
OrrChoices *orr_choices_new(const OrrSystem *system, OrrBudget *budget);
void orr_choices_free(OrrChoices *self);

/* The store of the options' conditions, which begins as a copy of the system's. */
OrrConditions *orr_choices_get_conditions(const OrrChoices *self);

/* Whether so much has piled up that it is better to start again. */
gboolean orr_choices_is_overgrown(const OrrChoices *self);

/* Nodes of one automaton with the same options are the same node. */
OrrChoice *orr_choices_get_root(OrrChoices *self, guint automaton, guint local);
OrrChoice *orr_choices_follow(OrrChoices *self, OrrChoice *parent, gboolean on);
