/* An entry for a formula, set, guard, sum or list of signals, with highlighting, completion from
 * the session's names, and errors underlined in place. Long texts wrap. gtk_widget_grab_focus()
 * works.
 *
 * Signals, none with arguments:
 *   changed     the user changed the text
 *   activate    Enter, when no completion takes it
 *   cancelled   Escape, likewise
 *   left        the keyboard focus went to another widget */
#pragma once

#include "core/analysis/review.h"
#include "ui/session/session.h"

#include <gtk/gtk.h>

#define ORR_TYPE_FORMULA_ENTRY (orr_formula_entry_get_type())
G_DECLARE_FINAL_TYPE(OrrFormulaEntry, orr_formula_entry, ORR, FORMULA_ENTRY, GtkBox)

/* The label is its translated accessible name. */
GtkWidget *orr_formula_entry_new(OrrSession *session, OrrEntryKind kind, const char *label);

/* Gives the text, cleaned by orr_text_dup_clean() and without white space around it. */
char *orr_formula_entry_dup_text(OrrFormulaEntry *self);
void orr_formula_entry_set_text(OrrFormulaEntry *self, const char *text);
void orr_formula_entry_select_all(OrrFormulaEntry *self);
void orr_formula_entry_set_placeholder(OrrFormulaEntry *self, const char *placeholder);

/* Changes the kind, and says in which automaton the text stands: at first in none. */
void orr_formula_entry_set_context(OrrFormulaEntry *self, OrrEntryKind kind, OrrId home);

/* Lends the first error in the text, or NULL. An empty text has none. */
const OrrProblem *orr_formula_entry_get_error(OrrFormulaEntry *self);

/* Whether the error, or a formula's grouping and plain reading, is written under the text, and a
 * formula has a menu of common patterns. It is so by default; otherwise errors are only underlined.
 */
void orr_formula_entry_set_explains(OrrFormulaEntry *self, gboolean explains);
