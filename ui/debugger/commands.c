/* The Check view's actions, named "check.…", and their keys. */
#include "ui/debugger/check-view-private.h"

#include <glib/gi18n.h>

static const double speeds[] = {0.5, 1, 2, 4, 8, 16};

typedef enum {
    NEEDS_NOTHING = 0,
    NEEDS_PLAYER = 1 << 0,
    NEEDS_EVIDENCE = 1 << 1, /* the player is on the track of the evidence */
    NEEDS_TIMELINE = 1 << 2, /* it has a track of steps */
    NEEDS_STATE = 1 << 3,
    NEEDS_JOB = 1 << 4,
    NEEDS_INTERLUDE = 1 << 5, /* a survey or a prediction is on show, or a step pointed at */
    NEEDS_TRACE = 1 << 6,
    NEEDS_FAULT = 1 << 7, /* a verdict that could be mended */
} Needs;

typedef struct {
    const char *name;
    void (*run)(OrrCheckView *self, int argument);
    int argument;
    Needs needs;
    const char *keys;
} Command;

/* The state that a command on a state is about: the selected one, or else the current one. */
static OrrStateId get_state(OrrCheckView *self)
{
    return self->selected != ORR_NO_STATE
               ? self->selected
               : orr_debugger_get_picture(self->debugger)->scene->current;
}

static GAction *get_action(OrrCheckView *self, const char *name)
{
    return g_action_map_lookup_action(G_ACTION_MAP(self->actions), name);
}

static void stride(OrrCheckView *self, int kind)
{
    orr_debugger_stride(self->debugger, kind);
}

static void play(OrrCheckView *self, int unused)
{
    orr_debugger_set_playing(self->debugger, !orr_debugger_is_playing(self->debugger));
}

static void run_to_breakpoint(OrrCheckView *self, int unused)
{
    orr_debugger_run_to_breakpoint(self->debugger);
}

static void change_speed(OrrCheckView *self, int by)
{
    int index = 0;

    while (speeds[index] < orr_debugger_get_speed(self->debugger))
        index++;
    index = CLAMP(index + by, 0, (int)G_N_ELEMENTS(speeds) - 1);
    g_action_change_state(get_action(self, "speed"), g_variant_new_double(speeds[index]));
}

static void switch_track(OrrCheckView *self, int unused)
{
    gboolean steps = orr_debugger_get_player(self->debugger)->track == ORR_TRACK_STEPS;

    orr_debugger_set_track(self->debugger, steps ? ORR_TRACK_EVIDENCE : ORR_TRACK_STEPS);
}

static void fold(OrrCheckView *self, int unused)
{
    orr_debugger_toggle_fold(self->debugger,
                             orr_player_get_position(orr_debugger_get_player(self->debugger)));
}

static void predict(OrrCheckView *self, int unused)
{
    orr_debugger_predict(self->debugger);
    gtk_widget_grab_focus(GTK_WIDGET(self));
}

static void dismiss(OrrCheckView *self, int unused)
{
    orr_debugger_dismiss(self->debugger);
    gtk_widget_grab_focus(GTK_WIDGET(self));
}

static void stop(OrrCheckView *self, int unused)
{
    orr_debugger_stop(self->debugger);
}

static void restart(OrrCheckView *self, int unused)
{
    orr_debugger_restart(self->debugger);
    gtk_widget_grab_focus(GTK_WIDGET(self));
}

static void toggle_breakpoint(OrrCheckView *self, int unused)
{
    orr_debugger_toggle_breakpoint(self->debugger, get_state(self));
    orr_check_view_light(self, get_state(self), ORR_NO_STATE);
}

static void check_from(OrrCheckView *self, int mode)
{
    orr_debugger_check_from(self->debugger, get_state(self), mode);
}

static void show_set(OrrCheckView *self, int op)
{
    orr_debugger_survey_set(self->debugger, get_state(self), op);
}

static void replay(OrrCheckView *self, int unused)
{
    const OrrTrace *trace = orr_debugger_get_player(self->debugger)->asked->trace;

    if (!trace || (trace->n_steps == 1 && trace->loop < 0))
        orr_session_toast(self->session, _("This verdict rests on no run that could be replayed"));
    else
        orr_session_simulate(self->session, trace);
}

static void copy(OrrCheckView *self, int unused)
{
    const OrrPlayer *player = orr_debugger_get_player(self->debugger);
    g_autofree char *text =
        orr_study_dup_text(player->study, player->story != player->study->story);

    gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(self)), text);
    orr_session_toast(self->session, _("The evidence has been copied as text"));
}

static void turn_trace_view(OrrCheckView *self, int unused)
{
    orr_debugger_set_trace_view(self->debugger, (orr_debugger_get_trace_view(self->debugger) + 1) %
                                                    (ORR_TRACE_VIEW_GRAPH + 1));
}

static void keep_formula(OrrCheckView *self, int unused)
{
    g_autofree char *typed = orr_formula_entry_dup_text(self->entry);

    orr_property_list_add(self->properties, typed, orr_logic_picker_get_semantics(self->logic));
    self->n_before_keeping = (int)orr_session_get_document(self->session)->properties->len;
}

static void focus_entry(OrrCheckView *self, int unused)
{
    if (gtk_widget_grab_focus(GTK_WIDGET(self->entry)))
        orr_formula_entry_select_all(self->entry);
}

static void toggle_details(OrrCheckView *self, int unused)
{
    gtk_widget_set_visible(self->right_pane, !gtk_widget_get_visible(self->right_pane));
    orr_graph_view_fit_layout(self->graph);
}

static void toggle_properties(OrrCheckView *self, int unused)
{
    GtkWidget *pane = GTK_WIDGET(self->left_pane);

    gtk_widget_set_visible(pane, !gtk_widget_get_visible(pane));
    gtk_widget_grab_focus(GTK_WIDGET(self));
    orr_graph_view_fit_layout(self->graph);
}

/* A hidden pane opens on the table, and a presentation has no use for its other page. */
static void switch_details(OrrCheckView *self, int unused)
{
    gboolean shown = gtk_widget_get_visible(self->right_pane);
    gboolean spheres =
        shown && g_str_equal(gtk_stack_get_visible_child_name(self->details), "spheres");

    gtk_stack_set_visible_child_name(self->details, spheres ? "automata" : "spheres");
    if (!shown || (spheres && orr_session_get_presenting(self->session)))
        toggle_details(self, 0);
}

static void suggest(OrrCheckView *self, int unused)
{
    orr_debugger_set_track(self->debugger, ORR_TRACK_EVIDENCE);
    orr_suggestion_pane_search(self->suggestions);
    gtk_stack_set_visible_child(self->details, GTK_WIDGET(self->suggestions));
    if (!gtk_widget_get_visible(self->right_pane))
        toggle_details(self, 0);
}

static void switch_shape(OrrCheckView *self, int unused)
{
    orr_graph_view_switch_shape(self->graph);
}

static const Command commands[] = {
    {"play", play, 0, NEEDS_PLAYER, "space|k"},
    {"into", stride, ORR_STRIDE_INTO, NEEDS_PLAYER, "Right|i"},
    {"over", stride, ORR_STRIDE_OVER, NEEDS_PLAYER, "o"},
    {"out", stride, ORR_STRIDE_OUT, NEEDS_PLAYER, "u"},
    {"sphere", stride, ORR_STRIDE_SPHERE, NEEDS_PLAYER, "s"},
    {"back", stride, ORR_STRIDE_BACK, NEEDS_PLAYER, "Left"},
    {"back-sphere", stride, ORR_STRIDE_BACK_SPHERE, NEEDS_PLAYER, "<Shift>s"},
    {"start", stride, ORR_STRIDE_START, NEEDS_PLAYER, "Home"},
    {"verdict", stride, ORR_STRIDE_VERDICT, NEEDS_PLAYER, "End"},
    {"run", run_to_breakpoint, 0, NEEDS_TIMELINE, "r"},
    {"faster", change_speed, 1, NEEDS_NOTHING, "greater"},
    {"slower", change_speed, -1, NEEDS_NOTHING, "less"},
    {"switch-track", switch_track, 0, NEEDS_TIMELINE, "e"},
    {"fold", fold, 0, NEEDS_EVIDENCE, "f"},
    {"predict", predict, 0, NEEDS_TIMELINE, "p"},
    {"dismiss", dismiss, 0, NEEDS_INTERLUDE, "Escape"},
    {"stop", stop, 0, NEEDS_JOB, "Escape"},
    {"restart", restart, 0, NEEDS_PLAYER, "BackSpace"},
    {"breakpoint", toggle_breakpoint, 0, NEEDS_STATE, "b"},
    {"why", check_from, ORR_CHECK_EVIDENCE, NEEDS_PLAYER | NEEDS_STATE, "w"},
    {"check-from", check_from, ORR_CHECK_START, NEEDS_PLAYER | NEEDS_STATE, "c"},
    {"fut", show_set, ORR_OP_FUT, NEEDS_STATE, "1"},
    {"pas", show_set, ORR_OP_PAS, NEEDS_STATE, "2"},
    {"cyc", show_set, ORR_OP_CYC, NEEDS_STATE, "3"},
    {"end", show_set, ORR_OP_END, NEEDS_STATE, "4"},
    {"beg", show_set, ORR_OP_BEG, NEEDS_STATE, "5"},
    {"replay", replay, 0, NEEDS_PLAYER, "<Control>r"},
    {"copy", copy, 0, NEEDS_EVIDENCE, "<Control>c"},
    {"turn-trace-view", turn_trace_view, 0, NEEDS_TRACE, "v"},
    {"suggest", suggest, 0, NEEDS_FAULT, "<Shift>f"},
    {"keep", keep_formula, 0, NEEDS_NOTHING},
    {"try", focus_entry, 0, NEEDS_NOTHING, "<Control>l"},
    {"table", switch_details, 0, NEEDS_NOTHING, "t"},
    {"shape", switch_shape, 0, NEEDS_NOTHING, "l"},
    {"details", toggle_details, 0, NEEDS_NOTHING, "F9"},
    {"properties", toggle_properties, 0, NEEDS_NOTHING, "<Shift>F9"},
    {"next-property", orr_check_view_turn_property, 1, NEEDS_NOTHING, "n"},
    {"previous-property", orr_check_view_turn_property, -1, NEEDS_NOTHING, "<Shift>n"},
};

static void on_activate(GAction *action, GVariant *parameter, OrrCheckView *self)
{
    const Command *command = g_object_get_data(G_OBJECT(action), "command");

    command->run(self, command->argument);
}

static Needs get_met_needs(OrrCheckView *self)
{
    const OrrPlayer *player = orr_debugger_get_player(self->debugger);
    gboolean surveying = orr_debugger_is_surveying(self->debugger);
    gboolean busy = orr_debugger_is_busy(self->debugger);

    if (orr_debugger_is_stale(self->debugger))
        return NEEDS_NOTHING;
    return (player ? NEEDS_PLAYER : 0) |
           (player && player->track == ORR_TRACK_EVIDENCE ? NEEDS_EVIDENCE : 0) |
           (player && player->study->timeline ? NEEDS_TIMELINE : 0) |
           (get_state(self) != ORR_NO_STATE && (!busy || surveying) ? NEEDS_STATE : 0) |
           (orr_suggestion_pane_can_search(self->suggestions) ? NEEDS_FAULT : 0) |
           (busy ? NEEDS_JOB : 0) | (orr_debugger_has_trace(self->debugger) ? NEEDS_TRACE : 0) |
           (surveying || (player && (player->prediction || orr_player_is_pointing(player)))
                ? NEEDS_INTERLUDE
                : 0);
}

void orr_check_view_update_commands(OrrCheckView *self)
{
    const OrrPlayer *player = orr_debugger_get_player(self->debugger);
    GSimpleAction *track = G_SIMPLE_ACTION(get_action(self, "track"));
    Needs met = get_met_needs(self);

    for (guint i = 0; i < G_N_ELEMENTS(commands); i++) {
        const Command *command = &commands[i];
        gboolean enabled = (command->needs & met) == command->needs;

        if (enabled && command->run == stride)
            enabled = orr_player_can_stride(player, command->argument);
        g_simple_action_set_enabled(G_SIMPLE_ACTION(get_action(self, command->name)), enabled);
    }
    g_simple_action_set_enabled(track, (met & NEEDS_TIMELINE) != 0);
    g_simple_action_set_state(track, g_variant_new_int32(player ? (int)player->track : -1));
    g_simple_action_set_state(G_SIMPLE_ACTION(get_action(self, "trace-view")),
                              g_variant_new_int32(orr_debugger_get_trace_view(self->debugger)));
}

static void on_track_chosen(GSimpleAction *action, GVariant *track, gpointer data)
{
    orr_debugger_set_track(ORR_CHECK_VIEW(data)->debugger, g_variant_get_int32(track));
}

static void on_trace_view_chosen(GSimpleAction *action, GVariant *view, gpointer data)
{
    orr_debugger_set_trace_view(ORR_CHECK_VIEW(data)->debugger,
                                CLAMP(g_variant_get_int32(view), 0, ORR_TRACE_VIEW_GRAPH));
}

static void on_full_chosen(GSimpleAction *action, GVariant *full, gpointer data)
{
    g_simple_action_set_state(action, full);
    orr_debugger_set_full(ORR_CHECK_VIEW(data)->debugger, g_variant_get_boolean(full));
}

static void on_pace_chosen(GSimpleAction *action, GVariant *value, gpointer data)
{
    OrrCheckView *self = data;
    g_autoptr(GVariant) speed = NULL;
    g_autoptr(GVariant) by_sphere = NULL;

    g_simple_action_set_state(action, value);
    speed = g_action_get_state(get_action(self, "speed"));
    by_sphere = g_action_get_state(get_action(self, "by-sphere"));
    orr_debugger_set_pace(
        self->debugger,
        CLAMP(g_variant_get_double(speed), speeds[0], speeds[G_N_ELEMENTS(speeds) - 1]),
        g_variant_get_boolean(by_sphere) ? ORR_STRIDE_SPHERE : ORR_STRIDE_INTO);
}

static gboolean is_in_text_or_menu(GtkWidget *view)
{
    GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(view));

    return focus && (GTK_IS_EDITABLE(focus) || GTK_IS_TEXT_VIEW(focus) ||
                     gtk_widget_get_ancestor(focus, GTK_TYPE_POPOVER));
}

/* A command that is out of reach keeps its key, which would otherwise move the focus away. Escape
 * alone goes on, to end a presentation. */
static gboolean on_key(GtkWidget *view, GVariant *arguments, gpointer name)
{
    GAction *action = get_action(ORR_CHECK_VIEW(view), name);
    const Command *command = g_object_get_data(G_OBJECT(action), "command");

    if (is_in_text_or_menu(view) && !g_str_has_prefix(command->keys, "<Control>"))
        return FALSE;
    if (!g_action_get_enabled(action))
        return !g_str_equal(command->keys, "Escape");
    /* A key that is held and repeats would give every sphere away. */
    if (command->run == predict && ORR_CHECK_VIEW(view)->key_held)
        return TRUE;
    ORR_CHECK_VIEW(view)->key_held = command->run == predict;
    g_action_activate(action, NULL);
    return TRUE;
}

static void on_key_released(OrrCheckView *self)
{
    self->key_held = FALSE;
}

static void add_key(GtkEventController *controller, const char *keys, const char *name)
{
    gtk_shortcut_controller_add_shortcut(
        GTK_SHORTCUT_CONTROLLER(controller),
        gtk_shortcut_new(gtk_shortcut_trigger_parse_string(keys),
                         gtk_callback_action_new(on_key, (gpointer)name, NULL)));
}

void orr_check_view_add_commands(OrrCheckView *self)
{
    static const GActionEntry choices[] = {
        {"track", NULL, "i", "-1", on_track_chosen},
        {"trace-view", NULL, "i", "0", on_trace_view_chosen},
        {"full", NULL, NULL, "false", on_full_chosen},
        {"speed", NULL, "d", "1.0", on_pace_chosen},
        {"by-sphere", NULL, NULL, "false", on_pace_chosen},
    };
    GtkEventController *keys = gtk_shortcut_controller_new();
    GtkEventController *clicker = gtk_shortcut_controller_new();
    GtkEventController *releases = gtk_event_controller_key_new();

    self->actions = g_simple_action_group_new();
    g_action_map_add_action_entries(G_ACTION_MAP(self->actions), choices, G_N_ELEMENTS(choices),
                                    self);
    for (guint i = 0; i < G_N_ELEMENTS(commands); i++) {
        g_autoptr(GSimpleAction) action = g_simple_action_new(commands[i].name, NULL);

        g_object_set_data(G_OBJECT(action), "command", (gpointer)&commands[i]);
        g_signal_connect_object(action, "activate", G_CALLBACK(on_activate), self, 0);
        g_action_map_add_action(G_ACTION_MAP(self->actions), G_ACTION(action));
        /* Dismissing takes Escape first, or the graph would merely drop its selection. */
        if (commands[i].keys)
            add_key(commands[i].run == dismiss ? clicker : keys, commands[i].keys,
                    commands[i].name);
    }
    gtk_widget_insert_action_group(GTK_WIDGET(self), "check", G_ACTION_GROUP(self->actions));
    gtk_widget_add_controller(GTK_WIDGET(self), keys);

    /* A clicker's keys must work whichever list has the focus, so they are taken first. */
    add_key(clicker, "Page_Down", "into");
    add_key(clicker, "Page_Up", "back");
    gtk_event_controller_set_propagation_phase(clicker, GTK_PHASE_CAPTURE);
    gtk_widget_add_controller(GTK_WIDGET(self), clicker);

    gtk_event_controller_set_propagation_phase(releases, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(releases, "key-released", G_CALLBACK(on_key_released), self);
    gtk_widget_add_controller(GTK_WIDGET(self), releases);
    orr_check_view_update_commands(self);
}
