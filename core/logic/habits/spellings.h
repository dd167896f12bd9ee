/* The signs of other checkers, of typeset papers and of LaTeX, that mean just what one of ours
 * does. */
#pragma once

#include <glib.h>

typedef struct {
    const char *foreign;
    const char *ours;
} OrrSpelling;

/* Lends the one that a text begins with, or NULL. */
const OrrSpelling *orr_spelling_find(const char *text);

/* Gives a text with all of them replaced, and without what only typesets it. Quoted names stay. */
char *orr_spellings_dup_replaced(const char *text);
