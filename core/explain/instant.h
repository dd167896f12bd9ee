/* A global state with what is picked there, and which parts of a condition decide it then. */
#pragma once

#include "core/check/trace.h"

typedef struct {
    const OrrSystem *system;
    const guint *slots;
    const gboolean *picked; /* for each signal */
    guint step;             /* of a trace; only passed on to facts */
    const guint *next;      /* the slots that follow, or NULL */
} OrrInstant;

/* That a formula has a value at a step. It is an atom, unless it is too deep to take apart. */
typedef struct {
    const OrrFormula *atom;
    gboolean holds;
    guint step;
} OrrFact;

OrrInstant orr_instant_at(const OrrTrace *trace, guint step);

const OrrLocal *orr_instant_get_local(const OrrInstant *self, guint automaton);

/* Whether it is an automaton's turn, as it always is unless that is interleaved. */
gboolean orr_instant_is_running(const OrrInstant *self, guint automaton);

/* Lends the arc by which an automaton gets to the next slots, or NULL if it neither leaves its
 * local state nor changes a variable. */
const OrrLocalArc *orr_instant_find_move(const OrrInstant *self, guint automaton);

/* Whether an arc's assignments change a slot to what comes next. */
gboolean orr_instant_assigns(const OrrInstant *self, const OrrLocalArc *arc, guint slot);

/* Lends an arc by which an automaton can go to a local state, or NULL. */
const OrrLocalArc *orr_instant_find_arc(const OrrInstant *self, guint automaton, guint target);

/* Appends the OrrFacts that are enough to settle the guard of an arc out of an automaton's local
 * state, and returns its value. */
gboolean orr_instant_decide(const OrrInstant *self, guint automaton, const OrrLocalArc *arc,
                            GArray *facts);

/* Appends those that keep the automaton off each arc by which it cannot leave. */
void orr_instant_find_obstacles(const OrrInstant *self, guint automaton, GArray *facts);

/* Quotes the guard of an arc that can be taken: whole if it is short, else the part that decides.
 * Gives NULL for a guard that is always true. */
char *orr_instant_dup_guard(const OrrInstant *self, guint automaton, const OrrLocalArc *arc,
                            OrrPrintFlags flags);

/* Appends the facts that are enough to settle a condition, and returns its value. */
gboolean orr_instant_settle(const OrrInstant *self, const OrrFormula *node, GArray *facts);

/* Whether an operand with a value is enough to settle a chain of one Boolean operator. */
gboolean orr_formula_is_settled_by(const OrrFormula *self, guint operand, gboolean value);

/* Gives the slots that an ORR_OP_COMPARE or a sum reads, each once. */
GArray *orr_formula_dup_slots(const OrrFormula *self);
GArray *orr_sum_dup_slots(const OrrSum *self);

/* Whether a resolved atom is an "after", which compares an age with a number. */
gboolean orr_formula_is_timer(const OrrFormula *self, const OrrScope *scope);

GArray *orr_facts_new(void);
