#include "core/timeline/recording.h"

/* Counts the leading elements of an array whose time, a guint at offset, is not after time. */
static guint count_by(const GArray *array, gsize size, gsize offset, guint time)
{
    guint low = 0;
    guint high = array->len;

    while (low < high) {
        guint middle = low + (high - low) / 2;

        if (G_STRUCT_MEMBER(guint, array->data + middle * size, offset) <= time)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

guint orr_sweep_count_spheres(const OrrSweep *self, guint time)
{
    return count_by(self->spheres, sizeof(OrrSphere), offsetof(OrrSphere, built), time);
}

const OrrVisit *orr_sweep_find_visit(const OrrSweep *self, guint time)
{
    guint n_visits = count_by(self->visits, sizeof(OrrVisit), offsetof(OrrVisit, begun), time);
    guint n_spheres = orr_sweep_count_spheres(self, time);
    const OrrVisit *visit;

    if (n_visits == 0)
        return NULL;
    visit = &g_array_index(self->visits, OrrVisit, n_visits - 1);
    if (n_spheres > 0 && orr_sweep_get_sphere(self, n_spheres - 1)->built > visit->begun)
        return NULL;
    return visit;
}

const OrrCall *orr_timeline_find_call(const OrrTimeline *self, const OrrFormula *node, guint time)
{
    const GArray *calls = self->calls_by_node->pdata[node->id];
    guint n_begun = count_by(self->calls, sizeof(OrrCall), offsetof(OrrCall, begun), time);
    guint n_ours = n_begun ? count_by(calls, sizeof(guint), 0, n_begun - 1) : 0;

    return n_ours ? orr_timeline_get_call(self, g_array_index(calls, guint, n_ours - 1)) : NULL;
}
