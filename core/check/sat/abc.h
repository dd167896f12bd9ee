/* ABC, the hardware checker, as a helper process that is asked whether a circuit's one output can
 * be on. */
#pragma once

#include "core/system/aig.h"

gboolean orr_abc_is_installed(void);

typedef enum {
    ORR_ABC_WORKING,
    ORR_ABC_NEVER,
    ORR_ABC_FOUND,
    ORR_ABC_FAILED, /* it gave up, ran out of memory or could not start */
} OrrAbcStatus;

typedef struct OrrAbc OrrAbc;

/* With max_steps 0 it seeks a proof or any way to the output. Otherwise it seeks the shortest way
 * of fewer steps than that, with a bounded effort, and ORR_ABC_NEVER says that there is none. */
OrrAbc *orr_abc_start(const OrrAig *aig, guint max_steps, guint64 max_bytes);

/* Kills it. */
void orr_abc_free(OrrAbc *self);

/* Waits for at most so many milliseconds. */
OrrAbcStatus orr_abc_wait(OrrAbc *self, int timeout);

/* Once it is found: for each step up to the state where the output is on, a 0 or 1 for each input.
 */
GPtrArray *orr_abc_dup_inputs(const OrrAbc *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrAbc, orr_abc_free)
