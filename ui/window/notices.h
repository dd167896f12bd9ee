/* The bars under the header that tell of something which needs a decision, but not at once. */
#pragma once

#include <gtk/gtk.h>

#define ORR_TYPE_NOTICES (orr_notices_get_type())
G_DECLARE_FINAL_TYPE(OrrNotices, orr_notices, ORR, NOTICES, GtkBox)

typedef struct {
    const char *label;
    const char *action;
    const char *target; /* a string, or NULL */
} OrrNoticeButton;

/* Shows plain text, in place of any other notice on the same topic. The user can dismiss it. The
 * buttons end with a zeroed entry, and may be NULL. */
void orr_notices_show(OrrNotices *self, const char *topic, const char *text,
                      const OrrNoticeButton *buttons);

void orr_notices_withdraw(OrrNotices *self, const char *topic);
