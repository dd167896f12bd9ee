#include "core/check/symbolic/cycles.h"

/* The work that trying assumptions together may take, for each mark. */
#define WORK_PER_MARK 4000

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

static OrrBdd select_ends(const OrrSpace *self, OrrDirection direction, OrrBdd set, OrrBdd arcs)
{
    return orr_bdd_and(set, orr_relation_step(self->relation, !direction, set, arcs));
}

OrrBdd orr_space_select_meeting(const OrrSpace *self, OrrBdd set, guint mark)
{
    return select_ends(self, ORR_FORWARD, set, self->marks[mark]);
}

/* The states of a set with a path within it to one of some arcs, or from one. */
static OrrBdd select_leading(const OrrSpace *self, OrrDirection direction, OrrBdd set, OrrBdd arcs)
{
    return orr_space_close(self, !direction, select_ends(self, direction, set, arcs), set, NULL);
}

/* If every state of a set gets to an arc that meets many assumptions at once, those need no search
 * of their own. Tells whether that is so, and for which marks. */
static gboolean try_together(const OrrSpace *self, OrrDirection direction, OrrBdd set,
                             gboolean *together)
{
    guint64 trial = orr_bdd_begin_trial((guint64)WORK_PER_MARK * self->n_marks);
    OrrBdd arcs = ORR_BDD_TRUE;
    guint n_together = 0;

    for (guint m = 0; m < self->n_marks; m++) {
        OrrBdd fewer = orr_bdd_and(arcs, self->marks[m]);
        together[m] = m >= self->n_eventualities && fewer != ORR_BDD_FALSE;
        n_together += together[m];
        arcs = together[m] ? fewer : arcs;
    }
    gboolean met = n_together > 1 && select_leading(self, direction, set, arcs) == set;
    return orr_bdd_end_trial(trial) && met;
}

/* Emerson and Lei's rule: keep the states that can get to each mark, until none is lost. A round
 * that has lost some ends with the cheaper trimming. */
OrrBdd orr_space_trim_fairly(const OrrSpace *self, OrrDirection direction, OrrBdd set,
                             OrrBdd *bound)
{
    g_autofree gboolean *together = g_new0(gboolean, self->n_marks + 1);
    gboolean met_together = FALSE;
    guint mark = orr_bdd_mark();

    set = trim(self, direction, bound ? orr_bdd_and(set, *bound) : set, bound);
    for (guint m = 0, n_unchanged = 0; n_unchanged < self->n_marks && set != ORR_BDD_FALSE;
         m = (m + 1) % self->n_marks) {
        if (m == self->n_eventualities)
            met_together = try_together(self, direction, set, together);
        OrrBdd kept = met_together && together[m]
                          ? set
                          : select_leading(self, direction, set, self->marks[m]);
        if (bound)
            orr_bdd_hold(bound, kept);
        if (m + 1 == self->n_marks && (kept != set || n_unchanged < m))
            kept = trim(self, direction, kept, bound);
        met_together &= kept == set;
        n_unchanged = kept == set ? n_unchanged + 1 : 0;
        set = orr_bdd_sweep(mark, kept);
    }
    return set;
}
