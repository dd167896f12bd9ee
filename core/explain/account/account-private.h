/* The parts of making an account, in their order. Those with a budget return FALSE on a stop. */
#pragma once

#include "core/explain/account/account.h"

void orr_account_add_rows(OrrAccount *self);

/* Sets the facts, what is awaited, and the steps that stand out. */
void orr_account_read_evidence(OrrAccount *self, const GArray *stages, OrrGraph *graph);

/* Its part for LTL. It gives the facts times in place of steps. */
void orr_account_read_linear(OrrAccount *self, const OrrFormula *formula, OrrGraph *graph);
void orr_account_await(OrrAccount *self, OrrAwaited awaited);

gboolean orr_account_find_messages(OrrAccount *self, OrrBudget *budget);

/* Sets the remoteness, and which of the rows matter. */
gboolean orr_account_find_relevance(OrrAccount *self, OrrBudget *budget);

/* What the automata that matter wait for. */
typedef struct {
    const gboolean *at_the_end; /* for each automaton, whether it waits in the last step */
    const gboolean *wanted;     /* for each signal */
    gboolean timed_out;         /* whether one that the verdict names gave up waiting */
} OrrWaits;

/* Its part that sets what is blamed, or else the diversion. */
void orr_account_find_blame(OrrAccount *self, const OrrWaits *waits);

/* See orr_instant_find_move(). */
const OrrLocalArc *orr_account_find_move(const OrrAccount *self, guint automaton, guint step);

/* The first automaton that emits a signal at a step, or ORR_NOT_FOUND. */
guint orr_account_find_emitter(const OrrAccount *self, guint signal, guint step);

/* Appends a fact at a step for each atom within a formula, whose value means nothing. */
void orr_facts_add_atoms(GArray *facts, const OrrFormula *node, guint step);

static inline guint orr_account_get_slot(const OrrAccount *self, guint slot, guint step)
{
    return orr_trace_get_slots(self->trace, step)[slot];
}

/* The step since which a slot has had the value that it has at a step. */
guint orr_account_find_entry(const OrrAccount *self, guint slot, guint step);

/* The automaton that a fact is about, or ORR_NOT_FOUND if it is no one automaton. */
guint orr_account_find_subject(const OrrAccount *self, OrrFact fact);

/* Whether a fact has just come about, by a move into its step. */
gboolean orr_account_is_fresh(const OrrAccount *self, OrrFact fact);

/* The automaton that gave a variable the value that it has at a step, or ORR_NOT_FOUND. */
guint orr_account_get_writer(const OrrAccount *self, guint slot, guint step);

/* Whether a signal stands for an automaton's turn. */
static inline gboolean orr_account_is_turn(const OrrAccount *self, guint signal)
{
    return orr_scope_get_signal(self->trace->system->scope, signal)->turn_of != ORR_NOT_FOUND;
}
