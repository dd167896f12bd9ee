/* What may be typed at a place in a guard, formula or set. */
#pragma once

#include "core/logic/names.h"

typedef struct {
    char *text;         /* to put in place of the word, with any quotes and any space or bracket */
    char *label;        /* to show */
    const char *detail; /* a few translated words on what it is */
    OrrRole role;       /* ORR_ROLE_UNKNOWN for an operator or a constant */
} OrrCompletion;

/* Gives the OrrCompletions that fit at cursor, a byte offset, and that begin as the word there
 * does, whatever its case. The user's own names come first. Sets word to the bytes that they
 * replace, which end at the cursor. home is as for orr_names_new(). */
GPtrArray *orr_completions_new(const OrrScope *scope, const OrrAutomaton *home, const char *text,
                               guint cursor, OrrSyntax syntax, OrrSpan *word);
