#include "core/timeline/timeline.h"

#include "core/timeline/recording.h"

guint orr_timeline_get_n_positions(const OrrTimeline *self)
{
    return self->moments->len;
}

gboolean orr_timeline_get_verdict(const OrrTimeline *self)
{
    return orr_timeline_get_call(self, 0)->value;
}

gboolean orr_timeline_is_cut(const OrrTimeline *self)
{
    return self->cut;
}

guint orr_timeline_count_tested(const OrrTimeline *self, guint position)
{
    return orr_timeline_get_moment(self, position)->n_tested;
}

OrrStateId orr_timeline_get_state(const OrrTimeline *self, guint position)
{
    const OrrMoment *moment = orr_timeline_get_moment(self, position);
    const OrrSweep *sweep = moment->sweep;

    if (moment->kind == ORR_MOMENT_SPHERE || moment->kind == ORR_MOMENT_CYCLE_TEST ||
        moment->kind == ORR_MOMENT_SETTLED)
        return ORR_NO_STATE;
    if (moment->kind == ORR_MOMENT_TEST)
        return orr_sweep_get_member(sweep, orr_sweep_find_visit(sweep, moment->time)->member)
            ->state;
    return orr_timeline_get_call(self, moment->call)->state;
}

static guint get_depth(const OrrMoment *moment)
{
    return moment->sweep && moment->kind != ORR_MOMENT_VERDICT ? moment->sweep->depth : 0;
}

static gboolean is_arrival(OrrStride stride, const OrrMoment *from, const OrrMoment *to)
{
    /* A sweep that has ended hands over to the one around it. */
    guint depth = get_depth(from) - (from->ends ? 1 : 0);

    switch (stride) {
    case ORR_STRIDE_OVER:
        return get_depth(to) <= MAX(depth, 1) && to->kind != ORR_MOMENT_DESCENT;
    case ORR_STRIDE_OUT:
        return get_depth(to) < get_depth(from);
    case ORR_STRIDE_SPHERE:
    case ORR_STRIDE_BACK_SPHERE:
        return to->builds || to->ends;
    case ORR_STRIDE_INTO:
    case ORR_STRIDE_BACK:
        return TRUE;
    default:
        return FALSE;
    }
}

guint orr_timeline_stride(const OrrTimeline *self, guint position, OrrStride stride)
{
    const OrrMoment *from = orr_timeline_get_moment(self, position);
    gboolean back = orr_stride_goes_back(stride);
    guint limit = back ? 0 : self->moments->len - 1;

    while (position != limit) {
        position = back ? position - 1 : position + 1;
        if (is_arrival(stride, from, orr_timeline_get_moment(self, position)))
            break;
    }
    return position;
}

gboolean orr_timeline_breaks_at(const OrrTimeline *self, guint position, GHashTable *breakpoints)
{
    OrrMomentKind kind = orr_timeline_get_moment(self, position)->kind;

    return (kind == ORR_MOMENT_TEST || kind == ORR_MOMENT_DESCENT) &&
           g_hash_table_contains(breakpoints,
                                 GUINT_TO_POINTER(orr_timeline_get_state(self, position)));
}
