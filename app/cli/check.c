#include "app/cli/output.h"
#include "app/cli/question.h"

#include <glib/gi18n.h>

static void write_results(const GPtrArray *questions)
{
    g_autoptr(OrrJson) json = orr_output_json_new();
    orr_json_begin_object(json, NULL);
    orr_json_begin_array(json, "results");
    for (guint i = 0; i < questions->len; i++) {
        orr_json_begin_object(json, NULL);
        orr_question_add_members(questions->pdata[i], json);
        orr_json_end_object(json);
    }
    orr_json_end_array(json);
    orr_json_end_object(json);
}

static void print_summary(const guint *n_with_exit, guint n_questions)
{
    guint n_unexpected = n_with_exit[ORR_EXIT_UNEXPECTED];
    guint n_unknown = n_with_exit[ORR_EXIT_STOPPED];
    if (n_questions > 1 || n_unexpected > 0)
        orr_print(stdout, ORR_STYLE_PLAIN, "\n");
    if (n_questions > 1 && n_with_exit[ORR_EXIT_DONE] == n_questions)
        orr_print_paragraph(0, ORR_STYLE_PLAIN, _("Every verdict is the expected one."));
    if (n_questions > 1 && n_unknown > 0)
        orr_print(stdout, ORR_STYLE_PLAIN,
                  ngettext("%u verdict is unknown.\n", "%u verdicts are unknown.\n", n_unknown),
                  n_unknown);
    if (n_unexpected > 0)
        orr_print(
            stdout, ORR_STYLE_PLAIN,
            ngettext("%u verdict is not the expected one. “orrery-cli explain” shows why.\n",
                     "%u verdicts are not the expected ones. “orrery-cli explain” shows why.\n",
                     n_unexpected),
            n_unexpected);
}

static OrrExit run(const OrrOptions *options)
{
    g_auto(OrrLoad) load = {NULL};
    orr_load_init(&load, options);
    g_autoptr(GPtrArray) questions = orr_questions_new(&load, options);
    if (!questions)
        return ORR_EXIT_BAD_INPUT;
    if (questions->len == 0)
        orr_print_problem(options->file,
                          &(OrrProblem){ORR_SEVERITY_WARNING,
                                        .message = _("The file has no property to check. Give a "
                                                     "formula with --formula.")});

    guint n_with_exit[ORR_EXIT_STOPPED + 1] = {0};
    for (guint i = 0; i < questions->len; i++) {
        g_auto(OrrAttempt) attempt = {NULL};
        OrrExit status = orr_question_answer(questions->pdata[i], &load, options, &attempt);
        if (status == ORR_EXIT_BAD_INPUT)
            return status;
        n_with_exit[status]++;
        if (!options->json)
            orr_question_print(questions->pdata[i]);
    }

    orr_questions_check_assumptions(questions, &load, options, !options->no_notes);
    /* These come last, so that they take no time from a verdict. */
    for (guint i = 0; i < questions->len; i++) {
        orr_question_find_proviso(questions->pdata[i], &load, options);
        if (!options->json)
            orr_question_print_proviso(questions->pdata[i], load.document);
    }
    if (options->json)
        write_results(questions);
    else
        print_summary(n_with_exit, questions->len);
    if (n_with_exit[ORR_EXIT_STOPPED] > 0 || !load.system)
        return ORR_EXIT_STOPPED;
    return n_with_exit[ORR_EXIT_UNEXPECTED] > 0 ? ORR_EXIT_UNEXPECTED : ORR_EXIT_DONE;
}

const OrrCommand orr_command_check = {
    .name = "check",
    .summary = N_("Find the verdicts of properties and formulas"),
    .arguments = "FILE [--property NAME]... [--formula FORMULA]...",
    .details =
        N_("Checks the named properties and the given formulas, in the order asked, or else\n"
           "all the properties of the file. A note follows if a verdict is true only if fair,\n"
           "or vacuously."),
    .examples = "orrery-cli check system.csm\n"
                "orrery-cli check system.csm --formula 'AG (call => AF resp)'\n"
                "orrery-cli check system.csm --property 'it never halts' --timeout 60 --json",
    .accepts = ORR_OPTION_QUESTIONS | ORR_OPTION_SEMANTICS | ORR_OPTION_SEARCH | ORR_OPTION_JSON |
               ORR_OPTION_NOTES,
    .run = run,
};
