/* What the fuzz targets share. Each aborts when a promise of the code under test is broken. */
#pragma once

#include "core/document/document.h"
#include "core/logic/formula.h"

#include <stdint.h>

/* Called by libFuzzer, or by replay.c. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* A refusal has an error. What opens saves and reloads the same, and compiles and exports or says
 * why not. An import has no faults. What compiles is also run. */
void fuzz_open(const uint8_t *data, size_t size);

/* A document compiles or says why not. If it is small, both engines count as many states and find
 * as many assignments that go wrong, and the simulator can tell of a run. */
void fuzz_run(const OrrDocument *document);

/* A system with a little of everything, for texts to name. */
OrrDocument *fuzz_document_new(void);

/* A refusal has an error with a place within the text. What parses prints as a text that parses,
 * and prints the same again. */
void fuzz_parse(const char *text, OrrSyntax syntax, OrrPrintFlags flags);

/* Every message is valid text, and every place lies within its text. */
void fuzz_check_problems(const GPtrArray *problems, gboolean refused);

/* Gives the bytes as a text that a user could have typed. */
char *fuzz_dup_text(const uint8_t *data, size_t size);
