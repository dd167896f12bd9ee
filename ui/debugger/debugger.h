/* What the Check view is looking at. It follows a session, has workers study what is asked, and
 * keeps the clock that plays the result. The widgets of the view show it and nothing else.
 *
 * Signals, neither with arguments:
 *   loaded   the graph, and the player or its study on show, are others; the old ones last until
 * the emission ends moved    the picture, or anything else that can be asked here, changed; also
 * follows "loaded"
 */
#pragma once

#include "core/debugger/view-state.h"
#include "ui/session/session.h"

typedef enum {
    ORR_TRACE_VIEW_TABLE,
    ORR_TRACE_VIEW_SEQUENCE,
    ORR_TRACE_VIEW_GRAPH,
} OrrTraceView;

#define ORR_TYPE_DEBUGGER (orr_debugger_get_type())
G_DECLARE_FINAL_TYPE(OrrDebugger, orr_debugger, ORR, DEBUGGER, GObject)

OrrDebugger *orr_debugger_new(OrrSession *session);
OrrSession *orr_debugger_get_session(OrrDebugger *self);

/* While it is not shown it does no work, and only remembers what is asked. */
void orr_debugger_set_shown(OrrDebugger *self, gboolean shown);

/* Catches up with the session and with what is asked, and has the widgets look again. */
void orr_debugger_follow(OrrDebugger *self);

/* Never NULL. */
const OrrViewState *orr_debugger_get_picture(OrrDebugger *self);

/* Numbers the states of the picture. NULL if the automata have errors. */
OrrGraph *orr_debugger_get_graph(OrrDebugger *self);
OrrSemantics orr_debugger_get_semantics(OrrDebugger *self);

/* NULL unless there is an evaluation to look at. */
const OrrPlayer *orr_debugger_get_player(OrrDebugger *self);

/* Whether any formula is being checked, and which property that is; ORR_NO_ID if none. */
gboolean orr_debugger_is_asked(OrrDebugger *self);
OrrId orr_debugger_get_property(OrrDebugger *self);

/* All that is asked. It lends the formula. */
OrrCheckRequest orr_debugger_get_request(OrrDebugger *self);

/* Whether an edit has come that the graph and the player do not reflect yet. */
gboolean orr_debugger_is_stale(OrrDebugger *self);

/* Whether the picture came by a step forward, so that colour should spread to it. */
gboolean orr_debugger_has_advanced(OrrDebugger *self);

/* Whether a worker is at it, and a way to make it give up. */
gboolean orr_debugger_is_busy(OrrDebugger *self);
void orr_debugger_stop(OrrDebugger *self);

/* Goes on as the check of a property, from the same place if that asks the same. */
void orr_debugger_take_as_property(OrrDebugger *self, OrrId property);

/* Checks the same formula again, whole and from the initial state. */
void orr_debugger_restart(OrrDebugger *self);

/* These need a player. Each pauses, and puts away any survey. */
void orr_debugger_stride(OrrDebugger *self, OrrStride stride);
void orr_debugger_seek(OrrDebugger *self, guint position);
void orr_debugger_set_track(OrrDebugger *self, OrrTrack track);
void orr_debugger_toggle_fold(OrrDebugger *self, guint line);
void orr_debugger_point(OrrDebugger *self, OrrCursor cursor);
void orr_debugger_run_to_breakpoint(OrrDebugger *self);
void orr_debugger_predict(OrrDebugger *self);

/* Whether the picture is of evidence that has an account. */
gboolean orr_debugger_has_trace(OrrDebugger *self);

/* How a trace is shown; without one, that is always the graph. This and whether the evidence tells
 * every reason outlast the study. */
OrrTraceView orr_debugger_get_trace_view(OrrDebugger *self);
void orr_debugger_set_trace_view(OrrDebugger *self, OrrTraceView view);
void orr_debugger_set_full(OrrDebugger *self, gboolean full);

/* Picks a state, if a sphere is being predicted; or points at it, if it is on the trace. */
void orr_debugger_pick(OrrDebugger *self, OrrStateId state);

/* Playing ends by itself at a breakpoint and at the end. From the end it starts over. */
gboolean orr_debugger_is_playing(OrrDebugger *self);
void orr_debugger_set_playing(OrrDebugger *self, gboolean playing);
void orr_debugger_set_pace(OrrDebugger *self, double speed, OrrStride stride);
double orr_debugger_get_speed(OrrDebugger *self);

/* Breakpoints outlast edits; see breakpoints.h. */
void orr_debugger_toggle_breakpoint(OrrDebugger *self, OrrStateId state);

/* Checks, from another state, the subformula that is painted or else the one being checked. */
void orr_debugger_check_from(OrrDebugger *self, OrrStateId state, OrrCheckMode mode);

/* A survey takes the place of the picture until it is dismissed. */
void orr_debugger_survey_truth(OrrDebugger *self, const OrrFormula *node);
void orr_debugger_survey_set(OrrDebugger *self, OrrStateId state, OrrOp op);
gboolean orr_debugger_is_surveying(OrrDebugger *self);

/* The subformula whose truth is painted, or NULL. */
const OrrFormula *orr_debugger_get_painted(OrrDebugger *self);

/* Puts away a survey, a prediction or what is pointed at. */
void orr_debugger_dismiss(OrrDebugger *self);
