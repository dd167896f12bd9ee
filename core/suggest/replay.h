/* Plays a run of one system on an edited one, which has the same automata, states and variables. */
#pragma once

#include "core/check/trace.h"

/* Where the edited system parts from the run: in that step, with the same inputs, an automaton does
 * or can do something else. */
typedef struct {
    guint step; /* ORR_NOT_FOUND if it nowhere does */
    guint automaton;
    guint target;    /* the local state that it goes to instead */
    gboolean forced; /* whether it cannot do as in the run */
} OrrTurnOff;

/* Whether the run is one of the edited system too, with the same signals emitted all along. */
gboolean orr_replay_is_run_of(const OrrTrace *run, const OrrSystem *edited);

/* The first step that the edited system cannot take; or else the first where it has a new choice.
 */
OrrTurnOff orr_replay_find_turn_off(const OrrTrace *run, const OrrSystem *edited);

/* Gives the OrrIds of the drawn arcs that the run takes, but for ears that assign nothing. */
GArray *orr_replay_dup_arcs(const OrrTrace *run);
