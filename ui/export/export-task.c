#include "ui/export/export-task.h"

#include "core/export/export.h"
#include "core/formats/save.h"

enum {
    MAX_LISTED_PROBLEMS = 20
};

OrrExportTask *orr_export_task_new(OrrExportKind subject, const OrrDocument *document)
{
    OrrExportTask *self = g_new(OrrExportTask, 1);

    *self = (OrrExportTask){subject, orr_document_copy(document),
                            .export = {.problems = orr_problems_new()}};
    return self;
}

void orr_export_task_free(gpointer data)
{
    OrrExportTask *self = data;

    orr_document_free(self->document);
    g_free(self->formula);
    g_free(self->property);
    g_ptr_array_unref(self->export.problems);
    g_strfreev(self->automata);
    g_clear_object(&self->file);
    g_clear_pointer(&self->bytes, g_bytes_unref);
    g_free(self);
}

const char *orr_export_task_get_extension(const OrrExportTask *self)
{
    if (self->subject >= ORR_EXPORT_KIND_FIRST_MODEL)
        return orr_model_format_get_extension(self->subject - ORR_EXPORT_KIND_FIRST_MODEL);
    return orr_picture_format_get_extension(self->export.format);
}

gboolean orr_export_task_is_painted(const OrrExportTask *self)
{
    return self->subject <= ORR_EXPORT_KIND_WEB_PAGE && self->export.format != ORR_PICTURE_DOT;
}

char *orr_export_task_dup_listing(const OrrExportTask *self)
{
    const GPtrArray *problems = self->export.problems;
    GString *text = g_string_new(NULL);

    for (guint i = 0, n_listed = 0; i < problems->len && n_listed < MAX_LISTED_PROBLEMS; i++) {
        const OrrProblem *problem = problems->pdata[i];

        if (self->bytes || problem->severity == ORR_SEVERITY_ERROR)
            g_string_append_printf(text, n_listed++ ? "\n%s" : "%s", problem->message);
    }
    return g_string_free(text, FALSE);
}

static GBytes *export_system(OrrExportTask *self, OrrView view, OrrBudget *budget, GError **error)
{
    GPtrArray *problems = self->export.problems;
    g_autoptr(OrrSystem) system = orr_system_new(self->document, budget, problems);

    if (!system)
        return NULL;
    /* The drawing already shows the system's warnings. */
    g_ptr_array_set_size(problems, 0);

    if (view == ORR_VIEW_GRAPH)
        return orr_render_graph(&self->export, system, error);

    g_autoptr(OrrQuery) query =
        orr_query_new_within(system->scope, self->formula, self->semantics, NULL, problems);
    if (!query)
        return NULL;

    g_autoptr(OrrTopic) topic = orr_topic_new(system, query, self->semantics);
    return orr_render_evaluation(&self->export, view, topic, error);
}

static GBytes *export_subject(OrrExportTask *self, OrrBudget *budget, GError **error)
{
    OrrView view = (OrrView)MIN(self->subject, ORR_EXPORT_KIND_SLIDES);

    if (self->subject >= ORR_EXPORT_KIND_FIRST_MODEL)
        return orr_export_model(self->document, self->subject - ORR_EXPORT_KIND_FIRST_MODEL, NULL,
                                self->export.problems);
    if (view == ORR_VIEW_AUTOMATA)
        return orr_render_automata(&self->export, self->document, error);
    return export_system(self, view, budget, error);
}

void orr_export_task_run(gpointer data, OrrBudget *budget, GCancellable *cancellable)
{
    OrrExportTask *self = data;
    GPtrArray *problems = self->export.problems;
    g_autoptr(GError) error = NULL;

    self->export.cancellable = cancellable;
    self->export.property = self->property;
    self->export.automata = (const char *const *)self->automata;

    g_autoptr(GBytes) bytes = export_subject(self, budget, &error);
    if (!orr_budget_poll(budget)) {
        g_autofree char *message = orr_budget_dup_stop_message(budget);

        orr_problems_add(problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_LIMIT, "%s", message);
        return;
    }
    if (bytes && (!self->file || orr_save_bytes(self->file, bytes, NULL, &error)))
        self->bytes = g_steal_pointer(&bytes);
    if (error)
        orr_problems_add(problems, ORR_SEVERITY_ERROR, ORR_PROBLEM_FILE, "%s", error->message);
}
