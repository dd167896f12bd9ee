/* A formula in plain language. */
#pragma once

#include "core/logic/query.h"

/* Gives one translated sentence that says what a resolved formula asks. A very long formula is read
 * only in its outer parts, and its inner ones are quoted. */
char *orr_query_dup_paraphrase(const OrrQuery *query, const OrrScope *scope);

/* The clause must begin with a word of ours, and not with a name. */
char *orr_clause_dup_capitalised(const char *clause);
