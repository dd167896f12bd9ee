/* A formula in plain language. */
#pragma once

#include "core/logic/formula.h"

/* Gives one translated sentence that says what a resolved formula asks. A very long formula is read
 * only in its outer parts, and its inner ones are quoted. */
char *orr_formula_dup_paraphrase(const OrrFormula *self);
