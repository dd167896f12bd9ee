/* The assignments of a system, and what can go wrong with them in one global state. */
#pragma once

#include "core/system/graph.h"

typedef enum {
    ORR_HAZARD_OVERFLOW,
    ORR_HAZARD_CONFLICT,
    ORR_N_HAZARD_KINDS,
} OrrHazardKind;

/* One assignment of one move. */
typedef struct {
    guint automaton;
    guint local;
    const OrrMove *move;
    const OrrAssignment *assignment;
    OrrId arc;                            /* the first of the move, as drawn */
    gboolean suspect[ORR_N_HAZARD_KINDS]; /* neither ruled out nor found yet */
} OrrWriter;

/* Gives the OrrWriters that are suspect, by slot and then by automaton. */
GArray *orr_writers_new(const OrrSystem *system);

/* The index past the last writer of the same slot as the one at an index. */
guint orr_writers_find_end(const GArray *self, guint index);

gboolean orr_writers_have_suspect(const GArray *self);

/* Ends one suspicion of a writer, and of the same in the other copies of a family. */
void orr_writers_settle(GArray *self, const OrrSystem *system, const OrrWriter *writer,
                        OrrHazardKind kind);

typedef struct {
    OrrHazardKind kind;
    const OrrWriter *writer;
    const OrrWriter *rival; /* or NULL */
    OrrCondition condition; /* on the inputs, in the graph's store */
} OrrMishap;

/* Finds a suspicion that a step from a state can bear out. Returns FALSE on a stop too. */
gboolean orr_writers_find_mishap(const GArray *self, OrrGraph *graph, OrrStateId state,
                                 OrrMishap *mishap);
