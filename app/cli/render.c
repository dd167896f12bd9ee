#include "core/pictures/render.h"
#include "app/cli/output.h"
#include "app/cli/question.h"
#include "app/cli/watch.h"
#include "core/formats/save.h"

#include <glib/gi18n.h>

typedef struct {
    const OrrOptions *options;
    OrrLoad load;
    OrrRender export;
} Job;

/* Takes over the bytes. Without any, the error says why; the budget, if it stopped the work. */
static OrrExit conclude(const Job *job, GBytes *bytes, GError *error, OrrBudget *budget)
{
    g_autoptr(GBytes) picture = bytes;
    g_autoptr(GError) failure = error;
    g_autoptr(GFile) file = g_vfs_get_file_for_path(g_vfs_get_local(), job->options->output);

    if (!orr_budget_poll(budget) || g_error_matches(failure, G_IO_ERROR, G_IO_ERROR_CANCELLED)) {
        orr_watch_print_stop(budget);
        return ORR_EXIT_STOPPED;
    }
    if (!picture || !orr_save_bytes(file, picture, NULL, &failure)) {
        orr_print_problem(job->options->output,
                          &(OrrProblem){ORR_SEVERITY_ERROR, .message = failure->message});
        return ORR_EXIT_BAD_INPUT;
    }
    orr_print_problems(job->options->output, job->export.problems, ORR_MAX_WARNINGS);
    return ORR_EXIT_DONE;
}

static OrrExit render_system(Job *job, gboolean as_graph)
{
    OrrExit status = orr_load_report(&job->load, job->options);
    if (status != ORR_EXIT_DONE)
        return status;

    g_autoptr(OrrBudget) budget = orr_watch_budget_new();
    g_autoptr(OrrGraph) graph = as_graph ? orr_graph_new(job->load.system, budget) : NULL;
    GError *error = NULL;
    GBytes *bytes = graph ? orr_render_graph(&job->export, graph, &error)
                          : orr_render_automata(&job->export, job->load.document, &error);
    return conclude(job, bytes, error, budget);
}

/* With nothing asked for, it takes the file's first property. */
static OrrExit render_spheres(Job *job)
{
    g_autoptr(GPtrArray) questions = orr_questions_new(&job->load, job->options);
    if (!questions)
        return ORR_EXIT_BAD_INPUT;
    if (questions->len == 0) {
        orr_print_usage_error("render", _("The file has no property, so give a --formula."));
        return ORR_EXIT_BAD_INPUT;
    }

    OrrQuestion *question = questions->pdata[0];
    g_auto(OrrAttempt) attempt = {NULL};
    OrrExit status = orr_question_answer(question, &job->load, job->options, &attempt);
    if (status != ORR_EXIT_DONE && status != ORR_EXIT_UNEXPECTED)
        return status;

    /* The checker that has answered would merely remember, and show no search. */
    g_autoptr(OrrChecker) checker =
        orr_checker_new(attempt.graph, question->query, question->semantics, job->options->engine);
    GError *error = NULL;
    job->export.property = question->property ? question->property->name : NULL;
    GBytes *bytes = job->export.format == ORR_PICTURE_PDF
                        ? orr_render_slides(&job->export, checker, &error)
                        : orr_render_spheres(&job->export, checker, &error);
    return conclude(job, bytes, error, orr_graph_get_budget(attempt.graph));
}

static gboolean check_usage(const OrrOptions *options, const char *view, OrrPictureFormat *format)
{
    static const char *const views[] = {"automata", "graph", "spheres", NULL};

    if (!g_strv_contains(views, view))
        return orr_print_usage_error(
            "render", _("“%s” is not a view. Use automata, graph or spheres."), view);
    if (!orr_picture_format_find(options->output, format))
        return orr_print_usage_error("render",
                                     _("The name “%s” must end in .svg, .pdf, .png, .dot or .tex."),
                                     options->output);
    if (options->requests->len > 1)
        return orr_print_usage_error("render", _("Give only one --property or --formula."));
    if (options->requests->len > 0 && !g_str_equal(view, "spheres"))
        orr_print_problem(options->file,
                          &(OrrProblem){ORR_SEVERITY_WARNING,
                                        .message = _("Only --view spheres shows a formula.")});
    if (orr_load_would_overwrite(options))
        return orr_print_usage_error("render", _("The picture would replace the file it shows."));
    return TRUE;
}

static OrrExit run(const OrrOptions *options)
{
    const char *view = options->view                ? options->view
                       : options->requests->len > 0 ? "spheres"
                                                    : "automata";
    g_autoptr(GPtrArray) problems = orr_problems_new();
    Job job = {options, .export = {
                            .dark = options->dark,
                            .shape = options->rings ? ORR_SHAPE_RINGS : ORR_SHAPE_ANY,
                            .ears = options->ears || options->semantics == ORR_SEMANTICS_CTL,
                            .cancellable = orr_watch_get_cancellable(),
                            .problems = problems,
                        }};

    if (!check_usage(options, view, &job.export.format))
        return ORR_EXIT_BAD_INPUT;
    orr_load_init(&job.load, options);

    OrrExit status = g_str_equal(view, "spheres") ? render_spheres(&job)
                                                  : render_system(&job, g_str_equal(view, "graph"));
    orr_load_clear(&job.load);
    return status;
}

const OrrCommand orr_command_render = {
    .name = "render",
    .summary = N_("Draw the automata, the graph or the spheres"),
    .arguments = "FILE --view VIEW [--property NAME | --formula F] -o OUT",
    .details =
        N_("The extension of OUT chooses the format: .svg, .pdf, .png, .dot, or .tex for\n"
           "TikZ. The spheres of a formula in .pdf are slides, one step of the evaluation a\n"
           "page. A graph that is too large is drawn in part, and the picture says so."),
    .examples = "orrery-cli render system.csm --view automata -o automata.svg\n"
                "orrery-cli render system.csm --view graph --rings -o graph.tex\n"
                "orrery-cli render system.csm --view spheres --formula 'AG EF idle' -o slides.pdf",
    .accepts = ORR_OPTION_QUESTIONS | ORR_OPTION_SEMANTICS | ORR_OPTION_SEARCH | ORR_OPTION_VIEW |
               ORR_OPTION_OUTPUT,
    .run = run,
};
