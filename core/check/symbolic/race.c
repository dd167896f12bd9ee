#include "core/check/symbolic/race.h"

/* Enough to explore a system of a few automata, so that its states are known and can be told. */
#define HEAD_START 20000
#define FIRST_ALLOWANCE 100000

static void explore(OrrSpace *space, guint64 allowance)
{
    guint64 trial = orr_bdd_begin_trial(allowance);

    orr_space_explore_all(space);
    orr_bdd_end_trial(trial);
}

gboolean orr_race_goes_on(OrrRace *self)
{
    OrrSpace *space = self->space;

    if (self->allowance == 0) {
        self->mark = orr_bdd_mark();
        self->allowance = FIRST_ALLOWANCE;
        if (space->reached.set == space->initial)
            explore(space, HEAD_START);
    } else if (orr_bdd_end_trial(self->trial) || orr_bdd_is_halted()) {
        return FALSE;
    } else {
        orr_bdd_sweep(self->mark, ORR_BDD_FALSE);
        explore(space, self->allowance / 2);
        self->allowance += self->allowance / 2;
    }
    self->trial = orr_bdd_begin_trial(orr_space_is_explored(space) ? G_MAXUINT64 : self->allowance);
    return TRUE;
}
