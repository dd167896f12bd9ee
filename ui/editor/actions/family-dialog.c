#include "ui/editor/actions/family-dialog.h"

#include "core/edit/family.h"

#include <glib/gi18n.h>

struct _OrrFamilyDialog {
    AdwMessageDialog parent_instance;
    const OrrEditor *editor;
    OrrFamilyPlan *plan;
    GtkSpinButton *copies;
    GtkEditable *constant;
    GtkWidget *own_part;
    GtkBox *signals; /* a check button for each of the plan's */
    GtkLabel *complaint;
};

G_DEFINE_FINAL_TYPE(OrrFamilyDialog, orr_family_dialog, ADW_TYPE_MESSAGE_DIALOG)

static void read_form(OrrFamilyDialog *self)
{
    GtkWidget *check = gtk_widget_get_first_child(GTK_WIDGET(self->signals));

    gtk_spin_button_update(self->copies);
    self->plan->n_copies = gtk_spin_button_get_value_as_int(self->copies);
    g_free(self->plan->constant);
    self->plan->constant = g_strdup(gtk_editable_get_text(self->constant));
    for (guint i = 0; check; check = gtk_widget_get_next_sibling(check))
        self->plan->own[i++] = gtk_check_button_get_active(GTK_CHECK_BUTTON(check));
}

/* The name is tried out on a copy, so that a mistake shows while it can be mended. A constant that
 * is there already brings its value. */
static void on_typed(OrrFamilyDialog *self)
{
    g_autoptr(OrrDocument) trial =
        orr_document_copy(orr_session_get_document(self->editor->session));
    const OrrConstant *known =
        orr_document_find_constant(trial, gtk_editable_get_text(self->constant));
    g_autoptr(GError) error = NULL;
    gint64 value;

    if (known && orr_number_parse(known->value, &value))
        gtk_spin_button_set_value(self->copies, (double)value);
    read_form(self);
    orr_edit_make_family(trial, self->plan, &error);
    gtk_label_set_text(self->complaint, error ? error->message : "");
    gtk_widget_set_visible(GTK_WIDGET(self->complaint), error != NULL);
    adw_message_dialog_set_response_enabled(ADW_MESSAGE_DIALOG(self), "make", !error);
}

static void on_copies_entered(OrrFamilyDialog *self)
{
    gtk_widget_activate_default(GTK_WIDGET(self->copies));
}

static void orr_family_dialog_response(AdwMessageDialog *dialog, const char *response)
{
    OrrFamilyDialog *self = ORR_FAMILY_DIALOG(dialog);
    g_autoptr(GError) error = NULL;

    if (!g_str_equal(response, "make"))
        return;
    read_form(self);
    orr_edit_make_family(orr_editor_begin(self->editor, _("Make a Family")), self->plan, &error);
    if (orr_editor_end(self->editor, error))
        orr_session_reveal(self->editor->session, &self->plan->automaton, 1);
}

static void orr_family_dialog_finalize(GObject *object)
{
    orr_family_plan_free(ORR_FAMILY_DIALOG(object)->plan);
    G_OBJECT_CLASS(orr_family_dialog_parent_class)->finalize(object);
}

static void orr_family_dialog_class_init(OrrFamilyDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = orr_family_dialog_finalize;
    ADW_MESSAGE_DIALOG_CLASS(class)->response = orr_family_dialog_response;
    gtk_widget_class_set_template_from_resource(
        widget_class, "/org/orrery/Orrery/ui/editor/actions/family-dialog.ui");
    gtk_widget_class_bind_template_child(widget_class, OrrFamilyDialog, copies);
    gtk_widget_class_bind_template_child(widget_class, OrrFamilyDialog, constant);
    gtk_widget_class_bind_template_child(widget_class, OrrFamilyDialog, own_part);
    gtk_widget_class_bind_template_child(widget_class, OrrFamilyDialog, signals);
    gtk_widget_class_bind_template_child(widget_class, OrrFamilyDialog, complaint);
}

static void orr_family_dialog_init(OrrFamilyDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_spin_button_set_range(self->copies, 1, ORR_MAX_COPIES);
    g_signal_connect_swapped(gtk_editable_get_delegate(GTK_EDITABLE(self->copies)), "activate",
                             G_CALLBACK(on_copies_entered), self);
}

void orr_family_dialog_present(const OrrEditor *editor, OrrId automaton)
{
    orr_session_flush(editor->session);

    OrrFamilyPlan *plan = orr_family_plan_new(orr_session_get_document(editor->session), automaton);
    if (!plan)
        return;

    OrrFamilyDialog *self = g_object_new(ORR_TYPE_FAMILY_DIALOG, "transient-for",
                                         gtk_widget_get_root(GTK_WIDGET(editor->board)), NULL);
    self->editor = editor;
    self->plan = plan;
    gtk_spin_button_set_value(self->copies, plan->n_copies);
    gtk_editable_set_text(self->constant, plan->constant);
    for (guint i = 0; i < plan->n_signals; i++)
        gtk_box_append(self->signals, g_object_new(GTK_TYPE_CHECK_BUTTON, "label", plan->signals[i],
                                                   "active", plan->own[i], NULL));
    gtk_widget_set_visible(self->own_part, plan->n_signals > 0);
    g_signal_connect_swapped(self->constant, "changed", G_CALLBACK(on_typed), self);
    gtk_window_present(GTK_WINDOW(self));
    gtk_widget_grab_focus(GTK_WIDGET(self->copies));
}
