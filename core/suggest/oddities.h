/* Signs of a slip in a system. Of two edits that mend a property, the one that also does away with
 * these is likelier to be what was meant. */
#pragma once

#include "core/system/system.h"

typedef enum {
    ORR_ODDITY_UNUSED,     /* a local state that is never reached, or an arc never taken */
    ORR_ODDITY_UNEXPECTED, /* the verdict of another property */
    ORR_ODDITY_LOOSE,      /* a signal that is read and has no source, or an input never read */
    ORR_ODDITY_UNREAD,     /* a signal that is emitted and never read */
    ORR_ODDITY_INCOMPLETE, /* a state */
    ORR_N_ODDITIES,
} OrrOddity;

typedef struct {
    guint counts[ORR_N_ODDITIES];
} OrrOddities;

/* Counts those of signals, and the incomplete states among the problems of compiling. A signal that
 * one of the OrrQueries reads is an output. */
OrrOddities orr_oddities_find(const OrrSystem *system, const GPtrArray *queries,
                              const GPtrArray *problems);

/* How much is left of the oddities before an edit: 0 if they are gone, and more for new ones. */
guint orr_oddities_weigh(const OrrOddities *self, const OrrOddities *before);
