#include "core/check/symbolic/cycles.h"

static OrrBdd trim(const OrrSpace *self, OrrDirection direction, OrrBdd set, OrrBdd *bound)
{
    guint mark = orr_bdd_mark();

    for (OrrBdd before = ORR_BDD_FALSE; set != before;) {
        if (bound)
            orr_bdd_hold(bound, set);
        before = set;
        set = orr_bdd_and(set, orr_relation_step(self->relation, !direction, set, ORR_BDD_TRUE));
        orr_bdd_sweep_but(mark, (OrrBdd[]){set, before}, 2);
    }
    return set;
}

OrrBdd orr_space_trim(const OrrSpace *self, OrrDirection direction, OrrBdd set)
{
    return trim(self, direction, set, NULL);
}

static OrrBdd select_ends(const OrrSpace *self, OrrDirection direction, OrrBdd set, guint mark)
{
    return orr_bdd_and(set, orr_relation_step(self->relation, !direction, set, self->marks[mark]));
}

OrrBdd orr_space_select_meeting(const OrrSpace *self, OrrBdd set, guint mark)
{
    return select_ends(self, ORR_FORWARD, set, mark);
}

/* Emerson and Lei's rule: keep the states that can get to each mark, until none is lost. A round
 * that has lost some ends with the cheaper trimming. */
OrrBdd orr_space_trim_fairly(const OrrSpace *self, OrrDirection direction, OrrBdd set,
                             OrrBdd *bound)
{
    guint mark = orr_bdd_mark();

    set = trim(self, direction, bound ? orr_bdd_and(set, *bound) : set, bound);
    for (guint m = 0, n_unchanged = 0; n_unchanged < self->n_marks && set != ORR_BDD_FALSE;
         m = (m + 1) % self->n_marks) {
        OrrBdd kept =
            orr_space_close(self, !direction, select_ends(self, direction, set, m), set, NULL);
        if (bound)
            orr_bdd_hold(bound, kept);
        if (m + 1 == self->n_marks && (kept != set || n_unchanged < m))
            kept = trim(self, direction, kept, bound);
        n_unchanged = kept == set ? n_unchanged + 1 : 0;
        set = orr_bdd_sweep(mark, kept);
    }
    return set;
}
