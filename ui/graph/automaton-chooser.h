/* A list of automata with a check box each, for choosing the only ones to show. It remembers the
 * choice by name, from one system to the next.
 *
 * Signals:
 *   changed ()   the user changed the choice */
#pragma once

#include "core/document/document.h"

#include <gtk/gtk.h>

#define ORR_TYPE_AUTOMATON_CHOOSER (orr_automaton_chooser_get_type())
G_DECLARE_FINAL_TYPE(OrrAutomatonChooser, orr_automaton_chooser, ORR, AUTOMATON_CHOOSER, GtkPopover)

/* Lists the first automata of a document. */
void orr_automaton_chooser_list(OrrAutomatonChooser *self, const OrrDocument *document);

/* Lends the chosen names until the next change, or NULL if all automata are to be shown. */
const char *const *orr_automaton_chooser_get_names(OrrAutomatonChooser *self);

/* Chooses those that are listed among some names, which may be NULL. Emits no signal. */
void orr_automaton_chooser_set_names(OrrAutomatonChooser *self, const char *const *names);
