/* Who emits and who reads each signal. */
#pragma once

#include "core/document/document.h"

/* The arrays hold OrrIds, in the document's order and each once. */
typedef struct {
    char *name;
    OrrId declaration; /* the input that declares it, or ORR_NO_ID */
    gboolean input;    /* declared, or read and never emitted */
    GArray *states;    /* that emit it */
    GArray *arcs;      /* whose guards read it, even if they do not parse */
    GArray *emitters;  /* the automata of those states */
    GArray *readers;   /* the automata of those arcs */
} OrrWire;

/* Gives an OrrWire for every signal, sorted by name. */
GPtrArray *orr_wiring_new(const OrrDocument *document);

/* Lends the wire of that signal, or NULL. */
const OrrWire *orr_wiring_find(const GPtrArray *wiring, const char *name);

/* An undeclared input is reported once, at the first arc to read it. Says whether the problem is
 * of that kind, and this arc reads the signal. */
gboolean orr_wiring_shares_problem(const OrrArc *arc, const OrrProblem *problem);
