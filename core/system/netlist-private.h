/* What the two halves of a netlist share: the present state, and the step. */
#pragma once

#include "core/system/netlist.h"

#define ORR_NO_WIRE (-1)

struct OrrNetlist {
    OrrCircuit circuit;
    const OrrSystem *system;
    OrrBudget *budget;
    OrrAig *aig;
    gboolean with_names;
    guint *origin;
    guint *first_latch;      /* for each slot, and then their number */
    OrrCircuitWire *bits;    /* of the state, by latch */
    OrrCircuitWire *atoms;   /* by variable, or ORR_NO_WIRE */
    OrrConditions *store;    /* a copy of the system's, or NULL on a stop */
    GArray *conditions;      /* by condition, its wire plus one; or 0 */
    GHashTable *definitions; /* of the query at hand: from a tree to its wire */
    OrrCircuitWire terminal;
};

OrrCircuitWire orr_netlist_at(OrrNetlist *self, guint slot, guint value);
OrrCircuitWire orr_netlist_translate(OrrNetlist *self, OrrCondition condition);

/* Sets what each latch is after a step. */
void orr_netlist_connect(OrrNetlist *self);

/* On where no step changes anything. */
OrrCircuitWire orr_netlist_find_terminal(OrrNetlist *self);
