/* Orders signals, and the tests numbered after them, so that the decision diagrams of guards stay
 * small, whatever order they were declared in: signals that a small part of some guard ties
 * together end up side by side. */
#pragma once

#include "core/logic/formula.h"

typedef struct OrrSignalOrder OrrSignalOrder;

/* numbers is borrowed. By the id of a node it has the signal or test that an atom is, or that a
 * definition begins with; or else G_MAXUINT. */
OrrSignalOrder *orr_signal_order_new(guint n_signals, const guint *numbers);
void orr_signal_order_free(OrrSignalOrder *self);

/* Takes note of the guards out of one local state, or of a definition. */
void orr_signal_order_add(OrrSignalOrder *self, const OrrFormula *const *guards, guint n_guards);

/* Gives every signal once. */
guint *orr_signal_order_finish(OrrSignalOrder *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrSignalOrder, orr_signal_order_free)
