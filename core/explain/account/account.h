/* What a trace shows: what goes wrong in it and when, who signalled whom, and which of its parts
 * that depends on. Once built it is only read, on any thread. Read the fields directly. */
#pragma once

#include "core/explain/instant.h"

typedef enum {
    ORR_TRACE_ROW_AUTOMATON,
    ORR_TRACE_ROW_VARIABLE,
    ORR_TRACE_ROW_AGE,
    ORR_TRACE_ROW_TURN,   /* which of the interleaved automata is running */
    ORR_TRACE_ROW_SIGNAL, /* whether it is emitted; only one that the verdict turns on has a row */
    ORR_TRACE_ROW_INPUT,  /* whether it is picked */
} OrrTraceRowKind;

/* Something that has a value at each step. */
typedef struct {
    OrrTraceRowKind kind;
    guint index; /* of the slot, the signal, or the group of the turns */
    char *name;
    guint owner; /* the automaton that it stands under, or ORR_NOT_FOUND */
    gboolean matters;
} OrrTraceRow;

/* A fact that made an automaton move, or a signal that passed it by. */
typedef struct {
    OrrFact fact; /* the move leads from its step to the next */
    guint from;   /* an automaton, or ORR_NOT_FOUND for the outside world */
    guint to;
    gboolean lost;
    gboolean missed; /* lost, and its reader later listens for it in vain */
    gboolean shared; /* lost, though another reader heard it */
} OrrMessage;

/* A move by which an automaton passed up a state that emits a signal that is waited for. */
typedef struct {
    guint automaton; /* or ORR_NOT_FOUND if there is none */
    guint step;
    guint signal;
} OrrDiversion;

/* A formula that never has a value from some step on. */
typedef struct {
    const OrrFormula *formula; /* or NULL */
    gboolean value;
    guint since;
} OrrAwaited;

typedef struct {
    OrrTrace *trace;
    const OrrEvidence *last; /* the innermost claim that the trace follows */
    gboolean holds;          /* the verdict */
    GArray *facts;           /* of OrrFact: those that the verdict rests on, in the order of time */
    gboolean recurs;  /* whether it matters that they come again in every round of the loop */
    gboolean overdue; /* whether the deciding step is a deadline */
    OrrAwaited awaited;
    /* Each is a step, or ORR_NOT_FOUND. */
    guint deciding; /* the last of the facts' */
    guint no_return;

    GArray *rows;     /* of OrrTraceRow */
    GArray *messages; /* of OrrMessage, by rising step */
    /* For each automaton, through how many others the verdict depends on it; ORR_NOT_FOUND if it
     * does not matter. */
    guint *remoteness;
    const OrrMessage *blamed; /* the lost signal that best explains the verdict, or NULL */
    OrrDiversion diversion;   /* what best explains it if no signal is lost */

    GHashTable *starts; /* private */
    guint *writers;     /* private */
} OrrAccount;

/* What is looked at: a step, and perhaps a row or a message there. */
typedef struct {
    guint step;
    guint row; /* or ORR_NOT_FOUND */
    const OrrMessage *message;
} OrrCursor;

/* The stages and the graph are those of the trace; see trace.h. It borrows their evidence. Returns
 * NULL if there is no trace, nothing to show or too much, and on a stop. */
OrrAccount *orr_account_new(const OrrTrace *trace, gboolean holds, const GArray *stages,
                            OrrGraph *graph);
void orr_account_free(OrrAccount *self);

/* The step at which a node's path begins, or ORR_NOT_FOUND if it lies off the trace. */
guint orr_account_find_start(const OrrAccount *self, const OrrEvidence *node);

/* The step that comes so many after another, round the loop; or ORR_NOT_FOUND. */
guint orr_account_find_later(const OrrAccount *self, guint step, guint distance);

/* Gives for each automaton its place among those to look at: first those that are to blame, and
 * then by remoteness. */
guint *orr_account_dup_ranks(const OrrAccount *self);

gboolean orr_account_automaton_matters(const OrrAccount *self, guint automaton);

/* The number of a row, or ORR_NOT_FOUND. */
guint orr_account_find_row(const OrrAccount *self, OrrTraceRowKind kind, guint index);

/* Equal values have equal numbers, and a signal that is off has 0. */
guint orr_account_get_value(const OrrAccount *self, const OrrTraceRow *row, guint step);
char *orr_account_dup_value(const OrrAccount *self, const OrrTraceRow *row, guint step);

/* The step since which a row has had the value that it has at a step. */
guint orr_account_find_since(const OrrAccount *self, const OrrTraceRow *row, guint step);

/* The first step that a reader should look at. */
guint orr_account_get_focus(const OrrAccount *self);

static inline gboolean orr_trace_row_is_signal(const OrrTraceRow *self)
{
    return self->kind == ORR_TRACE_ROW_SIGNAL || self->kind == ORR_TRACE_ROW_INPUT;
}

static inline const OrrTraceRow *orr_account_get_row(const OrrAccount *self, guint row)
{
    return &g_array_index(self->rows, OrrTraceRow, row);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrAccount, orr_account_free)
