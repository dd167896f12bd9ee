/* The rules for names, and small helpers for text that users read. */
#pragma once

#include <glib.h>

/* Gives valid UTF-8 in NFC, without the characters that XML cannot hold. Tabs and line ends stay.
 * Everything typed, pasted or imported passes through here. */
char *orr_text_dup_clean(const char *text);

/* Whether a character may be part of a bare name: a letter, mark, digit or underscore. */
gboolean orr_text_is_name_char(gunichar c);

/* Whether name is legal for a signal. */
gboolean orr_text_is_signal_name(const char *name);

/* Splits a list of names at commas and at white space of any kind, but not within square brackets.
 */
GStrv orr_text_split_names(const char *text);

/* Lends the candidate that name is most likely a slip for, or NULL if none is close. */
const char *orr_text_nearest(const char *name, const char *const *candidates, gsize n_candidates);

#define ORR_MAX_EXACT_COUNT 0x1p53

/* Writes a count of states in full up to 2^53, and as "1.2e71" beyond. */
char *orr_text_dup_count(double count);
