/* A Moore or Mealy machine as an import reads it, on its way to becoming an automaton. */
#pragma once

#include "core/document/document.h"
#include "core/import/symbols.h"

/* In a table, every state or no change. Elsewhere, no state. */
#define ORR_ANY_STATE G_MAXUINT

/* Texts come from orr_machine_keep(). Signals are lists of names, split by spaces. */
typedef struct {
    const char *name;
    const char *emits;
    const char *label; /* becomes a note, unless it is empty */
    gboolean placed;
    OrrPoint position;
    gboolean complete;      /* whether some row is known to fit every choice of inputs */
    gboolean deterministic; /* whether it is known that no two rows fit the same choice */
    gboolean omitted;       /* it has no rows, and none enters it */
    GArray *rows;           /* of the OrrMachineRows that leave it, or NULL */
} OrrMachineState;

typedef struct {
    guint to;
    const char *guard;  /* a product of literals, "1" or "else" */
    const char *output; /* what is emitted after this row is taken */
} OrrMachineRow;

typedef struct {
    gboolean mealy; /* if so, a state is split by output, and only what is reachable is made */
    guint initial;
    OrrSymbols *symbols;
    GArray *states;
    const char *group; /* of all the inputs, or NULL */
    GPtrArray *notes;
    GStringChunk *texts;
} OrrMachine;

OrrMachine *orr_machine_new(void);
void orr_machine_free(OrrMachine *self);

/* Lends a copy that lasts as long as the machine. Equal texts have equal pointers. */
const char *orr_machine_keep(OrrMachine *self, const char *text);

/* Returns the new state's number. Its name need not be unique. */
guint orr_machine_add_state(OrrMachine *self, const char *name);
OrrMachineState *orr_machine_get_state(const OrrMachine *self, guint state);

void orr_machine_add_row(OrrMachine *self, guint from, guint to, const char *guard,
                         const char *output);

/* An empty text adds none. */
void orr_machine_add_note(OrrMachine *self, const char *text);

/* A small table can stand for a huge automaton. Returns FALSE, and appends to problems, if one of
 * so many bytes would be past the limit on files. */
gboolean orr_machine_admit_size(gsize size, GPtrArray *problems);

/* Makes a document with one complete automaton, named after the file, that has at most one arc
 * for each pair of states. The symbols must be settled. Returns NULL, with an error in problems,
 * if it would be past the limit on files. */
OrrDocument *orr_machine_dup_document(const OrrMachine *self, const char *file_name,
                                      GPtrArray *problems);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrMachine, orr_machine_free)
