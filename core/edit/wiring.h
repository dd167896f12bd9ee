/* Who emits and who reads each signal. */
#pragma once

#include "core/document/document.h"

/* The arrays hold OrrIds, in the document's order and each once. */
typedef struct {
    char *name;        /* with no index: all that differ only in that are one wire */
    char *written;     /* as it is first declared, emitted or else read, with any index */
    OrrId home;        /* the automaton in which it is written so, or ORR_NO_ID */
    OrrId declaration; /* the first input that declares it, or ORR_NO_ID */
    gboolean input;    /* declared, or read and never emitted */
    GArray *inputs;    /* that declare it */
    GArray *states;    /* that emit it */
    GArray *arcs;     /* whose guards read it, even if they do not parse, or through a definition */
    GArray *emitters; /* the automata of those states */
    GArray *readers;  /* the automata of those arcs */
} OrrWire;

/* Gives an OrrWire for every signal, sorted by name. */
GPtrArray *orr_wiring_new(const OrrDocument *document);

/* Lends the wire of that signal, which may have an index; or NULL. */
const OrrWire *orr_wiring_find(const GPtrArray *wiring, const char *name);

/* Whether an automaton emits or reads the signal. */
gboolean orr_wire_touches(const OrrWire *self, OrrId automaton);

/* An undeclared input is reported once, at the first arc to read it. Says whether the problem is
 * of that kind, and this arc reads the signal. */
gboolean orr_wiring_shares_problem(const OrrArc *arc, const OrrProblem *problem);
