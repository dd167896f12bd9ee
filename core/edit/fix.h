/* One-click cures for problems. */
#pragma once

#include "core/document/document.h"

typedef enum {
    ORR_FIX_ADD_ELSE_EAR,
    ORR_FIX_DECLARE_INPUT,
    ORR_FIX_DECLARE,
    ORR_FIX_CORRECT_NAME,
    ORR_FIX_SET_INITIAL,
    ORR_FIX_RECONNECT,
    ORR_FIX_DELETE,
    ORR_FIX_DROP_UNKNOWN,
} OrrFixKind;

typedef struct {
    OrrFixKind kind;
    char *label; /* translated plain text, for a button and for the undo step */
    OrrId subject;
    char *text; /* the name to declare, or the corrected text */
    OrrId from; /* an arc's new ends, as orr_edit_reconnect() takes them */
    OrrId to;
    OrrElementKind declared; /* a constant, a variable or a definition */
    char *faulty;            /* the text to correct */
} OrrFix;

/* Gives the OrrFixes for a problem, the likeliest first. There are none if it has no cure, or if
 * the document has changed so that the cure no longer fits. */
GPtrArray *orr_fixes_new(const OrrDocument *document, const OrrProblem *problem);

/* Whether it takes something out of the document. */
gboolean orr_fix_is_destructive(const OrrFix *self);

/* Errors are as in edit.h. What an ORR_FIX_DECLARE declares has the document's last id. */
gboolean orr_edit_apply_fix(OrrDocument *document, const OrrFix *fix, GError **error);

/* How many states the problems call incomplete that still have no "else" arc. */
guint orr_fixes_count_else_ears(const OrrDocument *document, const GPtrArray *problems);

/* Gives each of those an "else" ear. */
void orr_edit_add_else_ears(OrrDocument *document, const GPtrArray *problems);
