#include "ui/export/export-dialog.h"

#include "ui/session/job.h"

#include <glib/gi18n.h>

enum {
    MAX_LISTED_PROBLEMS = 20
};

typedef struct {
    char *text;
    OrrSemantics semantics;
    char *name; /* or NULL */
} Formula;

struct _OrrExportDialog {
    AdwWindow parent_instance;
    GtkWidget *accept;
    GtkWidget *choices;
    AdwComboRow *subject;
    AdwComboRow *format;
    AdwComboRow *formula;
    AdwComboRow *shape;
    GtkWidget *ears_row;
    GtkSwitch *ears;
    GtkWidget *dark_row;
    GtkSwitch *dark;
    GtkWidget *spinner;
    GtkWidget *report;
    GtkLabel *heading;
    GtkLabel *details;

    OrrSession *session;
    GArray *formulas;     /* of Formula, as listed */
    OrrExportSight sight; /* when it was last presented */
    GFile *folder;
    char *stem;
    GtkFileChooserNative *chooser;
    OrrJob *job;
};

G_DEFINE_FINAL_TYPE(OrrExportDialog, orr_export_dialog, ADW_TYPE_WINDOW)

static OrrExportKind get_subject(OrrExportDialog *self)
{
    return adw_combo_row_get_selected(self->subject);
}

static gboolean needs_formula(OrrExportKind subject)
{
    return subject == ORR_EXPORT_KIND_SPHERES || subject == ORR_EXPORT_KIND_SLIDES;
}

static void update(OrrExportDialog *self)
{
    OrrExportKind subject = get_subject(self);
    gboolean has_graph = subject == ORR_EXPORT_KIND_GRAPH || needs_formula(subject);
    gboolean has_format = subject <= ORR_EXPORT_KIND_SPHERES;
    gboolean painted = subject == ORR_EXPORT_KIND_SLIDES ||
                       (has_format && adw_combo_row_get_selected(self->format) != ORR_PICTURE_DOT);
    gboolean lacks_formula = needs_formula(subject) && self->formulas->len == 0;

    gtk_widget_set_visible(GTK_WIDGET(self->format), has_format);
    gtk_widget_set_sensitive(GTK_WIDGET(self->formula), needs_formula(subject));
    gtk_widget_set_sensitive(GTK_WIDGET(self->shape), has_graph && painted);
    gtk_widget_set_sensitive(self->ears_row, has_graph);
    gtk_widget_set_sensitive(self->dark_row, painted);
    adw_action_row_set_subtitle(ADW_ACTION_ROW(self->formula),
                                lacks_formula ? _("Add a property or check a formula first") : "");
    gtk_widget_set_sensitive(self->choices, !self->job);
    gtk_widget_set_visible(self->spinner, self->job != NULL);
    gtk_widget_set_visible(self->report, FALSE);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "export.choose", !self->job && !lacks_formula);
}

static void report(OrrExportDialog *self, const char *heading, const char *details)
{
    gtk_label_set_text(self->heading, heading);
    gtk_label_set_text(self->details, details);
    gtk_widget_set_visible(self->report, TRUE);
}

/* Once there is an error, the warnings are beside the point. */
static char *dup_listing(const GPtrArray *problems, gboolean errors_only)
{
    GString *text = g_string_new(NULL);

    for (guint i = 0, n_listed = 0; i < problems->len && n_listed < MAX_LISTED_PROBLEMS; i++) {
        const OrrProblem *problem = problems->pdata[i];

        if (!errors_only || problem->severity == ORR_SEVERITY_ERROR)
            g_string_append_printf(text, n_listed++ ? "\n%s" : "%s", problem->message);
    }
    return g_string_free(text, FALSE);
}

static void on_done(gpointer owner, gpointer data)
{
    OrrExportDialog *self = owner;
    const OrrExportTask *task = data;
    g_autofree char *path = g_file_get_basename(task->file);
    g_autofree char *name = g_filename_display_name(path);
    g_autofree char *listing = dup_listing(task->export.problems, !task->saved);
    g_autofree char *heading = g_strdup_printf(
        /* Translators: %s is the name of a file. */
        task->saved ? _("Exported “%s”") : _("Could not export “%s”"), name);
    gboolean is_clean = task->saved && !*listing;

    g_clear_pointer(&self->job, orr_job_free);
    update(self);
    if (is_clean) {
        orr_session_toast(self->session, "%s", heading);
        gtk_window_close(GTK_WINDOW(self));
    } else {
        report(self, heading, listing);
    }
}

static OrrExportTask *new_task(OrrExportDialog *self)
{
    OrrExportTask *task =
        orr_export_task_new(get_subject(self), orr_session_get_document(self->session));

    task->export.format = task->subject == ORR_EXPORT_KIND_SLIDES
                              ? ORR_PICTURE_PDF
                              : adw_combo_row_get_selected(self->format);
    task->export.shape = adw_combo_row_get_selected(self->shape);
    task->export.ears = gtk_switch_get_active(self->ears);
    task->export.dark = gtk_switch_get_active(self->dark);
    if (needs_formula(task->subject)) {
        const Formula *formula =
            &g_array_index(self->formulas, Formula, adw_combo_row_get_selected(self->formula));

        task->formula = g_strdup(formula->text);
        task->property = g_strdup(formula->name);
        task->semantics = formula->semantics;
    }
    return task;
}

/* An extension that was typed wins over the chosen format, and one that is missing is added. Gives
 * NULL if that makes the name of a file which the user has not agreed to replace. */
static GFile *dup_target(OrrExportTask *task, GFile *chosen)
{
    g_autofree char *uri = g_file_get_uri(chosen);
    const char *extension = orr_export_task_get_extension(task);

    if (g_str_has_suffix(uri, extension) || (task->subject <= ORR_EXPORT_KIND_SPHERES &&
                                             orr_picture_format_find(uri, &task->export.format)))
        return g_object_ref(chosen);

    g_autofree char *completed = g_strconcat(uri, extension, NULL);
    g_autoptr(GFile) file = g_file_new_for_uri(completed);
    return g_file_query_exists(file, NULL) ? NULL : g_steal_pointer(&file);
}

static void on_chosen(OrrExportDialog *self, int response)
{
    g_autoptr(GFile) chosen = gtk_file_chooser_get_file(GTK_FILE_CHOOSER(self->chooser));

    g_clear_object(&self->chooser);
    if (response != GTK_RESPONSE_ACCEPT || !chosen)
        return;

    OrrExportTask *task = new_task(self);
    g_clear_object(&self->folder);
    self->folder = g_file_get_parent(chosen);
    task->file = dup_target(task, chosen);
    if (!task->file) {
        report(
            self, _("Nothing was exported"),
            _("With its extension, that is the name of a file that exists. To replace that file, "
              "type its name in full."));
        orr_export_task_free(task);
        return;
    }
    self->job = orr_job_start(NULL, orr_export_task_run, task, orr_export_task_free, on_done, self);
    update(self);
}

static void choose_action(GtkWidget *widget, const char *action, GVariant *parameter)
{
    OrrExportDialog *self = ORR_EXPORT_DIALOG(widget);
    OrrExportTask *task = new_task(self);
    g_autofree char *name = g_strconcat(self->stem, orr_export_task_get_extension(task), NULL);

    orr_export_task_free(task);
    g_clear_object(&self->chooser);
    self->chooser = gtk_file_chooser_native_new(_("Export As"), GTK_WINDOW(self),
                                                GTK_FILE_CHOOSER_ACTION_SAVE, _("_Export"), NULL);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(self->chooser), TRUE);
    if (self->folder && g_file_query_exists(self->folder, NULL))
        gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(self->chooser), self->folder, NULL);
    gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(self->chooser), name);
    g_signal_connect_swapped(self->chooser, "response", G_CALLBACK(on_chosen), self);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(self->chooser));
}

/* Closing the dialog cancels the export. */
static void orr_export_dialog_unmap(GtkWidget *widget)
{
    g_clear_pointer(&ORR_EXPORT_DIALOG(widget)->job, orr_job_free);
    GTK_WIDGET_CLASS(orr_export_dialog_parent_class)->unmap(widget);
}

static void orr_export_dialog_dispose(GObject *object)
{
    OrrExportDialog *self = ORR_EXPORT_DIALOG(object);

    if (self->subject) {
        g_signal_handlers_disconnect_by_data(self->subject, self);
        g_signal_handlers_disconnect_by_data(self->format, self);
    }
    G_OBJECT_CLASS(orr_export_dialog_parent_class)->dispose(object);
}

static void orr_export_dialog_finalize(GObject *object)
{
    OrrExportDialog *self = ORR_EXPORT_DIALOG(object);

    g_object_unref(self->session);
    g_array_unref(self->formulas);
    g_clear_object(&self->folder);
    g_clear_object(&self->chooser);
    g_free(self->stem);
    G_OBJECT_CLASS(orr_export_dialog_parent_class)->finalize(object);
}

static void orr_export_dialog_class_init(OrrExportDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->dispose = orr_export_dialog_dispose;
    G_OBJECT_CLASS(class)->finalize = orr_export_dialog_finalize;
    widget_class->unmap = orr_export_dialog_unmap;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/orrery/Orrery/ui/export/export-dialog.ui");
    gtk_widget_class_bind_template_child(widget_class, OrrExportDialog, accept);
    gtk_widget_class_bind_template_child(widget_class, OrrExportDialog, choices);
    gtk_widget_class_bind_template_child(widget_class, OrrExportDialog, subject);
    gtk_widget_class_bind_template_child(widget_class, OrrExportDialog, format);
    gtk_widget_class_bind_template_child(widget_class, OrrExportDialog, formula);
    gtk_widget_class_bind_template_child(widget_class, OrrExportDialog, shape);
    gtk_widget_class_bind_template_child(widget_class, OrrExportDialog, ears_row);
    gtk_widget_class_bind_template_child(widget_class, OrrExportDialog, ears);
    gtk_widget_class_bind_template_child(widget_class, OrrExportDialog, dark_row);
    gtk_widget_class_bind_template_child(widget_class, OrrExportDialog, dark);
    gtk_widget_class_bind_template_child(widget_class, OrrExportDialog, spinner);
    gtk_widget_class_bind_template_child(widget_class, OrrExportDialog, report);
    gtk_widget_class_bind_template_child(widget_class, OrrExportDialog, heading);
    gtk_widget_class_bind_template_child(widget_class, OrrExportDialog, details);
    gtk_widget_class_install_action(widget_class, "export.choose", NULL, choose_action);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void formula_clear(gpointer formula)
{
    g_free(((Formula *)formula)->text);
    g_free(((Formula *)formula)->name);
}

static void orr_export_dialog_init(OrrExportDialog *self)
{
    self->formulas = g_array_new(FALSE, FALSE, sizeof(Formula));
    g_array_set_clear_func(self->formulas, formula_clear);
    gtk_widget_init_template(GTK_WIDGET(self));
    g_signal_connect_swapped(self->subject, "notify::selected", G_CALLBACK(update), self);
    g_signal_connect_swapped(self->format, "notify::selected", G_CALLBACK(update), self);
}

OrrExportDialog *orr_export_dialog_new(GtkWindow *parent, OrrSession *session)
{
    OrrExportDialog *self = g_object_new(ORR_TYPE_EXPORT_DIALOG, "transient-for", parent, NULL);

    self->session = g_object_ref(session);
    return self;
}

static void add_formula(OrrExportDialog *self, GtkStringList *names, const char *name,
                        const char *text, OrrSemantics semantics)
{
    g_array_append_vals(self->formulas, &(Formula){g_strdup(text), semantics, g_strdup(name)}, 1);
    gtk_string_list_append(names, name ? name : text);
}

static void list_formulas(OrrExportDialog *self, const OrrCheckRequest *checked)
{
    const GPtrArray *properties = orr_session_get_document(self->session)->properties;
    g_autoptr(GtkStringList) names = gtk_string_list_new(NULL);
    guint selected = 0;

    g_array_set_size(self->formulas, 0);
    if (checked->formula && checked->property == ORR_NO_ID)
        add_formula(self, names, NULL, checked->formula, checked->semantics);
    for (guint i = 0; i < properties->len; i++) {
        const OrrProperty *property = properties->pdata[i];

        if (checked->property == property->id)
            selected = self->formulas->len;
        add_formula(self, names, property->name, property->text, property->semantics);
    }
    adw_combo_row_set_model(self->formula, G_LIST_MODEL(names));
    adw_combo_row_set_selected(self->formula, selected);
}

static void follow_sight(OrrExportDialog *self, OrrExportSight sight)
{
    if (sight.subject != self->sight.subject)
        adw_combo_row_set_selected(self->subject, sight.subject);
    if (sight.shape != self->sight.shape)
        adw_combo_row_set_selected(self->shape, sight.shape);
    if (sight.ears != self->sight.ears)
        gtk_switch_set_active(self->ears, sight.ears);
    self->sight = sight;
}

void orr_export_dialog_present(OrrExportDialog *self, const OrrExportProposal *proposal)
{
    if (!self->folder && proposal->folder)
        self->folder = g_object_ref(proposal->folder);
    g_free(self->stem);
    self->stem = g_strdup(proposal->stem);
    list_formulas(self, &proposal->checked);
    follow_sight(self, proposal->sight);
    update(self);
    gtk_window_present(GTK_WINDOW(self));
    gtk_widget_grab_focus(self->accept);
}
