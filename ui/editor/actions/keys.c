#include "ui/editor/actions/keys.h"

#include <glib/gi18n.h>

typedef struct {
    const char *trigger;
    const char *action;
    const char *parameter;
    const char *need; /* said when the action does not suit the selection */
} Key;

static const Key board_keys[] = {
    {"<Alt>n", "draw.add-state"},
    {"<Alt>m", "draw.add-automaton"},
    {"Insert|<Alt>b", "draw.insert-state", .need = N_("Select an arc first.")},
    {"<Alt>a", "draw.add-arc", .need = N_("Select a state first.")},
    {"<Alt>e", "draw.add-ear", .need = N_("Select a state first.")},
    {"<Alt>t", "draw.add-note"},
    {"<Alt>s", "draw.edit-signals", .need = N_("Select a state first.")},
    {"<Alt>i", "draw.make-initial", .need = N_("Select a state that is not initial first.")},
    {"<Alt>r", "draw.reverse", .need = N_("Select an arc between two states first.")},
    {"<Alt>f", "draw.make-family", .need = N_("Select an automaton that is no family first.")},
    {"<Alt>h", "draw.align", "'across'", N_("Select two or more things to align.")},
    {"<Alt>v", "draw.align", "'down'", N_("Select two or more things to align.")},
    {"<Control><Alt>h", "draw.distribute", "'across'",
     N_("Select three or more things to distribute.")},
    {"<Control><Alt>v", "draw.distribute", "'down'",
     N_("Select three or more things to distribute.")},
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

static gboolean say_need(GtkWidget *widget, GVariant *need, gpointer session)
{
    orr_session_toast(session, "%s", g_variant_get_string(need, NULL));
    return TRUE;
}

/* It has its turn only if the key's own action is disabled. */
static GtkShortcut *need_shortcut_new(const Key *key, OrrSession *session)
{
    return gtk_shortcut_new_with_arguments(gtk_shortcut_trigger_parse_string(key->trigger),
                                           gtk_callback_action_new(say_need, session, NULL), "s",
                                           _(key->need));
}

static void add_keys(GtkWidget *widget, const Key *keys, gsize n_keys, OrrSession *session)
{
    GtkEventController *controller = gtk_shortcut_controller_new();
    GtkEventController *needs = gtk_shortcut_controller_new();

    for (gsize i = 0; i < n_keys; i++) {
        GtkShortcut *shortcut = gtk_shortcut_new(gtk_shortcut_trigger_parse_string(keys[i].trigger),
                                                 gtk_named_action_new(keys[i].action));

        if (keys[i].parameter)
            gtk_shortcut_set_arguments(shortcut, g_variant_new_parsed(keys[i].parameter));
        gtk_shortcut_controller_add_shortcut(GTK_SHORTCUT_CONTROLLER(controller), shortcut);
        if (keys[i].need)
            gtk_shortcut_controller_add_shortcut(GTK_SHORTCUT_CONTROLLER(needs),
                                                 need_shortcut_new(&keys[i], session));
    }
    /* The controller that is added last is asked first. */
    gtk_widget_add_controller(widget, needs);
    gtk_widget_add_controller(widget, controller);
}

/* No command is a bare letter, so that a word typed on the board is always taken as a word. */
static gboolean on_key(const OrrEditor *editor, guint key, guint code, GdkModifierType held)
{
    const GdkModifierType commanding =
        GDK_CONTROL_MASK | GDK_ALT_MASK | GDK_SUPER_MASK | GDK_META_MASK;
    gunichar letter = gdk_keyval_to_unicode(key);
    char text[8] = {0};

    if ((held & commanding) || !g_unichar_isgraph(letter))
        return GDK_EVENT_PROPAGATE;
    g_unichar_to_utf8(letter, text);
    orr_editor_retype_selection(editor);
    if (orr_inline_entry_is_busy(editor->inline_entry))
        orr_inline_entry_type(editor->inline_entry, text);
    else
        orr_session_toast(editor->session, "%s",
                          _("Select something to type on, or add a state with Alt+N."));
    return GDK_EVENT_STOP;
}

void orr_keys_add(GtkWidget *view, const OrrEditor *editor)
{
    GtkWidget *board = GTK_WIDGET(editor->board);
    GtkEventController *typing = gtk_event_controller_key_new();

    g_signal_connect_swapped(typing, "key-pressed", G_CALLBACK(on_key), (gpointer)editor);
    gtk_widget_add_controller(board, typing);
    add_keys(board, board_keys, G_N_ELEMENTS(board_keys), editor->session);
    add_keys(view, view_keys, G_N_ELEMENTS(view_keys), editor->session);
}
