#include "ui/export/export-dialog.h"

#include "core/pictures/length.h"
#include "ui/export/export-preview.h"
#include "ui/graph/automaton-chooser.h"
#include "ui/session/job.h"

#include <glib/gi18n.h>

enum {
    /* So that a preview is not made for each key that is typed. */
    PREVIEW_DELAY_MS = 120
};

/* In the order of the dialog's list, from which the last is taken where it does not apply. */
static const OrrPictureFormat formats[] = {ORR_PICTURE_SVG, ORR_PICTURE_PDF, ORR_PICTURE_PNG,
                                           ORR_PICTURE_TIKZ, ORR_PICTURE_DOT};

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
    GtkEditable *width;
    GtkWidget *automata_row;
    GtkMenuButton *automata;
    OrrAutomatonChooser *chooser_of_automata;
    OrrExportPreview *preview;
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
    guint preview_source;
};

G_DEFINE_FINAL_TYPE(OrrExportDialog, orr_export_dialog, ADW_TYPE_WINDOW)

static OrrExportKind get_subject(OrrExportDialog *self)
{
    return adw_combo_row_get_selected(self->subject);
}

static gboolean is_figure(OrrExportKind subject)
{
    return subject < ORR_EXPORT_KIND_SLIDES;
}

static gboolean needs_formula(OrrExportKind subject)
{
    return (OrrView)subject >= ORR_VIEW_SPHERES && subject <= ORR_EXPORT_KIND_WEB_PAGE;
}

static OrrPictureFormat get_format(OrrExportDialog *self)
{
    if (!is_figure(get_subject(self)))
        return get_subject(self) == ORR_EXPORT_KIND_WEB_PAGE ? ORR_PICTURE_HTML : ORR_PICTURE_PDF;
    return formats[MIN(adw_combo_row_get_selected(self->format), G_N_ELEMENTS(formats) - 1)];
}

static gboolean takes_width(OrrExportDialog *self)
{
    return is_figure(get_subject(self)) && get_format(self) != ORR_PICTURE_DOT;
}

/* Returns FALSE if what was typed is no length. */
static gboolean read_width(OrrExportDialog *self, double *points)
{
    const char *typed = gtk_editable_get_text(self->width);

    *points = 0;
    return !takes_width(self) || !*typed || orr_length_parse(typed, points);
}

/* Lends the reason why nothing can be exported as things stand, or NULL. */
static const char *find_obstacle(OrrExportDialog *self)
{
    double width;

    if (needs_formula(get_subject(self)) && self->formulas->len == 0)
        return _("Add a property or check a formula first");
    return read_width(self, &width)
               ? NULL
               : _("Give the width with its unit, such as 15 cm, or leave it empty");
}

static OrrExportTask *new_task(OrrExportDialog *self);

static void show_preview(gpointer data)
{
    OrrExportDialog *self = data;

    self->preview_source = 0;
    if (find_obstacle(self))
        orr_export_preview_say(self->preview, find_obstacle(self));
    else
        orr_export_preview_start(self->preview, new_task(self));
}

static void list_formats(OrrExportDialog *self)
{
    GListModel *names = adw_combo_row_get_model(self->format);
    gboolean has_dot = g_list_model_get_n_items(names) == G_N_ELEMENTS(formats);

    if (!is_figure(get_subject(self)) ||
        has_dot == orr_view_has_format((OrrView)get_subject(self), ORR_PICTURE_DOT))
        return;
    if (has_dot)
        gtk_string_list_remove(GTK_STRING_LIST(names), G_N_ELEMENTS(formats) - 1);
    else
        gtk_string_list_append(GTK_STRING_LIST(names), "DOT");
}

static void update_rows(OrrExportDialog *self)
{
    OrrExportKind subject = get_subject(self);
    OrrView view = (OrrView)MIN(subject, ORR_EXPORT_KIND_SLIDES);
    gboolean is_picture = subject <= ORR_EXPORT_KIND_WEB_PAGE;
    gboolean has_graph = is_picture && (view == ORR_VIEW_GRAPH || view == ORR_VIEW_SPHERES ||
                                        view == ORR_VIEW_LESSON);
    gboolean painted = is_picture && get_format(self) != ORR_PICTURE_DOT;
    const char *const *names = orr_automaton_chooser_get_names(self->chooser_of_automata);
    guint n_names = names ? g_strv_length((char **)names) : 0;
    g_autofree char *chosen = g_strdup_printf(ngettext("%u chosen", "%u chosen", n_names), n_names);

    gtk_widget_set_visible(GTK_WIDGET(self->format), is_figure(subject));
    gtk_widget_set_visible(GTK_WIDGET(self->formula), needs_formula(subject));
    gtk_widget_set_visible(GTK_WIDGET(self->width), takes_width(self));
    gtk_widget_set_visible(self->automata_row, is_picture);
    gtk_menu_button_set_label(self->automata, names ? chosen : C_("automata", "All"));
    gtk_widget_set_visible(GTK_WIDGET(self->shape), has_graph && painted);
    gtk_widget_set_visible(self->ears_row, has_graph);
    gtk_widget_set_visible(self->dark_row, painted);
    gtk_widget_set_sensitive(self->choices, !self->job);
    gtk_widget_set_visible(self->spinner, self->job != NULL);
    gtk_widget_set_visible(self->report, FALSE);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "export.choose",
                                  !self->job && !find_obstacle(self));
}

static void on_choice(OrrExportDialog *self)
{
    list_formats(self);
    update_rows(self);
    g_clear_handle_id(&self->preview_source, g_source_remove);
    self->preview_source = g_timeout_add_once(PREVIEW_DELAY_MS, show_preview, self);
}

static void report(OrrExportDialog *self, const char *heading, const char *details)
{
    gtk_label_set_text(self->heading, heading);
    gtk_label_set_text(self->details, details);
    gtk_widget_set_visible(self->report, TRUE);
}

static void on_done(gpointer owner, gpointer data)
{
    OrrExportDialog *self = owner;
    const OrrExportTask *task = data;
    g_autofree char *path = g_file_get_basename(task->file);
    g_autofree char *name = g_filename_display_name(path);
    g_autofree char *listing = orr_export_task_dup_listing(task);
    g_autofree char *heading = g_strdup_printf(
        /* Translators: %s is the name of a file. */
        task->bytes ? _("Exported “%s”") : _("Could not export “%s”"), name);
    gboolean is_clean = task->bytes && !*listing;

    g_clear_pointer(&self->job, orr_job_free);
    update_rows(self);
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

    task->export.format = get_format(self);
    task->automata = g_strdupv((char **)orr_automaton_chooser_get_names(self->chooser_of_automata));
    read_width(self, &task->export.width);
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
    OrrPictureFormat typed;

    if (g_str_has_suffix(uri, extension))
        return g_object_ref(chosen);
    if (is_figure(task->subject) && orr_picture_format_find(uri, &typed) &&
        orr_view_has_format((OrrView)task->subject, typed)) {
        task->export.format = typed;
        return g_object_ref(chosen);
    }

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
    update_rows(self);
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
    g_clear_handle_id(&ORR_EXPORT_DIALOG(widget)->preview_source, g_source_remove);
    GTK_WIDGET_CLASS(orr_export_dialog_parent_class)->unmap(widget);
}

static void orr_export_dialog_dispose(GObject *object)
{
    OrrExportDialog *self = ORR_EXPORT_DIALOG(object);
    gpointer rows[] = {self->subject, self->format, self->formula, self->width,
                       self->shape,   self->ears,   self->dark};

    for (guint i = 0; self->subject && i < G_N_ELEMENTS(rows); i++)
        g_signal_handlers_disconnect_by_data(rows[i], self);
    g_clear_handle_id(&self->preview_source, g_source_remove);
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
    g_type_ensure(ORR_TYPE_AUTOMATON_CHOOSER);
    g_type_ensure(ORR_TYPE_EXPORT_PREVIEW);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/orrery/Orrery/ui/export/export-dialog.ui");
    gtk_widget_class_bind_template_child(widget_class, OrrExportDialog, accept);
    gtk_widget_class_bind_template_child(widget_class, OrrExportDialog, choices);
    gtk_widget_class_bind_template_child(widget_class, OrrExportDialog, subject);
    gtk_widget_class_bind_template_child(widget_class, OrrExportDialog, format);
    gtk_widget_class_bind_template_child(widget_class, OrrExportDialog, formula);
    gtk_widget_class_bind_template_child(widget_class, OrrExportDialog, shape);
    gtk_widget_class_bind_template_child(widget_class, OrrExportDialog, width);
    gtk_widget_class_bind_template_child(widget_class, OrrExportDialog, automata_row);
    gtk_widget_class_bind_template_child(widget_class, OrrExportDialog, automata);
    gtk_widget_class_bind_template_child(widget_class, OrrExportDialog, chooser_of_automata);
    gtk_widget_class_bind_template_child(widget_class, OrrExportDialog, preview);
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
    g_signal_connect_swapped(self->subject, "notify::selected", G_CALLBACK(on_choice), self);
    g_signal_connect_swapped(self->format, "notify::selected", G_CALLBACK(on_choice), self);
    g_signal_connect_swapped(self->formula, "notify::selected", G_CALLBACK(on_choice), self);
    g_signal_connect_swapped(self->shape, "notify::selected", G_CALLBACK(on_choice), self);
    g_signal_connect_swapped(self->width, "changed", G_CALLBACK(on_choice), self);
    g_signal_connect_swapped(self->chooser_of_automata, "changed", G_CALLBACK(on_choice), self);
    g_signal_connect_swapped(self->ears, "notify::active", G_CALLBACK(on_choice), self);
    g_signal_connect_swapped(self->dark, "notify::active", G_CALLBACK(on_choice), self);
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
    if (sight.view != self->sight.view)
        adw_combo_row_set_selected(self->subject, sight.view);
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
    orr_automaton_chooser_list(self->chooser_of_automata, orr_session_get_document(self->session));
    if (proposal->automata)
        orr_automaton_chooser_set_names(self->chooser_of_automata, proposal->automata);
    on_choice(self);
    gtk_window_present(GTK_WINDOW(self));
    gtk_widget_grab_focus(self->accept);
}
