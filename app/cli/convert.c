#include "app/cli/load.h"
#include "app/cli/output.h"
#include "core/document/faults.h"
#include "core/export/export.h"
#include "core/formats/save.h"

#include <glib/gi18n.h>

static gboolean has_extension(const char *path, const char *extension)
{
    const char *dot = strrchr(path, '.');
    return dot && g_ascii_strcasecmp(dot, extension) == 0;
}

/* Whether the errors, if any, are only those of unfinished work. */
static gboolean is_sound(const OrrLoad *load)
{
    g_autoptr(GPtrArray) faults = orr_problems_new();
    orr_document_find_faults(load->document, faults);
    for (guint i = 0; i < load->problems->len; i++) {
        const OrrProblem *problem = load->problems->pdata[i];
        if (problem->severity == ORR_SEVERITY_ERROR && problem->kind == ORR_PROBLEM_FILE)
            return FALSE;
    }
    return faults->len == 0;
}

static OrrExit report_saving(const GError *error)
{
    if (error)
        orr_print_error("%s", error->message);
    return error ? ORR_EXIT_BAD_INPUT : ORR_EXIT_DONE;
}

/* A .csm file can hold unfinished work, so what would stop a check is only a warning here. */
static OrrExit write_csm(const OrrLoad *load, const OrrOptions *options, GFile *output)
{
    if (!load->document || !is_sound(load))
        return orr_load_report(load, options);
    for (guint i = 0; i < load->problems->len; i++) {
        OrrProblem *problem = load->problems->pdata[i];
        if (problem->severity == ORR_SEVERITY_ERROR)
            problem->severity = ORR_SEVERITY_WARNING;
    }
    orr_print_problems(options->file, load->problems, G_MAXUINT);
    g_autoptr(GError) error = NULL;
    orr_save_document(output, load->document, NULL, &error);
    return report_saving(error);
}

static OrrExit write_model(const OrrLoad *load, const OrrOptions *options, GFile *output,
                           OrrModelFormat format)
{
    OrrExit status = orr_load_report(load, options);
    if (status != ORR_EXIT_DONE)
        return status;
    g_autoptr(GPtrArray) problems = orr_problems_new();
    g_autoptr(GBytes) model = orr_export_model(
        load->document, format, options->has_semantics ? &options->semantics : NULL, problems);
    orr_print_problems(options->file, problems, G_MAXUINT);
    if (!model)
        return ORR_EXIT_BAD_INPUT;
    g_autoptr(GError) error = NULL;
    orr_save_bytes(output, model, NULL, &error);
    return report_saving(error);
}

static OrrExit run(const OrrOptions *options)
{
    gboolean to_csm = has_extension(options->output, ".csm");
    OrrModelFormat format = 0;
    while (format < ORR_N_MODEL_FORMATS &&
           !has_extension(options->output, orr_model_format_get_extension(format)))
        format++;
    if (!to_csm && format == ORR_N_MODEL_FORMATS) {
        orr_print_usage_error(options->command,
                              _("The name of the output must end in .csm, .smv, .pml or .aig."));
        return ORR_EXIT_BAD_INPUT;
    }
    g_auto(OrrLoad) load = {NULL};
    orr_load_init(&load, options);
    if ((load.imported || !to_csm) && orr_load_would_overwrite(options)) {
        orr_print_error(_("The output would overwrite its source. Give it another name."));
        return ORR_EXIT_BAD_INPUT;
    }
    g_autoptr(GFile) output = g_vfs_get_file_for_path(g_vfs_get_local(), options->output);
    if (to_csm)
        return write_csm(&load, options, output);
    return write_model(&load, options, output, format);
}

const OrrCommand orr_command_convert = {
    .name = "convert",
    .summary = N_("Write a system as .csm, or for another checker"),
    .arguments = "FILE -o OUT",
    .details = N_("The extension of OUT chooses the format: .csm, .smv for NuSMV, .pml for Spin,\n"
                  "or .aig for ABC and its kin. A property that cannot keep its meaning there is\n"
                  "left out, with a warning that says why."),
    .examples = "orrery-cli convert machine.jff -o machine.csm\n"
                "orrery-cli convert system.csm -o system.smv --semantics ctl\n"
                "orrery-cli convert system.csm -o system.pml",
    .accepts = ORR_OPTION_OUTPUT | ORR_OPTION_SEMANTICS,
    .run = run,
};
