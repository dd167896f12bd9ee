#include "ui/editor/actions/keys.h"

typedef struct {
    const char *trigger;
    const char *action;
    const char *parameter;
} Key;

static const Key board_keys[] = {
    {"n", "draw.add-state"},
    {"<Shift>n", "draw.add-automaton"},
    {"Insert|b", "draw.insert-state"},
    {"a", "draw.add-arc"},
    {"e", "draw.add-ear"},
    {"t", "draw.add-note"},
    {"s", "draw.edit-signals"},
    {"i", "draw.make-initial"},
    {"r", "draw.reverse"},
    {"Return|KP_Enter|F2", "draw.edit"},
    {"Delete|KP_Delete|BackSpace", "draw.delete"},
    {"<Control>x", "draw.cut"},
    {"<Control>c", "draw.copy"},
    {"<Control>v", "draw.paste"},
    {"<Control>d", "draw.duplicate"},
    {"<Control>a", "draw.select-all"},
    {"Escape", "draw.select-none"},
    {"Home", "draw.select-automaton"},
    {"space", "draw.keep"},
    {"Page_Down", "draw.select-next", "1"},
    {"Page_Up", "draw.select-next", "-1"},
    {"Left", "draw.select-toward", "(-1, 0)"},
    {"Right", "draw.select-toward", "(1, 0)"},
    {"Up", "draw.select-toward", "(0, -1)"},
    {"Down", "draw.select-toward", "(0, 1)"},
    {"<Shift>Left", "draw.nudge", "(-1, 0)"},
    {"<Shift>Right", "draw.nudge", "(1, 0)"},
    {"<Shift>Up", "draw.nudge", "(0, -1)"},
    {"<Shift>Down", "draw.nudge", "(0, 1)"},
    {"<Control><Shift>Left", "draw.nudge", "(-5, 0)"},
    {"<Control><Shift>Right", "draw.nudge", "(5, 0)"},
    {"<Control><Shift>Up", "draw.nudge", "(0, -5)"},
    {"<Control><Shift>Down", "draw.nudge", "(0, 5)"},
    {"<Alt>Left", "draw.nudge-label", "(-1, 0)"},
    {"<Alt>Right", "draw.nudge-label", "(1, 0)"},
    {"<Alt>Up", "draw.nudge-label", "(0, -1)"},
    {"<Alt>Down", "draw.nudge-label", "(0, 1)"},
    {"<Control>Left", "draw.pan", "(-1, 0)"},
    {"<Control>Right", "draw.pan", "(1, 0)"},
    {"<Control>Up", "draw.pan", "(0, -1)"},
    {"<Control>Down", "draw.pan", "(0, 1)"},
    {"Menu|<Shift>F10", "draw.menu"},
};

static const Key view_keys[] = {
    {"<Control>f", "draw.find"},
    {"<Control>t", "draw.tidy"},
    {"<Control><Shift>t", "draw.tidy-all"},
    {"<Control>i", "draw.add-input"},
    {"F9", "draw.inspector"},
    {"F4", "draw.next-problem"},
    {"<Control>Return", "draw.fix"},
};

static void add_keys(GtkWidget *widget, const Key *keys, gsize n_keys)
{
    GtkEventController *controller = gtk_shortcut_controller_new();

    for (gsize i = 0; i < n_keys; i++) {
        GtkShortcut *shortcut = gtk_shortcut_new(gtk_shortcut_trigger_parse_string(keys[i].trigger),
                                                 gtk_named_action_new(keys[i].action));

        if (keys[i].parameter)
            gtk_shortcut_set_arguments(shortcut, g_variant_new_parsed(keys[i].parameter));
        gtk_shortcut_controller_add_shortcut(GTK_SHORTCUT_CONTROLLER(controller), shortcut);
    }
    gtk_widget_add_controller(widget, controller);
}

void orr_keys_add(GtkWidget *view, GtkWidget *board)
{
    add_keys(board, board_keys, G_N_ELEMENTS(board_keys));
    add_keys(view, view_keys, G_N_ELEMENTS(view_keys));
}
