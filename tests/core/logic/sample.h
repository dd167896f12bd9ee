/* Small scopes for the tests of the logic. */
#pragma once

#include "core/logic/scope.h"

/* Makes a document of the automata in "NAME:state,state;NAME:state". */
OrrDocument *sample_document_new(const char *automata);

/* The paper's client and server, with the input x and the set S. */
OrrScope *sample_scope_new(void);

/* Gives so many copies of before, then middle, then as many copies of after. */
char *sample_nest(const char *before, const char *middle, const char *after, guint times);

/* Gives the text at fault in a problem. */
char *sample_dup_marked(const OrrProblem *problem);
