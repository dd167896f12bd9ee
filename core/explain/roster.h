/* What every automaton and variable holds in a global state, in few enough rows to see at once. */
#pragma once

#include "core/system/system.h"

typedef struct {
    char *name;       /* "GATE", "CABIN.floor", or for the copies of a large family "P[1–3, 7]" */
    char *value;      /* "open", "open → closing", "closing (age 2)" or "3" */
    gboolean changes; /* in the step; an age that grows is no change */
    guint automaton; /* the first that the row is about; ORR_NOT_FOUND for the system's variables */
} OrrRosterRow;

/* Gives OrrRosterRows. With next, which may be NULL, they tell of the step to that state. */
GArray *orr_roster_new(const OrrSystem *system, const guint *slots, const guint *next);
