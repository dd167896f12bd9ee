#include "core/pictures/render.h"
#include "app/cli/output.h"
#include "app/cli/question.h"
#include "app/cli/watch.h"
#include "core/formats/save.h"

#include <glib/gi18n.h>

typedef struct {
    const OrrOptions *options;
    OrrLoad load;
    OrrView view;
    OrrRender export;
} Job;

/* A lesson has no name of its own: it is the spheres in a format that has pages. */
static const char *const view_names[ORR_N_VIEWS] = {
    [ORR_VIEW_AUTOMATA] = "automata", [ORR_VIEW_GRAPH] = "graph", [ORR_VIEW_SPHERES] = "spheres",
    [ORR_VIEW_PATH] = "path",         [ORR_VIEW_TRACE] = "trace", [ORR_VIEW_SEQUENCE] = "sequence",
    [ORR_VIEW_WAVEFORM] = "waveform",
};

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
        orr_print_problem(picture ? job->options->output : job->options->file,
                          &(OrrProblem){ORR_SEVERITY_ERROR, .message = failure->message});
        return ORR_EXIT_BAD_INPUT;
    }
    orr_print_problems(job->options->output, job->export.problems, ORR_MAX_WARNINGS);
    return ORR_EXIT_DONE;
}

static OrrExit render_system(Job *job)
{
    OrrExit status = orr_load_report(&job->load, job->options);
    if (status != ORR_EXIT_DONE)
        return status;

    g_autoptr(OrrBudget) budget = orr_watch_budget_new();
    GError *error = NULL;
    GBytes *bytes = job->view == ORR_VIEW_GRAPH
                        ? orr_render_graph(&job->export, job->load.system, &error)
                        : orr_render_automata(&job->export, job->load.document, &error);
    return conclude(job, bytes, error, budget);
}

/* With nothing asked for, it takes the file's first property. */
static OrrExit render_formula(Job *job)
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

    g_autoptr(OrrTopic) topic =
        orr_topic_new(job->load.system, question->query, question->semantics);
    GError *error = NULL;
    job->export.property = question->property ? question->property->name : NULL;
    job->export.ears |= question->semantics != ORR_SEMANTICS_QSCTL;
    GBytes *bytes = orr_render_evaluation(&job->export, job->view, topic, &error);
    return conclude(job, bytes, error, orr_graph_get_budget(attempt.graph));
}

static gboolean choose_view(Job *job)
{
    const OrrOptions *options = job->options;
    OrrPictureFormat format = job->export.format;
    gboolean asks = options->requests->len > 0 || format == ORR_PICTURE_HTML;
    const char *name = options->view ? options->view : asks ? "spheres" : "automata";

    while (view_names[job->view] && !g_str_equal(view_names[job->view], name))
        job->view++;
    if (!view_names[job->view]) {
        g_autofree char *names = g_strjoinv(", ", (char **)view_names);

        return orr_print_usage_error("render", _("“%s” is not a view. The choices are: %s."), name,
                                     names);
    }
    /* Slides have a size of their own. */
    if (job->view == ORR_VIEW_SPHERES &&
        (format == ORR_PICTURE_HTML || (format == ORR_PICTURE_PDF && options->width == 0)))
        job->view = ORR_VIEW_LESSON;
    return orr_view_has_format(job->view, format) ||
           orr_print_usage_error("render", _("The view “%s” cannot be written as %s."), name,
                                 orr_picture_format_get_extension(format));
}

static gboolean check_usage(Job *job)
{
    const OrrOptions *options = job->options;

    if (!orr_picture_format_find(options->output, &job->export.format))
        return orr_print_usage_error(
            "render", _("The name “%s” must end in .svg, .pdf, .png, .dot, .tex or .html."),
            options->output);
    if (!choose_view(job))
        return FALSE;
    if (options->requests->len > 1)
        return orr_print_usage_error("render", _("Give only one --property or --formula."));
    if (options->requests->len > 0 && job->view < ORR_VIEW_SPHERES)
        orr_print_problem(
            options->file,
            &(OrrProblem){ORR_SEVERITY_WARNING,
                          .message = _("The views automata and graph show no formula.")});
    if (orr_load_would_overwrite(options))
        return orr_print_usage_error("render", _("The picture would replace the file it shows."));
    return TRUE;
}

static OrrExit run(const OrrOptions *options)
{
    g_autoptr(GPtrArray) problems = orr_problems_new();
    Job job = {options, .export = {
                            .dark = options->dark,
                            .shape = options->rings ? ORR_SHAPE_RINGS : ORR_SHAPE_ANY,
                            .ears = options->ears || options->semantics == ORR_SEMANTICS_CTL,
                            .width = options->width,
                            .automata = (const char *const *)options->automata,
                            .max_states = options->limits.max_states,
                            .cancellable = orr_watch_get_cancellable(),
                            .problems = problems,
                        }};

    if (!check_usage(&job))
        return ORR_EXIT_BAD_INPUT;
    orr_load_init(&job.load, options);

    OrrExit status = job.view < ORR_VIEW_SPHERES ? render_system(&job) : render_formula(&job);
    orr_load_clear(&job.load);
    return status;
}

const OrrCommand orr_command_render = {
    .name = "render",
    .summary = N_("Draw the automata, the graph or the evidence"),
    .arguments = "FILE --view VIEW [--property NAME | --formula F] -o OUT",
    .details =
        N_("The views are automata and graph; and of a formula spheres, path (the states of\n"
           "its evidence alone), trace (as a table), sequence (as a chart) and waveform.\n"
           "The extension of OUT chooses the format: .svg, .pdf, .png, .dot, or .tex for\n"
           "TikZ. The spheres in .pdf are slides, one step of the evaluation a page, and in\n"
           ".html a page that plays them. A picture that leaves something out says so."),
    .examples =
        "orrery-cli render system.csm --view automata -o automata.svg\n"
        "orrery-cli render system.csm --view graph --automata GATE,CTRL --width 15cm -o graph.tex\n"
        "orrery-cli render system.csm --view spheres --formula 'AG EF idle' -o slides.pdf",
    .accepts = ORR_OPTION_QUESTIONS | ORR_OPTION_SEMANTICS | ORR_OPTION_SEARCH | ORR_OPTION_VIEW |
               ORR_OPTION_OUTPUT,
    .run = run,
};
