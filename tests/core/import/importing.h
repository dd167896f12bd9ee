/* What the tests of the imports share. */
#pragma once

#include "tests/core/formats/reading.h"

#define FILES "tests/core/import/files/"

/* Gives the import as a saved file, having seen that it compiles without even a warning. */
char *importing_dup_saved(const char *text, char **report);

/* A text or the name of one of FILES, and what its saved import or its report must contain. */
typedef struct {
    const char *source;
    const char *parts[6]; /* with ' for ", and ~ in front of what must not be there */
} ImportCase;

void importing_try(const ImportCase *cases, gsize n_cases);

/* Each text must be refused, with a report that contains the second string. */
void importing_refuse(const char *const (*refusals)[2], gsize n_refusals);
