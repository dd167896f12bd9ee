/* A machine that reads a word, one symbol a step, as JFLAP and DOT files describe it. Its symbols
 * become one group of inputs. */
#pragma once

#include "core/import/machine.h"

typedef struct {
    gboolean accepting;
    const char *output; /* a Moore state's, from orr_machine_keep(); or NULL */
} OrrWordState;

typedef struct {
    OrrMachine *machine;     /* has the states' names, labels and positions, and the initial one */
    gboolean spells;         /* whether an acceptor reads "ab" as a and then b, if it has those */
    gboolean splits_outputs; /* whether "a / b" and "a|b" are two outputs */
    GArray *states;          /* of OrrWordState */
    GArray *transitions;
    GPtrArray *alphabet; /* kept texts of the symbols that were declared, used or not */
} OrrWordMachine;

OrrWordMachine *orr_word_machine_new(void);
void orr_word_machine_free(OrrWordMachine *self);

guint orr_word_machine_add_state(OrrWordMachine *self, const char *name);
OrrWordState *orr_word_machine_get_state(const OrrWordMachine *self, guint state);

/* A label is read by orr_label_dup_symbols(). An empty one is lambda, and NULL fits every step.
 * The output may be NULL or empty. */
void orr_word_machine_add_transition(OrrWordMachine *self, guint from, guint to, const char *label,
                                     const char *output);

/* As orr_machine_dup_document(), with notes on what was assumed. It can be called once. */
OrrDocument *orr_word_machine_dup_document(OrrWordMachine *self, const char *file_name,
                                           GPtrArray *problems);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrWordMachine, orr_word_machine_free)
