#include "app/cli/load.h"

#include "app/cli/output.h"
#include "app/cli/watch.h"
#include "core/import/open.h"
#include "core/logic/settings.h"

#include <glib/gstdio.h>
#include <unistd.h>

void orr_load_init(OrrLoad *self, const OrrOptions *options)
{
    *self = (OrrLoad){.problems = orr_problems_new(), .budget = orr_watch_budget_new()};
    /* The default file system would first load GIO's modules, which takes milliseconds. */
    g_autoptr(GFile) file = g_vfs_get_file_for_path(g_vfs_get_local(), options->file);
    self->document = g_str_equal(options->file, ORR_STANDARD_INPUT)
                         ? orr_open_standard_input(&self->imported, self->problems)
                         : orr_open_file(file, &self->imported, NULL, self->problems);
    if (!self->document)
        return;
    g_autofree char *fault =
        orr_settings_apply((gconstpointer)options->settings->pdata, self->document);
    if (fault)
        orr_problems_add(self->problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_NAME, "%s", fault);
    else
        self->system = orr_system_new(self->document, self->budget, self->problems);
}

void orr_load_clear(OrrLoad *self)
{
    g_clear_pointer(&self->system, orr_system_unref);
    g_clear_pointer(&self->document, orr_document_free);
    g_clear_pointer(&self->budget, orr_budget_unref);
    g_clear_pointer(&self->problems, g_ptr_array_unref);
}

OrrExit orr_load_report(const OrrLoad *self, const OrrOptions *options)
{
    orr_print_problems(options->file, self->problems, ORR_MAX_WARNINGS);
    if (orr_problems_count(self->problems, ORR_SEVERITY_ERROR) > 0)
        return ORR_EXIT_BAD_INPUT;
    if (self->system)
        return ORR_EXIT_DONE;
    orr_watch_print_stop(self->budget);
    return ORR_EXIT_STOPPED;
}

gboolean orr_load_would_overwrite(const OrrOptions *options)
{
    GStatBuf file, output;
    int unknown = g_str_equal(options->file, ORR_STANDARD_INPUT) ? fstat(STDIN_FILENO, &file)
                                                                 : g_stat(options->file, &file);

    return !unknown && g_stat(options->output, &output) == 0 && file.st_dev == output.st_dev &&
           file.st_ino == output.st_ino;
}
