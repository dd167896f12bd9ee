/* What the fuzz targets share. Each aborts when a promise of the code under test is broken. */
#pragma once

#include "core/logic/formula.h"

#include <stdint.h>

/* Called by libFuzzer, or by replay.c. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* A refusal has an error. What opens saves and reloads the same, and compiles and exports or says
 * why not. An import has no faults. */
void fuzz_open(const uint8_t *data, size_t size);

typedef OrrFormula *(*FuzzParseFunc)(const char *text, GPtrArray *problems);

/* A refusal has an error with a place within the text. What parses prints as a text that parses,
 * and prints the same again. */
void fuzz_parse(const char *text, FuzzParseFunc parse, OrrPrintFlags flags);

/* Every message is valid text, and every place lies within its text. */
void fuzz_check_problems(const GPtrArray *problems, gboolean refused);

/* Gives the bytes as a text that a user could have typed. */
char *fuzz_dup_text(const uint8_t *data, size_t size);
