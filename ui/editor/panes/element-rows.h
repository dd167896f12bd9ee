/* Lists of automata, states and arcs. They are also how a screen reader reads the drawing. */
#pragma once

#include "ui/editor/board/editor.h"
#include "ui/editor/panes/rows.h"

/* Makes each row select, rename, delete and offer the menu of the element that it stands for. */
void orr_element_rows_attach(OrrRows *rows, const OrrEditor *editor);

/* Marks the automaton of the selection. */
void orr_element_rows_list_automata(OrrRows *rows, const OrrEditor *editor);

/* These three hide the rows if there are none, as with no automaton. */
void orr_element_rows_list_states(OrrRows *rows, const OrrAutomaton *automaton);

/* The arcs out of a state, or with ORR_NO_ID all the automaton's arcs. */
void orr_element_rows_list_arcs_out(OrrRows *rows, const OrrAutomaton *automaton, OrrId state);

/* Ears are left out. */
void orr_element_rows_list_arcs_in(OrrRows *rows, const OrrAutomaton *automaton, OrrId state);
