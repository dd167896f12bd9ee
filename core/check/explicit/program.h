/* A Boolean formula compiled into jumps on the bits of a packed state. Invariants are tested in
 * every state, and walking their tree there would cost more than making the state. */
#pragma once

#include "core/check/checker.h"

typedef struct OrrProgram OrrProgram;

/* Evaluates what is not a test of bits, such as a temporal operand. */
typedef OrrVerdict (*OrrOperandFunc)(gpointer data, const OrrFormula *node, OrrStateId state);

OrrProgram *orr_program_new(const OrrFormula *node, const OrrGraph *graph);
void orr_program_free(OrrProgram *self);

/* Asks for the same operands, in the same order, as a walk of the tree would. */
OrrVerdict orr_program_run(const OrrProgram *self, OrrStateId state, OrrOperandFunc evaluate,
                           gpointer data);
