/* An import that joins a system shares its inputs, but should not speak for other automata. */
#pragma once

#include "core/document/document.h"

/* Renames the signals that both documents emit, in the import, and appends a note on each. */
void orr_import_keep_apart(OrrDocument *import, const OrrDocument *system, GPtrArray *problems);
