/* What the three parts of OrrDebugger share: debugger.c has the object and its picture, loading.c
 * the work on workers, and playback.c the moves. */
#pragma once

#include "core/debugger/breakpoints.h"
#include "core/debugger/membership.h"
#include "ui/debugger/debugger.h"
#include "ui/session/job.h"

struct _OrrDebugger {
    GObject parent_instance;
    OrrSession *session;
    gboolean shown;

    /* What is asked. Without a formula, nothing is. */
    OrrId property;
    char *formula;
    OrrSemantics semantics;
    OrrCheckMode mode;
    gboolean due; /* whether no worker has taken it up yet */

    OrrGraph *plain; /* of the current system; on show without a player */
    OrrBreakpoints *breakpoints;
    OrrPlayer *player;
    const OrrStudy *announced; /* that was on show at the last "loaded" */
    char *failure;             /* why there is no player */
    char *answer;              /* the verdict, if it came before the failure */
    OrrJob *job;
    int *early_verdict; /* of the job, while there is one */
    guint progress_clock;

    gboolean surveying;
    const OrrFormula *painted;
    OrrMembership *survey;

    OrrViewState *picture;
    OrrTraceView trace_view;
    gboolean full;
    gboolean advanced;
    guint play_clock;
    double speed;
    OrrStride play_stride;
};

/* Makes the picture afresh, and emits "moved". */
void orr_debugger_update(OrrDebugger *self);

/* Takes both over, and emits "loaded". A NULL player is none; plain may be the current one. */
void orr_debugger_replace(OrrDebugger *self, OrrGraph *plain, OrrPlayer *player);

void orr_debugger_ask(OrrDebugger *self, const OrrCheckRequest *request);

void orr_debugger_drop_job(OrrDebugger *self);

/* Pauses and puts away any survey, without a signal. */
void orr_debugger_calm(OrrDebugger *self);

/* Gives the breakpoints in the numbers of the graph on show. */
GHashTable *orr_debugger_dup_breakpoints(OrrDebugger *self);
