/* The debugger's moves: steps, the clock that plays them, and breakpoints. */
#include "ui/debugger/debugger-private.h"

#include <glib/gi18n.h>

/* At normal speed: long enough to read a short sentence. */
#define STEP_INTERVAL_MS 1500

void orr_debugger_calm(OrrDebugger *self)
{
    g_clear_handle_id(&self->play_clock, g_source_remove);
    if (self->surveying)
        orr_debugger_drop_job(self);
    self->surveying = FALSE;
    self->painted = NULL;
    g_clear_pointer(&self->survey, orr_membership_free);
}

void orr_debugger_stride(OrrDebugger *self, OrrStride stride)
{
    orr_debugger_calm(self);
    orr_player_stride(self->player, stride);
    self->advanced = !orr_stride_goes_back(stride);
    orr_debugger_update(self);
}

void orr_debugger_seek(OrrDebugger *self, guint position)
{
    orr_debugger_calm(self);
    orr_player_seek(self->player, position);
    orr_debugger_update(self);
}

void orr_debugger_set_track(OrrDebugger *self, OrrTrack track)
{
    orr_debugger_calm(self);
    orr_player_set_track(self->player, track);
    orr_debugger_update(self);
}

void orr_debugger_toggle_fold(OrrDebugger *self, guint line)
{
    orr_debugger_calm(self);
    orr_player_toggle_fold(self->player, line);
    orr_debugger_update(self);
}

void orr_debugger_point(OrrDebugger *self, OrrCursor cursor)
{
    orr_debugger_calm(self);
    orr_player_point(self->player, cursor);
    orr_debugger_update(self);
}

gboolean orr_debugger_has_trace(OrrDebugger *self)
{
    return self->player && self->player->study->account &&
           self->player->track == ORR_TRACK_EVIDENCE && !self->surveying &&
           !orr_debugger_is_stale(self);
}

OrrTraceView orr_debugger_get_trace_view(OrrDebugger *self)
{
    return orr_debugger_has_trace(self) ? self->trace_view : ORR_TRACE_VIEW_GRAPH;
}

void orr_debugger_set_trace_view(OrrDebugger *self, OrrTraceView view)
{
    self->trace_view = view;
    orr_debugger_update(self);
}

void orr_debugger_set_full(OrrDebugger *self, gboolean full)
{
    self->full = full;
    if (self->player)
        orr_player_set_full(self->player, full);
    orr_debugger_update(self);
}

void orr_debugger_dismiss(OrrDebugger *self)
{
    gboolean surveying = self->surveying;

    orr_debugger_calm(self);
    if (!surveying && self->player)
        orr_player_seek(self->player, orr_player_get_position(self->player));
    orr_debugger_update(self);
}

void orr_debugger_predict(OrrDebugger *self)
{
    orr_debugger_calm(self);
    if (!orr_player_predict(self->player))
        orr_session_toast(self->session, _("No sphere is left to predict"));
    self->advanced = TRUE;
    orr_debugger_update(self);
}

void orr_debugger_pick(OrrDebugger *self, OrrStateId state)
{
    if (self->player && self->player->prediction && !self->surveying) {
        orr_prediction_toggle(self->player->prediction, state);
        orr_debugger_update(self);
    } else if (orr_debugger_has_trace(self)) {
        guint step = orr_study_find_step(self->player->study, state);

        if (step != ORR_NOT_FOUND)
            orr_debugger_point(self, (OrrCursor){step, ORR_NOT_FOUND});
    }
}

GHashTable *orr_debugger_dup_breakpoints(OrrDebugger *self)
{
    return orr_breakpoints_dup_states(self->breakpoints, orr_debugger_get_graph(self));
}

void orr_debugger_toggle_breakpoint(OrrDebugger *self, OrrStateId state)
{
    orr_breakpoints_toggle(self->breakpoints, orr_debugger_get_graph(self), state);
    orr_debugger_update(self);
}

void orr_debugger_run_to_breakpoint(OrrDebugger *self)
{
    g_autoptr(GHashTable) breakpoints = orr_debugger_dup_breakpoints(self);

    orr_debugger_calm(self);
    orr_player_leave_evidence(self->player);
    orr_player_advance(self->player, ORR_STRIDE_VERDICT, breakpoints);
    orr_debugger_update(self);
}

static gboolean on_tick(gpointer data)
{
    OrrDebugger *self = data;
    g_autoptr(GHashTable) breakpoints = orr_debugger_dup_breakpoints(self);
    gboolean goes_on = orr_player_advance(self->player, self->play_stride, breakpoints);

    if (!goes_on)
        self->play_clock = 0;
    self->advanced = TRUE;
    orr_debugger_update(self);
    return goes_on;
}

/* The clock yields to drawing, so a slow machine plays slowly and still shows every step. */
static void wind(OrrDebugger *self)
{
    g_clear_handle_id(&self->play_clock, g_source_remove);
    self->play_clock = g_timeout_add_full(
        G_PRIORITY_DEFAULT_IDLE, (guint)(STEP_INTERVAL_MS / self->speed), on_tick, self, NULL);
}

gboolean orr_debugger_is_playing(OrrDebugger *self)
{
    return self->play_clock != 0;
}

void orr_debugger_set_playing(OrrDebugger *self, gboolean playing)
{
    orr_debugger_calm(self);
    if (playing) {
        OrrPlayer *player = self->player;

        orr_player_seek(player, orr_player_is_at_end(player) ? 0 : orr_player_get_position(player));
        wind(self);
    }
    orr_debugger_update(self);
}

void orr_debugger_set_pace(OrrDebugger *self, double speed, OrrStride stride)
{
    self->speed = speed;
    self->play_stride = stride;
    if (self->play_clock)
        wind(self);
    orr_debugger_update(self);
}

double orr_debugger_get_speed(OrrDebugger *self)
{
    return self->speed;
}
