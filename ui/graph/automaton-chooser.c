#include "ui/graph/automaton-chooser.h"

enum {
    MAX_LISTED = 200
};

struct _OrrAutomatonChooser {
    GtkPopover parent_instance;
    GtkBox *boxes;
    GPtrArray *names; /* of the checked boxes */
    gboolean filling;
};

G_DEFINE_FINAL_TYPE(OrrAutomatonChooser, orr_automaton_chooser, GTK_TYPE_POPOVER)

static guint changed_signal;

static const char *get_name(GtkWidget *box)
{
    return gtk_label_get_text(GTK_LABEL(gtk_check_button_get_child(GTK_CHECK_BUTTON(box))));
}

static void read_boxes(OrrAutomatonChooser *self)
{
    g_ptr_array_set_size(self->names, 0);
    for (GtkWidget *box = gtk_widget_get_first_child(GTK_WIDGET(self->boxes)); box;
         box = gtk_widget_get_next_sibling(box))
        if (gtk_check_button_get_active(GTK_CHECK_BUTTON(box)))
            g_ptr_array_add(self->names, g_strdup(get_name(box)));
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "chooser.all", self->names->len > 0);
}

static void on_toggled(OrrAutomatonChooser *self)
{
    if (self->filling)
        return;
    read_boxes(self);
    g_signal_emit(self, changed_signal, 0);
}

const char *const *orr_automaton_chooser_get_names(OrrAutomatonChooser *self)
{
    return self->names->len > 0 ? (const char *const *)self->names->pdata : NULL;
}

void orr_automaton_chooser_set_names(OrrAutomatonChooser *self, const char *const *names)
{
    self->filling = TRUE;
    for (GtkWidget *box = gtk_widget_get_first_child(GTK_WIDGET(self->boxes)); box;
         box = gtk_widget_get_next_sibling(box))
        gtk_check_button_set_active(GTK_CHECK_BUTTON(box),
                                    names && g_strv_contains(names, get_name(box)));
    self->filling = FALSE;
    read_boxes(self);
}

void orr_automaton_chooser_list(OrrAutomatonChooser *self, const OrrDocument *document)
{
    for (GtkWidget *old; (old = gtk_widget_get_first_child(GTK_WIDGET(self->boxes)));)
        gtk_box_remove(self->boxes, old);
    for (guint i = 0; i < MIN(document->automata->len, MAX_LISTED); i++) {
        const char *name = ((const OrrAutomaton *)document->automata->pdata[i])->name;
        GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", name, "xalign", 0.0, "ellipsize",
                                        PANGO_ELLIPSIZE_END, "max-width-chars", 30, NULL);
        GtkWidget *box = g_object_new(GTK_TYPE_CHECK_BUTTON, "child", label, NULL);

        gtk_accessible_update_property(GTK_ACCESSIBLE(box), GTK_ACCESSIBLE_PROPERTY_LABEL, name,
                                       -1);
        g_signal_connect_swapped(box, "toggled", G_CALLBACK(on_toggled), self);
        gtk_box_append(self->boxes, box);
    }
    orr_automaton_chooser_set_names(self, orr_automaton_chooser_get_names(self));
}

static void all_action(GtkWidget *widget, const char *name, GVariant *parameter)
{
    gtk_popover_popdown(GTK_POPOVER(widget));
    orr_automaton_chooser_set_names(ORR_AUTOMATON_CHOOSER(widget), NULL);
    g_signal_emit(widget, changed_signal, 0);
}

static void orr_automaton_chooser_finalize(GObject *object)
{
    g_ptr_array_unref(ORR_AUTOMATON_CHOOSER(object)->names);
    G_OBJECT_CLASS(orr_automaton_chooser_parent_class)->finalize(object);
}

static void orr_automaton_chooser_class_init(OrrAutomatonChooserClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);

    G_OBJECT_CLASS(class)->finalize = orr_automaton_chooser_finalize;
    changed_signal = g_signal_new("changed", ORR_TYPE_AUTOMATON_CHOOSER, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 0);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/orrery/Orrery/ui/graph/automaton-chooser.ui");
    gtk_widget_class_bind_template_child(widget_class, OrrAutomatonChooser, boxes);
    gtk_widget_class_install_action(widget_class, "chooser.all", NULL, all_action);
}

static void orr_automaton_chooser_init(OrrAutomatonChooser *self)
{
    self->names = g_ptr_array_new_null_terminated(0, g_free, TRUE);
    gtk_widget_init_template(GTK_WIDGET(self));
}
