#include "core/timeline/sphere-table.h"

#include "core/timeline/recording.h"

static void fill_row(OrrSphereTable *self, const OrrTimeline *timeline, const OrrSweep *sweep,
                     guint row)
{
    const OrrSphere *sphere = orr_sweep_get_sphere(sweep, row);
    OrrCell *cells = self->cells + (gsize)row * self->n_columns;

    for (guint column = 0; column < self->n_columns; column++) {
        guint own = orr_sweep_get_member(sweep, column)->sphere;

        if (own <= row)
            cells[column] = own == row ? ORR_CELL_INSERTED : ORR_CELL_VISITED;
        for (guint i = 0; own < row && i < sphere->n_repeats; i++) {
            if (orr_timeline_get_arc(timeline, sphere->first_repeat + i)->to ==
                self->states[column]) {
                cells[column] = ORR_CELL_REPEATED;
                break;
            }
        }
    }
}

OrrSphereTable *orr_sphere_table_new(const OrrTimeline *timeline, guint position, guint max_size)
{
    const OrrMoment *moment = orr_timeline_get_moment(timeline, position);
    const OrrSweep *sweep = moment->sweep;
    guint n_spheres = sweep ? orr_sweep_count_spheres(sweep, moment->time) : 0;
    OrrSphereTable *self = g_new0(OrrSphereTable, 1);
    const OrrSphere *last;

    if (n_spheres == 0)
        return self;
    self->n_rows = MIN(n_spheres, max_size);
    last = orr_sweep_get_sphere(sweep, self->n_rows - 1);
    self->n_columns = MIN(last->first_member + last->n_members, max_size);
    self->partial = n_spheres > max_size || last->first_member + last->n_members > max_size;

    self->states = g_new(OrrStateId, self->n_columns);
    for (guint column = 0; column < self->n_columns; column++)
        self->states[column] = orr_sweep_get_member(sweep, column)->state;
    self->cells = g_new0(OrrCell, (gsize)self->n_rows * self->n_columns);
    for (guint row = 0; row < self->n_rows; row++)
        fill_row(self, timeline, sweep, row);
    return self;
}

void orr_sphere_table_free(OrrSphereTable *self)
{
    g_free(self->states);
    g_free(self->cells);
    g_free(self);
}
