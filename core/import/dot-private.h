/* What the readers of a DOT drawing's states and of its transitions share. */
#pragma once

#include "core/import/dot-roles.h"
#include "core/import/word-machine.h"

typedef struct {
    const OrrDotGraph *graph;
    const OrrDotRole *roles;
    guint *states;    /* for each node, its state or ORR_ANY_STATE */
    gboolean accepts; /* whether some state does */
    OrrWordMachine *words;
    GPtrArray *problems;
} OrrDotReader;

/* Adds the transitions between the states, and tells whether they make a Mealy machine. */
void orr_dot_read_transitions(OrrDotReader *self);
