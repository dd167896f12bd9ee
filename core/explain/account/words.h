/* An account in sentences. All are translated plain text. */
#pragma once

#include "core/explain/account/account.h"

/* What goes wrong, or comes true, and when. */
char *orr_account_dup_headline(const OrrAccount *self);

/* A sentence or two on what brings that about. It may be empty. */
char *orr_account_dup_cause(const OrrAccount *self);

/* Both, as one paragraph. */
char *orr_account_dup_summary(const OrrAccount *self);

/* Why the cursor's row has its value: why it moved there, or why it did not. Of a message, what
 * came of it; and of a whole step, what changed. */
char *orr_account_dup_why(const OrrAccount *self, OrrCursor cursor);

/* The label of a message, such as "call". */
char *orr_account_dup_message(const OrrAccount *self, const OrrMessage *message);
