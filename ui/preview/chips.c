#include "ui/preview/chips.h"

#include <glib/gi18n.h>

#define MAX_CHIPS 60
#define MAX_SIGNALS_SHOWN_OFF 6

static GtkLabel *ensure_chip(GtkFlowBox *box, int index)
{
    GtkFlowBoxChild *child = gtk_flow_box_get_child_at_index(box, index);
    if (child)
        return GTK_LABEL(gtk_flow_box_child_get_child(child));

    GtkWidget *chip = g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, "wrap",
                                   TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "lines", 2, "justify",
                                   GTK_JUSTIFY_CENTER, "max-width-chars", 16, NULL);
    gtk_widget_add_css_class(chip, "signal-chip");
    gtk_flow_box_append(box, chip);
    return GTK_LABEL(chip);
}

static void show_chip(GtkLabel *chip, const OrrSignal *signal, gboolean active)
{
    g_autofree char *text = g_strdup_printf(
        signal->input && signal->turn_of == ORR_NOT_FOUND ? _("%s (input)") : "%s", signal->name);
    /* Translators: %s is a signal. */
    g_autofree char *words = g_strdup_printf(active ? _("%s is on") : _("%s is off"), signal->name);

    if (!g_str_equal(gtk_label_get_text(chip), text))
        gtk_label_set_text(chip, text);
    gtk_widget_set_tooltip_text(GTK_WIDGET(chip), words);
    gtk_accessible_update_property(GTK_ACCESSIBLE(chip), GTK_ACCESSIBLE_PROPERTY_LABEL, words, -1);
    if (active)
        gtk_widget_add_css_class(GTK_WIDGET(chip), "active");
    else
        gtk_widget_remove_css_class(GTK_WIDGET(chip), "active");
}

void orr_chips_show(GtkFlowBox *box, const OrrSystem *system, const guint *locals,
                    const gboolean *picked)
{
    int n_chips = 0;

    for (int inputs = FALSE; system && inputs <= TRUE; inputs++) {
        for (guint i = 0; i < system->n_signals && n_chips < MAX_CHIPS; i++) {
            const OrrSignal *signal = orr_scope_get_signal(system->scope, i);
            if (signal->input != inputs)
                continue;
            gboolean active =
                (picked && picked[i]) || (locals && orr_system_emits(system, locals, i));
            if (active ||
                (system->n_signals <= MAX_SIGNALS_SHOWN_OFF && signal->turn_of == ORR_NOT_FOUND))
                show_chip(ensure_chip(box, n_chips++), signal, active);
        }
    }
    for (GtkFlowBoxChild *spare; (spare = gtk_flow_box_get_child_at_index(box, n_chips));)
        gtk_flow_box_remove(box, GTK_WIDGET(spare));
}
