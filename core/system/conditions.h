/* Guards as reduced ordered decision diagrams. BuDDy cannot serve here: it is one global table,
 * and systems are compiled and stepped on several threads at once. */
#pragma once

#include "core/base/budget.h"

/* Equal conditions of one store have equal numbers. */
typedef guint32 OrrCondition;
#define ORR_NEVER 0u
#define ORR_ALWAYS 1u

typedef struct {
    guint32 variable; /* lower ones are tested first; G_MAXUINT32 in the two constants */
    OrrCondition off;
    OrrCondition on;
} OrrDecision;

typedef struct OrrConditions OrrConditions;

/* Once the budget has stopped, what the store makes is meaningless: look before using it. This and
 * the copy return NULL on a stop. */
OrrConditions *orr_conditions_new(OrrBudget *budget);

/* The copy has the same conditions under the same numbers. */
OrrConditions *orr_conditions_copy(const OrrConditions *self, OrrBudget *budget);
void orr_conditions_free(OrrConditions *self);

/* Conditions are numbered from 0, each after those that it leads to. */
guint orr_conditions_get_size(const OrrConditions *self);
OrrDecision orr_conditions_get(const OrrConditions *self, OrrCondition condition);

OrrCondition orr_conditions_variable(OrrConditions *self, guint variable);
OrrCondition orr_conditions_not(OrrConditions *self, OrrCondition a);
OrrCondition orr_conditions_and(OrrConditions *self, OrrCondition a, OrrCondition b);
OrrCondition orr_conditions_or(OrrConditions *self, OrrCondition a, OrrCondition b);

/* Joins many conditions by "and" or by "or", in pairs so that a long chain is not quadratic.
 * Overwrites the array. */
OrrCondition orr_conditions_join(OrrConditions *self, gboolean all, OrrCondition *parts, guint n);

typedef enum {
    ORR_FATE_KEEP,
    ORR_FATE_OFF,
    ORR_FATE_ON,
    ORR_FATE_EITHER, /* true if it is so for some value */
} OrrFate;

typedef OrrFate (*OrrFateFunc)(guint variable, gconstpointer data);

/* Takes variables out of a condition, each as fate decides. */
OrrCondition orr_conditions_reduce(OrrConditions *self, OrrCondition condition, OrrFateFunc fate,
                                   gconstpointer data);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrConditions, orr_conditions_free)
