/* A circuit of "and" gates, inverters and latches, as the hardware checkers take it. */
#pragma once

#include "core/base/budget.h"
#include "core/system/circuit.h"

/* A wire is twice the number of what drives it, plus one if it is inverted. */
#define ORR_AIG_NOT(wire) ((wire) ^ 1)

typedef struct OrrAig OrrAig;

/* Once the budget has stopped, the wires that are given out mean nothing. */
OrrAig *orr_aig_new(OrrBudget *budget);
void orr_aig_free(OrrAig *self);

/* Inputs, latches and outputs are each numbered in the order of these calls. A latch starts off.
 * A name, which is taken, may be NULL. */
OrrCircuitWire orr_aig_add_input(OrrAig *self, char *name);
OrrCircuitWire orr_aig_add_latch(OrrAig *self, char *name);
void orr_aig_add_output(OrrAig *self, OrrCircuitWire wire, char *name);
void orr_aig_set_next(OrrAig *self, guint latch, OrrCircuitWire wire);
guint orr_aig_get_n_inputs(const OrrAig *self);
guint orr_aig_get_n_latches(const OrrAig *self);

/* Equal gates are made once. */
OrrCircuitWire orr_aig_and(OrrAig *self, OrrCircuitWire a, OrrCircuitWire b);
OrrCircuitWire orr_aig_or(OrrAig *self, OrrCircuitWire a, OrrCircuitWire b);
OrrCircuitWire orr_aig_choose(OrrAig *self, OrrCircuitWire condition, OrrCircuitWire then,
                              OrrCircuitWire otherwise);

/* Takes one step: latches has a 0 or 1 for each latch, and is changed; inputs likewise. */
void orr_aig_step(const OrrAig *self, guint8 *latches, const guint8 *inputs);

/* Gives a binary AIGER file. comment may be NULL. */
GBytes *orr_aig_write(const OrrAig *self, const char *comment);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrAig, orr_aig_free)
