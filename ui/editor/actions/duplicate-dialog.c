#include "ui/editor/actions/duplicate-dialog.h"

#include "core/edit/duplicate.h"
#include "ui/editor/actions/family-dialog.h"

#include <glib/gi18n.h>

struct _OrrDuplicateDialog {
    AdwMessageDialog parent_instance;
    const OrrEditor *editor;
    OrrDuplicate *duplicate;
    GtkGrid *names; /* a row for the automaton, then one for each signal */
    GtkLabel *complaint;
    GtkWidget *family_button;
};

G_DEFINE_FINAL_TYPE(OrrDuplicateDialog, orr_duplicate_dialog, ADW_TYPE_MESSAGE_DIALOG)

enum {
    ENTRY_COLUMN = 2
};

static char **get_name(OrrDuplicateDialog *self, guint row)
{
    return row == 0 ? &self->duplicate->name : &self->duplicate->new_signals[row - 1];
}

/* The names are tried out on a copy, so that a mistake shows while it can be mended. */
static void on_typed(OrrDuplicateDialog *self, GtkEditable *entry)
{
    g_autoptr(OrrDocument) trial =
        orr_document_copy(orr_session_get_document(self->editor->session));
    g_autoptr(GError) error = NULL;
    int row;

    gtk_grid_query_child(self->names, GTK_WIDGET(entry), NULL, &row, NULL, NULL);
    g_free(*get_name(self, row));
    *get_name(self, row) = g_strdup(gtk_editable_get_text(entry));
    orr_edit_duplicate(trial, self->duplicate, &error);
    gtk_label_set_text(self->complaint, error ? error->message : "");
    gtk_widget_set_visible(GTK_WIDGET(self->complaint), error != NULL);
    adw_message_dialog_set_response_enabled(ADW_MESSAGE_DIALOG(self), "duplicate", !error);
}

static void add_row(OrrDuplicateDialog *self, guint row, const char *old_name)
{
    /* Translators: %s is the name of an automaton or of a signal. */
    g_autofree char *purpose = g_strdup_printf(_("New name for %s"), old_name);
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", old_name, "xalign", 1.0, "ellipsize",
                                    PANGO_ELLIPSIZE_MIDDLE, "max-width-chars", 16, NULL);
    GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "text", *get_name(self, row), "hexpand", TRUE,
                                    "activates-default", TRUE, NULL);

    gtk_widget_add_css_class(label, row == 0 ? "heading" : "monospace");
    gtk_widget_add_css_class(entry, row == 0 ? "heading" : "monospace");
    gtk_accessible_update_property(GTK_ACCESSIBLE(entry), GTK_ACCESSIBLE_PROPERTY_LABEL, purpose,
                                   -1);
    gtk_grid_attach(self->names, label, 0, row, 1, 1);
    gtk_grid_attach(self->names, gtk_label_new("→"), 1, row, 1, 1);
    gtk_grid_attach(self->names, entry, ENTRY_COLUMN, row, 1, 1);
    g_signal_connect_swapped(entry, "changed", G_CALLBACK(on_typed), self);
}

static void orr_duplicate_dialog_response(AdwMessageDialog *dialog, const char *response)
{
    OrrDuplicateDialog *self = ORR_DUPLICATE_DIALOG(dialog);
    g_autoptr(GError) error = NULL;
    OrrId copy;

    if (!g_str_equal(response, "duplicate"))
        return;
    copy =
        orr_edit_duplicate(orr_editor_begin(self->editor, _("Duplicate")), self->duplicate, &error);
    if (orr_editor_end(self->editor, error))
        orr_session_reveal(self->editor->session, &copy, 1);
}

static void on_family(OrrDuplicateDialog *self)
{
    const OrrEditor *editor = self->editor;
    OrrId automaton = self->duplicate->automaton;

    gtk_window_close(GTK_WINDOW(self));
    orr_family_dialog_present(editor, automaton);
}

static void orr_duplicate_dialog_finalize(GObject *object)
{
    OrrDuplicateDialog *self = ORR_DUPLICATE_DIALOG(object);

    orr_duplicate_free(self->duplicate);
    G_OBJECT_CLASS(orr_duplicate_dialog_parent_class)->finalize(object);
}

static void orr_duplicate_dialog_class_init(OrrDuplicateDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = orr_duplicate_dialog_finalize;
    ADW_MESSAGE_DIALOG_CLASS(class)->response = orr_duplicate_dialog_response;
    gtk_widget_class_set_template_from_resource(
        widget_class, "/org/orrery/Orrery/ui/editor/actions/duplicate-dialog.ui");
    gtk_widget_class_bind_template_child(widget_class, OrrDuplicateDialog, names);
    gtk_widget_class_bind_template_child(widget_class, OrrDuplicateDialog, complaint);
    gtk_widget_class_bind_template_child(widget_class, OrrDuplicateDialog, family_button);
    gtk_widget_class_bind_template_callback(widget_class, on_family);
}

static void orr_duplicate_dialog_init(OrrDuplicateDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

void orr_duplicate_dialog_present(const OrrEditor *editor, OrrId automaton)
{
    OrrDuplicateDialog *self = g_object_new(ORR_TYPE_DUPLICATE_DIALOG, "transient-for",
                                            gtk_widget_get_root(GTK_WIDGET(editor->board)), NULL);
    const OrrDocument *document = orr_session_get_document(editor->session);

    self->editor = editor;
    self->duplicate = orr_duplicate_new(document, automaton);
    add_row(self, 0, orr_document_find(document, automaton).automaton->name);
    for (guint i = 0; i < self->duplicate->n_signals; i++)
        add_row(self, i + 1, self->duplicate->signals[i]);
    gtk_widget_set_visible(self->family_button,
                           !orr_document_find(document, automaton).automaton->index);
    gtk_window_present(GTK_WINDOW(self));
    gtk_widget_grab_focus(gtk_grid_get_child_at(self->names, ENTRY_COLUMN, 0));
}
