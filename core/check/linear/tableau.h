/* What a run must do to break an LTL formula: the formula's negation, with every "not" pushed down
 * to the conditions on one step, and with equal parts shared. Both engines start from it. */
#pragma once

#include "core/logic/formula.h"

typedef enum {
    ORR_DEMAND_NEVER,
    ORR_DEMAND_ALWAYS,
    ORR_DEMAND_ON,  /* first is a proposition, which holds */
    ORR_DEMAND_OFF, /* or does not */
    ORR_DEMAND_BOTH,
    ORR_DEMAND_EITHER,
    ORR_DEMAND_NEXT,       /* X first */
    ORR_DEMAND_UNTIL,      /* first U second */
    ORR_DEMAND_RELEASE,    /* first R second */
    ORR_DEMAND_WITHIN,     /* F[<=deadline] first */
    ORR_DEMAND_THROUGHOUT, /* G[<=deadline] first */
} OrrDemandKind;

/* The first two demands are the constants, and so have the numbers of their kinds. */
typedef struct {
    OrrDemandKind kind;
    guint first;
    guint second;
    guint deadline; /* 1 or more where there is one, and else 0 */
} OrrDemand;

typedef struct {
    guint n_demands;
    OrrDemand *demands; /* each after its operands */
    guint root;
    /* The largest subformulas with no temporal operator, less any leading "not". */
    GPtrArray *propositions;
    /* The numbers of the untils. A run may put each off, but not for ever. */
    GArray *eventualities;
} OrrTableau;

/* The node is one of a linear query, which must outlive the tableau. */
OrrTableau *orr_tableau_new(const OrrFormula *node);
void orr_tableau_free(OrrTableau *self);

/* How many of first and second are demands. */
guint orr_demand_count_operands(const OrrDemand *self);

/* Whether it asks anything of later steps by itself. */
gboolean orr_demand_is_temporal(const OrrDemand *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OrrTableau, orr_tableau_free)
