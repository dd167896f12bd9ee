/* Graphviz's DOT: a drawing of an acceptor, a Moore machine or a Mealy machine, or Orrery's own of
 * a system. */
#pragma once

#include "core/document/document.h"

/* Appends notes on what it renamed or assumed. Returns NULL if it has appended errors. */
OrrDocument *orr_dot_read(const char *text, const char *file_name, GPtrArray *problems);
