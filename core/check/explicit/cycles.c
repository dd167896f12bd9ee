/* The cycle test that AF, EG and two of the untils need under ctl. */
#include "core/check/explicit/route.h"
#include "core/check/explicit/search.h"

static OrrMeeting meet(gpointer data, OrrStateId state)
{
    const OrrSearcher *run = data;
    return orr_memo_get_mark(run->memo, state) & ORR_MEMO_GOES ? ORR_MEETING_ENTER
                                                               : ORR_MEETING_PASS;
}

gboolean orr_searcher_counts_cycle(const OrrSearcher *self, const OrrStateId *states,
                                   gsize n_states)
{
    const OrrRule *rule = &self->memo->rule;
    return rule->cycles &&
           (!rule->fair || orr_fair_cycles_test(&self->evaluator->fairness, states, n_states));
}

static gboolean finish(gpointer data, const OrrStateId *states, gsize n_states, gboolean cyclic)
{
    OrrSearcher *run = data;

    cyclic = cyclic && orr_searcher_counts_cycle(run, states, n_states);
    for (gsize i = 0; cyclic && i < n_states; i++) {
        orr_memo_get_marks(run->memo)[states[i]] |= ORR_MEMO_ON_CYCLE;
        orr_memo_remember(run->memo, states[i], run->memo->rule.cond1res);
    }
    run->cycle |= cyclic;
    return !orr_evaluator_has_stopped(run->evaluator);
}

gboolean orr_searcher_test_cycles(OrrSearcher *self)
{
    static const OrrSccVisitor visitor = {meet, finish};
    OrrEngine *engine = &self->evaluator->parent;

    if (!(orr_memo_get_mark(self->memo, self->origin) & ORR_MEMO_GOES))
        return TRUE;
    if (!orr_scc_walk(&self->memo->components, &(OrrTerrain){engine->graph, engine->semantics},
                      self->origin, &visitor, self))
        return FALSE;
    if (!self->cycle) {
        ORR_REPORT(self->evaluator, ORR_EVENT_CYCLE_TEST, self->memo->node, self->origin,
                   self->sphere, FALSE);
        return TRUE;
    }
    self->hit = 0;
    while (!(orr_memo_get_mark(self->memo, orr_searcher_get_state(self, self->hit)) &
             ORR_MEMO_ON_CYCLE))
        self->hit++;
    return TRUE;
}

static OrrGround get_ground(gconstpointer data, OrrStateId state)
{
    const OrrSearcher *run = data;

    if (state == orr_searcher_get_state(run, run->hit))
        return ORR_GROUND_GOAL;
    return orr_memo_get_mark(run->memo, state) & ORR_MEMO_ON_CYCLE ? ORR_GROUND_OPEN
                                                                   : ORR_GROUND_CLOSED;
}

gboolean orr_searcher_trace_cycle(OrrSearcher *self, const GArray *way, OrrSearch *record)
{
    const OrrEngine *engine = &self->evaluator->parent;

    if (self->memo->rule.fair)
        return orr_fair_cycles_trace(&self->evaluator->fairness, way, meet, self, record);
    g_array_append_vals(record->path, way->data, way->len);
    record->loop = (int)way->len - 1;
    if (!orr_route_find(&(OrrTerrain){engine->graph, engine->semantics},
                        orr_searcher_get_state(self, self->hit), get_ground, self, record->path))
        return FALSE;
    g_array_set_size(record->path, record->path->len - 1);
    return TRUE;
}
