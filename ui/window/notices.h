/* The bars under the header that tell of something which needs a decision, but not at once. */
#pragma once

#include <gtk/gtk.h>

#define ORR_TYPE_NOTICES (orr_notices_get_type())
G_DECLARE_FINAL_TYPE(OrrNotices, orr_notices, ORR, NOTICES, GtkBox)

/* Shows plain text, in place of any notice on the same topic. The user can dismiss it. */
void orr_notices_show(OrrNotices *self, const char *topic, const char *text);

/* Gives the notice on that topic a button. The target may be NULL. */
void orr_notices_add_button(OrrNotices *self, const char *topic, const char *label,
                            const char *action, const char *target);

void orr_notices_withdraw(OrrNotices *self, const char *topic);

/* Whether a topic has a notice with this very text. */
gboolean orr_notices_has(OrrNotices *self, const char *topic, const char *text);
