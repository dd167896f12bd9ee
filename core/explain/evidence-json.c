#include "core/explain/evidence-json.h"

#include "core/system/labels.h"

static const char *const reasons[] = {
    [ORR_REASON_ATOM] = "atom",
    [ORR_REASON_OPERANDS] = "operands",
    [ORR_REASON_PATH] = "path",
    [ORR_REASON_LOOP] = "loop",
    [ORR_REASON_EXHAUSTED] = "exhausted",
    [ORR_REASON_BINDING] = "binding",
    [ORR_REASON_ALL_BINDINGS] = "all-bindings",
    [ORR_REASON_NO_FAIR_RUN] = "no-fair-run",
};

static void add_slots(OrrJson *self, const char *key, const OrrSystem *system, const guint *slots)
{
    orr_json_begin_array(self, key);
    for (guint i = 0; i < system->n_slots; i++) {
        g_autofree char *content = orr_scope_dup_slot(system->scope, i, slots[i]);
        orr_json_add_string(self, NULL, content);
    }
    orr_json_end_array(self);
}

static void add_state(OrrJson *self, const char *key, const OrrGraph *graph, OrrStateId state)
{
    const OrrSystem *system = orr_graph_get_system(graph);
    g_autofree guint *slots = g_new(guint, system->n_slots);
    orr_graph_get_slots(graph, state, slots);
    add_slots(self, key, system, slots);
}

void orr_json_add_states(OrrJson *self, const char *key, const OrrGraph *graph,
                         const GArray *states)
{
    orr_json_begin_array(self, key);
    for (guint i = 0; i < states->len; i++)
        add_state(self, NULL, graph, g_array_index(states, OrrStateId, i));
    orr_json_end_array(self);
}

static gboolean has_inputs(const OrrSystem *system)
{
    for (guint i = 0; i < system->n_variables; i++)
        if (system->variables[i].picked)
            return TRUE;
    return FALSE;
}

static void add_step_inputs(OrrJson *self, OrrGraph *graph, OrrStateId from, OrrStateId to)
{
    const OrrScope *scope = orr_graph_get_system(graph)->scope;
    g_autoptr(GArray) inputs = orr_graph_dup_inputs(graph, from, to);
    if (orr_budget_get_stop(orr_graph_get_budget(graph)) != ORR_STOP_NONE) {
        orr_json_add_null(self, NULL);
        return;
    }
    orr_json_begin_object(self, NULL);
    for (guint i = 0; i < inputs->len; i++) {
        const OrrLiteral *input = &g_array_index(inputs, OrrLiteral, i);
        orr_json_add_boolean(self, orr_scope_get_signal(scope, input->signal)->name, input->on);
    }
    orr_json_end_object(self);
}

static void add_picks(OrrJson *self, const OrrSystem *system, const gboolean *picked)
{
    orr_json_begin_object(self, NULL);
    for (guint i = 0; i < system->n_signals; i++) {
        const OrrSignal *signal = orr_scope_get_signal(system->scope, i);
        if (picked[i] || (signal->input && signal->group == ORR_NOT_FOUND))
            orr_json_add_boolean(self, signal->name, picked[i]);
    }
    orr_json_end_object(self);
}

static void add_meetings(OrrJson *self, const OrrGraph *graph, const OrrEvidence *evidence)
{
    const OrrSystem *system = orr_graph_get_system(graph);

    orr_json_begin_array(self, "assumptions");
    for (guint i = 0; i < system->n_assumptions; i++) {
        g_autofree char *condition =
            orr_formula_print(system->assumptions[i].formula, ORR_PRINT_PLAIN);
        orr_json_begin_object(self, NULL);
        orr_json_add_string(self, "condition", condition);
        orr_json_add_count(self, "met_at",
                           orr_evidence_find_meeting(evidence, graph, &system->assumptions[i]));
        orr_json_end_object(self);
    }
    orr_json_end_array(self);
}

/* One object for each step of the path, the step back into its loop included. */
static void add_inputs(OrrJson *self, OrrGraph *graph, const OrrEvidence *evidence)
{
    const OrrStateId *path = (const OrrStateId *)evidence->path->data;
    guint n_steps = evidence->path->len - (evidence->loop < 0);
    if (n_steps == 0 || !has_inputs(orr_graph_get_system(graph)))
        return;
    orr_json_begin_array(self, "inputs");
    for (guint i = 0; i < evidence->picks->len; i++)
        add_picks(self, orr_graph_get_system(graph), evidence->picks->pdata[i]);
    for (guint i = evidence->picks->len; i < n_steps; i++)
        add_step_inputs(self, graph, path[i],
                        i + 1 < evidence->path->len ? path[i + 1] : path[evidence->loop]);
    orr_json_end_array(self);
}

static void add_bindings(OrrJson *self, const OrrChecker *checker, const GArray *bindings)
{
    if (bindings->len == 0)
        return;
    orr_json_begin_object(self, "bindings");
    for (guint i = 0; i < bindings->len; i++) {
        const OrrBinding *binding = &g_array_index(bindings, OrrBinding, i);
        add_state(self, orr_checker_get_query(checker)->variable_names[binding->variable],
                  orr_checker_get_graph(checker), binding->state);
    }
    orr_json_end_object(self);
}

static void add_details(OrrJson *self, const OrrGraph *graph, const OrrEvidence *evidence)
{
    if (evidence->loop >= 0)
        orr_json_add_count(self, "loop", evidence->loop);
    if (evidence->picks->len > 0)
        add_meetings(self, graph, evidence);
    if (evidence->reason == ORR_REASON_BINDING)
        add_state(self, "witness", graph, evidence->witness);
    if ((evidence->reason == ORR_REASON_EXHAUSTED && evidence->finding == ORR_FINDING_SPHERES) ||
        evidence->reason == ORR_REASON_ALL_BINDINGS)
        orr_json_add_count(self, "covered", evidence->covered);
    if (evidence->ending) {
        orr_json_add_states(self, "approach", graph, evidence->approach);
        orr_json_add_states(self, "ending", graph, evidence->ending->states);
        orr_json_add_count(self, "ending_size", evidence->ending->count);
        if (evidence->ending->states->len < evidence->ending->count)
            orr_json_add_boolean(self, "ending_partial", TRUE);
    }
    if (evidence->finding == ORR_FINDING_SAT_ANY_PATH)
        orr_json_add_boolean(self, "shortest", FALSE);
    if (evidence->cut)
        orr_json_add_boolean(self, "because_partial", TRUE);
}

void orr_json_add_evidence(OrrJson *self, const char *key, const OrrChecker *checker,
                           const OrrEvidence *evidence)
{
    OrrGraph *graph = orr_checker_get_graph(checker);
    g_autofree char *formula = orr_formula_print(evidence->formula, ORR_PRINT_PLAIN);
    orr_json_begin_object(self, key);
    orr_json_add_string(self, "formula", formula);
    orr_json_add_boolean(self, "holds", evidence->holds);
    orr_json_add_string(self, "reason", reasons[evidence->reason]);
    add_bindings(self, checker, evidence->bindings);
    orr_json_add_states(self, "path", graph, evidence->path);
    add_inputs(self, graph, evidence);
    add_details(self, graph, evidence);
    orr_json_begin_array(self, "because");
    for (guint i = 0; i < evidence->because->len; i++)
        orr_json_add_evidence(self, NULL, checker, evidence->because->pdata[i]);
    orr_json_end_array(self);
    orr_json_end_object(self);
}

static void add_step(OrrJson *self, const OrrTrace *trace, guint step)
{
    const OrrSystem *system = trace->system;
    const gboolean *picked = orr_trace_get_picked(trace, step);
    const char *running = NULL;
    orr_json_begin_object(self, NULL);
    add_slots(self, "state", system, orr_trace_get_slots(trace, step));
    orr_json_begin_array(self, "inputs");
    for (guint i = 0; i < system->n_signals; i++) {
        const OrrSignal *signal = orr_scope_get_signal(system->scope, i);
        if (picked[i] && signal->turn_of != ORR_NOT_FOUND)
            running = system->automata[signal->turn_of].name;
        else if (picked[i])
            orr_json_add_string(self, NULL, signal->name);
    }
    orr_json_end_array(self);
    orr_json_add_string(self, "running", running);
    orr_json_end_object(self);
}

void orr_json_add_trace(OrrJson *self, const char *key, const OrrTrace *trace)
{
    if (!trace) {
        orr_json_add_null(self, key);
        return;
    }
    orr_json_begin_object(self, key);
    orr_json_begin_array(self, "steps");
    for (guint step = 0; step < trace->n_steps; step++)
        add_step(self, trace, step);
    orr_json_end_array(self);
    if (trace->loop >= 0)
        orr_json_add_count(self, "loop", trace->loop);
    orr_json_end_object(self);
}
