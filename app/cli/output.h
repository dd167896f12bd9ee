/* Everything that orrery-cli writes: results to standard output, and the rest to standard error. */
#pragma once

#include "core/base/problem.h"
#include "core/explain/json.h"

#include <stdio.h>

typedef enum {
    ORR_STYLE_PLAIN,
    ORR_STYLE_STRONG,
    ORR_STYLE_FAINT,
    ORR_STYLE_GOOD,
    ORR_STYLE_BAD,
    ORR_STYLE_DOUBTFUL,
    ORR_STYLE_NOTE,
} OrrStyle;

/* Whether the stream is a terminal that understands escape sequences. */
gboolean orr_output_is_terminal(FILE *stream);

/* Writes UTF-8 text. The style shows only on a terminal, and not if NO_COLOR is set. Control
 * characters, which a file could use to drive the terminal, are replaced. */
void orr_print(FILE *stream, OrrStyle style, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* Writes whole lines to standard output, so far indented, and broken between words to fit if it is
 * a terminal. */
void orr_print_paragraph(guint indent, OrrStyle style, const char *text);

/* The columns that a text takes. */
guint orr_output_measure(const char *text);

/* Shows a line on standard error until something else is written; or with NULL removes it. It is
 * safe on any thread. */
void orr_print_status(const char *text);

/* Editors and scripts look for these words, so they are the same in every language. */
const char *orr_severity_get_word(OrrSeverity severity);

/* Writes "FILE:LINE: error: cause", and the text at fault with a caret. A line of 0 is left out. */
void orr_print_problem(const char *file, const OrrProblem *problem);

/* Writes the problems in order of line: every error, and at most max_others warnings and notes. */
void orr_print_problems(const char *file, const GPtrArray *problems, guint max_others);

/* Writes "orrery-cli: error: cause". */
void orr_print_error(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* Also points to the help of the command, which may be NULL. Returns FALSE. */
gboolean orr_print_usage_error(const char *command, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Makes a writer to standard output. */
OrrJson *orr_output_json_new(void);
