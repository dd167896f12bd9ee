/* From the file on the command line to a system. */
#pragma once

#include "app/cli/command.h"

/* How many warnings a command prints, unless listing them is its job. */
#define ORR_MAX_WARNINGS 10

typedef struct {
    OrrDocument *document; /* NULL if the file could not be read */
    gboolean imported;
    OrrSystem *system; /* NULL if the document has errors, or if the budget stopped the compiling */
    OrrBudget *budget; /* that the compiling drew on */
    GPtrArray *problems;
} OrrLoad;

/* Reads and compiles the file, and prints nothing. */
void orr_load_init(OrrLoad *self, const OrrOptions *options);
void orr_load_clear(OrrLoad *self);

/* Prints the errors, the first few warnings, and any stop. Returns ORR_EXIT_DONE if there is a
 * system and no error. */
OrrExit orr_load_report(const OrrLoad *self, const OrrOptions *options);

/* Whether the output is the file itself, by whatever name. */
gboolean orr_load_would_overwrite(const OrrOptions *options);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OrrLoad, orr_load_clear)
