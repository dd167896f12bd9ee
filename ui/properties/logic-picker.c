#include "ui/properties/logic-picker.h"

#include "core/logic/habits/habits.h"

#include <glib/gi18n.h>

static const struct {
    const char *name;
    const char *meaning;
} logics[] = {
    [ORR_SEMANTICS_QSCTL] = {N_("QsCTL"),
                             N_("Fair paths, and no ears but those of terminal states")},
    [ORR_SEMANTICS_CTL] = {N_("CTL"), N_("All paths that meet the assumptions, as in textbooks")},
    [ORR_SEMANTICS_LTL] = {N_("LTL"), N_("Every run that meets the assumptions, with inputs and "
                                         "deadlines")},
};

struct _OrrLogicPicker {
    GtkBox parent_instance;

    GtkToggleButton *buttons[G_N_ELEMENTS(logics)];
    OrrFormulaEntry *entry;
    OrrSemantics semantics;
    OrrSemantics branching; /* the last of qsctl and ctl to be chosen */
};

G_DEFINE_FINAL_TYPE(OrrLogicPicker, orr_logic_picker, GTK_TYPE_BOX)

static guint picked_signal;

OrrSemantics orr_logic_picker_get_semantics(OrrLogicPicker *self)
{
    return self->semantics;
}

void orr_logic_picker_set_semantics(OrrLogicPicker *self, OrrSemantics semantics)
{
    g_autofree char *text = orr_formula_entry_dup_text(self->entry);
    gboolean only_linear = orr_formula_is_meant_as_ltl(text);

    if (semantics != ORR_SEMANTICS_LTL)
        self->branching = semantics;
    self->semantics = only_linear ? ORR_SEMANTICS_LTL : semantics;
    gtk_toggle_button_set_active(self->buttons[self->semantics], TRUE);
    gtk_widget_set_sensitive(GTK_WIDGET(self->buttons[ORR_SEMANTICS_QSCTL]), !only_linear);
    gtk_widget_set_sensitive(GTK_WIDGET(self->buttons[ORR_SEMANTICS_CTL]), !only_linear);
    orr_formula_entry_set_context(
        self->entry, self->semantics == ORR_SEMANTICS_LTL ? ORR_ENTRY_LTL : ORR_ENTRY_FORMULA,
        ORR_NO_ID);
}

static void on_text_changed(OrrLogicPicker *self)
{
    g_autofree char *text = orr_formula_entry_dup_text(self->entry);
    gboolean leaves_ltl =
        self->semantics == ORR_SEMANTICS_LTL && orr_formula_is_meant_as_branching(text);

    orr_logic_picker_set_semantics(self, leaves_ltl ? self->branching : self->semantics);
}

static void on_toggled(OrrLogicPicker *self, GtkToggleButton *button)
{
    for (OrrSemantics i = 0; i < G_N_ELEMENTS(logics); i++) {
        if (button != self->buttons[i] || i == self->semantics ||
            !gtk_toggle_button_get_active(button))
            continue;
        orr_logic_picker_set_semantics(self, i);
        g_signal_emit(self, picked_signal, 0);
    }
}

static void orr_logic_picker_class_init(OrrLogicPickerClass *klass)
{
    picked_signal = g_signal_new("picked", ORR_TYPE_LOGIC_PICKER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
}

static void orr_logic_picker_init(OrrLogicPicker *self)
{
    gtk_widget_add_css_class(GTK_WIDGET(self), "linked");
    gtk_widget_add_css_class(GTK_WIDGET(self), "logic-picker");
    for (gsize i = 0; i < G_N_ELEMENTS(logics); i++) {
        self->buttons[i] = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", _(logics[i].name),
                                        "tooltip-text", _(logics[i].meaning), "hexpand", TRUE,
                                        "focus-on-click", FALSE, "active", i == 0, NULL);
        if (i > 0)
            gtk_toggle_button_set_group(self->buttons[i], self->buttons[0]);
        g_signal_connect_object(self->buttons[i], "toggled", G_CALLBACK(on_toggled), self,
                                G_CONNECT_SWAPPED);
        gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->buttons[i]));
    }
}

OrrLogicPicker *orr_logic_picker_new(OrrFormulaEntry *entry)
{
    OrrLogicPicker *self = g_object_new(ORR_TYPE_LOGIC_PICKER, "hexpand", FALSE, NULL);

    self->entry = entry;
    g_signal_connect_object(entry, "changed", G_CALLBACK(on_text_changed), self, G_CONNECT_SWAPPED);
    return self;
}
