/* The pieces of the user's own text that sentences are filled with. All are plain text. */
#pragma once

#include "core/check/checker.h"

/* Gives a translated sentence with each "{key}" replaced. The arguments are key, value, key, value
 * and so on. Unlike printf's, the places have names, and a translation may leave one out. */
char *orr_phrase_fill(const char *sentence, ...) G_GNUC_NULL_TERMINATED;

/* Prints a formula or set for use in a sentence: one too long to read loses its middle. */
char *orr_phrase_dup_formula(const OrrFormula *node, OrrPrintFlags flags);

/* Names a global state as state-name.h does. A name that is still too long loses its middle. */
char *orr_phrase_dup_state(const OrrGraph *graph, OrrStateId state);
char *orr_phrase_dup_locals(const OrrSystem *system, const guint *locals);

/* Gives "a, b and c". total is how many there are, of which names has the first few. */
char *orr_phrase_dup_list(const GPtrArray *names, double total);

/* The same for global states, of which at most max_named are named. */
char *orr_phrase_dup_states(const OrrGraph *graph, const OrrStateId *states, guint n_states,
                            double total, guint max_named);

/* A number with the same plural form as count, which may be too large for ngettext(). */
gulong orr_phrase_plural(double count);
