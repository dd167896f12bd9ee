#include "ui/window/welcome.h"

#include "ui/window/examples.h"

#include <glib/gi18n.h>

#define N_COLUMNS 3

struct _OrrWelcome {
    GtkBox parent_instance;

    GtkGrid *examples;
};

G_DEFINE_FINAL_TYPE(OrrWelcome, orr_welcome, GTK_TYPE_BOX)

static GtkWidget *line_new(const char *text, int lines, const char *style)
{
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", lines > 1, "lines",
                     lines, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 1, NULL);

    gtk_widget_add_css_class(label, style);
    return label;
}

static GtkWidget *card_new(const OrrExample *example)
{
    GtkWidget *card = gtk_button_new();
    GtkWidget *lines = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2);

    gtk_box_append(GTK_BOX(lines), line_new(_(example->title), 1, "example-title"));
    gtk_box_append(GTK_BOX(lines), line_new(_(example->summary), 2, "example-summary"));
    gtk_button_set_child(GTK_BUTTON(card), lines);
    gtk_widget_add_css_class(card, "card");
    gtk_widget_set_tooltip_text(card, example->file_name);
    gtk_actionable_set_action_target(GTK_ACTIONABLE(card), "s", example->file_name);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(card), "win.open-example");
    gtk_accessible_update_property(GTK_ACCESSIBLE(card), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _(example->title), -1);
    return card;
}

static gboolean orr_welcome_contains(GtkWidget *widget, double x, double y)
{
    return FALSE;
}

static void orr_welcome_class_init(OrrWelcomeClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

    widget_class->contains = orr_welcome_contains;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                "/org/orrery/Orrery/ui/window/welcome.ui");
    gtk_widget_class_bind_template_child(widget_class, OrrWelcome, examples);
}

static void orr_welcome_init(OrrWelcome *self)
{
    guint n_examples;
    const OrrExample *examples = orr_examples_get(&n_examples);

    gtk_widget_init_template(GTK_WIDGET(self));
    for (int i = 0; i < (int)n_examples; i++)
        gtk_grid_attach(self->examples, card_new(&examples[i]), i % N_COLUMNS, i / N_COLUMNS, 1, 1);
}
