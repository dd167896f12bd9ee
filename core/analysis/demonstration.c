#include "core/analysis/demonstration.h"

#include "core/check/hazards.h"
#include "core/explain/phrase.h"
#include "core/simulate/steps.h"

#include <glib/gi18n.h>

static void demonstration_free(gpointer data)
{
    OrrDemonstration *self = data;

    orr_problem_free(self->problem);
    orr_trace_unref(self->trace);
    g_free(self);
}

static const guint *get_last_slots(const OrrHazard *hazard)
{
    return orr_trace_get_slots(hazard->way, hazard->way->n_steps - 1);
}

/* Goes the hazard's way, and then takes the step. */
static OrrTrace *trace_new_through(const OrrHazard *hazard)
{
    const OrrTrace *way = hazard->way;
    OrrTrace *trace = orr_trace_new(way->system);
    g_autoptr(OrrSteps) steps = orr_steps_new(way->system, get_last_slots(hazard), hazard->picked);
    g_autofree guint *choices = g_new0(guint, way->system->n_slots);
    g_autofree guint *targets = g_new(guint, way->system->n_slots);

    for (guint i = 0; i < way->n_steps; i++)
        orr_trace_append(trace, orr_trace_get_slots(way, i),
                         i + 1 < way->n_steps ? orr_trace_get_picked(way, i) : hazard->picked);
    for (guint i = 0; i < (hazard->rival.move ? 2 : 1); i++) {
        const OrrWriter *writer = i == 0 ? &hazard->writer : &hazard->rival;
        choices[writer->automaton] = orr_steps_find_move(steps, writer->automaton, writer->move);
        g_assert(choices[writer->automaton] != ORR_NOT_FOUND);
    }
    orr_steps_apply(steps, choices, targets);
    orr_trace_append(trace, targets, NULL);
    return trace;
}

static char *dup_number(gint64 value)
{
    return g_strdup_printf("%" G_GINT64_FORMAT, value);
}

static char *dup_assigned(const OrrHazard *hazard, const OrrWriter *writer)
{
    return dup_number(writer->assignment->variable->lowest +
                      orr_assignment_evaluate(writer->assignment, get_last_slots(hazard)));
}

static char *dup_message(const OrrHazard *hazard, const OrrNumber *number)
{
    const OrrComponent *automata = hazard->way->system->automata;
    const char *automaton = automata[hazard->writer.automaton].name,
               *variable = number->variable->name;
    g_autofree char *assigned = dup_assigned(hazard, &hazard->writer);

    if (hazard->kind == ORR_HAZARD_OVERFLOW) {
        g_autofree char *wanted =
            dup_number(orr_sum_evaluate(hazard->writer.assignment->value, get_last_slots(hazard)));
        return orr_phrase_fill(_("“{automaton}” can assign {wanted} to “{variable}”, which stops "
                                 "at its bound of {value}. Guard the arc or widen the range."),
                               "automaton", automaton, "wanted", wanted, "variable", variable,
                               "value", assigned, NULL);
    }
    g_autofree char *other = dup_assigned(hazard, &hazard->rival);
    return orr_phrase_fill(_("“{automaton}” can assign {value} to “{variable}” just as “{rival}” "
                             "assigns it {other}. Guard the arcs, or let them take turns."),
                           "automaton", automaton, "value", assigned, "variable", variable, "rival",
                           automata[hazard->rival.automaton].name, "other", other, NULL);
}

static OrrProblem *warn(const OrrHazard *hazard, GPtrArray *problems)
{
    const OrrScope *scope = hazard->way->system->scope;
    const OrrAssignment *assignment = hazard->writer.assignment;
    const OrrNumber *number = orr_scope_get_number(scope, assignment->variable->slot);
    const OrrArc *arc = orr_document_find(orr_scope_get_drawn(scope), hazard->arc).element;
    g_autofree char *message = dup_message(hazard, number);
    OrrProblem *problem = orr_problems_add(
        problems, ORR_SEVERITY_WARNING,
        hazard->kind == ORR_HAZARD_OVERFLOW ? ORR_PROBLEM_OVERFLOW : ORR_PROBLEM_CONFLICT, "%s",
        message);

    problem->detail = g_strdup(number->variable->name);
    orr_problem_set_text(problem, arc->assignments,
                         (OrrSpan){assignment->variable->span.start, assignment->value->span.end});
    orr_problems_locate(problems, problems->len - 1, arc->id, arc->source.line);
    return problem;
}

GPtrArray *orr_audit_assignments(OrrGraph *graph, OrrEngineKind engine, GPtrArray *problems)
{
    g_autoptr(GPtrArray) hazards = orr_hazards_find(graph, engine);
    GPtrArray *demonstrations = g_ptr_array_new_with_free_func(demonstration_free);

    for (guint i = 0; i < hazards->len; i++) {
        OrrDemonstration demonstration = {orr_problem_copy(warn(hazards->pdata[i], problems)),
                                          trace_new_through(hazards->pdata[i])};
        g_ptr_array_add(demonstrations, g_memdup2(&demonstration, sizeof demonstration));
    }
    return demonstrations;
}

const OrrTrace *orr_demonstrations_find(const GPtrArray *demonstrations, const OrrProblem *problem)
{
    for (guint i = 0; demonstrations && i < demonstrations->len; i++) {
        const OrrDemonstration *demonstration = demonstrations->pdata[i];
        if (demonstration->problem->kind == problem->kind &&
            demonstration->problem->subject == problem->subject &&
            g_strcmp0(demonstration->problem->detail, problem->detail) == 0)
            return demonstration->trace;
    }
    return NULL;
}
