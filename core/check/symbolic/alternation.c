#include "core/check/symbolic/alternation.h"

#define FIRST_ALLOWANCE 100000

gboolean orr_alternation_goes_on(OrrAlternation *self)
{
    OrrSpace *space = self->space;

    if (self->allowance == 0) {
        self->mark = orr_bdd_mark();
        self->allowance = FIRST_ALLOWANCE;
    } else if (orr_bdd_end_trial(self->trial) || orr_bdd_is_halted()) {
        return FALSE;
    } else {
        orr_bdd_sweep(self->mark, ORR_BDD_FALSE);
        orr_space_explore_for(space, self->allowance / 2);
        self->allowance += self->allowance / 2;
    }
    self->trial = orr_bdd_begin_trial(orr_space_is_explored(space) ? G_MAXUINT64 : self->allowance);
    return TRUE;
}
