/* What a search tells its observer, and what it writes down for evidence. */
#include "core/check/explicit/route.h"
#include "core/check/explicit/search.h"

/* Leaves out the origin where an ear has queued it a second time. */
static gboolean is_new(const OrrSearcher *self, gsize index)
{
    return index == 0 || orr_searcher_get_state(self, index) != self->origin;
}

static void record_sphere(OrrSearcher *self)
{
    g_autoptr(OrrStates) sphere = orr_states_new();

    for (gsize i = self->begin; i < self->end; i++) {
        OrrStateId state = orr_searcher_get_state(self, i);
        if (!is_new(self, i))
            continue;
        sphere->count++;
        if (self->n_listable > 0) {
            self->n_listable--;
            g_array_append_val(sphere->states, state);
        }
    }
    if (sphere->count > 0)
        g_ptr_array_add(self->record->spheres, g_steal_pointer(&sphere));
}

static void report_sphere(OrrSearcher *self)
{
    g_autoptr(GArray) arcs = g_array_new(FALSE, FALSE, sizeof(OrrGraphArc));

    for (gsize i = self->begin; i < self->end; i++) {
        OrrEntry entry = {orr_searcher_get_state(self, i),
                          orr_queue_get_parent(&self->memo->queue, i)};
        OrrGraphArc arc = {i > 0 ? orr_searcher_get_state(self, entry.parent) : ORR_NO_STATE,
                           entry.state};
        if (is_new(self, i))
            g_array_append_val(arcs, arc);
    }
    ORR_REPORT(self->evaluator, ORR_EVENT_SPHERE, self->memo->node, self->origin, self->sphere,
               .n_arcs = arcs->len, .arcs = (OrrGraphArc *)arcs->data,
               .n_repeats = self->repeats->len, .repeats = (OrrGraphArc *)self->repeats->data);
    g_array_set_size(self->repeats, 0);
}

void orr_searcher_note_sphere(OrrSearcher *self)
{
    if (self->record)
        record_sphere(self);
    if (self->evaluator->observer)
        report_sphere(self);
    if (!self->evaluator->observer)
        self->repeats = NULL;
}

/* Reports a step whose arcs are those along a path from index first on, and back to loop. */
static void report_path(OrrSearcher *self, OrrEvent step, const GArray *path, guint first, int loop)
{
    g_autoptr(GArray) arcs = g_array_new(FALSE, FALSE, sizeof(OrrGraphArc));
    const OrrStateId *states = (const OrrStateId *)path->data;

    for (guint i = first; i + 1 < path->len; i++)
        g_array_append_val(arcs, ((OrrGraphArc){states[i], states[i + 1]}));
    if (loop >= 0)
        g_array_append_val(arcs, ((OrrGraphArc){states[path->len - 1], states[loop]}));
    step.n_arcs = arcs->len;
    step.arcs = (const OrrGraphArc *)arcs->data;
    if (self->evaluator->observer)
        orr_evaluator_report(self->evaluator, &step);
}

gboolean orr_searcher_note_result(OrrSearcher *self, gboolean value)
{
    g_autoptr(GArray) way = g_array_new(FALSE, FALSE, sizeof(OrrStateId));
    g_autoptr(OrrSearch) own = self->record ? NULL : orr_search_new();
    OrrSearch *record = self->record ? self->record : own;
    const OrrFormula *node = self->memo->node;

    record->holds = value;
    record->hit = self->hit != ORR_NO_ENTRY;
    for (guint32 i = record->hit ? self->hit : 0; i != ORR_NO_ENTRY;
         i = orr_queue_get_parent(&self->memo->queue, i)) {
        OrrStateId state = orr_searcher_get_state(self, i);
        g_array_append_val(way, state);
    }
    orr_route_reverse(way, 0);
    if (!self->cycle)
        g_array_append_vals(record->path, way->data, way->len);
    else if (!orr_searcher_trace_cycle(self, way, record))
        return FALSE;

    if (!self->evaluator->observer)
        return TRUE;
    if (self->cycle)
        report_path(self, (OrrEvent){ORR_EVENT_CYCLE_TEST, node, self->origin, self->sphere, TRUE},
                    record->path, record->loop, record->loop);
    report_path(self, (OrrEvent){ORR_EVENT_DECIDED, node, self->origin, self->sphere, value},
                record->path, 0, record->loop);
    return TRUE;
}
