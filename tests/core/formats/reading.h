/* What the tests of the readers share. */
#pragma once

#include "core/document/document.h"

/* A clean file, as Orrery saves it, with accents, blanks in names, and a quoted name. */
extern const char reading_clean_file[];

/* Opens bytes of any kind (a length of -1 means a string), and then looks for faults in the
 * document. Each problem goes into *report as a line "LINE: severity: message". */
OrrDocument *reading_open(const char *data, gssize length, char **report);

/* Gives the text that the document is saved as. */
char *reading_dup_saved(const OrrDocument *document);

/* Gives text with every "from" replaced, of which there must be one. */
char *reading_dup_replaced(const char *text, const char *from, const char *to);

void reading_assert_contains(const char *text, const char *part);

gboolean reading_fits_schema(const char *text);

/* Fails unless the document, once saved and read again, is the same and saves the same. If it has
 * no faults, what is saved must also fit the schema. */
void reading_assert_survives(const OrrDocument *document);

/* Gives the names of the shipped examples, for fixture_example(). */
GStrv reading_dup_example_names(void);

/* Gives a file of the project, by its path from the root. */
char *reading_dup_file(const char *path);
