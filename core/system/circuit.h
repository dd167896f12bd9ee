/* Comparisons, assignments and ages as Boolean functions of the bits of a global state, in whatever
 * form the caller keeps such functions. Bits that spell a value past a slot's size give some result. */
#pragma once

#include "core/logic/formula.h"

/* 0 is false and 1 true; the rest are the caller's. */
typedef int OrrWire;

typedef struct OrrCircuit OrrCircuit;

struct OrrCircuit {
    /* Bit 0 is the least significant. */
    OrrWire (*get_bit)(OrrCircuit *self, guint slot, guint bit);
    OrrWire (*choose)(OrrCircuit *self, OrrWire condition, OrrWire then, OrrWire otherwise);
};

/* How many bits hold so many values. */
guint orr_count_bits(guint64 n_values);

/* For a resolved ORR_OP_COMPARE. */
OrrWire orr_circuit_compare(OrrCircuit *self, const OrrFormula *comparison);

/* Each fills in the bits that a slot has after the step: by an assignment, and by growing one older
 * up to max_age. size is the slot's. */
void orr_circuit_assign(OrrCircuit *self, const OrrAssignment *assignment, OrrWire *bits);
void orr_circuit_grow_older(OrrCircuit *self, guint slot, guint size, guint max_age, OrrWire *bits);
