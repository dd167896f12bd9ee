/* The ways in which people write several symbols on one transition. */
#pragma once

#include <glib.h>

/* Lends the first of the signs that stands outside all brackets, or NULL. */
const char *orr_label_find_sign(const char *text, const char *signs);

/* Gives the parts between such signs, without the blanks around them. If one would be empty, the
 * signs are no separators, and the only part is the whole text. */
GStrv orr_label_split(const char *text, const char *signs);

/* Gives the symbols of a list such as "a, b" or "a | b", with ranges such as "[a-z_]", "0-9" and
 * "0..9" written out. Any other label is its own only symbol. Stops once past so many. */
GStrv orr_label_dup_symbols(const char *label, gsize max_symbols);

/* Whether a text is a sign for the empty word. */
gboolean orr_label_is_lambda(const char *text);
