/* Copying an automaton while renaming its signals. */
#pragma once

#include "core/document/document.h"

/* What the copy is to be called. To change a name, free it and put another in its place. */
typedef struct {
    OrrId automaton;
    char *name;
    guint n_signals;
    GStrv signals;     /* all that the automaton emits or reads */
    GStrv new_signals; /* for each, its name in the copy; the same name shares the signal */
} OrrDuplicate;

/* Proposes names. Numbered ones step on, so that Phil1 with fork1 and fork2 gives Phil2 with fork2
 * and fork3. Other signals are numbered if only this automaton emits them, and otherwise shared.
 * Returns NULL if there is no such automaton. */
OrrDuplicate *orr_duplicate_new(const OrrDocument *document, OrrId automaton);
void orr_duplicate_free(OrrDuplicate *self);

/* Adds the copy in free space near the original, and returns its id. A renamed input is declared
 * if the original was. Errors are as in edit.h. */
OrrId orr_edit_duplicate(OrrDocument *document, const OrrDuplicate *duplicate, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrDuplicate, orr_duplicate_free)
