/* From the bytes of a file, however it was saved, to text. */
#pragma once

#include "core/base/problem.h"

#define ORR_MAX_FILE_MIB 64
#define ORR_MAX_FILE_SIZE ((gsize)ORR_MAX_FILE_MIB << 20)

/* Gives valid UTF-8 with line feeds for line ends, and with neither a byte-order mark nor an XML
 * declaration. Every line keeps its number. Returns NULL, and appends to problems, if the bytes
 * are too many, no text, or blank. */
char *orr_decode_text(GBytes *bytes, GPtrArray *problems);

/* Returns FALSE, and appends to problems, if a file of that size is past the limit. */
gboolean orr_decode_admit_size(guint64 size, GPtrArray *problems);

/* The length in bytes of the blank that text starts with, or 0. No-break spaces and the other
 * blanks of typesetting count. */
gsize orr_decode_measure_blank(const char *text);

const char *orr_decode_skip_blanks(const char *text);

/* Reads a coordinate, written with a decimal point or a decimal comma. */
gboolean orr_decode_number(const char *text, double *number);

/* Gives a clean name, guard or formula, with the no-break spaces of pasted text made plain. */
char *orr_decode_dup_plain(const char *text);
