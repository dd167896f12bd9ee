#include "app/cli/load.h"
#include "app/cli/output.h"
#include "app/cli/watch.h"
#include "core/analysis/audit.h"
#include "core/analysis/demonstration.h"
#include "core/explain/assumptions.h"
#include "core/explain/evidence-json.h"
#include "core/simulate/run-text.h"

#include <glib/gi18n.h>

#define MAX_STEPS_PRINTED 12

static const char *const kinds[] = {
    [ORR_PROBLEM_FILE] = "file",
    [ORR_PROBLEM_LIMIT] = "limit",
    [ORR_PROBLEM_SYNTAX] = "syntax",
    [ORR_PROBLEM_NAME] = "name",
    [ORR_PROBLEM_BROKEN_ARC] = "broken-arc",
    [ORR_PROBLEM_EMPTY] = "empty",
    [ORR_PROBLEM_NO_INITIAL] = "no-initial",
    [ORR_PROBLEM_INCOMPLETE] = "incomplete",
    [ORR_PROBLEM_UNDECLARED_INPUT] = "undeclared-input",
    [ORR_PROBLEM_UNDECLARED_CONSTANT] = "undeclared-constant",
    [ORR_PROBLEM_UNDECLARED_NUMBER] = "undeclared-number",
    [ORR_PROBLEM_TIMED_EAR] = "timed-ear",
    [ORR_PROBLEM_UNREACHABLE] = "unreachable",
    [ORR_PROBLEM_NEVER_REACHED] = "never-reached",
    [ORR_PROBLEM_NEVER_TAKEN] = "never-taken",
    [ORR_PROBLEM_OVERFLOW] = "overflow",
    [ORR_PROBLEM_CONFLICT] = "conflict",
    [ORR_PROBLEM_IMPORT] = "import",
    [ORR_PROBLEM_EXPORT] = "export",
    [ORR_PROBLEM_NO_FAIR_RUN] = "no-fair-run",
};

/* Appends the problems of the formulas, and those that take a search. Gives the budget of the last
 * piece of work that it came to. */
static OrrBudget *audit(const OrrLoad *load, OrrEngineKind engine, GPtrArray **demonstrations)
{
    const OrrSystem *system = load->system;
    g_autoptr(OrrBudget) parsing = orr_watch_budget_new();
    if (load->document) {
        g_autoptr(OrrScope) scope =
            system ? orr_scope_ref(system->scope) : orr_scope_new(load->document);
        orr_scope_check_formulas(scope, parsing, load->problems);
    }
    if (orr_budget_get_stop(parsing) != ORR_STOP_NONE)
        return g_steal_pointer(&parsing);
    if (!system)
        return orr_budget_ref(load->budget);

    OrrBudget *budget = orr_watch_budget_new();
    g_autoptr(OrrGraph) graph = orr_graph_new(system, budget);
    *demonstrations = orr_audit_assignments(graph, engine, load->problems);
    g_autoptr(OrrCensus) census = orr_census_take(graph, engine, TRUE);
    orr_audit_coverage(system, census, load->problems);
    orr_assumptions_check(graph, engine, load->problems);
    orr_audit_properties(graph, engine, load->problems);
    return budget;
}

static void write_problems(const GPtrArray *problems, const GPtrArray *demonstrations, OrrStop stop)
{
    g_autoptr(OrrJson) json = orr_output_json_new();
    orr_json_begin_object(json, NULL);
    orr_json_begin_array(json, "problems");
    for (guint i = 0; i < problems->len; i++) {
        const OrrProblem *problem = problems->pdata[i];
        orr_json_begin_object(json, NULL);
        orr_json_add_string(json, "severity", orr_severity_get_word(problem->severity));
        orr_json_add_string(json, "kind", kinds[problem->kind]);
        if (problem->line > 0)
            orr_json_add_count(json, "line", problem->line);
        orr_json_add_string(json, "message", problem->message);
        if (problem->suggestion)
            orr_json_add_string(json, "suggestion", problem->suggestion);
        if (orr_demonstrations_find(demonstrations, problem))
            orr_json_add_trace(json, "trace", orr_demonstrations_find(demonstrations, problem));
        orr_json_end_object(json);
    }
    orr_json_end_array(json);
    orr_watch_add_stop(json, stop);
    orr_json_end_object(json);
}

/* Follows each problem that a run shows with a note of that run. */
static void print_problems(const char *file, const GPtrArray *problems,
                           const GPtrArray *demonstrations)
{
    g_autoptr(GPtrArray) printed = orr_problems_new();

    for (guint i = 0; i < problems->len; i++) {
        const OrrProblem *problem = problems->pdata[i];
        const OrrTrace *trace = orr_demonstrations_find(demonstrations, problem);
        g_ptr_array_add(printed, orr_problem_copy(problem));
        if (!trace)
            continue;
        g_autoptr(OrrRun) run = orr_run_new_along(trace);
        g_autofree char *listing = orr_run_dup_listing(run, MAX_STEPS_PRINTED);
        orr_problems_add(printed, ORR_SEVERITY_NOTE, problem->kind, "%s%s", _("This run shows it:"),
                         listing)
            ->line = problem->line;
    }
    orr_print_problems(file, printed, G_MAXUINT);
}

static void print_summary(const GPtrArray *problems, OrrStop stop)
{
    guint n_errors = orr_problems_count(problems, ORR_SEVERITY_ERROR);
    guint n_warnings = orr_problems_count(problems, ORR_SEVERITY_WARNING);
    if (n_errors > 0)
        orr_print(stdout, ORR_STYLE_PLAIN,
                  ngettext("%u error was found.\n", "%u errors were found.\n", n_errors), n_errors);
    if (n_warnings > 0)
        orr_print(stdout, ORR_STYLE_PLAIN,
                  ngettext("%u warning was given.\n", "%u warnings were given.\n", n_warnings),
                  n_warnings);
    if (stop != ORR_STOP_NONE)
        orr_print_paragraph(0, ORR_STYLE_PLAIN,
                            _("The search was stopped, so it is unknown whether there is more."));
    else if (n_errors + n_warnings == 0)
        orr_print_paragraph(0, ORR_STYLE_PLAIN, _("No problem was found."));
}

static OrrExit run(const OrrOptions *options)
{
    g_auto(OrrLoad) load = {NULL};
    orr_load_init(&load, options);
    GPtrArray *problems = load.problems;
    g_autoptr(GPtrArray) demonstrations = NULL;
    g_autoptr(OrrBudget) budget = audit(&load, options->engine, &demonstrations);
    for (guint i = 0; options->strict && i < problems->len; i++) {
        OrrProblem *problem = problems->pdata[i];
        if (problem->severity == ORR_SEVERITY_WARNING)
            problem->severity = ORR_SEVERITY_ERROR;
    }

    OrrStop stop = orr_budget_get_stop(budget);
    print_problems(options->file, problems, demonstrations);
    if (stop != ORR_STOP_NONE)
        orr_watch_print_stop(budget);
    if (options->json)
        write_problems(problems, demonstrations, stop);
    else
        print_summary(problems, stop);
    if (orr_problems_count(problems, ORR_SEVERITY_ERROR) > 0)
        return ORR_EXIT_BAD_INPUT;
    return stop == ORR_STOP_NONE ? ORR_EXIT_DONE : ORR_EXIT_STOPPED;
}

const OrrCommand orr_command_validate = {
    .name = "validate",
    .summary = N_("List the problems of a file"),
    .arguments = "FILE [--strict]",
    .details = N_("Lists every error, and warns of incomplete states, undeclared inputs, local\n"
                  "states that are never reached and arcs that are never taken. A variable that\n"
                  "hits its bound, or is assigned two values at once, comes with a run."),
    .examples = "orrery-cli validate system.csm\n"
                "orrery-cli validate system.csm --strict",
    .accepts = ORR_OPTION_STRICT | ORR_OPTION_SEMANTICS | ORR_OPTION_SEARCH | ORR_OPTION_JSON,
    .run = run,
};
