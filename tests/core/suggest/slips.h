/* The small mistakes that a person makes in drawing a system. */
#pragma once

#include "core/suggest/search.h"

typedef enum {
    SLIP_GUARD_TRUE,
    SLIP_GUARD_NEGATED,
    SLIP_ARC_RETARGETED,
    SLIP_SIGNAL_DROPPED,
    SLIP_TIMER_OFF_BY_ONE,
    N_SLIP_KINDS,
} SlipKind;

/* Gives a copy of the document with one slip of that kind, and the arc or state that has it; or
 * NULL if there is no place for one. */
OrrDocument *slip_new(GRand *rand, const OrrDocument *document, SlipKind kind,
                      OrrId *slipped_place);

/* Lends the first property that means something and lacks its expected verdict, or NULL. */
const OrrProperty *slip_find_broken(const OrrDocument *document);

OrrRepairTask slip_get_task(const OrrDocument *document, const OrrProperty *property);

/* Whether a suggestion gives the same steps as the original has, by changing only what slipped. */
gboolean slip_is_undone(const OrrDocument *original, OrrId place, const OrrSuggestion *suggestion);
