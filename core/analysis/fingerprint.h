/* Tells whether an edit can have changed a verdict. */
#pragma once

#include "core/system/cone.h"

/* Gives a text that is the same for two questions only if they have the same verdict: a checksum of
 * the formula, the declarations, and the automata in its cone of influence. NULL if it has no cone.
 */
char *orr_fingerprint_dup(const OrrSystem *system, const OrrQuery *query, OrrSemantics semantics);
