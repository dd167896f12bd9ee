#include "core/check/hazards.h"

#include "core/base/vector.h"
#include "core/check/portfolio.h"
#include "core/check/symbolic/hazards.h"
#include "core/system/cubes.h"

static void hazard_free(gpointer data)
{
    OrrHazard *self = data;

    orr_trace_unref(self->way);
    g_free(self->picked);
    g_free(self);
}

/* A breadth-first search that can go on after a slice has stopped it. */
typedef struct {
    OrrVector queue;   /* of OrrStateId */
    OrrVector parents; /* by state, plus one; the initial state is its own */
    gsize next;
} Walk;

static void walk_clear(Walk *self)
{
    orr_vector_clear(&self->queue);
    orr_vector_clear(&self->parents);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Walk, walk_clear)

static gboolean walk_add(Walk *self, OrrStateId state, OrrStateId parent)
{
    if (!orr_vector_extend(&self->parents, state + (gsize)1))
        return FALSE;
    if (orr_vector_at(&self->parents, OrrStateId, state) != 0)
        return TRUE;
    if (!orr_vector_push(&self->queue, OrrStateId, state))
        return FALSE;
    orr_vector_at(&self->parents, OrrStateId, state) = parent + 1;
    return TRUE;
}

static OrrStateId get_parent(const Walk *self, OrrStateId state)
{
    return orr_vector_at(&self->parents, OrrStateId, state) - 1;
}

static void trace_back(const Walk *self, OrrStateId end, GArray *path)
{
    guint length = 1;

    for (OrrStateId state = end; state != ORR_INITIAL_STATE; state = get_parent(self, state))
        length++;
    g_array_set_size(path, length);
    for (OrrStateId state = end; length-- > 0; state = get_parent(self, state))
        g_array_index(path, OrrStateId, length) = state;
}

/* Like orr_space_find_hazard(). */
static void walk_to_hazard(Walk *self, OrrGraph *graph, const GArray *writers, GArray *path)
{
    if (!walk_add(self, ORR_INITIAL_STATE, ORR_INITIAL_STATE))
        return;
    for (; self->next < self->queue.length; self->next++) {
        OrrStateId state = orr_vector_at(&self->queue, OrrStateId, self->next);
        OrrMishap mishap;
        if (orr_writers_find_mishap(writers, graph, state, &mishap)) {
            trace_back(self, state, path);
            return;
        }
        if (!orr_budget_spend(orr_graph_get_budget(graph), 1 + writers->len / 8))
            return;
        guint n;
        const OrrStateId *successors =
            orr_graph_get_successors(graph, state, ORR_SEMANTICS_CTL, &n);
        if (!successors)
            return;
        for (guint i = 0; i < n; i++) {
            if (!walk_add(self, successors[i], state))
                return;
        }
    }
}

static OrrId find_arc(const OrrTrace *way, const OrrWriter *writer, const gboolean *picked)
{
    const OrrLocalArc *arc = way->system->automata[writer->automaton].locals[writer->local].arcs;

    while (!orr_move_has_arc(writer->move, arc) ||
           !orr_system_is_enabled(way->system, arc, orr_trace_get_slots(way, way->n_steps - 1),
                                  picked))
        arc++;
    return orr_scope_get_drawn_id(way->system->scope, arc->id);
}

/* Records all that can happen at the end of a path. Returns FALSE on a stop. */
static gboolean record(OrrGraph *graph, GArray *writers, const GArray *path, GPtrArray *hazards)
{
    OrrBudget *budget = orr_graph_get_budget(graph);
    g_autoptr(OrrTrace) way = orr_trace_new(orr_graph_get_system(graph));
    OrrMishap mishap;

    if (!orr_trace_extend(way, graph, &g_array_index(path, OrrStateId, 0), path->len))
        return FALSE;
    while (orr_writers_find_mishap(writers, graph, orr_path_get_last(path), &mishap)) {
        g_autoptr(GArray) literals =
            orr_cubes_dup_one(way->system, orr_graph_get_conditions(graph), mishap.condition);
        g_autofree gboolean *picked = orr_cubes_dup_picks(way->system, literals);
        if (orr_budget_get_stop(budget) != ORR_STOP_NONE)
            return FALSE;
        OrrId arc = find_arc(way, mishap.writer, picked);
        OrrHazard hazard = {
            mishap.kind, *mishap.writer,     mishap.rival ? *mishap.rival : (OrrWriter){0},
            arc,         orr_trace_ref(way), g_steal_pointer(&picked)};
        g_ptr_array_add(hazards, g_memdup2(&hazard, sizeof hazard));
        orr_writers_settle(writers, orr_graph_get_system(graph), mishap.writer, mishap.kind);
    }
    return orr_budget_get_stop(budget) == ORR_STOP_NONE;
}

GPtrArray *orr_hazards_find(OrrGraph *graph, OrrEngineKind engine)
{
    OrrBudget *budget = orr_graph_get_budget(graph);
    GPtrArray *hazards = g_ptr_array_new_with_free_func(hazard_free);
    g_autoptr(GArray) writers = orr_writers_new(orr_graph_get_system(graph));
    g_autoptr(GArray) path = g_array_new(FALSE, FALSE, sizeof(OrrStateId));
    g_auto(Walk) walk = {ORR_VECTOR(OrrStateId, budget), ORR_VECTOR(OrrStateId, budget)};
    g_autoptr(OrrSpace) space = NULL;
    OrrSpheres *spheres = orr_spheres_new();
    OrrPortfolio portfolio;

    orr_portfolio_init(&portfolio, graph, NULL, engine);
    while (orr_writers_have_suspect(writers)) {
        while (orr_portfolio_goes_on(&portfolio, space ? space->explored : 0)) {
            g_array_set_size(path, 0);
            if (portfolio.turn == ORR_ENGINE_EXPLICIT) {
                if (portfolio.settled)
                    g_clear_pointer(&space, orr_space_free);
                walk_to_hazard(&walk, graph, writers, path);
            } else if (orr_space_prepare(&space, graph,
                                         (OrrPurpose){.n_copies = ORR_N_STEP_COPIES})) {
                orr_space_find_hazard(space, spheres, writers, path);
            }
        }
        if (orr_budget_get_stop(budget) != ORR_STOP_NONE || path->len == 0 ||
            !record(graph, writers, path, hazards))
            break;
    }
    orr_spheres_free(spheres);
    return hazards;
}
