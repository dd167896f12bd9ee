/* Facts of a trace as clauses, from which sentences are put together. */
#pragma once

#include "core/explain/account/account-private.h"

/* Room for a number in a sentence. */
typedef struct {
    char text[16];
} OrrNumeral;

OrrNumeral orr_numeral(guint number);

/* Such as "GATE is in open, not in closed". As news it is "GATE enters closed". */
char *orr_account_dup_fact(const OrrAccount *self, OrrFact fact, gboolean news);

/* Lists the first few that differ. Gives NULL if there are none. */
char *orr_account_dup_facts(const OrrAccount *self, const GArray *facts, gboolean news);
