#include "core/check/writers.h"

static OrrWriter *get_writer(const GArray *self, guint index)
{
    return &g_array_index(self, OrrWriter, index);
}

static guint get_slot(const OrrWriter *writer)
{
    return writer->assignment->variable->slot;
}

static gboolean is_in_range(const OrrAssignment *assignment, gint64 value)
{
    return value >= assignment->variable->lowest && value <= assignment->variable->highest;
}

static OrrId find_first_arc(const OrrSystem *system, const OrrLocal *local, const OrrMove *move)
{
    const OrrLocalArc *arc = local->arcs;

    while (!orr_move_has_arc(move, arc))
        arc++;
    return orr_scope_get_drawn_id(system->scope, arc->id);
}

static void add_local(GArray *self, const OrrSystem *system, guint automaton, guint number)
{
    const OrrLocal *local = &system->automata[automaton].locals[number];

    for (const OrrMove *move = local->moves; move < local->moves + local->n_moves; move++) {
        for (guint i = 0; move->assignments && i < move->assignments->len; i++) {
            const OrrAssignment *assignment = &g_array_index(move->assignments, OrrAssignment, i);
            OrrWriter writer = {automaton, number, move, assignment,
                                find_first_arc(system, local, move)};
            writer.suspect[ORR_HAZARD_OVERFLOW] =
                !is_in_range(assignment, assignment->value->lowest) ||
                !is_in_range(assignment, assignment->value->highest);
            g_array_append_val(self, writer);
        }
    }
}

static int compare_slots(gconstpointer a, gconstpointer b)
{
    return (get_slot(a) > get_slot(b)) - (get_slot(a) < get_slot(b));
}

static gboolean can_run_together(const OrrSystem *system, const OrrWriter *one,
                                 const OrrWriter *other)
{
    return one->automaton != other->automaton &&
           (orr_scope_get_turn(system->scope, one->automaton) == ORR_NOT_FOUND ||
            orr_scope_get_turn(system->scope, other->automaton) == ORR_NOT_FOUND);
}

static void suspect_conflicts(GArray *self, const OrrSystem *system, guint first, guint end)
{
    const OrrWriter *leader = get_writer(self, first);
    gint64 value = leader->assignment->value->lowest;
    gboolean together = FALSE, differ = FALSE;

    for (guint i = first; i < end; i++) {
        const OrrWriter *writer = get_writer(self, i);
        together |= can_run_together(system, leader, writer);
        differ |= writer->assignment->value->lowest != value ||
                  writer->assignment->value->highest != value;
    }
    for (guint i = first; i < end; i++)
        get_writer(self, i)->suspect[ORR_HAZARD_CONFLICT] = together && differ;
}

static gboolean is_suspect(const OrrWriter *writer)
{
    return writer->suspect[ORR_HAZARD_OVERFLOW] || writer->suspect[ORR_HAZARD_CONFLICT];
}

GArray *orr_writers_new(const OrrSystem *system)
{
    GArray *self = g_array_new(FALSE, FALSE, sizeof(OrrWriter));
    guint n_kept = 0;

    for (guint a = 0; orr_system_has_numbers(system) && a < system->n_automata; a++)
        for (guint q = 0; q < system->automata[a].n_locals; q++)
            add_local(self, system, a, q);
    g_array_sort(self, compare_slots);
    for (guint first = 0; first < self->len; first = orr_writers_find_end(self, first))
        suspect_conflicts(self, system, first, orr_writers_find_end(self, first));
    for (guint i = 0; i < self->len; i++) {
        if (is_suspect(get_writer(self, i)))
            *get_writer(self, n_kept++) = *get_writer(self, i);
    }
    return g_array_set_size(self, n_kept);
}

guint orr_writers_find_end(const GArray *self, guint index)
{
    guint end = index;

    while (end < self->len && get_slot(get_writer(self, end)) == get_slot(get_writer(self, index)))
        end++;
    return end;
}

gboolean orr_writers_have_suspect(const GArray *self)
{
    for (guint i = 0; i < self->len; i++) {
        if (is_suspect(get_writer(self, i)))
            return TRUE;
    }
    return FALSE;
}

void orr_writers_settle(GArray *self, const OrrSystem *system, const OrrWriter *writer,
                        OrrHazardKind kind)
{
    const OrrVariable *variable = orr_scope_get_number(system->scope, get_slot(writer))->variable;

    for (guint i = 0; i < self->len; i++) {
        OrrWriter *other = get_writer(self, i);
        if (other->arc == writer->arc &&
            orr_scope_get_number(system->scope, get_slot(other))->variable == variable)
            other->suspect[kind] = FALSE;
    }
}

typedef struct {
    OrrGraph *graph;
    OrrStateId state;
    const guint *slots;
} Standpoint;

static OrrCondition find_enabling(const Standpoint *at, const OrrWriter *writer)
{
    if (at->slots[writer->automaton] != writer->local)
        return ORR_NEVER;
    return orr_graph_restrict(at->graph, writer->move->condition, at->state);
}

static gboolean find_overflow(const Standpoint *at, const OrrWriter *writer, OrrMishap *mishap)
{
    if (!writer->suspect[ORR_HAZARD_OVERFLOW] ||
        is_in_range(writer->assignment, orr_sum_evaluate(writer->assignment->value, at->slots)))
        return FALSE;
    *mishap = (OrrMishap){ORR_HAZARD_OVERFLOW, writer, NULL, find_enabling(at, writer)};
    return mishap->condition != ORR_NEVER;
}

/* The rivals are the writers of its slot, from first up to end. */
static gboolean find_conflict(const Standpoint *at, const OrrWriter *writer, const OrrWriter *first,
                              const OrrWriter *end, OrrMishap *mishap)
{
    OrrCondition enabled =
        writer->suspect[ORR_HAZARD_CONFLICT] ? find_enabling(at, writer) : ORR_NEVER;
    guint value = orr_assignment_evaluate(writer->assignment, at->slots);

    if (enabled == ORR_NEVER ||
        !orr_budget_spend(orr_graph_get_budget(at->graph), 1 + (end - first) / 8))
        return FALSE;
    for (const OrrWriter *rival = first; rival < end; rival++) {
        if (at->slots[rival->automaton] != rival->local ||
            !can_run_together(orr_graph_get_system(at->graph), writer, rival) ||
            orr_assignment_evaluate(rival->assignment, at->slots) == value)
            continue;
        OrrCondition also = find_enabling(at, rival);
        OrrConditions *store = orr_graph_get_conditions(at->graph);
        *mishap = (OrrMishap){ORR_HAZARD_CONFLICT, writer, rival,
                              store ? orr_conditions_and(store, enabled, also) : ORR_NEVER};
        if (mishap->condition != ORR_NEVER)
            return TRUE;
    }
    return FALSE;
}

gboolean orr_writers_find_mishap(const GArray *self, OrrGraph *graph, OrrStateId state,
                                 OrrMishap *mishap)
{
    g_autofree guint *slots = orr_graph_dup_slots(graph, state);
    Standpoint at = {graph, state, slots};

    for (guint i = 0, first = 0, end = 0; i < self->len; i++) {
        const OrrWriter *writer = get_writer(self, i);
        if (i == end) {
            first = i;
            end = orr_writers_find_end(self, i);
        }
        if (slots[writer->automaton] == writer->local &&
            (find_overflow(&at, writer, mishap) ||
             find_conflict(&at, writer, get_writer(self, first), get_writer(self, end), mishap)))
            return orr_budget_get_stop(orr_graph_get_budget(graph)) == ORR_STOP_NONE;
    }
    return FALSE;
}
