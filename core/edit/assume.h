/* Assumptions of fairness, and the logic that heeds them. An assumption is changed and deleted as
 * any element is. */
#pragma once

#include "core/document/document.h"

/* Adds one to an automaton, or with ORR_NO_ID to the whole system. */
OrrId orr_edit_add_assumption(OrrDocument *document, OrrId automaton, const char *text);

/* Gives the name by which an automaton's own texts speak of it, such as "P[i]". */
char *orr_automaton_dup_own_name(const OrrAutomaton *automaton);

/* Gives the assumption that it is running again and again, in every copy. */
char *orr_automaton_dup_turns(const OrrAutomaton *automaton);

/* Whether the document assumes that. */
gboolean orr_automaton_gets_turns(const OrrAutomaton *automaton, const OrrDocument *document);
void orr_edit_set_gets_turns(OrrDocument *document, OrrId automaton_id, gboolean gets_turns);

/* Puts every property of that kind of logic, branching or linear, under a semantics. */
void orr_edit_set_all_semantics(OrrDocument *document, OrrSemantics semantics);
