/* The run that the parts of the Simulate view share. It follows the session's system, loads the
 * paths that the session is asked to simulate, and plays.
 *
 * Signals:
 *   changed ()   anything about the run, or whether it plays or loads */
#pragma once

#include "core/simulate/run.h"
#include "ui/session/session.h"

#define ORR_TYPE_SIMULATOR (orr_simulator_get_type())
G_DECLARE_FINAL_TYPE(OrrSimulator, orr_simulator, ORR, SIMULATOR, GObject)

/* It starts out hidden. */
OrrSimulator *orr_simulator_new(OrrSession *session);

/* While hidden it neither plays nor follows edits. */
void orr_simulator_set_shown(OrrSimulator *self, gboolean shown);

/* Lends the run until the next "changed"; NULL while there is no system to run. Whoever changes it
 * calls orr_simulator_steered(), which also stops any playing. */
OrrRun *orr_simulator_get_run(OrrSimulator *self);
void orr_simulator_steered(OrrSimulator *self);

/* Whether a system or a path is on its way. */
gboolean orr_simulator_is_waiting(OrrSimulator *self);

typedef struct {
    guint32 seed;
    gboolean random_inputs;
    double steps_per_second;
} OrrPace;

void orr_simulator_set_pace(OrrSimulator *self, OrrPace pace);

/* Forgets the run, and starts from the initial state. */
void orr_simulator_restart(OrrSimulator *self);

/* Each does nothing if there is no run. A random run ends early in a terminal state. */
void orr_simulator_go_to(OrrSimulator *self, gint64 moment);
void orr_simulator_go_forward(OrrSimulator *self);
void orr_simulator_run_randomly(OrrSimulator *self, guint n_steps);

/* Replays the rest of the run and stops, or from its end goes on by chance or round its loop. */
void orr_simulator_set_playing(OrrSimulator *self, gboolean playing);
gboolean orr_simulator_get_playing(OrrSimulator *self);
