/* A run in words. All of it is translated plain text. */
#pragma once

#include "core/simulate/run.h"

/* What a step from the present moment would change, as "CLIENT → req, SERVER → servX". */
char *orr_run_dup_step_summary(const OrrRun *self, const guint *targets);

/* How the present moment came about, what it emits, and whether the run ends or loops there. */
char *orr_run_dup_story(const OrrRun *self);

/* Every local state and active signal of the present moment, one a line, for a screen reader. */
char *orr_run_dup_reading(const OrrRun *self);
