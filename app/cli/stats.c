#include "app/cli/load.h"
#include "app/cli/output.h"
#include "app/cli/watch.h"
#include "core/base/text.h"
#include "core/check/census.h"

#include <glib/gi18n.h>

typedef struct {
    const char *key;
    const char *label;
    double count;
} Row;

#define N_ROWS 4

static void write_rows(const Row *rows, OrrStop stop)
{
    g_autoptr(OrrJson) json = orr_output_json_new();
    orr_json_begin_object(json, NULL);
    for (guint i = 0; i < N_ROWS; i++) {
        if (stop == ORR_STOP_NONE)
            orr_json_add_count(json, rows[i].key, rows[i].count);
        else
            orr_json_add_null(json, rows[i].key);
    }
    if (stop != ORR_STOP_NONE)
        orr_json_add_count(json, "explored", rows[0].count);
    orr_watch_add_stop(json, stop);
    orr_json_end_object(json);
}

static void print_rows(const Row *rows, OrrStop stop)
{
    guint width = 0;
    for (guint i = 0; i < N_ROWS; i++)
        width = MAX(width, orr_output_measure(rows[i].label) + 2);
    for (guint i = 0; i < N_ROWS; i++) {
        g_autofree char *count = orr_text_dup_count(rows[i].count);
        orr_print(stdout, ORR_STYLE_PLAIN, "%s%*s", rows[i].label,
                  (int)(width - orr_output_measure(rows[i].label)), "");
        orr_print(stdout, ORR_STYLE_PLAIN,
                  stop == ORR_STOP_NONE ? "%s\n" : _("unknown, at least %s\n"), count);
    }
}

static void report(const OrrCensus *census, OrrStop stop, const OrrOptions *options)
{
    const Row rows[N_ROWS] = {
        {"states", _("states"), census->states},
        {"arcs", _("arcs"), census->arcs},
        {"ears", _("ears"), census->ears},
        {"terminal", _("terminal states"), census->terminal},
    };
    (options->json ? write_rows : print_rows)(rows, stop);
}

static OrrExit run(const OrrOptions *options)
{
    g_auto(OrrLoad) load = {NULL};
    orr_load_init(&load, options);
    OrrExit status = orr_load_report(&load, options);
    if (status == ORR_EXIT_STOPPED)
        report(&(OrrCensus){FALSE}, orr_budget_get_stop(load.budget), options);
    if (status != ORR_EXIT_DONE)
        return status;

    g_autoptr(OrrBudget) budget = orr_watch_budget_new();
    g_autoptr(OrrGraph) graph = orr_graph_new(load.system, budget);
    g_autoptr(OrrCensus) census = orr_census_take(graph, options->engine, FALSE);
    if (!census->complete)
        orr_watch_print_stop(budget);
    report(census, census->complete ? ORR_STOP_NONE : orr_budget_get_stop(budget), options);
    return census->complete ? ORR_EXIT_DONE : ORR_EXIT_STOPPED;
}

const OrrCommand orr_command_stats = {
    .name = "stats",
    .summary = N_("Count the reachability graph"),
    .arguments = "FILE",
    .details =
        N_("Counts the reachable global states, the arcs between different states, the ears\n"
           "and the terminal states. The counts are the same under both semantics."),
    .examples = "orrery-cli stats system.csm\n"
                "orrery-cli stats machine.kiss2 --json",
    .accepts = ORR_OPTION_SEMANTICS | ORR_OPTION_SEARCH | ORR_OPTION_JSON,
    .run = run,
};
