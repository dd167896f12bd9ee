/* One run that a verdict rests on, as plain data: steps, each a global state with what is picked
 * there, and perhaps a loop. It belongs to no graph. Once built it is only read, on any thread. */
#pragma once

#include "core/check/evidence.h"

typedef struct {
    OrrSystem *system;
    guint n_steps;
    /* The step that the last one leads back to. With -1 the run ends there, and the last step's
     * picks mean nothing. */
    int loop;
    GArray *slots; /* private */
    GArray *picks; /* private */
} OrrTrace;

/* Has no step yet. Keeps a reference to the system. */
OrrTrace *orr_trace_new(const OrrSystem *system);
OrrTrace *orr_trace_ref(const OrrTrace *self);
void orr_trace_unref(OrrTrace *self);

/* Adds a step. picked says for each signal whether it is picked there, and NULL that none is. */
void orr_trace_append(OrrTrace *self, const guint *slots, const gboolean *picked);

/* Adds a step for each of some states that follow the last step along arcs of the graph, and picks
 * what brings each about. Returns FALSE on a stop. */
gboolean orr_trace_extend(OrrTrace *self, OrrGraph *graph, const OrrStateId *states,
                          guint n_states);

/* Sets the loop, and picks in the last step what leads back there. Returns FALSE on a stop. */
gboolean orr_trace_close(OrrTrace *self, OrrGraph *graph, guint loop);

/* Replaces what is picked in a step. */
void orr_trace_set_picked(OrrTrace *self, guint step, const gboolean *picked);

/* Both are lent until the next step is added. */
const guint *orr_trace_get_slots(const OrrTrace *self, guint step);
const gboolean *orr_trace_get_picked(const OrrTrace *self, guint step);

/* The step that follows one, round the loop; ORR_NOT_FOUND where the run ends. */
guint orr_trace_get_next(const OrrTrace *self, guint step);

/* A node of evidence that a trace follows, and the step where the node's path begins. */
typedef struct {
    const OrrEvidence *evidence;
    guint step;
} OrrTraceStage;

/* Follows the checker's evidence from the initial state through all its nesting, to the state that
 * decides the matter or once round the cycle or trap. Appends the OrrTraceStages, outermost first,
 * unless stages is NULL. Returns NULL if the evidence rests on no one run, or on a stop. */
OrrTrace *orr_trace_new_for_evidence(OrrChecker *checker, const OrrEvidence *evidence,
                                     GArray *stages);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrTrace, orr_trace_unref)
