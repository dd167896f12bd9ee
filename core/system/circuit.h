/* Comparisons, assignments and ages as Boolean functions of the bits of a global state, in whatever
 * form the caller keeps such functions. Bits that spell a value past a slot's size give some
 * result. */
#pragma once

#include "core/logic/formula.h"

/* 0 is false and 1 true; the rest are the caller's. */
typedef int OrrCircuitWire;

typedef struct OrrCircuit OrrCircuit;

struct OrrCircuit {
    /* Bit 0 is the least significant. */
    OrrCircuitWire (*get_bit)(OrrCircuit *self, guint slot, guint bit);
    OrrCircuitWire (*choose)(OrrCircuit *self, OrrCircuitWire condition, OrrCircuitWire then,
                             OrrCircuitWire otherwise);
};

/* How many bits hold so many values. */
guint orr_count_bits(guint64 n_values);

/* For a resolved ORR_OP_COMPARE. */
OrrCircuitWire orr_circuit_compare(OrrCircuit *self, const OrrFormula *comparison);

/* Each fills in the bits that a slot has after the step: by an assignment, and by growing one older
 * up to max_age. size is the slot's. */
void orr_circuit_assign(OrrCircuit *self, const OrrAssignment *assignment, OrrCircuitWire *bits);
void orr_circuit_grow_older(OrrCircuit *self, guint slot, guint size, guint max_age,
                            OrrCircuitWire *bits);
