#include "app/cli/output.h"
#include "app/cli/question.h"
#include "app/cli/watch.h"
#include "core/formats/save.h"
#include "core/suggest/search.h"

#include <glib/gi18n.h>

static gboolean check_usage(const OrrOptions *options)
{
    const char *dot = options->output ? strrchr(options->output, '.') : NULL;

    if (options->requests->len != 1)
        return orr_print_usage_error(options->command, _("Give one --property or one --formula."));
    if (options->apply && !options->output)
        return orr_print_usage_error(options->command, _("Name the file to write, with -o OUT."));
    if (options->output && !options->apply)
        return orr_print_usage_error(options->command,
                                     _("Say which suggestion to write, with --apply K."));
    if (options->output && (!dot || g_ascii_strcasecmp(dot, ".csm") != 0))
        return orr_print_usage_error(options->command,
                                     _("The name of the output must end in .csm."));
    return TRUE;
}

static void write_findings(const OrrFindings *findings, const OrrDocument *document)
{
    g_autoptr(OrrJson) json = orr_output_json_new();

    orr_json_begin_object(json, NULL);
    orr_json_begin_array(json, "suggestions");
    for (guint i = 0; i < findings->suggestions->len; i++) {
        const OrrSuggestion *suggestion = findings->suggestions->pdata[i];
        orr_json_begin_object(json, NULL);
        orr_json_add_string(json, "text", suggestion->text);
        orr_json_add_string(json, "automaton", suggestion->automaton);
        orr_json_add_string(json, "notes", suggestion->notes);
        orr_json_add_count(json, "edits", suggestion->tweaks->len);
        orr_json_add_boolean(json, "only_if_fair", suggestion->needs_fairness);
        if (suggestion->turn_off.step == ORR_NOT_FOUND)
            orr_json_add_null(json, "turns_off");
        else
            orr_json_add_count(json, "turns_off", suggestion->turn_off.step);
        orr_json_end_object(json);
    }
    orr_json_end_array(json);
    orr_json_add_boolean(json, "needed", !findings->met);
    orr_json_add_count(json, "tried", findings->n_singles + findings->n_pairs);
    orr_json_begin_array(json, "arcs");
    for (guint i = 0; i < findings->arcs->len; i++) {
        g_autofree char *name =
            orr_tweak_dup_arc_name(document, g_array_index(findings->arcs, OrrId, i));
        orr_json_add_string(json, NULL, name);
    }
    orr_json_end_array(json);
    orr_watch_add_stop(json, findings->stop);
    orr_json_end_object(json);
}

static void print_suggestion(const OrrSuggestion *suggestion, guint number)
{
    g_autofree char *line = g_strdup_printf("%u. %s", number, suggestion->text);

    orr_print(stdout, ORR_STYLE_PLAIN, "\n");
    orr_print_paragraph(0, ORR_STYLE_STRONG, line);
    if (*suggestion->notes)
        orr_print_paragraph(3, ORR_STYLE_PLAIN, suggestion->notes);
    if (suggestion->turn_off_text)
        orr_print_paragraph(3, ORR_STYLE_FAINT, suggestion->turn_off_text);
}

static void print_findings(const OrrFindings *findings, const OrrRepairTask *task, guint only)
{
    for (guint i = 0; i < findings->suggestions->len; i++)
        if (only == 0 || only == i + 1)
            print_suggestion(findings->suggestions->pdata[i], i + 1);

    g_autofree char *proviso = orr_findings_dup_proviso(findings, task->document);
    if (proviso) {
        orr_print(stdout, ORR_STYLE_PLAIN, "\n");
        orr_print_paragraph(0, ORR_STYLE_PLAIN, proviso);
    }
    if (findings->suggestions->len > 0)
        return;

    g_autofree char *account = orr_findings_dup_account(findings, task->document);
    const char *verdict = findings->stop == ORR_STOP_NONE ? _("No fix was found.")
                                                          : _("No edit was found before the stop.");
    if (findings->met)
        verdict = task->goal.holds ? _("There is nothing to mend.")
                                   : _("There is nothing to mend, as it is expected to fail. "
                                       "--make-true looks for what would make it hold.");
    orr_print(stdout, ORR_STYLE_PLAIN, "\n");
    orr_print_paragraph(0, ORR_STYLE_STRONG, verdict);
    if (*account)
        orr_print_paragraph(0, ORR_STYLE_PLAIN, account);
}

static OrrExit apply(const OrrFindings *findings, const OrrLoad *load, const OrrOptions *options)
{
    guint n = findings->suggestions->len;

    if (options->apply > n) {
        orr_print_error(
            ngettext("There is only %u suggestion.", "There are only %u suggestions.", n), n);
        return ORR_EXIT_BAD_INPUT;
    }
    g_autoptr(OrrDocument) document = orr_document_copy(load->document);
    g_autoptr(GFile) output = g_vfs_get_file_for_path(g_vfs_get_local(), options->output);
    g_autoptr(GError) error = NULL;
    orr_suggestion_apply(findings->suggestions->pdata[options->apply - 1], document, NULL);
    if (orr_save_document(output, document, NULL, &error))
        return ORR_EXIT_DONE;
    orr_print_error("%s", error->message);
    return ORR_EXIT_BAD_INPUT;
}

static OrrFindings *search(const OrrRepairTask *task, const OrrQuestion *question)
{
    if (question->stop != ORR_STOP_NONE) {
        OrrFindings *none = orr_findings_new();
        none->stop = question->stop;
        return none;
    }
    g_autoptr(OrrBudget) budget = orr_watch_budget_new();
    OrrFindings *findings = orr_suggest(task, NULL, NULL);
    if (findings->stop != ORR_STOP_NONE) {
        orr_budget_stop(budget, findings->stop);
        orr_watch_print_stop(budget);
    }
    return findings;
}

static OrrExit run(const OrrOptions *options)
{
    if (!check_usage(options))
        return ORR_EXIT_BAD_INPUT;
    g_auto(OrrLoad) load = {NULL};
    orr_load_init(&load, options);
    if (load.imported && options->output && orr_load_would_overwrite(options)) {
        orr_print_error(_("The output would overwrite its source. Give it another name."));
        return ORR_EXIT_BAD_INPUT;
    }
    g_autoptr(GPtrArray) questions = orr_questions_new(&load, options);
    if (!questions)
        return ORR_EXIT_BAD_INPUT;

    OrrQuestion *question = questions->pdata[0];
    g_auto(OrrAttempt) attempt = {NULL};
    question->expect |= options->make_true;
    if (orr_question_answer(question, &load, options, &attempt) == ORR_EXIT_BAD_INPUT)
        return ORR_EXIT_BAD_INPUT;
    orr_attempt_clear(&attempt);
    if (!options->json)
        orr_question_print(question);

    OrrClaim goal = {question->text, question->semantics, question->expect, question->property};
    OrrRepairTask task = {load.document, goal, options->engine, orr_watch_get_limits(),
                          orr_watch_get_cancellable()};
    g_autoptr(OrrFindings) findings = search(&task, question);
    if (options->json)
        write_findings(findings, load.document);
    else
        print_findings(findings, &task, options->apply);
    /* After a stop the numbers may differ from those of a whole run, so nothing is written. */
    if (findings->stop != ORR_STOP_NONE)
        return ORR_EXIT_STOPPED;
    if (findings->suggestions->len == 0)
        return ORR_EXIT_UNEXPECTED;
    return options->apply ? apply(findings, &load, options) : ORR_EXIT_DONE;
}

const OrrCommand orr_command_suggest = {
    .name = "suggest",
    .summary = N_("Find small edits that are proved to mend a property"),
    .arguments = "FILE (--property NAME | --formula FORMULA) [--apply K -o OUT]",
    .details = N_("Lists edits that give the property its expected verdict, the best first. Each\n"
                  "keeps the expected verdicts of the other properties, and brings no deadlock,\n"
                  "no unreachable state and no vacuous property. The exit status is 1 if there\n"
                  "is none."),
    .examples = "orrery-cli suggest system.csm --property 'never both at once'\n"
                "orrery-cli suggest system.csm -p 'never both at once' --apply 1 -o mended.csm",
    .accepts = ORR_OPTION_QUESTIONS | ORR_OPTION_SEMANTICS | ORR_OPTION_SEARCH | ORR_OPTION_JSON |
               ORR_OPTION_REPAIR,
    .run = run,
};
