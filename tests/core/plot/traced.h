/* Studies that have a trace. */
#pragma once

#include "core/debugger/study.h"

/* Of a property in a file, whose path is given from the project's root. */
OrrStudy *traced_property(const char *path, const char *name);

OrrStudy *traced_formula(const OrrDocument *document, const char *formula, OrrSemantics semantics);

/* Of a random formula on a random system. It may have no account. */
OrrStudy *traced_at_random(GRand *rand);
