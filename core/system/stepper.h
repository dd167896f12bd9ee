/* The successor function on keys, with the upkeep of what it remembers. Private to this folder. */
#pragma once

#include "core/system/product.h"

typedef struct {
    const OrrSystem *system;
    const OrrPacking *packing;
    OrrBudget *budget;
    gboolean has_numbers;
    OrrChoices *choices; /* these three are made when first needed */
    OrrConditions *conditions;
    OrrBands *bands;
    guint width; /* of the bands */
    guint64 n_looks;
    gboolean
        laborious; /* whether the latest list was made option by option, and not from factors */
} OrrStepper;

/* Borrows all three. */
void orr_stepper_init(OrrStepper *self, const OrrSystem *system, const OrrPacking *packing,
                      OrrBudget *budget);

/* Frees what it remembers, and leaves it usable. */
void orr_stepper_clear(OrrStepper *self);

/* These two lend their result until the next step, or return NULL on a stop. */
OrrConditions *orr_stepper_get_conditions(OrrStepper *self);
const OrrOutlook *orr_stepper_look(OrrStepper *self, const guint64 *key);

/* Appends the keys of the successors: each once, unless the system has numbers. FALSE on a stop. */
gboolean orr_stepper_list(OrrStepper *self, const guint64 *key, OrrVector *keys);
