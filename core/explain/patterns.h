/* The properties that people most often want, filled in with a system's own names. */
#pragma once

#include "core/logic/scope.h"

typedef struct {
    const char *title;   /* translated, such as "Response" */
    const char *meaning; /* translated, such as "Whenever one thing happens, another follows" */
    char *formula;       /* it resolves in the scope */
    gboolean linear;     /* whether it is of LTL */
    /* The places in formula of the names that were filled in, for the user to overtype. */
    guint n_slots;
    OrrSpan slots[2];
} OrrPattern;

/* Gives OrrPatterns: never, always, can happen, response, precedence, mutual exclusion, can restart
 * and no deadlock; those for a variable and for a family, if there is one; and those of LTL. */
GPtrArray *orr_patterns_new(const OrrScope *scope);
