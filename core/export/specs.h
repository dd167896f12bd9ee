/* Properties in the logic of another checker, where they mean there just what they mean here. */
#pragma once

#include "core/export/translation.h"

typedef enum {
    ORR_SPEC_INVARIANT,
    ORR_SPEC_CTL,
    ORR_SPEC_LTL,
} OrrSpecKind;

typedef struct {
    const OrrProperty *property;
    OrrSpecKind kind;
    char *comment; /* whole lines: the property as typed and, if it is left out, why */
    char *text;    /* the formula, or what an invariant says of each state; NULL if left out */
} OrrSpec;

/* The properties, and the model that they are for. A dialect with no CTL needs nothing of that. */
typedef struct {
    GArray *list;           /* of OrrSpec */
    gboolean without_ears;  /* only terminal states may keep their ears */
    gboolean with_fairness; /* the model has the system's assumptions */
} OrrSpecs;

/* Translates every property, and appends a warning for each that is left out. */
OrrSpecs orr_specs_translate(OrrTranslation *translation);
void orr_specs_clear(OrrSpecs *self);

/* The obstacle is a sentence that has not been through gettext. */
void orr_specs_warn_of_left_out(const OrrProperty *property, const char *obstacle,
                                GPtrArray *problems);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OrrSpecs, orr_specs_clear)
